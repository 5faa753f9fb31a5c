import { solveProjects } from '@rsm/projects';
import { RobustSolution } from '@rsm/robust';
import { galeShapley, type Matching } from '@rsm/stable';
import { type Goal, solveTied } from '@rsm/ties';
import { GOALS } from '@rsm/ties/internal';
import type { ConstrainedGoal } from './goals.js';
import { hasTies, type Model } from './model/model.js';
import type { ConstrainedOptions } from './options.js';
import { TUNING } from './search/tuning.js';

/**
 * What the other layers would give with no limit and no minimum, or undefined if they cannot state the market. It is one
 * of the search's starts, so that a rule which does not bind makes no result worse.
 */
export async function plainResult(
  model: Model,
  goals: readonly ConstrainedGoal[],
  options: ConstrainedOptions,
): Promise<Matching<string> | undefined> {
  const { market, rules } = model.source;
  const { members, couples, isLastResort } = model.parties;
  if (members.some((own) => own.length > 1) || couples.size > 0 || isLastResort) return undefined;
  // The stable matchings of a large market differ little, so where one goes far past the limits the others do too.
  if (model.optionCount > TUNING.large.options && excessOf(model, galeShapley(market)) > TUNING.large.excess)
    return undefined;
  const { errors, near, effort, timeLimit, signal } = options;
  const shared = goals.filter((goal): goal is Goal => GOALS.includes(goal as Goal));
  const keepTies = hasTies(model) && shared.length > 0;
  const search = { errors, near, effort, timeLimit, signal, ...(keepTies && { goals: shared }) };
  if (rules.projects) {
    if (market.left.capacities.some((seats) => seats > 1)) return undefined;
    return (
      await solveProjects(rules.projects.over(market, model.source.pins), {
        ...search,
        keepTies,
        byName: true,
      })
    ).matching;
  }
  return keepTies
    ? (await solveTied(market, { ...search, prove: false })).matching
    : new RobustSolution(market, { errors, near }).best('left');
}

/** By how many a matching goes past the limits, in all. */
function excessOf({ quotas, most }: Model, { agents }: Matching): number {
  const found: number[] = [];
  agents.left.forEach((agent, pair) => quotas.ofLimits('right', agents.right[pair], agent, found));
  const count = Int32Array.from(quotas.pinned);
  return found.filter((quota) => ++count[quota] > most[quota]).length;
}
