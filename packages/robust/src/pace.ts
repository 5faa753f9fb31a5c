import { RsmError } from '@rsm/stable';
import { quote } from '@rsm/stable/internal';

/**
 * A long computation that pauses often, so that its caller can show progress or stop it. It counts *steps*, of
 * about one list entry looked at, and never reads the clock.
 */
export type Work<T = void> = Generator<void, T, void>;

export function effortOf({ effort = 1 }: { effort?: number }): number {
  if (effort >= 0 && effort < Infinity) return effort;
  throw new RsmError(`The effort is ${quote(effort)}: expected a number, 0 or more.`);
}

/** Runs work against the clock, which can only cut it short. */
export class Pace {
  /** By `performance.now()`. */
  readonly deadline: number;
  private readonly signal: AbortSignal | undefined;

  constructor(
    { timeLimit = Infinity, signal }: { timeLimit?: number; signal?: AbortSignal },
    private readonly onPause: () => void = () => {},
  ) {
    if (!(timeLimit >= 0))
      throw new RsmError(`The time limit is ${quote(timeLimit)}: expected seconds, 0 or more.`);
    this.signal = signal;
    this.deadline = performance.now() + 1000 * timeLimit;
  }

  get isOver(): boolean {
    return (this.signal?.aborted ?? false) || performance.now() >= this.deadline;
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
