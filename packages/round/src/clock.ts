import type { SearchLimits } from '@rsm/matching';

/** How to stop a run's searches. */
export interface StopOptions extends Pick<SearchLimits, 'signal'> {
  /**
   * In place of `signal`: called as a long search or simulation begins. Once the signal that it returns is aborted, that work
   * ends with what it has.
   */
  readonly stopSignal?: () => AbortSignal;
  /** When the time limit began, by `performance.now()`. Otherwise it begins with each question. @internal */
  readonly startedAt?: number;
}

/** Milliseconds past the end for which quick, exact steps may still go on. */
const GRACE = 250;

/** Milliseconds between turns of the event loop, in which a request to stop can arrive. */
const PAUSE_EVERY = 50;

/** One time limit, and one request to stop, for all the searches that a command makes. */
export class Clock {
  private deadline = Infinity;
  private stop: AbortSignal | undefined;
  private overSince: number | undefined;
  private pausedAt = 0;

  constructor(
    private readonly seconds: number | undefined,
    private readonly options: StopOptions,
  ) {
    this.start();
  }

  start(): void {
    this.deadline = (this.options.startedAt ?? performance.now()) + 1000 * (this.seconds ?? Infinity);
    this.stop = this.options.signal;
    this.overSince = undefined;
  }

  /** What is left of the limit, in seconds. */
  get timeLimit(): number {
    return this.stop?.aborted ? 0 : Math.max(0, this.deadline - performance.now()) / 1000;
  }

  /** For work that can end with what it has. */
  signal(): AbortSignal | undefined {
    return (this.stop ??= this.options.stopSignal?.());
  }

  get isOver(): boolean {
    return this.timeLimit === 0;
  }

  get isLongOver(): boolean {
    return this.isOver && performance.now() - (this.overSince ??= performance.now()) > GRACE;
  }

  async pause(): Promise<void> {
    if (!this.stop || performance.now() < this.pausedAt + PAUSE_EVERY) return;
    await new Promise((resume) => setTimeout(resume));
    this.pausedAt = performance.now();
  }
}
