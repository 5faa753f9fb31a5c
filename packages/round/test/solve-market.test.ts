import { NoMatching, runRound, solveMarket } from '@rsm/round';
import { describe, expect, it } from 'vitest';
import { randomMarket } from '../../constrained/test/brute.js';
import { MIXTURES } from '../../constrained/test/mixtures.js';
import { filesOf } from './files.js';
import { groupOf, supervised, withMinimums } from './markets.js';

const MARKET = {
  left: { preferences: { Ana: ['Optics', 'Maths'], Ben: ['Optics', 'Maths'], 'Cy Vale': ['Maths'] } },
  right: {
    preferences: { Optics: ['Ana', 'Ben'], Maths: ['Ana', 'Ben', 'Cy Vale'] },
    capacities: { Maths: 2 },
  },
};
const withLeft = (more) => ({ ...MARKET, left: { ...MARKET.left, ...more } });
const withList = (list) => withLeft({ preferences: { ...MARKET.left.preferences, 'Cy Vale': list } });

/** An outcome, less what names a file. */
const comparable = (outcome) => ({
  ...outcome,
  notes: undefined,
  warnings: outcome.warnings.length,
  messages: outcome.messages.map(({ kind }) => kind),
});

describe('gives what the same market gives from a file', () => {
  const scored = {
    left: {
      preferences: { Ana: { Optics: 0.1, Maths: 0.9 }, Ben: { Optics: 0.1 }, 'Cy Vale': { Maths: 1 } },
    },
    right: MARKET.right,
  };
  it.each([
    ['minimums', withMinimums(1, 30), {}],
    ['ties kept', withMinimums(2, 30, 0), { ties: 'keep', effort: 0.02 }],
    ['noise', withMinimums(3, 30, 0), { errors: 'noise', rate: 0.1, seed: 4 }],
    ['supervisors', supervised(1, 20), { prefer: 'egalitarian' }],
    ['roommates', groupOf(1, 6), { errors: 'upward' }],
    [
      'edits',
      MARKET,
      { without: ['Cy Vale'], pin: [['Ben', 'Optics']], newCapacities: { Maths: 1 }, unlisted: 'last' },
    ],
    [
      'a limit in words',
      withLeft({ attributes: { Year: { Ben: 9, 'Cy Vale': 9 } } }),
      { limit: ['Year at most 1'] },
    ],
    ['scores', scored, { cutoff: 0.1, goals: ['score'] }],
    [
      'a side that ranks nobody',
      { left: MARKET.left, right: { capacities: { Optics: 1, Maths: 1 } } },
      { unranked: 'last' },
    ],
    ...MIXTURES.map(([name, on]) => [name, randomMarket(1, on), { effort: 0.02, prove: false }]),
  ])('with %s', async (_, market, options) => {
    const fromFile = await runRound({ market: ['m.json'], ...options }, filesOf({ 'm.json': market }), {
      details: true,
    });
    const before = structuredClone([market, options]);
    expect(comparable(await solveMarket(market, { ...options, details: true }))).toEqual(
      comparable(fromFile),
    );
    expect(fromFile.placed).toBeGreaterThan(0);
    expect(fromFile.messages.filter(({ kind }) => kind === 'ignored-rule')).toEqual([]);
    expect([market, options]).toEqual(before);
  });
});

it('keeps a team together, and closes a place below its minimum', async () => {
  const team = await solveMarket(withLeft({ teams: { Owls: ['Ana', 'Ben'] } }));
  expect(team.matching).toEqual([
    ['Ana', 'Maths'],
    ['Ben', 'Maths'],
  ]);
  const right = { ...MARKET.right, capacities: { Optics: 3, Maths: 3 }, minimums: { Optics: 3 } };
  expect(await solveMarket({ ...MARKET, right })).toMatchObject({ closed: ['Optics'], placed: 3 });
});

it("takes the options by the layers' names too", async () => {
  const market = withMinimums(2, 30, 0);
  const same = async (a, b) => expect(await solveMarket(market, a)).toEqual(await solveMarket(market, b));
  await same({ keepTies: true, effort: 0.01 }, { ties: 'keep', effort: 0.01, timeLimit: Infinity });
  await same({ errors: { kind: 'upward', side: 'left' } }, { errors: 'upward', side: 'left' });
  await same({ near: new Map([['l0', 'r1']]) }, { near: [['l0', 'r1']] });
});

it.each([
  ['listed', [{ agent: 'Optics', move: 'Ben', above: 'Ana', weight: 1 }, { weight: 3 }]],
  ['listed', [{ right: { Optics: ['Ben', 'Ana'] }, weight: 1 }, { weight: 3 }]],
  ['comparisons', [{ side: 'right', agent: 'Optics', prefers: 'Ben', over: 'Ana', chance: 0.25 }]],
])('takes its own errors, of the kind %s', async (kind, entries) => {
  const { breakProbability, errorModel } = await solveMarket(MARKET, { errors: { kind, entries } });
  expect(breakProbability.value).toBeCloseTo(0.25, 12);
  expect(errorModel).toEqual({ kind, count: entries.length });
});

it.each([
  ['ties kept', withMinimums(1, 400, 0), { ties: 'keep' }],
  ['supervisors', supervised(1, 300), { ties: 'keep' }],
  ['minimums', withMinimums(1, 400), { minimums: 'choose' }],
])('reports progress, and ends with what it has once aborted: %s', async (_, market, options) => {
  const stopper = new AbortController();
  const onProgress = (stage) => stage === 'Searching' && setTimeout(() => stopper.abort());
  const outcome = await solveMarket(market, { ...options, effort: 99, signal: stopper.signal, onProgress });
  expect(outcome).toMatchObject({ cutShort: true, proven: false });
  expect(outcome.placed).toBeGreaterThan(100);
});

it('is named by runRound, when a rule stands among its options and not in its round', async () => {
  const { warnings } = await runRound({ market: ['market.json'], seed: 7 }, filesOf(), {
    ties: 'keep',
    seed: 7,
  });
  expect(warnings).toEqual([expect.stringMatching(/^"ties" was given beside the round.* solveMarket/)]);
});

it('takes numbers as names, and supervisors with no right side', async () => {
  const market = {
    left: { preferences: { 1: [10, 20], 2: [10] } },
    supervisors: { Roy: { capacity: 2, projects: [10, 20] } },
  };
  expect((await solveMarket(market, { pin: [[1, 20]] })).matching).toEqual([
    ['1', '20'],
    ['2', '10'],
  ]);
});

it('warns of an earlier matching that names nobody', async () => {
  const market = {
    left: MARKET.left,
    supervisors: { Roy: { capacity: 3, projects: ['Optics', 'Maths'] } },
  };
  expect((await solveMarket(market, { near: [['Optics', 'Ana']] })).warnings).toEqual([
    expect.stringContaining('names nobody'),
  ]);
});

it('says why no pairing exists', async () => {
  const ring = { roommates: { preferences: { Ana: ['Ben', 'Cy'], Ben: ['Cy', 'Ana'], Cy: ['Ana', 'Ben'] } } };
  await expect(solveMarket(ring)).rejects.toBeInstanceOf(NoMatching);
});

const loop = {};
loop.left = loop.right = loop;

it.each([
  [
    withList(['Maths', 'Optiks']),
    'market.left.preferences["Cy Vale"][1]: "Optiks" is not a name in "right". Did you mean "Optics"?',
  ],
  [withList([['Maths', undefined]]), 'market.left.preferences["Cy Vale"][0][1]: this is undefined.'],
  [withList(new Set(['Maths'])), 'market.left.preferences["Cy Vale"]: this is a Set.'],
  [withLeft({ capacities: { Ana: NaN } }), 'market.left.capacities.Ana: this is NaN.'],
  [withLeft({ team: {} }), 'market.left.team: "team" is not a field here.'],
  [{ ...MARKET, ties: 'keep' }, 'market.ties: "ties" is no part of a market.'],
  [{ ...MARKET, limits: ['Year at most 1'] }, 'goes in the option "limit"'],
  [loop, 'nested too deeply'],
  ['market.json', 'a market needs two maps'],
  [undefined, 'market: this is undefined.'],
])('names the place of a fault in the market: %#', async (market, text) => {
  await expect(solveMarket(market)).rejects.toMatchObject({
    name: 'RsmError',
    message: expect.stringContaining(text),
  });
});

it.each([
  [{ timeLimit: -1 }, 'The time limit is -1'],
  [{ signal: {}, seed: 1 }, 'no AbortSignal'],
  [{ tie: 'keep' }, 'Did you mean "ties"?'],
  [{ pin: 'pins.csv' }, 'expected pairs'],
  [{ supervisors: 'staff.csv' }, 'call runRound'],
  [{ errors: { kind: 'upward' }, side: 'left' }, 'belongs inside it'],
  [{ errors: { side: 'left' } }, '"errors" is null'],
  [{ errors: { kind: 'listed', entries: [null] } }, 'an array of objects'],
  [{ matching: 'other.csv' }, '"matching" is not a field'],
  [null, 'expected an object'],
])('refuses the options %o', async (options, text) => {
  await expect(solveMarket(MARKET, options)).rejects.toMatchObject({
    code: 'RSM_BAD_INPUT',
    message: expect.stringContaining(text),
  });
});
