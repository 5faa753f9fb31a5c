import type { MarketData } from '@rsm/io';
import {
  type AuditOptions,
  type ErrorModel,
  explain,
  type Market,
  marketFromIndices,
  type Matching,
  type RiskyEntry,
  settleTies,
  type SideName,
  type SimulationOptions,
} from '@rsm/matching';
import {
  checkTied,
  solveTied,
  type TiedOptions,
  type TiedProgress,
  TiedSimulation,
  type TiedSolution,
} from '@rsm/matching/ties';
import { promote } from '@rsm/matching/internal';
import type { Inputs } from '../inputs.js';
import {
  CUT_SHORT,
  NO_ERRORS,
  type Request,
  type Solved,
  type Solver,
  type Unsolvable,
  withUnmoved,
} from './solver.js';

/** The share of a round's effort that goes into a sketch, or a matching to compare a given one with. */
const LIGHT = 0.1;

/** Two sides whose ties are kept. */
export class TiedSolver implements Solver {
  readonly kind = '--ties keep';

  constructor(private readonly inputs: Inputs) {}

  build(data: MarketData): Market<string> {
    return marketFromIndices(data, this.inputs.marketOptions);
  }

  async solve(market: Market<string>, { errors, near, aim }: Request): Promise<Solved | Unsolvable> {
    const { round } = this.inputs;
    const { effort = 1, prefer = 'left' } = round;
    const { goals, stability } =
      aim === 'safest' ? ({ goals: ['robust'], stability: 'weak' } as const) : round;
    if (prefer !== 'left')
      this.inputs.warn([
        'With ties kept, --goals chooses the matching. --prefer changes only the lottery that it is compared with.',
      ]);
    const light = aim && { effort: LIGHT * effort, ...(aim === 'sketch' && { prove: false }) };
    const result = await solveTied(market, {
      ...this.options(errors),
      ...light,
      goals: withUnmoved(goals, near),
      near,
      stability,
    });
    if (result.exists) return solvedFrom(result);
    const [kind, weaker] =
      stability === 'super' ? ['super-stable', 'strong, or weak'] : ['strongly stable', 'weak'];
    return {
      why: `This market has no ${kind} matching. Try --stability ${weaker}, which always has one.`,
      facts: { exists: false },
    };
  }

  check(matching: Matching<string>, options: AuditOptions) {
    return checkTied(matching, { ...options, stability: this.inputs.round.stability });
  }

  async mend(
    matching: Matching<string>,
    { side, agent, suitor, partner }: RiskyEntry<string>,
  ): Promise<Matching<string>> {
    const market = promote(matching.market, side, agent, suitor, partner);
    return (
      await solveTied(market, {
        errors: NO_ERRORS,
        goals: ['unmoved'],
        near: matching.pairs(),
        effort: 0.01,
        prove: false,
      })
    ).matching;
  }

  explain(matching: Matching<string>, side: SideName, name: string) {
    return { ...explain(settleTies(matching), side, name), bestStable: undefined, worstStable: undefined };
  }

  simulation(matching: Matching<string>, options: SimulationOptions) {
    return new TiedSimulation(matching, options);
  }

  private options(errors: ErrorModel): TiedOptions {
    const { effort, prove, prefer, timeLimit } = this.inputs.round;
    const { stopSignal, interruptible, onProgress } = this.inputs.options;
    const signal = stopSignal?.();
    onProgress?.('Searching');
    const show = onProgress && ((progress: TiedProgress) => onProgress(inWords(progress)));
    return { errors, effort, prove, prefer, timeLimit, signal, interruptible, onProgress: show };
  }
}

function inWords({ stage, placed, firstChoices, breakProbability }: TiedProgress): string {
  const risk = breakProbability === undefined ? '' : `, ${(100 * breakProbability).toPrecision(2)}% risk`;
  return `${stage === 'proof' ? 'Proving' : 'So far'} ${placed} placed, ${firstChoices} first${risk}`;
}

function solvedFrom(solution: TiedSolution<string>): Solved {
  const { matching, goals, proven, provenGoals, placedAtMost, cutShort, baselines, warnings } = solution;
  return {
    matching,
    figures: { goals, proven, provenGoals, placedAtMost, cutShort, baselines },
    warnings: cutShort ? [...warnings, CUT_SHORT] : warnings,
  };
}
