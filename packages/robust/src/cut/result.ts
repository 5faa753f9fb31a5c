import type { Matching, Message, Name, Rotations, SideName } from '@rsm/stable';
import { warned } from '@rsm/stable/internal';
import { warningsOf } from '../errors/distribution.js';
import type { ErrorModel } from '../errors/error-model.js';
import type { Preference } from '../prefer/prefer.js';
import type { Probability, Scale } from '../errors/weights.js';
import type { SearchLimits } from '../solver-options.js';

/** What a solver is about to do. */
export type Stage = 'rotations' | 'costs' | 'flow' | 'mip';

/** What to be robust against. */
export interface RobustOptions {
  /** The default is `{ kind: 'swaps' }`. */
  readonly errors?: ErrorModel;
  /** An earlier matching, which need no longer be valid. Only the stable matchings that keep most of its pairs compete. */
  readonly near?: Iterable<readonly [Name, Name]>;
  /** Called as each stage begins. */
  readonly onProgress?: (stage: Stage) => void;
}

/** What to be robust against, and how to choose among the equally robust. */
export interface SolveOptions extends RobustOptions, SearchLimits {
  /** The default is `left`. */
  readonly prefer?: Preference;
}

/** A robust matching and its figures, as plain data. */
export interface SolveResult<N extends Name = Name> {
  /** Pairs of `[left name, right name]`. */
  readonly matching: [N, N][];
  /** The agents with no partner, who are the same in every stable matching. */
  readonly unmatched: Record<SideName, N[]>;
  /** The chance that the error makes the matching unstable. */
  readonly breakProbability: Probability;
  /** Under independent errors: how many pairs block, on average. */
  readonly expectedBlockingPairs?: number;
  /** The same chance for the two Gale–Shapley matchings. */
  readonly baselines: { readonly leftOptimal: Probability; readonly rightOptimal: Probability };
  /** The number of rotations. With none, the market has only one stable matching. */
  readonly rotations: number;
  readonly warnings: string[];
  /** The warnings as data. */
  readonly messages: Message[];
}

export function summarise<N extends Name>(
  rotations: Rotations<N>,
  matching: Matching<N>,
  chanceOf: (matching: Matching<N>) => Probability,
  scale: Scale = { total: 1, rounded: false },
): SolveResult<N> {
  const breakProbability = chanceOf(matching);
  const { expectedBlockingPairs } = breakProbability;
  const chance = (of: Matching<N>) =>
    expectedBlockingPairs !== undefined && of.equals(matching) ? breakProbability : chanceOf(of);
  return {
    matching: matching.pairs(),
    unmatched: { left: matching.unmatched('left'), right: matching.unmatched('right') },
    breakProbability,
    ...(expectedBlockingPairs !== undefined && { expectedBlockingPairs }),
    baselines: { leftOptimal: chance(rotations.leftOptimal), rightOptimal: chance(rotations.rightOptimal) },
    rotations: rotations.count,
    ...warned(warningsOf(rotations.market, scale)),
  };
}
