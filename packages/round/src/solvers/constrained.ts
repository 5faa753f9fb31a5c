import type { MarketData } from '@rsm/io';
import { type AuditOptions, explain, type Market, Matching, type SideName, type Stable } from '@rsm/matching';
import {
  checkConstrained,
  type ConstrainedGoal,
  type ConstrainedMarket,
  constrainedMarketFromIndices,
  type ConstrainedProgress,
  explainConstrained,
  fillVacancies,
  solveConstrained,
  type Wish,
} from '@rsm/matching/constrained';
import { TWO_SIDED_TERMS } from '@rsm/matching/internal';
import type { ColumnRules } from '@rsm/columns/internal';
import type { Inputs } from '../inputs.js';
import { keyOf, type Pair, type PairList } from '../pairs.js';
import type { Kind } from './abilities.js';
import { Hindrances } from './hindrances.js';
import { SUPERVISORS } from './projects.js';
import { NO_ERRORS, type Request, type Solved, Solver, withUnmoved } from './solver.js';
import { hasLaterMinimums } from '../round/later-minimums.js';

export const RULES: Kind = {
  name: 'teams, couples, limits, exact minimums or these goals',
  can: {
    keepTies: [],
    prove: [],
    near: [],
    newCapacities: [],
    leftSeats: [],
    minimums: [],
    unlisted: [],
    sideErrors: [],
    rosters: [],
    formulas: [],
    sections: [],
    friends: [],
  },
  terms: {
    ...TWO_SIDED_TERMS,
    harm: 'there would be a new complaint',
    captions: { ...TWO_SIDED_TERMS.captions, own: 'This matching' },
    comparedWith: [],
  },
};

/** Two sides with teams, couples, limits, minimums or supervisors, in any mixture. */
export class ConstrainedSolver extends Solver {
  readonly kind: Kind;
  override readonly ownsMinimums: boolean;
  override readonly isOneModel = true;
  private readonly keepTies = this.inputs.round.ties === 'keep';
  private readonly hasLaterMinimums: boolean;
  private withMinimum!: ReadonlySet<string>;
  private base!: ConstrainedMarket;
  private holdsLastResorts = false;
  private pins: PairList = [];
  private rest!: Market<string>;
  /** Market → its rules: with the pins counted in, for what they leave, and without, for a market that holds them. */
  private readonly bound = {
    pinned: new WeakMap<Market, ConstrainedMarket>(),
    whole: new WeakMap<Market, ConstrainedMarket>(),
  };

  constructor(
    inputs: Inputs,
    data: MarketData,
    private readonly minimums: 'close' | 'choose' | 'meet',
    columns?: ColumnRules,
  ) {
    super(inputs);
    const { parties, rankers, rightName } = data.supervisors ? SUPERVISORS.terms : RULES.terms;
    const name = columns ? `friends, people kept apart, ${RULES.name}` : RULES.name;
    this.kind = { ...RULES, name, terms: { ...RULES.terms, parties, rankers, rightName } };
    this.ownsMinimums = minimums !== 'close';
    this.hasLaterMinimums = hasLaterMinimums(data);
  }

  override build(data: MarketData): Market<string> {
    const { left, right, supervisors, limits } = data;
    this.withMinimum = new Set(right.names.filter((_, r) => right.minimums?.[r]));
    this.holdsLastResorts = left.lastResorts !== undefined;
    this.base = constrainedMarketFromIndices(
      { left, right, supervisors, limits },
      {
        ...this.inputs.marketOptions,
        minimums: this.minimums,
      },
    );
    return this.base.market;
  }

  override get messages() {
    return this.base.messages.slice(this.base.market.messages.length);
  }

  override facts(whole: Market<string>) {
    const [facts, { staff }] = [super.facts(whole), this.base];
    if (!staff) return facts;
    return {
      ...facts,
      supervisors: { label: staff.right.label, size: staff.right.size },
      hasTies: facts.hasTies || staff.hasTies,
    };
  }

  override listsOf(market: Market<string>) {
    return { left: market, right: this.base.staff ?? market };
  }

  override pinsWith(pins: Pair[], isHere: (left: string) => boolean): Pair[] {
    return this.base.withTeamMates(pins, isHere);
  }

  override notePins(pins: PairList, rest: Market<string>): void {
    [this.pins, this.rest] = [pins, rest];
    // Pins that go past a limit are refused now, before any search.
    if (pins.length > 0) explainConstrained(this.over(rest), Matching.from(rest, []));
  }

  async solve(market: Market<string>, { errors, near, aim, effort = 1 }: Request): Promise<Solved> {
    const { round, clock } = this.inputs;
    const { interruptible, onProgress } = this.inputs.options;
    const chosen =
      aim === 'safest'
        ? ({ goals: ['stable', 'robust'] } as const)
        : { goals: this.goalsFor(near), points: round.points };
    onProgress?.('Searching');
    const solution = await solveConstrained(this.over(market), {
      ...chosen,
      errors,
      near,
      keepTies: this.keepTies,
      effort: aim ? effort / 10 : effort,
      prove: aim === 'fill' ? false : round.prove,
      signal: clock.signal(),
      timeLimit: clock.timeLimit,
      ...{ interruptible },
      onProgress: onProgress && ((progress) => this.inputs.progress(inWords(progress), progress)),
    });
    const { proven, cutShort, breakProbability, messages } = solution;
    const pinned = this.pins.length;
    const standings = solution.standings.map((own) =>
      own.goal === 'placed' ? { ...own, value: own.value + pinned, bound: own.bound + pinned } : own,
    );
    const goalsIn = (some: typeof standings) => some.slice(1).map(({ goal }) => goal as ConstrainedGoal);
    return {
      matching: Matching.from(market, solution.matching.pairs()),
      figures: {
        proven,
        cutShort,
        standings,
        goals: goalsIn(standings),
        provenGoals: goalsIn(standings.filter((own) => own.proven)),
        placedAtMost: standings.find(({ goal }) => goal === 'placed')?.bound,
        baselines: { leftOptimal: breakProbability, rightOptimal: breakProbability },
      },
      messages,
    };
  }

  override keeping(market: Market<string>, published: PairList): Market<string> {
    this.base = this.base.favouring(market, published);
    return this.base.market;
  }

  override async fillVacancies(market: Market<string>, earlier: PairList, freeze: boolean) {
    return fillVacancies(this.over(market), earlier, { freeze });
  }

  override async quickly(market: Market<string>): Promise<Matching<string>> {
    const { matching } = await solveConstrained(this.over(market), {
      errors: NO_ERRORS,
      keepTies: this.keepTies,
      timeLimit: 0,
    });
    return Matching.from(market, matching.pairs());
  }

  check(matching: Matching<string>, options: AuditOptions) {
    const { closed, ...verdict } = checkConstrained(this.over(matching.market), matching, {
      ...options,
      keepTies: this.keepTies,
    });
    const blockingPairs = verdict.grievances.flatMap(({ wanted }) => wanted);
    const facts = { ...verdict, blockingPairs, ...(this.ownsMinimums && { closed }) };
    return verdict.stable
      ? { ...facts, stable: true as const }
      : { ...facts, stable: false as const, reasons: [] };
  }

  /** Its results may have complaints, and have risks all the same. */
  override audit(matching: Matching<string>, options: AuditOptions) {
    const verdict = { ...this.check(matching, options), reasons: undefined };
    return verdict as Omit<typeof verdict, 'reasons'> as Stable<string>;
  }

  override favoured(matching: Matching<string>): Matching<string> {
    return matching;
  }

  override shown(matching: Matching<string>): Matching<string> {
    const ruled = this.over(matching.market, 'whole');
    const { matching: shown } = explainConstrained(ruled, matching);
    this.bound.whole.set(shown.market, ruled);
    return shown;
  }

  override obstacles(matching: Matching<string>, pins: PairList) {
    const whole = explainConstrained(this.over(matching.market, 'whole'), matching);
    if (pins.length === 0) return new Hindrances(whole, pins, () => true);
    const pinned = new Set(pins.map(keyOf));
    const rest = explainConstrained(
      this.over(this.rest),
      Matching.from(
        this.rest,
        matching.pairs().filter((pair) => !pinned.has(keyOf(pair))),
      ),
    );
    const complains = (left: string, { name }: Wish) =>
      rest.wishesOf(left).some((wish) => wish.name === name && wish.isWanted && !wish.hindrance);
    return new Hindrances(whole, pins, complains);
  }

  /** Those that only a pin stands in the way of. The others are the result's own. */
  override complaints(matching: Matching<string>): Pair[] {
    const obstacles = this.obstacles(matching, this.pins);
    const { left, right } = matching.market;
    const whole = explainConstrained(this.over(matching.market, 'whole'), matching);
    return Array.from(left.capacities, (_, l) => left.nameOf(l)).flatMap((name, l) =>
      whole
        .wishesOf(name)
        .filter(({ isWanted, hindrance, place }) => isWanted && !hindrance && place !== undefined)
        .filter(
          ({ place }) =>
            obstacles.reason('left', l, matching.market.position('left', l, right.indexOf(place!))) ===
            'pinned',
        )
        .map(({ place }): Pair => [name, place!]),
    );
  }

  explain(matching: Matching<string>, side: SideName, name: string) {
    const plain = { ...explain(matching, side, name), bestStable: undefined, worstStable: undefined };
    const isClosed =
      side === 'right' &&
      this.minimums === 'choose' &&
      plain.partners.length === 0 &&
      this.withMinimum.has(name);
    return { ...plain, ...(isClosed && { isClosed: true as const }) };
  }

  private goalsFor(near: PairList | undefined): readonly ConstrainedGoal[] | undefined {
    const { round, edition } = this.inputs;
    const usual: ConstrainedGoal[] = [
      'placed',
      ...(this.holdsLastResorts ? (['listed'] as const) : []),
      'ranks',
      'robust',
    ];
    const isChange = edition !== undefined && near !== undefined;
    let goals = round.goals ?? (isChange && this.keepTies ? usual : undefined);
    // These minimums leave some with a complaint, and an error adds nothing to theirs. So the least risk would be had by
    // giving people worse choices.
    if (!goals && !this.keepTies && this.hasLaterMinimums) goals = ['stable', ...usual];
    // Where the right side ranks nobody, complaints would come last. A freed seat would then stay empty, to keep the pairs.
    if (isChange && goals && !goals.includes('stable')) goals = ['stable', ...goals];
    // Where the market holds no last resort, the fewest outside their lists are the most placed.
    if (goals && round.unlisted === 'last' && !this.holdsLastResorts)
      goals = [...new Set(goals.map((goal) => (goal === 'listed' ? 'placed' : goal)))];
    return withUnmoved<ConstrainedGoal>(goals, near);
  }

  private over(market: Market<string>, kind: 'pinned' | 'whole' = 'pinned'): ConstrainedMarket {
    const isPinned = kind === 'pinned' && this.pins.length > 0;
    const known = this.bound[isPinned ? 'pinned' : 'whole'];
    if (!known.has(market)) known.set(market, this.base.over(market, isPinned ? this.pins : []));
    return known.get(market)!;
  }
}

function inWords({ stage, placed, firstChoices, shortfall, complainers }: ConstrainedProgress): string {
  const faults = [
    shortfall > 0 && `, ${shortfall} short`,
    complainers > 0 && `, ${complainers} with a complaint`,
  ];
  return `${stage === 'proof' ? 'Proving' : 'So far'} ${placed} placed, ${firstChoices} first${faults.filter(Boolean).join('')}`;
}
