import type { Measure } from './goals.js';
import type { Model } from './model/model.js';
import { Position, type Problem } from './position.js';
import { LAST_RESORT } from './model/parties.js';

/** The best valid matching so far, and how much better one could be. */
export class Incumbent {
  options: number[] = [];
  /** Measure → its value. Until a matching is offered, anything is better. */
  score: number[];
  /** Measure → a value below which no matching lies that is as good by the measures before it. */
  readonly floors: number[];

  constructor(readonly problem: Problem) {
    this.score = problem.measures.map(() => Infinity);
    this.floors = problem.measures.map((measure) => plainFloor(problem.model, measure));
  }

  /** How many measures, from the first, are proven to be at their best. */
  get proven(): number {
    const open = this.score.findIndex((value, measure) => value > this.floors[measure]);
    return open < 0 ? this.score.length : open;
  }

  get isProven(): boolean {
    return this.proven === this.score.length;
  }

  /** Keeps a position if it is better. Its quotas must be within their mosts. */
  offer(position: Position): void {
    if (position.state.underfilled.items.length > 0 || position.compare(this.score) >= 0) return;
    this.score = position.score();
    this.options = position.state.options();
  }

  /** Judges options that came from elsewhere, and keeps them if they are better. Undefined if they are not valid. */
  offerOptions(options: readonly number[]): Position | undefined {
    const position = new Position(this.problem, options);
    if (!position.state.isValid) return undefined;
    this.offer(position);
    return position;
  }

  /** Adds a part that is the same in every matching to a goal's value and floor. */
  addTo(goal: Measure['goal'], part: number): void {
    const measure = this.problem.measures.findIndex((own) => own.goal === goal);
    if (measure < 0) return;
    this.score[measure] += part;
    this.floors[measure] += part;
  }

  raiseFloor(measure: number, floor: number): void {
    this.floors[measure] = Math.max(this.floors[measure], floor);
  }

  /** Raises the floor of a measure that depends on the number placed, once that is settled. */
  boundByPlaced(measure: number): void {
    const { measures, model } = this.problem;
    const placed = measures.findIndex(({ goal }) => goal === 'placed');
    if (placed < 0 || placed >= measure) return;
    const [pairs, { goal, loads }] = [-this.score[placed], measures[measure]];
    // All beyond those who could be at a place on their lists are at a last resort.
    if (goal === 'listed') this.raiseFloor(measure, pairs - mostListed(model));
    if (loads) this.raiseFloor(measure, loads.lowerBound(pairs));
  }

  /** For when every matching that could be better has been looked at. */
  settleAll(): void {
    this.score.forEach((value, measure) => this.raiseFloor(measure, value));
  }
}

/** What needs no search: every party has its best, no more are placed than there are seats, and all who can come do. */
function plainFloor(model: Model, { goal, cost }: Measure): number {
  const { lists, firstClaim, most, least, partySeats, quotas, quotasOf } = model;
  if (goal === 'shortfall') {
    const reach = Int32Array.from(quotas.pinned);
    if (quotas.floors.size > 0) for (const quota of quotasOf.items) reach[quota]++;
    const bound = [...quotas.floors].flatMap(([site, own]) => (quotas.mayClose[site] ? [] : own));
    return bound.reduce(
      (sum, quota) => sum + Math.max(0, least[quota] - Math.min(most[quota], reach[quota])),
      0,
    );
  }
  if (!cost) return 0;
  let floor = 0;
  for (let party = 0; party < lists.leftCount; party++) {
    const seats = most[partySeats[party]];
    let best = 0;
    if (seats === 1)
      for (let option = firstClaim[party]; option < firstClaim[party + 1]; option++)
        best = Math.min(best, cost[option]);
    else
      for (const own of cost
        .slice(firstClaim[party], firstClaim[party + 1])
        .sort()
        .subarray(0, seats))
        best += Math.min(0, own);
    floor += best;
  }
  const room = quotas.seats.reduce((sum, quota) => sum + most[quota] - quotas.pinned[quota], 0);
  return goal === 'placed' ? Math.max(floor, 0 - room) : floor;
}

/** No more are at places that they asked for: each once for each seat, and at each place no more than it holds. */
function mostListed({ source, parties: { entry, choice } }: Model): number {
  const { left, right } = source.market;
  const [isAsked, askers] = [new Uint8Array(left.entries.length), new Int32Array(right.size)];
  entry.forEach((own, leg) => (isAsked[own] = +(choice[leg] !== LAST_RESORT)));
  let byPeople = 0;
  for (let agent = 0; agent < left.size; agent++) {
    let asked = 0;
    for (let own = left.start[agent]; own < left.start[agent + 1]; own++) {
      asked += isAsked[own];
      askers[left.entries[own]] += isAsked[own];
    }
    byPeople += Math.min(asked, left.capacities[agent]);
  }
  return Math.min(
    byPeople,
    askers.reduce((sum, count, place) => sum + Math.min(count, right.capacities[place]), 0),
  );
}
