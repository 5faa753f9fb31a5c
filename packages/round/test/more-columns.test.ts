// Joined tables, friends, people kept apart and minimums, from files to what an organiser reads.
import { describe, expect, test } from 'vitest';
import { letterRows, rosterRows } from '@rsm/report';
import { openRound, runRound, solveMarket, withChanges } from '@rsm/round';
import { workbook } from '@rsm/io/internal';
import { filesOf } from './files.js';
import { saved } from './saving.js';
import { kinds, market, run, table } from './column-rounds.js';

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

test("a class list may be a further sheet of the market's workbook", async () => {
  const book = await workbook([
    {
      name: 'Pupils',
      rows: [
        ['Pupil', 'Choice 1'],
        ['Ana', 'Choir'],
      ],
    },
    {
      name: 'Clubs',
      rows: [
        ['Club', 'Seats'],
        ['Choir', 2],
      ],
    },
    {
      name: 'Class',
      rows: [
        ['Pupil', 'Year'],
        ['Ana', 7],
        ['Ben', 8],
      ],
    },
  ]);
  const round = { market: ['all.xlsx'], sheet: ['Pupils', 'Clubs'], join: ['all.xlsx'], unranked: 'last' };
  expect(await runRound(round, { 'all.xlsx': book })).toMatchObject({ unanswered: ['Ben'], warnings: [] });
});

test('friends get no last resort that has room for only one of them', async () => {
  const files = filesOf({
    'a.csv': table('Pupil,With,Choice 1,Choice 2', 'Ana,Ben,Drama,Chess', 'Ben,Ana,Drama,Chess'),
    'b.csv': table('Workshop,Seats', 'Drama,2', 'Chess,2', 'Yoga,1'),
  });
  const week = { column: ['With=friend'], leftSeats: 2, unranked: 'last', unlisted: 'last', late: 'improve' };
  const published = await (await openRound({ market, ...week }, files)).publish();
  expect((await runRound(withChanges(published, [{ without: ['Chess'] }]), files)).placed).toBe(2);
});
