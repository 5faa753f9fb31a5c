import { describe, expect, onTestFinished, test } from 'vitest';
import { solveConstrained } from '../src/index.js';
import { TUNING } from '../src/search/tuning.js';
import { Brute, randomMarket } from './brute.js';
import { MIXTURES, ruledMarket, WITH_LAST_RESORTS } from './mixtures.js';
import { sweep } from '../../stable/test/sweep.js';

/** Markets small enough for brute force are gone through whole, which would hide the other methods. */
function withoutExhaustion() {
  const { sets } = TUNING.exhaust;
  Object.assign(TUNING.exhaust, { sets: 0 });
  onTestFinished(() => void Object.assign(TUNING.exhaust, { sets }));
}

const GOAL_LISTS = [undefined, ['placed', 'worst', 'stable', 'ranks'], ['unmoved', 'score'], undefined];
const EVEN = ['placed', 'even', 'ranks', 'stable'];

async function compare(on, seed, { goals = GOAL_LISTS[seed % GOAL_LISTS.length], ...options }) {
  const json = randomMarket(seed, on);
  const minimums = seed % 3 === 0 ? 'meet' : 'choose';
  const brute = new Brute(json, minimums);
  const keepTies = Boolean(on.ties || on.oneSided);
  const extra = goals?.includes('score')
    ? {
        points: [10, 6, 3],
        near: brute
          .all()
          .at(-1)
          .flatMap(({ pairs }) => pairs),
      }
    : {};
  const errors = { kind: keepTies ? 'none' : 'swaps' };
  const { standings, proven } = await solveConstrained(ruledMarket(json, { minimums }), {
    goals,
    keepTies,
    errors,
    ...extra,
    ...options,
  });
  const judged = standings.filter(({ goal }) => goal !== 'robust' || !keepTies);
  const best = brute.best(
    judged.map(({ goal }) => goal),
    extra,
  );
  judged.forEach(
    (standing, i) =>
      standing.proven && expect(standing.value, `${seed} ${standing.goal}`).toBeCloseTo(best[i], 12),
  );
  return { proven, isBest: judged.every(({ value }, i) => Math.abs(value - best[i]) < 1e-12) };
}

describe.each([...MIXTURES, ...WITH_LAST_RESORTS.slice(0, sweep(2, 4))])('with %s', (_, on) => {
  test('a small market is solved and proven', async () => {
    for (let seed = 0; seed < sweep(2, 8); seed++)
      expect(await compare(on, seed, { prove: false })).toEqual({ proven: true, isBest: true });
  });

  test('the integer program proves the same', async () => {
    withoutExhaustion();
    for (let seed = 8; seed < sweep(9, 12); seed++)
      expect(await compare(on, seed, { prove: true, effort: 0 })).toEqual({ proven: true, isBest: true });
  });

  test('the most even loads are found and proven, with and without the integer program', async () => {
    const expected = { proven: true, isBest: true };
    for (let seed = 0; seed < sweep(1, 3); seed++)
      expect(await compare(on, seed, { goals: EVEN, prove: false })).toEqual(expected);
    withoutExhaustion();
    expect(await compare(on, 4, { goals: EVEN, prove: true, effort: 0 })).toEqual(expected);
  });

  test('the walk alone mostly finds it, and claims no more than is true', async () => {
    withoutExhaustion();
    let missed = 0;
    for (let seed = 12; seed < sweep(13, 18); seed++)
      missed += +!(await compare(on, seed, { prove: false, effort: 0.1 })).isBest;
    expect(missed).toBeLessThanOrEqual(1);
  });
});
