import { Bench } from 'tinybench';

/** A time beside its baseline, in milliseconds. A target below 1 asks for a speed-up. */
export interface Ratio {
  readonly table: 'speed';
  readonly work: string;
  readonly baseline: string;
  readonly time: number;
  readonly baselineTime: number;
  readonly target?: number;
  readonly aim?: number;
}

/** Time and peak memory at one size. */
export interface Growth {
  readonly table: 'growth';
  readonly work: string;
  readonly entries: number;
  readonly time: number;
  readonly bytes: number;
  readonly limit?: { readonly text: string; readonly holds: boolean };
}

export type Row = Ratio | Growth;

/** Each benchmark runs in a process of its own, and throws if its answer is wrong. */
export type Benchmarks = Record<string, () => Row | Promise<Row>>;

function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/**
 * The median time of each task. They take turns, so that a slow spell of the machine hits them alike.
 * No collection is forced, since that makes the engine throw its compiled code away.
 * A task that returns `{ overriddenDuration }` has timed itself.
 */
export function race(tasks: (() => unknown)[], { rounds = 3, iterations = 9, warmup = 3 } = {}): number[] {
  const samples = tasks.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    const bench = new Bench({
      time: 0,
      iterations,
      warmup: round === 0 && warmup > 0,
      warmupTime: 0,
      warmupIterations: warmup,
      throws: true,
      retainSamples: true,
    });
    tasks.forEach((task, i) => bench.add(String(i), task, { async: false }));
    bench
      .runSync()
      .forEach(({ result }, i) => samples[i].push(...('latency' in result ? result.latency.samples! : [])));
  }
  return samples.map(median);
}

/** The same for tasks that are asynchronous. */
export async function raceAsync(
  tasks: (() => Promise<unknown>)[],
  { iterations = 15, warmup = 5 } = {},
): Promise<number[]> {
  const samples = tasks.map((): number[] => []);
  for (let round = -warmup; round < iterations; round++) {
    for (const [i, task] of tasks.entries()) {
      const began = performance.now();
      await task();
      if (round >= 0) samples[i].push(performance.now() - began);
    }
  }
  return samples.map(median);
}
