import type { MarketData } from '@rsm/io';
import type {
  AuditOptions,
  ErrorModel,
  Market,
  Matching,
  MatchingLattice,
  RiskyEntry,
  SideName,
  Simulation,
  SimulationOptions,
  Stable,
  Unstable,
} from '@rsm/matching';
import type { Goal } from '@rsm/matching/ties';
import type { Absence, Basis, Figures, Level, Outcome, Reasons } from '../outcome.js';

type Pairs = readonly (readonly [string, string])[];

/** What is asked of a solver, beyond its round's options. */
export interface Request {
  readonly errors: ErrorModel;
  readonly near?: Pairs;
  /** `sketch` needs only to show how full each right agent gets. `safest` is the least risk, whatever else the round asks. */
  readonly aim?: 'sketch' | 'safest';
}

/** A matching that a solver chose. */
export interface Solved {
  readonly matching: Matching<string>;
  readonly figures: Figures;
  readonly warnings: readonly string[];
  /** The robust matchings, where they form a lattice. */
  readonly robust?: () => MatchingLattice<string>;
}

/** Why a solver has no matching to give. */
export interface Unsolvable {
  readonly why: string;
  readonly facts: Omit<Absence, keyof Basis>;
}

/**
 * What one kind of market does in its own way. Everything above it is the same for all kinds. Every market that it is
 * given is an edit of the last one that it built.
 */
export interface Solver {
  /** What a refusal calls this kind: "… cannot be combined with supervisors". */
  readonly kind: string;
  build(data: MarketData): Market<string>;
  /** Tells it which pairs have left the markets that it will get. */
  pinned?(pins: Pairs, rest: Market<string>): void;
  solve(market: Market<string>, request: Request): Promise<Solved | Unsolvable>;
  check(matching: Matching<string>, options: AuditOptions): (Stable<string> | Unstable<string>) & Level;
  /** The same for a matching that `solve` gave, where that is quicker. */
  audit?(matching: Matching<string>, options: AuditOptions): Stable<string>;
  /** The blocking pairs of a matching that holds the pins. */
  complaints?(matching: Matching<string>): [string, string][];
  explain(matching: Matching<string>, side: SideName, name: string, isWhole: boolean): Reasons;
  /** The stable matching nearest to one, if a risky entry of its audit were really wrong. Undefined if there is none. */
  mend(matching: Matching<string>, entry: RiskyEntry<string>): Promise<Matching<string> | undefined>;
  /** Whether the right side's lists are another market's, and how full their owners are. */
  staff?(market: Market<string>): Market<string>;
  supervisors?(matching: Matching<string>): Outcome['supervisors'];
  /** The stable matchings one by one, where no lattice of rotations gives them. It returns false at the end of its budget. */
  matchings?(market: Market<string>, budget: number): Generator<Matching<string>, boolean>;
  simulation?(matching: Matching<string>, options: SimulationOptions): Simulation<string>;
}

export const NO_ERRORS = { kind: 'none' } as const;

export const CUT_SHORT =
  'The search was cut short. This is the best matching so far, and another run may give another.';

/** An earlier matching comes first, unless the goals give it another place. */
export function withUnmoved(
  goals: readonly Goal[] | undefined,
  near: Pairs | undefined,
): readonly Goal[] | undefined {
  return goals && near && !goals.includes('unmoved') ? ['unmoved', ...goals] : goals;
}
