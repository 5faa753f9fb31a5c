import { minCostFlow } from '@rsm/flow';
import { type Graph, type Held, ownerOf } from '../graph.js';

/** The matchings, stable or not, that are cheapest by one cost after another. */
export class CheapestMatchings {
  /** One of them. */
  held: Held;
  /** The arcs: one for each edge, one for each agent's seats and each owner's limit, and one from the sink back to the source. */
  private readonly from: Int32Array;
  private readonly to: Int32Array;
  private readonly capacity: Float64Array;
  /** Arc → the flow that all cheapest matchings have on it. It then has no capacity left. */
  private readonly fixed: Float64Array;
  private readonly supply: Float64Array;

  /** `owners` puts the right agents in groups that share a limit. */
  constructor(graph: Graph, owners?: { of(agent: number): number; readonly limits: Int32Array }) {
    const { edgeCount, agentCount, leftCount, start } = graph;
    const limits = owners?.limits ?? new Int32Array();
    const [source, sink, arcs] = [agentCount, agentCount + 1, edgeCount + agentCount + limits.length + 1];
    this.held = new Uint8Array(edgeCount);
    this.from = new Int32Array(arcs).fill(sink);
    this.to = new Int32Array(arcs).fill(source);
    this.capacity = new Float64Array(arcs).fill(edgeCount).fill(1, 0, edgeCount);
    this.fixed = new Float64Array(arcs);
    this.supply = new Float64Array(sink + 1 + limits.length);
    limits.forEach((limit, owner) => {
      const arc = edgeCount + agentCount + owner;
      [this.from[arc], this.to[arc], this.capacity[arc]] = [sink + 1 + owner, sink, limit];
    });
    for (let edge = 0; edge < edgeCount; edge++) {
      this.from[edge] = ownerOf(graph, edge);
      this.to[edge] = graph.other[edge];
    }
    graph.capacity.forEach((seats, agent) => {
      this.from[edgeCount + agent] = agent < leftCount ? source : agent;
      this.to[edgeCount + agent] = agent < leftCount ? agent : owners ? sink + 1 + owners.of(agent) : sink;
      this.capacity[edgeCount + agent] = Math.min(seats, start[agent + 1] - start[agent]);
    });
  }

  /** Keeps the matchings that are cheapest by one more cost per edge. */
  narrowBy(edgeCost: Int32Array): Held {
    const { from, to, capacity, fixed, supply } = this;
    // Every pair also runs through the last arc. Moving the gain there keeps the edges' costs from being negative.
    const gain = -edgeCost.reduce((least, cost) => Math.min(least, cost), 0);
    const cost = new Float64Array(from.length).map((_, arc) =>
      arc < edgeCost.length ? edgeCost[arc] + gain : 0,
    );
    cost[cost.length - 1] = -gain;
    const { flows, potentials } = minCostFlow({ nodeCount: supply.length, from, to, capacity, cost, supply });
    this.held = this.held.map((_, edge) => fixed[edge] + flows[edge]);
    flows.forEach((flow, arc) => {
      if (cost[arc] + potentials[from[arc]] === potentials[to[arc]]) return;
      fixed[arc] += flow;
      supply[from[arc]] -= flow;
      supply[to[arc]] += flow;
      capacity[arc] = 0;
    });
    return this.held;
  }
}
