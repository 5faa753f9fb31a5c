import type {
  ErrorModel,
  Preference,
  Probability,
  SearchLimits,
  TieKeeping,
  WithErrorKind,
} from '@rsm/robust';
import { checkedOptions, Pace, probability, warningsOf, type Work } from '@rsm/robust/internal';
import { type Matching, type Message, type Name, RsmError } from '@rsm/stable';
import {
  locate,
  pairsOf,
  placementsOf,
  requireChoice,
  requireKind,
  tallyChoices,
  warned,
} from '@rsm/stable/internal';
import type { TiedOptions, TiedProgress, TiedSolution } from '@rsm/ties';
import { compareScores, goalsOf } from '@rsm/ties/internal';
import { Judge } from './judge.js';
import { Listing } from './list.js';
import type { ProjectMarket, Seats } from './market.js';
import { TiedProjects } from './ties.js';

/** Options for {@link solveProjects}. `goals` need the ties to be kept. */
export interface ProjectOptions
  extends Pick<TiedOptions, 'goals' | 'near' | 'onProgress'>, SearchLimits, TieKeeping {
  /** A built-in model or listed shifts, in the students' and the supervisors' lists. The default is `{ kind: 'swaps' }`. */
  readonly errors?: ErrorModel;
  /** The least sum of the students' ranks (`left`, the default), of the supervisors', or of both; or the least worst rank. */
  readonly prefer?: Preference;
  /** Whether to search in the order of the names, so that the order in which agents were given decides nothing. */
  readonly byName?: boolean;
}

/** A stable matching with supervisors, and what is known of it. The optional fields come with ties kept. */
export interface ProjectSolution extends Partial<
  Pick<TiedSolution, 'goals' | 'provenGoals' | 'placedAtMost'>
> {
  readonly matching: Matching<string>;
  readonly breakProbability: Probability;
  /** Whether no stable matching is better by all that was asked. */
  readonly proven: boolean;
  readonly cutShort: boolean;
  /** Whether the lottery's lists have no other stable matching. */
  readonly isOnly: boolean;
  /** The students' best matching, the supervisors', and with ties kept the lottery's robust one. */
  readonly baselines: Omit<TiedSolution['baselines'], 'lottery'> & Partial<TiedSolution['baselines']>;
  readonly warnings: string[];
  /** The warnings as data. */
  readonly messages: Message[];
}

/** The steps of listing that an effort of 1 allows: a few seconds. */
const BUDGET = 3e8;

/**
 * The stable matching least likely to break. It goes through the stable matchings within a budget of steps, and is
 * proven if that reaches them all. With ties kept it is exact in small markets, and for `placed` and `ranks` where the
 * supervisors rank nobody; otherwise it searches.
 * @throws {@link @rsm/stable!RsmError | RsmError} for a faulty option; `RSM_UNSUPPORTED` for scenarios.
 * @example
 * ```js
 * import { createProjectMarket, solveProjects } from '@rsm/projects';
 *
 * const market = createProjectMarket({
 *   left: { preferences: { Ana: ['Lasers'], Ben: ['Lenses'] } },
 *   supervisors: { Roy: { capacity: 1, projects: ['Lasers', 'Lenses'], preferences: ['Ana', 'Ben'] } },
 * });
 * (await solveProjects(market)).proven; // => true
 * ```
 */
export async function solveProjects(
  market: ProjectMarket,
  options: ProjectOptions | WithErrorKind<ProjectOptions> = {},
): Promise<ProjectSolution> {
  requireKind(market, 'supervised');
  const solver = { name: 'solveProjects', honours: ['keepTies', 'goals', 'prefer'] } as const;
  const { options: checked, ignored } = checkedOptions<ProjectOptions>(solver, market.market, options);
  const { errors = { kind: 'swaps' }, prefer = 'left', keepTies, near, byName = false, effort = 1 } = checked;
  if (options.goals && !keepTies)
    throw new RsmError('Goals have a meaning only while ties are kept. Add keepTies, or remove them.');
  requireChoice('With supervisors, the preference', prefer, ['left', 'right', 'egalitarian', 'regret']);
  const strict = Judge.of(market, false, errors);
  const listing = new Listing(strict, byName);
  const chosen = { seats: listing.best, score: [Infinity], proven: false };
  let best: { readonly seats: Seats } = chosen;
  const pace = new Pace(checked, () => checked.onProgress?.(progressOf(market, best.seats)));
  let isFinished = await pace.finish(
    choose(strict, listing, scoring(strict, prefer, near), chosen, effort * BUDGET * (keepTies ? 0.1 : 1)),
  );

  const judge = keepTies ? Judge.of(market, true, errors) : strict;
  const known = new Map<Seats, number>(keepTies ? [] : [[chosen.seats, chosen.score[1]]]);
  const chance = (seats: Seats) => probability(known.get(seats) ?? judge.weigh(seats), judge.errors.left);
  const common = {
    isOnly: listing.best === listing.worst,
    ...warned([...warningsOf(market.market, judge.errors.left), ...ignored]),
  };
  const baselines = { leftOptimal: chance(listing.best), rightOptimal: chance(listing.worst) };
  const lottery = market.matchingOf(chosen.seats);
  if (!keepTies)
    return {
      ...common,
      matching: lottery,
      breakProbability: chance(chosen.seats),
      proven: chosen.proven,
      cutShort: !isFinished,
      baselines,
    };

  const goals = goalsOf(checked);
  const tied = new TiedProjects(judge, goals, near, byName);
  for (const seats of [chosen.seats, listing.best]) tied.offer(seats);
  best = tied;
  isFinished = (await pace.finish(tied.search(effort))) && isFinished;
  const choices = tallyChoices(pairsOf(lottery).pairChoices, 'left');
  return {
    ...common,
    matching: market.matchingOf(tied.seats),
    breakProbability: chance(tied.seats),
    goals,
    proven: tied.provenGoals === goals.length,
    provenGoals: goals.slice(0, tied.provenGoals),
    placedAtMost: tied.placedAtMost,
    cutShort: !isFinished && tied.provenGoals < goals.length,
    baselines: { ...baselines, lottery: { ...chance(chosen.seats), placed: lottery.size, choices } },
  };
}

function progressOf(market: ProjectMarket, seats: Seats): TiedProgress {
  const { placed, choices } = placementsOf(market.matchingOf(seats));
  return { stage: 'search', placed, firstChoices: choices[0] ?? 0 };
}

/** The earlier pairs lost, the risk, the preference, and the students' ranks. */
function scoring(judge: Judge, prefer: Preference, near: readonly (readonly [Name, Name])[] = []) {
  const { market, standing } = judge.projects;
  const earlier = near
    .flatMap((pair) => locate(market, pair) ?? [])
    .map(({ l, position }) => [l, market.left.start[l] + position]);
  return (seats: Seats) => {
    let [left, right, regret] = [0, 0, 0];
    seats.forEach((entry, s) => {
      if (entry < 0) return;
      left += entry - market.left.start[s];
      right += standing[entry];
      regret = Math.max(regret, entry - market.left.start[s], standing[entry]);
    });
    const preference =
      prefer === 'right' ? right : prefer === 'egalitarian' ? left + right : prefer === 'regret' ? regret : 0;
    return [earlier.filter(([s, entry]) => seats[s] !== entry).length, judge.weigh(seats), preference, left];
  };
}

function* choose(
  judge: Judge,
  listing: Listing,
  scoreOf: (seats: Seats) => number[],
  chosen: { seats: Seats; score: number[]; proven: boolean },
  budget: number,
): Work {
  const offer = (seats: Seats) => {
    const score = scoreOf(seats);
    if (compareScores(score, chosen.score) < 0) Object.assign(chosen, { seats, score });
  };
  offer(listing.best);
  // No matching has better ranks for the students, so nothing else can beat it if it is faultless otherwise.
  chosen.proven = chosen.score.slice(0, -1).every((value) => value === 0) || listing.best === listing.worst;
  if (chosen.proven) return;
  offer(listing.worst);
  for (const { steps, seats } of listing) {
    if (seats) offer(seats);
    if ((budget -= seats ? steps + 10 * judge.projects.standing.length : steps) < -1e6) return;
    yield;
  }
  chosen.proven = true;
}
