// Which errors about places break one matching of sections. It uses no rotations, so it and the network check each other.
import type { Audit } from '@rsm/robust';
import { type Charge, type Distribution, listsIn, tallyRisks } from '@rsm/robust/internal';
import type { Matching } from '@rsm/stable';
import { movesIn, swapWeight } from './moves.js';
import { lowerNeighbour } from './network.js';
import type { Places } from './places.js';

/** The matching must be stable, with one seat for each left agent. The entries to check name places. */
export function auditPlaces(
  matching: Matching<string>,
  places: Places,
  distribution: Distribution,
  top: number,
): Audit<string> {
  const { market } = places;
  const { left, right } = matching.market;
  const cutoffs = { left: matching.cutoffs('left'), right: matching.cutoffs('right') };
  const hasPlace = (l: number) => cutoffs.left[l] >= 0 && cutoffs.left[l] < left.listLength(l);
  const heldBy = (l: number) => places.positionOf(l, cutoffs.left[l]);
  const isWantedAt = (l: number, position: number) => {
    const [first, end] = places.spanOf(l, position);
    for (let entry = left.start[l] + first; entry < left.start[l] + end; entry++)
      if (left.positionAtPartner(l, entry) < cutoffs.right[left.entries[entry]]) return true;
    return false;
  };

  const chargeLeft = (charge: Charge) => {
    const movesOf = movesIn(market, distribution, 'left');
    for (let l = 0; l < left.size; l++) {
      const moves = hasPlace(l) && movesOf(l);
      if (!moves) continue;
      const held = heldBy(l);
      const end = Math.min(market.left.listLength(l) - 1, held + moves.reach);
      // A place that sinks is charged to the first that it passes and that wants the agent.
      for (let position = held + 1, isFirst = true; position <= end; position++) {
        if (!isWantedAt(l, position)) continue;
        charge('left', l, position, moves.up(position, held) + (isFirst ? moves.down(held, position) : 0));
        isFirst = false;
      }
    }
  };
  const chargeRight = (charge: Charge) => {
    const movesOf = movesIn(market, distribution, 'right');
    for (let r = 0; r < right.size; r++) {
      const [place, list, cutoff] = [places.placeOf[r], right.list(r), cutoffs.right[r]];
      const moves = movesOf(place);
      const lower = moves ? lowerNeighbour(places, r, list, cutoff) : -1;
      const isWanted =
        lower >= 0 &&
        right.positionAtPartner(r, right.start[r] + cutoff + 1) < cutoffs.left[list[cutoff + 1]];
      if (isWanted) charge('right', place, lower, swapWeight(moves!, lower));
    }
  };

  return tallyRisks(
    {
      listsOf: (side) => listsIn(market, side),
      rivalOf: ({ side, agent, position }) => (side === 'left' ? heldBy(agent) : position - 1),
    },
    distribution,
    top,
    (charge) => {
      let total = 0;
      const add: Charge = (side, agent, position, weight) => {
        total += weight;
        if (weight > 0) charge(side, agent, position, weight);
      };
      chargeLeft(add);
      chargeRight(add);
      return total;
    },
  );
}
