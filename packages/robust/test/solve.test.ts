import { describe, expect, it } from 'vitest';
import { audit, RobustSolution, verifyCertificate } from '@rsm/robust';
import { solveScenarios } from '@rsm/robust/scenarios';
import { generateMarket, marketFromIndices, Matching, MatchingLattice, seededRandom } from '@rsm/stable';
import { contestedMarket, forMarkets, keyOf, keysOf, plain, range, shapes } from '../../stable/test/brute.js';
import {
  breakChance,
  BUILT_IN,
  candidates,
  measures,
  minimal,
  outcomes,
  randomEntries,
  valueOf,
} from './brute.js';
import { sweep } from '../../stable/test/sweep.js';

function compare(market, errors, all) {
  const lists = plain(market);
  const possible = outcomes(lists, errors);
  const chance = new Map(all.map((pairs) => [pairs, breakChance(possible, pairs)]));
  const robust = minimal(all, (pairs) => chance.get(pairs));
  const solution = new RobustSolution(market, { errors });
  expect(keysOf(solution.lattice())).toEqual(keysOf(robust));
  for (const [pairs, expected] of chance) {
    const matching = Matching.from(market, pairs);
    expect(valueOf(solution.breakProbability(matching))).toBe(expected);
    expect(audit(matching, { errors }).breakProbability.value).toBe(expected);
  }
  for (const [prefer, order] of Object.entries(measures(lists))) {
    expect(keyOf(solution.best(prefer).pairs())).toBe(keyOf(minimal(robust, ...order)[0]));
  }
  expect(verifyCertificate(market, solution.certificate()).valid).toBe(true);
}

describe.each(shapes)('%s markets', (shape) => {
  it('have the robust set that brute force finds, under every distribution', () =>
    forMarkets(shape, { runs: sweep(5, 25) }, (market, random) => {
      const all = candidates(market);
      const listed = [3, 30].map((shifts) => randomEntries(plain(market), random, { shifts }));
      for (const errors of [...BUILT_IN, ...listed]) compare(market, errors, all);
    }));

  it('do so too when larger', () =>
    forMarkets(shape, { runs: sweep(1, 8), scale: 1.4 }, (market, random) => {
      const all = candidates(market);
      for (const errors of [{ kind: 'shifts' }, randomEntries(plain(market), random, { shifts: 60 })]) {
        compare(market, errors, all);
      }
    }));

  it('have the best matching under scenarios that brute force finds', () =>
    forMarkets(shape, { runs: sweep(6, 20) }, async (market, random) => {
      const lists = plain(market);
      const errors = randomEntries(lists, random, { shifts: 3, scenarios: 8 });
      const possible = outcomes(lists, errors);
      const best = minimal(candidates(market), (pairs) => breakChance(possible, pairs));
      for (const [prefer, order] of Object.entries(measures(lists))) {
        const result = await solveScenarios(market, { errors, prefer });
        expect(keysOf(minimal(best, ...order))).toContain(keyOf(result.matching));
        expect(valueOf(result.breakProbability)).toBe(breakChance(possible, best[0]));
        expect([result.proven, result.lowerBound]).toEqual([true, result.breakProbability]);
      }
    }));
});

it('agrees with the audit on markets that need helper nodes', () => {
  let helpers = 0;
  for (const shape of shapes) {
    for (const seed of range(15)) {
      const market = contestedMarket(shape, seed, 4);
      for (const errors of BUILT_IN) {
        const solution = new RobustSolution(market, { errors });
        const census = MatchingLattice.all(solution.rotations).count();
        const random = seededRandom(1);
        for (const matching of [solution.best(), census.sample(random), census.sample(random)]) {
          expect(solution.breakProbability(matching)).toEqual(audit(matching, { errors }).breakProbability);
        }
        expect(verifyCertificate(market, solution.certificate()).valid).toBe(true);
        helpers += solution.network.helpers.length;
      }
    }
  }
  expect(helpers).toBeGreaterThan(100);
});

describe('weights', () => {
  const market = marketFromIndices(generateMarket({ kind: 'irving-leather', size: 2 }));
  const swap = (side, weight) => ({
    side,
    agent: 0,
    move: +(side === 'left'),
    above: +(side !== 'left'),
    weight,
  });
  const solve = (...entries) => new RobustSolution(market, { errors: { kind: 'listed', entries } });

  it('tie exactly: 0.1 + 0.2 is 0.3', () => {
    const solution = solve(swap('left', 0.1), swap('left', '20%'), swap('right', '3/10'));
    expect(solution.lattice().count().count).toBe(2n);
    expect(solution.result().breakProbability).toEqual({ value: 0.5, exact: '1/2' });
  });

  it('are rounded only when they do not fit, and the result says so', () => {
    const result = solve(swap('left', 1e-30), swap('right', 1)).result();
    expect(result.breakProbability.exact).toBeNull();
    expect(result.breakProbability.value).toBeGreaterThan(0);
    expect(result.warnings[0]).toContain('rounded');
  });

  it('with a long decay are rounded, and stay close', () => {
    const long = contestedMarket('one-to-one', 3, 2);
    const errors = { kind: 'shifts', decay: 0.987 };
    const { breakProbability, matching } = new RobustSolution(long, { errors }).result();
    expect(breakProbability.exact).toBeNull();
    expect(breakProbability.value).toBeCloseTo(breakChance(outcomes(plain(long), errors), matching), 10);
  });

  it.each([
    [swap('left', -1), 'the weight is -1'],
    [{ ...swap('left', 1), side: undefined }, 'is on both sides'],
    [{ ...swap('left', 1), move: 7 }, '7 is not on the list of 0'],
    [{ ...swap('left', 1), move: 0 }, 'cannot move past itself'],
    [{ ...swap('left', 1), below: 0 }, 'exactly one of'],
    [{ weight: 1, abov: 1 }, '"abov" is not a field'],
    [{ weight: 1, left: { 0: [0] } }, 'not a reordering: 1 is missing'],
    [{ weight: 1, left: { 0: [0, 0] } }, 'not a reordering: 0 comes twice'],
    [{ weight: 1, left: { 0: [1, 0] } }, 'need not form a lattice'],
  ])('come with sound entries: %j', (entry, message) => {
    expect(() => solve(entry)).toThrow(message);
  });

  it.each([
    [{ kind: 'sideways' }, 'expected one of swaps'],
    [{ kind: 'upward', maxDistance: 0 }, 'The maximum distance is 0'],
    [{ kind: 'upward', decay: 2 }, 'The decay is 2'],
    ['upward', 'expected an object'],
  ])('come from a sound model: %j', (errors, message) => {
    expect(() => new RobustSolution(market, { errors })).toThrow(message);
  });
});

describe('scenarios', () => {
  it.each([
    ['of many digits', (random) => random()],
    ['far apart', (random) => (random() < 0.5 ? 1 : 1e-7)],
  ])('with weights %s are solved exactly, preference included', (_, weight) =>
    forMarkets('many-to-one', { runs: sweep(10, 40) }, async (market, random) => {
      const lists = plain(market);
      const entries = randomEntries(lists, random, { shifts: 2, scenarios: 12 }).entries.map((entry) => ({
        ...entry,
        weight: weight(random),
      }));
      const errors = { kind: 'listed', entries };
      const best = minimal(
        candidates(market),
        (pairs) => audit(Matching.from(market, pairs), { errors }).breakProbability.value,
      );
      for (const [prefer, order] of Object.entries(measures(lists))) {
        const { matching, proven } = await solveScenarios(market, { errors, prefer });
        expect([keysOf(minimal(best, ...order)), proven]).toEqual([
          expect.arrayContaining([keyOf(matching)]),
          true,
        ]);
      }
    }),
  );

  it('with long weights and too many matchings to try still get a tight bound', async () => {
    const market = marketFromIndices(generateMarket({ kind: 'irving-leather', size: 16 }));
    const random = seededRandom(1);
    const entries = randomEntries(plain(market), random, { shifts: 20, scenarios: sweep(8, 20) }).entries.map(
      (entry) => ({ ...entry, weight: random() }),
    );
    const { lowerBound, breakProbability } = await solveScenarios(market, {
      errors: { kind: 'listed', entries },
    });
    expect(lowerBound.value).toBeCloseTo(breakProbability.value, 8);
  });

  it('that break everything or nothing are settled without the solver', async () => {
    const market = marketFromIndices({
      left: { preferences: [[0, 1], [1, 0], [2], [2]] },
      right: {
        preferences: [
          [1, 0],
          [0, 1],
          [2, 3],
        ],
      },
    });
    const entries = [
      { left: { 0: [1, 0] }, right: { 2: [3, 2] }, weight: 1 },
      { left: { 0: [0, 1] }, weight: 3 },
    ];
    const stages = [];
    const errors = { kind: 'listed', entries };
    const result = await solveScenarios(market, { errors, onProgress: (stage) => stages.push(stage) });
    expect([result.breakProbability.exact, result.proven, stages]).toEqual([
      '1/4',
      true,
      ['rotations', 'costs', 'flow'],
    ]);
  });

  it('out of time give a true bound, and are marked as not proven', async () => {
    const market = marketFromIndices(generateMarket({ kind: 'irving-leather', size: 16 }));
    const errors = randomEntries(plain(market), seededRandom(1), {
      shifts: 0,
      scenarios: sweep(12, 60),
    });
    const hurried = await solveScenarios(market, { errors, timeLimit: 0 });
    const { breakProbability } = await solveScenarios(market, { errors });
    expect([hurried.proven, hurried.warnings]).toEqual([false, [expect.stringContaining('not proven')]]);
    expect(hurried.lowerBound.value).toBeLessThanOrEqual(breakProbability.value);
    expect(hurried.breakProbability.value).toBeGreaterThanOrEqual(breakProbability.value);
  });
});
