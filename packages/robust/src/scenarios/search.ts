import { closedSets, type ElementSet } from '@rsm/poset';
import type { Rotations } from '@rsm/stable';
import { minimise } from '../mip/minimise.js';
import { costAt } from '../mip/program.js';
import { costOf, type CutNetwork } from '../cut/network.js';
import { type Preference, preferenceMeasures } from '../prefer/prefer.js';
import { type OpenScenario, preferenceCosts, scenarioProgram } from './program.js';
import { isInBox } from './spans.js';

export interface Problem {
  readonly rotations: Rotations;
  readonly network: CutNetwork;
  readonly open: readonly OpenScenario[];
  readonly prefer: Preference;
  /** By `performance.now()`. */
  readonly deadline: number;
}

export interface Found {
  readonly closed: ElementSet;
  /** No closed set costs less. */
  readonly bound: number;
  /** Whether no set of the same cost is preferred to it. */
  readonly isPreferred: boolean;
}

/** HiGHS takes a number within 1e-6 of a whole one for whole, so past this total it may miss by a unit. */
const SHARP_TOTAL = 100_000;

/** Its lower bounds hold to about this share of the total weight. */
const BOUND_TOLERANCE = 1e-9;

/** The most arcs and boxes to visit in trying every closed set: about a second's work. */
const EXHAUSTIVE_WORK = 50_000_000;

/** Improves on `start`. The solver only proposes: every set is judged by its exact cost. */
export async function search(problem: Problem, start: Found): Promise<Found> {
  const { rotations, network, open, prefer, deadline } = problem;
  const cost = (closed: ElementSet) =>
    open.reduce(
      (sum, { boxes, weight }) => (boxes.some((box) => isInBox(box, (r) => closed[r])) ? sum + weight : sum),
      costOf(network, closed),
    );
  const measures = [cost, ...preferenceMeasures(rotations, prefer)];
  let best = start.closed;
  let scores = measures.map((measure) => measure(best));
  const offer = (closed: ElementSet) => {
    const own = measures.map((measure) => measure(closed));
    const decisive = own.findIndex((score, i) => score !== scores[i]);
    if (decisive >= 0 && own[decisive] < scores[decisive]) [best, scores] = [closed, own];
    return own;
  };
  for (const flag of [0, 1]) offer(new Uint8Array(rotations.count).fill(flag));
  if (network.total > SHARP_TOTAL && tryAll(problem, offer))
    return { closed: best, bound: scores[0], isPreferred: true };

  const program = scenarioProgram(network, open);
  const stages = [
    program.variables.map((variable) => variable.cost),
    ...preferenceCosts(program, rotations, prefer),
  ];
  const slack = BOUND_TOLERANCE * network.total;
  let { bound } = start;
  const setOf = (values: Float64Array) =>
    Uint8Array.from(values.subarray(1, rotations.count + 1), (y) => +(y < 0.5));
  const accepts = (values: Float64Array) => rotations.poset.isClosed(setOf(values));
  let earlier: Float64Array | undefined;
  for (const [stage, costs] of stages.entries()) {
    const known = earlier ? costAt(costs, earlier) : scores[0] - network.offset;
    const answer = await minimise(program, costs, { known, accepts, deadline });
    earlier = answer.values;
    const own = answer.values && offer(setOf(answer.values));
    if (stage === 0 && answer.bound > 0)
      bound = Math.max(bound, network.offset + Math.ceil(answer.bound - slack - 1e-3));
    if (!answer.optimal || own?.some((score, i) => i <= stage && score !== scores[i]))
      return { closed: best, bound, isPreferred: false };

    // Later stages choose among the sets that are best at this one.
    const optimum = stage === 0 ? scores[0] - network.offset + slack : Math.round(answer.objective);
    const scale = costs.reduce((largest, value) => Math.max(largest, Math.abs(value) / SHARP_TOTAL), 1);
    const terms = costs.flatMap((value, i) => (value === 0 ? [] : [[i, value / scale] as const]));
    program.constraints.push({ name: 'keep', terms, relation: '<=', bound: (optimum + 0.5) / scale });
  }
  return { closed: best, bound, isPreferred: true };
}

/** Offers every closed set, if there are few enough. That is exact for any weights. */
function tryAll(
  { rotations, network, open, deadline }: Problem,
  offer: (closed: ElementSet) => unknown,
): boolean {
  const workPerSet = open.reduce((sum, { boxes }) => sum + boxes.length, 100 + network.from.length);
  let work = 0;
  for (const closed of closedSets(rotations.poset)) {
    if ((work += workPerSet) > EXHAUSTIVE_WORK || performance.now() > deadline) return false;
    offer(closed);
  }
  return true;
}
