// Supervisors straight from the definitions. Lists are arrays of groups, as in the tests of ties.
import { projectMarketFromIndices } from '@rsm/projects';
import { seededRandom } from '@rsm/stable';
import { range } from '../../stable/test/brute.js';
import { choiceOf } from '../../ties/test/brute.js';

/** Students and supervisors at odds, so that there are many stable matchings. `right` holds the supervisors' lists. */
export function someProjects(seed, [leftTies, rightTies] = [0, 0], size = 6) {
  const random = seededRandom(seed);
  const owner = range(size - 1).map((p) => Math.floor(p / 2));
  const staff = range(owner.at(-1) + 1);
  const value = range(size).map(() => staff.map(random));
  const grouped = (list, chance) =>
    list.reduce(
      (groups, x, i) =>
        i > 0 && random() < chance ? groups.with(-1, [...groups.at(-1), x]) : [...groups, [x]],
      [],
    );
  const by = (items, score) =>
    items
      .map((x) => [score(x) + 0.25 * random(), x])
      .sort((a, b) => a[0] - b[0])
      .map(([, x]) => x);
  const lists = range(size).map((s) =>
    by(
      range(owner.length).filter(() => random() < 0.8),
      (p) => value[s][owner[p]],
    ),
  );
  const odd = (usual) => (random() < 0.1 ? Math.floor(3 * random()) : usual);
  return {
    owner,
    seats: owner.map((_, p) => odd(p === owner.length - 1 || random() < 0.3 ? 2 : 1)),
    left: { groups: lists.map((list) => grouped(list, leftTies)), capacities: lists.map(() => 1) },
    right: {
      groups: staff.map((v) =>
        grouped(
          by(
            range(size).filter((s) => lists[s].some((p) => owner[p] === v)),
            (s) => -value[s][v],
          ),
          rightTies,
        ),
      ),
      capacities: staff.map(() => odd(2)),
    },
  };
}

export function marketOf({ left, right, seats, owner }) {
  const side = ({ groups, capacities }, prefix) => ({
    names: groups.map((_, i) => prefix + i),
    capacities,
    preferences: groups.map((list) => list.flat()),
    tiers: groups.map((list) => list.flatMap((group, i) => group.map(() => i))),
  });
  return projectMarketFromIndices({
    left: side(left, 's'),
    right: { names: seats.map((_, p) => `p${p}`), capacities: seats },
    supervisors: { ...side(right, 'v'), supervisorOf: owner },
  });
}

export const numbered = (matching) =>
  matching.pairs().map((pair) => pair.map((name) => Number(name.slice(1))));
export const named = (pairs) => pairs.map(([s, p]) => [`s${s}`, `p${p}`]);

export function blocking(lists, pairs) {
  const { left, right, owner, seats } = lists;
  return left.groups.flatMap((list, s) => {
    const own = pairs.find(([x]) => x === s)?.[1];
    const blocks = (p) => {
      const v = owner[p];
      if (own !== undefined && choiceOf(lists, 'left', s, p) >= choiceOf(lists, 'left', s, own)) return false;
      const [onProject, withSupervisor] = [
        pairs.filter(([, q]) => q === p),
        pairs.filter(([, q]) => owner[q] === v),
      ];
      const beats = (some) =>
        some.some(([x]) => choiceOf(lists, 'right', v, s) < choiceOf(lists, 'right', v, x));
      if (onProject.length >= seats[p]) return beats(onProject);
      return withSupervisor.length < right.capacities[v] || owner[own] === v || beats(withSupervisor);
    };
    return list
      .flat()
      .filter(blocks)
      .map((p) => [s, p]);
  });
}

export function allMatchings({ left, right, owner, seats }) {
  const hasRoom = (pairs, p) =>
    pairs.filter(([, q]) => q === p).length < seats[p] &&
    pairs.filter(([, q]) => owner[q] === owner[p]).length < right.capacities[owner[p]];
  return left.groups.reduce(
    (all, list, s) =>
      all.flatMap((pairs) => [
        pairs,
        ...list
          .flat()
          .filter((p) => hasRoom(pairs, p))
          .map((p) => [...pairs, [s, p]]),
      ]),
    [[]],
  );
}

export const stableMatchings = (lists) =>
  allMatchings(lists).filter((pairs) => blocking(lists, pairs).length === 0);

export function breakChance(outcomes, pairs) {
  const sum = (some) => some.reduce((total, { weight }) => total + weight, 0);
  return sum(outcomes.filter(({ lists }) => blocking(lists, pairs).length > 0)) / (sum(outcomes) || 1);
}
