import type { Market, Shift } from '@rsm/stable';
import type { Moves } from './built-in.js';
import type { Distribution } from './distribution.js';
import type { Changes } from './listed.js';

/**
 * The lists after `count` independent errors. A shift puts its entry directly past the one that stood
 * at its landing place, wherever earlier errors have left the two. A scenario overwrites its lists.
 */
export function drawErrors(
  market: Market,
  distribution: Distribution,
  count: number,
  random: () => number,
): Changes {
  const changes: Changes = { left: new Map(), right: new Map() };
  const applyShift = ({ side, agent, from, to }: Shift) => {
    const order = [...(changes[side].get(agent) ?? market[side].list(agent).keys())];
    order.splice(order.indexOf(from), 1);
    order.splice(order.indexOf(to) + +(to > from), 0, from);
    changes[side].set(agent, order);
  };
  for (let drawn = 0; drawn < count && distribution.total > 0; drawn++) {
    let ticket = Math.floor(random() * distribution.total);
    if (distribution.moves) {
      applyShift(moveAt(market, distribution.moves, ticket));
      continue;
    }
    const wins = ({ weight }: { weight: number }) => (ticket -= weight) < 0;
    const shift = distribution.shifts.find(wins);
    if (shift) applyShift(shift);
    const scenario = shift ? undefined : distribution.scenarios.find(wins);
    scenario?.changes.left.forEach((order, agent) => changes.left.set(agent, order));
    scenario?.changes.right.forEach((order, agent) => changes.right.set(agent, order));
  }
  return changes;
}

/** The move that holds `ticket`, when all moves line up and each takes as many tickets as it weighs. */
function moveAt(market: Market, { sides, up, down }: Moves, ticket: number): Shift {
  for (const side of sides) {
    for (let agent = 0; agent < market[side].size; agent++) {
      const last = market[side].listLength(agent) - 1;
      for (let from = 0; from <= last; from++) {
        const [rising, sinking] = [up.upTo[from], down.upTo[last - from]];
        if (ticket < rising)
          return { side, agent, from, to: from - up.upTo.findIndex((sum) => sum > ticket) };
        ticket -= rising;
        if (ticket < sinking)
          return { side, agent, from, to: from + down.upTo.findIndex((sum) => sum > ticket) };
        ticket -= sinking;
      }
    }
  }
  throw new Error('The ticket is past the total weight.');
}
