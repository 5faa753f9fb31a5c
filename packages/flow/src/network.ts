import { FlowError } from './error.js';

/** A directed network on the nodes `0 … nodeCount − 1`. Parallel arcs and loops are fine. */
export interface Network {
  readonly nodeCount: number;
  readonly source: number;
  readonly sink: number;
  /** Arc → the node it leaves. */
  readonly from: ArrayLike<number>;
  /** Arc → the node it enters. */
  readonly to: ArrayLike<number>;
  /** Arc → a whole number from 0 to 2⁵³ − 1, or `Infinity`. */
  readonly capacity: ArrayLike<number>;
}

/** A network's nodes and arcs alone. */
export type Arcs = Omit<Network, 'source' | 'sink'>;

export function validate(network: Network): void {
  const { nodeCount, source, sink } = network;
  validateArcs(network);
  if (!isNode(source, nodeCount)) refuse('source', source, aNode(nodeCount));
  if (!isNode(sink, nodeCount) || sink === source)
    refuse('sink', sink, `${aNode(nodeCount)} that is not the source`);
}

export function validateArcs({ nodeCount, from, to, capacity }: Arcs): void {
  if (nodeCount >>> 0 !== nodeCount) refuse('nodeCount', nodeCount, 'a whole number');
  if (to.length !== from.length) refuse('to.length', to.length, from.length);
  if (capacity.length !== from.length) refuse('capacity.length', capacity.length, from.length);
  for (let arc = 0; arc < from.length; arc++) {
    if (!isNode(from[arc], nodeCount)) refuse(`from[${arc}]`, from[arc], aNode(nodeCount));
    if (!isNode(to[arc], nodeCount)) refuse(`to[${arc}]`, to[arc], aNode(nodeCount));
    const limit = capacity[arc];
    if (limit !== Infinity && !(limit >= 0 && Number.isSafeInteger(limit))) {
      refuse(`capacity[${arc}]`, limit, 'a whole number from 0 to 2^53 − 1, or Infinity');
    }
  }
}

const isNode = (node: number, nodeCount: number) => node >>> 0 === node && node < nodeCount;
const aNode = (nodeCount: number) => `a node from 0 to ${nodeCount - 1}`;

export function refuse(field: string, found: number, expected: string | number): never {
  throw new FlowError('RSM_BAD_ARGUMENT', `${field} is ${found}: expected ${expected}.`);
}
