import type { Network } from '@rsm/flow';
import type { ElementSet } from '@rsm/poset';
import { type Rotations, SIDES } from '@rsm/stable';
import type { Distribution } from '../errors/distribution.js';
import { DownwardTerms } from './downward.js';
import { Costs, type Helper, Terms } from './terms.js';
import { UpwardTerms } from './upward.js';
import type { Scale } from '../errors/weights.js';

/**
 * The paper's network. Node 0 is s, the sink; rotation i is node i + 1; then comes t, the source; then
 * the helpers. The sink's side of a finite cut is a closed set, and that set's matching breaks with
 * probability (the cut's capacity + `offset`) / `total`. Under noise that is instead, up to a constant, minus the logarithm of
 * its chance of staying stable.
 */
export interface CutNetwork extends Network, Scale {
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly capacity: Float64Array;
  /** The part of the cost that does not depend on the cut. It may be negative. */
  readonly offset: number;
  /** Helper i is node `source + 1 + i`. */
  readonly helpers: readonly Helper[];
}

/** An option of `RobustSolution` for our own packages: it builds the network, where the errors are about other lists than the market's. */
export interface OwnNetwork {
  readonly network?: (rotations: Rotations) => CutNetwork;
}

/** The network of a distribution's shifts. Scenarios are left out. */
export function buildNetwork(rotations: Rotations, distribution: Distribution): CutNetwork {
  return networkOf(sumCosts(rotations, distribution), distribution);
}

export function networkOf(
  { rotations, perNode, arcs, helpers }: Costs,
  { total, rounded }: Scale,
): CutNetwork {
  const [s, t] = [0, rotations.count + 1];
  const order = rotations.poset.hasse();
  const room = helpers.reduce((sum, { members }) => sum + members.length, order.from.length + arcs.size + t);
  const [from, to, capacity] = [new Int32Array(room), new Int32Array(room), new Float64Array(room)];
  let size = 0;
  const addArc = (tail: number, head: number, limit: number) => {
    from[size] = tail;
    to[size] = head;
    capacity[size++] = limit;
  };

  let offset = perNode[s];
  for (let node = 1; node < t; node++) {
    if (perNode[node] > 0) addArc(t, node, perNode[node]);
    if (perNode[node] < 0) addArc(node, s, -perNode[node]);
    offset += Math.min(perNode[node], 0);
  }
  for (let e = 0; e < order.from.length; e++) addArc(order.from[e] + 1, order.to[e] + 1, Infinity);
  for (let arc = 0; arc < arcs.size; arc++) addArc(arcs.from[arc], arcs.to[arc], arcs.weight[arc]);
  helpers.forEach(({ kind, members }, i) => {
    for (const member of members) {
      if (kind === 'all') addArc(member, t + 1 + i, Infinity);
      else addArc(t + 1 + i, member, Infinity);
    }
  });
  return {
    nodeCount: t + 1 + helpers.length,
    source: t,
    sink: s,
    from: from.subarray(0, size),
    to: to.subarray(0, size),
    capacity: capacity.subarray(0, size),
    offset,
    helpers,
    total,
    rounded,
  };
}

/** The weight of the shifts that break the matching of a closed set of rotations. */
export function costOf(
  { nodeCount, source, helpers, from, to, capacity, offset }: CutNetwork,
  closed: ElementSet,
): number {
  const inside = new Uint8Array(nodeCount);
  inside[0] = 1;
  inside.set(closed, 1);
  helpers.forEach(({ kind, members }, i) => {
    inside[source + 1 + i] = +members[kind === 'all' ? 'every' : 'some']((member) => inside[member]);
  });
  let cost = offset;
  for (let arc = 0; arc < from.length; arc++) if (inside[to[arc]] > inside[from[arc]]) cost += capacity[arc];
  return cost;
}

function sumCosts(rotations: Rotations, { moves, shifts }: Distribution): Costs {
  const costs = new Costs(rotations);
  const forward = new Terms(costs, 'left');
  for (const side of SIDES) {
    const terms = new Terms(costs, side);
    const downward = new DownwardTerms(terms);
    if (moves?.sides.includes(side)) {
      if (moves.up.reach > 0) new UpwardTerms(terms, moves.up).addAll();
      if (moves.down.reach > 0) downward.addAll(moves.down);
    }
    for (const shift of shifts.filter((listed) => listed.side === side)) {
      const span = shift.to < shift.from && rotations.brokenBy(shift);
      if (span) forward.add(span.rotationIn, span.rotationOut, shift.weight);
      if (shift.to > shift.from) downward.addOne(shift, shift.weight);
    }
  }
  return costs;
}
