import type { Work } from '@rsm/robust/internal';
import type { Incumbent } from '../incumbent.js';
import { hasTies, type Model } from '../model/model.js';
import { Position } from '../position.js';
import { Settler } from '../search/settler.js';
import { settled } from '../search/starts.js';
import type { Walk } from '../search/walk.js';
import type { Measure } from '../goals.js';
import type { State } from '../judge/state.js';

/**
 * Whether each chooser's quotas are nested or apart, with no least, no team, no couple and no tie. The stable matchings
 * then form a lattice, as without limits (Fleiner, 2001): all are of one size, and deferred acceptance finds both ends.
 */
export function isLattice(model: Model): boolean {
  const { quotas, parties, quotasOf, source } = model;
  if (quotas.floors.size > 0 || hasTies(model) || parties.members.some((own) => own.length > 1)) return false;
  if (source.rules.projects && source.market.left.capacities.some((seats) => seats > 1)) return false;
  // A claim's limits come first among its quotas.
  for (let claim = 0; claim < model.chooser.length; claim++) {
    const second = quotasOf.start[claim] + 1;
    if (second < quotasOf.start[claim + 1] && quotas.rule[quotasOf.items[second]]) return false;
  }
  return true;
}

/**
 * For a walk that stands at the left side's end of a lattice, with `stable` as the first goal: finds the other end, keeps
 * the walk to the parties that differ between the two, and raises the floors that follow.
 */
export function* narrowToLattice(best: Incumbent, walk: Walk): Work {
  const { position } = walk;
  const { measures, model } = best.problem;
  const { leftCount, agentCount } = model.lists;
  // Only the pairs that were asked for form a lattice. The last resorts can be passed over once they could place no more.
  if (model.parties.isLastResort && !isSaturated(position.state, measures)) return;
  measures.forEach(({ goal }, measure) => {
    if (goal === 'placed' || goal === 'listed' || goal === 'ranks' || goal === 'worst')
      best.raiseFloor(measure, position.value(measure));
  });
  const rightEnd = new Position(best.problem);
  const settler = Object.assign(new Settler(rightEnd), { onlyOffers: true });
  for (let ranker = leftCount; ranker < agentCount; ranker++) settler.wake(ranker);
  yield* settled(settler);
  const differing = new Set<number>();
  for (let option = 0; option < model.optionCount; option++)
    if (
      rightEnd.state.held[option] !== position.state.held[option] &&
      option < model.listedEnd[model.chooser[option]]
    )
      differing.add(model.chooser[option]);
  walk.parties = [...differing];
  if (differing.size === 0) return best.settleAll();
  position.moveTo(rightEnd.state.options());
  best.offer(position);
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
