import { buildDag, type Dag, neighbours, reachable } from './dag.js';
import { PosetError, requireElement, requireLength } from './error.js';
import { OrderIndex } from './order-index.js';

/** Pairs of elements: `from[i]` comes before `to[i]`. */
export interface Relations {
  readonly from: ArrayLike<number>;
  readonly to: ArrayLike<number>;
}

/** A set of elements as one flag per element: 1 for a member, 0 otherwise. */
export type ElementSet = Uint8Array;

/**
 * A finite partial order on the elements `0 … size − 1`. A set is *closed* when it holds every
 * predecessor of each of its members. In the costs below, n counts elements and m relations.
 * Arrays that methods return as views must not be written to.
 * @example
 * ```js
 * import { Poset } from '@rsm/poset';
 *
 * const poset = new Poset(3, { from: [0, 0], to: [1, 2] });
 * poset.precedes(0, 2); // => true
 * [...poset.closure([1])]; // => [1, 1, 0]
 * ```
 */
export class Poset {
  private readonly dag: Dag;
  private index: OrderIndex | undefined;

  /**
   * The order that the relations generate. Repeated and implied relations are fine. O(n + m).
   * @throws {@link PosetError} `RSM_CYCLE`, which shows a cycle, if the relations are not a DAG.
   */
  constructor(
    readonly size: number,
    { from, to }: Relations = { from: [], to: [] },
  ) {
    if (size >>> 0 !== size) {
      throw new PosetError('RSM_BAD_ARGUMENT', `The size is ${size}: expected a whole number, 0 or more.`);
    }
    requireLength('`to`', to.length, from.length);
    for (let e = 0; e < from.length; e++) {
      requireElement(from[e], size);
      requireElement(to[e], size);
    }
    this.dag = buildDag(size, from, to);
  }

  /**
   * Whether `a` is `b` or comes before it. Both must be elements; this is not checked.
   *
   * The first queries search, in O(m) at worst. Repeated ones build a table of n × (chains that cover
   * the poset) cells and then take O(1). Past 2²⁴ cells, which needs over 4,096 elements, there is no
   * table and memory stays linear.
   */
  precedes(a: number, b: number): boolean {
    return (this.index ??= new OrderIndex(this.dag)).precedes(a, b);
  }

  /** A view of the elements that a given relation puts directly before `element`. O(1). */
  predecessors(element: number): Int32Array {
    requireElement(element, this.size);
    return neighbours(this.dag.below, element);
  }

  /** A view of all elements, each after its predecessors. O(1). */
  linearExtension(): Int32Array {
    return this.dag.order;
  }

  /** The Hasse diagram: the relations that no others imply. At most m × width order queries. */
  hasse(): { from: Int32Array; to: Int32Array } {
    const { above, below, order } = this.dag;
    // Each element's predecessors again, now with the later ones first: only those can imply the others.
    const sorted = new Int32Array(below.target.length);
    const next = below.start.slice(1);
    for (let i = 0; i < this.size; i++) {
      for (let e = above.start[order[i]]; e < above.start[order[i] + 1]; e++)
        sorted[--next[above.target[e]]] = order[i];
    }
    const [from, to] = [sorted, new Int32Array(sorted.length)];
    let count = 0;
    for (let v = 0; v < this.size; v++) {
      const firstCover = count;
      for (let e = below.start[v]; e < below.start[v + 1]; e++) {
        let cover = count - 1;
        while (cover >= firstCover && !this.precedes(sorted[e], from[cover])) cover--;
        if (cover >= firstCover) continue;
        from[count] = sorted[e];
        to[count++] = v;
      }
    }
    return { from: from.slice(0, count), to: to.slice(0, count) };
  }

  /** The least closed set that holds the given elements. O(n + m). */
  closure(elements: Iterable<number>): ElementSet {
    return reachable(this.dag.below, this.checked(elements));
  }

  /** The given elements and all that come after one of them. O(n + m). */
  upwardClosure(elements: Iterable<number>): ElementSet {
    return reachable(this.dag.above, this.checked(elements));
  }

  /** Whether the set, which needs one flag per element, is closed. O(n + m). */
  isClosed(set: ElementSet): boolean {
    requireLength('The set', set.length, this.size);
    const { start, target } = this.dag.below;
    for (let v = 0; v < this.size; v++) {
      if (!set[v]) continue;
      for (let e = start[v]; e < start[v + 1]; e++) if (!set[target[e]]) return false;
    }
    return true;
  }

  /**
   * The order among the given distinct elements, renumbered by their place in `elements`. Each one
   * costs a search through the left-out elements between it and other kept ones, so O(n × m) at worst.
   */
  restrict(elements: Iterable<number>): Poset {
    const kept = this.checked(elements);
    const renumbered = new Int32Array(this.size).fill(-1);
    kept.forEach((v, i) => (renumbered[v] = i));
    const leadsToKept = reachable(this.dag.above, kept);
    const visitedFrom = new Int32Array(this.size).fill(-1);
    const from: number[] = [];
    const to: number[] = [];
    kept.forEach((top, i) => {
      for (const stack = [top]; stack.length > 0;) {
        for (const lower of neighbours(this.dag.below, stack.pop()!)) {
          if (visitedFrom[lower] === i || !leadsToKept[lower]) continue;
          visitedFrom[lower] = i;
          if (renumbered[lower] < 0) {
            stack.push(lower);
          } else {
            from.push(renumbered[lower]);
            to.push(i);
          }
        }
      }
    });
    return new Poset(kept.length, { from, to });
  }

  private checked(elements: Iterable<number>): number[] {
    const all = [...elements];
    for (const element of all) requireElement(element, this.size);
    return all;
  }
}
