import { findAgent, readMatching } from '@rsm/io';
import {
  close,
  type ErrorModel,
  type Market,
  Matching,
  RsmError,
  settleTies,
  type SideName,
  type Stable,
} from '@rsm/matching';
import { errorFacts, marketFacts, placementsOf, quote, structureOf } from '@rsm/matching/internal';
import type { Inputs } from './inputs.js';
import { NoMatching } from './no-matching.js';
import type { Basis, Checked, Explained, Figures, Outcome } from './outcome.js';
import { type Settled, Told } from './rules/allocation.js';
import { detailsOf } from './rules/details.js';
import { underfilled } from './rules/minimums.js';
import { costing } from './rules/costing.js';
import { Rules } from './rules/rules.js';
import { solverFor } from './solvers/choose.js';
import { NO_ERRORS, type Request, type Solved, type Solver } from './solvers/solver.js';
import { StrictSolver } from './solvers/strict.js';

/** Past this many pairs, even a quick look at keeping ties takes too long to be taken unasked. */
const MAX_GLANCE = 1_000_000;

/** How much an outcome holds. */
export interface OutcomeOptions {
  /** How many risky entries, agents or blocking pairs to describe. The default is 10. */
  readonly top?: number;
  /** Whether to leave out what only a report shows, which saves time. */
  readonly brief?: boolean;
  /** Whether to take a quick look at what keeping ties would gain. The default is the opposite of `brief`. */
  readonly glance?: boolean;
  /** Whether to add what rosters and letters need. */
  readonly details?: boolean;
  /** The path of a stable matching from any tool, to stand in for the round's own. */
  readonly matching?: string;
}

/** A round whose files have been read. It solves at most once, however much it is asked. */
export interface OpenRound {
  /**
   * The round's matching, and all that is known of it.
   * @throws {@link NoMatching} if there is none of the kind that the round asks for.
   */
  outcome(options?: OutcomeOptions): Promise<Outcome>;
  /** Judges the matching in a file, from any tool. */
  check(path: string, options?: OutcomeOptions): Promise<Checked>;
  /** Says why an agent did not do better: in the round's matching, or in the file `matching`. */
  explain(
    name: string,
    options?: { readonly side?: SideName; readonly matching?: string },
  ): Promise<Explained>;
}

/** The one way from a round to its outcome. Our own views may also reach the market and the matching. */
export class Run implements OpenRound {
  private solving: Promise<Solved & Settled> | undefined;

  private constructor(
    readonly inputs: Inputs,
    readonly rules: Rules,
    readonly errors: ErrorModel,
    readonly solver: Solver,
  ) {}

  static async open(inputs: Inputs): Promise<Run> {
    const { data } = await inputs.market();
    inputs.options.onProgress?.('Building the market');
    const solver = await solverFor(data, inputs);
    const rules = await Rules.apply(data, inputs, solver);
    solver.pinned?.(rules.pins, rules.rest);
    const staff = inputs.round.errorsFile !== undefined && solver.staff?.(rules.rest);
    const errors = await inputs.errors({ left: rules.rest, right: staff || rules.rest }).catch((error) => {
      if (error instanceof RsmError && rules.rest !== rules.given)
        error.message +=
          '\n  Errors apply to what withdrawals, forbidden pairs and pins leave, so remove any that name those.';
      throw error;
    });
    return new Run(inputs, rules, errors, solver);
  }

  /** What is solved: the market once withdrawals, forbidden pairs and pins have left it. */
  get market(): Market<string> {
    return this.rules.rest;
  }

  async outcome({
    top,
    brief,
    glance = !brief,
    details,
    matching: path,
  }: OutcomeOptions = {}): Promise<Outcome> {
    const { errors, solver } = this;
    const settled = await this.givenOrSolved(path, true);
    const { matching } = settled;
    // A lottery may leave a group with no pairing, where ties broken for the given one do not.
    const solved = await (settled.tiesRebroken && matching.market.isGroup
      ? this.solve(matching.market, { errors })
      : this.solved());
    const { figures, robust } = solved;
    this.inputs.options.onProgress?.('Auditing');
    const verdict = (solver.audit ?? solver.check).call(solver, matching, { errors, top }) as Stable<string>;
    const isOwn = path === undefined;
    const told = this.told(settled);
    const allocation = told.allocation(this.inputs);
    return {
      exists: true,
      ...allocation,
      ...(details && { details: detailsOf(told.whole, this.rules, allocation.closed ?? []) }),
      ...auditIn(verdict),
      ...(isOwn
        ? withPins(figures, this.rules)
        : { baselines: figures.baselines, proven: false, given: path }),
      ...this.basis(settled.tiesRebroken),
      ...(glance && isOwn && { keepingTies: await this.keepingTies(matching) }),
      ...(!brief && {
        fingerprint: this.rules.whole.fingerprint(),
        structure: isOwn && figures.rotations ? structureOf(matching, errors, robust?.()) : undefined,
      }),
    };
  }

  async check(path: string, { top }: OutcomeOptions = {}): Promise<Checked> {
    const { solver, errors, inputs } = this;
    const settled = await this.given(path);
    inputs.options.onProgress?.('Auditing');
    const verdict = solver.check(settled.matching, { errors, top });
    const allocation = this.told(settled).allocation(inputs, verdict.stable);
    if (!verdict.stable) return { ...verdict, ...allocation, ...this.basis() };

    const matching = verdict.tiesRebroken && !solver.staff ? settleTies(settled.matching) : settled.matching;
    const best = await this.solve(matching.market, { errors, aim: 'safest' });
    const { breakProbability } = solver.check(best.matching, { errors, top: 0 }) as Stable<string>;
    const { lowerBound, proven, rotations } = best.figures;
    const { entriesToCheck, slips } = verdict;
    const costed = await costing(matching, solver, inputs, [...(slips?.entries ?? []), ...entriesToCheck]);
    return {
      ...this.basis(),
      ...verdict,
      ...allocation,
      entriesToCheck: entriesToCheck.map(costed),
      slips: slips && { ...slips, entries: slips.entries.map(costed) },
      bestPossible:
        breakProbability.value < verdict.breakProbability.value ? breakProbability : verdict.breakProbability,
      rotations,
      ...((lowerBound ?? !proven) && { proven, lowerBound }),
      ...(solver instanceof StrictSolver && solver.repair(matching)),
    };
  }

  async explain(name: string, options: { side?: SideName; matching?: string } = {}): Promise<Explained> {
    const { given, whole, pins } = this.rules;
    const agent = findAgent(given, name, whole.isGroup ? 'left' : options.side);
    if (whole[agent.side].indexOf(agent.name) < 0)
      throw new RsmError(
        `${quote(agent.name)} has withdrawn from this round, so there is nothing to explain.`,
      );
    const settled = await this.givenOrSolved(options.matching);
    const told = this.told(settled);
    const plain = this.solver.explain(told.whole, agent.side, agent.name, pins.length > 0);
    return { ...told.reasons(plain, settled.isStable !== false), ...this.basis(settled.tiesRebroken) };
  }

  solved(): Promise<Solved & Settled> {
    return (this.solving ??= this.solveWithMinimums());
  }

  told(settled: Settled): Told {
    return new Told(settled, this.rules, this.solver);
  }

  async given(path: string): Promise<Settled> {
    const source = await this.inputs.source(path);
    const reading = await readMatching(source, this.rules.given);
    this.inputs.tell(reading);
    const { matching, closed } = this.rules.split(reading.matching, source.name);
    return {
      matching,
      closures: closed.map((name) => ({ name, held: 0, minimum: this.rules.minimums.get(name)! })),
    };
  }

  /** The matching in a file, with ties broken in its favour if need be, or else the round's own. */
  async givenOrSolved(
    path: string | undefined,
    mustBeStable = false,
  ): Promise<Settled & { isStable?: boolean; tiesRebroken?: boolean }> {
    if (path === undefined) return this.solved();
    const given = await this.given(path);
    const verdict = this.solver.check(given.matching, { errors: NO_ERRORS, top: 0 });
    if (!verdict.stable && mustBeStable)
      throw new RsmError(
        `${path}: this matching is not stable, so it has no risks to report. \`rsm check\` says why.`,
      );
    if (!verdict.stable) this.inputs.warn(['The matching is not stable. `rsm check` says why.']);
    const tiesRebroken = verdict.stable && verdict.tiesRebroken;
    return {
      ...given,
      matching: tiesRebroken && !this.solver.staff ? settleTies(given.matching) : given.matching,
      isStable: verdict.stable,
      tiesRebroken,
    };
  }

  basis(tiesRebroken = false): Basis {
    const { rules, inputs } = this;
    const { whole, data } = rules;
    const supervisors = data.supervisors && {
      label: data.supervisors.name ?? 'supervisors',
      size: data.supervisors.names.length,
    };
    return {
      market: {
        ...marketFacts(whole),
        supervisors,
        hasTies: whole.hasTies || Boolean(supervisors && this.solver.staff!(this.market).hasTies),
      },
      tieBreaking: { ...whole.tieBreaking, ties: inputs.round.ties ?? whole.tieBreaking.ties },
      tiesRebroken,
      errorModel: errorFacts(this.errors),
      notes: inputs.notes,
      warnings: inputs.warnings,
    };
  }

  /** Closes the emptiest right agent and solves again, until none holds too few. Sketches lead up to each real solve. */
  private async solveWithMinimums(): Promise<Solved & Settled> {
    const { rules, errors } = this;
    const closures: Settled['closures'][0][] = [];
    for (let market = rules.rest, aim: Request['aim'] = rules.minimums.size > 0 ? 'sketch' : undefined; ;) {
      const solved = await this.solve(market, { errors, near: rules.near, aim });
      const emptiest = underfilled(rules, solved.matching).find(({ isPinned }) => !isPinned);
      if (!emptiest && !aim) return { ...solved, closures };
      aim = emptiest && 'sketch';
      if (!emptiest) continue;
      closures.push({ name: emptiest.name, held: emptiest.held, minimum: emptiest.minimum });
      market = close(market, [emptiest.name]);
    }
  }

  private async solve(market: Market<string>, request: Request): Promise<Solved> {
    const solved = await this.solver.solve(market, request);
    if ('why' in solved) throw new NoMatching(solved.why, { ...solved.facts, ...this.basis() });
    if (request.aim !== 'sketch') this.inputs.warn(solved.warnings);
    return solved;
  }

  private async keepingTies(matching: Matching<string>): Promise<Outcome['keepingTies']> {
    const { market } = matching;
    if (
      !(this.solver instanceof StrictSolver) ||
      !market.hasTies ||
      market.left.entries.length > MAX_GLANCE ||
      this.rules.near
    )
      return undefined;
    this.inputs.options.onProgress?.('Looking at what keeping ties would gain');
    const { glanceTied } = await import('@rsm/matching/ties');
    const { placed, choices } = placementsOf(this.rules.joined(await glanceTied(matching)));
    return { placed, choices };
  }
}

/** A verdict without the fields that only a check gives. */
function auditIn<V extends Stable<string>>(verdict: V): V {
  return { ...verdict, stable: undefined, blockingPairs: undefined };
}

/** A solver counts only the pairs that it chose. */
function withPins(figures: Figures, { pins, whole }: Rules): Figures {
  const { placedAtMost, baselines } = figures;
  if (pins.length === 0 || !baselines.lottery) return figures;
  const pinned = placementsOf(Matching.from(whole, pins)).choices;
  const { placed, choices } = baselines.lottery;
  const sums = (pinned.length > choices.length ? pinned : choices).map(
    (_, i) => (pinned[i] ?? 0) + (choices[i] ?? 0),
  );
  return {
    ...figures,
    placedAtMost: placedAtMost! + pins.length,
    baselines: {
      ...baselines,
      lottery: { ...baselines.lottery, placed: placed + pins.length, choices: sums },
    },
  };
}
