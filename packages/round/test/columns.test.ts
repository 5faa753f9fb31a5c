// Rules from columns, from files to what an organiser reads.
import { describe, expect, test } from 'vitest';
import { writeMatching } from '@rsm/io';
import { letterRows, renderAppeal, rosterRows } from '@rsm/report';
import { ruleSentences } from '@rsm/report/internal';
import { openRound, runRound, solveMarket, withChanges } from '@rsm/round';
import { filesOf } from './files.js';
import { decoded, saved } from './saving.js';

const table = (...rows) => rows.join('\n');
const market = ['a.csv', 'b.csv'];
const run = (files, round = {}) =>
  runRound({ market, ...round }, filesOf(files), { brief: true, details: true });
const kinds = ({ messages }) => messages.map(({ kind }) => kind);
const titled = ({ matching, sections }) => matching.map((pair, at) => [...pair, sections[at]].join(' '));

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

describe('formulas', () => {
  const WEEK = {
    'a.csv': table(
      'Pupil,Year,Choice 1,Choice 2',
      'Ana,7,Robotics,Drama',
      'Ben,9,Robotics,Drama',
      'Cy,7,Robotics',
    ),
    'b.csv': table(
      'Workshop,Seats,Years,Floor',
      'Robotics,3,9-10,1',
      'Drama,1,,1',
      'Chess,1,,3',
      'Judo,1,7,2',
      'Film,1,9,0',
    ),
  };
  const BY_YEAR = { allow: ['Year in Years'], unranked: 'last', column: ['Floor=skip'] };

  test('a choice that is ruled out keeps its number, and its reason gives the values', async () => {
    const outcome = await run(WEEK, BY_YEAR);
    expect([outcome.choices, outcome.unplaced]).toEqual([[1, 1], [{ name: 'Cy', reason: 'rule' }]]);
    expect(ruleSentences(outcome)).toEqual(['`Year in Years` holds for every pair. It ruled out 2 choices.']);
    expect(letterRows(outcome)[1][3]).toBe(
      'You are placed with Drama, your choice 2: Robotics could not take you under the rules (Year is 7, and Years is 9-10).',
    );
  });

  test('a pin overrules a formula, and a given matching may not', async () => {
    const outcome = await run(WEEK, { ...BY_YEAR, pin: [['Cy', 'Robotics']] });
    expect([kinds(outcome), outcome.allowed[0].exceptions]).toEqual([['pin-against-rule'], 1]);
    const round = await openRound({ market, ...BY_YEAR }, filesOf({ ...WEEK, 'm.csv': 'Cy,Robotics' }));
    await expect(round.check('m.csv')).rejects.toThrow('which `Year in Years` does not allow');
  });

  test.each([{}, { limit: ['Year at most 2'] }])(
    'a last resort is the most preferred that is allowed, with %o',
    async (more) => {
      const placeOfCy = async (preference) =>
        (await run(WEEK, { ...BY_YEAR, ...more, unlisted: 'last', preference: [preference] })).offList;
      expect([await placeOfCy('Floor'), await placeOfCy('-Floor')]).toEqual([
        [['Cy', 'Chess']],
        [['Cy', 'Judo']],
      ]);
    },
  );

  test('a cell that rules out all who listed a place gets a warning', async () => {
    const files = { ...WEEK, 'b.csv': WEEK['b.csv'].replace('9-10', 'all') };
    expect((await run(files, BY_YEAR)).warnings).toEqual([expect.stringContaining('Years is "all"')]);
  });

  test("a priority orders only what a place's own list left open", async () => {
    const json = {
      left: {
        preferences: { Ana: ['Kelp'], Ben: ['Kelp'], Cy: ['Kelp'] },
        attributes: { Mark: { Ana: 1, Ben: 2, Cy: 3 } },
      },
      right: { preferences: { Kelp: ['Ana'] }, capacities: { Kelp: 2 } },
    };
    const { matching, cutoffs, errorModel } = await solveMarket(json, { priority: ['Mark'] });
    expect([matching.map(([name]) => name), cutoffs[0].values[0].value, errorModel.side]).toEqual([
      ['Ana', 'Cy'],
      3,
      undefined,
    ]);
    expect((await solveMarket(json, { priority: ['Mark'], unranked: 'unacceptable' })).cutoffs).toEqual([]);
  });

  test('lists that formulas made hold no slips, and are not called choices', async () => {
    const files = {
      'a.csv': table('Mentee,Wants', 'Ana,SQL; Law', 'Ben,SQL', 'Cy,Art'),
      'b.csv': table('Mentor,Seats,Offers', 'Roy,1,SQL; Law', 'Lee,1,SQL'),
    };
    const shared = 'shared(Wants, Offers)';
    const outcome = await run(files, { allow: [`${shared} > 0`], preference: [shared], priority: [shared] });
    expect([outcome.errorModel.kind, outcome.unplaced]).toEqual(['none', [{ name: 'Cy', reason: 'rule' }]]);
    expect(letterRows(outcome)[2]).toEqual(['Ben', 'Lee', undefined, 'You are placed with Lee.']);
  });

  test('in a plain object, attributes alone may name the agents', async () => {
    const json = {
      left: { attributes: { Wants: { Ana: ['SQL', 'Law'], Ben: 'Law' } } },
      right: { attributes: { Offers: { Roy: 'Law', Lee: 'SQL' } } },
      formulas: { allow: ['shared(Wants, Offers) > 0'] },
    };
    const { matching, warnings } = await solveMarket(json, { unranked: 'last', ties: 'keep' });
    expect([matching.map(String), warnings]).toEqual([['Ana,Lee', 'Ben,Roy'], []]);
  });

  test('too many pairs to look at are refused before any is stored', async () => {
    const side = (prefix) => Array.from({ length: 7100 }, (_, at) => [prefix + at, at % 7]);
    const [left, right] = ['l', 'r'].map((prefix) => ({ capacities: Object.fromEntries(side(prefix)) }));
    await expect(solveMarket({ left, right }, { allow: ['1 = 1'] })).rejects.toThrow(
      'the limit is 50 million',
    );
  });

  test("a supervisor's priority cannot depend on the project", async () => {
    const json = {
      left: { preferences: { Ana: ['Kelp'], Ben: ['Dunes'] }, attributes: { Mark: { Ana: 1, Ben: 2 } } },
      supervisors: { Roy: { capacity: 1, projects: ['Kelp', 'Dunes'] } },
    };
    expect((await solveMarket(json, { priority: ['Mark'] })).matching).toEqual([['Ben', 'Dunes']]);
    await expect(solveMarket(json, { priority: ['left.choice'] })).rejects.toThrow(
      'one order for all their projects',
    );
  });

  test('an appeal sheet shows no formula that may name another applicant', async () => {
    const round = await openRound(
      { market, unranked: 'last', allow: ['left.name = "Ben" or right.name = "Drama"'] },
      filesOf(WEEK),
    );
    expect(renderAppeal(await round.explain('Ana'))).not.toContain('Ben');
  });

  test('roommates have none of these rules', async () => {
    const roommates = { preferences: { Ana: ['Ben'], Ben: ['Ana'] } };
    await expect(solveMarket({ roommates }, { allow: ['1 = 1'] })).rejects.toThrow(
      'Formulas cannot be combined with roommates',
    );
  });
});

describe('more columns', () => {
  const PLACES = table('Workshop,Seats', 'Kelp,3', 'Dunes,2');
  const FRIENDS = { column: ['With=friend'], unranked: 'last', ties: 'keep' };

  test('a joined table shows who has not answered, and who is missing from it', async () => {
    const files = {
      'a.csv': table('Pupil,Choice 1', 'Ana Berg,Kelp', 'Ben Cost,Kelp'),
      'b.csv': PLACES,
      'c.csv': table('Name,Class', 'ana berg,7a', 'Ben Costa,7a'),
      'd.csv': table('Workshop,Room', 'Kelp,K1', 'Dunes,D1'),
    };
    const round = { join: ['c.csv', 'right:d.csv'], column: ['Class=carry', 'Room=carry'], unranked: 'last' };
    const outcome = await run(files, round);
    expect([outcome.unanswered, kinds(outcome)]).toEqual([['Ben Costa'], ['missing-from-join']]);
    expect(outcome.warnings[0]).toMatch(/Ben Cost".*Ben Costa/);
    expect(rosterRows(outcome)[1]).toEqual(['Kelp', 'K1', 3, 1, 'placed', 'Ana Berg', 1, '7a']);
    const stored = await saved(await openRound({ market, ...round }, filesOf(files)));
    expect(Object.keys(stored.checksums)).toEqual(['a.csv', 'b.csv', 'c.csv', 'd.csv']);
    expect((await runRound(stored, filesOf(files))).unanswered).toEqual(['Ben Costa']);
  });

  test('friends with no choice in common are parted, and a wish that is not returned is reported', async () => {
    const rows = ['Ana,Ben,Kelp', 'Ben,Ana,Dunes', 'Cy,Dee,Kelp', 'Dee,Cy,Kelp', 'Eli,Cy,Dunes'];
    const outcome = await run({ 'a.csv': table('Pupil,With,Choice 1', ...rows), 'b.csv': PLACES }, FRIENDS);
    expect(outcome.friends).toEqual({
      pairs: 2,
      together: 1,
      parted: [['Ana', 'Ben']],
      unreturned: [['Eli', 'Cy']],
    });
    expect([outcome.placed, kinds(outcome)]).toEqual([5, ['friends-parted']]);
  });

  test('a chain of friends stops where no common choice has the seats, whatever the order of rows', async () => {
    const rows = ['Ana,Ben', 'Ben,Ana; Cy', 'Cy,Ben; Dee', 'Dee,Cy; Eli', 'Eli,Dee'].map(
      (row) => `${row},Kelp,Dunes`,
    );
    for (const order of [rows, rows.toReversed()]) {
      const outcome = await run(
        { 'a.csv': table('Pupil,With,Choice 1,Choice 2', ...order), 'b.csv': PLACES },
        FRIENDS,
      );
      expect([outcome.placed, outcome.friends.parted]).toEqual([5, [['Cy', 'Dee']]]);
    }
  });

  test('two who are kept apart are not made a team, and may not be in one', async () => {
    const json = (more) => ({
      left: {
        preferences: { Ana: ['Kelp', 'Dunes'], Ben: ['Kelp', 'Dunes'] },
        apart: { Ben: ['Ana'] },
        ...more,
      },
      right: { capacities: { Kelp: 2, Dunes: 2 } },
    });
    const outcome = await solveMarket(json({ friends: { Ana: ['Ben'], Ben: ['Ana'] } }), {
      unranked: 'last',
    });
    expect([outcome.apart, outcome.friends.together]).toEqual([{ pairs: 1, kept: 1 }, 0]);
    await expect(
      solveMarket(json({ teams: { Owls: ['Ana', 'Ben'] } }), { unranked: 'last' }),
    ).rejects.toThrow('both are in the team "Owls"');
  });

  test('two who are kept apart, and sit in different sections of one place, are not counted as apart', async () => {
    const json = {
      left: { preferences: { Ana: ['Kelp'], Ben: ['Kelp'] }, apart: { Ben: ['Ana'] } },
      right: { sections: { Kelp: [{ name: 'open' }, { name: 'rural' }] } },
    };
    const outcome = await solveMarket(json, { unranked: 'last' });
    expect([outcome.apart.kept, kinds(outcome)]).toEqual([0, ['same-place']]);
  });

  test("a supervisor's minimum is honoured, but not in a round that was saved without its effect", async () => {
    const json = {
      left: { preferences: { Ana: ['Kelp', 'Dunes'], Ben: ['Kelp', 'Dunes'] } },
      right: { capacities: { Kelp: 2, Dunes: 2 } },
      supervisors: {
        Roy: { capacity: 2, projects: ['Kelp'] },
        Lee: { capacity: 2, minimum: 1, projects: ['Dunes'] },
      },
    };
    const files = filesOf({ 'm.json': json });
    const stored = await saved(await openRound({ market: ['m.json'] }, files));
    expect((await runRound(stored, files)).choices).toEqual([1, 1]);
    const older = await openRound({ ...stored, everyMinimum: undefined }, files);
    const outcome = await older.outcome();
    expect([outcome.choices, kinds(outcome)]).toEqual([[2], ['ignored-rule']]);
    expect((await saved(older)).everyMinimum).toBeUndefined();
  });
});
