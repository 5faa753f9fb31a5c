import { compareScores, type Measure, valueOf } from './goals.js';
import type { Graph, Held } from './graph.js';
import { isStable, type Stability } from './stability.js';

/** The best matching so far, and what is proven of it. Nothing gets in without being checked. */
export class Incumbent {
  held: Held = new Uint8Array();
  /** Goal → its value. */
  score: number[];
  /** No stable matching has more pairs. */
  placedAtMost = Infinity;
  /** Goal → a value that no stable matching passes, among those that reach the floors before it. */
  private readonly floors: number[];

  constructor(
    readonly graph: Graph,
    readonly measures: readonly Measure[],
    readonly stability: Stability,
  ) {
    this.score = measures.map(() => Infinity);
    this.floors = measures.map(({ risk }) => (risk ? 0 : -Infinity));
  }

  /** Keeps a copy if it is better and stable. */
  offer(held: Held): boolean {
    const score: number[] = [];
    for (const measure of this.measures) {
      if (measure.judge && !isStable(this.graph, held, this.stability)) return false;
      score.push(measure.judge ? measure.judge(held) : valueOf(measure, held));
      if (compareScores(score, this.score) > 0) return false;
    }
    if (compareScores(score, this.score) === 0 || !isStable(this.graph, held, this.stability)) return false;
    this.held = held.slice();
    this.score = score;
    return true;
  }

  /** Records a bound on a goal, which holds among the matchings that reach the floors before it. */
  raiseFloor(goal: number, value: number): void {
    if (value <= this.floors[goal]) return;
    this.floors[goal] = value;
    if (goal === 0 && this.measures[0].goal === 'placed')
      this.placedAtMost = Math.min(this.placedAtMost, 0 - value);
    for (let later = goal + 1; later < this.floors.length; later++)
      this.floors[later] = this.measures[later].risk ? 0 : -Infinity;
  }

  /** How many of the goals, from the first, are proven to be at their best. */
  get provenGoals(): number {
    const open = this.score.findIndex((value, goal) => value > this.floors[goal]);
    return open < 0 ? this.score.length : open;
  }

  get isProven(): boolean {
    return this.provenGoals === this.measures.length;
  }
}
