// A small program for each entry point, which reaches whatever that entry loads on demand. All data is made up.
import fs from 'node:fs';
import path from 'node:path';
import { supervised, withMinimums } from '../../packages/round/test/markets.js';
import { ROOT } from './shell.js';

const example = (name) => fs.readFileSync(path.join(ROOT, 'docs/examples', name), 'utf8');
const json = JSON.stringify;

const MARKET = example('market.json');
const TIED = json(withMinimums(1, 150, 0));
const RULED = json(withMinimums(1, 30));
/** The minimum cut of this group's double is no pairing, so it takes the integer program. */
const GROUP = json({
  preferences: { a: ['c', 'b', 'd'], b: ['a', 'd', 'c'], c: ['d', 'b', 'a'], d: ['b', 'a', 'c'] },
});
const FILES = `Object.fromEntries(Object.entries(${json({ 'l.csv': '"a",x,y\nb,y,x', 'r.csv': 'x,b,a\ny,a,b' })})
  .map(([name, text]) => [name, new TextEncoder().encode(text)]))`;

const plain = (body) => ({ body, needsWasm: false });
const withWasm = (body) => ({ body, needsWasm: true });

const SCENARIOS = withWasm(`
  const errors = { kind: 'listed', entries: ${example('scenarios.json')} };
  const { proven, breakProbability } = await entry.solveScenarios(stable.createMarket(${MARKET}), { errors });
  return [proven, breakProbability.exact];`);

const LAYERS = {
  ties: withWasm(`
    const { proven, matching } = await entry.solveTied(stable.createMarket(${TIED}), { goals: ['ranks'], effort: 0, prove: true });
    return [proven, matching.pairs()];`),
  projects: plain(`
    const { matching } = await entry.solveProjects(entry.createProjectMarket(${json(supervised(1, 12))}), { ties: 'keep', effort: 0.01 });
    return matching.pairs();`),
  roommates: withWasm(`
    const { proven, breakProbability } = await entry.solveRoommates(entry.createGroup(${GROUP}), { errors: 'upward' });
    return [proven, breakProbability.exact];`),
  constrained: withWasm(`
    const { standings } = await entry.solveConstrained(entry.createConstrainedMarket(${RULED}), { goals: ['placed'], effort: 0, prove: true });
    return standings;`),
};

/** Entry point → the body of an async function that has it as `entry`, and whether that needs HiGHS or Graphviz. */
export const PROGRAMS = {
  '@rsm/poset': plain('return String(entry.countClosedSets(new entry.Poset(3)).count);'),
  '@rsm/flow': plain(
    'return entry.maxFlow({ nodeCount: 2, source: 0, sink: 1, from: [0], to: [1], capacity: [7] }).value;',
  ),
  '@rsm/stable': plain(`return entry.galeShapley(entry.createMarket(${MARKET})).pairs();`),
  '@rsm/robust': plain(`return new entry.RobustSolution(stable.createMarket(${MARKET})).result();`),
  '@rsm/robust/scenarios': SCENARIOS,
  '@rsm/matching': plain(`return entry.solve(entry.createMarket(${MARKET}));`),
  '@rsm/matching/scenarios': SCENARIOS,
  ...Object.fromEntries(
    Object.entries(LAYERS).flatMap(([name, program]) => [
      [`@rsm/${name}`, program],
      [`@rsm/matching/${name}`, program],
    ]),
  ),
  '@rsm/io': plain(`
    let { data } = await entry.readMarket(Object.entries(${FILES}).map(([name, bytes]) => ({ name, bytes })));
    for (const format of ['xlsx', 'yaml']) {
      const [bytes] = await entry.writeMarket(data, format);
      ({ data } = await entry.readMarket([{ name: 'market.' + format, bytes }]));
    }
    return [data.right.names, [...data.right.preferences.entries]];`),
  '@rsm/columns': plain(`
    return entry.columnsIn('[School year] in right.Years');`),
  '@rsm/round': withWasm(`
    const round = await entry.readRound({ name: 'round.yaml', bytes: await entry.writeRound({ market: ['l.csv', 'r.csv'] }) });
    const published = await (await entry.openRound(round, ${FILES})).publish('2026-03-02');
    const { proven, matching } = await entry.solveMarket(${TIED}, { ties: 'keep', goals: ['ranks'], effort: 0, prove: true });
    return [published, proven, matching];`),
  '@rsm/report': withWasm(`
    const rotations = new stable.Rotations(stable.createMarket(${MARKET}));
    return (await entry.renderSvg(stable.MatchingLattice.all(rotations))).slice(0, 4);`),
};

/** A program that calls only `solveMarket`, on a market that needs no search. */
export const ONE_CALL = `
  import { solveMarket } from '@rsm/round';
  export const run = async () => (await solveMarket(${MARKET})).matching;`;

export function sourceOf(specifier) {
  const { body } = PROGRAMS[specifier];
  const stable = body.includes('stable.') ? "import * as stable from '@rsm/stable';" : '';
  return `import * as entry from '${specifier}';\n${stable}\nexport async function run() {${body}\n}`;
}
