import { expect, it } from 'vitest';
import { sandbox } from './run.js';

const MARKET = {
  left: { preferences: { Ana: ['Optics', 'Maths'], Ben: ['Optics'] } },
  right: { preferences: { Optics: ['Ana', 'Ben'], Maths: ['Ana'] } },
};
const DOUBT = { agent: 'Optics', prefers: 'Ben', over: 'Ana', chance: 0.25 };
const LIST = { agent: 'Optics', list: ['Ben', 'Ana'], chance: 0.6 };

it('gives the figures of noise in every view, and saves its rate', () => {
  const { run, json, read } = sandbox({ 'm.json': MARKET });
  expect(run('solve m.json --errors noise --rate 0.1 --save r.yaml --out m.csv').stdout).toMatch(
    /Robust matching +0.2 +19.0%[^]*Ben and Optics +10.0%/,
  );
  expect(json('check r.yaml --matching m.csv')).toMatchObject({
    expectedBlockingPairs: 0.2,
    bestPossible: { value: expect.closeTo(0.19) },
  });
  expect(json('simulate r.yaml --trials 20000').staysStable.matching.value).toBeCloseTo(0.81, 1.7);
  run('report r.yaml --out r.html');
  expect(read('r.html')).toMatch(/on average 0.2 of the pairs[^]*Likeliest to be in a blocking pair/);
  expect(read('r.html')).not.toMatch(/one error/);
});

it('reads doubts from JSON and from a table', () => {
  const { json } = sandbox({
    'm.json': MARKET,
    'e.json': [LIST],
    'e.csv': 'Agent,Prefers,Over,Chance\noptics,Ben,Ana,25%',
  });
  expect(
    ['e.json', 'e.csv'].map((file) => json(`solve m.json --errors-file ${file}`).breakProbability.value),
  ).toEqual([expect.closeTo(0.6), expect.closeTo(0.25)]);
});

it('gives roommates the figures and their safest pairing', () => {
  const { json } = sandbox({ 'p.csv': 'Name,Choice 1,Choice 2\nAna,Ben,Cy\nBen,Ana\nCy,Ana' });
  expect(json('solve p.csv --roommates --errors noise')).toMatchObject({
    proven: true,
    likeliestPairs: [{ pair: ['Ana', 'Cy'], chance: 0.05 }],
  });
});

it.each([
  [[{ ...DOUBT, chance: 1.5 }], '', /entry 1: the chance is "1.5"/],
  [[LIST, LIST], '', /entry 2: the chances of the lists of "Optics" add up to 1.2/],
  [
    [DOUBT, { ...DOUBT, prefers: 'Ana', over: 'Ben' }],
    '',
    /entry 2: "Optics" compares "Ana" and "Ben" twice/,
  ],
  [[DOUBT, LIST], '', /entry 2: this is another possible list, and the first entry is a doubtful comparison/],
  [[DOUBT, { weight: 1 }], '', /entry 2: this is a weighted error/],
  [[DOUBT], '--prefer right', /cannot be combined with a preference/],
  [undefined, '--errors noise --rate 0.6', /The rate is "0.6"/],
  [undefined, '--errors ties', /only while they are kept.*--ties keep/],
  [undefined, '--errors noise --certificate c.json', /A certificate cannot be combined with noise/],
  [undefined, '--errors noise --goals worst', /Noise cannot be combined with/],
])('refuses %j %s', (entries, flags, message) => {
  const { run } = sandbox({ 'm.json': MARKET, 'e.json': entries ?? [] });
  const { status, stderr } = run(`solve m.json ${entries ? '--errors-file e.json ' : ''}${flags}`.trim());
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});
