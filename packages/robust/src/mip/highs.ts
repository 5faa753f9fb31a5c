import type { MipAnswer, Program } from './program.js';

type Highs = Awaited<ReturnType<typeof import('#highs').default>>;

let loading: Promise<Highs> | undefined;

/** How one run goes. */
export interface HighsOptions {
  readonly seconds: number;
  readonly presolve: boolean;
  /** A limit on the nodes of the search tree, which unlike seconds gives the same answer on any machine. */
  readonly nodes?: number;
  /** Runs the solver, which blocks the thread. It may break the run off by throwing. */
  readonly interruptible?: <T>(run: () => T) => T;
}

/**
 * What HiGHS, which the first call loads, says of a program that is feasible and bounded. Undefined if it
 * says that it is not, or gives up. Only `minimise` may call this, since nothing here is checked.
 */
export async function askHighs(
  { variables, constraints }: Program,
  costs: readonly number[],
  { seconds, presolve, nodes, interruptible }: HighsOptions,
): Promise<MipAnswer | undefined> {
  const highs = await (loading ??= import('#highs').then((module) => module.default()));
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
  const run = () =>
    highs.withModel(data, (model) => {
      // By default HiGHS stops within 0.01% of the optimum. Whole costs make a gap below 1 exact.
      model.options.set({ output_flag: false, mip_rel_gap: 0, mip_abs_gap: 0.25 });
      if (!presolve) model.options.set('presolve', 'off');
      if (seconds < Infinity) model.options.set('time_limit', seconds);
      if (nodes !== undefined) model.options.set('mip_max_nodes', nodes);
      const { modelStatus } = model.run();
      const { optimal, timeLimit, solutionLimit } = highs.constants.modelStatus;
      if (modelStatus !== optimal && modelStatus !== timeLimit && modelStatus !== solutionLimit)
        return undefined;
      const found = model.info.get('primal_solution_status') === highs.constants.solutionStatus.feasible;
      return {
        values: found ? model.getSolution().colValue : undefined,
        objective: found ? model.getObjectiveValue() : Infinity,
        bound: Number(model.info.get('mip_dual_bound')),
        optimal: modelStatus === optimal,
      };
    });
  if (!interruptible) return run();
  // A request to stop may have come while the program was built. Two turns of the event loop deliver it.
  for (let turn = 0; turn < 2; turn++) await new Promise((resume) => setTimeout(resume));
  try {
    return interruptible(run);
  } catch (error) {
    // Its memory is in no state to be used again.
    loading = undefined;
    throw error;
  }
}
