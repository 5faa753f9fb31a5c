import { members } from './closed-sets.js';
import { PosetError, requireLength } from './error.js';
import { type ElementSet, Poset } from './poset.js';

/**
 * A non-empty family of closed sets that is itself closed under meet and join, in Birkhoff's form.
 * Some elements of the base poset are in every member and some in none. The rest fall into groups
 * that come and go together, and the members correspond to the closed sets of the groups' poset.
 */
export class Sublattice {
  /** The base elements in every member. */
  readonly forced: readonly number[];
  /** The base elements in no member. */
  readonly forbidden: readonly number[];
  /** Element of {@link Sublattice.poset} → the base elements that it stands for. */
  readonly groups: readonly (readonly number[])[];
  /** The order of the groups. */
  readonly poset: Poset;
  private readonly baseSize: number;

  /**
   * The quotient of an interval. `least` and `greatest` are the extreme members. `classOf` maps each
   * base element between them to an element of `classes`, whose order must imply the base order.
   * Classes that hold no such element are dropped, at the cost of {@link Poset.restrict}.
   */
  constructor(least: ElementSet, greatest: ElementSet, classOf: (element: number) => number, classes: Poset) {
    requireLength('The greatest set', greatest.length, least.length);
    const groups = new Map<number, number[]>();
    for (const v of members(greatest)) {
      if (least[v]) continue;
      const group = groups.get(classOf(v));
      if (group) group.push(v);
      else groups.set(classOf(v), [v]);
    }
    this.baseSize = least.length;
    this.forced = members(least);
    this.forbidden = members(greatest.map((flag) => 1 - flag));
    this.groups = [...groups.values()];
    this.poset = classes.restrict(groups.keys());
  }

  /**
   * The closed sets that hold all of `inside` and none of `outside`, or undefined if there is none.
   * With both empty, that is every closed set. Costs what {@link Poset.restrict} does.
   */
  static interval(base: Poset, inside: Iterable<number>, outside: Iterable<number>): Sublattice | undefined {
    const least = base.closure(inside);
    const greatest = base.upwardClosure(outside).map((flag) => 1 - flag);
    if (least.some((flag, v) => flag > greatest[v])) return undefined;
    return new Sublattice(least, greatest, (v) => v, base);
  }

  /** The member, as a set of base elements, that a closed set of groups generates. O(n + m). */
  expand(closed: ElementSet): ElementSet {
    if (!this.poset.isClosed(closed)) {
      throw new PosetError('RSM_BAD_ARGUMENT', 'The set is not closed. Take its closure first.');
    }
    const set = new Uint8Array(this.baseSize);
    for (const v of this.forced) set[v] = 1;
    for (const group of members(closed)) for (const v of this.groups[group]) set[v] = 1;
    return set;
  }

  /** The closed set of groups that generates a base set, or undefined if it is no member. O(n + m). */
  locate(set: ElementSet): ElementSet | undefined {
    requireLength('The set', set.length, this.baseSize);
    const closed = Uint8Array.from(this.groups, (group) => set[group[0]]);
    if (!this.poset.isClosed(closed)) return undefined;
    return this.expand(closed).every((flag, v) => flag === set[v]) ? closed : undefined;
  }
}
