import {
  type AuditOptions,
  type ErrorModel,
  explain,
  galeShapley,
  type Market,
  Matching,
  type RiskyEntry,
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
import { messageOf, promote, toDo } from '@rsm/matching/internal';
import {
  keepingTies,
  NO_ERRORS,
  type Request,
  type Solved,
  Solver,
  type Unsolvable,
  withUnmoved,
} from './solver.js';
import { StrictSolver, TWO_SIDES } from './strict.js';

/** The share of a round's effort that goes into seeing how full the right agents get, or a matching to compare a given one with. */
const LIGHT = 0.1;

/** Two sides whose ties are kept. */
export class TiedSolver extends Solver {
  readonly kind = keepingTies(TWO_SIDES);

  async solve(
    market: Market<string>,
    { errors, near, aim, effort = 1 }: Request,
  ): Promise<Solved | Unsolvable> {
    const { round } = this.inputs;
    const { prefer = 'left' } = round;
    const { goals, stability } =
      aim === 'safest' ? ({ goals: ['robust'], stability: 'weak' } as const) : round;
    if (prefer !== 'left')
      this.inputs.warn(
        'no-effect',
        'With ties kept, the goals choose the matching. The preference changes only the lottery that it is compared with.',
      );
    const light = aim && { effort: LIGHT * effort, ...(aim === 'fill' && { prove: false }) };
    const result = await solveTied(market, {
      ...this.options(errors),
      effort,
      ...light,
      goals: withUnmoved(goals, near),
      near,
      stability,
    });
    if (result.exists) return solvedFrom(result);
    const [kind, weaker] =
      stability === 'super' ? ['super-stable', ['strong', 'weak']] : ['strongly stable', ['weak']];
    const remedies = weaker.map((level) =>
      toDo(`Ask for ${level} stability`, { change: { stability: level } }),
    );
    const text = `This market has no ${kind} matching. A weakly stable one always exists.`;
    return { why: messageOf('no-such-matching', undefined, text, { remedies }), facts: { exists: false } };
  }

  check(matching: Matching<string>, options: AuditOptions) {
    return checkTied(matching, { stability: this.inputs.round.stability, ...options });
  }

  /** No lottery is drawn. */
  override keeping(market: Market<string>): Market<string> {
    return market;
  }

  override withLottery(): Solver {
    return new StrictSolver(this.inputs);
  }

  override audit(matching: Matching<string>, options: AuditOptions) {
    return checkTied(matching, options) as Stable<string>;
  }

  override quickly(market: Market<string>, earlier?: Matching<string>): Matching<string> {
    return Matching.from(market, galeShapley(earlier ? market.favouring(earlier) : market).pairs());
  }

  override async mend(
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

  override simulation(matching: Matching<string>, options: SimulationOptions) {
    return new TiedSimulation(matching, options);
  }

  private options(errors: ErrorModel): TiedOptions {
    const {
      round: { prove, prefer },
      clock,
    } = this.inputs;
    const { interruptible, onProgress } = this.inputs.options;
    const [signal, { timeLimit }] = [clock.signal(), clock];
    onProgress?.('Searching');
    const show =
      onProgress && ((progress: TiedProgress) => this.inputs.progress(inWords(progress), progress));
    return { errors, prove, prefer, timeLimit, signal, interruptible, onProgress: show };
  }
}

function inWords({ stage, placed, firstChoices, breakProbability }: TiedProgress): string {
  const risk = breakProbability === undefined ? '' : `, ${(100 * breakProbability).toPrecision(2)}% risk`;
  return `${stage === 'proof' ? 'Proving' : 'So far'} ${placed} placed, ${firstChoices} first${risk}`;
}

function solvedFrom(solution: TiedSolution<string>): Solved {
  const { matching, goals, proven, provenGoals, placedAtMost, cutShort, baselines, messages } = solution;
  return {
    matching,
    figures: { goals, proven, provenGoals, placedAtMost, cutShort, baselines },
    messages: messages,
  };
}
