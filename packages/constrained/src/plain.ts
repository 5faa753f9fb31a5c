import { solveProjects } from '@rsm/projects';
import { RobustSolution } from '@rsm/robust';
import type { Matching } from '@rsm/stable';
import { type Goal, solveTied } from '@rsm/ties';
import { GOALS } from '@rsm/ties/internal';
import type { ConstrainedGoal } from './goals.js';
import { hasTies, type Model } from './model/model.js';
import type { ConstrainedOptions } from './options.js';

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
