/**
 * Robust matchings under scenarios, which reorder several lists at once. Only this entry point can load
 * the MIP solver.
 * @module @rsm/robust/scenarios
 */
import {
  type Market,
  type Matching,
  type Name,
  quote,
  requireChoice,
  Rotations,
  RsmError,
} from '@rsm/stable';
import { Cuts } from './cut.js';
import { distributionOf } from './distribution.js';
import { DEFAULT_ERRORS } from './error-model.js';
import { Exposure } from './exposure.js';
import { minimise } from './mip.js';
import { PREFERENCES } from './prefer.js';
import { type SolveOptions, type SolveResult, summarise } from './result.js';
import { type OpenScenario, preferenceCosts, scenarioProgram } from './scenario-program.js';
import { breakingBoxes, coverEverything } from './scenario-spans.js';
import { type Probability, probability } from './weights.js';

/** Options for {@link solveScenarios}. */
export interface ScenarioOptions extends SolveOptions {
  /** Seconds that the MIP solver may take. The default is no limit. */
  readonly timeLimit?: number;
}

/** The best matching found. Its break probability is computed from the matching, not by the solver. */
export interface ScenarioResult<N extends Name = Name> extends SolveResult<N> {
  /** Whether no stable matching breaks less often. */
  readonly proven: boolean;
  /** No stable matching breaks less often than this. */
  readonly lowerBound: Probability;
}

/** The solver works in floating point, to about this share of the total weight. */
const TOLERANCE = 1e-9;

/**
 * The stable matching least likely to break under any error model, scenarios included. That is NP-hard,
 * so it goes to HiGHS as a MIP over the rotations, unless every scenario is seen to break all matchings
 * or none. Among equally good matchings, `left` and `right` take the least sum of that side's ranks.
 * @throws {@link @rsm/stable!RsmError | RsmError} for a faulty error model.
 */
export async function solveScenarios<N extends Name>(
  market: Market<N>,
  options: ScenarioOptions = {},
): Promise<ScenarioResult<N>> {
  const { errors = DEFAULT_ERRORS, prefer = 'left', timeLimit = Infinity, onProgress } = options;
  requireChoice('prefer', prefer, PREFERENCES);
  if (!(timeLimit >= 0))
    throw new RsmError(`The time limit is ${quote(timeLimit)}: expected seconds, 0 or more.`);
  const distribution = distributionOf(market, errors);
  onProgress?.('rotations');
  const rotations = new Rotations(market);
  const cuts = new Cuts(rotations, distribution, onProgress);
  const weightOf = (matching: Matching<N>) => new Exposure(matching).weigh(distribution);

  let constant = cuts.network.offset;
  const open: OpenScenario[] = [];
  for (const { changes, weight } of distribution.scenarios) {
    const boxes = breakingBoxes(rotations, changes);
    if (coverEverything(rotations, boxes)) constant += weight;
    else if (boxes.length > 0) open.push({ boxes, weight });
  }

  let best = cuts.best(prefer);
  let bound = constant + cuts.flow.value;
  const warnings: string[] = [];
  if (open.length > 0) {
    onProgress?.('mip');
    const deadline = performance.now() + 1000 * timeLimit;
    const program = scenarioProgram(cuts.network, open);
    const stages = [
      program.variables.map(({ cost }) => cost),
      ...preferenceCosts(program, rotations, prefer),
    ];
    best = [rotations.leftOptimal, rotations.rightOptimal].reduce(
      (a, b) => (weightOf(b) < weightOf(a) ? b : a),
      best,
    );
    for (const costs of stages) {
      const answer = await minimise(program, costs, Math.max(0, deadline - performance.now()) / 1000);
      const closed =
        answer.values && Uint8Array.from(answer.values.subarray(1, rotations.count + 1), (y) => +(y < 0.5));
      const found = closed && rotations.matchingAt(closed);
      if (found && weightOf(found) <= weightOf(best)) best = found;
      const isFirst = costs === stages[0];
      const slack = 1e-3 + TOLERANCE * distribution.total;
      if (isFirst && answer.bound > 0) bound = Math.max(bound, constant + Math.ceil(answer.bound - slack));
      if (!isFirst && !answer.optimal)
        warnings.push(`Time ran out before the "${prefer}" choice was settled.`);
      if (!answer.optimal || bound < weightOf(best)) break;
      // Later stages choose among the solutions that are best at this one.
      const terms = costs.flatMap((cost, i) => (cost === 0 ? [] : [[i, cost] as const]));
      program.constraints.push({
        name: 'keep',
        terms,
        relation: '<=',
        bound: Math.ceil(answer.bound - 1e-3) + 0.5,
      });
    }
  }

  const result = summarise(rotations, best, distribution, weightOf);
  const proven = bound >= weightOf(best);
  if (!proven)
    warnings.push(
      'The matching is not proven best: time ran out, or the weights have more digits than the solver holds.',
    );
  const lowerBound = probability(Math.min(bound, weightOf(best)), distribution);
  return { ...result, warnings: [...result.warnings, ...warnings], proven, lowerBound };
}
