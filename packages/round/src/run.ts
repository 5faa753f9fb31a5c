import { findAgent, readMatching } from '@rsm/io';
import { type ErrorModel, type Market, marketFromIndices, type Matching, type SideName } from '@rsm/matching';
import { errorFacts, marketFacts, placementsOf, structureOf } from '@rsm/matching/internal';
import type { Inputs } from './inputs.js';
import { NoMatching } from './no-matching.js';
import type { Basis, Checked, Explained, Outcome } from './outcome.js';
import type { Solved, Solver } from './solvers/solver.js';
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
  private solving: Promise<Solved> | undefined;

  private constructor(
    readonly inputs: Inputs,
    readonly market: Market<string>,
    readonly errors: ErrorModel,
    readonly solver: Solver,
  ) {}

  static async open(inputs: Inputs): Promise<Run> {
    const { data } = await inputs.market();
    inputs.options.onProgress?.('Building the market');
    const { ties, effort, prove } = inputs.round;
    const market = marketFromIndices(data, { ...inputs.round, ties: ties === 'keep' ? 'lottery' : ties });
    inputs.warn(market.warnings);
    if (ties !== 'keep' && (effort ?? prove) !== undefined)
      inputs.warn(['This round needs no search, so --effort and --prove have no effect.']);
    const Kind = ties === 'keep' ? (await import('./solvers/tied.js')).TiedSolver : StrictSolver;
    return new Run(inputs, market, await inputs.errors(market), new Kind(inputs));
  }

  async outcome({ top, brief, glance = !brief }: OutcomeOptions = {}): Promise<Outcome> {
    const { matching, figures, robust } = await this.solved();
    const { errors } = this;
    this.inputs.options.onProgress?.('Auditing');
    return {
      exists: true,
      ...placementsOf(matching),
      ...this.solver.audit(matching, { errors, top }),
      ...figures,
      ...this.basis(),
      ...(glance && { keepingTies: await this.keepingTies(matching) }),
      ...(!brief && {
        fingerprint: this.market.fingerprint(),
        structure: figures.rotations ? structureOf(matching, errors, robust?.()) : undefined,
      }),
    };
  }

  async check(path: string, { top }: OutcomeOptions = {}): Promise<Checked> {
    const matching = await this.given(path);
    this.inputs.options.onProgress?.('Auditing');
    const verdict = this.solver.check(matching, { errors: this.errors, top });
    if (!verdict.stable) return { ...verdict, ...placementsOf(matching), ...this.basis() };
    const best = await this.solver.safest(
      verdict.tiesRebroken ? this.market.favouring(matching) : this.market,
      this.errors,
    );
    this.inputs.warn(best.warnings);
    const { breakProbability } = this.solver.audit(best.matching, { errors: this.errors, top: 0 });
    const { lowerBound, proven, rotations } = best.figures;
    return {
      ...this.basis(),
      ...verdict,
      ...placementsOf(matching),
      bestPossible:
        breakProbability.value < verdict.breakProbability.value ? breakProbability : verdict.breakProbability,
      rotations,
      ...((lowerBound ?? !proven) && { proven, lowerBound }),
    };
  }

  async explain(name: string, options: { side?: SideName; matching?: string } = {}): Promise<Explained> {
    const agent = findAgent(this.market, name, options.side);
    const matching = await this.givenOrSolved(options.matching);
    return { ...this.solver.explain(matching, agent.side, agent.name), ...this.basis(matching) };
  }

  solved(): Promise<Solved> {
    return (this.solving ??= this.solve());
  }

  async given(path: string): Promise<Matching<string>> {
    const reading = await readMatching(await this.inputs.source(path), this.market);
    this.inputs.tell(reading);
    return reading.matching;
  }

  /** The matching in a file, with ties broken in its favour if need be, or else the round's own. */
  async givenOrSolved(path: string | undefined): Promise<Matching<string>> {
    if (path === undefined) return (await this.solved()).matching;
    const given = await this.given(path);
    const settled = this.solver.settle(given);
    if (!settled) this.inputs.warn(['The matching is not stable. `rsm check` says why.']);
    return settled ?? given;
  }

  basis(judged?: Matching): Basis {
    const { market, inputs } = this;
    return {
      market: marketFacts(market),
      tieBreaking: { ...market.tieBreaking, ties: inputs.round.ties ?? market.tieBreaking.ties },
      tiesRebroken: judged !== undefined && judged.market !== market,
      errorModel: errorFacts(this.errors),
      notes: inputs.notes,
      warnings: inputs.warnings,
    };
  }

  private async keepingTies(matching: Matching<string>): Promise<Outcome['keepingTies']> {
    const { market, inputs } = this;
    if (inputs.round.ties === 'keep' || !market.hasTies || market.left.entries.length > MAX_GLANCE)
      return undefined;
    inputs.options.onProgress?.('Looking at what keeping ties would gain');
    const { glanceTied } = await import('@rsm/matching/ties');
    const { placed, choices } = placementsOf(await glanceTied(matching));
    return { placed, choices };
  }

  private async solve(): Promise<Solved> {
    const solved = await this.solver.solve(this.market, this.errors);
    if ('why' in solved) throw new NoMatching(solved.why, { ...solved.facts, ...this.basis() });
    this.inputs.warn(solved.warnings);
    return solved;
  }
}
