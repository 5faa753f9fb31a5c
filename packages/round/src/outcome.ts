import type { Audit, Explanation, Probability, Stable, TieRule, Unstable } from '@rsm/matching';
import type { ErrorFacts, MarketFacts, Placements, Structure } from '@rsm/matching/internal';
import type { LotteryBaseline, Stability, TiedSolution } from '@rsm/matching/ties';

/** What any answer about a round rests on. */
export interface Basis {
  readonly market: MarketFacts;
  /** What was done with ties. */
  readonly tieBreaking: { readonly ties: TieRule | 'keep'; readonly seed: number };
  /** Whether a given matching came from another way of breaking ties, so that they were broken in its favour. */
  readonly tiesRebroken: boolean;
  readonly errorModel: ErrorFacts;
  /** How each file was understood. */
  readonly notes: string[];
  readonly warnings: string[];
}

/** What a solver knows of its matching. */
export interface Figures extends Partial<
  Pick<TiedSolution, 'goals' | 'provenGoals' | 'placedAtMost' | 'cutShort'>
> {
  /** Whether no stable matching is better by all that was asked. */
  readonly proven: boolean;
  /** The chance of a break for the matchings that one might have taken instead. */
  readonly baselines: {
    readonly leftOptimal: Probability;
    readonly rightOptimal: Probability;
    readonly lottery?: LotteryBaseline;
  };
  /** The number of rotations, where the stable matchings have them. With none, there is only one. */
  readonly rotations?: number;
  /** From a search: no stable matching breaks less often than this. */
  readonly lowerBound?: Probability;
}

/** With ties kept: the highest level of stability that a matching has, or null for none. */
export interface Level {
  readonly stability?: Stability | null;
}

/** What is known where the kind of matching that a round asks for does not exist. */
export interface Absence extends Basis {
  readonly exists: false;
}

/** A solved round, as plain data: who is placed and at which choice, who is not and why, and the risks. */
export interface Outcome extends Basis, Placements<string>, Figures, Audit<string>, Level {
  readonly exists: true;
  /** Where ties were broken: what a quick pass gets by keeping them. A brief outcome has it only if asked. */
  readonly keepingTies?: Pick<Placements, 'placed' | 'choices'>;
  /** The market's fingerprint. A brief outcome has none. */
  readonly fingerprint?: string;
  /** The rotations and the lattice, for pictures. A brief outcome has none. */
  readonly structure?: Structure;
}

/** What a solver's matching says of a given stable one. */
export interface Comparison extends Partial<Pick<Figures, 'proven' | 'lowerBound' | 'rotations'>> {
  /** The least chance of a break that was found. `proven` is false if a better one may exist. */
  readonly bestPossible: Probability;
}

/** The verdict on a given matching, as plain data. */
export type Checked = Basis & Level & Placements<string> & ((Stable<string> & Comparison) | Unstable<string>);

/** One agent's outcome, explained. */
export interface Explained extends Basis, Reasons {}

/** The best and worst stable partners are given only where they are known. */
export type Reasons = Omit<Explanation<string>, 'bestStable' | 'worstStable'> &
  Partial<Pick<Explanation<string>, 'bestStable' | 'worstStable'>>;
