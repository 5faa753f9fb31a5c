import type { ElementSet } from '@rsm/poset';
import { END, type Market, type Matching, type Name, Rotations } from '@rsm/stable';
import { requireKind } from '@rsm/stable/internal';
import { pairingFrom } from './group.js';

/** A stable pairing. */
export interface Paired<N extends Name = Name> {
  readonly exists: true;
  readonly pairing: Matching<N>;
}

/** Why a group has no stable pairing, and the next best thing. */
export interface Unpairable<N extends Name = Name> {
  readonly exists: false;
  /**
   * The odd rings of Tan's stable partition. In each, everyone prefers the next to the one before. However it is
   * paired, one member is left over or paired outside, and blocks with the one before.
   */
  readonly oddRings: N[][];
  /** The largest pairing that is stable among those in it. */
  readonly largest: Matching<N>;
  /** One from each ring, whom it leaves out. */
  readonly leftOut: N[];
}

/**
 * Rotation → its *dual*: the one that takes apart, mirrored, the pairs that it brings together. The stable pairings are
 * the closed sets that hold exactly one of each dual pair.
 */
export function dualsOf(rotations: Rotations): Int32Array {
  const { market, timelines } = rotations;
  return new Int32Array(rotations.count).map((_, rotation) => {
    const [{ left, to }] = rotations.moves(rotation);
    const dual = timelines.left.turn(to, market.position('left', to, left));
    if (dual === END) throw new Error('A rotation of a double has no dual.');
    return dual;
  });
}

/**
 * Rotations are numbered along their order, and duality turns that order round. So whatever precedes the earlier of
 * a dual pair is the earlier of its own pair, and the earlier ones form a closed set.
 */
export function earlierOfEach(duals: Int32Array): ElementSet {
  return Uint8Array.from(duals, (dual, rotation) => +(rotation < dual));
}

/**
 * A stable pairing, or the odd rings that rule one out (Irving, 1985; Tan, 1991). O(E) for E list entries.
 * @example
 * ```js
 * import { createGroup, stablePairing } from '@rsm/roommates';
 *
 * const group = createGroup({ preferences: { Ana: ['Ben', 'Cy'], Ben: ['Ana', 'Cy'], Cy: ['Ana', 'Ben'] } });
 * stablePairing(group).pairing.unmatched('left'); // => ['Cy']
 * ```
 */
export function stablePairing<N extends Name>(group: Market<N>): Paired<N> | Unpairable<N> {
  requireKind(group, 'group');
  const rotations = new Rotations(group);
  return pairingOf(rotations, dualsOf(rotations));
}

export function pairingOf<N extends Name>(
  rotations: Rotations<N>,
  duals: Int32Array,
): Paired<N> | Unpairable<N> {
  const partition = rotations.matchingAt(earlierOfEach(duals));
  if (duals.every((dual, rotation) => dual !== rotation)) return { exists: true, pairing: partition };

  // A rotation that is its own dual stays unapplied, and its members each hold the next of a ring.
  const group = rotations.market;
  const nameOf = (person: number) => group.left.nameOf(person);
  const next = new Int32Array(group.left.size).fill(-1);
  partition.agents.left.forEach((person, pair) => (next[person] = partition.agents.right[pair]));
  const [rings, pairs]: [N[][], [N, N][]] = [[], []];
  for (let first = 0; first < next.length; first++) {
    const ring: N[] = [];
    for (let person = first; next[person] >= 0; [next[person], person] = [-1, next[person]])
      ring.push(nameOf(person));
    if (ring.length % 2 === 1) rings.push(ring);
    for (let i = ring.length % 2; i < ring.length; i += 2) pairs.push([ring[i], ring[i + 1]]);
  }
  return {
    exists: false,
    oddRings: rings,
    largest: pairingFrom(group, pairs),
    leftOut: rings.map(([first]) => first),
  };
}

/**
 * Every stable pairing, once. Each takes time linear in the rotation poset and the pairs, for each free dual pair.
 * @example
 * ```js
 * import { createGroup, stablePairings } from '@rsm/roommates';
 *
 * const group = createGroup({ preferences: { Ana: ['Ben', 'Cy'], Ben: ['Ana', 'Cy'], Cy: ['Ana', 'Ben'] } });
 * [...stablePairings(group)].length; // => 1
 * ```
 */
export function* stablePairings<N extends Name>(group: Market<N>): Generator<Matching<N>> {
  requireKind(group, 'group');
  const rotations = new Rotations(group);
  const duals = dualsOf(rotations);
  if (duals.some((dual, rotation) => dual === rotation)) return;
  // As in 2-SAT, a choice whose consequences agree with each other can always be completed.
  for (const stack: number[][] = [[]]; stack.length > 0;) {
    const chosen = stack.pop()!;
    const closed = rotations.poset.closure(chosen);
    if (closed.some((applied, rotation) => applied && closed[duals[rotation]])) continue;
    const open = closed.findLastIndex((applied, rotation) => !applied && !closed[duals[rotation]]);
    if (open < 0) yield rotations.matchingAt(closed);
    else stack.push([...chosen, open], [...chosen, duals[open]]);
  }
}
