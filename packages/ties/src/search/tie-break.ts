import { galeShapley, marketFromIndices } from '@rsm/stable';
import type { Graph, Held } from '../graph.js';

/** The stable matching that Gale–Shapley gives when every tie is broken in favour of the heavier edge. */
export function breakTiesBy(graph: Graph, weight: ArrayLike<number>): Held {
  const { leftCount, agentCount, edgeCount, capacity, start, groupStart, other, edge } = graph;
  const order = other.map((_, half) => half);
  for (let group = 0; group + 1 < groupStart.length; group++) {
    if (groupStart[group + 1] - groupStart[group] === 1) continue;
    order
      .subarray(groupStart[group], groupStart[group + 1])
      .sort((a, b) => weight[edge[b]] - weight[edge[a]] || a - b);
  }
  const side = (from: number, to: number, firstListed: number) => ({
    capacities: capacity.subarray(from, to),
    preferences: {
      start: start.subarray(from, to + 1).map((half) => half - start[from]),
      entries: order.subarray(start[from], start[to]).map((half) => other[half] - firstListed),
    },
  });
  const { agents, positions } = galeShapley(
    marketFromIndices({ left: side(0, leftCount, leftCount), right: side(leftCount, agentCount, 0) }),
  );
  const held = new Uint8Array(edgeCount);
  agents.left.forEach((l, pair) => (held[order[start[l] + positions.left[pair]]] = 1));
  return held;
}

/** What one call costs, in steps. */
export function tieBreakSteps({ edgeCount }: Graph): number {
  return 40 * edgeCount + 2000;
}
