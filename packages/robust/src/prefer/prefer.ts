import { maxFlow } from '@rsm/flow';
import type { ElementSet, Sublattice } from '@rsm/poset';
import type { Matching, MatchingLattice, Name, Rotations } from '@rsm/stable';
import { requireChoice } from '@rsm/stable/internal';
import { type RankEffects, rankEffects } from './effects.js';
import { searched } from './hard.js';

/** The ways to choose among equally robust matchings. */
export const PREFERENCES = ['left', 'right', 'egalitarian', 'regret', 'fault-tolerant', 'equal'] as const;

/**
 * That side's best; the least sum of both sides' ranks; the least worst rank; the least {@link repairCost};
 * or the least difference between the sides' sums of ranks. What still ties goes to the left side.
 */
export type Preference = (typeof PREFERENCES)[number];

/** Whether a preference takes a search. */
export const isHard = (prefer: Preference): prefer is 'fault-tolerant' | 'equal' =>
  prefer === 'fault-tolerant' || prefer === 'equal';

/** What a preference minimises over closed sets of rotations, one measure after another. */
export function preferenceMeasures(
  rotations: Rotations,
  prefer: Preference,
): ((closed: ElementSet) => number)[] {
  const [left, right] = [rankEffects(rotations, 'left'), rankEffects(rotations, 'right')];
  const leftSum = (closed: ElementSet) => left.sum.reduce((sum, change, r) => sum + closed[r] * change, 0);
  const rightSum = (closed: ElementSet) => right.sum.reduce((sum, change, r) => sum - closed[r] * change, 0);
  const regret = (closed: ElementSet) =>
    closed.reduce(
      (worst, applied, r) => Math.max(worst, (applied ? left : right).worst[r]),
      Math.max(left.floor, right.floor),
    );
  if (prefer === 'left' || prefer === 'right') return [prefer === 'left' ? leftSum : rightSum];
  return [prefer === 'regret' ? regret : (closed) => leftSum(closed) + rightSum(closed), leftSum];
}

/**
 * The preferred member of a lattice that has members, without listing them. `egalitarian` takes one
 * max-flow over the lattice's poset, and `regret` a binary search over its closures.
 * @example
 * ```js
 * import { preferred } from '@rsm/robust';
 * import { generateMarket, marketFromIndices, MatchingLattice, Rotations } from '@rsm/stable';
 *
 * const market = marketFromIndices(generateMarket({ kind: 'irving-leather', size: 4 }));
 * const lattice = MatchingLattice.all(new Rotations(market));
 * lattice.has(preferred(lattice, 'regret')); // => true
 * ```
 */
export function preferred<N extends Name>(lattice: MatchingLattice<N>, prefer: Preference): Matching<N> {
  requireChoice('prefer', prefer, PREFERENCES);
  const { rotations, structure } = lattice;
  if (prefer === 'left' || prefer === 'right') return lattice.best(prefer);
  if (!structure) return lattice.best('left');
  if (isHard(prefer)) return searched(lattice, prefer, 1).matching;
  const choose = prefer === 'egalitarian' ? leastRankSum : leastRegret;
  return lattice.member(choose(structure, rankEffects(rotations, 'left'), rankEffects(rotations, 'right')));
}

/** A closed set of least weight, by Picard's reduction to a cut (1976). */
function leastRankSum({ poset, groups }: Sublattice, left: RankEffects, right: RankEffects): ElementSet {
  const [source, sink] = [poset.size, poset.size + 1];
  const order = poset.hasse();
  const [from, to] = [Array.from(order.to), Array.from(order.from)];
  const capacity = from.map(() => Infinity);
  groups.forEach((group, node) => {
    const change = group.reduce((sum, rotation) => sum + left.sum[rotation] - right.sum[rotation], 0);
    from.push(change < 0 ? source : node);
    to.push(change < 0 ? node : sink);
    capacity.push(Math.abs(change));
  });
  return maxFlow({ nodeCount: poset.size + 2, source, sink, from, to, capacity })
    .leastCut()
    .slice(0, poset.size);
}

/** For a bound on positions, apply just what the right side needs, and see if the left side can bear it. */
function leastRegret(
  { poset, groups, forced, forbidden }: Sublattice,
  left: RankEffects,
  right: RankEffects,
): ElementSet {
  const worstOf = (rotations: readonly number[], { worst, floor }: RankEffects) =>
    rotations.reduce((position, rotation) => Math.max(position, worst[rotation]), floor);
  const [leftWorst, rightWorst] = [left, right].map((effects) =>
    groups.map((group) => worstOf(group, effects)),
  );
  const needed = (bound: number) =>
    poset.closure([...groups.keys()].filter((group) => rightWorst[group] > bound));
  let low = Math.max(worstOf(forced, left), worstOf(forbidden, right));
  for (let high = rightWorst.reduce((a, b) => Math.max(a, b), low); low < high;) {
    const bound = (low + high) >> 1;
    if (needed(bound).some((applied, group) => applied && leftWorst[group] > bound)) low = bound + 1;
    else high = bound;
  }
  return needed(low);
}
