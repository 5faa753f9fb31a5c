import type { Formulas, LimitData } from '@rsm/io';
import type {
  Audit,
  Explanation,
  Message,
  Preference,
  Probability,
  Refusal,
  SideName,
  Stable,
  TieRule,
  Unstable,
} from '@rsm/matching';
import type { ConstrainedGoal, GoalStanding, Hindrance, RuleFacts } from '@rsm/matching/constrained';
import type { ErrorFacts, MarketFacts, Pairs, Placements, Structure } from '@rsm/matching/internal';
import type { LotteryBaseline, Stability, TiedSolution } from '@rsm/matching/ties';
import type { LateChange, Round } from './round/round.js';
import type { Difference } from './tasks/compare.js';
import type { ColumnFacts, ColumnValue, InSection, PriorityComparison } from './columns/facts.js';

/** What every answer about a round says of the round itself. */
export interface RoundFacts {
  readonly market: MarketFacts;
  readonly rules?: RulesInForce;
  /** What was done with ties. */
  readonly tieBreaking: { readonly ties: TieRule | 'keep'; readonly seed: number };
  /** Whether a given matching came from another way of breaking ties, so that they were broken in its favour. */
  readonly tiesRebroken: boolean;
  readonly errorModel: ErrorFacts;
  /** Present if the model is `none` because no true figure can be given for the errors that were asked for. */
  readonly whyNoRisk?: string;
  /** How each file was understood. */
  readonly notes: string[];
  readonly warnings: string[];
  /** The warnings as data. */
  readonly messages: Message[];
}

/** The rules of a round, with its late changes. */
export interface RulesInForce extends Pick<
  Round,
  | 'seats'
  | 'leftSeats'
  | 'cutoff'
  | 'unranked'
  | 'unlisted'
  | 'minimums'
  | 'goals'
  | 'without'
  | 'newCapacities'
> {
  /** Whether there are changes since publication, so that the published pairs are kept where they can be. */
  readonly keepsPublished: boolean;
  /** For a published round: what a late change may do to the others. */
  readonly late?: Round['late'];
  /** Those whose lists were replaced. */
  readonly newLists?: readonly string[];
  readonly priorities: readonly { readonly column: string; readonly isHighFirst: boolean }[];
  /** Those of the market's file and of the round. With `makesLists`, the left side gave no lists, and these made them. */
  readonly formulas?: Formulas & { readonly makesLists: boolean };
  /** Those besides the right agents who have minimums. */
  readonly otherMinimums?: readonly ('left' | 'supervisors')[];
  /** Present where a place has several. */
  readonly sections?: Round['sections'];
  /** Present if friends who name each other are kept together. */
  readonly friends?: true;
  readonly limits: readonly LimitData[];
  /** How many there are. */
  readonly teams: number;
  readonly couples: number;
  readonly pins: readonly [string, string][];
  readonly forbidden: readonly [string, string][];
}

/** @deprecated The earlier name of {@link RoundFacts}. */
export type Basis = RoundFacts;

/** What a solver knows of its matching. */
export interface Figures extends Partial<Pick<TiedSolution, 'placedAtMost' | 'cutShort'>> {
  /** What a search aimed for, and for which of those, from the first, the result is proven best. */
  readonly goals?: readonly ConstrainedGoal[];
  readonly provenGoals?: readonly ConstrainedGoal[];
  /** With teams, couples or limits: the value and the bound of the shortfall and of each goal. Only `placed` counts pins. */
  readonly standings?: readonly GoalStanding[];
  /** Whether no stable matching is better by all that was asked. */
  readonly proven: boolean;
  /** Where minimums closed some: what is proven among the matchings with those same closures. */
  readonly givenClosures?: Pick<Figures, 'proven' | 'provenGoals'>;
  /** The chance of a break for the matchings that one might have taken instead. One that the terms do not compare with repeats another. */
  readonly baselines: {
    readonly leftOptimal: Probability;
    readonly rightOptimal: Probability;
    readonly lottery?: LotteryBaseline;
  };
  /** The number of rotations, where the stable matchings have them. With none, there is only one. */
  readonly rotations?: number;
  /** The preference that chose among the robust matchings, unless it is the default. */
  readonly prefer?: Preference;
  /** The fewest other pairs that must be given up to do without the dearest pair, and that pair. */
  readonly repairCost?: number;
  readonly repairPair?: [string, string] | null;
  /** From a search: no stable matching breaks less often than this. */
  readonly lowerBound?: Probability;
}

/** With ties kept: the highest level of stability that a matching has, or null for none. */
export interface Level {
  readonly stability?: Stability | null;
}

/** What is known where the kind of matching that a round asks for does not exist. */
export interface Absence extends RoundFacts {
  readonly exists: false;
  /** For roommates: the rings that rule a stable pairing out, one from each, and the stable pairing of the others. */
  readonly oddRings?: string[][];
  readonly leftOut?: string[];
  readonly largest?: Pairs<string>;
}

/** A right agent that was closed for holding too few. */
export interface Closure {
  readonly name: string;
  /** How many it held when it was closed. */
  readonly held: number;
  readonly minimum: number;
  /** How many would rather be there than where they ended, and whether that reaches its minimum. */
  readonly wanting: number;
  readonly wouldReopen: boolean;
}

/** Who got what, and what the round's rules did. A field is left out where the round has no such rule. */
export interface Allocation extends Placements<string>, Partial<RuleFacts>, ColumnFacts {
  readonly fill: (Placements<string>['fill'][0] & InSection)[];
  /** How full each supervisor is. `seats` is null where there is no limit. */
  readonly supervisors?: {
    readonly name: string;
    readonly seats: number | null;
    readonly filled: number;
    readonly projects: string[];
  }[];
  readonly pinned?: [string, string][];
  /** Pairs who would both rather be together, and whom only a pin or a published place keeps apart. */
  readonly complaints?: [string, string][];
  /** The right agents that are closed. Where the round closed the emptiest first: in that order, and why. */
  readonly closed?: string[];
  readonly closures?: Closure[];
  /** How many pairs of the earlier matching are lost among agents who are still here, and which. */
  readonly moved?: number;
  readonly lostPairs?: [string, string][];
  /** How many pairs were scored 0 by one of the two, where no cutoff said what that means. */
  readonly placedAtZero?: number;
  /** The pairs whose left agent did not list the other: pins, or those from taking the unlisted last. */
  readonly offList?: [string, string][];
}

/** A team, a couple, or friends who name each other. */
export interface Companions {
  readonly kind: 'team' | 'couple' | 'friends';
  readonly members: string[];
}

/** What a letter may say of a better choice. `no-room` and `party` are about a team or a couple, and `rule` about a formula. */
export interface Missed {
  readonly name: string;
  readonly reason:
    'full' | 'supervisor' | 'unavailable' | 'closed' | 'limit' | 'own-limit' | 'no-room' | 'party' | 'rule';
  readonly limit?: Hindrance['limit'];
  /** For a `rule`: what the two have under the formula's columns. */
  readonly values?: ColumnValue[];
}

/**
 * A better choice that teams, couples or limits stand in the way of. It has a {@link @rsm/constrained!Hindrance | Hindrance}, or
 * else it is `not-shared` by the others of the party, or `not-preferred` by the party as a whole. Or a `formula` rules it out,
 * or it holds someone whom the party is kept `apart` from, which no applicant may be told.
 */
export interface RuleRefusal {
  readonly reason: 'rule';
  /** For a couple, a pair of places. */
  readonly name: string;
  readonly choice: number;
  readonly rule:
    | Hindrance
    | { readonly reason: 'not-shared' | 'not-preferred' }
    | { readonly reason: 'apart' }
    | { readonly reason: 'formula'; readonly formula: string; readonly values: ColumnValue[] };
  /** The left agent, and those whom it moves with. */
  readonly applicant: string;
  readonly party?: Companions;
}

/** Everyone's outcome in full. */
export interface Details {
  /** The headings of the columns that each side's table carries to the outputs. */
  readonly carried: Record<SideName, string[]>;
  /** Each left agent, with its partners and the better choices that it missed. */
  readonly people: {
    readonly name: string;
    /** `unlisted` marks a partner who was not on the list. Its `choice` is then one past the list's end. */
    readonly partners: (InSection & {
      readonly name: string;
      readonly choice: number;
      readonly unlisted?: true;
    })[];
    readonly missed: Missed[];
    /** Those whom it moves with, itself included. */
    readonly party?: Companions;
    readonly carried: string[];
  }[];
  /** Each right agent, with those who would rather be there, in its own order. */
  readonly waiting: { readonly name: string; readonly names: string[]; readonly carried: string[] }[];
}

/** A solved round, as plain data: who is placed and at which choice, who is not and why, and the risks. */
export interface Outcome extends RoundFacts, Allocation, Figures, Audit<string>, Level {
  readonly exists: true;
  /** For a published round: the edition in force, from 1; the changes since, oldest first; and whose place differs. */
  readonly published?: { readonly date: string; readonly edition: number };
  readonly changes?: readonly LateChange[];
  readonly sincePublication?: Difference;
  /** If changes have been made since one was saved: whose place differs from its result, which they may have been told. */
  readonly sinceSaved?: Difference;
  /** The file of the matching, where it is not the round's own. */
  readonly given?: string;
  /** Where ties were broken: what a quick pass gets by keeping them. A brief outcome has it only if asked. */
  readonly keepingTies?: Pick<Placements, 'placed' | 'choices'>;
  /** What rosters and letters need, if that was asked for. */
  readonly details?: Details;
  /** The market's fingerprint. A brief outcome has none. */
  readonly fingerprint?: string;
  /** The rotations and the lattice, for pictures. A brief outcome has none. */
  readonly structure?: Structure;
}

/** What a solver's matching says of a given stable one. */
export interface Comparison extends Partial<
  Pick<Figures, 'proven' | 'lowerBound' | 'rotations' | 'repairCost' | 'repairPair'>
> {
  /** The least chance of a break that was found. `proven` is false if a better one may exist. */
  readonly bestPossible: Probability;
}

/** The verdict on a given matching, as plain data. */
export type Checked = RoundFacts & Level & Allocation & ((Stable<string> & Comparison) | Unstable<string>);

/** One agent's outcome, explained. */
export interface Explained extends RoundFacts, Reasons, Pick<Outcome, 'published'> {
  /** For a left agent: its list as it gave it, and those of its partners who are not on that. */
  readonly submitted?: { readonly name: string; readonly choice: number }[];
  readonly offList?: string[];
  /** For a left agent, where places have sections: the place and the section of each partner and better choice. */
  readonly titles?: (InSection & { readonly name: string })[];
  /** For a left agent: the better choices that priorities alone kept it from. */
  readonly comparisons?: PriorityComparison[];
  /** Those whom a left agent moves with, itself included. */
  readonly party?: Companions;
}

/** The best and worst stable partners are given only where they are known. */
export type Reasons = Omit<Explanation<string>, 'bestStable' | 'worstStable' | 'betterChoices'> &
  Partial<Pick<Explanation<string>, 'bestStable' | 'worstStable'>> & {
    /** Every choice that the agent wants and lacks, best first. */
    readonly betterChoices: (Refusal<string> | RuleRefusal)[];
    /** Present for a right agent that was closed for holding too few. */
    readonly isClosed?: true;
  };
