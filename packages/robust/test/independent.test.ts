import { closedSets } from '@rsm/poset';
import {
  createMarket,
  galeShapley,
  generateMarket,
  marketFromIndices,
  Matching,
  Rotations,
  seededRandom,
} from '@rsm/stable';
import { checkTied, solveTied } from '@rsm/ties';
import { describe, expect, it } from 'vitest';
import { range, shuffled } from '../../stable/test/brute.js';
import { IndependentTrials } from '../src/independent/trials.js';
import { uncertaintyOf } from '../src/independent/uncertainty.js';
import { audit, RobustSolution, searchSafest } from '../src/index.js';

/** Lists that mostly run against each other, as groups of names. A name's first letter is its side. */
function made(random, seats, tieChance) {
  const names = {
    left: range(seats.left.length).map((i) => `l${i}`),
    right: range(seats.right.length).map((i) => `r${i}`),
  };
  const score = names.left.map(() => names.right.map(random));
  const [groups, capacity] = [{}, {}];
  const sideOf = (side, others, key) => {
    names[side].forEach((name, a) => {
      const keys = others.map((_, b) => key(a, b) + 0.1 * random());
      groups[name] = [];
      for (const b of range(others.length).sort((x, y) => keys[x] - keys[y]))
        if (groups[name].length > 0 && random() < tieChance) groups[name].at(-1).push(others[b]);
        else groups[name].push([others[b]]);
      capacity[name] = seats[side][a];
    });
    const byName = (values) => Object.fromEntries(names[side].map((name) => [name, values[name]]));
    return { preferences: byName(groups), capacities: byName(capacity) };
  };
  const market = createMarket({
    left: sideOf('left', names.right, (l, r) => score[l][r]),
    right: sideOf('right', names.left, (r, l) => -score[l][r]),
  });
  const edges = names.left.flatMap((l) => names.right.map((r) => [l, r]));
  return { market, groups, capacity, edges };
}

const sideName = (name) => (name[0] === 'l' ? 'left' : 'right');
const levelIn = (groups, name) => groups.findIndex((group) => group.includes(name));
const byList = (groups) => (x, y) => levelIn(groups, x) < levelIn(groups, y);
const partnersOf = (pairs, name) =>
  pairs.filter((pair) => pair.includes(name)).map((pair) => pair.find((one) => one !== name));
const orders = (items) =>
  items.length === 0
    ? [[]]
    : items.flatMap((first) => orders(items.filter((one) => one !== first)).map((rest) => [first, ...rest]));
const product = (lists) =>
  lists.reduce((all, list) => all.flatMap((some) => list.map((one) => [...some, one])), [[]]);

function blockers({ edges, capacity }, pairs, prefersOf) {
  const wants = (a, x) =>
    partnersOf(pairs, a).length < capacity[a] || partnersOf(pairs, a).some((y) => prefersOf(a)(x, y));
  return edges.filter(([l, r]) => !partnersOf(pairs, l).includes(r) && wants(l, r) && wants(r, l));
}

function stableOnes(world) {
  const fits = (pairs) =>
    pairs.flat().every((name) => partnersOf(pairs, name).length <= world.capacity[name]);
  const all = world.edges.reduce(
    (some, edge) => [...some, ...some.map((pairs) => [...pairs, edge]).filter(fits)],
    [[]],
  );
  return all.filter((pairs) => blockers(world, pairs, (name) => byList(world.groups[name])).length === 0);
}

/** Every outcome of one agent's preferences, as its chance and how it compares an entry with a partner. */
function outcomesOf({ groups }, errors, name, partners) {
  const own = groups[name];
  const mine = errors.entries?.filter(({ agent }) => agent === name);
  if ((errors.side ?? sideName(name)) !== sideName(name)) return [[1, byList(own)]];
  if (errors.kind === 'ties')
    return product(own.map(orders)).map((order, _, all) => [
      1 / all.length,
      byList(order.flat().map((one) => [one])),
    ]);
  if (errors.kind === 'lists')
    return [
      [mine.reduce((rest, { chance }) => rest - chance, 1), byList(own)],
      ...mine.map(({ list, chance }) => [chance, byList(list.map((one) => [one]))]),
    ];
  const chanceOf = (x, y) => {
    if (errors.kind === 'comparisons') {
      const entry = mine.find(
        ({ prefers, over }) => [prefers, over].includes(x) && [prefers, over].includes(y),
      );
      return entry ? (entry.prefers === x ? entry.chance : 1 - entry.chance) : +byList(own)(x, y);
    }
    const below = levelIn(own, x) - levelIn(own, y);
    const slip =
      Math.abs(below) > (errors.maxDistance ?? Infinity)
        ? 0
        : errors.rate * errors.decay ** Math.max(0, Math.abs(below) - 1);
    return below < 0 ? 1 - slip : slip;
  };
  const comparisons = product([own.flat().filter((x) => !partners.includes(x)), partners]);
  return product(comparisons.map(() => [true, false])).map((wins) => [
    comparisons.reduce((chance, [x, y], i) => chance * (wins[i] ? chanceOf(x, y) : 1 - chanceOf(x, y)), 1),
    (x, y) => wins[comparisons.findIndex((one) => one[0] === x && one[1] === y)],
  ]);
}

/** Goes through every joint outcome, and looks for blocking pairs in each. */
function enumerated(world, errors, pairs) {
  const names = Object.keys(world.groups);
  const outcomes = names.map((name) =>
    outcomesOf(world, errors, name, partnersOf(pairs, name)).filter(([chance]) => chance > 0),
  );
  const found = { breaks: 0, pairs: 0, agents: Object.fromEntries(names.map((name) => [name, 0])) };
  for (const joint of product(outcomes)) {
    const chance = joint.reduce((all, [one]) => all * one, 1);
    const blocking = blockers(world, pairs, (name) => joint[names.indexOf(name)][1]);
    found.breaks += chance * +(blocking.length > 0);
    found.pairs += chance * blocking.length;
    for (const name of new Set(blocking.flat())) found.agents[name] += chance;
  }
  return found;
}

const MODELS = {
  noise: (_, random) => ({
    kind: 'noise',
    rate: 0.3,
    decay: 0.6,
    ...[{}, { side: 'right' }, { maxDistance: 1 }][Math.floor(3 * random())],
  }),
  ties: () => ({ kind: 'ties' }),
  comparisons: ({ groups }, random) => ({
    kind: 'comparisons',
    entries: Object.entries(groups).map(([agent, list]) => {
      const [prefers, over] = shuffled(list.flat(), random);
      return { side: sideName(agent), agent, prefers, over, chance: Math.round(4 * random()) / 4 };
    }),
  }),
  lists: ({ groups }, random) => ({
    kind: 'lists',
    entries: Object.entries(groups).flatMap(([agent, list]) =>
      [0.25, 0.5].map((chance) => ({
        side: sideName(agent),
        agent,
        list: shuffled(list.flat(), random),
        chance,
      })),
    ),
  }),
};
const SEATS = [
  { left: [1, 1, 1], right: [1, 1, 1] },
  { left: [1, 1, 1], right: [2, 1] },
  { left: [2, 1, 1], right: [2, 1, 2] },
];

describe.each(Object.keys(MODELS))('under %s', (kind) => {
  it('gives the figures and the safest matching that enumerating the outcomes does', async () => {
    let choices = 0;
    for (const seed of range(24)) {
      const random = seededRandom(seed);
      const isTied = kind === 'ties' || seed % 2 === 1;
      const world = made(random, SEATS[seed % 3], isTied ? 0.4 : 0);
      const errors = MODELS[kind](world, random);
      const risks = stableOnes(world).map((pairs) => {
        const [truth, verdict] = [
          enumerated(world, errors, pairs),
          checkTied(Matching.from(world.market, pairs), { errors, top: Infinity }),
        ];
        expect(verdict.breakProbability.value).toBeCloseTo(truth.breaks, 10);
        expect(verdict.expectedBlockingPairs).toBeCloseTo(truth.pairs, 10);
        for (const [name, chance] of Object.entries(truth.agents))
          expect(verdict.likeliestAgents.find(({ agent }) => agent === name)?.chance ?? 0).toBeCloseTo(
            chance,
            10,
          );
        if (!isTied)
          expect(audit(Matching.from(world.market, pairs), { errors }).breakProbability.value).toBeCloseTo(
            truth.breaks,
            10,
          );
        return truth.breaks;
      });
      choices += +(new Set(risks).size > 1);
      const results = [await solveTied(world.market, { errors, goals: ['robust'] })];
      if (!isTied)
        results.push(
          kind === 'noise'
            ? { proven: true, ...new RobustSolution(world.market, { errors }).result() }
            : searchSafest(world.market, { errors }),
        );
      for (const { proven, breakProbability } of results)
        expect([proven, breakProbability.value]).toEqual([true, expect.closeTo(Math.min(...risks), 8)]);
    }
    expect(choices).toBeGreaterThan(8);
  });

  it('simulates what it works out', () => {
    const random = seededRandom(5);
    const world = made(random, SEATS[2], 0.6);
    const [errors, matching] = [MODELS[kind](world, random), galeShapley(world.market)];
    const { value } = new IndependentTrials(matching, uncertaintyOf(world.market, errors, true))
      .run(20_000)
      .result().staysStable.matching;
    expect(Math.abs(1 - value - checkTied(matching, { errors }).breakProbability.value)).toBeLessThan(0.012);
  });
});

it('cuts out exactly the safest of many stable matchings, with any seats', () => {
  const symmetric = marketFromIndices(generateMarket({ kind: 'irving-leather', size: 8 }));
  let seen = 0;
  for (const seed of range(90)) {
    const random = seededRandom(seed);
    const seats = (count, most) => range(count).map(() => 1 + Math.floor(most * random()));
    const market =
      seed < 3
        ? symmetric
        : made(
            random,
            { left: seats(9, 1 + (seed % 2)), right: seats(9 - 2 * (seed % 3), 1 + (seed % 3)) },
            0,
          ).market;
    const errors = MODELS.noise(undefined, random);
    const [rotations, lattice] = [new Rotations(market), new RobustSolution(market, { errors }).lattice()];
    const all = [...closedSets(rotations.poset)].map((closed) => rotations.matchingAt(closed));
    const costs = all.map(
      (matching) => -Math.log1p(-audit(matching, { errors, top: 0 }).breakProbability.value),
    );
    const least = Math.min(...costs);
    expect(all.map((matching) => lattice.has(matching))).toEqual(costs.map((cost) => cost < least + 1e-8));
    seen += all.length;
  }
  expect(seen).toBeGreaterThan(1000);
});

it('estimates what is too large to count, within its interval', () => {
  const names = (prefix) => range(7).map((i) => `${prefix}${i}`);
  const tied = (own, others) => ({
    preferences: Object.fromEntries(names(own).map((name) => [name, [names(others)]])),
  });
  const matching = galeShapley(createMarket({ left: tied('l', 'r'), right: tied('r', 'l') }));
  const { interval } = checkTied(matching, { errors: { kind: 'ties' } }).breakProbability;
  const trials = new IndependentTrials(matching, uncertaintyOf(matching.market, { kind: 'ties' }, true)).run(
    100_000,
  );
  const drawn = 1 - trials.result().staysStable.matching.value;
  expect([interval.low < drawn, drawn < interval.high, interval.high - interval.low < 0.002]).toEqual([
    true,
    true,
    true,
  ]);
});
