import { describe, expect, test } from 'vitest';
import { RobustSolution } from '@rsm/robust';
import { createMarket, generateMarket, marketFromIndices, seededRandom } from '@rsm/stable';
import { checkTied, solveTied } from '@rsm/ties';
import { keyOf, range, shapes, shuffled } from '../../stable/test/brute.js';
import {
  allMatchings,
  bestScore,
  compare,
  forLists,
  isStable,
  marketOf,
  scoreOf,
  someErrors,
  stableMatchings,
  tiedLists,
} from './brute.js';
import { sweep } from '../../stable/test/sweep.js';

const someGoals = (random) =>
  shuffled(['placed', 'ranks', 'robust', 'unmoved'], random).slice(0, 1 + Math.floor(4 * random()));

describe.each(shapes)('%s', (shape) => {
  test.each([
    ['tied', undefined],
    ['strict', [0, 0]],
  ])('small %s markets are proven best by any goals', async (_, chances) => {
    const runs = sweep(14, 50);
    let choices = 0;
    await forLists(shape, { runs, chances }, async (lists, random) => {
      const [{ model, outcomes }, goals] = [someErrors(lists, random), someGoals(random)];
      const near = shuffled(allMatchings(lists), random)[0];
      const all = stableMatchings(lists);
      const result = await solveTied(marketOf(lists), {
        goals,
        errors: model,
        near,
        effort: random() < 0.5 ? 0 : 1,
      });
      const pairs = result.matching.pairs();
      expect(all.map(keyOf)).toContain(keyOf(pairs));
      expect(scoreOf(lists, pairs, goals, outcomes, near)).toEqual(
        bestScore(lists, all, goals, outcomes, near),
      );
      expect(result).toMatchObject({ proven: true, provenGoals: goals, cutShort: false });
      expect(result.placedAtMost).toBeGreaterThanOrEqual(Math.max(...all.map(({ length }) => length)));
      if (goals[0] === 'placed') expect(result.placedAtMost).toBe(pairs.length);
      choices += all.length;
    });
    expect(choices / runs).toBeGreaterThan(chances ? 1.2 : 4);
  });

  test('a market where one side ranks nobody is proven for placed and ranks, with no search', async () => {
    for (const chances of [
      [0.3, 1],
      [1, 0.3],
    ]) {
      for (const goals of [['placed'], ['ranks'], ['placed', 'ranks']]) {
        const lists = tiedLists(shape, 3, 25, chances);
        const result = await solveTied(marketOf(lists), { goals, effort: 0, errors: { kind: 'none' } });
        expect(result.proven).toBe(true);
        expect(checkTied(result.matching).stable).toBe(true);
      }
    }
  });

  test('a short search is stable, and no worse than the lottery', async () => {
    let wins = 0;
    await forLists(shape, { runs: 4, scale: 16 }, async (lists, random) => {
      const market = marketOf(lists, { seed: 5 });
      const errors = { kind: ['swaps', 'upward', 'downward', 'shifts'][Math.floor(4 * random())] };
      const goals = shuffled(['placed', 'ranks', 'robust'], random);
      const score = (matching) =>
        goals.map((goal) =>
          goal === 'robust'
            ? checkTied(matching, { errors }).breakProbability.value
            : scoreOf(lists, matching.pairs(), [goal])[0],
        );
      const { matching } = await solveTied(market, { goals, errors, effort: 0.02 });
      expect(isStable(lists, matching.pairs())).toBe(true);
      const difference = compare(score(matching), score(new RobustSolution(market, { errors }).best()));
      expect(difference).toBeLessThanOrEqual(0);
      wins += difference < 0;
    });
    expect(wins).toBeGreaterThan(1);
  });
});

describe.each(shapes.slice(0, 3))('%s', (shape) => {
  test.each(['strong', 'super'])('%s stability is decided, and the goals are met', async (stability) => {
    const seen = { exists: 0, none: 0 };
    await forLists(shape, { runs: sweep(100, 250) }, async (lists, random) => {
      const single = lists[shape === 'one-to-many' ? 'right' : 'left'];
      single.capacities = single.capacities.map((seats) => Math.min(seats, 1));
      const all = stableMatchings(lists, stability);
      const { model, outcomes } = all.length > 0 ? someErrors(lists, random) : {};
      const goals = shuffled(['placed', 'ranks', 'robust'], random);
      const result = await solveTied(marketOf(lists), { stability, goals, errors: model });
      expect(result.exists).toBe(all.length > 0);
      seen[result.exists ? 'exists' : 'none']++;
      if (!result.exists) return;
      expect(all.map(keyOf)).toContain(keyOf(result.matching.pairs()));
      expect(scoreOf(lists, result.matching.pairs(), goals, outcomes)).toEqual(
        bestScore(lists, all, goals, outcomes),
      );
      expect(result.proven).toBe(true);
    });
    expect(Math.min(seen.exists, seen.none)).toBeGreaterThan(15);
  });
});

/** Lists by name, in an order of rows and of tie-mates that depends on `order`. */
function namedMarket(order, seats) {
  const random = seededRandom(order);
  const market = marketFromIndices(
    generateMarket({ kind: 'short', size: 1500, seats, listLength: 5, ties: 0.5, seed: 1 }),
  );
  const side = (name, far) => {
    const own = market[name];
    const listOf = (a) => {
      const groups = [];
      own.list(a).forEach((x, i) => (groups[own.choiceAt(a, i) - 1] ??= []).push(far + x));
      return groups.map((group) => shuffled(group, random));
    };
    const agents = shuffled(range(own.size), random);
    const byName = (value) => Object.fromEntries(agents.map((a) => [name[0] + a, value(a)]));
    return { preferences: byName(listOf), capacities: byName((a) => own.capacities[a]) };
  };
  return createMarket({ left: side('left', 'r'), right: side('right', 'l') });
}

test.each([1, 10])('with %i seats, the order of rows decides nothing', async (seats) => {
  const [first, second] = await Promise.all(
    [1, 2].map((order) => solveTied(namedMarket(order, seats), { effort: 0.02 })),
  );
  expect(keyOf(first.matching.pairs())).toBe(keyOf(second.matching.pairs()));
  expect(first.matching.size).toBeGreaterThan(first.baselines.lottery.placed + 10);
  expect(first.proven).toBe(false);
});

test('a signal or a time limit gives the best so far, marked as cut short', async () => {
  const market = namedMarket(1, 10);
  const stopper = new AbortController();
  let shown;
  const onProgress = (progress) => {
    shown = progress;
    stopper.abort();
  };
  const stopped = await solveTied(market, { effort: 1000, signal: stopper.signal, onProgress });
  expect(stopped.matching.size).toBeGreaterThanOrEqual(shown.placed);
  for (const result of [stopped, await solveTied(market, { effort: 1000, timeLimit: 0 })]) {
    expect(result).toMatchObject({ cutShort: true, proven: false });
    expect(result.placedAtMost).toBeLessThanOrEqual(1500);
    expect(checkTied(result.matching).stable).toBe(true);
  }
});

test.each([
  [{ goals: ['happy'] }, /goal is "happy": expected one of placed/],
  [{ goals: ['placed', 'placed'] }, /given twice/],
  [{ goals: [] }, /expected a list/],
  [{ goals: ['unmoved'] }, /needs an earlier matching/],
  [{ effort: -1 }, /effort is -1/],
  [{ stability: 'firm' }, /"firm"/],
  [{ stability: 'strong' }, /both sides have more/],
])('refuses %j', (options, message) =>
  expect(solveTied(marketOf(tiedLists('many-to-many', 1)), options)).rejects.toThrow(message),
);
