import {
  audit,
  type AuditOptions,
  check,
  type ErrorModel,
  explain,
  type Market,
  Matching,
  type Repair,
  repairCost,
  type RiskyEntry,
  type RobustOptions,
  RobustSolution,
  Rotations,
  searchSafest,
  settleTies,
  type SideName,
  Simulation,
  type SimulationOptions,
  type Stable,
  type Stage,
} from '@rsm/matching';
import { isDoubts, promote, TWO_SIDED_TERMS } from '@rsm/matching/internal';
import { holdsScenarios, type Kind } from './abilities.js';
import { NO_ERRORS, type Request, type Solved, Solver } from './solver.js';

const STAGES: Record<Stage, string> = {
  rotations: 'Finding the stable matchings',
  costs: 'Weighing the errors',
  flow: 'Finding the safest matching',
  mip: 'Solving the integer program',
};

/** With ties kept the stable matchings form no lattice, with minimums the market depends on its solving, and with sections the errors are about other lists than those solved. */
const NO_LATTICE = ['keepTies', 'minimums', 'sections'] as const;

export const TWO_SIDES: Kind = {
  name: 'two sides',
  can: {
    keepTies: [],
    strongStability: [],
    prove: [],
    prefer: [],
    hardPrefer: [],
    near: [],
    newCapacities: [],
    leftSeats: [],
    minimums: [],
    unlisted: [],
    sideErrors: [],
    scenarios: ['keepTies', 'near', 'hardPrefer'],
    noise: [],
    hiddenOrders: [],
    doubts: ['prefer', 'hardPrefer'],
    rosters: [],
    simulation: ['sections'],
    redrawTies: ['keepTies', 'noise', 'doubts', 'sections'],
    lattice: [...NO_LATTICE, 'near'],
    robustLattice: [...NO_LATTICE, 'scenarios', 'doubts'],
    brokenLattice: [...NO_LATTICE, 'near'],
    diagram: NO_LATTICE,
    certificate: [...NO_LATTICE, 'near', 'scenarios', 'noise', 'doubts'],
    verification: [...NO_LATTICE, 'scenarios'],
    model: [...NO_LATTICE, 'scenarios', 'noise', 'doubts'],
    formulas: [],
    sections: [],
    friends: [],
  },
  terms: TWO_SIDED_TERMS,
};

/** Two sides whose ties are broken: the paper's minimum cut, or for scenarios an integer program. */
export class StrictSolver extends Solver {
  readonly kind = TWO_SIDES;
  override readonly fillsAlike = true;
  override readonly movesFewest = true;
  private last: { solution: RobustSolution<string>; near: Request['near'] } | undefined;

  override cut(market: Market<string>, errors: ErrorModel, near?: Request['near']): RobustSolution<string> {
    if (this.last?.solution.market !== market || this.last.near !== near)
      this.last = {
        solution: this.solution(market, { errors, near, onProgress: this.onProgress }),
        near,
      };
    return this.last.solution;
  }

  async solve(market: Market<string>, { errors, near, aim, effort }: Request): Promise<Solved> {
    const { clock } = this.inputs;
    const prefer = aim ? 'left' : this.inputs.round.prefer;

    if (holdsScenarios(errors)) {
      const { solveScenarios } = await import('@rsm/matching/scenarios');
      const result = await solveScenarios(market, {
        errors,
        prefer,
        near,
        timeLimit: clock.timeLimit,
        onProgress: this.onProgress,
      });
      const { baselines, rotations, proven, lowerBound, messages } = result;
      return {
        matching: Matching.from(market, result.matching),
        figures: { baselines, rotations, proven, lowerBound },
        messages,
      };
    }
    if (isDoubts(errors)) {
      const signal = clock.signal();
      this.inputs.options.onProgress?.('Searching');
      const { matching, baselines, rotations, proven, messages } = searchSafest(market, {
        errors,
        near,
        effort,
        signal,
        timeLimit: clock.timeLimit,
        ...{ interruptible: this.inputs.options.interruptible },
      });
      const figures = { baselines, rotations, proven, ...(!proven && clock.isOver && { cutShort: true }) };
      return { matching: Matching.from(market, matching), figures, messages };
    }
    // A lottery leaves no order hidden, so as a baseline for kept ties it is Gale–Shapley's.
    const solution = this.cut(market, errors.kind === 'ties' ? NO_ERRORS : errors, near);
    const { matching, proven } = solution.choose(prefer, effort, clock.timeLimit);
    const cutShort = !proven && clock.isOver;
    const { baselines, rotations, messages } = solution.result(matching);
    const repair = prefer === 'fault-tolerant' && repairCost(solution.rotations, matching);
    return {
      matching,
      figures: {
        baselines,
        rotations,
        proven,
        ...(prefer && prefer !== 'left' && { prefer }),
        ...(repair && repairFacts(repair)),
        ...(cutShort && { cutShort }),
      },
      messages,
      robust: () => solution.lattice(),
    };
  }

  check(matching: Matching<string>, options: AuditOptions) {
    return check(matching, options);
  }

  override audit(matching: Matching<string>, options: AuditOptions) {
    return audit(matching, options) as Stable<string>;
  }

  override repairOf(matching: Matching<string>) {
    const rotations =
      this.last?.solution.market === matching.market
        ? this.last.solution.rotations
        : new Rotations(matching.market);
    return repairFacts(repairCost(rotations, matching));
  }

  explain(matching: Matching<string>, side: SideName, name: string) {
    return explain(matching, side, name);
  }

  override async mend(matching: Matching<string>, entry: RiskyEntry<string>): Promise<Matching<string>> {
    const market = this.withError(settleTies(matching).market.reordered({}), entry);
    return new RobustSolution(market, { errors: NO_ERRORS, near: matching.pairs() }).best();
  }

  override async withTiesKept(matching: Matching<string>): Promise<Matching<string>> {
    return (await import('@rsm/matching/ties')).glanceTied(matching);
  }

  override simulation(matching: Matching<string>, options: SimulationOptions): Simulation<string> {
    return new Simulation(matching, options);
  }

  protected solution(
    market: Market<string>,
    options: RobustOptions & { errors: ErrorModel },
  ): RobustSolution<string> {
    return new RobustSolution(market, options);
  }

  /** The market in which a risky entry is really wrong. */
  protected withError(
    market: Market<string>,
    { side, agent, suitor, partner }: RiskyEntry<string>,
  ): Market<string> {
    return promote(market, side, agent, suitor, partner);
  }

  private readonly onProgress = (stage: Stage) => this.inputs.options.onProgress?.(STAGES[stage]);
}

const repairFacts = ({ cost, pair }: Repair<string>) => ({ repairCost: cost, repairPair: pair });
