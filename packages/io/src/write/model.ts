import type { Constraint, CutNetwork, LinearModel, Scale } from '@rsm/robust';

function legend({ offset, total, rounded }: Scale & { offset: number }, optimum = 'optimum'): string[] {
  const formula = `(${optimum} ${offset < 0 ? '-' : '+'} ${Math.abs(offset)}) / ${total}`;
  return [
    `Least break probability = ${total === 0 ? '0, since no error is possible' : formula}${rounded ? ', with rounded weights' : ''}`,
    'Nodes: s and t; r1, r2, ... the rotations; z1, z2, ... helpers for downward shifts.',
  ];
}

const TITLES = {
  ip: 'Mai and Vazirani (2018), (IP): y = 0 applies a rotation, x = 1 pays for a group of shifts.',
  lp: 'Mai and Vazirani (2018), (LP): y = y_s applies a rotation, x = 1 pays for a group of shifts.',
  dual: 'Mai and Vazirani (2018), (DP): f flows along the order, g along the shifts.',
};

/**
 * A model in CPLEX LP format, with comments that say how to read its optimum. Linear.
 * @example
 * ```js
 * import { writeLp } from '@rsm/io';
 * import { RobustSolution } from '@rsm/robust';
 * import { generateMarket, marketFromIndices } from '@rsm/stable';
 *
 * const market = marketFromIndices(generateMarket({ kind: 'irving-leather', size: 4 }));
 * const solution = new RobustSolution(market);
 * writeLp(solution.model('ip')).includes('Minimize'); // => true
 * ```
 */
export function writeLp(model: LinearModel): string {
  const { variables, constraints } = model;
  // Some readers limit the length of a line.
  const sum = (terms: Constraint['terms']) =>
    terms
      .map(
        ([i, factor], n) =>
          `${n % 5 === 4 ? '\n   ' : ''}${factor < 0 ? '-' : '+'} ${Math.abs(factor) === 1 ? '' : `${Math.abs(factor)} `}${variables[i].name}`,
      )
      .join(' ');
  const costs = variables.flatMap(({ cost }, i) => (cost === 0 ? [] : [[i, cost] as const]));
  const bounds = variables.flatMap(({ name, lower, upper }) =>
    lower === -Infinity ? ` ${name} free` : upper < Infinity ? ` ${lower} <= ${name} <= ${upper}` : [],
  );
  const integers = variables.filter(({ integer }) => integer).map(({ name }) => ` ${name}`);
  return lines([
    [TITLES[model.form], ...legend(model)].map((line) => `\\ ${line}`),
    model.sense === 'minimize' ? 'Minimize' : 'Maximize',
    ` objective: ${sum(costs.length > 0 ? costs : [[0, 0]])}`,
    'Subject To',
    constraints.map(({ name, terms, relation, bound }) => ` ${name}: ${sum(terms)} ${relation} ${bound}`),
    'Bounds',
    bounds,
    integers.length > 0 ? ['Generals', ...integers] : [],
    'End',
  ]);
}

/**
 * A model in free MPS format. Not every reader can maximise, so the dual's objective is negated. Linear.
 * @example
 * ```js
 * import { writeMps } from '@rsm/io';
 * import { RobustSolution } from '@rsm/robust';
 * import { generateMarket, marketFromIndices } from '@rsm/stable';
 *
 * const market = marketFromIndices(generateMarket({ kind: 'irving-leather', size: 4 }));
 * const solution = new RobustSolution(market);
 * writeMps(solution.model('dual')).includes('ENDATA'); // => true
 * ```
 */
export function writeMps(model: LinearModel): string {
  const { variables, constraints } = model;
  const sign = model.sense === 'minimize' ? 1 : -1;
  const columns = variables.map(({ name, cost }) => [` ${name} objective ${sign * cost + 0}`]);
  for (const { name, terms } of constraints) {
    for (const [i, factor] of terms) columns[i].push(` ${variables[i].name} ${name} ${factor}`);
  }
  const columnsOf = (isInteger: boolean) =>
    columns.filter((_, i) => variables[i].integer === isInteger).flat();
  const integers = columnsOf(true);
  return lines([
    [TITLES[model.form], ...legend(model, sign < 0 ? '-optimum' : 'optimum')].map((line) => `* ${line}`),
    `NAME rsm_${model.form}`,
    'ROWS',
    ' N objective',
    constraints.map(({ name, relation }) => ` ${{ '<=': 'L', '=': 'E', '>=': 'G' }[relation]} ${name}`),
    'COLUMNS',
    integers.length > 0 ? [" begin 'MARKER' 'INTORG'", ...integers, " end 'MARKER' 'INTEND'"] : [],
    columnsOf(false),
    'RHS',
    constraints.flatMap(({ name, bound }) => (bound === 0 ? [] : ` rhs ${name} ${bound}`)),
    'BOUNDS',
    variables.flatMap(({ name, lower, upper }) =>
      lower === -Infinity ? ` FR bound ${name}` : upper < Infinity ? ` UP bound ${name} ${upper}` : [],
    ),
    'ENDATA',
  ]);
}

/**
 * A network in DIMACS max-flow format, whose nodes count from 1. The format has no infinity, so infinite
 * arcs get more than all that can leave the source. Linear.
 * @example
 * ```js
 * import { writeDimacs } from '@rsm/io';
 * import { RobustSolution } from '@rsm/robust';
 * import { generateMarket, marketFromIndices } from '@rsm/stable';
 *
 * const market = marketFromIndices(generateMarket({ kind: 'irving-leather', size: 4 }));
 * const solution = new RobustSolution(market);
 * writeDimacs(solution.network).includes('p max'); // => true
 * ```
 */
export function writeDimacs(network: CutNetwork): string {
  const { nodeCount, source, sink, from, to, capacity } = network;
  const unlimited = capacity.reduce((sum, limit, arc) => (from[arc] === source ? sum + limit : sum), 1);
  return lines([
    `c ${legend(network, 'maximum flow')[0]}`,
    `c Node 1 is s, node i + 1 is rotation i, node ${source + 1} is t, and any others are helpers.`,
    `c A capacity of ${unlimited} stands for infinity.`,
    `p max ${nodeCount} ${Math.max(1, from.length)}`,
    `n ${source + 1} s`,
    `n ${sink + 1} t`,
    // GLPK refuses a network without arcs.
    from.length === 0 ? `a ${source + 1} ${sink + 1} 0` : [],
    Array.from(capacity, (limit, arc) => `a ${from[arc] + 1} ${to[arc] + 1} ${Math.min(limit, unlimited)}`),
  ]);
}

const lines = (parts: (string | string[])[]) => `${parts.flat().join('\n')}\n`;
