// Late changes one kind at a time, on rounds small enough to follow by eye.
import { letterRows } from '@rsm/report';
import { ruleSentences } from '@rsm/report/internal';
import { openRound, withChanges, writeRound } from '@rsm/round';
import { describe, expect, test } from 'vitest';
import { BRIEF, decoded, encoded, saved } from './saving.js';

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

  test('writes to whoever is back at their published place, having been told of another', async () => {
    const texts = { 'b.csv': 'Club,Capacity\nKlep,2\nDunes,1\nReefs,2', 'late.csv': 'Wim,99,Dunes' };
    const first = await saved(
      await openRound(withChanges(await publish({}, texts), [{ without: ['Una'] }]), filesWith(texts)),
    );
    const outcome = await (
      await openRound(withChanges(first, [{ add: ['late.csv'] }]), filesWith(texts))
    ).outcome({ details: true });
    expect(letterRows(outcome, { changed: true }).map(([name]) => name)).toEqual(['Pupil', 'Vic', 'Wim']);
    expect(ruleSentences(outcome).join()).toContain('Vic, from Dunes to Reefs');
  });

  test('asks before it takes a new name for someone who has withdrawn, unless only an accent differs', async () => {
    const round = await saved(
      await openRound(withChanges(await publish(), [{ without: ['Ida'] }]), filesWith()),
    );
    const renamed = (name) => ({ 'a.csv': PUPILS.replace('Ida', name) });
    const { warnings, placed } = await outcomeOf(round, renamed('Idda'));
    expect([warnings.join(), placed]).toEqual([expect.stringContaining('--same Ida=Idda'), 4]);
    expect((await outcomeOf({ ...round, same: ['Ida=Idda'] }, renamed('Idda'))).placed).toBe(3);
    expect((await outcomeOf(round, renamed('Ída'))).placed).toBe(3);
  });

  test('follows a supervisor whose name is corrected, once it is told', async () => {
    const textsFor = (name) => ({
      'b.csv': `Club,Capacity,Supervisor\nKlep,2,${name}\nDunes,2,${name}\nReefs,2,${name}`,
      'v.csv': `Supervisor,Capacity\n${name},4`,
    });
    const round = withChanges(await publish({ supervisors: 'v.csv' }, textsFor('Roy')), [
      { newCapacities: { Roy: 1 } },
    ]);
    await expect(outcomeOf(round, textsFor('Royce'))).rejects.toThrow('--same OLD=NEW');
    expect((await outcomeOf({ ...round, same: ['Roy=Royce'] }, textsFor('Royce'))).placed).toBe(1);
  });

  test('leaves a team where it was pinned when the member whom the pin named withdraws', async () => {
    const texts = { 'a.csv': 'Pupil,Team,Choice 1\nIda,t,Klep\nOle,t,Klep' };
    const changes = [{ pin: [['Ole', 'Dunes']] }, { without: ['Ole'] }];
    expect(
      placesIn(
        await outcomeOf(
          withChanges(await publish({ column: ['Team=team'], late: 'freeze' }, texts), changes),
          texts,
        ),
      ),
    ).toBe('Ida:Dunes');
  });

  test('holds nobody at a last resort for its minimum, and names whoever is kept from one', async () => {
    const texts = {
      'a.csv': 'Pupil,Mark,Choice 1\nIda,1,Reefs\nOle,2,',
      'b.csv': 'Club,Capacity,Minimum\nDunes,1,1\nKlep,1,1\nReefs,0,0',
      'late.csv': 'Wim,9,',
    };
    const published = await publish({ unlisted: 'last', late: 'improve' }, texts);
    expect((await outcomeOf(withChanges(published, [{ add: ['late.csv'] }]), texts)).complaints).toEqual([
      ['Wim', 'Dunes'],
    ]);
    const alone = {
      'a.csv': 'Pupil,Mark,Choice 1,Choice 2\nIda,1,Klep,Dunes',
      'b.csv': 'Club,Capacity,Minimum\nDunes,1,0\nKlep,1,0\nReefs,2,2',
      'late.csv': 'Wim,9,Dunes',
    };
    const meeting = await publish({ unlisted: 'last', late: 'improve', minimums: 'meet' }, alone);
    expect(placesIn(await outcomeOf(withChanges(meeting, [{ add: ['late.csv'] }]), alone))).toContain(
      'Wim:Dunes',
    );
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
