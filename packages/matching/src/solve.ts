import { RobustSolution, type SolveOptions, type SolveResult } from '@rsm/robust';
import type { Market, Name } from '@rsm/stable';

/**
 * The stable matching least likely to break under a distribution of shifts, with its exact break
 * probability. It costs what a {@link RobustSolution} does, which also gives every other robust matching.
 * @throws {@link RsmError} for a faulty error model, or one with scenarios: those need `solveScenarios`.
 * @example
 * ```js
 * import { solve } from '@rsm/matching';
 * import { createMarket } from '@rsm/stable';
 *
 * const market = createMarket({
 *   left: { preferences: { Ana: ['Optics', 'Maths'], Ben: ['Optics'] } },
 *   right: { preferences: { Optics: ['Ana', 'Ben'], Maths: ['Ana'] } },
 * });
 * solve(market, { errors: { kind: 'upward' } }).matching; // => [['Ana', 'Optics']]
 * ```
 */
export function solve<N extends Name>(market: Market<N>, options: SolveOptions = {}): SolveResult<N> {
  const solution = new RobustSolution(market, options);
  return solution.result(solution.best(options.prefer));
}
