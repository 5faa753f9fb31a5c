import type { MarketData } from '@rsm/io';
import type { AuditOptions, Market, Matching, RiskyEntry, SideName } from '@rsm/matching';
import { favouringPairs, TWO_SIDED_TERMS } from '@rsm/matching/internal';
import {
  bestFor,
  checkProjects,
  explainProjects,
  type ProjectMarket,
  projectMarketFromIndices,
  projectMatchings,
  solveProjects,
} from '@rsm/matching/projects';
import type { Inputs } from '../inputs.js';
import type { PairList } from '../pairs.js';
import type { Kind } from './abilities.js';
import {
  bareSides,
  keepingTies,
  NO_ERRORS,
  type Request,
  type Solved,
  Solver,
  withUnmoved,
} from './solver.js';
import { SupervisedSeating } from './supervised.js';

const ONE_BY_ONE = ['keepTies', 'minimums', 'sections', 'near'] as const;

export const SUPERVISORS: Kind = {
  name: 'supervisors',
  can: {
    keepTies: [],
    prefer: [],
    near: [],
    newCapacities: [],
    minimums: [],
    unlisted: [],
    sideErrors: [],
    rosters: [],
    lattice: ONE_BY_ONE,
    robustLattice: ONE_BY_ONE,
    formulas: [],
    sections: [],
    friends: [],
  },
  terms: {
    ...TWO_SIDED_TERMS,
    parties: ['left', 'right', 'supervisors'],
    rankers: 'supervisors',
    rightName: 'projects',
    captions: {
      ...TWO_SIDED_TERMS.captions,
      leftOptimal: 'Best for the {left}',
      rightOptimal: 'Best for the supervisors',
    },
  },
};

/** Students, projects and supervisors. */
export class ProjectSolver extends Solver {
  readonly kind: Kind;
  private base!: ProjectMarket;
  private pins: PairList = [];
  private readonly bound = new WeakMap<Market, ProjectMarket>();

  constructor(
    inputs: Inputs,
    private readonly keepTies = inputs.round.ties === 'keep',
  ) {
    super(inputs);
    this.kind = keepTies ? keepingTies(SUPERVISORS) : SUPERVISORS;
  }

  override withLottery(): Solver {
    return Object.assign(new ProjectSolver(this.inputs, false), { base: this.base, pins: this.pins });
  }

  override build(data: MarketData): Market<string> {
    this.base = projectMarketFromIndices(
      { ...bareSides(data), supervisors: data.supervisors! },
      this.inputs.marketOptions,
    );
    return this.base.market;
  }

  override facts(whole: Market<string>) {
    const facts = super.facts(whole);
    const { label, size } = this.base.staff.right;
    const hasTies = facts.hasTies || (this.base.staff.hasTies && this.base.over(whole).staff.hasTies);
    return { ...facts, supervisors: { label, size }, hasTies };
  }

  override listsOf(market: Market<string>) {
    return { left: market, right: this.over(market).staff };
  }

  /** The supervisors' judge goes by the tied lists, where the lottery's do not fit. */
  override favoured(matching: Matching<string>): Matching<string> {
    return matching;
  }

  override keeping(market: Market<string>, published: PairList): Market<string> {
    this.base = this.base.favouring(published);
    return favouringPairs(market, published);
  }

  override notePins(pins: PairList, rest: Market<string>): void {
    this.pins = pins;
    this.over(rest);
  }

  async solve(market: Market<string>, { errors, near, aim, effort = 1 }: Request): Promise<Solved> {
    const {
      round: { goals, prefer },
      clock,
    } = this.inputs;
    const { keepTies } = this;
    this.inputs.options.onProgress?.('Searching');
    const solution = await solveProjects(this.over(market), {
      errors,
      near,
      keepTies,
      byName: this.inputs.round.searchVersion !== 1,
      signal: clock.signal(),
      timeLimit: clock.timeLimit,
      prefer: aim === 'safest' ? 'left' : prefer,
      goals: keepTies ? (aim === 'safest' ? ['robust'] : withUnmoved(goals, near)) : undefined,
      effort: aim ? effort / 10 : effort,
    });
    const { matching, messages, isOnly, cutShort } = solution;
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
      messages,
    };
  }

  override quickly(market: Market<string>): Matching<string> {
    return bestFor(this.over(market), 'students');
  }

  check(matching: Matching<string>, options: AuditOptions) {
    return checkProjects(this.over(matching.market), matching, { ...options, keepTies: this.keepTies });
  }

  override obstacles(matching: Matching<string>, pins: PairList) {
    return new SupervisedSeating(this.base.over(matching.market), matching, pins);
  }

  override complaints(matching: Matching<string>): [string, string][] {
    return checkProjects(this.base.over(matching.market), matching, { errors: NO_ERRORS, top: 0 })
      .blockingPairs;
  }

  explain(matching: Matching<string>, side: SideName, name: string) {
    const explanation = explainProjects(this.base.over(matching.market), matching, side, name);
    return this.keepTies ? { ...explanation, bestStable: undefined, worstStable: undefined } : explanation;
  }

  override async mend(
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

  override matchings(market: Market<string>, budget: number) {
    return projectMatchings(this.over(market), budget);
  }

  private over(market: Market<string>): ProjectMarket {
    if (!this.bound.has(market)) this.bound.set(market, this.base.over(market, this.pins));
    return this.bound.get(market)!;
  }
}
