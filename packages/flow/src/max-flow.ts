import { type Condensation, condense } from './components.js';
import { type Network, validate } from './network.js';
import { PushRelabel } from './push-relabel.js';
import { connected, type Digraph, edgesWithRoom, emptyFlow } from './residual.js';

/**
 * A maximum flow, and the minimum cuts that it proves. Each method takes O(n + m), except that the first
 * call to one other than `greatestCut` also finishes the flow, which may cost as much as finding it.
 */
export interface MaxFlow {
  /** The flow from source to sink, which equals the capacity of a minimum cut. */
  readonly value: number;
  /** Arc → the flow on it. */
  flows(): Float64Array;
  /** The minimum cut with the fewest nodes on the source's side: 1 for each node on that side. */
  leastCut(): Uint8Array;
  /** The minimum cut with the most nodes on the source's side: 1 for each node on that side. */
  greatestCut(): Uint8Array;
  /** The residual graph: an edge along each arc that is not full, and against each that carries flow. */
  residual(): Digraph;
  /**
   * The residual graph's strongly connected components and their DAG. The minimum cuts are the sets
   * of components that no edge leaves, with the source and without the sink (Picard and Queyranne, 1980).
   */
  components(): Condensation;
}

/**
 * An exact maximum flow, by push–relabel: O(n²√m) time and O(n + m) memory for n nodes and m arcs.
 * The network is not changed.
 *
 * @throws {@link FlowError} `RSM_UNBOUNDED` if infinite arcs alone join the source to the sink;
 * `RSM_TOO_LARGE` if the finite capacity that leaves the source, directly or after infinite arcs, adds
 * up to more than 2⁵³ − 1; `RSM_BAD_ARGUMENT` for a node or capacity out of range.
 * @example
 * ```js
 * import { maxFlow } from '@rsm/flow';
 *
 * maxFlow({ nodeCount: 3, source: 0, sink: 2, from: [0, 1], to: [1, 2], capacity: [5, 3] }).value; // => 3
 * ```
 */
export function maxFlow(network: Network): MaxFlow {
  validate(network);
  const { source, sink } = network;
  const graph = emptyFlow(network);
  const solver = new PushRelabel(graph);
  solver.flood(source, sink);
  solver.drain(sink, source);
  // The value and the greatest cut are known by now. Only the rest needs the surplus sent back.
  let isBalanced = false;
  const balanced = () => {
    if (!isBalanced) solver.drain(source, sink);
    isBalanced = true;
    return graph;
  };
  return {
    value: solver.excess[sink],
    flows: () => {
      const { backwardEdge, room } = balanced();
      return new Float64Array(backwardEdge.length).map((_, arc) => room[backwardEdge[arc]]);
    },
    leastCut: () => connected(balanced(), source, 'from'),
    greatestCut: () => connected(graph, sink, 'to').map((reachesSink) => 1 - reachesSink),
    residual: () => edgesWithRoom(balanced()),
    components: () => condense(balanced()),
  };
}
