import type {
  AuditOptions,
  Market,
  Matching,
  MatchingLattice,
  SideName,
  Stable,
  Unstable,
  Audit,
  ErrorModel,
  Simulation,
  SimulationOptions,
} from '@rsm/matching';
import type { Absence, Basis, Figures, Level, Reasons } from '../outcome.js';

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

/** What one kind of market does in its own way. Everything above it is the same for all kinds. */
export interface Solver {
  solve(market: Market<string>, errors: ErrorModel): Promise<Solved | Unsolvable>;
  /** The matching least likely to break, whatever else the round asks for. */
  safest(market: Market<string>, errors: ErrorModel): Promise<Solved>;
  /** The risks of a matching that `solve` gave. */
  audit(matching: Matching<string>, options: AuditOptions): Audit<string> & Level;
  check(matching: Matching<string>, options: AuditOptions): (Stable<string> | Unstable<string>) & Level;
  /** A given matching as `explain` and `audit` need it, or undefined if it is not stable. */
  settle(matching: Matching<string>): Matching<string> | undefined;
  explain(matching: Matching<string>, side: SideName, name: string): Reasons;
  simulation(matching: Matching<string>, options: SimulationOptions): Simulation<string>;
}
