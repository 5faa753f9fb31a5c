import {
  type ErrorModel,
  type Market,
  Matching,
  RobustSolution,
  type SolveResult,
  type Stage,
} from '@rsm/matching';
import type { ScenarioResult } from '@rsm/matching/scenarios';
import type { SolveFlags } from './flags.js';
import { showStage } from './progress.js';

const STAGES: Record<Stage, string> = {
  rotations: 'Finding the rotations',
  costs: 'Weighing the errors',
  flow: 'Finding the minimum cut',
  mip: 'Solving the integer program',
};

export interface Chosen {
  readonly matching: Matching<string>;
  readonly result: SolveResult<string> & Partial<ScenarioResult<string>>;
  /** Scenarios have none. */
  readonly solution?: RobustSolution<string>;
}

const onProgress = (stage: Stage) => showStage(STAGES[stage]);

/** Refuses scenarios. */
export function solveShifts(market: Market<string>, errors: ErrorModel): RobustSolution<string> {
  return new RobustSolution(market, { errors, onProgress });
}

/** The robust matching, by whichever solver the errors need. */
export async function choose(
  market: Market<string>,
  errors: ErrorModel,
  { prefer, timeLimit }: SolveFlags,
): Promise<Chosen> {
  if (errors.kind === 'listed' && errors.entries.some(({ left, right }) => left ?? right)) {
    const { solveScenarios } = await import('@rsm/matching/scenarios');
    const result = await solveScenarios(market, { errors, prefer, timeLimit, onProgress });
    return { matching: Matching.from(market, result.matching), result };
  }
  const solution = solveShifts(market, errors);
  const matching = solution.best(prefer);
  return { matching, result: solution.result(matching), solution };
}
