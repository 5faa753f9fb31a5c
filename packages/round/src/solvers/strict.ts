import type { MarketData } from '@rsm/io';
import {
  audit,
  type AuditOptions,
  check,
  type ErrorModel,
  explain,
  galeShapley,
  type Market,
  marketFromIndices,
  Matching,
  type Repair,
  repairCost,
  type RiskyEntry,
  RobustSolution,
  Rotations,
  settleTies,
  type SideName,
  Simulation,
  type SimulationOptions,
  type Stable,
  type Stage,
} from '@rsm/matching';
import { promote } from '@rsm/matching/internal';
import type { Inputs } from '../inputs.js';
import { NO_ERRORS, type Request, type Solved, type Solver } from './solver.js';

const STAGES: Record<Stage, string> = {
  rotations: 'Finding the rotations',
  costs: 'Weighing the errors',
  flow: 'Finding the minimum cut',
  mip: 'Solving the integer program',
};

/** Two sides whose ties are broken: the paper's minimum cut, or for scenarios an integer program. */
export class StrictSolver implements Solver {
  readonly kind = 'two sides';
  readonly check = check;
  private last: { solution: RobustSolution<string>; near: Request['near'] } | undefined;

  constructor(private readonly inputs: Inputs) {}

  build(data: MarketData): Market<string> {
    return marketFromIndices(data, this.inputs.marketOptions);
  }

  /** Refuses scenarios. */
  cut(market: Market<string>, errors: ErrorModel, near?: Request['near']): RobustSolution<string> {
    if (this.last?.solution.market !== market || this.last.near !== near)
      this.last = {
        solution: new RobustSolution(market, { errors, near, onProgress: this.onProgress }),
        near,
      };
    return this.last.solution;
  }

  async solve(market: Market<string>, { errors, near, aim }: Request): Promise<Solved> {
    const { timeLimit, effort } = this.inputs.round;
    const prefer = aim ? 'left' : this.inputs.round.prefer;
    // Every stable matching fills each agent alike.
    if (aim === 'sketch') return { matching: galeShapley(market) } as Solved;
    if (errors.kind === 'listed' && errors.entries.some(({ left, right }) => left ?? right)) {
      const { solveScenarios } = await import('@rsm/matching/scenarios');
      const result = await solveScenarios(market, {
        errors,
        prefer,
        near,
        timeLimit,
        onProgress: this.onProgress,
      });
      const { baselines, rotations, proven, lowerBound, warnings } = result;
      return {
        matching: Matching.from(market, result.matching),
        figures: { baselines, rotations, proven, lowerBound },
        warnings,
      };
    }
    const solution = this.cut(market, errors, near);
    const { matching, proven } = solution.choose(prefer, effort);
    const { baselines, rotations, warnings } = solution.result(matching);
    const repair = prefer === 'fault-tolerant' && repairCost(solution.rotations, matching);
    return {
      matching,
      figures: {
        baselines,
        rotations,
        proven,
        ...(prefer && prefer !== 'left' && { prefer }),
        ...(repair && repairFacts(repair)),
      },
      warnings,
      robust: () => solution.lattice(),
    };
  }

  audit(matching: Matching<string>, options: AuditOptions) {
    return audit(matching, options) as Stable<string>;
  }

  /** The repair cost of a stable matching. */
  repair(matching: Matching<string>) {
    const rotations =
      this.last?.solution.market === matching.market
        ? this.last.solution.rotations
        : new Rotations(matching.market);
    return repairFacts(repairCost(rotations, matching));
  }

  explain(matching: Matching<string>, side: SideName, name: string) {
    return explain(matching, side, name);
  }

  async mend(
    matching: Matching<string>,
    { side, agent, suitor, partner }: RiskyEntry<string>,
  ): Promise<Matching<string>> {
    const market = promote(settleTies(matching).market.reordered({}), side, agent, suitor, partner);
    return new RobustSolution(market, { errors: NO_ERRORS, near: matching.pairs() }).best();
  }

  simulation(matching: Matching<string>, options: SimulationOptions): Simulation<string> {
    return new Simulation(matching, options);
  }

  private readonly onProgress = (stage: Stage) => this.inputs.options.onProgress?.(STAGES[stage]);
}

const repairFacts = ({ cost, pair }: Repair<string>) => ({ repairCost: cost, repairPair: pair });
