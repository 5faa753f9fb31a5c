import type { Audit, Explanation, Probability, Stable, TieOptions, Unstable } from '@rsm/matching';
import type { ErrorFacts, MarketFacts, Placements, Structure } from '@rsm/matching/internal';

/** What any answer about a round rests on. */
export interface Basis {
  readonly market: MarketFacts;
  /** What was done with ties. */
  readonly tieBreaking: Required<TieOptions>;
  /** Whether a given matching came from another way of breaking ties, so that they were broken in its favour. */
  readonly tiesRebroken: boolean;
  readonly errorModel: ErrorFacts;
  /** How each file was understood. */
  readonly notes: string[];
  readonly warnings: string[];
}

/** What a solver knows of its matching. */
export interface Figures {
  /** Whether no stable matching is better by all that was asked. */
  readonly proven: boolean;
  /** The chance of a break for the matchings that one might have taken instead. */
  readonly baselines: { readonly leftOptimal: Probability; readonly rightOptimal: Probability };
  /** The number of rotations. With none, there is only one stable matching. */
  readonly rotations: number;
  /** From a search: no stable matching breaks less often than this. */
  readonly lowerBound?: Probability;
}

/** A solved round, as plain data: who is placed and at which choice, who is not and why, and the risks. */
export interface Outcome extends Basis, Placements<string>, Figures, Audit<string> {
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
export type Checked = Basis & Placements<string> & ((Stable<string> & Comparison) | Unstable<string>);

/** One agent's outcome, explained. */
export interface Explained extends Basis, Explanation<string> {}
