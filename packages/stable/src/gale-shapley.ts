import { requireChoice } from './error.js';
import { type Name, opposite, type SideName, SIDES } from './input.js';
import type { Market } from './market.js';
import { Matching } from './matching.js';
import { Seats } from './seats.js';

/**
 * The stable matching that is best for every agent of the proposing side, by deferred acceptance
 * (Gale and Shapley, 1962), with capacities on either side. O(E) for E list entries, plus sorting the pairs.
 */
export function galeShapley<N extends Name>(market: Market<N>, proposing: SideName = 'left'): Matching<N> {
  const proposers = market[requireChoice('The proposing side', proposing, SIDES)];
  const receivers = market[opposite(proposing)];
  const { start, entries } = proposers;
  const seats = new Seats(receivers);
  const { cutoff } = seats;
  const nextEntry = start.slice();
  const free = proposers.capacities.slice();

  const waiting: number[] = [];
  for (let first = 0; first < proposers.size; first++) {
    for (let p: number | undefined = first; p !== undefined; p = waiting.pop()) {
      while (free[p] > 0 && nextEntry[p] < start[p + 1]) {
        const entry = nextEntry[p]++;
        const receiver = entries[entry];
        const position = proposers.positionAtPartner(p, entry);
        if (position >= cutoff[receiver]) continue;
        free[p]--;
        const dropped = seats.accept(receiver, position);
        if (dropped < 0) continue;
        const rejected = receivers.entries[receivers.start[receiver] + dropped];
        free[rejected]++;
        waiting.push(rejected);
      }
    }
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
