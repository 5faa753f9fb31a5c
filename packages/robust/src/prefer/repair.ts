import type { ElementSet } from '@rsm/poset';
import { type Matching, type Name, type Rotations, RsmError } from '@rsm/stable';

/** What it costs to do without a matching's dearest pair. */
export interface Repair<N extends Name = Name> {
  /** The fewest other pairs that must be given up to reach a stable matching without that pair. */
  readonly cost: number;
  /** Null if every stable matching holds all the pairs. */
  readonly pair: [N, N] | null;
}

/**
 * A stable matching's repair cost: the b of a (1, b)-supermatch (Genc, Siala, O'Sullivan and Simonin, 2017). Pairs that
 * every stable matching holds are left out. It takes one search of the rotation poset for each rotation that borders it.
 * @throws {@link @rsm/stable!RsmError | RsmError} if the matching is not stable.
 * @example
 * ```js
 * import { repairCost, RobustSolution } from '@rsm/robust';
 * import { galeShapley, generateMarket, marketFromIndices } from '@rsm/stable';
 *
 * const market = marketFromIndices(generateMarket({ kind: 'irving-leather', size: 4 }));
 * const solution = new RobustSolution(market);
 * repairCost(solution.rotations, galeShapley(market)).cost; // => 1
 * ```
 */
export function repairCost<N extends Name>(rotations: Rotations<N>, matching: Matching<N>): Repair<N> {
  const closed = rotations.closedSetOf(matching);
  if (!closed) throw new RsmError('The matching is not stable. See its blockingPairs.');
  const { cost, pair } = new RepairCosts(rotations).of(closed);
  const { left, right } = rotations.market;
  return { cost, pair: pair && [left.nameOf(pair[0]), right.nameOf(pair[1])] };
}

const NONE = -1;

/** A pair is lost by undoing the rotation that makes it, with all after that, or by applying the one that ends it, with all before. */
export class RepairCosts {
  /** The work done so far. */
  steps = 0;
  /** The pairs that some stable matchings hold and some lack. Either rotation may be NONE. */
  private readonly pairs: { agents: [number, number]; maker: number; ender: number }[];
  /** Rotation → its neighbours in the Hasse diagram. */
  private readonly before: number[][];
  private readonly after: number[][];
  private readonly visited: Float64Array;
  private visit = 0;

  constructor(rotations: Rotations) {
    const { count, poset, market } = rotations;
    const pairs = new Map<number, RepairCosts['pairs'][0]>();
    const pairOf = (l: number, r: number) => {
      const key = l * market.right.size + r;
      return pairs.get(key) ?? pairs.set(key, { agents: [l, r], maker: NONE, ender: NONE }).get(key)!;
    };
    for (let rotation = 0; rotation < count; rotation++) {
      for (const { left, from, to } of rotations.moves(rotation))
        pairOf(left, from).ender = pairOf(left, to).maker = rotation;
    }
    this.pairs = [...pairs.values()];
    [this.before, this.after] = [0, 1].map(() => Array.from({ length: count }, (): number[] => []));
    const { from, to } = poset.hasse();
    from.forEach((earlier, edge) => {
      this.after[earlier].push(to[edge]);
      this.before[to[edge]].push(earlier);
    });
    this.visited = new Float64Array(count);
  }

  /** It may stop at any cost above `limit`. `sum` adds up the costs of the pairs that it has seen. */
  of(closed: ElementSet, limit = Infinity): { cost: number; sum: number; pair: [number, number] | null } {
    const held = this.pairs.filter(
      ({ maker, ender }) => (maker === NONE || closed[maker]) && (ender === NONE || !closed[ender]),
    );
    /** Rotation → the held pairs that go if it alone is undone or applied, and if all that it needs go with it. */
    const [own, total] = [new Int32Array(closed.length), new Int32Array(closed.length)];
    for (const { maker, ender } of held)
      for (const rotation of [maker, ender]) if (rotation !== NONE) own[rotation]++;
    const lossOf = (rotation: number) =>
      rotation === NONE ? Infinity : (total[rotation] ||= this.sweep(rotation, closed, own));
    this.steps += this.pairs.length + 4 * held.length;
    let [cost, sum, pair] = [0, 0, null as [number, number] | null];
    for (const { agents, maker, ender } of held) {
      const others = Math.min(lossOf(maker), lossOf(ender)) - 1;
      sum += others;
      if (others > cost || !pair) [cost, pair] = [others, agents];
      if (cost > limit) break;
    }
    return { cost, sum, pair };
  }

  private sweep(first: number, closed: ElementSet, own: Int32Array): number {
    const neighbours = closed[first] ? this.after : this.before;
    let sum = 0;
    this.visited[first] = ++this.visit;
    for (const stack = [first]; stack.length > 0; this.steps += 4) {
      const rotation = stack.pop()!;
      sum += own[rotation];
      for (const next of neighbours[rotation]) {
        if (closed[next] !== closed[first] || this.visited[next] === this.visit) continue;
        this.visited[next] = this.visit;
        stack.push(next);
      }
    }
    return sum;
  }
}
