import {
  audit,
  blockingPairs,
  check,
  type ErrorModel,
  explain,
  type Market,
  Matching,
  RobustSolution,
  settleTies,
  Simulation,
  type SimulationOptions,
  type Stage,
} from '@rsm/matching';
import type { Inputs } from '../inputs.js';
import type { Solved, Solver } from './solver.js';

const STAGES: Record<Stage, string> = {
  rotations: 'Finding the rotations',
  costs: 'Weighing the errors',
  flow: 'Finding the minimum cut',
  mip: 'Solving the integer program',
};

/** Two sides whose ties are broken: the paper's minimum cut, or for scenarios an integer program. */
export class StrictSolver implements Solver {
  readonly audit = audit;
  readonly check = check;
  readonly explain = explain;
  readonly safest = this.solve;
  private last: RobustSolution<string> | undefined;

  constructor(private readonly inputs: Inputs) {}

  /** Refuses scenarios. */
  cut(market: Market<string>, errors: ErrorModel): RobustSolution<string> {
    if (this.last?.market !== market)
      this.last = new RobustSolution(market, { errors, onProgress: this.onProgress });
    return this.last;
  }

  async solve(market: Market<string>, errors: ErrorModel): Promise<Solved> {
    const { prefer, timeLimit } = this.inputs.round;
    if (errors.kind === 'listed' && errors.entries.some(({ left, right }) => left ?? right)) {
      const { solveScenarios } = await import('@rsm/matching/scenarios');
      const result = await solveScenarios(market, { errors, prefer, timeLimit, onProgress: this.onProgress });
      const { baselines, rotations, proven, lowerBound, warnings } = result;
      return {
        matching: Matching.from(market, result.matching),
        figures: { baselines, rotations, proven, lowerBound },
        warnings,
      };
    }
    const solution = this.cut(market, errors);
    const matching = solution.best(prefer);
    const { baselines, rotations, warnings } = solution.result(matching);
    return {
      matching,
      figures: { baselines, rotations, proven: true },
      warnings,
      robust: () => solution.lattice(),
    };
  }

  settle(matching: Matching<string>): Matching<string> | undefined {
    return blockingPairs(matching, { respectTies: true }).length === 0 ? settleTies(matching) : undefined;
  }

  simulation(matching: Matching<string>, options: SimulationOptions): Simulation<string> {
    return new Simulation(matching, options);
  }

  private readonly onProgress = (stage: Stage) => this.inputs.options.onProgress?.(STAGES[stage]);
}
