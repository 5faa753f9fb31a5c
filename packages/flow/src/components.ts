import type { Digraph, Residual } from './residual.js';

/** A graph's strongly connected components, as the nodes of the DAG that contracting them leaves. */
export interface Condensation extends Digraph {
  /** Node of the original graph → its component. Every edge leads to a lower-numbered component. */
  readonly componentOf: Int32Array;
}

/** Tarjan's algorithm (1972) over the edges with room, on an explicit stack. */
export function condense({ nodeCount, firstEdge, head, room }: Residual): Condensation {
  const componentOf = new Int32Array(nodeCount).fill(-1);
  /** Node → when the search first reached it, from 1. */
  const reachedAt = new Int32Array(nodeCount);
  /** Node → the earliest unassigned node that its subtree reaches. */
  const earliest = new Int32Array(nodeCount);
  const nextEdge = firstEdge.slice();
  /** Component → the last component found to have an edge to it. */
  const lastLinkedFrom = new Int32Array(nodeCount).fill(-1);
  const from: number[] = [];
  const to: number[] = [];
  const unassigned: number[] = [];
  let clock = 0;
  let count = 0;

  function closeComponent(root: number): void {
    const nodes = unassigned.splice(unassigned.lastIndexOf(root));
    for (const v of nodes) componentOf[v] = count;
    for (const v of nodes) {
      for (let e = firstEdge[v]; e < firstEdge[v + 1]; e++) {
        const other = componentOf[head[e]];
        if (room[e] === 0 || other === count || lastLinkedFrom[other] === count) continue;
        lastLinkedFrom[other] = count;
        from.push(count);
        to.push(other);
      }
    }
    count++;
  }

  for (let root = 0; root < nodeCount; root++) {
    for (const path = reachedAt[root] ? [] : [root]; path.length > 0;) {
      const v = path[path.length - 1];
      if (!reachedAt[v]) {
        reachedAt[v] = earliest[v] = ++clock;
        unassigned.push(v);
      }
      let e = nextEdge[v];
      for (; e < firstEdge[v + 1]; e++) {
        if (room[e] === 0 || componentOf[head[e]] >= 0) continue;
        if (!reachedAt[head[e]]) break;
        earliest[v] = Math.min(earliest[v], earliest[head[e]]);
      }
      nextEdge[v] = e;
      if (e < firstEdge[v + 1]) path.push(head[e]);
      else if (earliest[path.pop()!] === reachedAt[v]) closeComponent(v);
    }
  }
  return { nodeCount: count, from: Int32Array.from(from), to: Int32Array.from(to), componentOf };
}
