// What all solvers have in common: their options, their refusals, and their warnings of rules that they do not honour.
import * as core from '@rsm/matching';
import * as constrained from '@rsm/matching/constrained';
import * as projects from '@rsm/matching/projects';
import * as roommates from '@rsm/matching/roommates';
import { solveScenarios } from '@rsm/matching/scenarios';
import * as ties from '@rsm/matching/ties';
import { describe, expect, it } from 'vitest';
import { supervised } from '../../round/test/markets.js';

const TWO_SIDES = {
  left: {
    preferences: { Ana: ['Optics', 'Maths'], Ben: ['Maths', 'Optics'], Cy: ['Optics', 'Art', 'Maths'] },
  },
  right: { preferences: { Optics: ['Ben', 'Ana', 'Cy'], Maths: ['Ana', 'Cy', 'Ben'], Art: ['Cy'] } },
};
const SUPERVISORS = {
  Roy: { capacity: 3, projects: ['Optics', 'Maths', 'Art'], preferences: ['Ana', 'Ben', 'Cy'] },
};
const PEOPLE = { preferences: { Ana: ['Ben', 'Cy'], Ben: ['Ana', 'Cy'], Cy: ['Ana', 'Ben'] } };

const MARKETS = {
  twoSided: core.createMarket(TWO_SIDES),
  group: roommates.createGroup(PEOPLE),
  supervised: projects.createProjectMarket({ left: TWO_SIDES.left, supervisors: SUPERVISORS }),
  constrained: constrained.createConstrainedMarket(TWO_SIDES),
};
const DOUBTS = {
  kind: 'comparisons',
  entries: [{ side: 'left', agent: 'Ana', prefers: 'Maths', over: 'Optics', chance: 0.2 }],
};

/** Each solver, and the kind of market that it takes. */
const SOLVERS = [
  ['solve', core.solve, 'twoSided'],
  [
    'searchSafest',
    (market, options) => core.searchSafest(market, { errors: DOUBTS, ...options }),
    'twoSided',
  ],
  ['solveScenarios', solveScenarios, 'twoSided'],
  ['solveTied', ties.solveTied, 'twoSided'],
  ['solveProjects', projects.solveProjects, 'supervised'],
  ['solveRoommates', roommates.solveRoommates, 'group'],
  ['solveConstrained', constrained.solveConstrained, 'constrained'],
];

const refusalOf = async (call) => {
  try {
    const result = await call();
    result?.next?.();
  } catch (error) {
    return [error.name, error.code];
  }
};
const REFUSED = ['RsmError', 'RSM_BAD_INPUT'];
const ignoredIn = ({ messages }) => messages.filter(({ kind }) => kind === 'ignored-rule');

describe.each(SOLVERS)('%s', (name, solver, kind) => {
  const solve = (options) => solver(MARKETS[kind], options);

  it.each([
    { timeLimit: -1 },
    { timeLimit: NaN },
    { timeLimit: 'soon' },
    { effort: -1 },
    { effort: Infinity },
    { signal: new AbortController() },
    { onProgress: true },
    { near: 'last-year.csv' },
    { near: ['Ana', 'Optics'] },
    { near: [null] },
    { errors: { kind: 'listed' } },
    { errors: { kind: 'listed', entries: [null] } },
    { errors: 'typos' },
    { ties: 'kept' },
    { ties: 'keep', keepTies: false },
  ])('refuses %o', async (options) => {
    expect(await refusalOf(() => solve(options))).toEqual(REFUSED);
  });

  it('takes the shared options without a warning', async () => {
    const { signal } = new AbortController();
    const options = {
      timeLimit: Infinity,
      effort: 1,
      signal,
      onProgress() {},
      seed: 0,
      ties: 'lottery',
      prefer: 'left',
    };
    expect((await solve(options)).warnings).toEqual([]);
  });

  it('still gives a matching when it is stopped at once', async () => {
    const result = await solve({ signal: AbortSignal.abort() });
    const matching = result.matching ?? result.pairing;
    expect(matching.size ?? matching.length).toBeGreaterThan(1);
  });

  it.each(
    Object.entries({
      pin: [['Ana', 'Maths']],
      without: ['Ana'],
      limit: ['Year at most 1'],
      unlisted: 'last',
      seed: 7,
      side: 'left',
    }),
  )('warns that it does not honour the option %s', async (option, value) => {
    const result = await solve({ [option]: value });
    expect(ignoredIn(result).map(({ values }) => values)).toEqual([[option]]);
    expect(result.warnings).toEqual([expect.stringMatching(`^${name} does not honour .* Call solveMarket`)]);
  });

  it.each([
    [{ tie: 'keep' }, '"tie" is not known'],
    [{ near: [['Optics', 'ana']] }, 'names nobody'],
  ])('warns that %j has no effect', async (options, text) => {
    if (name === 'solveScenarios' && options.near)
      return expect(await refusalOf(() => solve(options))).toEqual(['RsmError', 'RSM_UNSUPPORTED']);
    expect((await solve(options)).warnings).toEqual([expect.stringContaining(text)]);
  });

  it('refuses any other kind of market, and names the call that takes it', async () => {
    for (const [other, market] of Object.entries(MARKETS)) {
      if (other === kind || (other === 'group' && kind === 'twoSided')) continue;
      const [right] = SOLVERS.find(([, , own]) => own === other);
      await expect(async () => solver(market)).rejects.toMatchObject({
        code: 'RSM_BAD_INPUT',
        message: expect.stringContaining(`Solve it with ${right}`),
      });
    }
    for (const value of [TWO_SIDES, undefined, null, 'market.json'])
      await expect(async () => solver(value)).rejects.toThrow('give the plain object to solveMarket');
  });
});

it.each(SOLVERS.filter(([name]) => name !== 'searchSafest'))(
  '%s takes a model of errors by its name',
  async (_, solver, kind) => {
    const riskUnder = async (errors) => (await solver(MARKETS[kind], { errors })).breakProbability.exact;
    expect(await riskUnder('upward')).toBe(await riskUnder({ kind: 'upward' }));
    expect(await riskUnder('none')).not.toBe(await riskUnder(undefined));
  },
);

it('keeps ties under either name, or says who would', async () => {
  const left = { preferences: { Ana: [['Optics', 'Maths']], Ben: ['Optics'] } };
  const right = { preferences: { Optics: [['Ana', 'Ben']], Maths: ['Ana'] } };
  const supervisors = { Roy: { capacity: 2, projects: ['Optics', 'Maths'], preferences: [['Ana', 'Ben']] } };
  const listed = { ties: 'listed' };
  for (const [solver, market] of [
    [projects.solveProjects, projects.createProjectMarket({ left, supervisors }, listed)],
    [constrained.solveConstrained, constrained.createConstrainedMarket({ left, right }, listed)],
  ]) {
    const results = await Promise.all(
      [{}, { ties: 'keep' }, { keepTies: true }].map((options) => solver(market, options)),
    );
    expect(results.map(({ matching, warnings }) => [matching.size, warnings])).toEqual([
      [1, []],
      [2, []],
      [2, []],
    ]);
  }
  for (const options of [{ ties: 'keep' }, { keepTies: true }, { goals: ['placed'] }])
    expect(core.solve(core.createMarket({ left, right }), options).warnings).toEqual([
      expect.stringContaining('or solveTied'),
    ]);
});

it('warns that two sides are no pairing', () => {
  expect(core.solve(MARKETS.group).warnings).toEqual([expect.stringContaining('or solveRoommates')]);
});

it('lets a search with supervisors be followed and stopped', async () => {
  const stopper = new AbortController();
  const seen = [];
  const onProgress = (progress) => (seen.push(progress), stopper.abort());
  const market = projects.createProjectMarket(supervised(1, 300));
  const { cutShort, matching } = await projects.solveProjects(market, {
    ties: 'keep',
    effort: 1e6,
    signal: stopper.signal,
    onProgress,
  });
  expect(cutShort).toBe(true);
  expect(seen[0].placed).toBeGreaterThan(0);
  expect(matching.size).toBeGreaterThanOrEqual(seen[0].placed);
});

describe('a market with a rule', () => {
  const withLeft = (rule) => ({ ...TWO_SIDES, left: { ...TWO_SIDES.left, ...rule } });
  const RULED = {
    teams: withLeft({ teams: { Owls: ['Ana', 'Ben'] } }),
    couples: withLeft({ couples: { Lees: { members: ['Ana', 'Ben'], preferences: [['Optics', 'Maths']] } } }),
    minimums: { ...TWO_SIDES, right: { ...TWO_SIDES.right, minimums: { Art: 1 } } },
    limits: {
      ...withLeft({ attributes: { Year: { Ana: '9' } } }),
      limits: [{ side: 'right', column: 'Year', most: 1 }],
    },
  };

  it.each(Object.entries(RULED))(
    'warns of its %s in all but the layer that honours them',
    async (rule, json) => {
      const results = [
        core.solve(core.createMarket(json)),
        await ties.solveTied(core.createMarket(json)),
        await projects.solveProjects(projects.createProjectMarket({ ...json, supervisors: SUPERVISORS })),
      ];
      for (const result of results) {
        expect(ignoredIn(result).map(({ values }) => values)).toEqual([[rule]]);
        expect(ignoredIn(result)[0].text).toContain(
          'solveMarket from @rsm/round, or createConstrainedMarket',
        );
      }
      for (const market of [json, { ...json, supervisors: SUPERVISORS }])
        expect(
          ignoredIn(await constrained.solveConstrained(constrained.createConstrainedMarket(market))),
        ).toEqual([]);
    },
  );

  it.each([
    [withLeft({ team: { Owls: ['Ana', 'Ben'] } }), '"left.team" is not known'],
    [{ ...TWO_SIDES, pin: [['Ana', 'Maths']] }, '"pin" is not known'],
    [{ ...RULED.limits, limits: [{ side: 'right', column: 'Year', max: 1 }] }, 'neither "least" nor "most"'],
    [
      { ...RULED.limits, limits: [{ side: 'right', column: 'Year', value: '09', most: 1 }] },
      'which nobody has',
    ],
    [{ ...TWO_SIDES, supervisors: SUPERVISORS }, 'own lists are not read'],
  ])('warns of one that is mistyped: %#', (json, text) => {
    expect(constrained.createConstrainedMarket(json).market.warnings).toEqual([
      expect.stringContaining(text),
    ]);
  });

  it.each([
    withLeft({ teams: new Map([['Owls', ['Ana']]]) }),
    withLeft({ couples: { Lees: ['Ana', 'Ben'] } }),
    { ...TWO_SIDES, limits: [null] },
  ])('refuses one of the wrong shape: %#', async (json) => {
    expect(await refusalOf(() => constrained.createConstrainedMarket(json))).toEqual(REFUSED);
  });

  it('warns by index too, and of vetoes, supervisors and options', () => {
    const side = { preferences: [[0]] };
    const rulesIn = (market) => ignoredIn(market).flatMap(({ values }) => values);
    const input = {
      left: { ...side, teams: [{ name: 'Owls', members: [0] }] },
      right: { ...side, minimums: [1] },
      vetoed: [[0, 0]],
    };
    expect(rulesIn(core.marketFromIndices(input))).toEqual(['teams', 'minimums', 'vetoed']);
    expect(
      rulesIn(core.marketFromIndices({ left: { ...side, teams: [] }, right: { ...side, minimums: [0] } })),
    ).toEqual([]);
    expect(rulesIn(core.createMarket({ ...TWO_SIDES, supervisors: SUPERVISORS }))).toEqual(['supervisors']);
    expect(rulesIn(core.createMarket(TWO_SIDES, { unlisted: 'last' }))).toEqual(['unlisted']);
    expect(rulesIn(roommates.createGroup({ ...PEOPLE, teams: { Owls: ['Ana'] } }))).toEqual(['teams']);
    expect(rulesIn(core.createMarket(withLeft({ minimums: { Ana: 1 } })))).toEqual(['minimums']);
    expect(rulesIn(constrained.createConstrainedMarket(withLeft({ minimums: { Ana: 1 } })))).toEqual([]);
  });
});

describe('the wrong argument is an RsmError', () => {
  const { galeShapley, Matching, Rotations, RobustSolution } = core;
  const matching = galeShapley(MARKETS.twoSided);

  it.each(
    Object.entries({
      galeShapley: [galeShapley, 'supervised'],
      Rotations: [(market) => new Rotations(market), 'constrained'],
      RobustSolution: [(market) => new RobustSolution(market), 'constrained'],
      'Matching.from': [(market) => Matching.from(market, []), 'supervised'],
      withdraw: [(market) => core.withdraw(market, 'left', []), 'constrained'],
      forbid: [(market) => core.forbid(market, []), 'constrained'],
      pin: [(market) => core.pin(market, []), 'constrained'],
      close: [(market) => core.close(market, []), 'constrained'],
      bestFor: [(market) => projects.bestFor(market, 'students'), 'twoSided'],
      projectMatchings: [projects.projectMatchings, 'constrained'],
      checkProjects: [(market) => projects.checkProjects(market, matching), 'twoSided'],
      explainProjects: [(market) => projects.explainProjects(market, matching, 'left', 'Ana'), 'twoSided'],
      stablePairing: [roommates.stablePairing, 'twoSided'],
      stablePairings: [roommates.stablePairings, 'supervised'],
      checkConstrained: [(market) => constrained.checkConstrained(market, matching), 'twoSided'],
      explainConstrained: [(market) => constrained.explainConstrained(market, matching), 'supervised'],
    }),
  )('for a market in %s', async (_, [call, wrongKind]) => {
    for (const market of [MARKETS[wrongKind], TWO_SIDES])
      expect(await refusalOf(() => call(market))).toEqual(REFUSED);
  });

  it.each([
    ...[core.blockingPairs, core.check, core.audit, core.explain, core.settleTies],
    ...[ties.checkTied, ties.glanceTied, roommates.checkPairing, roommates.pairsIn],
  ])('for pairs in place of a Matching in %o', async (call) => {
    await expect(async () => call(matching.pairs())).rejects.toThrow('Matching.from(market, pairs)');
  });

  it.each([
    ...[
      core.createMarket,
      core.marketFromIndices,
      projects.createProjectMarket,
      projects.projectMarketFromIndices,
    ],
    ...[constrained.createConstrainedMarket, constrained.constrainedMarketFromIndices],
    ...[roommates.createGroup, roommates.groupFromIndices],
  ])('for the input of another kind in %o', async (build) => {
    for (const input of [{ roommates: PEOPLE }, undefined, MARKETS.constrained])
      expect(await refusalOf(() => build(input))).toEqual(REFUSED);
  });
});
