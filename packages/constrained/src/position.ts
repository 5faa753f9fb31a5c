import type { TiedErrors } from '@rsm/ties/internal';
import { type Measure, worstChoiceIn } from './goals.js';
import type { Judge } from './judge/judge.js';
import { Standing } from './judge/standing.js';
import { State } from './judge/state.js';
import type { Model } from './model/model.js';
import { Loads } from './loads.js';

/** What is being solved. */
export interface Problem {
  readonly model: Model;
  readonly errors: TiedErrors;
  readonly measures: readonly Measure[];
  /** Chooser → 1 if the risk in its list is counted. The others' is the same in all the matchings that are sought. Without this, all are. */
  readonly counted?: Uint8Array;
}

/** A state with its value by each goal, whose changes can be taken back. */
export class Position {
  readonly state: State;
  readonly standing: Standing;
  readonly judge: Judge;
  /** The options flipped, oldest first. Its length is a mark to come back to. */
  readonly trail: number[] = [];
  /** Measure → its sum. Choice → the options held whose worst choice that is. */
  private readonly sums: Float64Array;
  private readonly atChoice: number[] | undefined;
  private readonly loads: Loads | undefined;

  constructor(
    readonly problem: Problem,
    options: readonly number[] = [],
  ) {
    this.state = new State(problem.model);
    this.standing = new Standing(this.state, problem.errors, problem.counted);
    this.judge = this.standing.judge;
    this.sums = new Float64Array(problem.measures.length);
    if (problem.measures.some(({ goal }) => goal === 'worst')) this.atChoice = [];
    const weights = problem.measures.find(({ goal }) => goal === 'even')?.loads;
    this.loads = weights && new Loads(problem.model, weights);
    for (const option of options) this.change(option);
  }

  flip(option: number): void {
    this.trail.push(option);
    this.change(option);
  }

  undoTo(mark: number): void {
    while (this.trail.length > mark) this.change(this.trail.pop()!);
  }

  /** Holds just these options, and forgets the trail. */
  moveTo(options: readonly number[]): void {
    const isWanted = new Uint8Array(this.problem.model.optionCount);
    for (const option of options) isWanted[option] = 1;
    for (const option of this.state.options()) if (!isWanted[option]) this.change(option);
    for (const option of options) if (!this.state.held[option]) this.change(option);
    this.trail.length = 0;
  }

  value(measure: number): number {
    switch (this.problem.measures[measure].goal) {
      case 'shortfall':
        return this.state.shortfall;
      case 'stable':
        return this.standing.complainers();
      case 'robust':
        return this.standing.breakWeight();
      case 'even':
        return this.loads!.sum;
      case 'worst':
        return Math.max(
          0,
          this.atChoice!.findLastIndex((count) => count > 0),
        );
      default:
        return this.sums[measure];
    }
  }

  /** The values by the first `count` measures. */
  score(count = this.sums.length): number[] {
    return Array.from({ length: count }, (_, measure) => this.value(measure));
  }

  /** Negative if this is better than a score, as far as that goes. It works out no more values than it must. */
  compare(score: readonly number[]): number {
    for (let measure = 0; measure < score.length; measure++) {
      const difference = this.value(measure) - score[measure];
      if (difference !== 0) return difference;
    }
    return 0;
  }

  private change(option: number): void {
    const { measures, model } = this.problem;
    const sign = this.state.held[option] ? -1 : 1;
    this.state.flip(option);
    this.judge.steps += 12;
    for (let measure = 1; measure < measures.length; measure++)
      this.sums[measure] += sign * (measures[measure].cost?.[option] ?? 0);
    this.loads?.change(option, sign);
    if (!this.atChoice) return;
    const choice = worstChoiceIn(model, option);
    this.atChoice[choice] = (this.atChoice[choice] ?? 0) + sign;
  }
}

/** A matching's value by each measure, with nothing carried over from a search. */
export function scoreOf(
  measures: readonly Measure[],
  standing: Standing,
  options: readonly number[],
): number[] {
  const { state } = standing;
  return measures.map(({ goal, cost, loads }) => {
    if (loads) return loads.sumOf(state.count);
    if (cost) return options.reduce((sum, option) => sum + cost[option], 0);
    if (goal === 'worst')
      return options.reduce((worst, option) => Math.max(worst, worstChoiceIn(state.model, option)), 0);
    return goal === 'shortfall'
      ? state.shortfall
      : goal === 'stable'
        ? standing.complainers()
        : standing.charges().total;
  });
}
