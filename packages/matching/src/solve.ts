import { RobustSolution, type SolveOptions, type SolveResult, type WithErrorKind } from '@rsm/robust';
import type { Market, Name } from '@rsm/stable';
import { checkedOptions, CUT_SHORT, Pace } from '@rsm/robust/internal';
import { requireKind, warned } from '@rsm/stable/internal';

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
export function solve<N extends Name>(
  market: Market<N>,
  options: SolveOptions | WithErrorKind<SolveOptions> = {},
): SolveResult<N> {
  requireKind(market, 'twoSided');
  const { options: checked, ignored } = checkedOptions<SolveOptions>(
    { name: 'solve', honours: ['prefer'] },
    market,
    options,
  );
  const pace = new Pace(checked);
  const solution = new RobustSolution(market, checked);
  const { matching, proven } = solution.choose(checked.prefer, checked.effort, pace.timeLimit);
  const result = solution.result(matching);
  const cutShort = !proven && pace.isOver ? [CUT_SHORT] : [];
  return { ...result, ...warned([...result.messages, ...ignored, ...cutShort]) };
}
