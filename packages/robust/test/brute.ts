// Error distributions listed one error at a time, from the definitions.
import { MatchingLattice, Rotations } from '@rsm/stable';
import {
  allShifts,
  blocking,
  plain,
  range,
  shifted,
  shuffled,
  stableMatchings,
} from '../../stable/test/brute.js';

export const BUILT_IN = [
  { kind: 'none' },
  { kind: 'swaps' },
  { kind: 'upward' },
  { kind: 'upward', maxDistance: 2, side: 'right' },
  { kind: 'upward', decay: 0.5 },
  { kind: 'downward' },
  { kind: 'downward', maxDistance: 3, side: 'left' },
  { kind: 'shifts' },
  { kind: 'shifts', maxDistance: 4, decay: 0.5 },
];

/** Pairs of changed lists and a weight. Halves are exact in floating point. */
export function outcomes(lists, model) {
  if (model.kind === 'listed') return model.entries.map((entry) => [applyEntry(lists, entry), entry.weight]);
  const { kind, side, maxDistance = Infinity, decay = 1 } = model;
  const allowed = {
    none: () => false,
    swaps: (up) => up === 1,
    upward: (up) => up > 0,
    downward: (up) => up < 0,
    shifts: (up) => up !== -1,
  }[kind];
  return allShifts(lists)
    .filter(
      (s) => allowed(s.from - s.to) && Math.abs(s.from - s.to) <= maxDistance && (side ?? s.side) === s.side,
    )
    .map((s) => [shifted(lists, s), decay ** (Math.abs(s.from - s.to) - 1)]);
}

function applyEntry(lists, entry) {
  const changed = structuredClone(lists);
  for (const side of ['left', 'right']) Object.assign(changed[side].preferences, entry[side]);
  if (entry.side) {
    const list = changed[entry.side].preferences[entry.agent];
    list.splice(list.indexOf(entry.move), 1);
    list.splice(list.indexOf(entry.above ?? entry.below) + +('below' in entry), 0, entry.move);
  }
  return changed;
}

export function randomEntries(lists, random, { shifts, scenarios = 0 }) {
  const weight = () => 1 + Math.floor(3 * random());
  const moves = shuffled(allShifts(lists), random)
    .slice(0, shifts)
    .map(({ side, agent, from, to }) => {
      const list = lists[side].preferences[agent];
      return {
        side,
        agent,
        move: list[from],
        [random() < 0.5 ? 'above' : 'below']: list[to],
        weight: weight(),
      };
    });
  const jostle = (list) =>
    list
      .map((x, i) => [i + 3 * random(), x])
      .sort((a, b) => a[0] - b[0])
      .map(([, x]) => x);
  const some = (side) =>
    Object.fromEntries(
      lists[side].preferences.flatMap((list, a) => (random() < 0.25 ? [[a, jostle(list)]] : [])),
    );
  const several = range(scenarios).map(() => ({
    left: some('left'),
    right: some('right'),
    weight: weight(),
  }));
  return { kind: 'listed', entries: [...moves, ...several, { weight: 1 }] };
}

export function breakChance(errors, pairs) {
  const sum = (some) => some.reduce((total, [, weight]) => total + weight, 0);
  return sum(errors.filter(([lists]) => blocking(lists, pairs).length > 0)) / (sum(errors) || 1);
}

/** Every stable matching. Past brute force's reach they come from the rotations, which it has checked. */
export function candidates(market) {
  if (market.left.size * market.right.size <= 36) return stableMatchings(plain(market));
  return [...MatchingLattice.all(new Rotations(market))].map((matching) => matching.pairs());
}

export function minimal(items, ...measures) {
  return measures.reduce((kept, measure) => {
    const values = kept.map(measure);
    return kept.filter((_, i) => values[i] === Math.min(...values));
  }, items);
}

/** What each preference minimises, in order. */
export function measures(lists) {
  const left = (pairs) => pairs.map(([l, r]) => lists.left.preferences[l].indexOf(r));
  const right = (pairs) => pairs.map(([l, r]) => lists.right.preferences[r].indexOf(l));
  const sum =
    (...sides) =>
    (pairs) =>
      sides.flatMap((ranks) => ranks(pairs)).reduce((a, b) => a + b, 0);
  return {
    left: [sum(left)],
    right: [sum(right)],
    egalitarian: [sum(left, right), sum(left)],
    regret: [(pairs) => Math.max(0, ...left(pairs), ...right(pairs)), sum(left)],
  };
}

export function valueOf({ exact }) {
  const [numerator, denominator] = exact.split('/');
  return numerator / denominator;
}
