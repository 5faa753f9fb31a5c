import { expect, test } from 'vitest';
import { letterRows } from '@rsm/report';
import { openRound, runRound } from '@rsm/round';
import { seededRandom } from '@rsm/stable';
import { range, shuffled } from '../../stable/test/brute.js';
import { encode } from './files.js';
import { sweep } from '../../stable/test/sweep.js';

/** A small round with ties, one-sided entries and every rule at random. */
function someRound(seed, kind) {
  const random = seededRandom(seed);
  const some = (items, chance) => items.filter(() => random() < chance);
  const upTo = (most) => Math.floor(random() * (most + 1));
  const byName = (names, make) => Object.fromEntries(names.map((name, i) => [name, make(name, i)]));
  const listOf = (names, chance) =>
    shuffled(some(names, chance), random).reduce(
      (ties, name, i) =>
        i > 0 && random() < 0.4 ? ties.with(-1, [...ties.at(-1), name]) : [...ties, [name]],
      [],
    );
  const lefts = range(7).map((l) => `l${l}`);
  const rights = kind === 'roommates' ? lefts : range(4).map((r) => `r${r}`);
  const ownerOf = (name) => (kind === 'supervisors' ? `v${Number(name[1]) >> 1}` : name);
  const others = (names, own) => names.filter((name) => name !== own);
  const lists = {
    ...byName([...new Set(rights.map(ownerOf))], () => listOf(lefts, 0.85)),
    ...byName(lefts, (name) => listOf(others(rights, name), 0.6)),
  };
  const seats = {
    ...byName(rights, () => (random() < 0.1 ? 0 : 1 + upTo(2))),
    ...byName(lefts, () => (kind === 'two sides' && random() < 0.2 ? 2 : 1)),
    ...(kind === 'supervisors' && byName(['v0', 'v1'], () => 1 + upTo(2))),
  };
  const pick = (names, all) => byName(names, (name) => all[name]);
  const left = { preferences: pick(lefts, lists), capacities: pick(lefts, seats) };
  const right = {
    capacities: pick(rights, seats),
    minimums: byName(some(rights, 0.3), (name) => seats[name]),
  };
  const json = {
    roommates: { roommates: { preferences: left.preferences } },
    'two sides': { left, right: { ...right, preferences: pick(rights, lists) } },
    supervisors: {
      left,
      right,
      supervisors: byName(['v0', 'v1'], (name) => ({
        capacity: seats[name],
        preferences: lists[name],
        projects: rights.filter((project) => ownerOf(project) === name),
      })),
    },
  }[kind];
  const choiceOf = (a, b) =>
    1 + lists[ownerOf(a) in lists && a[0] === 'r' ? ownerOf(a) : a].findIndex((tie) => tie.includes(b));
  const pairs = shuffled(
    lefts.flatMap((l) => rights.map((r) => [l, r])),
    random,
  ).filter(([l, r]) => choiceOf(l, r) && choiceOf(r, l));
  const pin = pairs.slice(0, upTo(2));
  const rules = {
    pin,
    forbid: pairs.slice(2, 2 + upTo(3)),
    without: some([...new Set([...lefts, ...rights])], 0.12).filter((name) => !pin.flat().includes(name)),
    ties: kind !== 'roommates' && seed % 2 ? 'keep' : 'lottery',
    effort: 0.01,
    seed,
  };
  return { json, rules, lists, seats, lefts, rights, ownerOf, choiceOf };
}

/** Reason → whether it is true of an agent and a choice that it lacks, by the definitions. */
function truthsOf({ rules, seats, ownerOf, choiceOf }, { matching, closed = [] }) {
  const holds = (pairs, a, b) => pairs.some((pair) => pair.includes(a) && pair.includes(b));
  const partners = (a) =>
    matching.filter((pair) => pair.includes(a)).map((pair) => pair.find((x) => x !== a));
  const students = (v) => matching.filter(([, r]) => ownerOf(r) === v).map(([l]) => l);
  const isFull = (a) => partners(a).length >= seats[a];
  const isPinnedTo = (a) => rules.pin.some((pair) => pair.includes(a));
  const supervisorIsFull = (l, r) =>
    ownerOf(r) !== r && students(ownerOf(r)).length >= seats[ownerOf(r)] && !students(ownerOf(r)).includes(l);
  const inOrder = (a, b) => (a[0] === 'l' ? [a, b] : [b, a]);
  /** A pin holds the agent to one whom it likes less, or holds the choice's every seat, or one with someone no better. */
  const pinned = (a, b) => {
    const [l, r] = inOrder(a, b);
    const pinsOf = (x) => partners(x).filter((y) => holds(rules.pin, x, y));
    const above = rules.pin
      .filter(([, project]) => ownerOf(project) === ownerOf(r))
      .map(([student]) => student);
    const blocks = (ranker, held, room, asker) =>
      held.length > 0 &&
      (held.length === room || held.some((x) => choiceOf(ranker, x) >= choiceOf(ranker, asker)));
    return (
      (isFull(a) && pinsOf(a).some((x) => choiceOf(a, x) >= choiceOf(a, b))) ||
      (isFull(b) && blocks(b, pinsOf(b), seats[b], a)) ||
      (supervisorIsFull(l, r) && blocks(r, above, seats[ownerOf(r)], l))
    );
  };
  return {
    withdrawn: (_, b) => rules.without.includes(b),
    forbidden: (a, b) => holds(rules.forbid, a, b),
    'not-listed': (a, b) => choiceOf(b, a) === 0,
    closed: (_, b) => closed.includes(b),
    'no-seats': (_, b) => seats[b] === 0,
    full: (a, b) => isFull(b) && partners(b).every((x) => choiceOf(b, x) < choiceOf(b, a)),
    tie: (a, b) =>
      isFull(b) &&
      partners(b).every((x) => choiceOf(b, x) <= choiceOf(b, a)) &&
      partners(b).some((x) => choiceOf(b, x) === choiceOf(b, a) && !holds(rules.pin, b, x)) &&
      !(seats[a] === 1 && isPinnedTo(a)),
    supervisor(a, b) {
      const [l, r] = inOrder(a, b);
      return (
        !isFull(r) &&
        supervisorIsFull(l, r) &&
        students(ownerOf(r)).every((x) => choiceOf(r, x) <= choiceOf(r, l))
      );
    },
    pinned,
    partners,
    isFull,
    supervisorIsFull,
  };
}

const GONE = ['withdrawn', 'forbidden', 'not-listed', 'closed'];

test.each(['two sides', 'supervisors', 'roommates'])(
  'every reason is true under mixed rules: %s',
  async (kind) => {
    const seen = new Set();
    for (const seed of range(sweep(75, 150))) {
      const made = someRound(seed, kind);
      const { lists, rules, choiceOf } = made;
      let round;
      let outcome;
      try {
        round = await openRound({ market: ['m.json'], ...rules }, { 'm.json': encode(made.json) });
        outcome = await round.outcome({ brief: true, details: true });
      } catch (error) {
        // The pins may overfill someone, and a group may have no pairing.
        expect(error.message).toMatch(/is pinned to|also forbidden|no stable pairing/);
        continue;
      }
      const is = truthsOf(made, outcome);
      const where = (...words) => `seed ${seed}: ${words.join(' ')}`;

      for (const { name, reason } of outcome.unplaced) {
        const choices = lists[name].flat();
        const isGone = (choice) => GONE.some((one) => is[one](name, choice));
        const open = choices.filter((choice) => !isGone(choice));
        const isTrue = {
          'no-choices': () => choices.length === 0,
          unavailable: () => choices.length > 0 && open.length === 0,
          full: () => open.length > 0 && open.every(is.isFull),
        }[reason];
        const byChoices = () =>
          choices.length > 0 &&
          choices[GONE.includes(reason) ? 'every' : 'some']((choice) => is[reason](name, choice));
        expect((isTrue ?? byChoices)(), where(name, reason)).toBe(true);
        seen.add(reason);
      }

      for (const name of new Set(
        [...made.lefts, ...made.rights].filter((one) => !rules.without.includes(one)),
      )) {
        const { betterChoices } = await round.explain(name);
        for (const { name: choice, reason } of betterChoices) {
          expect(is[reason]?.(name, choice), where(name, choice, reason)).toBe(true);
          seen.add(reason);
        }
        if (name[0] === 'r') continue;
        const worst = is.isFull(name)
          ? Math.max(...is.partners(name).map((x) => choiceOf(name, x)))
          : Infinity;
        const better = lists[name]
          .flat()
          .filter((x) => choiceOf(name, x) < worst && !is.partners(name).includes(x));
        expect(
          betterChoices.map((choice) => choice.name),
          where(name),
        ).toEqual(expect.arrayContaining(better));

        const { missed } = outcome.details.people.find((person) => person.name === name);
        expect(missed.map((choice) => choice.name).sort(), where(name)).toEqual(better.sort());
        const inLetter = (choice) => {
          if (rules.without.includes(choice)) return 'unavailable';
          if (is.closed(name, choice)) return 'closed';
          if (is.isFull(choice)) return 'full';
          return is.supervisorIsFull(name, choice) ? 'supervisor' : 'unavailable';
        };
        for (const { name: choice, reason } of missed)
          expect(reason, where(name, choice)).toBe(inLetter(choice));
      }
    }
    const own = { supervisors: ['supervisor', 'closed'], 'two sides': ['closed', 'no-seats'], roommates: [] }[
      kind
    ];
    expect([...seen]).toEqual(
      expect.arrayContaining(['pinned', 'tie', 'full', 'withdrawn', 'forbidden', 'unavailable', ...own]),
    );
  },
);

test("a roommate's letter is the same whether or not a choice listed its reader", async () => {
  const letterWith = async (Ben, Di) => {
    const preferences = { Ana: ['Ben', 'Di'], Ben, Cy: ['Ben'], Di };
    const files = { 'g.json': encode({ roommates: { preferences } }) };
    return letterRows(await runRound({ market: ['g.json'] }, files, { details: true }))[1];
  };
  const letter = [
    'Ana',
    'Not placed',
    undefined,
    'You could not be placed: Ben and Di could not be offered.',
  ];
  expect([await letterWith(['Cy', 'Ana'], []), await letterWith(['Cy'], [])]).toEqual([letter, letter]);
});

test('one whom an empty list leaves out is not said to have listed nobody', async () => {
  const files = { 's.csv': encode('Student,Choice 1\nIda,Kelp\nOle,Kelp') };
  const { unplaced } = await runRound({ market: ['s.csv'], seats: 2, newLists: { Ida: [] } }, files);
  expect(unplaced).toEqual([{ name: 'Ida', reason: 'left-out' }]);
});
