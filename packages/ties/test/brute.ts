// Tied lists straight from the definitions: a list is an array of groups, and a group an array of indices.
import fc from 'fast-check';
import { marketFromIndices, seededRandom } from '@rsm/stable';
import { contestedMarket, keyOf, plain, range } from '../../stable/test/brute.js';

const SIDES = ['left', 'right'];

/** A contested market in which neighbours are tied at random. */
export function tiedLists(shape, seed, scale = 0.8, chances = undefined) {
  const random = seededRandom(seed + 7);
  const strict = plain(contestedMarket(shape, seed, scale));
  const sparse = random() < 0.6 ? 0.35 : 0;
  const kept = strict.left.preferences.map((list) => list.filter(() => random() >= sparse));
  const side = (name, i) => {
    const chance = chances?.[i] ?? [0.1, 0.3, 0.6][Math.floor(3 * random())];
    const groupsOf = (list, a) =>
      list
        .filter((x) => (name === 'left' ? kept[a].includes(x) : kept[x].includes(a)))
        .reduce(
          (groups, x) =>
            groups.length > 0 && random() < chance
              ? groups.with(-1, [...groups.at(-1), x])
              : [...groups, [x]],
          [],
        );
    return { groups: strict[name].preferences.map(groupsOf), capacities: strict[name].capacities };
  };
  return { left: side('left', 0), right: side('right', 1) };
}

export function marketOf(lists, options = {}) {
  const side = ({ groups, capacities }) => ({
    capacities,
    preferences: {
      start: groups.reduce((starts, list) => [...starts, starts.at(-1) + list.flat().length], [0]),
      entries: groups.flat(2),
      tiers: groups.flatMap((list) => list.flatMap((group, i) => group.map(() => i))),
    },
  });
  return marketFromIndices({ left: side(lists.left), right: side(lists.right) }, options);
}

export function forLists(shape, { runs, scale = 0.8, chances = undefined }, test) {
  const property = fc.asyncProperty(fc.noShrink(fc.noBias(fc.nat())), async (seed) => {
    await test(tiedLists(shape, seed, scale, chances), seededRandom(seed + 1));
  });
  return fc.assert(property, { seed: 1, numRuns: runs });
}

export const choiceOf = (lists, side, a, x) =>
  lists[side].groups[a].findIndex((group) => group.includes(x)) + 1;

export function isStable(lists, pairs, stability = 'weak') {
  /** 1 if `a` strictly gains by `x`, 0 if it is indifferent, and −1 if it loses. */
  const gain = (side, a, x) => {
    const [own, far] = side === 'left' ? [0, 1] : [1, 0];
    const held = pairs.filter((pair) => pair[own] === a).map((pair) => choiceOf(lists, side, a, pair[far]));
    return held.length < lists[side].capacities[a]
      ? 1
      : Math.sign(Math.max(-1, ...held) - choiceOf(lists, side, a, x));
  };
  const needed = { weak: 2, strong: 1, super: 0 }[stability];
  return lists.left.groups.every((list, l) =>
    list.flat().every((r) => {
      if (pairs.some((pair) => pair[0] === l && pair[1] === r)) return true;
      const gains = [gain('left', l, r), gain('right', r, l)];
      return gains.includes(-1) || gains[0] + gains[1] < needed;
    }),
  );
}

export function allMatchings(lists) {
  const edges = lists.left.groups.flatMap((list, l) => list.flat().map((r) => [l, r]));
  const hasRoom = (pairs, edge) =>
    SIDES.every(
      (side, i) => pairs.filter((pair) => pair[i] === edge[i]).length < lists[side].capacities[edge[i]],
    );
  return edges.reduce(
    (all, edge) => all.concat(all.filter((pairs) => hasRoom(pairs, edge)).map((pairs) => [...pairs, edge])),
    [[]],
  );
}

export const stableMatchings = (lists, stability = 'weak') =>
  allMatchings(lists).filter((pairs) => isStable(lists, pairs, stability));

/** The list with `x` alone directly above or below the group of `anchor`. */
export function landed(list, x, anchor, above) {
  const rest = list.map((group) => group.filter((y) => y !== x));
  return rest
    .toSpliced(rest.findIndex((group) => group.includes(anchor)) + !above, 0, [x])
    .filter((group) => group.length > 0);
}

export const withList = (lists, side, a, list) => ({
  ...lists,
  [side]: { ...lists[side], groups: lists[side].groups.with(a, list) },
});

/** Every error of a built-in model, as the lists after it and a weight. */
export function errorsOf(lists, { kind, side: only, maxDistance = Infinity, decay = 1 }) {
  return (only ? [only] : SIDES).flatMap((side) =>
    lists[side].groups.flatMap((list, a) => {
      const found = new Map();
      for (const x of kind === 'none' ? [] : list.flat()) {
        const at = list.findIndex((group) => group.includes(x));
        const without = (groups) =>
          groups.map((group) => group.filter((y) => y !== x)).filter((group) => group.length > 0);
        const ways = [
          kind !== 'downward' && [true, without(list.slice(0, at + 1)).reverse()],
          kind !== 'upward' && [false, without(list.slice(at))],
        ];
        for (const [above, passed] of ways.filter(Boolean)) {
          passed.slice(0, kind === 'swaps' ? 1 : maxDistance).forEach((group, i) => {
            const after = landed(list, x, group[0], above);
            found.set(JSON.stringify(after.map((one) => one.toSorted())), {
              lists: withList(lists, side, a, after),
              weight: decay ** i,
            });
          });
        }
      }
      return [...found.values()];
    }),
  );
}

/** Some listed shifts, as a model and as their outcomes. */
export function listedErrors(lists, random) {
  const pick = (items) => items[Math.floor(random() * items.length)];
  const [entries, outcomes] = [[{ weight: 1 }], [{ lists, weight: 1 }]];
  for (const side of range(14).map(() => pick(SIDES))) {
    const agent = pick(range(lists[side].groups.length));
    const list = lists[side].groups[agent];
    const [move, anchor, above, weight] = [
      pick(list.flat()),
      pick(list.flat()),
      random() < 0.5,
      pick([1, 2, 5]),
    ];
    if (move === anchor) continue;
    entries.push({ side, agent, move, [above ? 'above' : 'below']: anchor, weight });
    outcomes.push({ lists: withList(lists, side, agent, landed(list, move, anchor, above)), weight });
  }
  return { model: { kind: 'listed', entries }, outcomes };
}

export const MODELS = [
  { kind: 'swaps' },
  { kind: 'upward' },
  { kind: 'downward' },
  { kind: 'shifts' },
  { kind: 'shifts', maxDistance: 2, decay: 0.5, side: 'right' },
  { kind: 'downward', maxDistance: 1, side: 'left' },
  { kind: 'none' },
];

export function someErrors(lists, random) {
  const model = MODELS[Math.floor(random() * (MODELS.length + 1))];
  return model ? { model, outcomes: errorsOf(lists, model) } : listedErrors(lists, random);
}

export function breakChance(outcomes, pairs) {
  const sum = (some) => some.reduce((total, { weight }) => total + weight, 0);
  return sum(outcomes.filter(({ lists }) => !isStable(lists, pairs))) / (sum(outcomes) || 1);
}

/** The goals' values, where less is better. */
export function scoreOf(lists, pairs, goals, outcomes, near = []) {
  const emptySeat = Math.max(...lists.left.groups.map((list) => list.length)) + 1;
  const seats = lists.left.capacities.reduce((a, b) => a + b, 0);
  const values = {
    placed: () => seats - pairs.length,
    ranks: () =>
      pairs.reduce((sum, [l, r]) => sum + choiceOf(lists, 'left', l, r), emptySeat * (seats - pairs.length)),
    robust: () => breakChance(outcomes, pairs),
    unmoved: () => near.filter((old) => !pairs.some((pair) => keyOf([pair]) === keyOf([old]))).length,
  };
  return goals.map((goal) => values[goal]());
}

export const compare = (a, b) =>
  a.map((value, i) => value - b[i]).find((difference) => difference !== 0) ?? 0;

export function bestScore(lists, matchings, goals, outcomes, near = []) {
  let [best, score] = [matchings, []];
  for (const goal of goals) {
    const values = best.map((pairs) => scoreOf(lists, pairs, [goal], outcomes, near)[0]);
    score = [...score, Math.min(...values)];
    best = best.filter((_, i) => values[i] === score.at(-1));
  }
  return score;
}
