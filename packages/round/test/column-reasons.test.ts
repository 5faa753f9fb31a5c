// Rules from columns, mixed at random with the other rules. Whatever is said of an outcome must be true by the definitions.
import { expect, test } from 'vitest';
import { letterRows, renderAppeal, rosterRows } from '@rsm/report';
import { openRound } from '@rsm/round';
import { seededRandom } from '@rsm/stable';
import { range, shuffled } from '../../stable/test/brute.js';
import { sweep } from '../../stable/test/sweep.js';
import { encode } from './files.js';

const PLACES = ['Kelp', 'Dunes', 'Reefs', 'Fjords'];

function someRound(seed, kind) {
  const random = seededRandom(seed);
  const upTo = (most) => Math.floor(random() * (most + 1));
  const hasCompany = kind === 'friends' || (kind === 'periods' && seed % 2 === 0);
  const people = range(9).map((l) => ({
    name: `pupil${l}`,
    year: 7 + upTo(2),
    mark: upTo(4),
    group: ['am', 'pm', ''][upTo(2)],
    list: shuffled(PLACES, random).slice(0, 2 + upTo(2)),
    friend: hasCompany && l < 4 && random() < 0.85 ? `pupil${l ^ 1}` : '',
    avoid: hasCompany && l > 5 ? `pupil${l - 2 - upTo(2)}` : '',
  }));
  const sections = PLACES.flatMap((place) =>
    (kind === 'friends' && seed % 2
      ? ['']
      : shuffled(['am', 'pm'], random).slice(0, random() < 0.7 ? 2 : 1)
    ).map((name) => ({
      place,
      name,
      title: name ? `${place} (${name})` : place,
      seats: 1 + upTo(kind === 'reserves' ? 0.9 : 2),
      years: ['', '', '7-8', '8; 9'][upTo(3)],
    })),
  );
  const table = (rows) => encode(rows.map((row) => row.join(',')).join('\n'));
  const files = {
    'a.csv': table([
      ['Pupil', 'Year', 'Mark', 'Group', 'With', 'Avoid', ...range(4).map((at) => `Choice ${at + 1}`)],
      ...people.map(({ name, year, mark, group, friend, avoid, list }) => [
        name,
        year,
        mark,
        group,
        friend,
        avoid,
        ...list,
      ]),
    ]),
    'b.csv': table([
      ['Workshop', 'Period', 'Seats', 'Years'],
      ...sections.map(({ place, name, seats, years }) => [place, name, seats, years]),
    ]),
  };
  const rules = {
    column: ['Period=section', 'With=friend', 'Avoid=apart'],
    allow: ['Year in Years'],
    priority: ['Group = section', 'Mark'],
    ...(kind === 'reserves' && { sections: 'ordered' }),
    ...(kind === 'periods' && { leftSeats: 2, limit: ['Period at most 1'] }),
    ...(seed % 3 === 0 && { unlisted: 'last' }),
    ...(seed % 5 === 0 && { without: [PLACES[upTo(3)]] }),
    forbid: range(upTo(2)).map(() => [`pupil${upTo(8)}`, PLACES[upTo(3)]]),
    ties: seed % 4 < 2 ? 'keep' : 'lottery',
    effort: 0.02,
    seed,
  };
  return { people, sections, files, rules };
}

/** The definitions, for one outcome. */
function truthsOf({ people, sections, rules }, outcome) {
  const sectionOf = (title) => sections.find((own) => own.title === title);
  const pairs = outcome.matching.map(([name, place], at) => ({
    person: people.find((own) => own.name === name),
    section: sections.find((own) => own.place === place && own.name === (outcome.sections[at] ?? '')),
  }));
  const heldBy = (person) => pairs.filter((pair) => pair.person === person).map(({ section }) => section);
  const holders = (section) => pairs.filter((pair) => pair.section === section).map(({ person }) => person);
  const choiceOf = (person, { place }) => 1 + person.list.indexOf(place) || Infinity;
  const standing = (person, section) =>
    (choiceOf(person, section) < Infinity ? 100 : 0) +
    10 * (section.name !== '' && person.group === section.name) +
    person.mark;
  const isFull = (section) => holders(section).length >= section.seats;
  return {
    ...{ sectionOf, pairs, heldBy, holders, choiceOf, standing, isFull },
    isAllowed: ({ year }, { years }) => ({ '': true, '7-8': year <= 8, '8; 9': year >= 8 })[years],
    isForbidden: ({ name }, { place }) => rules.forbid.some((pair) => pair[0] === name && pair[1] === place),
    isGone: ({ place }) => rules.without?.includes(place) ?? false,
    areApart: (a, b) => a.avoid === b.name || b.avoid === a.name,
    /** The places that someone likes better than the worst that they have, and lacks. */
    wantedBy(person) {
      const held = heldBy(person);
      const worst =
        held.length < (rules.leftSeats ?? 1)
          ? Infinity
          : Math.max(...held.map((own) => choiceOf(person, own)));
      return person.list.filter((place, at) => at + 1 < worst && !held.some((own) => own.place === place));
    },
  };
}

function expectRulesMet({ people, sections, rules }, outcome, is, where) {
  for (const { person, section } of is.pairs)
    expect(
      is.isAllowed(person, section) && !is.isForbidden(person, section) && !is.isGone(section),
      where,
    ).toBe(true);
  for (const section of sections) {
    const here = is.holders(section);
    expect(here.length, where).toBeLessThanOrEqual(section.seats);
    expect(
      here.some((a) => here.some((b) => is.areApart(a, b))),
      where,
    ).toBe(false);
  }
  const parted = outcome.friends?.parted.flat() ?? [];
  for (const person of people) {
    const held = is.heldBy(person);
    expect(new Set(held.map(({ place }) => place)).size, where).toBe(held.length);
    if (rules.limit) expect(new Set(held.map(({ name }) => name)).size, where).toBe(held.length);
    const friend = people.find((other) => other.name === person.friend && other.friend === person.name);
    if (friend && !parted.includes(person.name))
      expect(new Set(is.heldBy(friend)), where).toEqual(new Set(held));
  }
  for (const { name, values } of outcome.cutoffs) {
    const section = is.sectionOf(name);
    const lowest = Math.min(...is.holders(section).map((person) => is.standing(person, section)));
    expect([is.isFull(section), 100 + 10 * values[0].value + values[1].value], where).toEqual([true, lowest]);
  }
}

/** Whether the reason for one better choice is true. It gives the reason's name. */
function checkedReason(refusal, person, party, is) {
  const section = is.sectionOf(refusal.name);
  const [here, own] = [is.holders(section), is.standing(person, section)];
  const reason = refusal.reason === 'rule' ? `rule ${refusal.rule.reason}` : refusal.reason;
  const isTrue = {
    withdrawn: () => is.isGone(section),
    forbidden: () => is.isForbidden(person, section),
    full: () => is.isFull(section) && here.every((other) => is.standing(other, section) > own),
    tie: () => is.isFull(section) && Math.min(...here.map((other) => is.standing(other, section))) === own,
    'rule formula': () =>
      !is.isAllowed(person, section) && refusal.rule.values[0].value === String(person.year),
    'rule apart': () => here.some((other) => party.some((member) => is.areApart(member, other))),
    'rule full': () => section.seats - here.length < party.length,
    'rule limit': () =>
      refusal.rule.limit.column === 'Period' && is.heldBy(person).some(({ name }) => name === section.name),
    'rule not-shared': () => party.length > 1,
    'rule not-preferred': () => party.length > 1 || is.heldBy(person).length > 0,
  }[reason];
  return isTrue?.() ? reason : `false: ${reason} of ${person.name} at ${refusal.name}`;
}

function isTrueInLetter({ name, reason }, person, party, { sections }, is) {
  const meant = sections.filter(({ title, place }) => title === name || place === name);
  const isTrue = {
    full: is.isFull,
    rule: (section) => !is.isAllowed(person, section),
    'no-room': (section) => section.seats - is.holders(section).length < party.length,
    'own-limit': (section) => is.heldBy(person).some((held) => held.name === section.name),
    party: () => party.length > 1,
    unavailable: (section) => is.isGone(section) || is.isAllowed(person, section),
  }[reason];
  return meant.length > 0 && meant.every(isTrue);
}

test.each([
  ['reserves', ['full', 'tie', 'rule formula', 'withdrawn', 'forbidden']],
  ['friends', ['rule apart', 'rule full', 'rule not-shared', 'rule formula']],
  ['periods', ['rule limit', 'rule formula', 'full']],
])('every reason is true with formulas and sections: %s', async (kind, expected) => {
  const seen = new Set();
  for (const seed of range(sweep(40, 200))) {
    const made = someRound(seed, kind);
    const round = await openRound({ market: ['a.csv', 'b.csv'], ...made.rules }, made.files);
    const outcome = await round.outcome({ brief: true, details: true });
    const [is, where] = [truthsOf(made, outcome), `seed ${seed}`];
    expectRulesMet(made, outcome, is, where);
    const told = [outcome, letterRows(outcome), rosterRows(outcome)];

    for (const person of made.people) {
      const explained = await round.explain(person.name);
      const party = made.people.filter(({ name }) =>
        (explained.party?.members ?? [person.name]).includes(name),
      );
      const wanted = is.wantedBy(person);
      const hasComplaint = outcome.complainers?.includes(person.name);
      for (const refusal of explained.betterChoices.filter(
        ({ reason }) => reason !== 'blocking' || !hasComplaint,
      )) {
        seen.add(checkedReason(refusal, person, party, is));
        expect(
          [...seen].filter((reason) => reason.startsWith('false')),
          where,
        ).toEqual([]);
      }
      const placesIn = (choices) => [...new Set(choices.map(({ name }) => name.split(' ')[0]))].sort();
      expect(placesIn(explained.betterChoices), where).toEqual(wanted.toSorted());

      const { missed } = outcome.details.people.find(({ name }) => name === person.name);
      expect(placesIn(missed), where).toEqual(wanted.toSorted());
      for (const one of missed)
        expect(isTrueInLetter(one, person, party, made, is), `${where}: ${JSON.stringify(one)}`).toBe(true);
      for (const { name, names } of outcome.details.waiting.filter((own) => own.names.includes(person.name)))
        expect(
          wanted.includes(is.sectionOf(name).place) && is.isAllowed(person, is.sectionOf(name)),
          `${where}: ${names}`,
        ).toBe(true);

      const appeal = renderAppeal(explained).split('<body>')[1];
      expect(appeal.replaceAll(person.name, ''), where).not.toMatch(/pupil\d|Avoid|apart from/);
      told.push(explained, appeal);
    }
    for (const { name } of outcome.unplaced.filter(({ reason }) => reason === 'rule')) {
      const person = made.people.find((own) => own.name === name);
      expect(
        made.sections.some((section) => person.list.includes(section.place) && is.isAllowed(person, section)),
        where,
      ).toBe(false);
    }
    expect(JSON.stringify(told), where).not.toMatch(/people kept apart|sections of one place/);
    expect(JSON.stringify(letterRows(outcome)), where).not.toMatch(/apart|Avoid|team/);
  }
  expect([...seen]).toEqual(expect.arrayContaining(expected));
});
