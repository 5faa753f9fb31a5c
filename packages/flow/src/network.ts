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

export function validate({ nodeCount, source, sink, from, to, capacity }: Network): void {
  const isNode = (node: number) => node >>> 0 === node && node < nodeCount;
  const aNode = `a node from 0 to ${nodeCount - 1}`;
  if (nodeCount >>> 0 !== nodeCount) refuse('nodeCount', nodeCount, 'a whole number');
  if (!isNode(source)) refuse('source', source, aNode);
  if (!isNode(sink) || sink === source) refuse('sink', sink, `${aNode} that is not the source`);
  if (to.length !== from.length) refuse('to.length', to.length, from.length);
  if (capacity.length !== from.length) refuse('capacity.length', capacity.length, from.length);
  for (let arc = 0; arc < from.length; arc++) {
    if (!isNode(from[arc])) refuse(`from[${arc}]`, from[arc], aNode);
    if (!isNode(to[arc])) refuse(`to[${arc}]`, to[arc], aNode);
    const limit = capacity[arc];
    if (limit !== Infinity && !(limit >= 0 && Number.isSafeInteger(limit))) {
      refuse(`capacity[${arc}]`, limit, 'a whole number from 0 to 2^53 − 1, or Infinity');
    }
  }
}

function refuse(field: string, found: number, expected: string | number): never {
  throw new FlowError('RSM_BAD_ARGUMENT', `${field} is ${found}: expected ${expected}.`);
}
