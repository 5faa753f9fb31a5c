import { type Market, type Matching, type Name, Rotations, RsmError } from '@rsm/stable';
import { messageOf, quote, requireChoice, requireKind, warned } from '@rsm/stable/internal';
import { Cuts } from '../cut/cut.js';
import { buildNetwork } from '../cut/network.js';
import { distributionOf } from '../errors/distribution.js';
import { DEFAULT_ERRORS } from '../errors/error-model.js';
import { Exposure } from '../audit/exposure.js';

import { isHard, PREFERENCES } from '../prefer/prefer.js';
import { type SolveOptions, type SolveResult, summarise } from '../cut/result.js';
import type { OpenScenario } from './program.js';
import { type Found, search } from './search.js';
import { breakingBoxes, coverEverything } from './spans.js';
import { type Probability, probability } from '../errors/weights.js';
import { Pace } from '../pace.js';
import { checkedOptions, type WithErrorKind } from '../solver-options.js';

/** Options for {@link solveScenarios}. */
export interface ScenarioOptions extends SolveOptions {
  /** Seconds after which the search stops. The near-linear preparation always finishes. The default is no limit. */
  readonly timeLimit?: number;
}

/** The best matching found. Its break probability is computed from the matching, not by the solver. */
export interface ScenarioResult<N extends Name = Name> extends SolveResult<N> {
  /** Whether no stable matching breaks less often. */
  readonly proven: boolean;
  /** No stable matching breaks less often than this. */
  readonly lowerBound: Probability;
}

/**
 * The stable matching least likely to break under any error model, scenarios included. That is NP-hard,
 * so it goes to HiGHS as a MIP over the rotations, unless every scenario is seen to break all matchings
 * or none. Among equally good matchings, `left` and `right` take the least sum of that side's ranks.
 * @throws {@link @rsm/stable!RsmError | RsmError} for a faulty error model.
 * @example
 * ```js
 * import { solveScenarios } from '@rsm/robust/scenarios';
 * import { createMarket } from '@rsm/stable';
 *
 * const market = createMarket({
 *   left: { preferences: { Ana: ['Optics', 'Maths'], Ben: ['Optics'] } },
 *   right: { preferences: { Optics: ['Ana', 'Ben'], Maths: ['Ana'] } },
 * });
 * const entries = [{ weight: 1, right: { Optics: ['Ben', 'Ana'] } }, { weight: 3 }];
 * (await solveScenarios(market, { errors: { kind: 'listed', entries } })).breakProbability.exact; // => '1/4'
 * ```
 */
export async function solveScenarios<N extends Name>(
  market: Market<N>,
  options: ScenarioOptions | WithErrorKind<ScenarioOptions> = {},
): Promise<ScenarioResult<N>> {
  requireKind(market, 'twoSided');
  const { options: checked, ignored } = checkedOptions<ScenarioOptions>(
    { name: 'solveScenarios', honours: ['prefer', 'prove'] },
    market,
    options,
  );
  const { errors = DEFAULT_ERRORS, prefer = 'left', onProgress } = checked;
  requireChoice('prefer', prefer, PREFERENCES);
  const unfit = options.near ? 'an earlier matching' : isHard(prefer) && `the preference ${quote(prefer)}`;
  if (unfit)
    throw new RsmError(
      `Scenarios cannot be combined with ${unfit}. Use shifts or a built-in model.`,
      'RSM_UNSUPPORTED',
    );
  const pace = new Pace(checked);
  const distribution = distributionOf(market, errors);
  onProgress?.('rotations');
  const rotations = new Rotations(market);
  const cuts = new Cuts(rotations, () => buildNetwork(rotations, distribution), onProgress);

  let constant = 0;
  const open: OpenScenario[] = [];
  for (const { changes, weight } of distribution.scenarios) {
    const boxes = breakingBoxes(rotations, changes);
    if (coverEverything(rotations, boxes)) constant += weight;
    else if (boxes.length > 0) open.push({ boxes, weight });
  }

  const closed = rotations.closedSetOf(cuts.best(prefer))!;
  let found: Found = { closed, bound: cuts.network.offset + cuts.flow.value, isPreferred: true };
  if (open.length > 0) {
    onProgress?.('mip');
    found = await search({ rotations, network: cuts.network, open, prefer, deadline: pace.deadline }, found);
  }

  const best = rotations.matchingAt(found.closed);
  const weightOf = (matching: Matching<N>) => new Exposure(matching).weigh(distribution);
  const result = summarise(
    rotations,
    best,
    (matching) => probability(weightOf(matching), distribution),
    distribution,
  );
  const proven = constant + found.bound >= weightOf(best);
  const cause = 'time ran out, or the weights have more digits than the solver holds';
  const doubt = proven
    ? !found.isPreferred &&
      `The matching is best, but perhaps not the "${prefer}" choice among the best: ${cause}.`
    : `The matching is not proven best: ${cause}.`;
  return {
    ...result,
    ...warned([
      ...result.messages,
      ...ignored,
      ...(doubt ? [messageOf('not-proven', undefined, doubt)] : []),
    ]),
    proven,
    lowerBound: probability(Math.min(constant + found.bound, weightOf(best)), distribution),
  };
}
