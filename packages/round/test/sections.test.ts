// Sections, from files to what an organiser reads.
import { describe, expect, test } from 'vitest';
import { writeMatching } from '@rsm/io';
import { letterRows, rosterRows } from '@rsm/report';
import { ruleSentences } from '@rsm/report/internal';
import { openRound, runRound, solveMarket, withChanges } from '@rsm/round';
import { filesOf } from './files.js';
import { decoded, saved } from './saving.js';
import { kinds, market, run, table, titled } from './column-rounds.js';

const SCHOOL = {
  'a.csv': table(
    'Pupil,Group,Mark,Choice 1,Choice 2',
    'Ana,rural,90,North,South',
    'Ben,,80,North,South',
    'Cy,rural,70,North,South',
  ),
  'b.csv': table('School,Kind,Seats', 'North,open,1', 'North,rural,1', 'South,open,2'),
};
const RESERVED = { column: ['Kind=section'], sections: 'ordered', priority: ['Group = section', 'Mark'] };

describe('reserved seats', () => {
  test('the order in which they fill changes who is admitted', async () => {
    const reservedFirst = table('School,Kind,Seats', 'North,rural,1', 'North,open,1', 'South,open,2');
    expect(titled(await run(SCHOOL, RESERVED))).toEqual([
      'Ana North open',
      'Ben South open',
      'Cy North rural',
    ]);
    expect(titled(await run({ ...SCHOOL, 'b.csv': reservedFirst }, RESERVED))).toEqual([
      'Ana North rural',
      'Ben North open',
      'Cy South open',
    ]);
  });

  test('a place is one choice, and the rosters give each full section its cutoff', async () => {
    const outcome = await run(SCHOOL, RESERVED);
    expect(outcome.choices).toEqual([2, 1]);
    expect(outcome.market).toMatchObject({
      right: { size: 2 },
      pairs: 6,
      sections: { heading: 'Kind', size: 3 },
    });
    expect(rosterRows(outcome).map((row) => [...row.slice(0, 2), ...row.slice(4, 6), row.at(-1)])).toEqual([
      ['School', 'Kind', 'Status', 'Pupil', 'Cutoff'],
      ['North', 'open', 'placed', 'Ana', 'Group = section: no; Mark: 90'],
      ['North', 'open', 'waiting 1', 'Ben', 'Group = section: no; Mark: 90'],
      ['North', 'rural', 'placed', 'Cy', 'Group = section: yes; Mark: 70'],
      ['North', 'rural', 'waiting 1', 'Ben', 'Group = section: yes; Mark: 70'],
      ['South', 'open', 'placed', 'Ben', undefined],
    ]);
    expect(letterRows(outcome).map((row) => row.at(-1))).toEqual([
      'Reason',
      'You are placed with North (open), your choice 1.',
      'You are placed with South (open), your choice 2: North had no place left.',
      'You are placed with North (rural), your choice 1.',
    ]);
  });

  test('errors are about places, and fall only in the lists that people gave', async () => {
    const outcome = await run(SCHOOL, RESERVED);
    expect(outcome.errorModel).toMatchObject({ kind: 'swaps', side: 'left' });
    expect(outcome.breakProbability.exact).toBe('2/3');
    expect(outcome.entriesToCheck.map(({ suitor, partner }) => [suitor, partner])).toEqual([
      ['South', 'North'],
      ['South', 'North'],
    ]);
    const files = {
      ...SCHOOL,
      'e.csv': table('agent,move,above,weight', 'Ana,South,North,1', 'Ben,South,North,3'),
    };
    expect((await run(files, { ...RESERVED, errorsFile: 'e.csv' })).breakProbability.exact).toBe('1/4');
  });

  test.each([{ ties: 'keep' }, { errors: 'noise' }, { side: 'right' }])(
    '%o gets no risk, and a reason',
    async (more) => {
      const { errorModel, whyNoRisk } = await run(SCHOOL, { ...RESERVED, ...more });
      expect([errorModel.kind, typeof whyNoRisk]).toEqual(['none', 'string']);
    },
  );

  test.each(['csv', 'json'])(
    'a matching that is written as %s is read back with its sections',
    async (format) => {
      const own = await openRound({ market, ...RESERVED }, filesOf(SCHOOL));
      const outcome = await own.outcome({ brief: true });
      const written = decoded(await writeMatching(await own.matching(), format, outcome));
      const round = await openRound(
        { market, ...RESERVED },
        filesOf({ ...SCHOOL, [`m.${format}`]: written }),
      );
      const checked = await round.check(`m.${format}`);
      expect([checked.stable, titled(checked), checked.breakProbability.exact]).toEqual([
        true,
        titled(outcome),
        '2/3',
      ]);
      expect(checked.entriesToCheck[0].wouldMove).toBeGreaterThan(0);
    },
  );

  test('a rule names a place for all of its sections, or is asked which one', async () => {
    const pairs = async (more, files) => titled(await run({ ...SCHOOL, ...files }, { ...RESERVED, ...more }));
    expect(await pairs({ without: ['north'] })).toEqual(['Ana South open', 'Ben South open']);
    expect(await pairs({ forbid: [['Ana', 'North']] })).toEqual([
      'Ana South open',
      'Ben North open',
      'Cy North rural',
    ]);
    expect(await pairs({ newLists: { Ana: ['South'] } })).toEqual([
      'Ana South open',
      'Ben North open',
      'Cy North rural',
    ]);
    expect(
      await pairs({ pin: 'p.csv' }, { 'p.csv': table('Pupil,School,Kind', 'Ben,North,rural') }),
    ).toContain('Ben North rural');
    expect(await pairs({ pin: [['Ana', 'South']] })).toContain('Ana South open');
    for (const more of [{ pin: [['Ben', 'North']] }, { newCapacities: { North: 3 } }])
      await expect(pairs(more)).rejects.toThrow('"North (open)" or "North (rural)"');
    expect(
      (
        await run(SCHOOL, {
          ...RESERVED,
          near: [
            ['Ana', 'North'],
            ['Ben', 'North'],
          ],
        })
      ).lostPairs,
    ).toEqual([['Ben', 'North']]);
  });

  test.each(['rematch', 'improve', 'freeze'])(
    'a published round keeps its sections through a change under %s',
    async (late) => {
      const published = await (await openRound({ market, ...RESERVED, late }, filesOf(SCHOOL))).publish();
      expect(published.editions[0].matching).toContainEqual(['Cy', 'North (rural)']);
      const changed = await openRound(withChanges(published, [{ without: ['Ana'] }]), filesOf(SCHOOL));
      const outcome = await runRound(await saved(changed), filesOf(SCHOOL));
      expect(titled(outcome)).toEqual([
        late === 'freeze' ? 'Ben South open' : 'Ben North open',
        'Cy North rural',
      ]);
      expect(kinds(outcome)).toEqual([]);
    },
  );
});

describe('a week with periods', () => {
  const WEEK = {
    'a.csv': table('Pupil,Avoid,Choice 1,Choice 2', 'Ana,,Drama,Chess', 'Ben,,Art,Music', 'Cy,Ana,Chess'),
    'b.csv': table(
      'Workshop,Period,Seats',
      'Drama,am,5',
      'Drama,pm,5',
      'Chess,am,5',
      'Art,am,5',
      'Music,pm,5',
    ),
  };
  const PERIODS = {
    column: ['Period=section', 'Avoid=skip'],
    leftSeats: 2,
    limit: ['Period at most 1'],
    unranked: 'last',
    ties: 'keep',
  };
  const APART = { ...PERIODS, column: ['Period=section', 'Avoid=apart'] };

  test('an empty period is named, in the summary and in the letter', async () => {
    const outcome = await run(WEEK, PERIODS);
    expect(ruleSentences(outcome)).toContain('1 has fewer places than they may: Cy (1 of 2).');
    expect(letterRows(outcome)[3].at(-1)).toMatch('That is 1 of your 2 places.');
  });

  test('a lottery between the periods gets a warning', async () => {
    expect(kinds(await run(WEEK, { ...PERIODS, ties: 'lottery' }))).toEqual(['keep-ties']);
  });

  test("under improve, another's withdrawal moves nobody to a period that is only as good", async () => {
    const published = await (
      await openRound({ market, ...PERIODS, late: 'improve' }, filesOf(WEEK))
    ).publish();
    const outcome = await runRound(withChanges(published, [{ without: ['Ben'] }]), filesOf(WEEK));
    expect(titled(outcome)).toEqual(['Ana Drama pm', 'Ana Chess am', 'Cy Chess am']);
  });

  test('nobody waits for a place that holds someone whom they are kept apart from', async () => {
    const { details, matching } = await run(WEEK, APART);
    expect(matching.filter(([, place]) => place === 'Chess')).toHaveLength(1);
    expect(details.waiting.flatMap(({ names }) => names)).toEqual([]);
  });

  test('pins that break these rules are refused in the words of the rules', async () => {
    await expect(
      run(WEEK, {
        ...APART,
        pin: [
          ['Ana', 'Chess'],
          ['Cy', 'Chess'],
        ],
      }),
    ).rejects.toThrow('but are kept apart');
    await expect(
      run(WEEK, {
        ...PERIODS,
        pin: [
          ['Ana', 'Drama (am)'],
          ['Ana', 'Drama (pm)'],
        ],
      }),
    ).rejects.toThrow('two sections of one place');
  });
});

test('a last resort is the first section that has room', async () => {
  const json = {
    left: { preferences: { Ana: [] } },
    right: { sections: { Kelp: [{ name: 'open' }, { name: 'extra' }] }, sectionOrder: 'ordered' },
  };
  expect((await solveMarket(json, { unranked: 'last', unlisted: 'last' })).sections).toEqual(['open']);
});

test.each(['improve', 'rematch'])(
  'under %s, a cancelled workshop is made up by a last resort',
  async (late) => {
    const files = filesOf({
      'a.csv': table('Pupil,Choice 1,Choice 2', 'Ana,Drama,Chess', 'Ben,Drama,Yoga'),
      'b.csv': table('Workshop,Period,Seats', 'Drama,am,2', 'Chess,pm,2', 'Yoga,pm,5'),
    });
    const week = {
      column: ['Period=section'],
      leftSeats: 2,
      limit: ['Period at most 1'],
      unranked: 'last',
      unlisted: 'last',
      ties: 'keep',
    };
    const published = await (await openRound({ market, ...week, late }, files)).publish();
    const { offList, incomplete } = await runRound(withChanges(published, [{ without: ['Chess'] }]), files);
    expect([offList, incomplete]).toEqual([[['Ana', 'Yoga']], []]);
  },
);

test("with seats by year, swaps in a place's own list are counted", async () => {
  const json = {
    left: {
      preferences: { Ana: ['Choir'], Ben: ['Choir'], Cy: ['Choir'], Dee: ['Choir'] },
      attributes: { Year: { Ana: 7, Ben: 7, Cy: 8, Dee: 8 } },
    },
    right: {
      preferences: { Choir: ['Cy', 'Ana', 'Ben', 'Dee'] },
      sections: { Choir: [{ name: 7 }, { name: 8 }] },
    },
  };
  // Of the three swaps, only that of Ana and Ben is within one year.
  const { breakProbability, warnings } = await solveMarket(json, { allow: ['Year = section'] });
  expect([breakProbability.exact, warnings]).toEqual(['1/3', []]);
});

test('a section that closes beside a full one gets a remedy that runs both', async () => {
  const preferences = Object.fromEntries([...'abcdef'].map((name) => [name, ['Drama']]));
  const json = {
    left: { preferences },
    right: { sections: { Drama: ['am', 'pm'].map((name) => ({ name, capacity: 4, minimum: 3 })) } },
  };
  const { placed, messages } = await solveMarket(json, { unranked: 'last' });
  const mended = await solveMarket(json, { unranked: 'last', ...messages[0].remedies[0].change });
  expect([placed, mended.placed, mended.warnings]).toEqual([4, 6, []]);
});
