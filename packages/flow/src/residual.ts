import type { Arcs } from './network.js';

/** A directed graph: edge `i` runs from `from[i]` to `to[i]`. */
export interface Digraph {
  readonly nodeCount: number;
  readonly from: Int32Array;
  readonly to: Int32Array;
}

/** Each arc as two opposite edges, grouped by the node they leave. */
export interface Residual {
  readonly nodeCount: number;
  /** Node → its first edge. Its last is just before the next node's first. */
  readonly firstEdge: Int32Array;
  /** Edge → the node it enters. */
  readonly head: Int32Array;
  /** Edge → the opposite edge. */
  readonly twin: Int32Array;
  /** Edge → how much more it can carry. */
  readonly room: Float64Array;
  /** Arc → its backward edge, whose room is the arc's flow. */
  readonly backwardEdge: Int32Array;
}

export function emptyFlow({ nodeCount, from, to, capacity }: Arcs): Residual {
  const arcCount = from.length;
  const firstEdge = new Int32Array(nodeCount + 1);
  for (let arc = 0; arc < arcCount; arc++) {
    firstEdge[from[arc] + 1]++;
    firstEdge[to[arc] + 1]++;
  }
  for (let v = 0; v < nodeCount; v++) firstEdge[v + 1] += firstEdge[v];
  const nextEdge = firstEdge.slice();
  const head = new Int32Array(2 * arcCount);
  const twin = new Int32Array(2 * arcCount);
  const room = new Float64Array(2 * arcCount);
  const backwardEdge = new Int32Array(arcCount);
  for (let arc = 0; arc < arcCount; arc++) {
    const forward = nextEdge[from[arc]]++;
    const backward = nextEdge[to[arc]]++;
    head[forward] = to[arc];
    head[backward] = from[arc];
    twin[forward] = backward;
    twin[backward] = forward;
    room[forward] = capacity[arc];
    backwardEdge[arc] = backward;
  }
  return { nodeCount, firstEdge, head, twin, room, backwardEdge };
}

/** Flags the nodes that `root` reaches, or that reach it, along edges with room. */
export function connected(graph: Residual, root: number, direction: 'from' | 'to'): Uint8Array {
  const { nodeCount, firstEdge, head, twin, room } = graph;
  const outward = direction === 'from';
  const reached = new Uint8Array(nodeCount);
  const queue = new Int32Array(nodeCount);
  reached[(queue[0] = root)] = 1;
  for (let i = 0, length = 1; i < length; i++) {
    for (let e = firstEdge[queue[i]]; e < firstEdge[queue[i] + 1]; e++) {
      if (!reached[head[e]] && room[outward ? e : twin[e]] > 0) reached[(queue[length++] = head[e])] = 1;
    }
  }
  return reached;
}

export function edgesWithRoom({ nodeCount, head, twin, room }: Residual): Digraph {
  const open = head.map((_, e) => e).filter((e) => room[e] > 0);
  return { nodeCount, from: open.map((e) => head[twin[e]]), to: open.map((e) => head[e]) };
}
