import type { Work } from '@rsm/robust/internal';
import { BATCH, type Dice } from '@rsm/ties/internal';
import type { Position } from '../position.js';
import type { Settler } from './settler.js';
import { endsOf, hasPlainEnds } from './ends.js';

export function* settled(settler: Settler): Work {
  while (!settler.settle(BATCH)) yield;
}

export function shuffled<T>(items: T[], dice: Dice): T[] {
  for (let i = items.length - 1; i > 0; i--) {
    const other = dice.below(i + 1);
    [items[i], items[other]] = [items[other], items[i]];
  }
  return items;
}

/** Sends away all whom a place holds. */
export function close(position: Position, settler: Settler, site: number): void {
  const { state } = position;
  const { place, rankerAt } = state.model;
  for (const claim of state.holding[rankerAt[site]].filter((one) => place[one] === site))
    if (state.held[claim]) settler.remove(state.optionWith(claim));
}

/** Makes a position valid: closes the place that is furthest from its minimum, settles, and so on. */
export function* closeUnderfilled(position: Position, settler: Settler): Work {
  const { underfilled, count, model } = position.state;
  const missing = (site: number) => model.least[model.quotas.seats[site]] - count[model.quotas.seats[site]];
  for (let closed = 0; underfilled.items.length > 0; closed++) {
    position.judge.steps += underfilled.items.length;
    close(
      position,
      settler,
      underfilled.items.reduce((worst, site) => (missing(site) > missing(worst) ? site : worst)),
    );
    // A team can open a place that a later move leaves too small. At last nobody moves, which puts an end to that.
    if (closed <= 2 * model.quotas.seats.length) yield* settled(settler);
  }
}

/**
 * A first valid matching. It starts from as much of `kept` as fits. The single agents settle with no least heeded, the
 * teams and couples join one by one, and then the places that hold too few close.
 */
export function* start(position: Position, settler: Settler, dice: Dice, kept: readonly number[] = []): Work {
  const { model } = position.state;
  const { lists, parties, quotas } = model;
  const order = shuffled([...parties.members.keys()], dice);
  Object.assign(settler, { isGuarded: false, displaces: true, offersFirst: false });
  if (kept.length === 0 && hasPlainEnds(model)) return position.moveTo(endsOf(model).left);
  position.moveTo([]);
  position.judge.heedsFloors = false;
  for (const option of kept) settler.force(option);
  const groups = order.filter((party) => parties.members[party].length > 1);
  for (const party of groups) settler.isStill[party] = 1;
  for (const party of order) settler.wake(party);
  yield* settled(settler);
  for (const party of groups) {
    settler.isStill[party] = 0;
    settler.wake(party);
    yield* settled(settler);
    position.trail.length = 0;
    yield;
  }
  position.judge.heedsFloors = true;
  if (quotas.floors.size > 0) {
    yield* closeUnderfilled(position, settler);
    settler.isGuarded = true;
    for (let party = 0; party < lists.leftCount; party++) settler.wake(party);
    yield* settled(settler);
    yield* closeUnderfilled(position, settler);
  }
  position.trail.length = 0;
}
