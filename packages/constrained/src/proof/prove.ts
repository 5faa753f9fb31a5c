import { type MipRequest, minimise } from '@rsm/robust/internal-mip';
import type { Incumbent } from '../incumbent.js';
import type { Position } from '../position.js';
import { TUNING } from '../search/tuning.js';
import { Complaints } from './complaints.js';
import { MatchingProgram, ones, type Terms } from './program.js';

/** How far a proof may go. */
export interface ProofLimits extends Pick<MipRequest, 'nodes' | 'deadline' | 'interruptible'> {
  /** The size of a program with complaints in it. */
  readonly terms: number;
  /** How often the solver may be called for one goal. */
  readonly rounds: number;
}

/** Proves one measure after another with the MIP solver. The judge checks every matching that comes back. */
export class Prover {
  private readonly program: MatchingProgram;
  private complaints: Complaints | undefined;
  /** How many measures the program holds at their proven values. */
  private fixed = 0;
  private readonly sums: Terms[] = [];
  /** A weighted sum of the measures from `first` on is at least `bound`. */
  private blend: { first: number; weights: number[]; bound: number } | undefined;
  isTooLarge = false;

  constructor(private readonly best: Incumbent) {
    this.program = new MatchingProgram(best.problem.model);
  }

  /** Seeks the best value of the first measure that is not proven, and raises its floor. */
  async proveNext(limits: ProofLimits): Promise<void> {
    const { best, program } = this;
    const measure = best.proven;
    for (; this.fixed < measure; this.fixed++) {
      if (best.problem.measures[this.fixed].goal === 'robust') return this.enumerate(limits);
      const sum = this.sumOf(this.fixed, limits);
      if (!sum) return;
      program.row(sum, '<=', best.score[this.fixed]);
    }
    if (best.problem.measures[measure].goal === 'robust') return this.enumerate(limits);
    await this.tryBlend(measure, limits);
    if (best.proven > measure) return;
    const sum = this.sumOf(measure, limits);
    for (let round = 0; sum && round < limits.rounds && best.proven === measure; round++) {
      const { bound, isLearnt } = await this.ask(sum, best.score[measure], limits);
      best.raiseFloor(measure, Math.min(best.score[measure], bound));
      this.applyBlend();
      if (!isLearnt) return;
    }
  }

  /**
   * HiGHS is much slower to place the most than to find the best choices, which guide it. So where sums follow each other it
   * first gets them blended, each far heavier than the next. Mostly that leaves the earlier ones at their floors.
   */
  private async tryBlend(first: number, limits: ProofLimits): Promise<void> {
    const { best } = this;
    const { measures } = best.problem;
    const end = measures.findIndex(
      ({ goal, cost }, measure) => measure >= first && !cost && goal !== 'shortfall',
    );
    const count = (end < 0 ? measures.length : end) - first;
    if (this.blend || count < 2 || count > TUNING.proof.blended) return;
    const weights = Array.from({ length: count }, (_, at) => TUNING.proof.blendWeight ** (count - 1 - at));
    const sum = weights.flatMap((weight, at) =>
      this.sumOf(first + at, limits)!.map(([variable, factor]): Terms[0] => [variable, weight * factor]),
    );
    const known = weights.reduce((total, weight, at) => total + weight * best.score[first + at], 0);
    this.blend = { first, weights, bound: (await this.ask(sum, known, limits)).bound };
    this.applyBlend();
  }

  /** Once the blend's earlier measures are proven, what is left of its bound is a floor for the last. */
  private applyBlend(): void {
    const { best, blend } = this;
    const last = blend ? blend.first + blend.weights.length - 1 : -1;
    if (!blend || best.proven !== last) return;
    const earlier = blend.weights
      .slice(0, -1)
      .reduce((total, weight, at) => total + weight * best.score[blend.first + at], 0);
    best.raiseFloor(last, Math.min(best.score[last], blend.bound - earlier));
  }

  /** The risk is no sum. So this goes through all matchings that are best by the earlier measures, which proves the rest too. */
  private async enumerate(limits: ProofLimits): Promise<void> {
    const { best, program } = this;
    const isRepeat = program.variable();
    const exclude = (options: readonly number[]) => {
      const held = new Set(options);
      const differences = Array.from({ length: program.model.optionCount }, (_, option): Terms[0] => [
        option,
        held.has(option) ? -1 : 1,
      ]);
      program.row([...differences, [isRepeat, 1]], '>=', 1 - options.length);
    };
    exclude(best.options);
    for (let round = 0; round < limits.rounds && !best.isProven; round++) {
      const { bound, found } = await this.ask(ones([isRepeat]), 1, limits);
      if (bound >= 1) return best.settleAll();
      if (!found) return;
      exclude(found.state.options());
    }
  }

  private sumOf(measure: number, limits: ProofLimits): Terms | undefined {
    const own = this.best.problem.measures[measure];
    if (own.goal !== 'stable') return (this.sums[measure] ??= this.program.sumFor(own));
    if (!this.complaints) {
      this.complaints = new Complaints(this.program);
      this.isTooLarge = !this.complaints.addRows(limits.terms);
    }
    return this.isTooLarge ? undefined : this.complaints.sum;
  }

  private async ask(
    sum: Terms,
    known: number,
    limits: ProofLimits,
  ): Promise<{ bound: number; found?: Position; isLearnt: boolean }> {
    const { best, program } = this;
    const costs = program.variables.map(() => 0);
    for (const [variable, factor] of sum) costs[variable] += factor;
    let found: Position | undefined;
    const accepts = (values: Float64Array) =>
      (found = best.offerOptions(program.optionsIn(values))) !== undefined;
    const { values, bound } = await minimise(program, costs, { ...limits, known, accepts });
    found?.standing.complainers();
    const isLearnt = Boolean(values && this.complaints?.learn(found!.standing, values));
    return { bound: Math.ceil(bound - 0.01), found: values && found, isLearnt };
  }
}
