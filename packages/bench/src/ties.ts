import { generateMarket, type GenerateOptions, type Market, marketFromIndices } from '@rsm/matching';
import { solveTied } from '@rsm/matching/ties';
import { provePlaced } from '@rsm/ties/internal';
import type { Benchmarks, Ratio } from './measure.js';

const HIGHS_SECONDS = 300;

async function timed<T>(work: () => Promise<T>): Promise<[T, number]> {
  const began = performance.now();
  return [await work(), performance.now() - began];
}

/** The default search, stopped once it shows `placed` pairs. */
async function searchFor(market: Market, placed: number): Promise<number> {
  const stopper = new AbortController();
  const onProgress = (progress: { placed: number }) => progress.placed >= placed && stopper.abort();
  return (await solveTied(market, { goals: ['placed'], signal: stopper.signal, onProgress })).matching.size;
}

async function againstHighs(work: string, options: GenerateOptions): Promise<Ratio> {
  const [small, market] = [options.size / 10, options.size].map((size) =>
    marketFromIndices(generateMarket({ ...options, size })),
  );
  await provePlaced(small, HIGHS_SECONDS);
  await solveTied(small, { goals: ['placed'] });
  const [highs, baselineTime] = await timed(() => provePlaced(market, HIGHS_SECONDS));
  // Where HiGHS runs out of time, the search must meet its own bound.
  const optimum = highs.proven ? highs.placed : (await solveTied(market, { goals: ['placed'] })).placedAtMost;
  const [placed, time] = await timed(() => searchFor(market, optimum));
  if (placed !== optimum) throw new Error(`The search placed ${placed}, and the optimum is ${optimum}.`);
  const baseline = highs.proven ? 'HiGHS on the integer program' : 'HiGHS, stopped unfinished';
  return {
    table: 'speed',
    work: `Ties kept, to the most placed: ${work}`,
    baseline,
    time,
    baselineTime,
    target: 1 / 20,
  };
}

export const ties: Benchmarks = {
  'ties single seats': () =>
    againstHighs('2,000 a side, lists of 5, half tied', {
      kind: 'short',
      size: 2000,
      seats: 1,
      listLength: 5,
      ties: 0.5,
    }),
  'ties graded': () =>
    againstHighs('1,000 applicants, lists of 4 in 2 grades, 10 seats', {
      kind: 'short',
      size: 1000,
      listLength: 4,
      grades: 2,
      ties: 0.1,
    }),
};
