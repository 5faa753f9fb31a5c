// What a solver knows of its matching, once last resorts that it did not see have been added.
import type { ConstrainedGoal, GoalStanding, RuleFacts } from '@rsm/matching/constrained';
import type { Figures } from '../outcome.js';
import type { WithClosures } from '../rules/allocation.js';
import type { Rules } from '../rules/rules.js';
import { countedValues } from './room.js';

/**
 * A solver that sees no last resort places the most at places on their lists. Where the last resorts then take every seat of
 * one side, that is the most placed, and the fewest outside their lists. Otherwise neither is proven, nor any goal after them.
 */
export function figuresWithLastResorts(figures: Figures, found: WithClosures, rules: Rules): Figures {
  const { lastResorts, pins } = rules;
  const { goals, provenGoals = [], standings } = figures;
  if (!lastResorts || lastResorts.offered === 'all' || !goals) return figures;
  const added = found.lastResorts?.length ?? 0;
  const [placed, placedAtMost] = [found.matching.size + pins.length + added, mostPairs(rules)];
  const at = goals.includes('placed') ? goals.indexOf('placed') : goals.length;
  const isUnseen = lastResorts.offered === 'none';
  const withListed = (some: readonly ConstrainedGoal[]) =>
    isUnseen && some.includes('placed') ? some.toSpliced(at + 1, 0, 'listed') : some;
  // A last resort that the solver did not see might lessen a shortfall, earn points by a formula, or even out the loads.
  const isShort = !isUnseen && standings?.some(({ goal, value }) => goal === 'shortfall' && value > 0);
  const isSwayed = (goal: ConstrainedGoal, index: number) =>
    (goal === 'even' || (goal === 'score' && rules.columns?.formulas.score !== undefined)) &&
    (added > 0 || index < at);
  const swayed = withListed(goals).findIndex(isSwayed);
  const mayBeProven = Math.min(
    placed < placedAtMost ? at : isUnseen ? Infinity : at + 1,
    isShort ? 0 : swayed < 0 ? Infinity : swayed,
  );
  const isPlacedProven =
    provenGoals.length === at && at < goals.length && placed === placedAtMost && !found.closures.length;
  const proven = (isPlacedProven ? goals.slice(0, at + 1) : withListed(provenGoals)).slice(0, mayBeProven);

  const restated = (own: GoalStanding): GoalStanding[] => {
    if (own.goal === 'shortfall') return [isShort ? { ...own, bound: 0, proven: false } : own];
    if (own.goal === 'listed') return [{ ...own, value: own.value + added, bound: 0 }];
    if (own.goal !== 'placed')
      return [withListed(goals).indexOf(own.goal) < mayBeProven ? own : { ...own, bound: 0 }];
    const listed = { ...own, goal: 'listed', value: added, bound: Math.max(0, placed - own.bound) } as const;
    return [{ ...own, value: placed, bound: placedAtMost }, ...(isUnseen ? [listed] : [])];
  };
  return {
    ...figures,
    goals: withListed(goals),
    provenGoals: proven,
    proven: figures.proven && proven.length === withListed(goals).length,
    placedAtMost,
    standings: standings
      ?.flatMap(restated)
      .map((own) => (own.goal === 'shortfall' ? own : { ...own, proven: proven.includes(own.goal) })),
  };
}

/** The seats of the side that has fewer. Those who have no list and can get no last resort are left out. */
function mostPairs({ whole: { left, right }, data, leftOut }: Rules): number {
  const sum = (seats: ArrayLike<number>) => Array.from(seats).reduce((total, own) => total + own, 0);
  const people = left.capacities.filter((_, l) => !leftOut.has(left.nameOf(l)));
  return Math.min(
    sum(people),
    sum(right.capacities),
    data.supervisors?.capacities ? sum(data.supervisors.capacities) : Infinity,
  );
}

/** The shortfalls that are left with the last resorts counted in. */
export function shortfallsLeft(
  shortfalls: RuleFacts['shortfalls'],
  { lastResorts = [] }: WithClosures,
  { data, lists }: Rules,
): RuleFacts['shortfalls'] {
  return shortfalls.flatMap((own) => {
    const { side, agent, column, value } = own;
    const [mine, theirs] = side === 'left' ? [0, 1] : [1, 0];
    const ownerOf = (name: string) =>
      own.isSupervisor
        ? data.supervisors!.names[data.supervisors!.supervisorOf[lists.indexOf('right', name)]]
        : name;
    const partners = lastResorts.filter((pair) => ownerOf(pair[mine]) === agent).map((pair) => pair[theirs]);
    const values =
      column === undefined || partners.length === 0
        ? undefined
        : countedValues(data, { side, column, value });
    const counted = partners.filter(
      (name) => !values || values[lists.indexOf(side === 'left' ? 'right' : 'left', name)].length > 0,
    );
    return own.held + counted.length < own.least ? { ...own, held: own.held + counted.length } : [];
  });
}
