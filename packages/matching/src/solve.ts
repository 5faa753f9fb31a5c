import { RobustSolution, type SolveOptions, type SolveResult } from '@rsm/robust';
import type { Market, Name } from '@rsm/stable';

/**
 * The stable matching least likely to break under a distribution of shifts, with its exact break
 * probability. It costs what a {@link RobustSolution} does, which also gives every other robust matching.
 * @throws {@link RsmError} for a faulty error model, or one with scenarios: those need `solveScenarios`.
 */
export function solve<N extends Name>(market: Market<N>, options: SolveOptions = {}): SolveResult<N> {
  const solution = new RobustSolution(market, options);
  return solution.result(solution.best(options.prefer));
}
