import type { ErrorModel, Preference, Probability, SearchLimits } from '@rsm/robust';
import type { Matching, Message, Name } from '@rsm/stable';
import type { Goal } from './goals.js';
import type { Stability } from './stability.js';

/** Options for {@link solveTied}. */
export interface TiedOptions extends SearchLimits {
  /** In order of priority. The default is `placed`, `ranks`, `robust`, after `unmoved` if `near` is given. */
  readonly goals?: readonly Goal[];
  /** Any model but scenarios. The default is `{ kind: 'swaps' }`. */
  readonly errors?: ErrorModel;
  /** The default is `weak`. */
  readonly stability?: Stability;
  /** For `unmoved`: an earlier matching, as pairs of names. It need no longer be valid. */
  readonly near?: readonly (readonly [Name, Name])[];
  /** Whether to seek a proof after the search, however long it takes. Small markets get one unless this is false. */
  readonly prove?: boolean;
  /** Which robust matching of the market's own lottery the result is compared with. The default is `left`. */
  readonly prefer?: Preference;
  /** Called about twenty times a second, with the best matching so far. */
  readonly onProgress?: (progress: TiedProgress) => void;
  /** Runs a step that blocks the thread. It may abort `signal` and throw. @internal */
  readonly interruptible?: <T>(run: () => T) => T;
}

/** How a search stands. */
export interface TiedProgress {
  readonly stage: 'search' | 'proof';
  readonly placed: number;
  readonly firstChoices: number;
  /** As a proof begins, which may block the thread: the pairs so far. */
  readonly pairs?: readonly (readonly [Name, Name])[];
  /** Where `robust` is a goal. */
  readonly breakProbability?: number;
}

/** What the market's own lottery gives. The probability is by the errors of tied lists. */
export interface LotteryBaseline extends Probability {
  readonly placed: number;
  /** How many pairs are the left agent's first, second, … choice. */
  readonly choices: number[];
}

/** A stable matching of tied lists, and what is known of it. */
export interface TiedSolution<N extends Name = Name> {
  readonly exists: true;
  readonly matching: Matching<N>;
  readonly breakProbability: Probability;
  readonly goals: readonly Goal[];
  /** Whether no stable matching is better by the goals. */
  readonly proven: boolean;
  /** The goals, from the first, for which that is proven. */
  readonly provenGoals: readonly Goal[];
  /** No stable matching has more pairs. */
  readonly placedAtMost: number;
  /** Whether the time limit or the signal ended the work, so that another run may differ. */
  readonly cutShort: boolean;
  /** The lottery's robust matching, and its two Gale–Shapley matchings. */
  readonly baselines: {
    readonly lottery: LotteryBaseline;
    readonly leftOptimal: Probability;
    readonly rightOptimal: Probability;
  };
  readonly warnings: string[];
  /** The warnings as data. */
  readonly messages: Message[];
}

/** A strongly stable or super-stable matching need not exist. */
export type TiedResult<N extends Name = Name> = TiedSolution<N> | { readonly exists: false };
