import { generateMarket, seededRandom } from '@rsm/stable';
import { range, shuffled } from '../../stable/test/brute.js';

const byName = (prefix, values) => Object.fromEntries(values.map((value, i) => [prefix + i, value]));
const tiesIn = (list, tiers, prefix) =>
  [...new Set(tiers)].map((tier) =>
    [...list].filter((_, i) => tiers[i] === tier).map((other) => prefix + other),
  );
const listsOf = ({ preferences, tiers }, own, far) =>
  byName(
    own,
    preferences.map((list, i) => tiesIn(list, tiers[i], far)),
  );

/** Tied lists, and a third more seats than students, so that minimums close some. */
export function withMinimums(seed, size, minimum = 3, seats = 4) {
  const rightSize = Math.ceil((4 * size) / 3 / seats);
  const { left, right } = generateMarket({
    kind: 'short',
    size,
    rightSize,
    seats,
    listLength: 3,
    ties: 0.4,
    seed,
  });
  return {
    left: { preferences: listsOf(left, 'l', 'r') },
    right: {
      preferences: listsOf(right, 'r', 'l'),
      capacities: byName('r', [...right.capacities]),
      minimums: byName(
        'r',
        range(rightSize).map(() => minimum),
      ),
    },
  };
}

/** Each supervisor owns two projects, and ranks the students in a few ties. */
export function supervised(seed, size, minimum = 0, ties = 3) {
  const { left, right } = withMinimums(seed, size, minimum, 2);
  const [projects, random] = [Object.keys(right.capacities), seededRandom(seed)];
  const supervisors = range(Math.ceil(projects.length / 2)).map((v) => {
    const students = shuffled(Object.keys(left.preferences), random);
    const preferences = range(ties).map((tie) => students.filter((_, i) => i % ties === tie));
    return { capacity: 2 + (v % 2), projects: projects.slice(2 * v, 2 * v + 2), preferences };
  });
  return {
    left,
    right: { capacities: right.capacities, minimums: right.minimums },
    supervisors: byName('v', supervisors),
  };
}

export function groupOf(seed, size) {
  const random = seededRandom(seed);
  const lists = range(size).map((own) =>
    shuffled(range(size), random)
      .filter((other) => other !== own)
      .map((other) => `p${other}`),
  );
  return { roommates: { preferences: byName('p', lists) } };
}

/** The same market with every map's keys shuffled. */
export function inAnotherOrder(json, seed) {
  const random = seededRandom(seed);
  const isMap = (value) => typeof value === 'object' && !Array.isArray(value);
  return JSON.parse(
    JSON.stringify(json, (key, value) =>
      key && isMap(value) ? Object.fromEntries(shuffled(Object.entries(value), random)) : value,
    ),
  );
}
