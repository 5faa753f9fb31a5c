import {
  blockingPairs,
  settleTies,
  type ErrorModel,
  type Market,
  Matching,
  RobustSolution,
  type SolveResult,
  type Stage,
} from '@rsm/matching';
import type { ScenarioResult } from '@rsm/matching/scenarios';
import type { SolveFlags } from './flags.js';
import type { Inputs } from './load.js';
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

/** The robust matching, by whichever solver the errors need. Only a flow can be certified. */
export async function choose(
  inputs: Inputs,
  errors: ErrorModel,
  flags: SolveFlags & { certificate?: string },
  market = inputs.market,
): Promise<Chosen> {
  const { prefer, timeLimit, certificate } = flags;
  if (
    certificate === undefined &&
    errors.kind === 'listed' &&
    errors.entries.some(({ left, right }) => left ?? right)
  ) {
    const { solveScenarios } = await import('@rsm/matching/scenarios');
    const result = await solveScenarios(market, { errors, prefer, timeLimit, onProgress });
    inputs.warn(result.warnings);
    return { matching: Matching.from(market, result.matching), result };
  }
  const solution = solveShifts(market, errors);
  const matching = solution.best(prefer);
  const result = solution.result(matching);
  inputs.warn(result.warnings);
  return { matching, result, solution };
}

/** The matching in `--matching`, with ties broken in its favour if need be, or else the robust one. */
export async function givenOrChosen(
  inputs: Inputs,
  errors: ErrorModel,
  flags: SolveFlags & { matching?: string },
): Promise<Matching<string>> {
  if (flags.matching === undefined) return (await choose(inputs, errors, flags)).matching;
  const given = await inputs.matching(flags.matching);
  if (blockingPairs(given, { respectTies: true }).length === 0) return settleTies(given);
  inputs.warn(['The matching is not stable. `rsm check` says why.']);
  return given;
}
