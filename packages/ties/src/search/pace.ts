import type { Work } from './work.js';

/** Runs work against the clock, which can only cut it short. */
export class Pace {
  /** By `performance.now()`. */
  readonly deadline: number;

  constructor(
    timeLimit: number,
    private readonly signal: AbortSignal | undefined,
    private readonly onPause: () => void,
  ) {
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
