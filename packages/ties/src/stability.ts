import type { Graph, Held } from './graph.js';

/** The levels of stability, weakest first. */
export const STABILITIES = ['weak', 'strong', 'super'] as const;

/**
 * Two who are apart break `weak` stability if each strictly prefers the other, `strong` stability if one does
 * and the other is at least indifferent, and `super` stability if both are at least indifferent.
 */
export type Stability = (typeof STABILITIES)[number];

/** Agent → its level. */
export function levelsOf(
  { capacity, firstGroup, other, twin, group, standing }: Graph,
  held: Held,
): Int32Array {
  const free = capacity.slice();
  const level = capacity.map((_, agent) => firstGroup[agent] - 1);
  for (let edge = 0; edge < held.length; edge++) {
    if (!held[edge]) continue;
    const [l, r] = [other[twin[edge]], other[edge]];
    level[l] = Math.max(level[l], group[edge]);
    level[r] = Math.max(level[r], standing[edge]);
    free[l]--;
    free[r]--;
  }
  if (free.some((seats) => seats < 0)) throw new Error('A matching is over capacity.');
  return level.map((worst, agent) => (free[agent] > 0 ? firstGroup[agent + 1] : worst));
}

/** The edges that break a level of stability, straight from its definition. */
export function blockingEdges(graph: Graph, held: Held, stability: Stability = 'weak'): number[] {
  const { leftCount, start, other, group, standing } = graph;
  const level = levelsOf(graph, held);
  const strictGains = { weak: 2, strong: 1, super: 0 }[stability];
  const edges: number[] = [];
  for (let l = 0; l < leftCount; l++) {
    for (let edge = start[l]; edge < start[l + 1] && group[edge] <= level[l]; edge++) {
      const far = level[other[edge]];
      if (held[edge] || standing[edge] > far) continue;
      if (+(group[edge] < level[l]) + +(standing[edge] < far) >= strictGains) edges.push(edge);
    }
  }
  return edges;
}

export function isStable(graph: Graph, held: Held, stability?: Stability): boolean {
  return blockingEdges(graph, held, stability).length === 0;
}
