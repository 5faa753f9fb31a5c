import type { ElementSet, Poset } from '@rsm/poset';
import { seededRandom } from '@rsm/stable';

/** Something to bring down over the closed sets of a poset. */
export interface Objective {
  /** Element → what it adds to the tie-break, which is above 0. */
  readonly tieBreak: readonly number[];
  /** The value, or any above `limit` if it is that high. `slope` tells equal values apart, to guide a search. */
  value(closed: ElementSet, limit: number): { value: number; slope: number };
  /** A bound on the value of every closed set that agrees with this one on the first `decided` of `order`, and has no more yet. */
  bound?(closed: ElementSet, order: Int32Array, decided: number): number;
  /** The work that it has done so far. */
  steps(): number;
}

/** The best closed set so far. */
export interface Best {
  closed: ElementSet;
  value: number;
  tieBreak: number;
}

/** Steps between looks at the clock. */
const LOOK_EVERY = 1e6;

/**
 * The closed set of least value, and then of least tie-break. It is proven if all can be gone through within half the
 * budget of steps. Otherwise a walk through neighbouring sets gets the other half. A caller who may break it off can watch `best`.
 */
export function minimiseOver(
  poset: Poset,
  objective: Objective,
  budget: number,
  deadline: number,
  best: Best = { closed: new Uint8Array(poset.size), value: Infinity, tieBreak: Infinity },
): { closed: ElementSet; proven: boolean } {
  const order = poset.linearExtension();
  let steps = 0;
  let lookAt = LOOK_EVERY;
  /** Once the deadline has passed, all the budget counts as spent. */
  const spent = () => {
    if (steps + objective.steps() > lookAt) {
      lookAt = steps + objective.steps() + LOOK_EVERY;
      if (performance.now() > deadline) steps = Infinity;
    }
    return steps + objective.steps();
  };
  const tieBreakOf = (closed: ElementSet) =>
    objective.tieBreak.reduce((sum, cost, element) => sum + cost * closed[element], 0);
  const offer = (closed: ElementSet, limit: number) => {
    const found = objective.value(closed, limit);
    steps += poset.size;
    if (found.value < best.value || (found.value === best.value && tieBreakOf(closed) < best.tieBreak))
      Object.assign(best, { closed: closed.slice(), value: found.value, tieBreak: tieBreakOf(closed) });
    return found;
  };
  // Sets spread from bottom to top give a first bound, and the walk its start.
  const closed = new Uint8Array(poset.size);
  const stride = Math.ceil(poset.size / 64);
  offer(closed, Infinity);
  order.forEach((element, i) => {
    closed[element] = 1;
    if ((poset.size - 1 - i) % stride === 0 && spent() < Infinity) offer(closed, best.value);
  });

  // Each element in turn is left out, and then taken if all before it are.
  closed.fill(0);
  for (let depth = 0, tieBreak = 0; spent() <= budget / 2;) {
    const bound = objective.bound?.(closed, order, depth) ?? 0;
    const isHopeful = bound < best.value || (bound === best.value && tieBreak < best.tieBreak);
    if (isHopeful && depth < poset.size) {
      depth = objective.bound ? depth + 1 : poset.size;
      steps += 2;
      continue;
    }
    if (isHopeful) offer(closed, best.value);
    for (; depth > 0; depth--, steps += 4) {
      const element = order[depth - 1];
      if (!closed[element] && poset.predecessors(element).every((earlier) => closed[earlier])) break;
      tieBreak -= closed[element] * objective.tieBreak[element];
      closed[element] = 0;
    }
    if (depth === 0) return { closed: best.closed, proven: true };
    closed[order[depth - 1]] = 1;
    tieBreak += objective.tieBreak[order[depth - 1]];
  }

  const random = seededRandom(0);
  const { from, to } = poset.hasse();
  let current = { closed: best.closed.slice(), ...objective.value(best.closed, Infinity) };
  while (spent() < budget) {
    const next = current.closed.slice();
    do {
      // An element can be flipped unless an edge ties it to a neighbour on its own side of the border.
      const isTied = new Uint8Array(poset.size);
      from.forEach(
        (earlier, edge) =>
          next[earlier] === next[to[edge]] && (isTied[next[earlier] ? earlier : to[edge]] = 1),
      );
      const free = order.filter((element) => !isTied[element]);
      next[free[Math.floor(random() * free.length)]] ^= 1;
      steps += 2 * (from.length + poset.size);
    } while (random() < 0.6);
    const limit = current.value + (random() < 0.05 && current.value <= 1.05 * best.value + 2 ? 2 : 0);
    const found = offer(next, limit);
    if (
      found.value < limit ||
      (found.value === limit && found.slope <= current.slope * (1 + 0.02 * random()))
    )
      current = { closed: next, ...found };
  }
  return { closed: best.closed, proven: false };
}
