import { END, opposite, type Timeline } from '@rsm/stable';
import type { MoveWeights } from '../errors/built-in.js';
import { nodeOf, type Terms } from './terms.js';

/**
 * The terms of all upward shifts in one side's lists. Moving x up the list of a breaks a matching when
 * x wants a, and x lands at or above a's cutoff. So each entry gives one term per step of a's timeline,
 * and a prefix sum over distances gives its weight.
 */
export class UpwardTerms {
  private readonly timeline: Timeline;
  /** Step → how many entries fold that step and all earlier ones, with every landing place weighing 1. */
  private readonly plainFolds: Int32Array;
  /** Entries up to this position weigh 1 wherever they land. */
  private readonly plainReach: number;

  constructor(
    private readonly terms: Terms,
    private readonly weights: MoveWeights,
  ) {
    this.timeline = terms.rotations.timelines[terms.side];
    this.plainFolds = new Int32Array(this.timeline.stepCutoff.length);
    let distance = 0;
    while (distance < weights.reach && weights.upTo[distance + 1] === distance + 1) distance++;
    this.plainReach = distance;
  }

  addAll(): void {
    const wanted = this.terms.rotations.timelines[opposite(this.terms.side)].turns.length;
    if (this.plainFolds.length * this.weights.reach < wanted) this.visitNearCutoffs();
    else if (this.plainReach < this.weights.upTo.length - 1) this.visitWanted();
    else this.visitWantedInBulk();
    this.settlePlainFolds();
  }

  /** For short moves, only the entries just below a cutoff matter. */
  private visitNearCutoffs(): void {
    const { rotations, side } = this.terms;
    const { firstStep, stepCutoff } = this.timeline;
    const [own, suitors] = [rotations.market[side], rotations.timelines[opposite(side)]];
    for (let a = 0; a < own.size; a++) {
      for (let step = firstStep[a], position = 0; step < firstStep[a + 1]; step++) {
        const last = Math.min(stepCutoff[step] + this.weights.reach, own.listLength(a) - 1);
        for (position = Math.max(position, stepCutoff[step] + 1); position <= last; position++) {
          const entry = own.start[a] + position;
          const turn = suitors.turn(own.entries[entry], own.positionAtPartner(a, entry));
          if (turn !== suitors.never) this.addEntry(a, position, turn, 1);
        }
      }
    }
  }

  /** For long moves, go by the other side's lists, and stop where wanting ends. */
  private visitWanted(): void {
    const { rotations, side } = this.terms;
    const other = rotations.market[opposite(side)];
    const { turns, firstTurn, never } = rotations.timelines[opposite(side)];
    for (let x = 0; x < other.size; x++) {
      for (let slot = firstTurn[x], entry = other.start[x]; slot < firstTurn[x + 1]; slot++, entry++) {
        if (turns[slot] !== never)
          this.addEntry(other.entries[entry], other.positionAtPartner(x, entry), turns[slot], 1);
      }
    }
  }

  /**
   * If every landing place weighs 1, an entry costs the same wherever it stands. So count each agent's
   * suitors by their turn, and add each count once, if that table is no larger than the lists.
   */
  private visitWantedInBulk(): void {
    const { rotations, side } = this.terms;
    const [{ size }, { start, entries }] = [rotations.market[side], rotations.market[opposite(side)]];
    const { turns, firstTurn, never } = rotations.timelines[opposite(side)];
    const { count } = rotations;
    const width = count + 2;
    if (size * width > entries.length) return this.visitWanted();
    const suitors = new Int32Array(size * width);
    for (let x = 0; x < firstTurn.length - 1; x++) {
      for (let slot = firstTurn[x], entry = start[x], end = firstTurn[x + 1]; slot < end; slot++, entry++) {
        suitors[nodeOf(turns[slot], count) * size + entries[entry]]++;
      }
    }
    for (let node = 0; node < width; node++) {
      const turn = node > count ? END : node - 1;
      for (let a = 0, cell = node * size; a < size && turn !== never; a++, cell++) {
        if (suitors[cell] > 0) this.addEntry(a, this.plainReach, turn, suitors[cell]);
      }
    }
  }

  /**
   * The agent at `position` wants `a` until a's side passes `turn`. Of a's steps, the early ones come
   * before `turn` and fold, and the late ones come after it and cost nothing. Only those between need
   * arcs, so the search for them starts where the rotations' numbering puts `turn`.
   */
  private addEntry(a: number, position: number, turn: number, copies: number): void {
    const { terms, timeline } = this;
    const { firstStep, stepCutoff, stepRotation } = timeline;
    const { reach, upTo } = this.weights;
    const end = firstStep[a + 1];
    const first = position > reach ? timeline.stepReaching(a, position - reach) : firstStep[a];
    let split = first;
    // A binary search without branches, since the processor could not predict them.
    for (let count = end - first; count > 0; count >>= 1) {
      const isEarlier = Math.imul(terms.direction, stepRotation[split + (count >> 1)] - turn) >> 31;
      split += isEarlier & ((count + 1) >> 1);
    }
    for (let step = split; step < end && stepCutoff[step] < position; step++) {
      if (terms.before(turn, stepRotation[step])) break;
      terms.addUnordered(stepRotation[step], turn, copies * this.stepWeight(a, step, position));
    }
    let step = split - 1;
    for (; step >= first && !terms.before(stepRotation[step], turn); step--) {
      terms.addUnordered(stepRotation[step], turn, copies * this.stepWeight(a, step, position));
    }
    if (step < first) return;
    terms.addForPassing(turn, copies * (upTo[position - stepCutoff[step] - 1] - upTo[position]));
    if (position <= this.plainReach) this.plainFolds[step] += copies;
    else
      for (; step >= first; step--)
        terms.addForPassing(stepRotation[step], copies * this.stepWeight(a, step, position));
  }

  /** The weight of landing below the previous step's cutoff, and at or above this one's. */
  private stepWeight(a: number, step: number, position: number): number {
    const { upTo } = this.weights;
    return (
      upTo[position - this.previousCutoff(a, step) - 1] - upTo[position - this.timeline.stepCutoff[step] - 1]
    );
  }

  private previousCutoff(a: number, step: number): number {
    return step > this.timeline.firstStep[a] ? this.timeline.stepCutoff[step - 1] : -1;
  }

  private settlePlainFolds(): void {
    const { firstStep, stepCutoff, stepRotation } = this.timeline;
    for (let a = 0; a < firstStep.length - 1; a++) {
      for (let step = firstStep[a + 1] - 1, entries = 0; step >= firstStep[a]; step--) {
        entries += this.plainFolds[step];
        this.terms.addForPassing(
          stepRotation[step],
          entries * (stepCutoff[step] - this.previousCutoff(a, step)),
        );
      }
    }
  }
}
