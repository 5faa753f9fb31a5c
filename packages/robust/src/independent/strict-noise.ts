import { type Matching, opposite, type SideName } from '@rsm/stable';
import { Partners } from './partners.js';

/** What a pair that blocks with this chance adds to minus the logarithm of the chance of staying stable. */
export const costOfChance = (chance: number): number => -Math.log1p(-chance);

/** The sums over all pairs of that cost, and of the chance itself. */
export interface Sums {
  cost: number;
  expectedBlockingPairs: number;
}

/** The chance that an entry beats one that stands so many places above it. `slips` has that by distance, as far as it is above 0. */
export function beatsFrom(slips: Float64Array, below: number): number {
  if (Math.abs(below) >= slips.length) return +(below < 0);
  return below < 0 ? 1 - slips[-below] : slips[below];
}

/** One side's wishes under noise in strict lists. Flat arrays serve a large market many times faster than an object for each agent. */
class NoisySide {
  /** Agent → the last position that it may want. */
  readonly last: Int32Array;
  private readonly partners: Partners;
  private readonly capacities: Int32Array;

  constructor(
    matching: Matching,
    side: SideName,
    private readonly slips: Float64Array,
  ) {
    const own = matching.market[side];
    this.partners = new Partners(matching, side);
    this.capacities = own.capacities;
    this.last = matching
      .cutoffs(side)
      .map((cutoff, agent) =>
        cutoff < 0 ? -1 : Math.min(own.listLength(agent) - 1, cutoff + slips.length - 1),
      );
  }

  chance(agent: number, position: number): number {
    const { start, positions } = this.partners;
    if (start[agent + 1] - start[agent] < this.capacities[agent]) return 1;
    let chance = 0;
    for (let slot = start[agent]; slot < start[agent + 1]; slot++)
      chance += (1 - chance) * beatsFrom(this.slips, position - positions[slot]);
    return chance;
  }
}

/** For a market of two sides. */
export function strictNoiseSums(matching: Matching, slips: Record<SideName, Float64Array>): Sums {
  const sides = {
    left: new NoisySide(matching, 'left', slips.left),
    right: new NoisySide(matching, 'right', slips.right),
  };
  const reachOf = (side: SideName) => sides[side].last.reduce((sum, last) => sum + last, 0);
  const side = reachOf('left') <= reachOf('right') ? 'left' : 'right';
  const [own, isPartner] = [matching.market[side], matching.entryFlags(side)];
  const [near, far] = [sides[side], sides[opposite(side)]];
  let cost = 0;
  let expectedBlockingPairs = 0;
  for (let agent = 0; agent < own.size; agent++) {
    for (let position = 0, entry = own.start[agent]; position <= near.last[agent]; position++, entry++) {
      const other = own.entries[entry];
      const standing = own.positionAtPartner(agent, entry);
      if (isPartner[entry] || standing > far.last[other]) continue;
      const chance = near.chance(agent, position) * far.chance(other, standing);
      cost += costOfChance(chance);
      expectedBlockingPairs += chance;
    }
  }
  return { cost, expectedBlockingPairs };
}
