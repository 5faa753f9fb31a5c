// What a published round promises, through sequences of late changes to weeks of a realistic size and shape.
import { ruleSentences } from '@rsm/report/internal';
import { openRound, readRound, takeBack, withChanges, writeRound } from '@rsm/round';
import { seededRandom } from '@rsm/stable';
import { describe, expect, test } from 'vitest';
import { range, shuffled } from '../../stable/test/brute.js';
import { sweep } from '../../stable/test/sweep.js';
import { projectWeek } from './weeks.js';

const encoded = (text) => new TextEncoder().encode(text);
const decoded = (bytes) => new TextDecoder().decode(bytes);
const BRIEF = { brief: true, top: 0 };

/** Through its file, as between two commands. */
const saved = async (open) => readRound({ name: 'round.yaml', bytes: await writeRound(await open.toSave()) });

/** The week with a supervisor for each two workshops, who has fewer seats than they do. */
function supervised(week) {
  const rows = week.places.map(({ name, seats }, i) => `${name},${seats},V${i >> 1}`);
  const staff = range(7).map((v) => `V${v},${week.places[2 * v].seats + week.places[2 * v + 1].seats - 2}`);
  const files = {
    ...week.files,
    'workshops.csv': encoded(['Workshop,Capacity,Supervisor', ...rows].join('\n')),
    'staff.csv': encoded(['Supervisor,Capacity', ...staff].join('\n')),
  };
  return { ...week, files, round: { ...week.round, supervisors: 'staff.csv' } };
}

const SINGLES = { paired: 0, minimums: false };
const BY_YEAR = { column: ['Team=skip', 'Year=priority-high'] };
const KINDS = [
  ['a lottery', (seed) => projectWeek(seed, SINGLES), {}],
  [
    'priorities, minimums and last resorts',
    (seed) => projectWeek(seed, { paired: 0 }),
    { ...BY_YEAR, unlisted: 'last' },
  ],
  ['kept ties', (seed) => projectWeek(seed, SINGLES), { ties: 'keep', effort: 0.02, prove: false }],
  ['supervisors', (seed) => supervised(projectWeek(seed, SINGLES)), {}],
  ['pairs, minimums and last resorts', projectWeek, { unlisted: 'last', effort: 0.02 }],
  ['pairs and a limit', projectWeek, { column: ['Team=team'], limit: ['Year at most 6'], effort: 0.02 }],
];

/** Two withdrawals, a latecomer, more seats, a cancelled workshop and another latecomer, in a seeded order. */
function someChanges({ places }, { matching }, seed) {
  const random = seededRandom(seed);
  const leavers = shuffled(
    matching.filter(([, place]) => place === 'W1' || place === 'W2'),
    random,
  ).slice(0, 2);
  return shuffled(
    [
      ...leavers.map(([name]) => ({ without: [name] })),
      { add: ['late1.csv'] },
      { add: ['late2.csv'] },
      { newCapacities: { W3: places[2].seats + 2 } },
      { without: ['W5'] },
    ],
    random,
  );
}

/** Publishes a week, and makes its changes one by one, saving after each. */
async function* stepsOf(week, options, seed) {
  const { files, people, latecomers } = week;
  let round = await (await openRound({ ...week.round, ...options }, files)).publish();
  let before = await (await openRound(round, files)).outcome(BRIEF);
  const published = before;
  const rank = (name, place) => {
    const { choices } = [...people, ...latecomers].find((one) => one.name === name);
    return choices.includes(place) ? choices.indexOf(place) : place ? 98 : 99;
  };
  for (const change of someChanges(week, before, seed)) {
    const open = await openRound(withChanges(round, [change]), files);
    const after = await open.outcome(BRIEF);
    round = await saved(open);
    const now = new Map(after.matching);
    const bystanders = before.matching.filter((pair) => !pair.some((name) => change.without?.includes(name)));
    const moved = bystanders.filter(([name, place]) => now.get(name) !== place);
    const lost = moved.filter(([name, place]) => rank(name, now.get(name)) >= rank(name, place));
    yield {
      round,
      change,
      published,
      after,
      moved,
      lost,
      rank,
      context: `seed ${seed}, ${JSON.stringify(change)}`,
    };
    before = after;
  }
}

describe.each(KINDS)('a published week with %s', (kind, weekOf, options) => {
  test.each(['rematch', 'improve', 'freeze'])('keeps the promises of %s', async (late) => {
    let moves = 0;
    for (let seed = 0; seed < sweep(1, 6); seed++) {
      const week = weekOf(seed);
      for await (const { round, published, after, moved, lost, rank, context } of stepsOf(
        week,
        { ...options, late },
        seed,
      )) {
        moves += moved.length;
        const warned = after.messages
          .filter(({ kind: one }) => one !== 'one-sided')
          .map(({ kind: one, values }) => [one, values?.toSorted()]);
        const losers = lost.map(([name]) => name).sort();
        expect(warned, context).toEqual(
          late === 'rematch' && lost.length > 0 ? [['bystanders', losers]] : [],
        );
        if (late === 'improve') expect(lost, context).toEqual([]);
        if (late === 'freeze') expect(moved, context).toEqual([]);

        expect(after.closed ?? [], context).toEqual((published.closed ?? []).filter((name) => name !== 'W5'));
        const short = after.fill.filter(
          ({ name, filled }) =>
            !after.closed?.includes(name) && filled < week.places.find((one) => one.name === name).minimum,
        );
        expect(
          (after.shortfalls ?? []).map(({ agent }) => agent),
          context,
        ).toEqual(short.map(({ name }) => name));

        // Where only seats stand in the way, whoever wants a free one is named, or has it.
        const placeOf = new Map(after.matching);
        const singles = week.people.filter(
          ({ name, team }) => !team && (placeOf.has(name) || after.unmatched.left.includes(name)),
        );
        const wanting = after.fill
          .filter(({ seats, filled }) => filled < seats)
          .flatMap(({ name: place }) =>
            singles
              .filter(({ name }) => rank(name, place) < Math.min(98, rank(name, placeOf.get(name))))
              .map(({ name }) => [name, place]),
          )
          .filter(([, place]) => !after.closed?.includes(place));
        if (!/limit|supervisors/.test(kind))
          if (late === 'freeze')
            expect(after.complaints ?? [], context).toEqual(expect.arrayContaining(wanting));
          else expect(wanting, context).toEqual([]);

        const again = await (await openRound({ ...round, timeLimit: 0 }, week.files)).outcome(BRIEF);
        expect([again.matching, again.warnings], context).toEqual([after.matching, published.warnings]);
        expect(ruleSentences(again).join(), context).not.toMatch(/undefined|NaN/);
      }
    }
    if (late !== 'freeze') expect(moves).toBeGreaterThan(0);
  });

  test('gives the same whether changes are saved one by one or made at once, and is as published when all are taken back', async () => {
    const week = weekOf(7);
    let last;
    for await (const step of stepsOf(week, { ...options, late: 'improve' }, 7)) last = step;
    const matchingOf = async (round) => (await (await openRound(round, week.files)).outcome(BRIEF)).matching;
    const emptied = range(6).reduce((round) => takeBack(round, 1), last.round);
    expect(await matchingOf(emptied)).toEqual(last.published.matching);
    expect(await matchingOf(withChanges(emptied, someChanges(week, last.published, 7)))).toEqual(
      last.after.matching,
    );
  });

  test('loses no place to a latecomer by lottery', async () => {
    const week = weekOf(3);
    const published = await (
      await openRound(
        { ...week.round, ...options, column: week.round.column.with(1, 'Year=attribute') },
        week.files,
      )
    ).publish();
    const changed = withChanges(
      published,
      range(3).map((i) => ({ add: [`late${i + 1}.csv`] })),
    );
    const { sincePublication } = await (await openRound(changed, week.files)).outcome(BRIEF);
    // One who asked for a place still comes before one who is there as a last resort.
    const losers = sincePublication.changes.filter(({ from }) => from?.length && !from[0].unlisted);
    expect([losers, sincePublication.joined]).toEqual([[], 3]);
  });
});

describe('a small published round', () => {
  const PUPILS =
    'Pupil,Mark,Choice 1,Choice 2\nIda,80,Klep,Dunes\nOle,70,Klep,Dunes\nUna,60,Dunes,Klep\nVic,50,Dunes,Reefs';
  const CLUBS = 'Club,Capacity,Minimum\nKlep,2,2\nDunes,2,1\nReefs,2,2';
  const ROUND = { market: ['a.csv', 'b.csv'], unranked: 'last', column: ['Mark=priority-high'] };
  const filesWith = (texts = {}) =>
    Object.fromEntries(
      Object.entries({ 'a.csv': PUPILS, 'b.csv': CLUBS, ...texts }).map(([name, text]) => [
        name,
        encoded(text),
      ]),
    );
  const publish = async (options = {}, texts = {}) =>
    (await openRound({ ...ROUND, ...options }, filesWith(texts))).publish();
  const outcomeOf = async (round, texts = {}) => (await openRound(round, filesWith(texts))).outcome(BRIEF);
  const placesIn = ({ matching }) => matching.map((pair) => pair.join(':')).join(' ');
  const EVERY_RULE = ['rematch', 'improve', 'freeze'].flatMap((late) =>
    ['close', 'choose'].map((minimums) => ({ late, minimums })),
  );

  test.each(EVERY_RULE)(
    'keeps a running place open, and a closed one closed until a change opens it: %j',
    async (options) => {
      const published = await publish(options);
      expect(published.editions[0].closed).toEqual(['Reefs']);
      const short = await outcomeOf(withChanges(published, [{ without: ['Ida'] }]));
      expect(short).toMatchObject({
        shortfall: 1,
        shortfalls: [{ agent: 'Klep', held: 1, least: 2 }],
        closed: ['Reefs'],
      });
      const late = { 'late.csv': 'Name,Mark,Choice 1\nWim,1,Reefs\nXia,1,Reefs' };
      const changed = withChanges(published, [{ add: ['late.csv'] }]);
      expect((await outcomeOf(changed, late)).unplaced).toEqual(
        ['Wim', 'Xia'].map((name) => ({ name, reason: 'closed' })),
      );
      expect(
        placesIn(await outcomeOf(withChanges(changed, [{ newCapacities: { Reefs: 2 } }]), late)),
      ).toContain('Wim:Reefs Xia:Reefs');
    },
  );

  test.each(EVERY_RULE)('takes neither a new nor a renamed place for a closed one: %j', async (options) => {
    const published = await publish(options);
    const grown = { 'a.csv': `${PUPILS}\nWim,1,Tides,\nXia,1,Tides,`, 'b.csv': `${CLUBS}\nTides,2,2` };
    expect(placesIn(await outcomeOf(published, grown))).toContain('Wim:Tides Xia:Tides');

    const corrected = {
      'a.csv': PUPILS.replaceAll('Klep', 'Kelp').replace('Una', 'Unna'),
      'b.csv': CLUBS.replace('Klep', 'Kelp'),
    };
    const open = await openRound(
      withChanges(published, [{ newCapacities: { Klep: 3 } }]),
      filesWith(corrected),
    );
    const expected = { sincePublication: { same: 4, changes: [] }, closed: ['Reefs'] };
    expect(await open.outcome(BRIEF)).toMatchObject({
      ...expected,
      warnings: expect.arrayContaining([expect.stringMatching(/"Kelp".*"Klep"/)]),
    });
    expect(await outcomeOf(await saved(open), corrected)).toMatchObject({ ...expected, warnings: [] });
  });

  test.each(['improve', 'freeze'])(
    'drops the lowest from a place whose seats are cut, and names who would rather be together: %s',
    async (late) => {
      const changes = [{ newCapacities: { Klep: 1 } }];
      const open = await openRound(withChanges(await publish({ late }), changes), filesWith());
      const outcome = await open.outcome(BRIEF);
      expect(placesIn(outcome)).toBe('Ida:Klep Una:Dunes Vic:Dunes');
      expect(outcome).toMatchObject({
        complaints: [['Ole', 'Dunes']],
        unplaced: [{ name: 'Ole', reason: 'published' }],
      });
      expect((await open.explain('Ole')).betterChoices.map(({ reason }) => reason)).toEqual([
        'full',
        'published',
      ]);
      const second = await open.publish();
      expect(await outcomeOf(second)).toMatchObject({
        matching: outcome.matching,
        complaints: outcome.complaints,
        warnings: [],
      });
    },
  );

  test('lets a later change overrule a pin or a forbidden pair', async () => {
    const published = await publish({ pin: [['Vic', 'Dunes']], forbid: [['Una', 'Klep']] });
    const pinsAfter = async (change) => (await outcomeOf(withChanges(published, [change]))).rules.pins;
    expect(await pinsAfter({ without: ['vic'] })).toEqual([]);
    expect(await pinsAfter({ without: ['Dunes'] })).toEqual([]);
    expect(await pinsAfter({ forbid: [['Vic', 'Dunes']] })).toEqual([]);
    expect(await pinsAfter({ pin: [['Vic', 'Reefs']] })).toEqual([['Vic', 'Reefs']]);
    expect(await pinsAfter({ pin: [['Una', 'Klep']] })).toHaveLength(2);
  });

  test.each([true, false])(
    'goes on when the row of someone who withdrew is deleted, published: %s',
    async (isPublished) => {
      const clubs =
        'Club,Capacity,Choice 1,Choice 2,Choice 3\nKlep,2,Ole,Ida,\nDunes,2,Ole,Una,Vic\nReefs,2,Vic,,';
      const texts = { 'b.csv': clubs, 'pins.csv': 'Pupil,Club\nOle,Klep' };
      const base = await openRound({ ...ROUND, pin: 'pins.csv' }, filesWith(texts));
      const round = isPublished
        ? withChanges(await base.publish(), [{ without: ['Ole'] }])
        : { ...(await base.toSave()), without: ['Ole'] };
      const first = await openRound(round, filesWith(texts));
      const deleted = { ...texts, 'a.csv': PUPILS.replace(/\nOle.*/, '') };
      const second = await openRound(await saved(first), filesWith(deleted));
      const { matching } = await first.outcome(BRIEF);
      expect((await second.outcome(BRIEF)).matching).toEqual(matching);
      expect(await outcomeOf(await saved(second), deleted)).toMatchObject({ matching, warnings: [] });
      if (isPublished)
        await expect(
          outcomeOf(withChanges(await saved(second), [{ without: ['Olga'] }]), deleted),
        ).rejects.toThrow('"Olga"');
    },
  );

  test('counts a new rule or option as a change, and shows no stored proof for it', async () => {
    const published = await publish({ column: ['Mark=attribute'] });
    expect(await outcomeOf({ ...published, effort: 3, late: 'freeze' })).toMatchObject({ changes: [] });
    expect(await outcomeOf({ ...published, errors: 'upward' })).toMatchObject({
      changes: [{ options: ['errors'] }],
      proven: false,
      moved: 0,
    });
    const open = await openRound({ ...published, limit: ['Dunes: Mark=60 at most 0'] }, filesWith());
    expect(placesIn(await open.outcome(BRIEF))).not.toContain('Una:Dunes');
    expect(await outcomeOf(await saved(open))).toMatchObject({
      changes: [{ options: ['limit'] }],
      warnings: [],
    });
  });

  test('keeps the pairs of an edition that today would have complaints, and warns once of a log with no result', async () => {
    const edition = {
      date: '2026-03-02',
      matching: [
        ['Ida', 'Dunes'],
        ['Ole', 'Dunes'],
      ],
      unplaced: ['Una', 'Vic'],
      proven: true,
    };
    const old = { ...ROUND, minimums: 'choose', editions: [edition] };
    const kindsIn = ({ messages }) => messages.map(({ kind }) => kind);
    const outcome = await outcomeOf(old);
    expect([outcome.matching, outcome.proven, kindsIn(outcome)]).toEqual([
      edition.matching,
      false,
      ['unfit-publication'],
    ]);
    const open = await openRound(
      { ...old, editions: [{ ...edition, changes: [{ without: ['Vic'] }] }] },
      filesWith(),
    );
    expect(kindsIn(await open.outcome(BRIEF))).toEqual(['no-stored-result']);
    expect(kindsIn(await outcomeOf(await saved(open)))).toEqual([]);
  });

  test.each(['<<', '__proto__', 'constructor', '12'])(
    'saves a change of seats for a place called %s',
    async (name) => {
      const texts = { 'a.csv': PUPILS.replaceAll('Dunes', name), 'b.csv': CLUBS.replace('Dunes', name) };
      const seats = [
        [`right:${name}`, 9],
        [name.toUpperCase(), 7],
        [name, 1],
      ].map(([text, count]) => ({ newCapacities: { [text]: count } }));
      const open = await openRound(withChanges(await publish({}, texts), seats), filesWith(texts));
      expect((await outcomeOf(await saved(open), texts)).fill[1]).toMatchObject({ name, seats: 1 });
    },
  );

  test.each([
    ['Name,Mark,Choice 1\nWim,1,Dunes', true],
    ['Choice 1,Full name\nDunes,Wim', true],
    ['Wim,1,Dunes', true],
    ['Kid,Mark,Choice 1\nWim,1,Dunes', false],
    ['Name,Points,First choice\nWim,1,Dunes', false],
  ])('makes no applicant of the header in %j', async (text, isRead) => {
    const outcome = outcomeOf(withChanges(await publish(), [{ add: ['late.csv'] }]), { 'late.csv': text });
    if (isRead)
      expect(
        (await outcome).sincePublication.changes.filter(({ from }) => !from).map(({ name }) => name),
      ).toEqual(['Wim']);
    else await expect(outcome).rejects.toThrow(/late\.csv.*has no column/);
  });

  test('a team that grows keeps its place, or is told why it cannot', async () => {
    const texts = { 'a.csv': 'Pupil,Team,Choice 1\nIda,t,Klep\nOle,t,Klep', 'late.csv': 'Wim,t,Klep' };
    const published = await publish({ column: ['Team=team'], late: 'improve' }, texts);
    await expect(outcomeOf(withChanges(published, [{ add: ['late.csv'] }]), texts)).rejects.toThrow(
      /Ida & Ole & Wim.*"Klep".*more seats/,
    );
    const changes = [{ newCapacities: { Klep: 3 } }, { add: ['late.csv'] }];
    expect((await outcomeOf(withChanges(published, changes), texts)).placed).toBe(3);
  });
});

test.each(['improve', 'freeze'])(
  'roommates keep their partners under %s, and those left alone pair up',
  async (late) => {
    const people =
      'Name,Choice 1,Choice 2,Choice 3\nAna,Ben,Cleo,Eve\nBen,Ana,,\nCleo,Ana,Dev,\nDev,Cleo,,\nEve,Ana,,';
    const files = { 'people.csv': encoded(people) };
    const published = await (
      await openRound({ market: ['people.csv'], roommates: true, late }, files)
    ).publish();
    const open = await openRound(withChanges(published, [{ without: ['Ben'] }]), files);
    const expected = {
      matching: [
        ['Ana', 'Eve'],
        ['Cleo', 'Dev'],
      ],
      complaints: [['Ana', 'Cleo']],
    };
    expect(await open.outcome(BRIEF)).toMatchObject(expected);
    expect(decoded(await writeRound(await saved(open)))).toContain('gained');
  },
);
