import { describe, expect, test } from 'vitest';
import { repairCost, RobustSolution } from '@rsm/robust';
import { solveScenarios } from '@rsm/robust/scenarios';
import { generateMarket, marketFromIndices, Matching } from '@rsm/stable';
import {
  contestedMarket,
  forMarkets,
  keyOf,
  plain,
  shapes,
  shuffled,
  stableMatchings,
} from '../../stable/test/brute.js';

const lacking = (pairs, others) => pairs.filter((pair) => !others.map(String).includes(String(pair)));
const compare = (a, b) => a.map((value, i) => value - b[i]).find((difference) => difference !== 0) ?? 0;

function costOf(all, pairs) {
  const costs = pairs.map((pair) =>
    Math.min(
      ...all
        .filter((other) => lacking([pair], other).length > 0)
        .map((other) => lacking(pairs, other).length - 1),
    ),
  );
  return Math.max(0, ...costs.filter(Number.isFinite));
}

describe.each(shapes)('%s', (shape) => {
  test('near, then the risk, then each hard preference agree with brute force', () =>
    forMarkets(shape, { runs: 40 }, (market, random) => {
      const lists = plain(market);
      const all = stableMatchings(lists);
      const near =
        random() < 0.5
          ? [...shuffled(all, random)[0], ...shuffled(all, random)[0]].filter(() => random() < 0.4)
          : undefined;
      const solution = new RobustSolution(market, {
        errors: { kind: random() < 0.7 ? 'none' : 'swaps' },
        near,
      });
      const ranks = (pairs, side) =>
        pairs.reduce(
          (sum, [l, r]) =>
            sum +
            (side === 'left' ? lists.left.preferences[l].indexOf(r) : lists.right.preferences[r].indexOf(l)),
          0,
        );
      const measures = {
        left: () => 0,
        'fault-tolerant': (pairs) => costOf(all, pairs),
        equal: (pairs) => Math.abs(ranks(pairs, 'left') - ranks(pairs, 'right')),
      };
      for (const [prefer, measure] of Object.entries(measures)) {
        const score = (pairs) => [
          new Set(lacking(near ?? [], pairs).map(String)).size,
          solution.breakProbability(Matching.from(market, pairs)).value,
          measure(pairs),
          ranks(pairs, 'left'),
        ];
        const { matching, proven } = solution.choose(prefer);
        expect([proven, score(matching.pairs())]).toEqual([true, all.map(score).sort(compare)[0]]);
        expect(repairCost(solution.rotations, matching).cost).toBe(costOf(all, matching.pairs()));
      }
    }));
});

test('past its budget a preference searches, and says so', () => {
  const solution = new RobustSolution(
    marketFromIndices(generateMarket({ kind: 'opposed', size: 150, noise: 0.05 })),
    { errors: { kind: 'none' } },
  );
  const { matching, proven } = solution.choose('fault-tolerant', 0.02);
  expect(proven).toBe(false);
  expect(repairCost(solution.rotations, matching).cost).toBeLessThan(
    repairCost(solution.rotations, solution.best()).cost,
  );
  expect(keyOf(solution.choose('fault-tolerant', 0.02).matching.pairs())).toBe(keyOf(matching.pairs()));
});

test('what cannot be combined is refused', async () => {
  const market = contestedMarket('one-to-one', 1);
  const errors = {
    kind: 'listed',
    entries: [{ weight: 1, left: { 0: [...market.left.list(0)].reverse() } }],
  };
  await expect(solveScenarios(market, { errors, prefer: 'equal' })).rejects.toThrow('cannot be combined');
  await expect(solveScenarios(market, { errors, near: [] })).rejects.toThrow('cannot be combined');
  expect(() => new RobustSolution(market, { near: [] }).certificate()).toThrow('cannot be combined');
});
