import { type Name, opposite, type SideName, SIDES } from './input.js';
import { agentArray, choicesOf, type Lists } from './lists.js';
import { Market } from './market.js';
import { labelTies } from './ties.js';

/**
 * The market in which some more pairs are acceptable, each at the end of both its lists. What one list gains is a tie, and
 * counts as the choice after its last. The other entries keep their positions. O(E).
 */
export function withAppended<N extends Name>(
  market: Market<N>,
  pairs: readonly (readonly [Name, Name])[],
): Market<N> {
  const listsOf = (side: SideName): Lists => {
    const [own, far, at] = [market[side], market[opposite(side)], SIDES.indexOf(side)];
    const added = new Map<number, number[]>();
    for (const pair of pairs) {
      const agent = own.indexOf(pair[at]);
      if (!added.has(agent)) added.set(agent, []);
      added.get(agent)!.push(far.indexOf(pair[1 - at]));
    }
    const length = own.entries.length + pairs.length;
    const [start, entries] = [new Int32Array(own.size + 1), agentArray(length, far.size)];
    const [tiers, choices, ownChoices] = [new Int32Array(length), new Int32Array(length), choicesOf(own)];
    // Dropped entries keep their choices, so a list's last choice may be one of those.
    const given = market.unfiltered?.[side] ?? own;
    const givenChoices = choicesOf(given);
    for (let agent = 0, next = 0; agent < own.size; start[++agent] = next) {
      for (let entry = own.start[agent]; entry < own.start[agent + 1]; entry++, next++) {
        entries[next] = own.entries[entry];
        tiers[next] = own.tiers?.[entry] ?? entry;
        choices[next] = ownChoices[entry];
      }
      const end = given.start[agent + 1];
      for (const other of added.get(agent) ?? []) {
        entries[next] = other;
        tiers[next] = -1;
        choices[next++] = 1 + (end > given.start[agent] ? givenChoices[end - 1] : 0);
      }
    }
    return labelTies({ start, entries, tiers, choices });
  };
  return new Market(
    { left: market.left.roster, right: market.right.roster },
    { left: listsOf('left'), right: listsOf('right') },
    market.tieBreaking,
    market.messages,
    market.unfiltered,
  );
}
