import { inspectRound, openRound, runRound } from '@rsm/round';
import { letterRows, rosterRows } from '@rsm/report';
import { reasonFor, ruleSentences } from '@rsm/report/internal';
import { convertedMarket, generatedMarket, FileInputs, seededRandom, writeMarket } from '@rsm/round/internal';
import { describe, expect, test } from 'vitest';
import { Brute, randomMarket } from '../../constrained/test/brute.js';
import { filesOf } from './files.js';
import { sweep } from '../../stable/test/sweep.js';

const CLASS = {
  market: ['class.csv', 'workshops.csv'],
  column: ['Team=team', 'Couple=couple'],
  limit: ['Degree at most 2', 'Skill=coding at least 1'],
};
const run = (round, files = {}) => runRound(round, filesOf(files), { brief: true, details: true });
const letterOf = (outcome, name) => letterRows(outcome).find((row) => row[0] === name)![3];
const placeOf = ({ matching }, name) => matching.find(([left]) => left === name)?.[1];
const table = (left, right, round = {}) =>
  run({ market: ['l.csv', 'r.csv'], unranked: 'last', ...round }, { 'l.csv': left, 'r.csv': right });

describe('what people are told', () => {
  test('letters give the rule that stood in the way, and the choice of a couple', async () => {
    const outcome = await run(CLASS);
    expect(letterOf(outcome, 'Fay')).toBe(
      'You are placed with Poetry, your choice 2: Optics could take no more than 2 with Degree law.',
    );
    expect(letterOf(outcome, 'Cy')).toBe(
      'You are placed with Robotics, your choice 2: Optics had no room for all 3 of you.',
    );
    expect(letterOf(outcome, 'Hal')).toBe(
      "You are placed with Poetry, your couple's choice 2: Optics + Optics had no room for both of you.",
    );
    expect(letterOf(outcome, 'Ida')).toContain('Drama will not run');
    expect(rosterRows(outcome).at(-1)).toEqual(['Drama', 3, 3, 'closed']);
  });

  test('a shortfall is named, and said to be the least there is', async () => {
    const outcome = await run({ ...CLASS, minimums: 'meet' });
    expect(outcome.shortfall).toBe(2);
    expect(ruleSentences(outcome)[0]).toMatch(
      /Drama has 1 of its minimum of 2.*proven that no matching falls short by less\.$/,
    );
  });

  test('a team with no choice in common gets a warning and a reason', async () => {
    const outcome = await table('Name,Team,Choice 1\nA,t,X\nB,t,Y\nC,,X', 'Name,Capacity\nX,2\nY,2', {
      column: ['Team=team'],
    });
    expect(outcome.messages.map(({ kind }) => kind)).toContain('no-shared-choice');
    expect(outcome.unplaced.map(({ reason }) => reason)).toEqual(['not-shared', 'not-shared']);
  });

  test('a place off the list is never called a choice, and a veto holds', async () => {
    const outcome = await table('Name,Choice 1,Veto\nA,X,Y\nB,X,Y\nC,X,Y', 'Name,Capacity\nX,1\nY,5\nZ,1', {
      unlisted: 'last',
      ties: 'keep',
    });
    expect(outcome.matching.map(([, place]) => place).sort()).toEqual(['X', 'Z']);
    expect(letterOf(outcome, outcome.offList![0][0])).toBe('You are placed with Z: X had no place left.');
  });

  test.each([
    { teams: true, couples: 1, limits: true, minimums: true },
    { supervisors: true, couples: 1, limits: true },
    { seats: true, limits: true, students: 5 },
  ])('only those with a complaint are told that they have one: %j', async (on) => {
    for (let seed = 0; seed < sweep(4, 12); seed++) {
      const json = randomMarket(seed, on);
      const brute = new Brute(json);
      const held = brute.all().at(-1 - seed) ?? [];
      const round = await openRound(
        { market: ['m.json'] },
        filesOf({ 'm.json': json, 'given.json': held.flatMap(({ pairs }) => pairs) }),
      );
      const told: string[] = [];
      const complainers = brute.complainers(held);
      for (const name of brute.parties.flatMap(({ members }) => members)) {
        const explained = await round.explain(name, { matching: 'given.json' });
        for (const refusal of explained.betterChoices)
          expect(reasonFor(refusal, explained)).not.toMatch(/undefined|NaN/);
        // All who want a closed place that could run have a complaint, but one who is barred from it hears of that.
        const isBarred =
          complainers.includes(name) && explained.betterChoices.some(({ rule }) => rule?.isBarred);
        if (
          isBarred ||
          explained.betterChoices.some(({ reason, rule }) => reason === 'blocking' || rule?.couldRun)
        )
          told.push(name);
      }
      expect(told.sort(), `seed ${seed}`).toEqual(complainers);
    }
  });
});

describe('with the other rules', () => {
  test('a pin takes its team along, and counts towards the limits', async () => {
    const outcome = await run({ ...CLASS, pin: [['Ana', 'Poetry']] });
    expect(['Ben', 'Cy'].map((name) => placeOf(outcome, name))).toEqual(['Poetry', 'Poetry']);
    await expect(
      run({
        ...CLASS,
        pin: [
          ['Ana', 'Poetry'],
          ['Ben', 'Optics'],
        ],
      }),
    ).rejects.toThrow(/"Ana".*"Ben".*"Owls"/);
    await expect(
      run({ ...CLASS, pin: ['Dee', 'Eli', 'Fay'].map((name) => [name, 'Optics']) }),
    ).rejects.toThrow(/"Fay".*"Degree at most 2"/);
  });

  test('a pinned partner narrows the couple, and one who withdraws frees the other', async () => {
    const pinned = await run({ ...CLASS, pin: [['Gus', 'Robotics']] });
    expect([placeOf(pinned, 'Gus'), placeOf(pinned, 'Hal')]).toEqual(['Robotics', undefined]);
    expect(placeOf(await run({ ...CLASS, without: ['Hal'] }), 'Gus')).toBe('Optics');
  });

  test('a forbidden pair takes the place from the whole team, and an earlier matching is kept', async () => {
    const outcome = await run({ ...CLASS, forbid: [['Cy', 'Robotics']] });
    expect(placeOf(outcome, 'Ana')).not.toBe('Robotics');
    expect((await run({ ...CLASS, near: (await run(CLASS)).matching })).moved).toBe(0);
  });

  test('the goal score goes by the scores of the left side', async () => {
    const files = ['Scores,X,Y\nA,10,9\nB,8,1.5', 'Name,Capacity\nX,1\nY,1'] as const;
    const outcome = await table(...files, { leftLayout: 'scores', ties: 'keep', goals: ['score'] });
    expect(outcome.standings![1]).toEqual({ goal: 'score', value: 17, bound: 17, proven: true });
  });

  test('the order of rows decides nothing, in a market that takes a search', async () => {
    const data = generatedMarket({
      kind: 'short',
      size: 90,
      seats: 3,
      listLength: 4,
      ties: 0.3,
      couples: 12,
      teams: 8,
    });
    const [json] = await writeMarket(data, 'json').then((all) =>
      all.map((bytes) => JSON.parse(new TextDecoder().decode(bytes))),
    );
    const random = seededRandom(1);
    const shuffled = (map) => Object.fromEntries(Object.entries(map).sort(() => random() - 0.5));
    const other = {
      left: {
        ...json.left,
        preferences: shuffled(json.left.preferences),
        teams: shuffled(json.left.teams),
        couples: shuffled(json.left.couples),
      },
      right: { ...json.right, preferences: shuffled(json.right.preferences) },
    };
    for (const ties of ['lottery', 'keep']) {
      const [first, second] = await Promise.all(
        [json, other].map((one) => run({ market: ['m.json'], ties, effort: 0.2 }, { 'm.json': one })),
      );
      expect(second.matching.toSorted()).toEqual(first.matching.toSorted());
    }
  });
});

describe('reading', () => {
  test.each(['json', 'yaml'] as const)('the rules survive %s', async (format) => {
    const [bytes] = await writeMarket(await convertedMarket(new FileInputs(CLASS, filesOf(), {})), format);
    const again = await runRound({ market: [`m.${format}`] }, { [`m.${format}`]: bytes }, { brief: true });
    expect(again.standings).toEqual((await run(CLASS)).standings);
  });

  test('limits come from a table too, and a cell may hold several values', async () => {
    const limits = 'Workshop,Degree=LAW at most,Skill at least\noptics,1,\nPoetry,,0';
    const { data } = await inspectRound(
      { ...CLASS, limit: [], limits: 'limits.csv' },
      filesOf({ 'limits.csv': limits }),
    );
    expect(data!.limits).toEqual([
      { side: 'right', agent: 'Optics', column: 'Degree', value: 'law', most: 1 },
      { side: 'right', agent: 'Poetry', column: 'Skill', least: 0 },
    ]);
    expect(data!.left.attributes![1].values[3]).toEqual(['coding', 'design']);
  });

  test.each([
    ['Degre at most 1', /column "Degre"\. Did you mean "Degree"/],
    ['Degree=laws at most 1', /"laws" is not.*Did you mean "law"/],
    ['Optic: Degree at most 1', /Did you mean "Optics"/],
    ['Degree at most', /then a whole number/],
  ])('the limit %s is refused', (limit, fault) =>
    expect(run({ ...CLASS, limit: [limit] })).rejects.toThrow(fault),
  );

  test.each([
    ['A,c,X,Y\nB,c,X,Y\nC,c,X,Y', /row 4, column B: the couple "c" has 3 members/],
    ['A,c,X,Y\nB,c,X,', /row 3, column D: .*"B" has nothing beside "Y"/],
  ])('a faulty couple is refused: %j', (rows, fault) =>
    expect(
      table(`Name,Couple,Choice 1,Choice 2\n${rows}`, 'Name,Capacity\nX,2\nY,2', {
        column: ['Couple=couple'],
      }),
    ).rejects.toThrow(fault),
  );

  test('a column that looks like teams gets a warning, and text with couples a refusal', async () => {
    const { messages } = await run({ market: CLASS.market });
    expect(messages.find(({ kind }) => kind === 'maybe-teams')!.remedies[0].change).toEqual({
      column: ['left:Team=team'],
    });
    const text = '1\n1\n2\n1 1 2\n2 1 2\n3 2 1\n1 2 1 2 3\n2 2 1 2 3\n';
    await expect(run({ market: ['m.txt'] }, { 'm.txt': text })).rejects.toThrow(/1 couples.*"Couple"/);
  });
});
