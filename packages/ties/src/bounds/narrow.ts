import { type Graph, type Held, subgraph } from '../graph.js';

/** What is known of an edge. The first two are as in {@link Held}. */
export const [OUT, IN, UNDECIDED] = [0, 1, 2];

/**
 * Rules out edges that no stable matching can add to a partial one. An agent that would have a free seat, or a
 * worse partner, without an edge makes a *claim* on the other end. Whoever has as many claims as seats is full
 * at that level or better, so its worse edges are out, which makes for more claims.
 */
export class Narrowing {
  /** Agent → the best level that it can have. */
  readonly best: Int32Array;
  /** Agent → the best level that it can have if it loses one of its better undecided edges. */
  private readonly fallback: Int32Array;
  private readonly waiting: number[];
  private readonly isWaiting: Uint8Array;

  constructor(
    private readonly graph: Graph,
    /** Edge → what is known of it. This is written to. */
    readonly state: Uint8Array,
  ) {
    this.best = graph.capacity.map((_, agent) => graph.firstGroup[agent] - 1);
    this.fallback = this.best.slice();
    this.waiting = [...graph.capacity.keys()];
    this.isWaiting = new Uint8Array(graph.agentCount).fill(1);
  }

  /** False if there is no such stable matching. It gives up, soundly, after some passes over the lists. */
  run(): boolean {
    const { start } = this.graph;
    for (
      let next = 0, steps = 40 * this.graph.edgeCount + 1000;
      next < this.waiting.length && steps > 0;
      next++
    ) {
      const agent = this.waiting[next];
      this.isWaiting[agent] = 0;
      steps -= start[agent + 1] - start[agent];
      const worst = this.dropBeyondClaims(agent);
      if (this.findBest(agent) > worst) return false;
    }
    return true;
  }

  /** Returns the worst level that the agent can have, or −∞ if it holds too many. */
  private dropBeyondClaims(agent: number): number {
    const { start, firstGroup, capacity, other, edge, group, standing } = this.graph;
    const { state, best, fallback } = this;
    let worst = capacity[agent] === 0 ? firstGroup[agent] - 1 : firstGroup[agent + 1];
    let [claims, partners] = [0, 0];
    for (let half = start[agent]; half < start[agent + 1]; half++) {
      const known = state[edge[half]];
      if (known === IN) partners++;
      const isFilled =
        known === OUT
          ? standing[half] < best[other[half]]
          : (known === IN || standing[half] < fallback[other[half]]) && ++claims === capacity[agent];
      if (isFilled) worst = Math.min(worst, group[half]);
    }
    for (let half = start[agent]; half < start[agent + 1]; half++) {
      if (state[edge[half]] !== UNDECIDED || (group[half] <= worst && partners < capacity[agent])) continue;
      state[edge[half]] = OUT;
      this.wake(other[half]);
    }
    return partners > capacity[agent] ? -Infinity : worst;
  }

  private findBest(agent: number): number {
    const { start, firstGroup, capacity, other, edge, group } = this.graph;
    if (capacity[agent] === 0) return this.best[agent];
    let [best, fallback, possible] = [firstGroup[agent + 1], firstGroup[agent + 1], 0];
    for (let half = start[agent]; half < start[agent + 1]; half++) {
      const known = this.state[edge[half]];
      if (known === OUT) continue;
      if (++possible === capacity[agent] || (known === IN && possible > capacity[agent])) best = group[half];
      if (possible === capacity[agent] + 1 || (known === IN && possible > capacity[agent]))
        fallback = group[half];
    }
    if (best === this.best[agent] && fallback === this.fallback[agent]) return best;
    const changedFrom = best === this.best[agent] ? this.fallback[agent] : this.best[agent];
    for (let half = start[agent]; half < start[agent + 1] && group[half] < fallback; half++)
      if (group[half] >= changedFrom) this.wake(other[half]);
    this.fallback[agent] = fallback;
    return (this.best[agent] = best);
  }

  private wake(agent: number): void {
    if (!this.isWaiting[agent]) this.waiting.push(agent);
    this.isWaiting[agent] = 1;
  }
}

/** A graph without the edges that narrowing rules out. It has the same stable matchings. */
export class Core {
  readonly graph: Graph;
  /** The core's edge → the whole graph's. */
  readonly edges: Int32Array;

  constructor(private readonly whole: Graph) {
    const state = new Uint8Array(whole.edgeCount).fill(UNDECIDED);
    new Narrowing(whole, state).run();
    this.edges = new Int32Array(whole.edgeCount).map((_, edge) => edge).filter((edge) => state[edge] !== OUT);
    this.graph = this.edges.length < whole.edgeCount ? subgraph(whole, this.edges) : whole;
  }

  /** Values by the whole graph's edge, for the core's. */
  pick(values: ArrayLike<number>): Int32Array {
    return this.edges.map((edge) => values[edge]);
  }

  /** A matching of the core, in the whole graph. */
  lift(held: Held): Held {
    const whole = new Uint8Array(this.whole.edgeCount);
    for (let edge = 0; edge < held.length; edge++) whole[this.edges[edge]] = held[edge];
    return whole;
  }
}
