import type { ErrorModel, Probability, SearchLimits, TieKeeping } from '@rsm/robust';
import type { Matching, Message } from '@rsm/stable';
import type { TiedProgress } from '@rsm/ties';
import type { RuleFacts } from './check.js';
import type { ConstrainedGoal, GoalOptions } from './goals.js';

/** Options for {@link solveConstrained}. */
export interface ConstrainedOptions extends GoalOptions, SearchLimits, TieKeeping {
  /** A built-in model or listed shifts. The default is `{ kind: 'swaps' }`. */
  readonly errors?: ErrorModel;
  /**
   * Whether to seek a proof of every goal, however long it takes. Unless this is false, small markets get one, and so do
   * the goals that come before `stable` and `robust`.
   */
  readonly prove?: boolean;
  /** Runs a step that blocks the thread. It may abort `signal` and throw. @internal */
  readonly interruptible?: <T>(run: () => T) => T;
  /** Called about twenty times a second, with the best matching so far. */
  readonly onProgress?: (progress: ConstrainedProgress) => void;
}

/** How a search stands. */
export interface ConstrainedProgress extends TiedProgress {
  readonly shortfall: number;
  readonly complainers: number;
}

/** How a result stands by one goal, in that goal's own unit. */
export interface GoalStanding {
  readonly goal: ConstrainedGoal | 'shortfall';
  readonly value: number;
  /** No matching that is as good by the earlier goals is better than this. */
  readonly bound: number;
  /** Whether the value is the best there is, as are those of the earlier goals. */
  readonly proven: boolean;
}

/** A valid matching, and what is known of it. */
export interface ConstrainedSolution extends RuleFacts {
  readonly matching: Matching<string>;
  readonly breakProbability: Probability;
  /** The shortfall, and then each goal. */
  readonly standings: GoalStanding[];
  /** Whether no valid matching is better by the goals. */
  readonly proven: boolean;
  /** Whether the time limit or the signal ended the work, so that another run may differ. */
  readonly cutShort: boolean;
  readonly warnings: string[];
  /** The warnings as data. */
  readonly messages: Message[];
}
