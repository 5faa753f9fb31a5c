import { RobustSolution, searchSafest, type WithErrorKind } from '@rsm/robust';
import { checkedOptions, isDoubts, isIndependent, Pace, probability, warningsOf } from '@rsm/robust/internal';
import { type Market, Matching, type Message, type Name, seededRandom } from '@rsm/stable';
import {
  favouringPairs,
  messageOf,
  pairsOf,
  requireChoice,
  requireKind,
  requireMatching,
  tallyChoices,
  warned,
} from '@rsm/stable/internal';
import { Core } from './bounds/narrow.js';
import { relax } from './bounds/relax.js';
import { IndependentRisk } from './errors/independent.js';
import { tiedErrors } from './errors/moves.js';
import { Risk } from './errors/risk.js';
import { type Goal, goalsOf, measureOf } from './goals.js';
import { edgesIn, ownerOf, TiedMarket } from './graph.js';
import { Incumbent } from './incumbent.js';
import type { TiedOptions, TiedProgress, TiedResult, TiedSolution } from './options.js';
import { exhaust } from './proof/exhaust.js';
import { budgetFor, Search } from './search/plan.js';
import { Dice } from './search/work.js';
import { STABILITIES } from './stability.js';
import { strongMatching } from './strong.js';

/** A market is small, and gets a proof unasked, if its program and its search tree stay within these. */
const SMALL = { variables: 6000, nodes: 300 };
/** Branch and bound is tried where at most `spareEdges` are left to decide. It gets more steps where it is the only proof. */
const EXHAUST = { spareEdges: 200, steps: 2e7, stepsAlone: 2e8, stepsPerEdge: 100 };
/** The share of the usual search that a quick look takes. */
const QUICK_EFFORT = 0.02;
/** HiGHS has 2 GB. */
const MAX_VARIABLES = 1_000_000;

const SOLVE_TIED = {
  name: 'solveTied',
  honours: ['keepTies', 'goals', 'stability', 'prove', 'prefer'],
} as const;

/**
 * The best stable matching by the goals that it can find, where no tie is broken: two block only if each strictly
 * prefers the other. That is NP-hard, so this searches within a budget of steps, and says what it has proven.
 *
 * The result is checked for stability. With weak stability it is never worse by the goals than the market's own
 * lottery. Unless it is cut short, it depends only on the lists, the names, the options and the market's seed.
 * Memory is linear in the lists. Only a proof loads the MIP solver.
 * @throws {@link @rsm/stable!RsmError | RsmError} for a faulty option; `RSM_UNSUPPORTED` for scenarios, or for
 * strong or super stability where both sides have several seats.
 * @example
 * ```js
 * import { createMarket } from '@rsm/stable';
 * import { solveTied } from '@rsm/ties';
 *
 * const market = createMarket({
 *   left: { preferences: { Ana: [['Optics', 'Maths']], Ben: ['Optics'] } },
 *   right: { preferences: { Optics: [['Ana', 'Ben']], Maths: ['Ana'] } },
 * });
 * (await solveTied(market)).matching.size; // => 2
 * ```
 */
export function solveTied<N extends Name>(
  market: Market<N>,
  options?: (TiedOptions | WithErrorKind<TiedOptions>) & { stability?: 'weak' },
): Promise<TiedSolution<N>>;
export function solveTied<N extends Name>(
  market: Market<N>,
  options?: TiedOptions | WithErrorKind<TiedOptions>,
): Promise<TiedResult<N>>;
export async function solveTied<N extends Name>(
  market: Market<N>,
  options: TiedOptions | WithErrorKind<TiedOptions> = {},
): Promise<TiedResult<N>> {
  requireKind(market, 'twoSided');
  const { options: checked, ignored } = checkedOptions<TiedOptions>(SOLVE_TIED, market, options);
  return new TiedSolver(market, checked, ignored).solve();
}

/**
 * A quick look at what keeping ties would gain: a stable matching that is at least as good, by `placed` and `ranks`,
 * as a given stable one. It takes a fiftieth of the usual search, and seeks no proof.
 * @example
 * ```js
 * import { createMarket, Matching } from '@rsm/stable';
 * import { glanceTied } from '@rsm/ties';
 *
 * const market = createMarket({
 *   left: { preferences: { Ana: [['Optics', 'Maths']], Ben: ['Optics'] } },
 *   right: { preferences: { Optics: [['Ana', 'Ben']], Maths: ['Ana'] } },
 * });
 * (await glanceTied(Matching.from(market, [['Ana', 'Optics']]))).size; // => 2
 * ```
 */
export async function glanceTied<N extends Name>(lottery: Matching<N>): Promise<Matching<N>> {
  requireMatching(lottery);
  const solver = new TiedSolver(lottery.market, {
    goals: ['placed', 'ranks'],
    errors: { kind: 'none' },
    effort: QUICK_EFFORT,
  });
  return solver.glance(lottery);
}

class TiedSolver<N extends Name> {
  private readonly tied: TiedMarket<N>;
  private readonly risk: Risk;
  private readonly independent: IndependentRisk<N> | undefined;
  private readonly best: Incumbent;
  private readonly pace: Pace;
  private readonly effort: number;
  private readonly warnings: Message[];

  constructor(
    private readonly market: Market<N>,
    private readonly options: TiedOptions,
    ignored: readonly Message[] = [],
  ) {
    const { errors = { kind: 'swaps' }, stability = 'weak', near } = options;
    this.effort = options.effort ?? 1;
    this.pace = new Pace(options, () => this.report('search'));
    const goals = goalsOf(options);
    this.tied = new TiedMarket(market);
    this.independent = isIndependent(errors) ? new IndependentRisk(this.tied, errors) : undefined;
    this.risk = new Risk(this.tied.graph, tiedErrors(this.tied, this.independent?.guide ?? errors));
    this.warnings = [
      ...(this.independent ? market.messages : warningsOf(market, this.risk.errors)),
      ...ignored,
    ];
    const measures = goals.map((goal) =>
      measureOf(goal, this.tied, this.risk, near, this.independent?.score),
    );
    this.best = new Incumbent(this.tied.graph, measures, requireChoice('stability', stability, STABILITIES));
  }

  async solve(): Promise<TiedResult<N>> {
    const { tied, best, market, options, independent } = this;
    const hasCut = !independent || options.errors!.kind === 'noise';
    const strict = new RobustSolution(market, { errors: hasCut ? options.errors : { kind: 'none' } });
    const { errors, signal, interruptible } = options;
    const limits = { timeLimit: this.pace.timeLimit, signal, interruptible };
    const lottery = isDoubts(errors)
      ? Matching.from(market, searchSafest(market, { errors, ...limits }).matching)
      : strict.best(options.prefer);
    const { leftOptimal, rightOptimal } = strict.rotations;
    for (const start of [lottery, leftOptimal]) best.offer(tied.held(start));
    const isFinished = await (best.stability === 'weak' || !market.hasTies
      ? this.seekWeak(hasCut ? strict : undefined)
      : this.seekStrong(best.stability));
    if (isFinished === undefined) return { exists: false };

    const chance = (matching: Matching<N>) =>
      independent?.breakProbability(matching) ??
      probability(this.risk.total(tied.held(matching)), this.risk.errors);
    const matching = tied.matching(best.held);
    const goals = best.measures.map(({ goal }) => goal);
    // Where a risk was only approximated, the matchings were not truly compared by it.
    const provenGoals = goals.slice(
      0,
      independent?.isExact === false ? Math.min(best.provenGoals, goals.indexOf('robust')) : best.provenGoals,
    );
    const choices = tallyChoices(pairsOf(lottery).pairChoices, 'left');
    return {
      exists: true,
      matching,
      breakProbability: chance(matching),
      goals,
      proven: provenGoals.length === goals.length,
      provenGoals,
      placedAtMost: best.placedAtMost,
      cutShort: !isFinished && !best.isProven,
      baselines: {
        lottery: { ...chance(lottery), placed: lottery.size, choices },
        leftOptimal: chance(leftOptimal),
        rightOptimal: chance(rightOptimal),
      },
      ...warned(this.warnings),
    };
  }

  async glance(lottery: Matching<N>): Promise<Matching<N>> {
    this.best.offer(this.tied.held(lottery));
    await this.search(new Core(this.best.graph));
    return this.tied.matching(this.best.held);
  }

  /** False if it was cut short. */
  private async seekWeak(strict: RobustSolution<N> | undefined): Promise<boolean> {
    const { best, tied } = this;
    const goals: Goal[] = best.measures.map(({ goal }) => goal);
    if (strict && !this.market.hasTies && !goals.includes('unmoved')) {
      // All have one size. The left-optimal one alone has the best ranks, and the cut gives the safest, with its best.
      best.offer(tied.held(strict.best('left')));
      best.placedAtMost = strict.rotations.leftOptimal.size;
      best.score.forEach((value, goal) => best.raiseFloor(goal, value));
      return true;
    }
    if (goals.includes('unmoved')) best.offer(tied.held(this.nearest()));
    const core = new Core(best.graph);
    return (await this.search(core)) && (await this.exhaust(core.edges)) && (await this.prove(core));
  }

  /** The nearest stable matching once ties are broken in favour of the earlier pairs. If those are stable, it is they. */
  private nearest(): Matching<N> {
    const { market, options } = this;
    const favouring = favouringPairs(market, options.near!);
    return Matching.from(
      market,
      new RobustSolution(favouring, { errors: { kind: 'none' }, near: options.near }).best().pairs(),
    );
  }

  /** Undefined if there is no such matching. */
  private async seekStrong(stability: 'strong' | 'super'): Promise<boolean | undefined> {
    const { best } = this;
    const found = strongMatching(best.graph, stability);
    if (!found) return undefined;
    best.offer(found.held);
    best.placedAtMost = edgesIn(found.held).length;
    for (const [i, { goal }] of best.measures.entries()) {
      if (goal === 'placed' || (goal === 'ranks' && found.isBestForLeft && best.provenGoals >= i))
        best.raiseFloor(i, best.score[i]);
    }
    return this.exhaust(found.possible);
  }

  private async search(core: Core): Promise<boolean> {
    const { best, pace } = this;
    const steps = this.effort * budgetFor(core.graph.edgeCount);
    const search = new Search(best, core, new Dice(seededRandom(this.market.tieBreaking.seed)));
    return (await pace.finish(relax(best, core, steps))) && pace.finish(search.run(steps));
  }

  private async exhaust(possible: ArrayLike<number> & Iterable<number>): Promise<boolean> {
    const { best } = this;
    const isOnlyProof = best.stability !== 'weak';
    if (!isOnlyProof && possible.length > edgesIn(best.held).length + EXHAUST.spareEdges) return true;
    const steps =
      isOnlyProof && this.options.prove
        ? Infinity
        : Math.max(1, this.effort) * (isOnlyProof ? EXHAUST.stepsAlone : EXHAUST.steps);
    return this.pace.finish(exhaust(best, possible, steps + EXHAUST.stepsPerEdge * best.graph.edgeCount));
  }

  private async prove(core: Core): Promise<boolean> {
    const { best, pace, options } = this;
    const limits = options.prove ? { variables: MAX_VARIABLES } : SMALL;
    if (
      best.isProven ||
      options.prove === false ||
      (!options.prove && best.graph.edgeCount > SMALL.variables)
    )
      return true;
    this.report('proof');
    const { prove } = await import('./proof/prove.js');
    try {
      const fits = await prove(best, core.edges, {
        ...limits,
        deadline: pace.deadline,
        interruptible: options.interruptible,
      });
      if (!fits && options.prove)
        this.warnings.push(
          messageOf(
            'too-large-to-prove',
            undefined,
            'The market is too large for a proof: its program would have over a million variables.',
          ),
        );
    } catch (error) {
      if (!options.signal?.aborted) throw error;
    }
    return !pace.isOver;
  }

  private report(stage: TiedProgress['stage']): void {
    const { tied, best, risk, market, options } = this;
    if (!options.onProgress) return;
    const edges = edgesIn(best.held);
    const isFirst = (edge: number) => {
      const l = ownerOf(best.graph, edge);
      return market.left.choiceAt(tied.indexOf[l], edge - best.graph.start[l]) === 1;
    };
    const robust = best.measures.findIndex((measure) => measure.risk && !measure.judge);
    options.onProgress({
      stage,
      ...(stage === 'proof' && { pairs: tied.matching(best.held).pairs() }),
      placed: edges.length,
      firstChoices: edges.filter(isFirst).length,
      ...(robust >= 0 &&
        risk.errors.total > 0 && { breakProbability: best.score[robust] / risk.errors.total }),
    });
  }
}
