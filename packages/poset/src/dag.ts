import { PosetError } from './error.js';

/** The neighbours of `v` are `target[start[v]]` up to, but not including, `target[start[v + 1]]`. */
export interface Adjacency {
  readonly start: Int32Array;
  readonly target: Int32Array;
}

export interface Dag {
  readonly size: number;
  readonly below: Adjacency;
  readonly above: Adjacency;
  /** Every element, each after all its predecessors. */
  readonly order: Int32Array;
  /** Element → the number of steps in the longest chain that ends there. */
  readonly depth: Int32Array;
}

export function buildDag(size: number, from: ArrayLike<number>, to: ArrayLike<number>): Dag {
  const below = adjacency(size, to, from);
  const above = adjacency(size, from, to);
  const waitingFor = new Int32Array(size);
  const order = new Int32Array(size);
  const depth = new Int32Array(size);
  let placed = 0;
  for (let v = 0; v < size; v++) {
    waitingFor[v] = below.start[v + 1] - below.start[v];
    if (waitingFor[v] === 0) order[placed++] = v;
  }
  for (let i = 0; i < placed; i++) {
    const v = order[i];
    for (let e = above.start[v]; e < above.start[v + 1]; e++) {
      const next = above.target[e];
      if (--waitingFor[next] > 0) continue;
      depth[next] = depth[v] + 1;
      order[placed++] = next;
    }
  }
  if (placed < size) throw cycleError(below, waitingFor);
  return { size, below, above, order, depth };
}

export function neighbours({ start, target }: Adjacency, v: number): Int32Array {
  return target.subarray(start[v], start[v + 1]);
}

/** Flags everything that `seeds` reach, themselves included. */
export function reachable({ start, target }: Adjacency, seeds: Iterable<number>): Uint8Array {
  const reached = new Uint8Array(start.length - 1);
  const stack = [...seeds];
  for (const seed of stack) reached[seed] = 1;
  while (stack.length > 0) {
    const v = stack.pop()!;
    for (let e = start[v]; e < start[v + 1]; e++) {
      if (reached[target[e]]) continue;
      reached[target[e]] = 1;
      stack.push(target[e]);
    }
  }
  return reached;
}

/** Groups the edges by `from`, and drops repeats. */
function adjacency(size: number, from: ArrayLike<number>, to: ArrayLike<number>): Adjacency {
  const end = new Int32Array(size + 1);
  for (let e = 0; e < from.length; e++) end[from[e] + 1]++;
  for (let v = 0; v < size; v++) end[v + 1] += end[v];
  const target = new Int32Array(from.length);
  for (let e = 0; e < from.length; e++) target[end[from[e]]++] = to[e];

  const start = new Int32Array(size + 1);
  const lastSeenFrom = new Int32Array(size).fill(-1);
  let kept = 0;
  for (let v = 0, e = 0; v < size; v++) {
    for (; e < end[v]; e++) {
      if (lastSeenFrom[target[e]] === v) continue;
      lastSeenFrom[target[e]] = v;
      target[kept++] = target[e];
    }
    start[v + 1] = kept;
  }
  return { start, target: target.slice(0, kept) };
}

/** Every unplaced element has an unplaced predecessor, so walking down from one must repeat. */
function cycleError(below: Adjacency, waitingFor: Int32Array): PosetError {
  const walk = new Set<number>();
  let v = waitingFor.findIndex((count) => count > 0);
  while (!walk.has(v)) {
    walk.add(v);
    v = neighbours(below, v).find((lower) => waitingFor[lower] > 0)!;
  }
  const path = [...walk];
  const cycle = [v, ...path.slice(path.indexOf(v) + 1).reverse()];
  const shown = cycle.length > 20 ? [...cycle.slice(0, 20), '…'] : cycle;
  return new PosetError(
    'RSM_CYCLE',
    `The relations hold a cycle: ${[...shown, v].join(' → ')}. Remove one of these relations.`,
    cycle,
  );
}
