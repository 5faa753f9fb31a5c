import { askHighs, type HighsOptions } from './highs.js';
import { costAt, type MipAnswer, type Program, satisfies } from './program.js';

/** What the caller knows, against which the solver's answer is checked. */
export interface MipRequest extends Pick<HighsOptions, 'nodes' | 'interruptible'> {
  /** The cost of a solution that the caller has. No true bound lies above it. */
  readonly known: number;
  /** Judges a solution by the problem's own definitions. */
  readonly accepts: (values: Float64Array) => boolean;
  /** By `performance.now()`. */
  readonly deadline: number;
}

const NOTHING: MipAnswer = { values: undefined, objective: Infinity, bound: -Infinity, optimal: false };

/**
 * Minimises a sum whose optimal values are whole. HiGHS's presolve has called feasible programs infeasible
 * and returned infeasible solutions, so an answer that fails a check is sought again without it. If that
 * fails too, the answer holds no solution and proves nothing.
 */
export async function minimise(
  program: Program,
  costs: readonly number[],
  request: MipRequest,
): Promise<MipAnswer> {
  for (const presolve of [true, false]) {
    const seconds = Math.max(0, request.deadline - performance.now()) / 1000;
    const answer = await askHighs(program, costs, { ...request, seconds, presolve });
    if (answer && isCredible(answer, program, costs, request)) return answer;
  }
  return NOTHING;
}

function isCredible(
  { values, objective, bound, optimal }: MipAnswer,
  program: Program,
  costs: readonly number[],
  { known, accepts }: MipRequest,
): boolean {
  // Whole costs differ by 1 or more. Huge ones blur, since HiGHS takes 1 ± 1e-6 for 1.
  const blur = 0.5 + 1e-6 * costs.reduce((sum, cost) => sum + Math.abs(cost), 0);
  if (!(bound <= known + blur)) return false;
  if (!values) return !optimal;
  return (
    satisfies(program, values) &&
    Math.abs(costAt(costs, values) - objective) <= blur &&
    bound <= objective + blur &&
    (!optimal || objective <= known + blur) &&
    accepts(values)
  );
}
