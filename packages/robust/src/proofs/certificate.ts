import type { Matching, Name, Rotations, TieRule } from '@rsm/stable';
import type { ErrorModel } from '../errors/error-model.js';
import type { CutNetwork } from '../cut/network.js';

/**
 * A node of the network, in terms that do not depend on how rotations are numbered: s, t, the rotation
 * that brings a pair `[left name, right name]` together, or a helper over other nodes, by their indices.
 */
export type CertificateNode =
  's' | 't' | readonly [Name, Name] | { readonly all: number[] } | { readonly any: number[] };

/** A matching, with a flow that proves that no stable matching breaks less often. It is plain JSON. */
export interface Certificate {
  readonly format: 'rsm-certificate';
  readonly version: 1;
  /** The market's `fingerprint()`, and how its ties were broken. */
  readonly market: { readonly fingerprint: string; readonly ties: TieRule; readonly seed: number };
  readonly errors: ErrorModel;
  readonly matching: readonly (readonly [Name, Name])[];
  readonly nodes: readonly CertificateNode[];
  /** Triples of an index into `nodes`, another, and the amount that flows from the first to the second. */
  readonly flow: readonly (readonly [number, number, number])[];
}

export function certify(
  { rotations, network, errors }: { rotations: Rotations; network: CutNetwork; errors: ErrorModel },
  matching: Matching,
  flows: Float64Array,
): Certificate {
  const { market } = rotations;
  const nodes: CertificateNode[] = ['s'];
  for (let rotation = 0; rotation < rotations.count; rotation++) {
    const [{ left, to }] = rotations.moves(rotation);
    nodes.push([market.left.nameOf(left), market.right.nameOf(to)]);
  }
  nodes.push('t');
  for (const { kind, members } of network.helpers)
    nodes.push(kind === 'all' ? { all: [...members] } : { any: [...members] });
  const flow: [number, number, number][] = [];
  flows.forEach((amount, arc) => amount > 0 && flow.push([network.from[arc], network.to[arc], amount]));
  return {
    format: 'rsm-certificate',
    version: 1,
    market: { fingerprint: market.fingerprint(), ...market.tieBreaking },
    // A source may hold a path on the author's machine, and JSON has no infinity.
    errors: JSON.parse(JSON.stringify(errors), function (this: object, key, value) {
      const isSource = key === 'source' && 'weight' in this && typeof value === 'string';
      return isSource || (key === 'maxDistance' && value === null) ? undefined : value;
    }),
    matching: matching.pairs(),
    nodes,
    flow,
  };
}
