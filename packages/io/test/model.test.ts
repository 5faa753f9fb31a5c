import { createRequire } from 'node:module';
import { expect, it } from 'vitest';
import { maxFlow } from '@rsm/flow';
import { writeDimacs, writeLp, writeMps } from '@rsm/io';
import { RobustSolution } from '@rsm/robust';
import { createMarket } from '@rsm/stable';
import { contestedMarket, shapes } from '../../stable/test/brute.js';
import { MARKET } from './samples.js';

const highs = await createRequire(new URL('../../robust/package.json', import.meta.url))('highs')();
const markets = [
  createMarket(MARKET),
  ...shapes.flatMap((shape) => [1, 2, 3].map((seed) => contestedMarket(shape, seed, 3))),
];
const solutions = markets.flatMap((market) =>
  ['shifts', 'none'].map((kind) => new RobustSolution(market, { errors: { kind } })),
);

/** Reads the formula in the file's own comment. */
function statedProbability(text, optimum) {
  const [, negated, sign, offset, total] = /= \((-?)[a-z ]+ ([+-]) (\d+)\) \/ (\d+)/.exec(text) ?? [];
  return total ? ((negated ? -optimum : optimum) + Number(sign + offset)) / total : 0;
}

it.each(
  ['ip', 'lp', 'dual'].flatMap((form) => [
    [form, 'lp'],
    [form, 'mps'],
  ]),
)('HiGHS gets the optimum from the %s as %s', (form, format) => {
  for (const solution of solutions) {
    const data = (format === 'lp' ? writeLp : writeMps)(solution.model(form));
    const [status, optimum] = highs.withModel({ format, data }, (model) => {
      model.options.set({ output_flag: false, mip_rel_gap: 0 });
      return [model.run().modelStatus, model.getObjectiveValue()];
    });
    expect(status).toBe(highs.constants.modelStatus.optimal);
    expect(statedProbability(data, optimum)).toBeCloseTo(solution.result().breakProbability.value, 9);
  }
});

it('writes a DIMACS network with the same maximum flow', () => {
  for (const solution of solutions) {
    const text = writeDimacs(solution.network);
    const lines = (kind) =>
      text
        .split('\n')
        .map((line) => line.split(' '))
        .filter(([first]) => first === kind);
    const [source, sink] = ['s', 't'].map((role) => lines('n').find((line) => line[2] === role)[1] - 1);
    const column = (i, shift) => lines('a').map((arc) => arc[i] - shift);
    const { value } = maxFlow({
      nodeCount: Number(lines('p')[0][2]),
      source,
      sink,
      from: column(1, 1),
      to: column(2, 1),
      capacity: column(3, 0),
    });
    expect(statedProbability(text, value)).toBe(solution.result().breakProbability.value);
  }
});
