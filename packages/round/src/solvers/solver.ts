import type { MarketData } from '@rsm/io';
import {
  type AuditOptions,
  blockingPairs,
  type ErrorModel,
  galeShapley,
  type Market,
  marketFromIndices,
  type Matching,
  type MatchingLattice,
  type Message,
  type RiskyEntry,
  type RobustSolution,
  settleTies,
  type SideName,
  type Simulation,
  type SimulationOptions,
  type Stable,
  type Unstable,
} from '@rsm/matching';
import type { ConstrainedGoal, RuleFacts } from '@rsm/matching/constrained';
import {
  favouringPairs,
  type MarketFacts,
  marketFacts,
  type Terms,
  withoutRules,
} from '@rsm/matching/internal';
import type { Goal } from '@rsm/matching/ties';
import type { Inputs } from '../inputs.js';
import type { Absence, Comparison, Figures, Level, Reasons, RoundFacts } from '../outcome.js';
import { keyOf, type Pair, type PairList } from '../pairs.js';
import type { Round } from '../round/round.js';
import type { Kind } from './abilities.js';
import { type Obstacles, Seating } from './seating.js';

/** What is asked of a solver, beyond its round's options. */
export interface Request {
  readonly errors: ErrorModel;
  readonly near?: PairList;
  /** In place of the round's own. */
  readonly effort?: number;
  /** `fill` needs only to show how full each right agent gets. `safest` is the least risk, whatever else the round asks. */
  readonly aim?: 'fill' | 'safest';
}

/** A matching that a solver chose. */
export interface Solved {
  readonly matching: Matching<string>;
  readonly figures: Figures;
  readonly messages: readonly Message[];
  /** The robust matchings, where they form a lattice. */
  readonly robust?: () => MatchingLattice<string>;
}

/** Why a solver has no matching to give. */
export interface Unsolvable {
  readonly why: Message;
  readonly facts: Omit<Absence, keyof RoundFacts>;
}

/**
 * What one kind of market does in its own way. Everything above it is the same for all kinds. The methods that have a
 * body here do what two sides need. Every market that a solver is given is an edit of the last one that it built.
 */
export abstract class Solver {
  abstract readonly kind: Kind;
  /** Whether all its stable matchings fill each right agent alike, so that any shows who must close. */
  readonly fillsAlike: boolean = false;

  /** Whether more effort would keep no more pairs of an earlier matching. */
  readonly movesFewest: boolean = false;

  /** Whether it heeds the minimums itself. Otherwise the round closes those that hold too few. */
  readonly ownsMinimums: boolean = false;

  /** Whether it has the one model of all rules. Its market may then hold last resorts, and its results may have complaints. */
  readonly isOneModel: boolean = false;

  constructor(protected readonly inputs: Inputs) {}

  abstract solve(market: Market<string>, request: Request): Promise<Solved | Unsolvable>;
  abstract check(
    matching: Matching<string>,
    options: AuditOptions & Pick<Round, 'stability'>,
  ): (Stable<string> | Unstable<string>) & Level & Partial<RuleFacts>;
  /** Explains a matching that holds the pins. */
  abstract explain(matching: Matching<string>, side: SideName, name: string): Reasons;
  /** The stable matching nearest to one, if a risky entry of its audit were really wrong. Undefined if there is none. */
  mend?(matching: Matching<string>, entry: RiskyEntry<string>): Promise<Matching<string> | undefined>;

  // A solver has those of these that its kind's features need.
  simulation?(matching: Matching<string>, options: SimulationOptions): Simulation<string>;
  cut?(market: Market<string>, errors: ErrorModel, near?: PairList): RobustSolution<string>;
  /** The stable matchings one by one, where no cut gives them. It returns false at the end of its budget. */
  matchings?(market: Market<string>, budget: number): Generator<Matching<string>, boolean>;
  /** What a quick pass makes of a lottery's matching by keeping the ties. */
  withTiesKept?(matching: Matching<string>): Promise<Matching<string>>;
  /** The solver of the same round with its ties broken by lottery. */
  withLottery?(): Solver;
  repairOf?(matching: Matching<string>): Pick<Comparison, 'repairCost' | 'repairPair'>;
  /** An earlier matching after a change, with its free seats filled and nobody pushed out. With `freeze`, nobody who has a place moves. */
  fillVacancies?(market: Market<string>, earlier: PairList, freeze: boolean): Promise<Matching<string>>;
  /** With sections: why some errors have no true figure, if they have none. Without this method, none has. */
  obstacleToRisk?(market: Market<string>, errors: ErrorModel): string | undefined;
  /** Tells it which pairs have left the markets that it will get. */
  notePins?(pins: PairList, rest: Market<string>): void;

  get terms(): Terms {
    return { ...this.kind.terms, can: Object.keys(this.kind.can) };
  }

  build(data: MarketData): Market<string> {
    // Lists that priority formulas have completed hold every applicant already, and looking for the unranked takes time.
    const isComplete = data.completion?.takesAll && data.completion.pairKeys?.length;
    return marketFromIndices(bareSides(data), {
      ...this.inputs.marketOptions,
      ...(isComplete && { unranked: undefined }),
    });
  }

  /** What it has to say of the last market that it built, beyond that market's own messages. */
  get messages(): readonly Message[] {
    return [];
  }

  facts(whole: Market<string>): MarketFacts {
    return { ...marketFacts(whole), terms: this.terms };
  }

  /** Pairs as a market holds them. */
  held(pairs: PairList): Pair[] {
    return [...new Map(pairs.map((pair) => [keyOf(pair), pair as Pair])).values()];
  }

  /** Some pins, and those that follow from them for agents who are still here. */
  pinsWith(pins: Pair[], _isHere: (left: string) => boolean): Pair[] {
    return pins;
  }

  /** A matching that holds the pins, in a market whose choices are those to show. */
  shown(matching: Matching<string>): Matching<string> {
    return matching;
  }

  /** Gives the test of which pairs, among those that a market holds, are shown. */
  isShownIn(_market: Market<string>): (pair: readonly [string, string]) => boolean {
    return () => true;
  }

  /** The market that holds each side's lists. */
  listsOf(market: Market<string>): Record<SideName, Market<string>> {
    return { left: market, right: market };
  }

  /** A stable matching at once. It may take after an earlier one, of the same lists with more seats. */
  quickly(market: Market<string>, _earlier?: Matching<string>): Matching<string> | Promise<Matching<string>> {
    return galeShapley(market);
  }

  /** The same as `check` for a matching that is known to be stable, where that is quicker. */
  audit(matching: Matching<string>, options: AuditOptions): Stable<string> & Partial<RuleFacts> {
    return this.check(matching, options) as Stable<string>;
  }

  /** The blocking pairs of a matching that holds the pins. */
  complaints(matching: Matching<string>): Pair[] {
    return blockingPairs(matching, { respectTies: true });
  }

  /** What keeps agents apart in a matching that holds the pins. */
  obstacles(matching: Matching<string>, pins: PairList): Obstacles {
    return new Seating(matching, pins);
  }

  /** The market in which to keep published pairs. No lottery may take a seat from one of them for an equal. */
  keeping(market: Market<string>, published: PairList, _isAsReleased: boolean): Market<string> {
    return market.hasTies ? favouringPairs(market, published) : market;
  }

  /** A matching from another lottery, in the form in which it is audited. */
  favoured(matching: Matching<string>): Matching<string> {
    return settleTies(matching);
  }
}

/** The two sides' lists and seats. A layer would warn of the other rules, which the round itself applies. */
export const bareSides = ({ left, right }: MarketData) => ({
  left: withoutRules(left),
  right: withoutRules(right),
});

export const NO_ERRORS = { kind: 'none' } as const;

/** An earlier matching comes first, unless the goals give it another place. */
export function withUnmoved<G extends ConstrainedGoal = Goal>(
  goals: Round['goals'],
  near: PairList | undefined,
): readonly G[] | undefined {
  const isLacking = goals && near && !goals.includes('unmoved');
  return (isLacking ? goals.toSpliced(goals[0] === 'stable' ? 1 : 0, 0, 'unmoved') : goals) as
    G[] | undefined;
}

/** The same kind with its ties kept, whose result is compared with the lottery's. */
export function keepingTies(kind: Kind): Kind {
  const captions = { ...kind.terms.captions, own: 'Ties kept' };
  return { ...kind, terms: { ...kind.terms, captions, comparedWith: ['lottery'] } };
}
