import {
  type Census,
  closedSets,
  countClosedSets,
  type CountOptions,
  type ElementSet,
  join,
  meet,
  Sublattice,
} from '@rsm/poset';
import { requireChoice, RsmError } from '../error.js';
import { type Name, type SideName, SIDES } from '../market/input.js';
import type { Matching } from '../matchings/matching.js';
import type { Rotations, Shift } from './rotations.js';
import { END, START } from './timeline.js';

/**
 * A sublattice of a market's stable matchings: all of them, the robust ones, or those that one upward
 * shift breaks. Making or testing a member takes time linear in the rotation poset and the stable pairs.
 * @example
 * ```js
 * import { generateMarket, marketFromIndices, MatchingLattice, Rotations } from '@rsm/stable';
 *
 * const market = marketFromIndices(generateMarket({ kind: 'irving-leather', size: 4 }));
 * MatchingLattice.all(new Rotations(market)).count().count; // => 10n
 * ```
 */
export class MatchingLattice<N extends Name = Name> {
  /** The matchings that the members of `structure`, a sublattice of the rotations' closed sets, generate. */
  constructor(
    readonly rotations: Rotations<N>,
    /** The forced and forbidden rotations, and the poset of the rest. Undefined when there are no members. */
    readonly structure: Sublattice | undefined,
  ) {}

  /** All stable matchings. Linear in the rotation poset. */
  static all<N extends Name>(rotations: Rotations<N>): MatchingLattice<N> {
    return new MatchingLattice(rotations, Sublattice.interval(rotations.poset, [], []));
  }

  /** The stable matchings that an upward shift breaks: the paper's Π_AB. There may be none. */
  static brokenBy<N extends Name>(rotations: Rotations<N>, shift: Shift): MatchingLattice<N> {
    const span = rotations.brokenBy(shift);
    const real = (rotation: number) => (rotation === START || rotation === END ? [] : [rotation]);
    const structure =
      span && Sublattice.interval(rotations.poset, real(span.rotationIn), real(span.rotationOut));
    return new MatchingLattice(rotations, structure);
  }

  /** The member that a closed set of `structure.poset` generates. There must be members. */
  member(closed: ElementSet): Matching<N> {
    if (!this.structure) throw new RsmError('There are no such matchings.', 'RSM_UNSUPPORTED');
    return this.rotations.matchingAt(this.structure.expand(closed));
  }

  /** The member that is best for every agent of one side. There must be members. */
  best(side: SideName): Matching<N> {
    return this.member(
      new Uint8Array(this.structure?.poset.size ?? 0).fill(
        requireChoice('The side', side, SIDES) === 'left' ? 0 : 1,
      ),
    );
  }

  /** Whether a matching of the same market is a member. */
  has(matching: Matching<N>): boolean {
    return this.locate(matching) !== undefined;
  }

  /** The member in which each left agent does as well as in the better of two members. */
  meet(a: Matching<N>, b: Matching<N>): Matching<N> {
    return this.member(meet(this.require(a), this.require(b)));
  }

  /** The member in which each right agent does as well as in the better of two members. */
  join(a: Matching<N>, b: Matching<N>): Matching<N> {
    return this.member(join(this.require(a), this.require(b)));
  }

  /** Lists every member once, lazily, from the left side's best to the right side's. */
  *[Symbol.iterator](): Generator<Matching<N>, void> {
    if (this.structure) for (const closed of closedSets(this.structure.poset)) yield this.member(closed);
  }

  /** Counts the members without listing them, within a budget. The result also draws uniform samples. */
  count(options?: CountOptions): Census<Matching<N>> {
    const census = this.structure && countClosedSets(this.structure.poset, options);
    return {
      count: census?.count ?? 0n,
      exact: census?.exact ?? true,
      sample: (random) => this.member(census?.sample(random) ?? new Uint8Array()),
    };
  }

  private locate(matching: Matching<N>): ElementSet | undefined {
    const closed = this.rotations.closedSetOf(matching);
    return closed && this.structure?.locate(closed);
  }

  private require(matching: Matching<N>): ElementSet {
    const closed = this.locate(matching);
    if (!closed) throw new RsmError('The matching is not in this lattice. Test it with has() first.');
    return closed;
  }
}
