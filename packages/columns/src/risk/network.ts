// The network whose minimum cuts are the robust matchings, when an error moves a place with all of its sections.
// docs/method.md proves that each term is one that a cut can hold: "this rotation is eliminated, and not all of those are".
import { Costs, type CutNetwork, CutTerms, type Distribution, networkOf } from '@rsm/robust/internal';
import type { Rotations } from '@rsm/stable';
import { type ListMoves, movesIn, swapWeight } from './moves.js';
import type { Places } from './places.js';

/** A place that a left agent has in some stable matching: its position, and the rotation that brings the agent there. */
interface Stay {
  readonly position: number;
  readonly gain: number;
}

/** Right lists must hold no errors but swaps, and must then be ones that `sharesOrders`. */
export function sectionNetwork(rotations: Rotations, places: Places, distribution: Distribution): CutNetwork {
  const costs = new Costs(rotations);
  const terms = new CutTerms(costs, 'left');
  const { left, right } = rotations.market;
  const [leftMoves, rightMoves] = (['left', 'right'] as const).map((side) =>
    movesIn(places.market, distribution, side),
  );
  for (let l = 0; l < left.size; l++) {
    const moves = leftMoves(l);
    if (moves) new LeftTerms(terms, places, l, moves).addAll();
  }
  for (let r = 0; r < right.size; r++) {
    const moves = rightMoves(places.placeOf[r]);
    if (moves) addSwaps(terms, places, r, moves);
  }
  return networkOf(costs, distribution);
}

/** The terms of the errors in one left list. */
class LeftTerms {
  private readonly stays: Stay[] = [];
  private readonly last: number;

  constructor(
    private readonly terms: CutTerms,
    private readonly places: Places,
    private readonly l: number,
    private readonly moves: ListMoves,
  ) {
    const { market, timelines } = terms.rotations;
    const { firstStep, stepCutoff, stepRotation } = timelines.left;
    this.last = places.market.left.listLength(l) - 1;
    for (let step = firstStep[l]; step < firstStep[l + 1]; step++) {
      // Someone who has no place in one stable matching has none in any, and no order of their list changes that.
      if (stepCutoff[step] < 0 || stepCutoff[step] >= market.left.listLength(l)) return;
      const position = places.positionOf(l, stepCutoff[step]);
      if (position !== this.stays.at(-1)?.position) this.stays.push({ position, gain: stepRotation[step] });
    }
  }

  addAll(): void {
    const { stays, moves, last } = this;
    if (stays.length === 0) return;
    const end = Math.min(last, stays.at(-1)!.position + moves.reach);
    for (let position = stays[0].position + 1; position <= end; position++) this.addRising(position);
    stays.forEach((stay, at) => this.addSinking(stay, stays[at + 1]));
  }

  /** A place that rises breaks a matching if it lands at or above the agent's place, and one of its sections wants the agent. */
  private addRising(position: number): void {
    const { stays, moves } = this;
    const arrival = stays.find((stay) => stay.position === position);
    const turns = arrival ? [arrival.gain] : this.turnsOf(position);
    let charged = 0;
    for (const stay of stays) {
      if (stay.position >= position) break;
      const weight = moves.up(position, stay.position);
      this.add(stay.gain, turns, weight - charged);
      charged = weight;
    }
  }

  /** The agent's place that sinks breaks a matching if it passes a section that wants the agent. The `next` stay's always does. */
  private addSinking({ position: from, gain }: Stay, next: Stay | undefined): void {
    const { moves } = this;
    let turns: number[] = [];
    for (let to = from + 1; to <= Math.min(this.last, from + moves.reach); to++) {
      if (to === next?.position) return this.add(gain, [next.gain], moves.down(from, to));
      turns = this.latest([...turns, ...this.turnsOf(to)]);
      this.add(gain, turns, moves.down(from, to) - moves.down(from, to + 1));
    }
  }

  /** For each section of a place, the rotation after which it no longer wants the agent. */
  private turnsOf(position: number): number[] {
    const { market, timelines } = this.terms.rotations;
    const { start, entries } = market.left;
    const [first, end] = this.places.spanOf(this.l, position);
    const turns: number[] = [];
    for (let entry = start[this.l] + first; entry < start[this.l] + end; entry++)
      turns.push(timelines.right.turn(entries[entry], market.left.positionAtPartner(this.l, entry)));
    return this.latest(turns);
  }

  /** Those of some rotations that precede none of the others. Once they are eliminated, all are. */
  private latest(turns: readonly number[]): number[] {
    const distinct = [...new Set(turns)];
    return distinct.filter(
      (turn) => !distinct.some((later) => later !== turn && this.terms.before(turn, later)),
    );
  }

  private add(gain: number, turns: readonly number[], weight: number): void {
    if (weight <= 0) return;
    const pending = turns.filter((turn) => !this.terms.before(turn, gain));
    if (pending.length > 0) this.terms.addUntilAll(gain, pending, weight);
  }
}

/** A swap in a place's order breaks a matching if the upper one is a section's last, and the lower one wants that section. */
function addSwaps(terms: CutTerms, places: Places, r: number, moves: ListMoves): void {
  const { rotations } = terms;
  const { firstStep, stepCutoff } = rotations.timelines.right;
  const list = rotations.market.right.list(r);
  for (let step = firstStep[r]; step < firstStep[r + 1]; step++) {
    const cutoff = stepCutoff[step];
    const lower = lowerNeighbour(places, r, list, cutoff);
    const span = lower >= 0 && rotations.brokenBy({ side: 'right', agent: r, from: cutoff + 1, to: cutoff });
    if (span) terms.add(span.rotationIn, span.rotationOut, swapWeight(moves, lower));
  }
}

/** The position in its place's list of the entry after a section's cutoff, if the two are neighbours there too. Otherwise −1. */
export function lowerNeighbour(
  { market, placeOf }: Places,
  r: number,
  list: ArrayLike<number>,
  cutoff: number,
): number {
  if (cutoff < 0 || cutoff + 1 >= list.length) return -1;
  const [upper, lower] = [cutoff, cutoff + 1].map((at) => market.position('right', placeOf[r], list[at]));
  return lower === upper + 1 ? lower : -1;
}
