import { requireLength } from './error.js';
import type { ElementSet, Poset } from './poset.js';

/**
 * The intersection of two sets of the same poset, which is closed if they are. O(n).
 * @example
 * ```js
 * import { meet } from '@rsm/poset';
 *
 * [...meet(Uint8Array.of(1, 1, 0), Uint8Array.of(1, 0, 1))]; // => [1, 0, 0]
 * ```
 */
export function meet(a: ElementSet, b: ElementSet): ElementSet {
  requireLength('The second set', b.length, a.length);
  return a.map((flag, v) => flag & b[v]);
}

/**
 * The union of two sets of the same poset, which is closed if they are. O(n).
 * @example
 * ```js
 * import { join } from '@rsm/poset';
 *
 * [...join(Uint8Array.of(1, 1, 0), Uint8Array.of(1, 0, 1))]; // => [1, 1, 1]
 * ```
 */
export function join(a: ElementSet, b: ElementSet): ElementSet {
  requireLength('The second set', b.length, a.length);
  return a.map((flag, v) => flag | b[v]);
}

/**
 * The members of a set, in rising order. O(n).
 * @example
 * ```js
 * import { members } from '@rsm/poset';
 *
 * members(Uint8Array.of(1, 0, 1)); // => [0, 2]
 * ```
 */
export function members(set: ElementSet): number[] {
  const found: number[] = [];
  for (let v = 0; v < set.length; v++) if (set[v]) found.push(v);
  return found;
}

/**
 * Lists every closed set once, lazily, from the empty set to the full one. O(n + m) between sets.
 * @example
 * ```js
 * import { closedSets, Poset } from '@rsm/poset';
 *
 * [...closedSets(new Poset(2, { from: [0], to: [1] }))].length; // => 3
 * ```
 */
export function* closedSets(poset: Poset): Generator<ElementSet, void> {
  const order = poset.linearExtension();
  const set = new Uint8Array(poset.size);
  const canAdd = (v: number) => !set[v] && poset.predecessors(v).every((lower) => set[lower]);
  for (;;) {
    yield set.slice();
    // Count up in binary along the linear extension, passing over the sets that are not closed.
    let i = poset.size - 1;
    for (; i >= 0 && !canAdd(order[i]); i--) set[order[i]] = 0;
    if (i < 0) return;
    set[order[i]] = 1;
  }
}
