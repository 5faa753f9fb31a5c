import { expect, it } from 'vitest';
import { openRound, runRound } from '@rsm/round';
import { filesOf } from './files.js';

const MARKET = {
  left: { preferences: { a: ['w', ['x', 'y']], b: ['x'], c: ['x'], d: ['w'], e: [], f: ['x'] } },
  right: { preferences: { w: [], x: [['b', 'c'], 'a', 'f'], y: ['a', 'e'] }, capacities: { y: 3 } },
};

it('says who got which choice, who is unplaced and why, and which seats are empty, as plain data', async () => {
  const outcome = await runRound({ market: ['m.json'], ties: 'listed' }, filesOf({ 'm.json': MARKET }));
  expect(outcome).toMatchObject({
    matching: [
      ['a', 'y'],
      ['b', 'x'],
    ],
    pairChoices: [
      [2, 1],
      [1, 1],
    ],
    placed: 2,
    choices: [1, 1],
    unplaced: [
      { name: 'c', reason: 'tie' },
      { name: 'd', reason: 'not-listed' },
      { name: 'e', reason: 'no-choices' },
      { name: 'f', reason: 'full' },
    ],
    fill: [
      { name: 'w', seats: 1, filled: 0 },
      { name: 'x', seats: 1, filled: 1 },
      { name: 'y', seats: 3, filled: 1 },
    ],
    emptySeats: 3,
    proven: true,
  });
  expect(JSON.parse(JSON.stringify(outcome))).toEqual(outcome);
});

it('solves once, however much it is asked', async () => {
  const stages = [];
  const files = filesOf({ 'none.json': [] });
  const round = await openRound({ market: ['market.json'] }, files, {
    onProgress: (stage) => stages.push(stage),
  });
  const { matching } = await round.outcome();
  expect((await round.explain('ben')).partners[0].name).toBe(new Map(matching).get('Ben'));
  expect((await round.check('none.json')).stable).toBe(false);
  expect(stages.filter((stage) => stage === 'Finding the safest matching')).toHaveLength(1);
});

it('refuses a misspelt option and a missing file', async () => {
  await expect(runRound({ market: ['m'], keeplast: true }, {})).rejects.toThrow('Did you mean "keepLast"?');
  await expect(runRound({ market: ['toString'] }, {})).rejects.toThrow('toString: the round needs this file');
});
