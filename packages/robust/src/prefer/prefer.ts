import { maxFlow } from '@rsm/flow';
import type { ElementSet, Sublattice } from '@rsm/poset';
import type { Matching, MatchingLattice, Name, Rotations, SideName } from '@rsm/stable';
import { requireChoice } from '@rsm/stable/internal';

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

/** What each rotation does to one side's ranks. */
export interface RankEffects {
  /** Rotation → how much the side's sum of ranks rises when the side passes it. */
  readonly sum: Float64Array;
  /** Rotation → the worst position that it hands to an agent of the side. */
  readonly worst: Int32Array;
  /** The worst position in the side's best matching. */
  readonly floor: number;
}

export function rankEffects(rotations: Rotations, side: SideName): RankEffects {
  const { firstStep, stepCutoff, stepRotation, best, turns, firstTurn, never } = rotations.timelines[side];
  const sum = new Float64Array(rotations.count);
  const worst = new Int32Array(rotations.count);
  const chargeLoss = (agent: number, position: number) => {
    const slot = firstTurn[agent] + position;
    if (slot < firstTurn[agent + 1] && turns[slot] !== never) sum[turns[slot]] -= position;
  };
  best.agents[side].forEach((agent, pair) => chargeLoss(agent, best.positions[side][pair]));
  for (let agent = 0; agent < firstStep.length - 1; agent++) {
    for (let step = firstStep[agent] + 1; step < firstStep[agent + 1]; step++) {
      sum[stepRotation[step]] += stepCutoff[step];
      worst[stepRotation[step]] = Math.max(worst[stepRotation[step]], stepCutoff[step]);
      chargeLoss(agent, stepCutoff[step]);
    }
  }
  return { sum, worst, floor: best.positions[side].reduce((a, b) => Math.max(a, b), 0) };
}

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
 */
export function preferred<N extends Name>(lattice: MatchingLattice<N>, prefer: Preference): Matching<N> {
  requireChoice('prefer', prefer, PREFERENCES);
  const { rotations, structure } = lattice;
  if (prefer === 'left' || prefer === 'right') return lattice.best(prefer);
  if (!structure) return lattice.best('left');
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
