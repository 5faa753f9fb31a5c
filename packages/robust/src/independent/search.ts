import { type Market, type Matching, type Name, RsmError } from '@rsm/stable';
import { quote, requireKind, warned } from '@rsm/stable/internal';
import { type RobustOptions, type SolveResult, summarise } from '../cut/result.js';
import { RobustSolution } from '../cut/solution.js';
import { type Doubts, isDoubts } from '../errors/error-model.js';
import { rankEffects } from '../prefer/effects.js';
import { type Best, minimiseOver } from '../prefer/search.js';
import { Prospects } from './prospects.js';
import { uncertaintyOf } from './uncertainty.js';
import { Pace } from '../pace.js';
import { checkedOptions, type SearchLimits } from '../solver-options.js';

/** The steps that an effort of 1 allows, and what one list entry or agent takes of them in judging a matching. */
const STEPS = { budget: 4e8, perEntry: 4, perAgent: 100 };

/**
 * The stable matching likeliest to stay stable under doubtful comparisons or other possible lists. That is NP-hard. It goes
 * through all stable matchings if a budget of steps allows, which `effort` multiplies, and searches among them otherwise.
 * Of equally safe ones it takes the best for the left side. After `timeLimit` seconds it ends with the best so far.
 * @throws {@link @rsm/stable!RsmError | RsmError} for a faulty error model.
 * @example
 * ```js
 * import { searchSafest } from '@rsm/robust';
 * import { createMarket } from '@rsm/stable';
 *
 * const market = createMarket({
 *   left: { preferences: { Ana: ['Optics', 'Maths'], Ben: ['Optics'] } },
 *   right: { preferences: { Optics: ['Ana', 'Ben'], Maths: ['Ana'] } },
 * });
 * const entries = [{ side: 'right', agent: 'Optics', prefers: 'Ben', over: 'Ana', chance: 0.25 }];
 * searchSafest(market, { errors: { kind: 'comparisons', entries } }).expectedBlockingPairs; // => 0.25
 * ```
 */
export function searchSafest<N extends Name>(
  market: Market<N>,
  options: RobustOptions & Pick<SearchLimits, keyof SearchLimits> & { readonly errors: Doubts },
): SolveResult<N> & { readonly proven: boolean } {
  requireKind(market, 'twoSided');
  const { options: checked, ignored } = checkedOptions<typeof options>(
    { name: 'searchSafest', honours: [] },
    market,
    options,
  );
  const { errors, effort = 1 } = checked;
  if (!isDoubts(errors))
    throw new RsmError(
      `errors is ${quote(options.errors)}: expected doubtful comparisons or other lists. For any other model, call solve.`,
    );
  const pace = new Pace(checked);
  const uncertainty = uncertaintyOf(market, errors);
  const lattice = new RobustSolution(market, { ...checked, errors: { kind: 'none' } }).lattice();
  const { poset, groups } = lattice.structure!;
  const { sum } = rankEffects(lattice.rotations, 'left');
  let [steps, isExact] = [0, true];
  const objective = {
    tieBreak: groups.map((group) => group.reduce((total, rotation) => total + sum[rotation], 0)),
    steps: () => steps,
    value(closed: Uint8Array) {
      const score = new Prospects(lattice.member(closed), uncertainty).score();
      steps +=
        STEPS.perEntry * market.left.entries.length +
        STEPS.perAgent * (market.left.size + market.right.size + errors.entries.length);
      isExact &&= score.isExact;
      return { value: score.value, slope: 0 };
    },
  };
  const best: Best = { closed: new Uint8Array(poset.size), value: Infinity, tieBreak: Infinity };
  const found =
    poset.size > 0
      ? (pace.block(() => minimiseOver(poset, objective, effort * STEPS.budget, pace.deadline, best)) ?? {
          closed: best.closed,
          proven: false,
        })
      : { closed: new Uint8Array(), proven: true };
  const chance = (matching: Matching<N>) => new Prospects(matching, uncertainty).breakProbability();
  const result = summarise(lattice.rotations, lattice.member(found.closed), chance);
  return {
    ...result,
    ...warned([...result.messages, ...ignored]),
    proven: found.proven && isExact,
  };
}
