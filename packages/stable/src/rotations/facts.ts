import type { Name } from '../market/input.js';
import type { MatchingLattice } from './lattice.js';

/** Whether every member of a lattice applies a rotation, none does, or some do. */
export type RotationStatus = 'always' | 'never' | 'free';

/** One rotation, by name. */
export interface RotationFacts {
  /** Its number as people see it, from 1. */
  readonly id: number;
  readonly status: RotationStatus;
  /** The ids of the rotations directly before it, in the Hasse diagram. */
  readonly after: number[];
  /** Each left agent in it, with the partner that it leaves and the one that it gets. */
  readonly moves: { readonly agent: Name; readonly from: Name; readonly to: Name }[];
}

/**
 * All rotations of a lattice's market, as plain data. Costs a Hasse diagram.
 * @example
 * ```js
 * import { rotationFacts } from '@rsm/report';
 * import { generateMarket, marketFromIndices, MatchingLattice, Rotations } from '@rsm/stable';
 *
 * const market = marketFromIndices(generateMarket({ kind: 'irving-leather', size: 4 }));
 * const lattice = MatchingLattice.all(new Rotations(market));
 * rotationFacts(lattice).length; // => 6
 * ```
 */
export function rotationFacts({ rotations, structure }: MatchingLattice): RotationFacts[] {
  const { left, right } = rotations.market;
  const [forced, forbidden] = [new Set(structure?.forced), new Set(structure?.forbidden)];
  const facts = Array.from({ length: rotations.count }, (_, rotation): RotationFacts => ({
    id: rotation + 1,
    status: forced.has(rotation) ? 'always' : !structure || forbidden.has(rotation) ? 'never' : 'free',
    after: [],
    moves: rotations.moves(rotation).map((move) => ({
      agent: left.nameOf(move.left),
      from: right.nameOf(move.from),
      to: right.nameOf(move.to),
    })),
  }));
  const { from, to } = rotations.poset.hasse();
  from.forEach((earlier, e) => facts[to[e]].after.push(earlier + 1));
  return facts;
}
