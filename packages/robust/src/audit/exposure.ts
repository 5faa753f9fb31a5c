import { type Market, type Matching, opposite, type Shift, type SideName, SIDES } from '@rsm/stable';
import type { Moves } from '../errors/built-in.js';
import type { Distribution } from '../errors/distribution.js';
import type { Changes } from '../errors/listed.js';

/** Receives weight for the entry at `position` of an agent's list, which would block with that agent. */
export type Charge = (side: SideName, agent: number, position: number, weight: number) => void;

/**
 * Which errors break one stable matching, worked out from the lists alone. It shares nothing with the
 * rotations or the network, so each checks the other. A *suitor* of an agent is one that wants it.
 */
export class Exposure {
  private readonly cutoffs: Record<SideName, Int32Array>;
  private readonly market: Market;
  private readonly isPartner: Record<SideName, Uint8Array>;

  constructor(matching: Matching) {
    this.market = matching.market;
    this.cutoffs = { left: matching.cutoffs('left'), right: matching.cutoffs('right') };
    this.isPartner = { left: matching.entryFlags('left'), right: matching.entryFlags('right') };
  }

  /**
   * The weight of the errors that break the matching. Each is charged to one entry: the highest that
   * it makes block, in the first list that it changes. No entry is charged twice.
   */
  weigh({ moves, shifts, scenarios }: Distribution, charge: Charge = () => {}): number {
    let total = 0;
    const add: Charge = (side, agent, position, weight) => {
      total += weight;
      if (weight > 0) charge(side, agent, position, weight);
    };
    for (const side of moves?.sides ?? []) this.weighMoves(side, moves!, add);

    const sums = new Map<string, Parameters<Charge>>();
    const collect = (entry: [SideName, number, number] | undefined, weight: number) => {
      if (entry) sums.set(entry.join(), [...entry, weight + (sums.get(entry.join())?.[3] ?? 0)]);
    };
    for (const shift of shifts) collect(this.blockerAfterShift(shift), shift.weight);
    for (const { changes, weight } of scenarios) collect(this.blockerAfterChanges(changes), weight);
    for (const sum of sums.values()) add(...sum);
    return total;
  }

  private weighMoves(side: SideName, { up, down }: Moves, charge: Charge): void {
    const own = this.market[side];
    const [cutoffs, isPartner] = [this.cutoffs[side], this.isPartner[side]];
    for (let a = 0; a < own.size; a++) {
      const [cutoff, last] = [cutoffs[a], own.listLength(a) - 1];
      const end = Math.min(last, cutoff + Math.max(up.reach, down.reach));
      const first = this.nextSuitor(side, a, cutoff + 1, end);
      for (let suitor = first; suitor <= end; suitor = this.nextSuitor(side, a, suitor + 1, end)) {
        let weight = up.upTo[suitor] - up.upTo[suitor - cutoff - 1];
        for (let from = 0; suitor === first && down.reach > 0 && from <= cutoff; from++) {
          if (isPartner[own.start[a] + from]) weight += down.upTo[last - from] - down.upTo[suitor - from - 1];
        }
        charge(side, a, suitor, weight);
      }
    }
  }

  /** The first position in `from … last`, all below the cutoff, whose agent wants `a`; else `last + 1`. */
  private nextSuitor(side: SideName, a: number, from: number, last: number): number {
    const own = this.market[side];
    const cutoffs = this.cutoffs[opposite(side)];
    for (let position = from; position <= last; position++) {
      const entry = own.start[a] + position;
      if (own.positionAtPartner(a, entry) < cutoffs[own.entries[entry]]) return position;
    }
    return last + 1;
  }

  private blockerAfterShift({ side, agent, from, to }: Shift): [SideName, number, number] | undefined {
    const cutoff = this.cutoffs[side][agent];
    const rises = to <= cutoff && cutoff < from;
    const sinks = from < to && this.isPartner[side][this.market[side].start[agent] + from];
    if (!rises && !sinks) return undefined;
    const [first, last] = rises ? [from, from] : [cutoff + 1, to];
    const suitor = this.nextSuitor(side, agent, first, last);
    return suitor <= last ? [side, agent, suitor] : undefined;
  }

  private blockerAfterChanges(changes: Changes): [SideName, number, number] | undefined {
    const wantedOn = (side: SideName) =>
      new Map([...changes[side]].map(([agent, order]) => [agent, this.wantedAfter(side, agent, [...order])]));
    const wanted = { left: wantedOn('left'), right: wantedOn('right') };
    for (const side of SIDES) {
      const own = this.market[side];
      for (const [agent, positions] of wanted[side]) {
        for (const position of positions) {
          // In a blocking pair, at least one of the two did not want the other before.
          if (position < this.cutoffs[side][agent]) continue;
          const entry = own.start[agent] + position;
          const [other, standing] = [own.entries[entry], own.positionAtPartner(agent, entry)];
          if (
            wanted[opposite(side)].get(other)?.has(standing) ??
            standing < this.cutoffs[opposite(side)][other]
          ) {
            return [side, agent, position];
          }
        }
      }
    }
    return undefined;
  }

  /** The positions, in their new order, that an agent wants once its list is reordered. */
  private wantedAfter(side: SideName, agent: number, order: number[]): Set<number> {
    const isPartner = (position: number) => this.isPartner[side][this.market[side].start[agent] + position];
    const hasFreeSeat = this.cutoffs[side][agent] === order.length;
    const above = hasFreeSeat ? order : order.slice(0, order.findLastIndex(isPartner) + 1);
    return new Set(above.filter((position) => !isPartner(position)));
  }
}
