import { seededRandom } from '@rsm/matching';
import type { ConstrainedJson } from '@rsm/matching/constrained';

const named = (prefix: string, count: number) => Array.from({ length: count }, (_, i) => `${prefix}${i}`);
const each = <T>(names: readonly string[], value: (name: string) => T) =>
  Object.fromEntries(names.map((name) => [name, value(name)]));

/** Gives lists of distinct places, of which the first are up to three times as popular as the last. */
function listsOver(places: readonly string[], length: number, random: () => number): () => string[] {
  return () => {
    const list = new Set<string>();
    while (list.size < length) list.add(places[Math.floor(places.length * random() ** 1.3)]);
    return [...list];
  };
}

/** Each place ranks those who list it, by a common mark and its own taste. */
function rankings(places: readonly string[], lists: Record<string, string[]>, random: () => number) {
  const scores = each(places, (): [string, number][] => []);
  for (const [name, list] of Object.entries(lists)) {
    const mark = random();
    for (const place of list) scores[place].push([name, mark + random()]);
  }
  return each(places, (place) => scores[place].sort((a, b) => a[1] - b[1]).map(([name]) => name));
}

/** One side ranks. A third of the students are in teams, each project needs four and a coder, and takes three of a degree. */
export function withTeams(size: number) {
  const random = seededRandom(1);
  const [students, places] = [named('s', size), named('p', Math.round(size * 0.21))];
  const preferences = each(students, listsOver(places, 6, random));
  const teams: Record<string, string[]> = {};
  for (let next = 0; next < size / 3;) {
    const members = (teams[`t${next}`] = students.slice(next, (next += random() < 0.5 ? 2 : 3)));
    for (const member of members) preferences[member] = preferences[members[0]];
  }
  const attributes = {
    Skill: each(students, () => (random() < 0.3 ? 'coding' : 'other')),
    Degree: each(students, () => `d${Math.floor(4 * random())}`),
  };
  return {
    left: { preferences, teams, attributes },
    right: {
      preferences: each(places, () => []),
      capacities: each(places, () => (random() < 0.5 ? 6 : 7)),
      minimums: each(places, () => 4),
    },
    limits: [
      { side: 'right', column: 'Skill', value: 'coding', least: 1 },
      { side: 'right', column: 'Degree', most: 3 },
    ],
  } satisfies ConstrainedJson;
}

/** As many seats as people. Each couple lists the best of its members' pairs of places. */
export function withCouples(size: number, coupleCount: number, seats: number, length: number, seed = 1) {
  const random = seededRandom(seed);
  const [people, places] = [named('s', size), named('p', Math.ceil(size / seats))];
  const lists = each(people, listsOver(places, length, random));
  const couples = each(named('', coupleCount), (i) => {
    const members = people.slice(2 * +i, 2 * +i + 2) as [string, string];
    const pairs = lists[members[0]].flatMap((a, x) =>
      lists[members[1]].map((b, y) => ({ pair: [a, b] as const, sum: x + y + random() })),
    );
    const preferences = pairs
      .sort((a, b) => a.sum - b.sum)
      .slice(0, 3 * length)
      .map(({ pair }) => pair);
    members.forEach((member, at) => (lists[member] = [...new Set(preferences.map((pair) => pair[at]))]));
    return { members, preferences };
  });
  return {
    left: {
      preferences: each(people.slice(2 * coupleCount), (name) => lists[name]),
      couples,
      attributes: { Degree: each(people, () => `d${Math.floor(4 * random())}`) },
    },
    right: { preferences: rankings(places, lists, random), capacities: each(places, () => seats) },
  } satisfies ConstrainedJson;
}
