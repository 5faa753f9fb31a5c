import { describe, expect, test } from 'vitest';
import { openRound, runRound } from '@rsm/round';
import { seededRandom } from '@rsm/stable';
import * as projects from '../../projects/test/brute.js';
import { keyOf, range, shuffled } from '../../stable/test/brute.js';
import {
  allMatchings,
  choiceOf,
  compare,
  isStable,
  landed,
  stableMatchings,
  tiedLists,
  withList,
} from '../../ties/test/brute.js';
import { sweep } from '../../stable/test/sweep.js';

const bytes = (value) => new TextEncoder().encode(typeof value === 'string' ? value : JSON.stringify(value));
const named = (pairs) => pairs.map(([l, r]) => [`l${l}`, `r${r}`]);
const numbered = (pairs) => pairs.map((pair) => pair.map((name) => Number(name.slice(1))));
const has = (pairs, pair) => pairs.map(String).includes(String(pair));
const byName = (prefix, values) => Object.fromEntries(values.map((value, i) => [prefix + i, value]));
const listsOf = (groups, own, far) =>
  byName(
    own,
    groups.map((list) => list.map((group) => group.map((x) => far + x))),
  );

function jsonOf(lists, minimums = undefined) {
  const left = {
    preferences: listsOf(lists.left.groups, 'l', 'r'),
    capacities: byName('l', lists.left.capacities),
  };
  if (!lists.owner)
    return {
      left,
      right: {
        preferences: listsOf(lists.right.groups, 'r', 'l'),
        capacities: byName('r', lists.right.capacities),
        minimums,
      },
    };
  const staff = Object.values(listsOf(lists.right.groups, 'v', 'l')).map((preferences, v) => ({
    capacity: lists.right.capacities[v],
    projects: lists.owner.flatMap((owner, p) => (owner === v ? `r${p}` : [])),
    preferences,
  }));
  return { left, right: { capacities: byName('r', lists.seats) }, supervisors: byName('v', staff) };
}

/** The lists without some pairs, and with a seat taken for each pin. Emptied groups stay, so that choices count as given. */
function edited(lists, isDropped, pins) {
  const less = (counts, of) => counts.map((count, a) => count - pins.filter((pair) => of(pair) === a).length);
  const left = {
    groups: lists.left.groups.map((list, l) => list.map((group) => group.filter((r) => !isDropped(l, r)))),
    capacities: less(lists.left.capacities, ([l]) => l),
  };
  if (!lists.owner)
    return { left, right: { ...lists.right, capacities: less(lists.right.capacities, ([, r]) => r) } };
  return {
    ...lists,
    left,
    seats: less(lists.seats, ([, r]) => r),
    right: { ...lists.right, capacities: less(lists.right.capacities, ([, r]) => lists.owner[r]) },
  };
}

const KINDS = {
  strict: [(seed) => tiedLists('many-to-one', seed, 0.8, [0, 0]), 'lottery'],
  'ties kept': [(seed) => tiedLists('many-to-one', seed), 'keep'],
  supervisors: [(seed) => projects.someProjects(seed), 'lottery'],
  'supervisors, ties kept': [(seed) => projects.someProjects(seed, [0.3, 0.4], 5), 'keep'],
};
const RULES = ['without', 'forbid', 'pin', 'near'];

describe.each(Object.entries(KINDS))('%s', (_, [make, ties]) => {
  test.each(RULES.flatMap((rule, i) => RULES.slice(i).map((other) => [rule, other])))(
    '%s with %s',
    async (...rules) => {
      for (const seed of range(8)) {
        const [lists, random] = [make(seed), seededRandom(seed)];
        const brute = lists.owner ? projects : { allMatchings, stableMatchings };
        const [some, other, earlier] = shuffled(brute.allMatchings(lists), random);
        const pins = rules.includes('pin') ? some.slice(0, 2) : [];
        const gone = rules.includes('without')
          ? range(lists.left.groups.length).find((l) => !pins.some(([x]) => x === l))
          : -1;
        const refused = rules.includes('forbid') ? other.filter((pair) => !has(pins, pair)) : [];
        const near = rules.includes('near') ? earlier : undefined;
        const round = {
          market: ['m.json'],
          ties,
          errors: 'none',
          pin: named(pins),
          forbid: named(refused),
          without: gone < 0 ? [] : [`l${gone}`],
          near: near && named(near),
        };
        const outcome = await runRound(round, { 'm.json': bytes(jsonOf(lists)) }, { brief: true });

        const isDropped = (l, r) => l === gone || has(refused, [l, r]);
        const rest = edited(
          lists,
          (l, r) => isDropped(l, r) || has(pins, [l, r]) || (lists.owner && pins.some(([x]) => x === l)),
          pins,
        );
        const all = brute.stableMatchings(rest).map((pairs) => [...pins, ...pairs]);
        const score = (pairs) => [
          (near ?? []).filter((pair) => pair[0] !== gone && !has(pairs, pair)).length,
          -pairs.length,
          pairs.reduce((sum, [l, r]) => sum + choiceOf(lists, 'left', l, r), 0),
        ];
        const pairs = numbered(outcome.matching);
        expect(all.map(keyOf)).toContain(keyOf(pairs));
        expect(score(pairs)).toEqual(all.map(score).sort(compare)[0]);
        expect(outcome.moved).toBe(near && score(pairs)[0]);
        expect(outcome.pairChoices.map(([choice]) => choice)).toEqual(
          pairs.map(([l, r]) => choiceOf(lists, 'left', l, r)),
        );
        const whole = edited(lists, isDropped, []);
        const isContent = lists.owner ? projects.blocking(whole, pairs).length === 0 : isStable(whole, pairs);
        expect(!outcome.complaints?.length).toBe(isContent);
      }
    },
  );
});

test('minimums close the emptiest until none holds too few, with or without a withdrawal', async () => {
  let closures = 0;
  for (const seed of range(sweep(20, 60))) {
    const lists = tiedLists('many-to-one', seed, 0.8, [0, 0]);
    lists.left.capacities.fill(1);
    lists.right.capacities = [3, 4, 3];
    const [minimums, gone, closed] = [[2, 3, 3], seed % 2 ? 0 : -1, []];
    const rest = edited(lists, (l) => l === gone, []);
    for (;;) {
      const [pairs] = stableMatchings(rest);
      const share = (r) => pairs.filter(([, x]) => x === r).length / minimums[r];
      const [emptiest] = range(3)
        .filter((r) => !closed.includes(`r${r}`) && share(r) < 1)
        .sort((a, b) => share(a) - share(b));
      if (emptiest === undefined) break;
      closed.push(`r${emptiest}`);
      rest.right.capacities[emptiest] = 0;
    }
    const outcome = await runRound(
      { market: ['m.json'], without: gone < 0 ? [] : ['l0'] },
      { 'm.json': bytes(jsonOf(lists, byName('r', minimums))) },
    );
    const pairs = numbered(outcome.matching);
    expect([outcome.closed, isStable(rest, pairs)]).toEqual([closed, true]);
    for (const { name, wanting } of outcome.closures) {
      const rank = (l, r) => choiceOf(rest, 'left', l, r) || Infinity;
      expect(wanting).toBe(
        range(lists.left.groups.length).filter(
          (l) => rank(l, Number(name[1])) < rank(l, pairs.find(([x]) => x === l)?.[1]),
        ).length,
      );
    }
    closures += closed.length;
  }
  expect(closures).toBeGreaterThan(sweep(13, 40));
});

test('a check says how many would have to move if an entry were wrong', async () => {
  let entries = 0;
  for (const seed of range(sweep(8, 25))) {
    const lists = tiedLists('one-to-one', seed, 0.8, [0, 0]);
    lists.left.capacities.fill(1);
    const [pairs] = stableMatchings(lists);
    const round = await openRound(
      { market: ['m.json'], errors: 'upward' },
      { 'm.json': bytes(jsonOf(lists)), 'x.json': bytes(named(pairs)) },
    );
    for (const { side, agent, suitor, partner, wouldMove } of (await round.check('x.json')).entriesToCheck) {
      const [a, x, y] = [agent, suitor, partner].map((name) => Number(name.slice(1)));
      const all = stableMatchings(withList(lists, side, a, landed(lists[side].groups[a], x, y, true)));
      const lost = (after) => pairs.filter((pair) => !has(after, pair));
      const nearest = all.filter((after) => all.every((other) => lost(after).length <= lost(other).length));
      expect(
        nearest.map(
          (after) =>
            new Set([...lost(after), ...after.filter((pair) => !has(pairs, pair))].map(([l]) => l)).size,
        ),
      ).toContain(wouldMove);
      entries++;
    }
  }
  expect(entries).toBeGreaterThan(sweep(13, 40));
});

const SMALL = {
  'm.json': bytes({
    left: { preferences: { Ana: ['Optics', 'Maths'], Ben: ['Optics'] } },
    right: { preferences: { Optics: ['Ana', 'Ben'], Maths: ['Ana'] } },
  }),
};
const small = (rules) => openRound({ market: ['m.json'], ...rules }, SMALL);

test('explanations name the rule in the way', async () => {
  const why = async (rules) => (await (await small(rules)).explain('Ana')).betterChoices[0].reason;
  expect(await why({ pin: [['Ben', 'Optics']] })).toBe('pinned');
  expect(await why({ forbid: [['ana', 'optics']] })).toBe('forbidden');
});

test('a pair that is not acceptable can be pinned, and lists and capacities can be changed', async () => {
  const matching = async (rules) => (await (await small(rules)).outcome()).matching.join(' ');
  expect(await matching({ pin: [['Ben', 'Maths']] })).toBe('Ana,Optics Ben,Maths');
  expect(await matching({ newCapacities: { Optics: 2 } })).toBe('Ana,Optics Ben,Optics');
  expect(await matching({ newLists: { Ana: ['Maths'] } })).toBe('Ana,Maths Ben,Optics');
});

test.each([
  [{ without: ['Anna'] }, /without: "Anna" is not a name.*Did you mean "Ana"/],
  [
    {
      pin: [
        ['Ana', 'Optics'],
        ['Ben', 'Optics'],
      ],
    },
    /"Optics" has room for 1, and is pinned to 2/,
  ],
  [
    {
      pin: [
        ['Ana', 'Optics'],
        ['Ana', 'Maths'],
      ],
    },
    /"Ana" has room for 1/,
  ],
  [{ pin: [['Ana', 'Optics']], forbid: [['Ana', 'Optics']] }, /pinned, but are also forbidden/],
  [{ pin: [['Ana', 'Optics']], without: ['Optics'] }, /"Optics" has withdrawn/],
])('refuses %j', (rules, message) => expect(small(rules)).rejects.toThrow(message));

test.each([
  [[], 'Ana,Optics Ben,Maths'],
  [['Mark=priority-high'], 'Ana,Maths Ben,Optics'],
  [['Mark=priority-low'], 'Ana,Optics Ben,Maths'],
])('a choice that a new list adds takes the applicant, in the order of %j', async (column, expected) => {
  const files = { 's.csv': bytes('Student,Mark,Choice 1,Choice 2\nAna,71,Optics,Maths\nBen,88,Maths,') };
  const round = {
    market: ['s.csv'],
    seats: 1,
    ties: 'listed',
    column,
    newLists: { Ben: ['Optics', 'Maths'] },
  };
  const { matching, warnings } = await runRound(round, files);
  expect([matching.join(' '), warnings]).toEqual([expected, []]);
});

test('a pinned person is told of no choice that they never made, and of no full place that has room', async () => {
  const pinned = await small({ pin: [['Ben', 'Maths']], without: ['Ana'] });
  const { people } = (await pinned.outcome({ details: true })).details;
  expect(people).toMatchObject([
    { partners: [{ name: 'Maths', unlisted: true }], missed: [{ name: 'Optics', reason: 'unavailable' }] },
  ]);
});
