import type { Rotations, SideName } from '@rsm/stable';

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
