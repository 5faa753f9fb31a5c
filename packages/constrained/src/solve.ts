import type { WithErrorKind } from '@rsm/robust';
import { checkedOptions, Pace, probability, warningsOf, type Work } from '@rsm/robust/internal';
import { type Message, seededRandom } from '@rsm/stable';
import { hasSeveralSeats, messageOf, requireKind, warned } from '@rsm/stable/internal';
import { compareScores, Dice } from '@rsm/ties/internal';
import { factsOf } from './check.js';
import { type ConstrainedGoal, goalsOf, measuresOf } from './goals.js';
import { Incumbent } from './incumbent.js';
import { errorsIn } from './judge/errors.js';
import { matchingOf, optionsIn, withCouplesChoices } from './judge/matchings.js';
import { standingOf } from './judge/judged.js';
import type { ConstrainedMarket } from './market.js';
import { type Model, modelOf } from './model/model.js';
import type { ConstrainedOptions, ConstrainedProgress, ConstrainedSolution } from './options.js';
import { plainResult } from './plain.js';
import { Position, scoreOf } from './position.js';
import { countAtMost, exhaust } from './proof/exhaust.js';
import { narrowToLattice } from './proof/lattice.js';
import type { Prover } from './proof/prove.js';
import { hasPlainEnds, isLattice, withVaryingRisk } from './search/ends.js';
import { stepsFor, TUNING } from './search/tuning.js';
import { Walk } from './search/walk.js';
import type { Charges } from './judge/standing.js';
import { topUp } from './search/top-up.js';

const SWAPS = { kind: 'swaps' } as const;

/**
 * The best valid matching by the goals that it can find. One without complaints need not exist, and finding one is
 * NP-hard, so this searches within a budget of steps, and says what it has proven.
 *
 * The result is judged afresh from the definitions. Unless it is cut short, it depends only on the lists, the names, the
 * options and the market's seed. Only a proof loads the MIP solver.
 * @throws {@link @rsm/stable!RsmError | RsmError} for a faulty option, or pins that go past a limit; `RSM_UNSUPPORTED` for scenarios.
 * @example
 * ```js
 * import { createConstrainedMarket, solveConstrained } from '@rsm/constrained';
 *
 * const market = createConstrainedMarket({
 *   left: { preferences: { Ana: ['Optics', 'Maths'], Ben: ['Optics', 'Maths'] }, teams: { Friends: ['Ana', 'Ben'] } },
 *   right: { preferences: { Optics: ['Ana', 'Ben'], Maths: ['Ana', 'Ben'] }, capacities: { Maths: 2 } },
 * });
 * (await solveConstrained(market)).matching.pairs(); // => [['Ana', 'Maths'], ['Ben', 'Maths']]
 * ```
 */
export async function solveConstrained(
  market: ConstrainedMarket,
  options: ConstrainedOptions | WithErrorKind<ConstrainedOptions> = {},
): Promise<ConstrainedSolution> {
  requireKind(market, 'constrained');
  const solver = {
    name: 'solveConstrained',
    honours: ['keepTies', 'goals', 'points', 'prove'],
    inForce: { minimums: market.rules.minimums },
  } as const;
  const { options: checked, ignored } = checkedOptions<ConstrainedOptions>(solver, market.market, options);
  return new ConstrainedSolver(market, checked, ignored).solve();
}

class ConstrainedSolver {
  private readonly model: Model;
  private readonly goals: ConstrainedGoal[];
  private readonly best: Incumbent;
  private readonly walk: Walk;
  private readonly pace: Pace;
  private readonly effort: number;
  private readonly warnings: Message[];
  private prover: Prover | undefined;
  private shown: { options: number[]; progress: Omit<ConstrainedProgress, 'stage'> } | undefined;

  constructor(
    private readonly market: ConstrainedMarket,
    private readonly options: ConstrainedOptions,
    ignored: readonly Message[],
  ) {
    this.effort = options.effort ?? 1;
    this.pace = new Pace(options, () => this.report('search'));
    const model = (this.model = modelOf(market, options.keepTies ?? false));
    this.goals = goalsOf(options, modelOf(market, true));
    const errors = errorsIn(model, options.errors ?? SWAPS);
    this.warnings = [...warningsOf(market, errors), ...ignored];
    this.best = new Incumbent({
      model,
      errors,
      measures: measuresOf(model, this.goals, options, errors.total),
      // In a large lattice few people ever move, and most of the risk is the same in every stable matching.
      counted:
        model.optionCount > TUNING.large.options && this.goals[0] === 'stable' && hasPlainEnds(model)
          ? withVaryingRisk(model)
          : undefined,
    });
    this.walk = new Walk(this.best, new Dice(seededRandom(market.market.tieBreaking.seed)));
  }

  async solve(): Promise<ConstrainedSolution> {
    const { best, pace } = this;
    // There is always a result, so the first one is not held to the clock.
    await new Pace({}).finish(this.walk.start());
    let isFinished = await this.otherStarts();
    for (let measure = 0; isFinished && !best.isProven && measure < best.score.length; measure++) {
      isFinished = await this.improve(measure);
      this.topUpBest();
    }
    return this.result(!best.isProven && (!isFinished || pace.isOver));
  }

  /** Each of these steps gives false if it was cut short. */
  private async otherStarts(): Promise<boolean> {
    const { best, model, walk, pace, goals, options } = this;
    if (goals[0] === 'stable' && isLattice(model) && !(await pace.finish(narrowToLattice(best, walk))))
      return false;
    if (best.isProven) return true;
    if (
      countAtMost(model) <= TUNING.exhaust.sets &&
      !(await pace.finish(exhaust(best, TUNING.exhaust.steps)))
    )
      return false;
    if (best.isProven) return true;
    const unmoved = best.problem.measures.find(({ goal }) => goal === 'unmoved')?.cost;
    if (unmoved) best.offerOptions(keptOptions(model, unmoved));
    if (unmoved && !(await pace.finish(walk.start(keptOptions(model, unmoved))))) return false;
    const { timeLimit } = pace;
    const plain = goals[0] === 'stable' && (await plainResult(model, goals, { ...options, timeLimit }));
    if (plain) best.offerOptions(optionsIn(model, plain).options);
    return !pace.isOver;
  }

  private async improve(measure: number): Promise<boolean> {
    const { best, walk, pace, model } = this;
    const { goal } = best.problem.measures[measure];
    if (best.proven === measure) best.boundByPlaced(measure);
    const size = walk.parties.reduce(
      (sum, party) => sum + model.firstClaim[party + 1] - model.firstClaim[party],
      0,
    );
    const search = (share: number): Work => walk.improve(measure, share * this.effort * stepsFor(size, goal));
    if (!this.mayProve(measure)) return pace.finish(search(1));
    // The walk gives something to show and to fall back on. The solver does the rest, if it can.
    if (!(await pace.finish(search(TUNING.shareBeforeProof)))) return false;
    if (best.proven === measure) await this.prove();
    return best.proven > measure || (!pace.isOver && pace.finish(search(1)));
  }

  private topUpBest(): void {
    const { best, market } = this;
    const { left } = market.rules.input;
    if (!left.lastResorts || !hasSeveralSeats(left)) return;
    const position = new Position(best.problem, best.options);
    topUp(position, () => {
      const before = best.options;
      best.offer(position);
      return best.options !== before;
    });
  }

  private mayProve(measure: number): boolean {
    const { best, options, model } = this;
    if (options.prove === false || best.proven !== measure || model.optionCount > TUNING.proof.mostOptions)
      return false;
    const isSums = best.problem.measures
      .slice(0, measure + 1)
      .every(({ goal }) => goal !== 'stable' && goal !== 'robust');
    return (
      options.prove || model.optionCount <= (isSums ? TUNING.proof.optionsForSums : TUNING.proof.options)
    );
  }

  private async prove(): Promise<void> {
    const { pace, options } = this;
    this.report('proof');
    const { Prover } = await import('./proof/prove.js');
    const prover = (this.prover ??= new Prover(this.best));
    const limits = options.prove ? TUNING.proof.asked : TUNING.proof.unasked;
    try {
      await prover.proveNext({ ...limits, deadline: pace.deadline, interruptible: options.interruptible });
    } catch (error) {
      if (!options.signal?.aborted) throw error;
    }
  }

  private result(cutShort: boolean): ConstrainedSolution {
    const { best, model, market, options } = this;
    const { errors, measures, counted } = best.problem;
    const fresh = standingOf(model, best.options, options.errors ?? SWAPS);
    if (counted) best.addTo('robust', riskOutside(fresh.charges(), counted));
    if (!fresh.state.isValid || compareScores(scoreOf(measures, fresh, best.options), best.score) !== 0)
      throw new Error('The search and the judge disagree.');
    const tied = modelOf(market, true);
    if (
      options.prove &&
      !best.isProven &&
      (this.prover?.isTooLarge || model.optionCount > TUNING.proof.mostOptions)
    )
      this.warnings.push(
        messageOf('too-large-to-prove', undefined, 'There are too many choices for a proof of every goal.'),
      );
    return {
      matching: withCouplesChoices(model, matchingOf(model, best.options)),
      breakProbability: probability(fresh.charges().total, errors),
      ...factsOf(standingOf(tied, best.options, options.errors ?? SWAPS)),
      standings: measures.map(({ goal, shown }, measure) => ({
        goal,
        value: shown(best.score[measure]),
        bound: shown(Math.min(best.score[measure], best.floors[measure])),
        proven: measure < best.proven,
      })),
      proven: best.isProven,
      cutShort,
      ...warned(this.warnings),
    };
  }

  private report(stage: ConstrainedProgress['stage']): void {
    const { best, model, options } = this;
    if (!options.onProgress) return;
    if (this.shown?.options !== best.options) {
      const { firstLeg, choice } = model.parties;
      const choices = best.options.flatMap((option) => [
        ...choice.subarray(firstLeg[option], firstLeg[option + 1]),
      ]);
      const progress = {
        placed: choices.length,
        firstChoices: choices.filter((own) => own === 1).length,
        shortfall: best.score[0],
        complainers: best.score[1 + this.goals.indexOf('stable')],
      };
      this.shown = { options: best.options, progress };
    }
    options.onProgress({
      stage,
      ...this.shown.progress,
      ...(stage === 'proof' && { pairs: matchingOf(model, best.options).pairs() }),
    });
  }
}

/** The options of which every pair is an earlier one. */
function keptOptions({ parties: { firstLeg } }: Model, unmoved: Float64Array): number[] {
  return [...unmoved.keys()].filter((option) => unmoved[option] === firstLeg[option] - firstLeg[option + 1]);
}

/** The risk in the lists that are not counted. */
function riskOutside({ halves, ends, weights }: Charges, counted: Uint8Array): number {
  let sum = 0;
  for (let chooser = 0, at = 0; chooser < ends.length; at = ends[chooser++])
    for (; !counted[chooser] && at < ends[chooser]; at++) sum += weights[halves[at]];
  return sum;
}
