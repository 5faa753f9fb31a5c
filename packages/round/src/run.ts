import type { Matching, SideName } from '@rsm/matching';
import { assemble, type OutcomeOptions } from './assemble.js';
import { checkGiven, pairsGiven, type Subject, subjectIn } from './check.js';
import { agentNamed, explainAgent } from './explain.js';
import type { FileInputs } from './file-inputs.js';
import { NoMatching } from './no-matching.js';
import type { Checked, Explained, Outcome } from './outcome.js';
import { applyInOrder } from './late/in-order.js';
import { keepsPlaces } from './late/log.js';
import { publishedRound, resultOf, warnOfBystanders } from './late/outcome.js';
import { withLog } from './round/editions.js';
import type { ChangeResult, Round } from './round/round.js';
import type { WithClosures } from './rules/allocation.js';
import { search } from './search.js';
import { prepare, Setup } from './setup.js';
import { solveRound } from './solve.js';
import type { Solved } from './solvers/solver.js';

/** A round whose files have been read. It solves at most once, however much it is asked. */
export interface OpenRound {
  /**
   * The round's matching, and all that is known of it.
   * @throws {@link NoMatching} if there is none of the kind that the round asks for.
   */
  outcome(options?: OutcomeOptions): Promise<Outcome>;
  /**
   * The round to store, with its result as a new edition. From then on that result is used, and late changes keep as many of
   * its pairs as they can. The date is today's, unless it is given as in 2026-03-02.
   */
  publish(date?: string): Promise<Round>;
  /**
   * The round to store: with its defaults, how its tables were read, and the checksums of its files. Once it is published, that
   * includes the result of its changes, which is used from then on.
   */
  toSave(): Promise<Round>;
  /** Judges the matching in a file, from any tool. */
  check(path: string, options?: OutcomeOptions): Promise<Checked>;
  /** Says why an agent did not do better: in the round's matching, or in the file `matching`. */
  explain(
    name: string,
    options?: { readonly side?: SideName; readonly matching?: string },
  ): Promise<Explained>;
}

/** The one way from a round to its outcome. Our own views may also reach the market and the matching. */
export class Run extends Setup<FileInputs> implements OpenRound {
  private solving: Promise<Solved & WithClosures> | undefined;
  private result: ChangeResult | undefined;

  static async open(inputs: FileInputs): Promise<Run> {
    if (inputs.edition) await inputs.readLog();
    if (inputs.edition && keepsPlaces(inputs.round.late)) await applyInOrder(inputs);
    return new Run(await prepare(inputs));
  }

  async outcome(options: OutcomeOptions = {}): Promise<Outcome> {
    this.inputs.clock.start();
    const run = await this.judging(options.matching);
    const subject = await run.subject(options.matching, true);
    const solved = await this.solved().catch((error) => {
      // The round's own lottery may leave no matching, where ties broken for the given one do.
      if (!(error instanceof NoMatching && subject.tiesRebroken)) throw error;
      return search(this, this.solver, subject.matching.market, { errors: this.errors });
    });
    return assemble(run, subject, solved, options);
  }

  async publish(date?: string): Promise<Round> {
    const outcome = await this.outcome({ brief: true, top: 0 });
    return publishedRound(await this.toSave(), this.rules, outcome, date);
  }

  async check(path: string, { top }: OutcomeOptions = {}): Promise<Checked> {
    this.inputs.clock.start();
    return checkGiven(await this.judging(path), path, top);
  }

  async explain(name: string, options: { side?: SideName; matching?: string } = {}): Promise<Explained> {
    this.inputs.clock.start();
    const agent = agentNamed(this, name, options.side);
    const run = await this.judging(options.matching);
    return explainAgent(run, await run.subject(options.matching), agent);
  }

  solved(): Promise<Solved & WithClosures> {
    return (this.solving ??= solveRound(this).then((solved) => this.noted(solved)));
  }

  /** The round as it should be stored. Its last change has its result, unless the round has none. */
  async toSave(): Promise<Round> {
    if (this.rules.publication?.pending.length)
      await this.solved().catch((error) => {
        if (!(error instanceof NoMatching)) throw error;
      });
    const round = await this.inputs.toSave();
    const { changes = [] } = round.editions?.at(-1) ?? {};
    return this.result ? withLog(round, changes.with(-1, { ...changes.at(-1), result: this.result })) : round;
  }

  /** The round's matching, with its pins. */
  async matching(): Promise<Matching<string>> {
    return this.full(await this.solved()).whole;
  }

  /** Keeps the result of the pending changes, and warns of those who lose by them. */
  private noted(solved: Solved & WithClosures): Solved & WithClosures {
    if (!this.rules.publication?.pending.length) return solved;
    const { whole } = this.full(solved);
    this.result = resultOf(this, whole.pairs(), solved.figures.proven);
    warnOfBystanders(this, whole);
    return solved;
  }

  /** Where the market holds only some of the last resorts, it needs those of the matching in a file as well. */
  private async judging(path: string | undefined): Promise<Run> {
    if (path === undefined || this.rules.lastResorts?.offered !== 'some') return this;
    return new Run(await prepare(this.inputs, (await pairsGiven(this, path)).pairs));
  }

  /** The matching in a file, or else the round's own. */
  subject(path: string | undefined, mustBeStable = false): Promise<Subject> {
    return path === undefined ? this.solved() : subjectIn(this, path, mustBeStable);
  }
}
