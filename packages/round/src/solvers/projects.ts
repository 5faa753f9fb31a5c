import type { MarketData } from '@rsm/io';
import {
  type AuditOptions,
  type Market,
  type Matching,
  type RiskyEntry,
  RsmError,
  type SideName,
} from '@rsm/matching';
import { UNLIMITED } from '@rsm/matching/internal';
import {
  checkProjects,
  explainProjects,
  type ProjectInput,
  type ProjectMarket,
  projectMarketFromIndices,
  projectMatchings,
  solveProjects,
} from '@rsm/matching/projects';
import type { Inputs } from '../inputs.js';
import { CUT_SHORT, NO_ERRORS, type Request, type Solved, type Solver, withUnmoved } from './solver.js';

/** Students, projects and supervisors. */
export class ProjectSolver implements Solver {
  readonly kind = 'supervisors';
  private base!: ProjectMarket;
  private pins: NonNullable<Request['near']> = [];
  private readonly bound = new WeakMap<Market, ProjectMarket>();
  private readonly keepTies: boolean;

  constructor(private readonly inputs: Inputs) {
    const { ties, stability = 'weak', prove } = inputs.round;
    this.keepTies = ties === 'keep';
    if (stability !== 'weak')
      throw new RsmError(
        `--stability ${stability} cannot be combined with supervisors. Remove it.`,
        'RSM_UNSUPPORTED',
      );
    if (prove)
      throw new RsmError(
        '--prove cannot be combined with supervisors. A higher --effort lets their proofs go further.',
        'RSM_UNSUPPORTED',
      );
  }

  build(data: MarketData): Market<string> {
    this.base = projectMarketFromIndices(data as ProjectInput, this.inputs.marketOptions);
    return this.base.market;
  }

  pinned(pins: NonNullable<Request['near']>, rest: Market<string>): void {
    this.pins = pins;
    this.over(rest);
  }

  async solve(market: Market<string>, { errors, near, aim }: Request): Promise<Solved> {
    const { goals, effort = 1, prefer, timeLimit } = this.inputs.round;
    const { keepTies } = this;
    this.inputs.options.onProgress?.('Searching');
    const solution = await solveProjects(this.over(market), {
      errors,
      near,
      keepTies,
      timeLimit,
      signal: this.inputs.options.stopSignal?.(),
      prefer: aim === 'safest' ? 'left' : prefer,
      goals: keepTies && aim === 'safest' ? ['robust'] : withUnmoved(goals, near),
      effort: aim ? effort / 10 : effort,
    });
    const { matching, warnings, isOnly, cutShort } = solution;
    const { proven, baselines, provenGoals, placedAtMost } = solution;
    return {
      matching,
      figures: {
        proven,
        baselines,
        goals: solution.goals,
        provenGoals,
        placedAtMost,
        cutShort,
        ...(isOnly && !keepTies && { rotations: 0 }),
      },
      warnings: cutShort ? [...warnings, CUT_SHORT] : warnings,
    };
  }

  check(matching: Matching<string>, options: AuditOptions) {
    return checkProjects(this.over(matching.market), matching, { ...options, keepTies: this.keepTies });
  }

  complaints(matching: Matching<string>): [string, string][] {
    return checkProjects(this.base.over(matching.market), matching, { errors: NO_ERRORS, top: 0 })
      .blockingPairs;
  }

  explain(matching: Matching<string>, side: SideName, name: string, isWhole: boolean) {
    const explanation = explainProjects(
      isWhole ? this.base.over(matching.market) : this.over(matching.market),
      matching,
      side,
      name,
    );
    return this.keepTies ? { ...explanation, bestStable: undefined, worstStable: undefined } : explanation;
  }

  async mend(
    matching: Matching<string>,
    { side, agent, suitor, partner }: RiskyEntry<string>,
  ): Promise<Matching<string>> {
    const market = this.over(matching.market).promoting(side, agent, suitor, partner);
    const { keepTies } = this;
    const goals = keepTies ? (['unmoved'] as const) : undefined;
    return (
      await solveProjects(market, {
        errors: NO_ERRORS,
        near: matching.pairs(),
        keepTies,
        goals,
        effort: 0.02,
      })
    ).matching;
  }

  staff(market: Market<string>): Market<string> {
    return this.base.over(market).staff;
  }

  supervisors(matching: Matching<string>) {
    const { right } = matching.market;
    const { right: staff } = this.base.staff;
    const all = Array.from(staff.capacities, (seats, v) => ({
      name: staff.nameOf(v),
      seats: seats < UNLIMITED ? seats : null,
      filled: 0,
      projects: [] as string[],
    }));
    matching.partnerCounts('right').forEach((count, p) => {
      const owner = all[this.base.supervisorOf[this.base.market.right.indexOf(right.nameOf(p))]];
      owner.filled += count;
      owner.projects.push(right.nameOf(p));
    });
    return all.filter(({ projects }) => projects.length > 0);
  }

  matchings(market: Market<string>, budget: number) {
    return projectMatchings(this.over(market), budget);
  }

  private over(market: Market<string>): ProjectMarket {
    if (!this.bound.has(market)) this.bound.set(market, this.base.over(market, this.pins));
    return this.bound.get(market)!;
  }
}
