import { type Name, RsmError } from '@rsm/stable';
import { locate, quote, requireChoice } from '@rsm/stable/internal';
import type { Risk } from './errors/risk.js';
import type { Graph, Held, TiedMarket } from './graph.js';

/** What a search can aim for. */
export const GOALS = ['placed', 'ranks', 'robust', 'unmoved'] as const;

/**
 * - `placed`: the most pairs.
 * - `ranks`: the least sum of the left side's choices. An empty left seat counts one more than the longest left
 *   list has groups.
 * - `robust`: the least break probability.
 * - `unmoved`: the most pairs kept from an earlier matching.
 */
export type Goal = (typeof GOALS)[number];

/** A goal as a whole number to bring down: a sum over the pairs, or the risk. */
export type Measure =
  | {
      readonly goal: Goal;
      /** Edge → its cost, 0 or less. */ readonly cost: Int32Array;
      readonly risk?: undefined;
      readonly judge?: undefined;
    }
  | {
      readonly goal: Goal;
      readonly cost?: undefined;
      readonly risk: Risk;
      /** The value of a stable matching, where `risk` only steers the searches. */
      readonly judge?: (held: Held) => number;
    };

/** The goals that some options ask for, checked. */
export function goalsOf(options: { goals?: readonly Goal[]; near?: unknown }): readonly Goal[] {
  const goals =
    options.goals ?? ([...(options.near ? ['unmoved'] : []), 'placed', 'ranks', 'robust'] as Goal[]);
  if (!Array.isArray(goals) || goals.length === 0)
    throw new RsmError(`The goals are ${quote(goals)}: expected a list of some of ${GOALS.join(', ')}.`);
  goals.forEach((goal, i) => {
    requireChoice('A goal', goal, GOALS);
    if (goals.indexOf(goal) < i)
      throw new RsmError(`The goal ${quote(goal)} is given twice. Give each once.`);
  });
  if (goals.includes('unmoved') && !options.near)
    throw new RsmError(
      'The goal "unmoved" needs an earlier matching to stay near. Give one, or remove the goal.',
    );
  return goals;
}

export function measureOf(
  goal: Goal,
  tied: TiedMarket,
  risk: Risk,
  near?: Iterable<readonly [Name, Name]>,
  judge?: (held: Held) => number,
): Measure {
  return goal === 'robust' ? { goal, risk, judge } : { goal, cost: costsOf(goal, tied, near) };
}

/** Edge → its cost by a goal that is a sum. */
export function costsOf(
  goal: Goal,
  tied: TiedMarket,
  near: Iterable<readonly [Name, Name]> = [],
): Int32Array {
  const { graph, market } = tied;
  const cost = new Int32Array(graph.edgeCount);
  if (goal === 'placed') return cost.fill(-1);
  if (goal === 'unmoved') {
    for (const pair of near) {
      const found = locate(market, pair);
      if (found) cost[tied.halfAt('left', found.l, found.position)] = -1;
    }
    return cost;
  }
  const emptySeat = market.mostChoices('left') + 1;
  for (let l = 0; l < graph.leftCount; l++) {
    for (let edge = graph.start[l]; edge < graph.start[l + 1]; edge++)
      cost[edge] = market.left.choiceAt(tied.indexOf[l], edge - graph.start[l]) - emptySeat;
  }
  return cost;
}

/** Edge → its group's number, from 0, in the list of its left or right agent. */
export function groupCosts(
  { edgeCount, firstGroup, group, other, twin }: Graph,
  side: 'left' | 'right',
): Int32Array {
  return new Int32Array(edgeCount).map((_, edge) => {
    const half = side === 'left' ? edge : twin[edge];
    return group[half] - firstGroup[other[twin[half]]];
  });
}

export function valueOf({ cost, risk }: Measure, held: Held): number {
  if (!cost) return risk.total(held);
  let sum = 0;
  for (let edge = 0; edge < held.length; edge++) sum += held[edge] * cost[edge];
  return sum;
}

/** Negative if the first score is better, by its first value that differs. */
export function compareScores(a: readonly number[], b: readonly number[]): number {
  const at = a.findIndex((value, i) => value !== b[i]);
  return at < 0 ? 0 : a[at] - b[at];
}
