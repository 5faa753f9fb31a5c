import {
  type AuditOptions,
  type ErrorModel,
  explain,
  type Market,
  type Matching,
  settleTies,
  type SideName,
  type SimulationOptions,
  type Stable,
} from '@rsm/matching';
import {
  checkTied,
  solveTied,
  type TiedOptions,
  type TiedProgress,
  TiedSimulation,
  type TiedSolution,
} from '@rsm/matching/ties';
import type { Inputs } from '../inputs.js';
import type { Solved, Solver, Unsolvable } from './solver.js';

/** The share of a round's effort that goes into a matching to compare a given one with. */
const COMPARING_EFFORT = 0.1;

/** Two sides whose ties are kept. */
export class TiedSolver implements Solver {
  constructor(private readonly inputs: Inputs) {}

  async solve(market: Market<string>, errors: ErrorModel): Promise<Solved | Unsolvable> {
    const { goals, stability, prefer = 'left' } = this.inputs.round;
    if (prefer !== 'left')
      this.inputs.warn([
        'With ties kept, --goals chooses the matching. --prefer changes only the lottery that it is compared with.',
      ]);
    const result = await solveTied(market, { ...this.options(errors), goals, stability });
    if (result.exists) return solvedFrom(result);
    const [kind, weaker] =
      stability === 'super' ? ['super-stable', 'strong, or weak'] : ['strongly stable', 'weak'];
    return {
      why: `This market has no ${kind} matching. Try --stability ${weaker}, which always has one.`,
      facts: { exists: false },
    };
  }

  async safest(market: Market<string>, errors: ErrorModel): Promise<Solved> {
    const effort = COMPARING_EFFORT * (this.inputs.round.effort ?? 1);
    return solvedFrom(
      await solveTied(market, { ...this.options(errors), goals: ['robust'], effort, stability: 'weak' }),
    );
  }

  audit(matching: Matching<string>, options: AuditOptions) {
    return checkTied(matching, options) as Stable<string>;
  }

  check(matching: Matching<string>, options: AuditOptions) {
    return checkTied(matching, { ...options, stability: this.inputs.round.stability });
  }

  settle(matching: Matching<string>): Matching<string> | undefined {
    return checkTied(matching, { errors: { kind: 'none' } }).stable ? matching : undefined;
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
  const cut = 'The search was cut short. This is the best matching so far, and another run may give another.';
  return {
    matching,
    figures: { goals, proven, provenGoals, placedAtMost, cutShort, baselines },
    warnings: cutShort ? [...warnings, cut] : warnings,
  };
}
