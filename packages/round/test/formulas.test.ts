// Formulas, from files to what an organiser reads.
import { describe, expect, test } from 'vitest';
import { letterRows, renderAppeal } from '@rsm/report';
import { ruleSentences } from '@rsm/report/internal';
import { openRound, solveMarket } from '@rsm/round';
import { filesOf } from './files.js';
import { kinds, market, run, table } from './column-rounds.js';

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

describe('tables that would be misread', () => {
  const PUPILS = table('Pupil,Year,Choice 1', 'Ana,7,Choir', 'Ben,,Choir');
  const CHOIR = table('Club,Grade,Seats', 'Choir,7,2', 'Choir,8,2');
  const BY_YEAR = { column: ['Grade=section'], allow: ['Year = section'], unranked: 'last' };

  test('a joined column fills the gaps of its namesake, and may not disagree with it', async () => {
    const joined = (...rows) =>
      run(
        { 'a.csv': PUPILS, 'b.csv': CHOIR, 'c.csv': table('Pupil,Year', ...rows) },
        { ...BY_YEAR, join: ['c.csv'] },
      );
    const outcome = await joined('Ana,7', 'Pupil,Year', 'Ben,8');
    expect([outcome.sections, outcome.unanswered]).toEqual([['7', '8'], []]);
    await expect(joined('Ana,8', 'Ben,8')).rejects.toThrow(
      '"Ana" has "8" under "Year", but "7" in a.csv, row 2',
    );
  });

  test('wishes that are not quite names are not passed over for a formula', async () => {
    const wishes = table('Pupil,Year,What would you like?', 'Ana,7,Choir (Mondays)', 'Ben,8,Choir club');
    await expect(run({ 'a.csv': wishes, 'b.csv': CHOIR }, BY_YEAR)).rejects.toThrow('a.csv, row 1, column C');
    const skipped = { ...BY_YEAR, column: [...BY_YEAR.column, 'left:C=skip'] };
    expect((await run({ 'a.csv': wishes, 'b.csv': CHOIR }, skipped)).placed).toBe(2);
  });

  test('a total is no section, and a place is one however it is spelt', async () => {
    const grid = { 'a.csv': PUPILS, 'b.csv': table('Club,7 seats,8 seats,Total seats', 'Choir,1,1,2') };
    const pattern = { unranked: 'last', column: ['{} seats=capacity', 'Year=skip'] };
    await expect(run(grid, pattern)).rejects.toThrow('seems to be their sum');
    expect(
      (await run(grid, { ...pattern, column: [...pattern.column, 'Total seats=skip'] })).market.sections.size,
    ).toBe(2);
    const files = { 'a.csv': PUPILS, 'c.csv': CHOIR.replace('Choir,8', 'choir ,8') };
    expect((await run(files, { ...BY_YEAR, market: ['a.csv'], capacities: 'c.csv' })).market.right.size).toBe(
      1,
    );
  });

  test('a wish for a section gets a warning', async () => {
    const files = {
      'a.csv': table('Pupil,Club,Grade,Rank', 'Ana,Choir,8,1', 'Ben,Choir,7,1', 'Ben,Band,7,2'),
      'b.csv': `${CHOIR}\nBand,7,1`,
    };
    const { warnings } = await run(files, { unranked: 'last', column: ['Grade=section'] });
    expect(warnings).toContainEqual(
      expect.stringContaining('to choose a place is to choose all of its sections'),
    );
  });
});
