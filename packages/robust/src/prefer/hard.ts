import type { Matching, MatchingLattice, Name } from '@rsm/stable';
import { rankEffects } from './effects.js';
import { RepairCosts } from './repair.js';
import { minimiseOver, type Objective } from './search.js';

/** The steps that an effort of 1 allows: a second or two. */
const BUDGET = 2e8;

/** The member with the least repair cost, or the least difference between the sides' sums of ranks. Both are NP-hard. */
export function searched<N extends Name>(
  lattice: MatchingLattice<N>,
  prefer: 'fault-tolerant' | 'equal',
  effort: number,
  deadline = Infinity,
): { matching: Matching<N>; proven: boolean } {
  const { rotations, structure } = lattice;
  if (!structure?.poset.size) return { matching: lattice.best('left'), proven: true };
  const [tieBreak, rightGain] = (['left', 'right'] as const).map((side) => {
    const { sum } = rankEffects(rotations, side);
    return structure.groups.map((group) => group.reduce((total, rotation) => total + sum[rotation], 0));
  });
  let objective: Omit<Objective, 'tieBreak'>;
  if (prefer === 'fault-tolerant') {
    const repairs = new RepairCosts(rotations);
    const value = (closed: Uint8Array, limit: number) => {
      const { cost, sum } = repairs.of(structure.expand(closed), limit);
      return { value: cost, slope: sum };
    };
    objective = { value, steps: () => repairs.steps };
  } else {
    const { positions } = lattice.best('left');
    const atBottom = positions.left.reduce(
      (sum, position, pair) => sum + position - positions.right[pair],
      0,
    );
    objective = difference(
      atBottom,
      tieBreak.map((loss, group) => loss + rightGain[group]),
    );
  }
  const { closed, proven } = minimiseOver(
    structure.poset,
    { ...objective, tieBreak },
    effort * BUDGET,
    deadline,
  );
  return { matching: lattice.member(closed), proven };
}

/** The left sum less the right only grows as elements are taken, so what is undecided bounds it. */
function difference(atBottom: number, rises: number[]): Omit<Objective, 'tieBreak'> {
  /** Depth → the difference from the elements before it, and the rises of those from it on. */
  const [taken, rest] = [
    new Float64Array(rises.length + 1).fill(atBottom),
    new Float64Array(rises.length + 1),
  ];
  let steps = 0;
  return {
    value: (closed) => ({
      value: Math.abs(rises.reduce((sum, rise, group) => sum + rise * closed[group], atBottom)),
      slope: 0,
    }),
    bound(closed, order, decided) {
      if (decided === 0) for (let i = order.length - 1; i >= 0; i--) rest[i] = rest[i + 1] + rises[order[i]];
      else taken[decided] = taken[decided - 1] + closed[order[decided - 1]] * rises[order[decided - 1]];
      steps += 4;
      return Math.max(0, taken[decided], -taken[decided] - rest[decided]);
    },
    steps: () => steps,
  };
}
