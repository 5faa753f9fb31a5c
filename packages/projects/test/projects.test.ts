import { expect, test } from 'vitest';
import {
  bestFor,
  checkProjects,
  createProjectMarket,
  explainProjects,
  projectMatchings,
  solveProjects,
} from '@rsm/projects';
import { Matching, seededRandom } from '@rsm/stable';
import { keyOf, range, shuffled } from '../../stable/test/brute.js';
import { choiceOf, compare, errorsOf, listedErrors, MODELS, scoreOf } from '../../ties/test/brute.js';
import {
  allMatchings,
  blocking,
  breakChance,
  marketOf,
  named,
  numbered,
  someProjects,
  stableMatchings,
} from './brute.js';
import { sweep } from '../../stable/test/sweep.js';

function someErrors(lists, seed) {
  const model = MODELS[seed % (MODELS.length + 1)];
  if (model) return { model, outcomes: errorsOf(lists, model) };
  const { model: listed, outcomes } = listedErrors(lists, seededRandom(seed));
  const byName = ({ side, agent, move, above, below, weight }) => {
    const [own, far] = side === 'left' ? 'sp' : 'vs';
    return side
      ? {
          agent: own + agent,
          move: far + move,
          [above === undefined ? 'below' : 'above']: far + (above ?? below),
          weight,
        }
      : { weight };
  };
  return { model: { kind: 'listed', entries: listed.entries.map(byName) }, outcomes };
}

test('the extremes, the listing and the robust matching agree with the definitions', async () => {
  let several = 0;
  const seeds = range(sweep(48, 240));
  for (const seed of seeds) {
    const lists = someProjects(seed);
    const [market, all, { model, outcomes }] = [
      marketOf(lists),
      stableMatchings(lists),
      someErrors(lists, seed),
    ];
    several += all.length > 2;
    expect([...projectMatchings(market)].map((matching) => keyOf(numbered(matching))).sort()).toEqual(
      all.map(keyOf).sort(),
    );
    const ranks = (pairs) => pairs.reduce((sum, [s, p]) => sum + choiceOf(lists, 'left', s, p), 0);
    const byRanks = all.toSorted((a, b) => ranks(a) - ranks(b));
    expect(['students', 'supervisors'].map((side) => keyOf(numbered(bestFor(market, side))))).toEqual(
      [byRanks[0], byRanks.at(-1)].map(keyOf),
    );

    const near = seed % 3 === 0 ? shuffled(allMatchings(lists), seededRandom(seed))[0] : [];
    const score = (pairs) => [
      scoreOf(lists, pairs, ['unmoved'], [], near)[0],
      breakChance(outcomes, pairs),
      ranks(pairs),
    ];
    const result = await solveProjects(market, { errors: model, near: named(near) });
    expect([result.proven, score(numbered(result.matching))]).toEqual([
      true,
      all.map(score).sort(compare)[0],
    ]);
    expect(result.breakProbability.value).toBeCloseTo(breakChance(outcomes, numbered(result.matching)), 12);
  }
  expect(several).toBeGreaterThan(seeds.length / 8);
});

test('with ties, checks and goals agree with the definitions', async () => {
  for (const seed of range(96)) {
    const [lists, random] = [someProjects(seed, [0.3, 0.4], 5), seededRandom(seed)];
    const [market, all, { model, outcomes }] = [
      marketOf(lists),
      stableMatchings(lists),
      someErrors(lists, seed),
    ];
    for (const pairs of [
      ...shuffled(all, random).slice(0, 3),
      ...shuffled(allMatchings(lists), random).slice(0, 3),
    ]) {
      const verdict = checkProjects(market, Matching.from(market.market, named(pairs)), {
        errors: model,
        keepTies: true,
        top: Infinity,
      });
      expect(keyOf(verdict.blockingPairs)).toBe(keyOf(named(blocking(lists, pairs))));
      if (!verdict.stable) continue;
      expect(verdict.breakProbability.value).toBeCloseTo(breakChance(outcomes, pairs), 12);
      expect(verdict.entriesToCheck.reduce((sum, { probability }) => sum + probability.value, 0)).toBeCloseTo(
        breakChance(outcomes, pairs),
        12,
      );
    }
    const goals = shuffled(['placed', 'ranks', 'robust'], random);
    const score = (pairs) =>
      goals.map((goal) =>
        goal === 'robust' ? breakChance(outcomes, pairs) : scoreOf(lists, pairs, [goal])[0],
      );
    const result = await solveProjects(market, { errors: model, keepTies: true, goals });
    expect([result.proven, score(numbered(result.matching))]).toEqual([
      true,
      all.map(score).sort(compare)[0],
    ]);
  }
});

test('large markets with ties are proven where supervisors rank nobody, and otherwise beat the lottery', async () => {
  const solve = (chances) =>
    solveProjects(marketOf(someProjects(1, chances, 80)), {
      keepTies: true,
      goals: ['placed', 'ranks'],
      effort: 0.05,
    });
  expect((await solve([0.2, 1])).proven).toBe(true);
  const { matching, baselines } = await solve([0.5, 0.5]);
  const lists = someProjects(1, [0.5, 0.5], 80);
  expect(blocking(lists, numbered(matching))).toEqual([]);
  expect(matching.size).toBeGreaterThanOrEqual(baselines.lottery.placed);
});

const ROY = {
  left: { preferences: { Ana: ['Lasers'], Ben: ['Lenses'] } },
  supervisors: { Roy: { capacity: 1, projects: ['Lasers', 'Lenses'], preferences: ['Ana', 'Ben'] } },
};

test('a full supervisor is named, and one over the limit is refused', () => {
  const market = createProjectMarket(ROY);
  expect(explainProjects(market, bestFor(market, 'students'), 'left', 'Ben').betterChoices).toMatchObject([
    { reason: 'supervisor', supervisor: 'Roy' },
  ]);
  expect(
    checkProjects(market, Matching.from(market.market, [['Ben', 'Lenses']])).reasons[0].right.drops.partner,
  ).toBe('Ben');
  expect(() =>
    checkProjects(
      market,
      Matching.from(market.market, [
        ['Ana', 'Lasers'],
        ['Ben', 'Lenses'],
      ]),
    ),
  ).toThrow('"Roy" is over capacity');
  expect(() =>
    createProjectMarket({
      ...ROY,
      supervisors: { ...ROY.supervisors, Lee: { projects: ['Lasers'], preferences: [] } },
    }),
  ).toThrow('two supervisors');
});
