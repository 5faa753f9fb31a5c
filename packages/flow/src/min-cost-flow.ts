import { FlowError, tooLarge } from './error.js';
import { MinHeap } from './heap.js';
import { maxFlow } from './max-flow.js';
import { type Network, refuse, validateArcs } from './network.js';
import { emptyFlow, type Residual } from './residual.js';

/** A network whose arcs have costs, and whose nodes give or take flow. */
export interface CostNetwork extends Omit<Network, 'source' | 'sink'> {
  /** Arc → the whole cost of one unit on it. It may be negative where the capacity is finite. */
  readonly cost: ArrayLike<number>;
  /** Node → how many more units leave it than enter. Whole numbers that add up to 0. The default is all 0. */
  readonly supply?: ArrayLike<number>;
}

/** A cheapest flow, and the dual solution that proves it. */
export interface MinCostFlow {
  readonly cost: number;
  /** Arc → the flow on it. */
  readonly flows: Float64Array;
  /**
   * Node → its potential. An arc's *reduced cost* is its cost, plus the potential of the node it leaves, less
   * that of the node it enters. A flow is cheapest exactly if it leaves the arcs with a positive one empty,
   * and fills those with a negative one.
   */
  readonly potentials: Float64Array;
}

/**
 * An exact minimum-cost flow, by the primal–dual method (Ford and Fulkerson, 1957). It takes one shortest-path
 * search and one {@link maxFlow} for each different cost of an augmenting path, so it suits small costs.
 * O(n + m) memory.
 *
 * @throws {@link FlowError} `RSM_INFEASIBLE` if no flow meets the supplies; `RSM_TOO_LARGE` if the costs or
 * the flow's cost, taken without their signs, add up past 2⁵³ − 1; `RSM_BAD_ARGUMENT` for a value out of range.
 * @example
 * ```js
 * import { minCostFlow } from '@rsm/flow';
 *
 * const arcs = { nodeCount: 2, from: [0, 0], to: [1, 1], capacity: [1, 5], cost: [2, 7] };
 * minCostFlow({ ...arcs, supply: [2, -2] }).cost; // => 9
 * ```
 */
export function minCostFlow(network: CostNetwork): MinCostFlow {
  const excess = checkedSupply(network);
  const graph = emptyFlow(network);
  const { backwardEdge, twin, room } = graph;
  const edgeCost = new Float64Array(room.length);
  backwardEdge.forEach((backward, arc) => {
    edgeCost[twin[backward]] = network.cost[arc];
    edgeCost[backward] = -network.cost[arc];
    // With the arcs that pay filled first, no edge with room has a negative cost.
    if (network.cost[arc] < 0) send(graph, excess, twin[backward], network.capacity[arc]);
  });
  const potentials = new Float64Array(network.nodeCount);
  while (excess.some((units) => units > 0)) {
    raisePotentials(graph, edgeCost, excess, potentials);
    sendForFree(graph, edgeCost, excess, potentials);
  }
  const flows = Float64Array.from(backwardEdge, (backward) => room[backward]);
  if (flows.reduce((sum, flow, arc) => sum + flow * Math.abs(network.cost[arc]), 0) > Number.MAX_SAFE_INTEGER)
    throw tooLarge("The flow's cost");
  return { cost: flows.reduce((sum, flow, arc) => sum + flow * network.cost[arc], 0), flows, potentials };
}

function checkedSupply(network: CostNetwork): Float64Array {
  validateArcs(network);
  const { nodeCount, from, capacity, cost, supply = new Float64Array(nodeCount) } = network;
  if (cost.length !== from.length) refuse('cost.length', cost.length, from.length);
  if (supply.length !== nodeCount) refuse('supply.length', supply.length, nodeCount);
  let [costs, units, balance] = [0, 0, 0];
  for (let arc = 0; arc < from.length; arc++) {
    if (!Number.isSafeInteger(cost[arc])) refuse(`cost[${arc}]`, cost[arc], 'a whole number');
    if (cost[arc] < 0 && capacity[arc] === Infinity)
      refuse(`cost[${arc}]`, cost[arc], '0 or more on an infinite arc');
    costs += Math.abs(cost[arc]);
    if (cost[arc] < 0) units += capacity[arc];
  }
  for (let node = 0; node < nodeCount; node++) {
    if (!Number.isSafeInteger(supply[node])) refuse(`supply[${node}]`, supply[node], 'a whole number');
    units += Math.abs(supply[node]);
    balance += supply[node];
  }
  // A distance is at most a potential plus an arc's cost plus a potential.
  if (3 * costs > Number.MAX_SAFE_INTEGER) throw tooLarge('Three times the sum of the costs');
  if (units > Number.MAX_SAFE_INTEGER) throw tooLarge('The flow');
  if (balance !== 0) refuse('The sum of the supplies', balance, 0);
  return Float64Array.from(supply);
}

function send({ head, twin, room }: Residual, excess: Float64Array, edge: number, units: number): void {
  room[edge] -= units;
  room[twin[edge]] += units;
  excess[head[twin[edge]]] -= units;
  excess[head[edge]] += units;
}

/** Dijkstra's search from every node with an excess. Afterwards a path to the nearest shortage costs nothing. */
function raisePotentials(
  { firstEdge, head, room }: Residual,
  edgeCost: Float64Array,
  excess: Float64Array,
  potentials: Float64Array,
): void {
  const distance = excess.map((units) => (units > 0 ? 0 : Infinity));
  const heap = new MinHeap();
  distance.forEach((far, node) => far === 0 && heap.push(0, node));
  while (heap.size > 0) {
    const reached = heap.least;
    const node = heap.pop();
    if (reached > distance[node]) continue;
    if (excess[node] < 0) return distance.forEach((far, v) => (potentials[v] += Math.min(far, reached)));
    for (let e = firstEdge[node]; e < firstEdge[node + 1]; e++) {
      const through = reached + edgeCost[e] + potentials[node] - potentials[head[e]];
      if (room[e] > 0 && through < distance[head[e]]) heap.push((distance[head[e]] = through), head[e]);
    }
  }
  throw new FlowError('RSM_INFEASIBLE', 'No flow meets the supplies. Lower them, or add capacity.');
}

/** Moves as much of the excess as can go along edges whose reduced cost is 0. */
function sendForFree(
  graph: Residual,
  edgeCost: Float64Array,
  excess: Float64Array,
  potentials: Float64Array,
): void {
  const { nodeCount, firstEdge, head, room } = graph;
  const [source, sink] = [nodeCount, nodeCount + 1];
  const [edges, from, to, capacity]: number[][] = [[], [], [], []];
  const add = (tail: number, tip: number, units: number) => {
    from.push(tail);
    to.push(tip);
    capacity.push(units);
  };
  for (let node = 0; node < nodeCount; node++) {
    for (let e = firstEdge[node]; e < firstEdge[node + 1]; e++) {
      if (room[e] === 0 || edgeCost[e] + potentials[node] !== potentials[head[e]]) continue;
      edges.push(e);
      add(node, head[e], room[e]);
    }
  }
  excess.forEach((units, node) => {
    if (units > 0) add(source, node, units);
    if (units < 0) add(node, sink, -units);
  });
  const flows = maxFlow({ nodeCount: nodeCount + 2, source, sink, from, to, capacity }).flows();
  edges.forEach((edge, arc) => send(graph, excess, edge, flows[arc]));
}
