// Stable matching straight from the definitions, on plain arrays, and markets worth testing on.
import fc from 'fast-check';
import { marketFromIndices, seededRandom } from '@rsm/stable';

export const range = (n) => [...Array(n).keys()];
export const other = (side) => (side === 'left' ? 'right' : 'left');
export const keyOf = (pairs) => pairs.map(String).sort().join(' ');
export const keysOf = (matchings) => [...matchings].map((m) => keyOf(m.pairs?.() ?? m)).sort();
export const shuffled = (items, random) =>
  items
    .map((item) => [random(), item])
    .sort((a, b) => a[0] - b[0])
    .map(([, item]) => item);

export function plain(market) {
  const side = (own) => ({
    preferences: range(own.size).map((a) => [...own.list(a)]),
    capacities: [...own.capacities],
  });
  return { left: side(market.left), right: side(market.right) };
}

export function blocking(lists, pairs) {
  const partners = {
    left: lists.left.preferences.map((_, l) => pairs.filter((p) => p[0] === l).map((p) => p[1])),
    right: lists.right.preferences.map((_, r) => pairs.filter((p) => p[1] === r).map((p) => p[0])),
  };
  const wants = (side, a, x) => {
    const [list, held] = [lists[side].preferences[a], partners[side][a]];
    if (!list.includes(x) || held.includes(x)) return false;
    return held.length < lists[side].capacities[a] || held.some((y) => list.indexOf(x) < list.indexOf(y));
  };
  return lists.left.preferences.flatMap((list, l) =>
    list.filter((r) => wants('left', l, r) && wants('right', r, l)).map((r) => [l, r]),
  );
}

/** Tries every set of pairs, except where a left agent passes over someone who is sure to want it. */
export function stableMatchings(lists) {
  const edges = lists.left.preferences.flatMap((list, l) => list.map((r) => [l, r]));
  const free = { left: [...lists.left.capacities], right: [...lists.right.capacities] };
  const found = [];
  const extend = (i, pairs) => {
    if (i === edges.length) return blocking(lists, pairs).length === 0 && found.push(pairs);
    const [l, r] = edges[i];
    const rivals = lists.right.preferences[r].slice(0, lists.right.preferences[r].indexOf(l));
    const possible = rivals.filter((x) => x > l || pairs.some((p) => p[0] === x && p[1] === r));
    if (free.left[l] === 0 || possible.length >= lists.right.capacities[r]) extend(i + 1, pairs);
    if (free.left[l] === 0 || free.right[r] === 0) return undefined;
    free.left[l]--;
    free.right[r]--;
    extend(i + 1, [...pairs, [l, r]]);
    free.left[l]++;
    free.right[r]++;
    return undefined;
  };
  extend(0, []);
  return found;
}

const SHAPES = {
  'one-to-one': [6, 1, 6, 1],
  'many-to-one': [8, 1, 4, 2],
  'one-to-many': [4, 2, 8, 1],
  'many-to-many': [5, 2, 5, 2],
};

/**
 * Lists in which the sides pull opposite ways, so that there are many stable matchings. Some follow the
 * Irving–Leather pattern, whose rotation posets are wide. Half lose entries and have odd capacities.
 */
export function contestedMarket(shape, seed, scale = 1) {
  const random = seededRandom(seed);
  const [leftSize, leftSeats, rightSize, rightSeats] = SHAPES[shape].map((n, i) =>
    i % 2 ? n : Math.round(n * scale),
  );
  const [patterned, ragged, noise] = [random() < 0.5, random() < 0.5, random() * 0.35];
  const value = range(leftSize).map((l) =>
    range(rightSize).map((r) => (patterned ? (l ^ r) / (8 * scale) : random())),
  );
  const side = (size, otherSize, seats, score) => ({
    preferences: range(size).map((a) => {
      const scores = range(otherSize).map((x) => score(a, x) + noise * random());
      return range(otherSize)
        .filter(() => !ragged || random() > 0.07)
        .sort((x, y) => scores[x] - scores[y]);
    }),
    capacities: range(size).map(() =>
      ragged && random() < 0.1 ? Math.floor(random() * (seats + 2)) : seats,
    ),
  });
  return marketFromIndices({
    left: side(leftSize, rightSize, leftSeats, (l, r) => value[l][r]),
    right: side(rightSize, leftSize, rightSeats, (r, l) => -value[l][r]),
  });
}

export const shapes = Object.keys(SHAPES);

/** Runs `test(market, random)` on seeded markets of one shape. */
export function forMarkets(shape, { runs, scale = 1 }, test) {
  const property = fc.asyncProperty(fc.noShrink(fc.noBias(fc.nat())), async (seed) => {
    await test(contestedMarket(shape, seed, scale), seededRandom(seed + 1));
  });
  return fc.assert(property, { seed: 1, numRuns: runs });
}

export function shifted(lists, { side, agent, from, to }) {
  const list = lists[side].preferences[agent];
  const moved = list.toSpliced(from, 1).toSpliced(to, 0, list[from]);
  return { ...lists, [side]: { ...lists[side], preferences: lists[side].preferences.with(agent, moved) } };
}

export function allShifts(lists) {
  return ['left', 'right'].flatMap((side) =>
    lists[side].preferences.flatMap((list, agent) =>
      list.flatMap((_, from) => list.flatMap((_, to) => (from === to ? [] : [{ side, agent, from, to }]))),
    ),
  );
}
