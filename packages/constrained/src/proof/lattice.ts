import type { Work } from '@rsm/robust/internal';
import type { Incumbent } from '../incumbent.js';
import { Position, type Problem } from '../position.js';
import { endsOf, hasPlainEnds } from '../search/ends.js';
import { Settler } from '../search/settler.js';
import { settled } from '../search/starts.js';
import type { Walk } from '../search/walk.js';
import type { Measure } from '../goals.js';
import type { State } from '../judge/state.js';

/**
 * For a walk that stands at the left side's end of a lattice, with `stable` as the first goal: finds the other end, keeps
 * the walk to the parties that differ between the two, and raises the floors that follow.
 */
export function* narrowToLattice(best: Incumbent, walk: Walk): Work {
  const { position } = walk;
  const { measures, model } = best.problem;
  // Only the pairs that were asked for form a lattice. The last resorts can be passed over once they could place no more.
  if (model.parties.isLastResort && !isSaturated(position.state, measures)) return;
  measures.forEach(({ goal }, measure) => {
    if (goal === 'placed' || goal === 'listed' || goal === 'ranks' || goal === 'worst')
      best.raiseFloor(measure, position.value(measure));
  });
  const options = hasPlainEnds(model) ? endsOf(model).right : yield* offeredByRankers(best.problem);
  const isAtRight = new Uint8Array(model.optionCount);
  for (const option of options) isAtRight[option] = 1;
  const differing = new Set<number>();
  for (let option = 0; option < model.optionCount; option++)
    if (isAtRight[option] !== position.state.held[option] && option < model.listedEnd[model.chooser[option]])
      differing.add(model.chooser[option]);
  walk.parties = [...differing];
  if (differing.size === 0) return best.settleAll();
  position.moveTo(options);
  best.offer(position);
}

function* offeredByRankers(problem: Problem): Work<number[]> {
  const { leftCount, agentCount } = problem.model.lists;
  const position = new Position(problem);
  const settler = Object.assign(new Settler(position), { onlyOffers: true });
  for (let ranker = leftCount; ranker < agentCount; ranker++) settler.wake(ranker);
  yield* settled(settler);
  return position.state.options();
}

/** Whether all seats of one side are taken, and no goal tells one last resort from another, or counts them before the placed. */
function isSaturated({ model, count }: State, measures: readonly Measure[]): boolean {
  const goals = measures.map(({ goal }) => goal);
  const isFull = (quota: number) => count[quota] === model.most[quota];
  return (
    goals[2] === 'placed' &&
    !goals.includes('unmoved') &&
    !goals.includes('score') &&
    (model.partySeats.every(isFull) || model.quotas.seats.every(isFull))
  );
}
