import type { Matching, SideName } from '@rsm/stable';

/** The positions of each agent's partners on one side of a matching, packed. */
export class Partners {
  /** Agent → its first slot in `positions`. One last value gives the total. */
  readonly start: Int32Array;
  readonly positions: Int32Array;

  constructor(matching: Matching, side: SideName) {
    const counts = matching.partnerCounts(side);
    this.start = new Int32Array(counts.length + 1);
    counts.forEach((count, agent) => (this.start[agent + 1] = this.start[agent] + count));
    this.positions = new Int32Array(matching.size);
    const next = this.start.slice();
    matching.agents[side].forEach(
      (agent, pair) => (this.positions[next[agent]++] = matching.positions[side][pair]),
    );
  }

  of(agent: number): number[] {
    const own = [];
    for (let slot = this.start[agent]; slot < this.start[agent + 1]; slot++) own.push(this.positions[slot]);
    return own;
  }
}
