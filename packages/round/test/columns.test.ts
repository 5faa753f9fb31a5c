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

  test.each(['all', '9/10', '10-9', '09-Oct'])(
    '%s among the years is refused, since it would match nobody',
    async (cell) => {
      const files = { ...WEEK, 'b.csv': WEEK['b.csv'].replace('9-10', cell) };
      await expect(run(files, BY_YEAR)).rejects.toThrow(
        `b.csv, row 2, column C: "Robotics" has "${cell}" under "Years"`,
      );
    },
  );

  test('a cell that rules out all who listed a place, or a text that nobody has, gets a warning', async () => {
    const files = { ...WEEK, 'b.csv': WEEK['b.csv'].replace('9-10', '19') };
    expect((await run(files, { ...BY_YEAR, priority: ['right.name = "Darma"'] })).warnings).toEqual([
      expect.stringContaining('nobody has that. Did you mean "Drama"?'),
      expect.stringContaining('Years is "19"'),
    ]);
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

test("a supervisor's minimum costs nobody a choice for the sake of the risk", async () => {
  const json = {
    left: {
      preferences: {
        Ana: ['Lasers', 'Maps'],
        Ben: ['Lenses', 'Maps'],
        Cy: ['Lasers', 'Lenses'],
        Dee: ['Lenses', 'Soil'],
      },
      attributes: { Mark: { Ana: 70, Ben: 60, Cy: 80, Dee: 50 } },
    },
    right: { capacities: { Lasers: 2, Lenses: 2, Maps: 2, Soil: 2 } },
    supervisors: {
      Roy: { capacity: 4, projects: ['Lasers', 'Lenses'] },
      Lee: { capacity: 2, minimum: 1, projects: ['Maps'] },
      Kim: { capacity: 2, minimum: 1, projects: ['Soil'] },
    },
  };
  const { matching, choices } = await solveMarket(json, { priority: ['Mark'] });
  expect([choices, matching.find(([name]) => name === 'Cy')]).toEqual([
    [2, 2],
    ['Cy', 'Lasers'],
  ]);
});

test('a letter does not blame the seats for a choice that friends did not share', async () => {
  const files = {
    'a.csv': table('Pupil,With,Choice 1,Choice 2', 'Ana,Ben and Cy,Cooking,Drama', 'Ben,Ana,Drama', 'Cy,,'),
    'b.csv': table('Workshop,Seats', 'Cooking,1', 'Drama,2'),
  };
  const outcome = await run(files, { column: ['With=friend'], unranked: 'last', unlisted: 'last' });
  expect([outcome.offList, outcome.friends.unreturned]).toEqual([[['Cy', 'Cooking']], [['Ana', 'Cy']]]);
  expect(letterRows(outcome)[1][3]).not.toMatch('no place left');
});

describe('lists that formulas make', () => {
  const PLACES = table('Workshop,Seats', 'Kelp,2');

  test('leave out a place that was vetoed', async () => {
    const files = { 'a.csv': table('Pupil,Mark,Veto', 'Ana,2,Kelp', 'Ben,1,'), 'b.csv': PLACES };
    expect((await run(files, { column: ['Veto=veto'], priority: ['Mark'] })).matching).toEqual([
      ['Ben', 'Kelp'],
    ]);
  });

  test.each([
    [table('Pupil,Mark,Choice 1', 'Ana,2,', 'Ben,1,'), { unlisted: 'unacceptable' }],
    [table('Pupil,Mark,Kelp', 'Ana,2,0', 'Ben,1,0'), { leftLayout: 'scores', cutoff: 0 }],
  ])('do not stand in for lists that were left empty: %#', async (pupils, more) => {
    const outcome = await run({ 'a.csv': pupils, 'b.csv': PLACES }, { priority: ['Mark'], ...more });
    expect(outcome.placed).toBe(0);
  });
});

describe('friends are parted where nothing that remains holds them together', () => {
  const json = (preferences, friends) => ({
    left: { preferences, friends },
    right: { capacities: { X: 3, Y: 3, Z: 3 } },
  });

  test.each([{ without: ['X'] }, { forbid: [['Ana', 'X']] }, { newCapacities: { X: 0 } }])(
    '%o',
    async (rule) => {
      const two = json({ Ana: ['Y', 'X'], Ben: ['Z', 'X'] }, { Ana: ['Ben'], Ben: ['Ana'] });
      const outcome = await solveMarket(two, { unranked: 'last', ...rule });
      expect([outcome.matching.map(String), kinds(outcome)]).toEqual([
        ['Ana,Y', 'Ben,Z'],
        ['friends-parted'],
      ]);
    },
  );

  test('the friend between two has withdrawn', async () => {
    const chain = json(
      { Ana: ['X', 'Z'], Ben: ['Z'], Cy: ['Y', 'Z'] },
      { Ana: ['Ben'], Ben: ['Ana', 'Cy'], Cy: ['Ben'] },
    );
    expect((await solveMarket(chain, { unranked: 'last', without: ['Ben'] })).matching.map(String)).toEqual([
      'Ana,X',
      'Cy,Y',
    ]);
  });
});

test.each([
  ['shared(Sibling, right.name) > 0', 'St Mary, Leeds', 'St John, Leeds'],
  ['Sibling = right.name', '1.1', '1.10'],
])('%s tells %s from %s', async (formula, sibling, place) => {
  const files = {
    'a.csv': table('Pupil,Sibling,Mark,Choice 1', `Ana,"${sibling}",1,"${place}"`, `Ben,,2,"${place}"`),
    'b.csv': table('School,Seats', `"${sibling}",1`, `"${place}",1`),
  };
  expect((await run(files, { priority: [formula, 'Mark'], leftLayout: 'lists' })).matching).toEqual([
    ['Ben', place],
  ]);
});

test('a last resort is the first section that has room', async () => {
  const json = {
    left: { preferences: { Ana: [] } },
    right: { sections: { Kelp: [{ name: 'open' }, { name: 'extra' }] }, sectionOrder: 'ordered' },
  };
  expect((await solveMarket(json, { unranked: 'last', unlisted: 'last' })).sections).toEqual(['open']);
});

test('with supervisors, no priority is worked out for someone who is not allowed', async () => {
  const json = {
    left: { preferences: { Ana: ['Kelp'], Ben: ['Kelp'] }, attributes: { Mark: { Ana: 1 } } },
    supervisors: { Roy: { capacity: 1, projects: ['Kelp'] } },
  };
  expect((await solveMarket(json, { allow: ['Mark <> ""'], priority: ['Mark'] })).matching).toEqual([
    ['Ana', 'Kelp'],
  ]);
});

describe('a round that is too large for the search to weigh all last resorts', () => {
  const names = (prefix) => Array.from({ length: 201 }, (_, at) => prefix + at);
  const byName = (prefix, valueOf) =>
    Object.fromEntries(names(prefix).map((name, at) => [name, valueOf(at)]));
  const left = { preferences: byName('l', (at) => (at === 0 ? [] : [`r${at}`])) };
  const right = { capacities: byName('r', () => 2), attributes: { Worth: byName('r', (at) => at) } };
  const rules = { unranked: 'last', unlisted: 'last', ties: 'keep', errors: 'none' };

  test.each([{ goals: ['placed', 'score'], score: 'Worth' }, { goals: ['placed', 'even'] }])(
    'claims no proof of %o',
    async (aims) => {
      const { proven, provenGoals } = await solveMarket({ left, right }, { ...rules, ...aims });
      expect([proven, provenGoals.includes(aims.goals[1])]).toEqual([false, false]);
    },
  );

  test('claims no proof of a shortfall that a last resort could make up', async () => {
    const supervisors = byName('v', (at) => ({
      capacity: 2,
      minimum: at === 7 ? 2 : 0,
      projects: [`r${at}`],
    }));
    const { shortfall, standings } = await solveMarket({ left, right, supervisors }, rules);
    expect(standings[0]).toMatchObject({ goal: 'shortfall', value: shortfall, bound: 0 });
    expect(shortfall === 0 || !standings[0].proven).toBe(true);
  });
});
