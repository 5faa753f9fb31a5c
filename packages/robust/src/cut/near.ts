import { maxFlow, type Network } from '@rsm/flow';
import type { Name, Rotations } from '@rsm/stable';
import type { CutNetwork } from './network.js';

/**
 * The network, kept to the stable matchings that hold most pairs of an earlier one. Each rotation gains and loses a
 * fixed number of those pairs, so they are the minimum cuts of a first network. A cut is one of those exactly if no
 * residual edge leaves it, so those edges become arcs without a limit.
 */
export function keptNear(
  rotations: Rotations,
  network: CutNetwork,
  pairs: Iterable<readonly [Name, Name]>,
): Network {
  const { nodeCount, source, sink } = network;
  const order = rotations.poset.hasse();
  const [from, to] = [order.from, order.to].map((ends) => Array.from(ends, (rotation) => rotation + 1));
  const capacity = from.map(() => Infinity);
  pairLosses(rotations, pairs).forEach((loss, rotation) => {
    from.push(loss > 0 ? source : rotation + 1);
    to.push(loss > 0 ? rotation + 1 : sink);
    capacity.push(Math.abs(loss));
  });
  const residual = maxFlow({ nodeCount, source, sink, from, to, capacity }).residual();
  return {
    nodeCount,
    source,
    sink,
    from: [...network.from, ...residual.from],
    to: [...network.to, ...residual.to],
    capacity: [...network.capacity, ...Array.from(residual.from, () => Infinity)],
  };
}

/** Rotation → how many of some pairs it takes apart, less how many it brings together. */
export function pairLosses(rotations: Rotations, pairs: Iterable<readonly [Name, Name]>): number[] {
  const { left, right } = rotations.market;
  const keys = new Set<number>();
  for (const pair of pairs) {
    const [l, r] = [left.indexOf(pair[0]), right.indexOf(pair[1])];
    if (l >= 0 && r >= 0) keys.add(l * right.size + r);
  }
  const holds = (l: number, r: number) => +keys.has(l * right.size + r);
  return Array.from({ length: rotations.count }, (_, rotation) =>
    rotations
      .moves(rotation)
      .reduce((sum, move) => sum + holds(move.left, move.from) - holds(move.left, move.to), 0),
  );
}
