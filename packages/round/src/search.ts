import type { Market } from '@rsm/matching';
import { NoMatching } from './no-matching.js';
import { EFFORT_STEP } from './round/round.js';
import type { Setup } from './setup.js';
import type { Request, Solved, Solver } from './solvers/solver.js';

/** A change to a published result is mostly settled by the pairs that it must keep, so short searches are tried first. */
const SHARES_FOR_CHANGES = [0.01, 0.1];

/** Solves one market. A great effort is reached by steps, which end at the first proof. After a late change, that is a proof of the fewest moves. */
export async function search(
  setup: Setup,
  solver: Solver,
  market: Market<string>,
  request: Request,
): Promise<Solved> {
  const { round, clock } = setup.inputs;
  const publication = request.near && setup.rules.publication;
  const isShort = publication && (publication.isAsReleased || request.aim === 'fill');
  const effort = (round.effort ?? 1) * (isShort ? SHARES_FOR_CHANGES[0] : 1);
  const steps = round.searchVersion === 1 ? [effort] : effortsUpTo(effort, request);
  const isChange = publication && !isShort;
  if (isChange && steps[0] > 0) steps.unshift(...SHARES_FOR_CHANGES.map((share) => share * steps[0]));
  let best: Solved | undefined;
  for (const step of steps) {
    const solved = await solver.solve(market, { ...request, effort: step });
    if ('why' in solved) throw new NoMatching(solved.why, { ...solved.facts, ...setup.facts() });
    // A long search that was broken off may not yet have reached what a shorter one found.
    if (best && solved.figures.cutShort) return cutShort(best);
    best = solved;
    const { proven, provenGoals } = solved.figures;
    if (proven || (isChange && (solver.movesFewest || provenGoals?.includes('unmoved')))) break;
    if (step < effort && clock.isOver) return cutShort(best);
  }
  return best!;
}

function effortsUpTo(effort: number, { aim }: Request): number[] {
  if (aim === 'fill') return [Math.min(effort, EFFORT_STEP)];
  const steps = [];
  for (let step = 1; step * EFFORT_STEP < effort; step *= EFFORT_STEP) steps.push(step);
  return [...steps, effort];
}

export function cutShort(solved: Solved): Solved {
  return { ...solved, figures: { ...solved.figures, cutShort: true } };
}
