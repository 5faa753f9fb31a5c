import type { Side } from '../market/side.js';

/** Whom the agents of one side hold, as they trade up. All trades together take O(E). */
export class Seats {
  /** Agent → the position above which it would accept an offer. See `Matching.cutoffs`. */
  readonly cutoff: Int32Array;
  private readonly free: Int32Array;
  /** Entry → 1 if held. Agents with one seat do without, since their cutoff says it all. */
  private readonly held: Uint8Array;

  constructor(private readonly side: Side) {
    this.free = side.capacities.slice();
    this.cutoff = side.capacities.map((seats, agent) => (seats > 0 ? side.listLength(agent) : -1));
    this.held = new Uint8Array(side.capacities.some((seats) => seats > 1) ? side.entries.length : 0);
  }

  /** Takes a position above the cutoff. Returns the position that had to go, or −1 if a seat was free. */
  accept(agent: number, position: number): number {
    const { cutoff, free, held } = this;
    const dropped = free[agent] > 0 ? -1 : cutoff[agent];
    if (dropped < 0) free[agent]--;
    if (this.side.capacities[agent] === 1) {
      cutoff[agent] = position;
      return dropped;
    }
    const first = this.side.start[agent];
    held[first + position] = 1;
    if (free[agent] === 0) {
      let worst = cutoff[agent] - 1;
      while (!held[first + worst]) worst--;
      cutoff[agent] = worst;
    }
    return dropped;
  }
}
