import { describe, expect, it } from 'vitest';
import {
  blockingPairs,
  galeShapley,
  generateMarket,
  marketFromIndices,
  Matching,
  MatchingLattice,
  Rotations,
} from '@rsm/stable';
import {
  allShifts,
  blocking,
  forMarkets,
  keyOf,
  keysOf,
  plain,
  range,
  shapes,
  shifted,
  stableMatchings,
} from './brute.js';

const rankSum = (lists, pairs) =>
  pairs.reduce((sum, [l, r]) => sum + lists.left.preferences[l].indexOf(r), 0);

describe.each(shapes)('%s markets', (shape) => {
  it('have exactly the stable matchings that their rotations generate', async () => {
    let most = 0;
    await forMarkets(shape, { runs: 60 }, (market) => {
      const lists = plain(market);
      const expected = stableMatchings(lists).sort((a, b) => rankSum(lists, a) - rankSum(lists, b));
      const lattice = MatchingLattice.all(new Rotations(market));
      expect(keysOf(lattice)).toEqual(keysOf(expected));
      expect(lattice.count().count).toBe(BigInt(expected.length));
      expect(keyOf(galeShapley(market, 'left').pairs())).toBe(keyOf(expected[0]));
      expect(keyOf(galeShapley(market, 'right').pairs())).toBe(keyOf(expected.at(-1)));
      most = Math.max(most, expected.length);
    });
    expect(most).toBeGreaterThanOrEqual(7);
  });

  it('show the blocking pairs of a damaged matching, which is in no lattice', () =>
    forMarkets(shape, { runs: 40 }, (market) => {
      const pairs = galeShapley(market).pairs().slice(1);
      const matching = Matching.from(market, pairs);
      expect(blockingPairs(matching)).toEqual(blocking(plain(market), pairs));
      expect(MatchingLattice.all(new Rotations(market)).has(matching)).toBe(false);
    }));

  it('give the sublattice that each upward shift breaks', () =>
    forMarkets(shape, { runs: 12 }, (market) => {
      const lists = plain(market);
      const rotations = new Rotations(market);
      const all = [...MatchingLattice.all(rotations)];
      for (const shift of allShifts(lists).filter(({ from, to }) => to < from)) {
        const expected = all.filter((m) => blocking(shifted(lists, shift), m.pairs()).length > 0);
        const broken = MatchingLattice.brokenBy(rotations, shift);
        expect(keysOf(broken)).toEqual(keysOf(expected));
        expect(all.filter((m) => broken.has(m)).length).toBe(expected.length);
      }
    }));

  it("meet and join by each left agent's better and worse outcome", () =>
    forMarkets(shape, { runs: 20, scale: 1.4 }, (market, random) => {
      const lattice = MatchingLattice.all(new Rotations(market));
      const census = lattice.count();
      const [a, b] = [census.sample(random), census.sample(random)];
      const combined = (pick) => a.cutoffs('left').map((cutoff, l) => pick(cutoff, b.cutoffs('left')[l]));
      expect(lattice.meet(a, b).cutoffs('left')).toEqual(combined(Math.min));
      expect(lattice.join(a, b).cutoffs('left')).toEqual(combined(Math.max));
    }));

  it('keep their lattice when stored as part of a sparse market', () =>
    forMarkets(shape, { runs: 20 }, (market) => {
      const pad = ({ preferences, capacities }) => ({
        preferences: [...preferences, ...range(50).map(() => [])],
        capacities: [...capacities, ...range(50).map(() => 1)],
      });
      const { left, right } = plain(market);
      const sparse = marketFromIndices({ left: pad(left), right: pad(right) });
      expect(keysOf(MatchingLattice.all(new Rotations(sparse)))).toEqual(
        keysOf(MatchingLattice.all(new Rotations(market))),
      );
    }));
});

// OEIS A005154.
it.each([
  [2, 2n],
  [4, 10n],
  [8, 268n],
  [16, 195472n],
  [32, 104310534400n],
  [64, 29722161121961969778688n],
])('counts the Irving–Leather market of %i a side', (size, count) => {
  const rotations = new Rotations(marketFromIndices(generateMarket({ kind: 'irving-leather', size })));
  expect(rotations.count).toBe((size * (size - 1)) / 2);
  expect(MatchingLattice.all(rotations).count()).toMatchObject({ count, exact: true });
});
