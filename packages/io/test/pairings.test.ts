import { expect, test, vi } from 'vitest';
import { sweep } from '../../stable/test/sweep.js';
import { inspectMarket } from '../src/index.js';
import { disguise, harderDisguise } from './disguise.js';

const { searches } = vi.hoisted(() => ({ searches: [] }));

// An endless margin passes nothing over, so it gives the search without its bounds.
vi.mock('../src/detect/pairings.js', async (original) => {
  const real = await original();
  return {
    ...real,
    bestPairings(tables, known, layouts, margin) {
      const found = real.bestPairings(tables, known, layouts, margin);
      searches.push({ found, all: real.bestPairings(tables, known, layouts, Infinity), margin });
      return found;
    },
  };
});

test('the bounds pass over only pairings that are not near the best', async () => {
  for (let seed = 0; seed < sweep(15, 200); seed++)
    for (const { sources, options } of [disguise(seed), harderDisguise(seed)])
      await inspectMarket(sources, options);
  for (const { found, all, margin } of searches) {
    const best = Math.max(...all.map(({ score }) => score));
    const nearBest = (pairings) =>
      pairings.map(({ score }) => score).filter((score) => score >= best - margin);
    expect(nearBest(found)).toEqual(nearBest(all));
  }
  expect(searches.some(({ found, all }) => found.length < all.length)).toBe(true);
});
