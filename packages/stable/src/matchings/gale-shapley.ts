import { requireChoice } from '../error.js';
import { type Name, opposite, type SideName, SIDES } from '../market/input.js';
import type { Market } from '../market/market.js';
import { Matching } from './matching.js';
import { Seats } from './seats.js';
import { requireKind } from '../market/kind.js';

/**
 * The stable matching that is best for every agent of the proposing side, by deferred acceptance
 * (Gale and Shapley, 1962), with capacities on either side. O(E) for E list entries, plus sorting the pairs.
 * @example
 * ```js
 * import { createMarket, galeShapley } from '@rsm/stable';
 *
 * const market = createMarket({
 *   left: { preferences: { Ana: ['Optics', 'Maths'], Ben: ['Optics'] } },
 *   right: { preferences: { Optics: ['Ana', 'Ben'], Maths: ['Ana'] } },
 * });
 * galeShapley(market).pairs(); // => [['Ana', 'Optics']]
 * ```
 */
export function galeShapley<N extends Name>(market: Market<N>, proposing: SideName = 'left'): Matching<N> {
  requireKind(market, 'twoSided');
  const proposers = market[requireChoice('The proposing side', proposing, SIDES)];
  const receivers = market[opposite(proposing)];
  const { start, entries } = proposers;
  const seats = new Seats(receivers);
  const { cutoff } = seats;
  const nextEntry = start.slice();
  const free = proposers.capacities.slice();

  // Going in rounds lets the processor overlap one proposer's cache misses with the next one's.
  let waiting = new Int32Array(proposers.size).map((_, p) => p);
  let rejected = new Int32Array(proposers.size);
  for (let count = proposers.size; count > 0; [waiting, rejected] = [rejected, waiting]) {
    let rejections = 0;
    for (let i = 0; i < count; i++) {
      const p = waiting[i];
      let entry = nextEntry[p];
      for (const end = start[p + 1]; free[p] > 0 && entry < end; entry++) {
        const receiver = entries[entry];
        const position = proposers.index.position(p, entry, receiver, Math.max(cutoff[receiver], 0));
        if (position >= cutoff[receiver]) continue;
        free[p]--;
        const dropped = seats.accept(receiver, position);
        if (dropped < 0) continue;
        // One with a free seat is already waiting, or has come to the end of its list.
        const loser = receivers.entries[receivers.start[receiver] + dropped];
        if (free[loser]++ === 0) rejected[rejections++] = loser;
      }
      nextEntry[p] = entry;
    }
    count = rejections;
  }

  // A proposal still stands if the receiver's cutoff has not passed it.
  const leftEntries: number[] = [];
  for (let p = 0; p < proposers.size; p++) {
    for (let entry = nextEntry[p] - 1, held = proposers.capacities[p] - free[p]; held > 0; entry--) {
      const position = proposers.positionAtPartner(p, entry);
      if (position > cutoff[entries[entry]]) continue;
      leftEntries.push(proposing === 'left' ? entry : receivers.start[entries[entry]] + position);
      held--;
    }
  }
  return new Matching(market, new Int32Array(leftEntries));
}
