import { findAgent, readMatching } from '@rsm/io';
import { type ErrorModel, type Market, marketFromIndices, type Matching, type SideName } from '@rsm/matching';
import { errorFacts, marketFacts, placementsOf, structureOf } from '@rsm/matching/internal';
import type { Inputs } from './inputs.js';
import type { Basis, Checked, Explained, Outcome } from './outcome.js';
import type { Solved, Solver } from './solvers/solver.js';
import { StrictSolver } from './solvers/strict.js';

/** How much an outcome holds. */
export interface OutcomeOptions {
  /** How many risky entries, agents or blocking pairs to describe. The default is 10. */
  readonly top?: number;
  /** Whether to leave out what only a report shows, which saves time. */
  readonly brief?: boolean;
}

/** A round whose files have been read. It solves at most once, however much it is asked. */
export interface OpenRound {
  /** The round's matching, and all that is known of it. */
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
    const market = marketFromIndices(data, inputs.round);
    inputs.warn(market.warnings);
    return new Run(inputs, market, await inputs.errors(market), new StrictSolver(inputs));
  }

  async outcome({ top, brief }: OutcomeOptions = {}): Promise<Outcome> {
    const { matching, figures, robust } = await this.solved();
    const { errors } = this;
    this.inputs.options.onProgress?.('Auditing');
    return {
      ...placementsOf(matching),
      ...this.solver.audit(matching, { errors, top }),
      ...figures,
      ...this.basis(),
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
    const best = await (verdict.tiesRebroken ? this.solve(this.market.favouring(matching)) : this.solved());
    const { breakProbability } = this.solver.audit(best.matching, { errors: this.errors, top: 0 });
    const { lowerBound, proven, rotations } = best.figures;
    return {
      ...this.basis(),
      ...verdict,
      ...placementsOf(matching),
      bestPossible:
        breakProbability.value < verdict.breakProbability.value ? breakProbability : verdict.breakProbability,
      rotations,
      ...(lowerBound && { proven, lowerBound }),
    };
  }

  async explain(name: string, options: { side?: SideName; matching?: string } = {}): Promise<Explained> {
    const agent = findAgent(this.market, name, options.side);
    const matching = await this.givenOrSolved(options.matching);
    return { ...this.solver.explain(matching, agent.side, agent.name), ...this.basis(matching) };
  }

  solved(): Promise<Solved> {
    return (this.solving ??= this.solve(this.market));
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
      tieBreaking: market.tieBreaking,
      tiesRebroken: judged !== undefined && judged.market !== market,
      errorModel: errorFacts(this.errors),
      notes: inputs.notes,
      warnings: inputs.warnings,
    };
  }

  private async solve(market: Market<string>): Promise<Solved> {
    const solved = await this.solver.solve(market, this.errors);
    this.inputs.warn(solved.warnings);
    return solved;
  }
}
