import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { maxFlow, type Network } from '@rsm/flow';
import { writeDimacs, writeLp } from '@rsm/io';
import {
  type CutNetwork,
  generateMarket,
  type GenerateOptions,
  marketFromIndices,
  RobustSolution,
  seededRandom,
} from '@rsm/matching';
import loadHighs from 'highs';
import { type Benchmarks, race } from './measure.js';

function solved(kind: GenerateOptions['kind'], size: number, errors: 'upward' | 'shifts'): RobustSolution {
  return new RobustSolution(marketFromIndices(generateMarket({ kind, size, seed: 1 })), {
    errors: { kind: errors },
  });
}

/** Nodes in columns between a source and a sink. `neighbours` gives the heads of a node's arcs. */
function inColumns(
  width: number,
  height: number,
  neighbours: (x: number, y: number, random: () => number) => number[][],
): CutNetwork {
  const random = seededRandom(1);
  const [source, sink] = [width * height, width * height + 1];
  const arcs: number[][] = [];
  for (let y = 0; y < height; y++) arcs.push([source, y, 10_000], [(width - 1) * height + y, sink, 10_000]);
  for (let node = 0; node < source; node++) {
    for (const [x, y] of neighbours(Math.floor(node / height), node % height, random)) {
      if (x >= 0 && x < width && y >= 0 && y < height)
        arcs.push([node, x * height + y, 1 + Math.floor(random() * 1000)]);
    }
  }
  const [from, to] = [0, 1].map((end) => Int32Array.from(arcs, (arc) => arc[end]));
  const capacity = Float64Array.from(arcs, (arc) => arc[2]);
  return {
    nodeCount: sink + 1,
    source,
    sink,
    from,
    to,
    capacity,
    offset: 0,
    total: 1,
    rounded: false,
    helpers: [],
  };
}

const NETWORKS: Record<string, () => CutNetwork> = {
  'uniform, 5,000 a side, `shifts`': () => solved('uniform', 5000, 'shifts').network,
  'opposed, 1,000 a side, `shifts`': () => solved('opposed', 1000, 'shifts').network,
  'Irving–Leather, 256 a side, `shifts`': () => solved('irving-leather', 256, 'shifts').network,
  'a 300 × 300 grid': () =>
    inColumns(300, 300, (x, y) => [
      [x + 1, y],
      [x - 1, y],
      [x, y + 1],
      [x, y - 1],
    ]),
  '200 random layers of 500': () =>
    inColumns(200, 500, (x, _, random) => [0, 1, 2].map(() => [x + 1, Math.floor(random() * 500)])),
};

/** The time that LEMON reports for its own run, which leaves out reading the file. */
function lemon(file: string, expected: number): { overriddenDuration: number } {
  const { stdout, stderr } = spawnSync('dimacs-solver', ['-long', file], { encoding: 'utf8' });
  assert.equal(Number(/Max flow value: (\d+)/.exec(stdout + stderr)?.[1]), expected);
  return { overriddenDuration: 1000 * Number(/Run Preflow:.*real: ([\d.e-]+)s/.exec(stdout + stderr)![1]) };
}

/** Small networks need many runs before the engine has compiled the solver. */
function warmUp(network: Network): void {
  for (const until = performance.now() + 500; performance.now() < until;) maxFlow(network).leastCut();
}

export const flows: Benchmarks = {};

for (const [name, make] of Object.entries(NETWORKS)) {
  flows[`flow ${name}`] = () => {
    execFileSync('sh', [
      '-c',
      'command -v dimacs-solver || { echo "Install Debian\'s liblemon-utils." >&2; exit 1; }',
    ]);
    const network = make();
    writeFileSync('network.dimacs', writeDimacs(network));
    const { value } = maxFlow(network);
    warmUp(network);
    const [time, baselineTime] = race(
      [() => maxFlow(network).leastCut(), () => lemon('network.dimacs', value)],
      { iterations: 5, warmup: 0 },
    );
    const work = `\`maxFlow\`: ${name} (${network.from.length.toLocaleString('en-US')} arcs)`;
    return { table: 'speed', work, baseline: 'LEMON', time, baselineTime, target: 2, aim: 1 };
  };
}

flows['cut against highs'] = async () => {
  const solution = solved('uniform', 1000, 'upward');
  const lp = writeLp(solution.model('lp'));
  const highs = await loadHighs();
  const { value } = maxFlow(solution.network);
  const theirs = () =>
    highs.withModel({ format: 'lp', data: lp }, (model) => {
      model.options.set('output_flag', false);
      const started = performance.now();
      model.run();
      const overriddenDuration = performance.now() - started;
      assert.equal(Math.round(model.getObjectiveValue()), value);
      return { overriddenDuration };
    });
  warmUp(solution.network);
  const [time, baselineTime] = race([() => maxFlow(solution.network).greatestCut(), theirs], {
    iterations: 21,
    warmup: 20,
  });
  const work = 'The cut: uniform, 1,000 a side, `upward`';
  return {
    table: 'speed',
    work,
    baseline: 'HiGHS on the same LP, warm, reading left out',
    time,
    baselineTime,
    target: 1 / 50,
    aim: 1 / 200,
  };
};
