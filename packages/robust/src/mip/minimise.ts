import type { Constraint, Variable } from '../proofs/linear-model.js';

export interface Program {
  readonly variables: Variable[];
  readonly constraints: Constraint[];
}

export interface MipAnswer {
  /** Variable → its value in the best solution found, if any was. */
  readonly values: Float64Array | undefined;
  readonly objective: number;
  /** No solution costs less, up to the solver's tolerances. */
  readonly bound: number;
  readonly optimal: boolean;
}

type Highs = Awaited<ReturnType<typeof import('highs').default>>;

let loading: Promise<Highs> | undefined;

/** Minimises a sum with whole optimal values by HiGHS, which the first call loads. */
export async function minimise(
  { variables, constraints }: Program,
  costs: readonly number[],
  seconds: number,
): Promise<MipAnswer> {
  const highs = await (loading ??= import('highs').then((module) => module.default()));
  const [numCols, numRows] = [variables.length, constraints.length];
  const starts = [0];
  for (const { terms } of constraints) starts.push(starts.at(-1)! + terms.length);
  const terms = constraints.flatMap((constraint) => constraint.terms);
  const data = {
    numCols,
    numRows,
    colCost: variables.map((_, i) => costs[i] ?? 0),
    colLower: variables.map(({ lower }) => lower),
    colUpper: variables.map(({ upper }) => upper),
    rowLower: constraints.map(({ relation, bound }) => (relation === '<=' ? -Infinity : bound)),
    rowUpper: constraints.map(({ relation, bound }) => (relation === '>=' ? Infinity : bound)),
    integrality: Int32Array.from(variables, ({ integer }) => +integer),
    matrix: {
      format: 'csr' as const,
      numRows,
      numCols,
      starts,
      indices: terms.map(([i]) => i),
      values: terms.map(([, c]) => c),
    },
  };
  return highs.withModel(data, (model) => {
    // By default HiGHS stops within 0.01% of the optimum. Whole costs make a gap below 1 exact.
    model.options.set({ output_flag: false, mip_rel_gap: 0, mip_abs_gap: 0.25 });
    if (seconds < Infinity) model.options.set('time_limit', seconds);
    const { modelStatus } = model.run();
    const { optimal, timeLimit } = highs.constants.modelStatus;
    const found = model.info.get('primal_solution_status') === highs.constants.solutionStatus.feasible;
    return {
      values: found ? model.getSolution().colValue : undefined,
      objective: found ? model.getObjectiveValue() : Infinity,
      // Our programs are feasible and bounded, so any other status is numerical trouble, and proves nothing.
      bound:
        modelStatus === optimal || modelStatus === timeLimit
          ? Number(model.info.get('mip_dual_bound'))
          : -Infinity,
      optimal: modelStatus === optimal,
    };
  });
}
