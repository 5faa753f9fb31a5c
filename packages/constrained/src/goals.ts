import { type Name, RsmError } from '@rsm/stable';
import { locate, quote, requireChoice } from '@rsm/stable/internal';
import type { Model } from './model/model.js';
import { LAST_RESORT } from './model/parties.js';
import { LoadWeights } from './loads.js';

/** What a search can aim for, once the shortfall is as small as it can be. */
export const CONSTRAINED_GOALS = [
  'stable',
  'placed',
  'ranks',
  'robust',
  'unmoved',
  'worst',
  'score',
  'listed',
  'even',
] as const;

/**
 * - `stable`: the fewest left agents with a complaint.
 * - `placed`: the most pairs.
 * - `listed`: the fewest pairs that are last resorts.
 * - `ranks`: the least sum of the left side's choices. An empty left seat, or a last resort, counts one more than the last choice there is.
 * - `robust`: the least break probability.
 * - `unmoved`: the most pairs kept from an earlier matching.
 * - `worst`: the best worst choice. It comes after `placed` and `listed`, since placing nobody at a choice would meet it.
 * - `score`: the most points.
 * - `even`: the least sum of load² ÷ seats, over the supervisors if there are any, and else over the right agents. Like `worst`,
 *   it comes after `placed` and `listed`.
 */
export type ConstrainedGoal = (typeof CONSTRAINED_GOALS)[number];

/** What the goals need to know. */
export interface GoalOptions {
  /**
   * In order of priority. The default is `stable`, `placed`, `robust`, `ranks`. With ties kept `ranks` comes before
   * `robust`, and if the right side then ranks nobody, before `stable` too. Where `stable` is left out it goes first, or
   * last if the right side ranks nobody. With last resorts, `listed` follows `placed`.
   */
  readonly goals?: readonly ConstrainedGoal[];
  /** Whether ties stay ties. Otherwise the market's lottery has broken them. */
  readonly keepTies?: boolean;
  /** For `unmoved`, which then leads the default goals after `stable`: an earlier matching. It need no longer be valid. */
  readonly near?: readonly (readonly [Name, Name])[];
  /** For `score`: the points of each choice, and 0 past the last. Without them, the left side's own scores count. */
  readonly points?: readonly number[];
}

/** A goal as a whole number to bring down. */
export interface Measure {
  readonly goal: ConstrainedGoal | 'shortfall';
  /** Option → its cost, for a goal that is a sum. */
  readonly cost?: Float64Array;
  /** For `even`. */
  readonly loads?: LoadWeights;
  /** A value in the goal's own unit. */
  readonly shown: (value: number) => number;
}

/** Points count to this many decimal places. */
const DECIMALS = 4;

/** Whether no ranker prefers anyone who asked for it to another who did. */
function ranksNobody({ lists: { leftCount, agentCount, firstGroup, firstAdded } }: Model): boolean {
  for (let ranker = leftCount; ranker < agentCount; ranker++)
    if (firstAdded![ranker] - firstGroup[ranker] > 1) return false;
  return true;
}

/** The goals that some options come to, checked. `tied` is the model with its ties kept. */
export function goalsOf(
  { goals: given, keepTies, near, points }: GoalOptions,
  tied: Model,
): ConstrainedGoal[] {
  const isOneSided = ranksNobody(tied);
  if (given !== undefined && (!Array.isArray(given) || given.length === 0))
    throw new RsmError(
      `The goals are ${quote(given)}: expected a list of some of ${CONSTRAINED_GOALS.join(', ')}.`,
    );
  const unmoved: ConstrainedGoal[] = near ? ['unmoved'] : [];
  const placed: ConstrainedGoal[] = tied.parties.isLastResort ? ['placed', 'listed'] : ['placed'];
  const usual: ConstrainedGoal[] = !keepTies
    ? ['stable', ...unmoved, ...placed, 'robust', 'ranks']
    : isOneSided
      ? [...unmoved, ...placed, 'ranks', 'stable', 'robust']
      : ['stable', ...unmoved, ...placed, 'ranks', 'robust'];
  const goals = [...(given ?? usual)];
  goals.forEach((goal, i) => {
    requireChoice('A goal', goal, CONSTRAINED_GOALS);
    if (goals.indexOf(goal) < i)
      throw new RsmError(`The goal ${quote(goal)} is given twice. Give each once.`);
  });
  if (goals.includes('unmoved') && !near)
    throw new RsmError(
      'The goal "unmoved" needs an earlier matching to stay near. Give one, or remove the goal.',
    );
  if (points && !goals.includes('score'))
    throw new RsmError('Points count only for the goal "score". Add that goal, or remove the points.');
  const bestWhenEmpty = goals.findIndex((goal) => goal === 'worst' || goal === 'even');
  if (bestWhenEmpty >= 0) goals.splice(bestWhenEmpty, 0, ...placed.filter((goal) => !goals.includes(goal)));
  if (!goals.includes('stable')) goals.splice(isOneSided ? goals.length : 0, 0, 'stable');
  return goals;
}

/** The shortfall, and then each goal. */
export function measuresOf(
  model: Model,
  goals: readonly ConstrainedGoal[],
  options: GoalOptions,
  errorTotal: number,
): Measure[] {
  const { market } = model.source;
  const { firstLeg, entry, choice } = model.parties;
  const summed = (costOf: (leg: number) => number) => {
    const cost = new Float64Array(model.optionCount);
    for (let option = 0; option < cost.length; option++)
      for (let leg = firstLeg[option]; leg < firstLeg[option + 1]; leg++) cost[option] += costOf(leg);
    return cost;
  };
  const negated = (value: number) => 0 - value;
  const measure = (goal: Measure['goal']): Omit<Measure, 'goal'> => {
    switch (goal) {
      case 'placed':
        return { cost: summed(() => -1), shown: negated };
      case 'listed':
        return { cost: summed((leg) => +(choice[leg] === LAST_RESORT)), shown: (value) => value };
      case 'ranks': {
        const emptySeat = lastChoice(model) + 1;
        const seats = market.left.capacities.reduce((sum, own) => sum + own, 0);
        return {
          cost: summed((leg) => (choice[leg] === LAST_RESORT ? 0 : choice[leg] - emptySeat)),
          shown: (value) => value + emptySeat * seats,
        };
      }
      case 'unmoved': {
        const found = options.near!.flatMap((pair) => locate(market, pair) ?? []);
        const earlier = new Set(found.map(({ l, position }) => market.left.start[l] + position));
        return { cost: summed((leg) => (earlier.has(entry[leg]) ? -1 : 0)), shown: negated };
      }
      case 'score': {
        const points = pointsOfLegs(model, options.points);
        let scale = 1;
        while (
          scale < 10 ** DECIMALS &&
          points.some((own) => Math.abs(own * scale - Math.round(own * scale)) > 1e-7)
        )
          scale *= 10;
        return {
          cost: summed((leg) => -Math.round(points[leg] * scale)),
          shown: (value) => negated(value) / scale,
        };
      }
      case 'even': {
        const loads = new LoadWeights(model);
        return { loads, shown: (value) => value / loads.scale };
      }
      case 'robust':
        return { shown: (value) => value / (errorTotal || 1) };
      default:
        return { shown: (value) => value };
    }
  };
  return (['shortfall', ...goals] as const).map((goal) => ({ goal, ...measure(goal) }));
}

function lastChoice({ source, parties }: Model): number {
  if (parties.isLastResort) return parties.choice.reduce((most, choice) => Math.max(most, choice), 0);
  const { couples = [] } = source.rules.input.left;
  return couples.reduce(
    (most, { choices }) => Math.max(most, choices.length),
    source.market.mostChoices('left'),
  );
}

function pointsOfLegs(
  { source, parties, claimsOf, optionCount, member, place, entry }: Model,
  points: GoalOptions['points'],
): number[] {
  if (points) {
    if (!Array.isArray(points) || points.length === 0 || !points.every((own) => Math.abs(own) <= 1e6))
      throw new RsmError(
        `The points are ${quote(points)}: expected a list of numbers up to a million, as in 10, 6, 3.`,
      );
    return Array.from(parties.choice, (choice) => points[choice - 1] ?? 0);
  }
  const { market, rules } = source;
  const { scores } = rules.input.left;
  if (!scores?.size)
    throw new RsmError(
      'The goal "score" needs points for each choice, since the left side gave no scores. Give points, as in 10, 6, 3.',
    );
  const scoreOf = new Map<number, number>();
  for (const claim of claimsOf.items.filter((one) => one >= optionCount)) {
    const own = scores.get(rules.given.left.indexOf(market.left.nameOf(member[claim])));
    scoreOf.set(entry[claim], own?.get(rules.given.right.indexOf(market.right.nameOf(place[claim]))) ?? 0);
  }
  return Array.from(parties.entry, (one) => scoreOf.get(one)!);
}

/** The worst choice that an option is to a member. */
export function worstChoiceIn({ parties: { firstLeg, choice } }: Model, option: number): number {
  let worst = 0;
  for (let leg = firstLeg[option]; leg < firstLeg[option + 1]; leg++) worst = Math.max(worst, choice[leg]);
  return worst;
}
