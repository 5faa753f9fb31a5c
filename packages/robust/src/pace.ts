import { messageOf } from '@rsm/stable/internal';
import type { SearchLimits } from './solver-options.js';

/**
 * A long computation that pauses often, so that its caller can show progress or stop it. It counts *steps*, of
 * about one list entry looked at, and never reads the clock.
 */
export type Work<T = void> = Generator<void, T, void>;

export const CUT_SHORT = /* @__PURE__ */ messageOf(
  'cut-short',
  undefined,
  'The search was cut short. This is the best matching so far, and another run may give another.',
);

/** Runs a step that blocks the thread. It may abort the signal and throw. */
type Interruptible = <T>(run: () => T) => T;

/** Runs work against the clock, which can only cut it short. */
export class Pace {
  private readonly end: number;
  private readonly signal: AbortSignal | undefined;
  private readonly interruptible: Interruptible | undefined;

  constructor(
    { timeLimit = Infinity, signal, interruptible }: SearchLimits & { interruptible?: Interruptible },
    private readonly onPause: () => void = () => {},
  ) {
    this.signal = signal;
    this.interruptible = interruptible;
    this.end = performance.now() + 1000 * timeLimit;
  }

  /** By `performance.now()`. Once the signal is aborted, it has passed. */
  get deadline(): number {
    return this.signal?.aborted ? 0 : this.end;
  }

  /** The seconds that are left. */
  get timeLimit(): number {
    return Math.max(0, this.deadline - performance.now()) / 1000;
  }

  get isOver(): boolean {
    return performance.now() >= this.deadline;
  }

  /** Runs a step that never pauses. Undefined if the signal broke it off. */
  block<T>(run: () => T): T | undefined {
    try {
      return this.interruptible ? this.interruptible(run) : run();
    } catch (error) {
      if (this.signal?.aborted) return undefined;
      throw error;
    }
  }

  /** Lets the event loop turn now and then, so that a signal can arrive. False if the work was cut short. */
  async finish(work: Work): Promise<boolean> {
    for (let pauseAt = performance.now() + 50; !work.next().done;) {
      if (this.isOver) return false;
      if (performance.now() < pauseAt) continue;
      this.onPause();
      await new Promise((resume) => setTimeout(resume));
      pauseAt = performance.now() + 50;
    }
    return true;
  }
}
