import fs from 'node:fs';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { expect, it } from 'vitest';
import { readRound, runRound, writeRound } from '@rsm/round';
import { roundSchema } from '@rsm/round/internal';
import { encode, filesOf } from './files.js';

const stored = { name: 'round.yaml', bytes: fs.readFileSync(new URL('round-v1.yaml', import.meta.url)) };
const read = (text) => readRound({ name: 'r.yaml', bytes: encode(`format: rsm-round\n${text}`) });

it('opens a round of version 1 whole, and gives its result', async () => {
  const round = await readRound(stored);
  expect(round).toEqual({
    market: ['student-form.csv', 'labs.csv'],
    leftLayout: 'ranks',
    unranked: 'unacceptable',
    nameColumn: ['Your name'],
    skipColumn: ['Timestamp'],
    keepLast: true,
    ties: 'separate-lotteries',
    seed: 7,
    errors: 'shifts',
    maxDistance: 3,
    decay: '0.5',
    prefer: 'egalitarian',
    timeLimit: 60,
    checksums: { 'labs.csv': expect.stringMatching(/^[\da-f]{64}$/) },
  });
  const { breakProbability, choices, warnings } = await runRound(round, filesOf());
  expect([breakProbability.exact, choices]).toMatchInlineSnapshot(`
    [
      "5/29",
      [
        3,
        4,
        1,
      ],
    ]
  `);
  expect(warnings.join()).not.toContain('has changed');
});

it.each(['yaml', 'json'])('reads back what it writes as %s, whatever the paths look like', async (format) => {
  const round = {
    ...(await readRound(stored)),
    market: ['007', 'no: #1'],
    sheet: ['true', '~'],
    cutoff: -0.5,
  };
  expect(await readRound({ name: `r.${format}`, bytes: await writeRound(round, format) })).toEqual(round);
});

it('keeps the comments of a round that it replaces', async () => {
  const round = { ...(await readRound(stored)), seed: 8, keepLast: undefined };
  const text = new TextDecoder().decode(await writeRound(round, 'yaml', stored.bytes));
  expect(text).toMatch(/^# Made up[^]*seed: 8/);
  expect(text).not.toContain('keepLast');
});

it('has a schema that takes what it writes, and no unknown field', async () => {
  const schema = JSON.parse(fs.readFileSync(new URL('../round.schema.json', import.meta.url), 'utf8'));
  expect(schema).toEqual(roundSchema());
  const isValid = new Ajv2020().compile(schema);
  const json = JSON.parse(new TextDecoder().decode(await writeRound(await readRound(stored), 'json')));
  expect([json, { ...json, sead: 1 }, { ...json, seed: 'x' }].map((one) => isValid(one))).toEqual([
    true,
    false,
    false,
  ]);
});

it.each([
  [
    'version: 3\nmarket: [a]\nnovel: 1',
    'line 2, column 10: the version is "3", and this rsm reads versions up to 2. Update rsm.',
  ],
  ['market: [a]', 'the version is missing'],
  [
    'version: 1\nmarket: [a]\nsead: 1',
    'line 4, column 1: "sead" is not a field of a round. Did you mean "seed"?',
  ],
  ['version: 1\nmarket: [a]\nconstructor: 1', '"constructor" is not a field'],
  ['version: 1\nmarket: [a]\nseed: 1.5', '"seed" is 1.5: expected a whole number.'],
  ['version: 1\nmarket: [a]\nseed: 1\nseed: 2', 'already given'],
  ['version: 1\nmarket: a', 'expected a list in square brackets'],
  ['version: 1\nseed: 1', 'r.yaml: "market" is missing'],
  ['version: 1\nmarket: [a]\nerrors: swaps\nerrorsFile: e', 'cannot be used with'],
])('refuses %j', async (text, message) => {
  await expect(read(text)).rejects.toThrow(message);
});
