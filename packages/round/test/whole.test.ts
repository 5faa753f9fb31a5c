import fs from 'node:fs';
import { expect, test } from 'vitest';
import { readRound, runRound, writeRound } from '@rsm/round';
import { range } from '../../stable/test/brute.js';
import { FEATURES } from '../src/solvers/abilities.js';
import { RULES } from '../src/solvers/constrained.js';
import { SUPERVISORS } from '../src/solvers/projects.js';
import { ROOMMATES } from '../src/solvers/roommates.js';
import { TWO_SIDES } from '../src/solvers/strict.js';
import { encode } from './files.js';
import { groupOf, inAnotherOrder, supervised, withMinimums } from './markets.js';
import { sweep } from '../../stable/test/sweep.js';

const run = (json, round = {}, options = {}) =>
  runRound({ market: ['m.json'], ...round }, { 'm.json': encode(json) }, { brief: true, ...options });
const pairsIn = ({ matching }) => matching.map((pair) => pair.toSorted().join()).sort();

test.each([
  [
    'supervisors with ties kept',
    (seed) => supervised(seed, 8),
    { ties: 'keep', errors: 'none', effort: 0.05 },
  ],
  ['roommates', (seed) => groupOf(seed, 9), { errors: 'none' }],
])('the order of rows decides nothing: %s', async (_, make, round) => {
  const resultOf = (json, more = {}) =>
    run(json, { ...round, ...more }).then(pairsIn, ({ absence }) => [
      absence.leftOut.sort(),
      pairsIn(absence.largest),
    ]);
  let decidedOnce = 0;
  for (const seed of range(25)) {
    const json = make(seed);
    expect(await resultOf(inAnotherOrder(json, seed)), `seed ${seed}`).toEqual(await resultOf(json));
    const [first, second] = await Promise.all(
      [json, inAnotherOrder(json, seed)].map((one) => resultOf(one, { searchVersion: 1 })),
    );
    decidedOnce += Number(String(first) !== String(second));
  }
  expect(decidedOnce).toBeGreaterThan(0);
});

test('nor does it where supervisors rank nobody, and a flow decides', async () => {
  for (const seed of range(sweep(3, 10))) {
    const [json, round] = [supervised(seed, 70, 0, 1), { ties: 'keep', effort: 0.05 }];
    expect(pairsIn(await run(inAnotherOrder(json, seed), round))).toEqual(pairsIn(await run(json, round)));
  }
});

// The first release of rounds gave these matchings.
const STORED = JSON.parse(fs.readFileSync(new URL('results-v1.json', import.meta.url), 'utf8'));

test.each(STORED)(
  'a round of version 1 gives what it gave, also once saved again: $name',
  async ({ market, fields, matching }) => {
    const json = inAnotherOrder({ supervised, groupOf, withMinimums }[market[0]](...market.slice(1)), 0);
    const first = await readRound({
      name: 'r.json',
      bytes: encode({ format: 'rsm-round', version: 1, market: ['m.json'], ...fields }),
    });
    const bytes = await writeRound(first);
    expect(new TextDecoder().decode(bytes)).toContain('version: 2');
    expect(pairsIn(await run(json, await readRound({ name: 'r.yaml', bytes }))).join(' ')).toBe(matching);
  },
);

test.each([
  ['minimums', (seed) => withMinimums(seed, 30), false],
  ['an earlier matching', (seed) => withMinimums(seed, 30, 0), true],
  ['supervisors and minimums', (seed) => supervised(seed, 20, 2), false],
])("the lottery's figures are those of the same round by lottery: %s", async (_, make, isNear) => {
  let closed = 0;
  for (const seed of range(sweep(3, 12))) {
    const json = make(seed);
    const round = {
      seed,
      effort: 0.02,
      near: isNear ? (await run(json, { seed: 99, prefer: 'right', errors: 'none' })).matching : undefined,
    };
    const [drawn, kept] = [
      await run(json, round, { glance: true }),
      await run(json, { ...round, ties: 'keep' }),
    ];
    expect(kept.baselines.lottery).toMatchObject({ placed: drawn.placed, choices: drawn.choices });
    expect(kept.placedAtMost).toBeGreaterThanOrEqual(drawn.placed);
    expect(drawn.keepingTies).toBeUndefined();
    if (!kept.closed?.length) continue;
    closed++;
    expect(kept).toMatchObject({
      proven: false,
      provenGoals: [],
      givenClosures: { proven: expect.any(Boolean) },
    });
  }
  expect(closed > 0).toBe(!isNear);
});

test.each([
  ['a time limit', { timeLimit: 0 }, {}],
  ['a stop', {}, { stopSignal: () => AbortSignal.abort() }],
])('%s ends all closures with a stable matching that keeps the minimums', async (_, round, options) => {
  const json = withMinimums(1, 1500);

  const { cutShort, closed, fill, stability } = await run(json, { ties: 'keep', ...round }, options);
  expect([cutShort, stability]).toEqual([true, 'weak']);
  expect(
    fill.filter(({ name, filled }) => filled < json.right.minimums[name] && !closed.includes(name)),
  ).toEqual([]);
  expect(closed.length).toBeGreaterThan(20);
});

test.each([
  ['two sides', withMinimums(3, 8, 0)],
  ['minimums', withMinimums(3, 8)],
  ['supervisors', supervised(3, 8)],
])('a great effort ends at the first proof: %s', async (_, json) => {
  expect(pairsIn(await run(json, { ties: 'keep', effort: 1e9 }))).toEqual(
    pairsIn(await run(json, { ties: 'keep' })),
  );
});

test("the docs' table says what the solvers can do", () => {
  const kinds = [TWO_SIDES, SUPERVISORS, ROOMMATES, RULES];
  const cellOf = (rivals) =>
    !rivals
      ? 'no'
      : rivals.length === 0
        ? 'yes'
        : `not with ${rivals.map((rival) => FEATURES[rival].words).join(', ')}`;
  const rows = Object.entries(FEATURES).map(([feature, { words }]) => [
    words,
    ...kinds.map(({ can }) => cellOf(can[feature])),
  ]);
  const page = fs.readFileSync(new URL('../../../docs/rules.md', import.meta.url), 'utf8');
  const lines = page
    .split('## What combines')[1]
    .split('\n')
    .filter((line) => line.startsWith('|'));
  expect(
    lines.slice(2).map((line) =>
      line
        .split('|')
        .slice(1, -1)
        .map((cell) => cell.trim()),
    ),
  ).toEqual(rows);
});
