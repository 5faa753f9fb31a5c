import { addTo, countsIn, type Model, rowOf } from '../model/model.js';
import type { State } from './state.js';

/** The levels at which a chooser may drop anyone, and nobody. */
export const ANYONE = -1;
export const NOBODY = 2 ** 30;

/**
 * Who accepts whom, and who has a complaint, from the definitions. A *request* is the claims that one option has on one
 * chooser, given as a range of `claimsOf.items`. A party has a complaint if all of an option's requests are accepted.
 */
export class Judge {
  /** After a request is accepted: the claims that it takes dropping, the worst that will do. */
  readonly dropped: number[] = [];
  /** While this is false, no least is heeded. Only a search's first guess does that. */
  heedsFloors = true;
  /** The work done so far, in about one entry looked at. */
  steps = 0;
  private readonly model: Model;
  /** Quota → what the request in hand adds, less what it drops. `touched` has those to which it adds. */
  private readonly added: Int32Array;
  private readonly touched: number[] = [];

  constructor(readonly state: State) {
    this.model = state.model;
    this.added = new Int32Array(state.count.length);
  }

  hasComplaint(option: number): boolean {
    return !this.state.held[option] && this.refusing(option) < 0;
  }

  /** Where an option's first request that is refused begins, from `from` on, or −1. */
  refusing(option: number, from = this.model.claimsOf.start[option]): number {
    const { claimsOf, chooser, hasSimpleParties } = this.model;
    if (hasSimpleParties && from === claimsOf.start[option] && option < this.wantedEnd(chooser[option]))
      from++;
    for (const end = claimsOf.start[option + 1]; from < end;) {
      const to = this.requestEnd(from, end);
      if (!this.accepts(from, to, this.levelOf(to))) return from;
      from = to;
    }
    return -1;
  }

  /** One past the last option that a party could want. */
  wantedEnd(party: number): number {
    return this.state.wantedEnd[party];
  }

  /** A party's best option with a complaint, or −1. */
  complaintOf(party: number): number {
    for (let option = this.model.firstClaim[party], end = this.wantedEnd(party); option < end; option++)
      if (this.hasComplaint(option)) return option;
    return -1;
  }

  requestEnd(from: number, end: number): number {
    const { chooser, claimsOf } = this.model;
    let to = from + 1;
    while (to < end && chooser[claimsOf.items[to]] === chooser[claimsOf.items[from]]) to++;
    return to;
  }

  /** The level of the worst claim of the request that ends at `to`. */
  levelOf(to: number): number {
    return this.model.level[this.model.claimsOf.items[to - 1]];
  }

  /**
   * Whether a chooser can take a request by dropping nobody, or only claims below `level`, and then stay valid with none
   * of its shortfalls greater. The half `sunk` counts as below that level.
   */
  accepts(from: number, to: number, level: number, sunk = -1): boolean {
    const { model, state, added, touched } = this;
    const chooser = model.chooser[model.claimsOf.items[from]];
    if (this.dropped.length > 0) this.dropped.length = 0;
    const isOver = this.add(from, to);
    const heeds = this.heedsFloors && model.hasFloors[chooser] === 1;
    const mayDrop = state.worst[chooser] > level || sunk >= 0;
    const isAccepted =
      (!isOver || mayDrop) &&
      (!heeds || this.opens(from, to)) &&
      (!isOver ||
        ((heeds || to - from > 1 ? undefined : this.dropOne(from, level, sunk)) ??
          this.makeRoom(this.droppable(from, to, level, sunk), heeds)));
    while (touched.length > 0) added[touched.pop()!] = 0;
    this.steps += 4;
    return isAccepted;
  }

  /** For a request that is refused: a quota that cannot be freed, the widest first; or −1 if a least stands in the way. */
  fullQuota(from: number, to: number, level: number): number {
    this.add(from, to);
    const claims = this.droppable(from, to, level, -1);
    const blocked = this.touched.filter((quota) => !this.canFree(quota, claims));
    while (this.touched.length > 0) this.added[this.touched.pop()!] = 0;
    return blocked.find((quota) => !this.model.quotas.rule[quota]) ?? blocked[0] ?? -1;
  }

  /** Counts a request in, and says whether that takes a quota over its most. */
  private add(from: number, to: number): boolean {
    const { claimsOf, quotasOf, most, source } = this.model;
    const { state, added } = this;
    let isOver = false;
    for (let at = from; at < to; at++) {
      const claim = claimsOf.items[at];
      if (state.held[claim]) continue;
      // A supervisor's quota is a claim's last.
      const end =
        quotasOf.start[claim + 1] - +(source.rules.projects !== undefined && this.staysWithSupervisor(claim));
      for (let q = quotasOf.start[claim]; q < end; q++) {
        const quota = quotasOf.items[q];
        if (added[quota]++ === 0) this.touched.push(quota);
        if (state.count[quota] + added[quota] > most[quota]) isOver = true;
      }
    }
    return isOver;
  }

  /** Whether a student with one seat would only move between the projects of one supervisor. */
  private staysWithSupervisor(claim: number): boolean {
    const { optionCount, chooser, member, source } = this.model;
    if (claim < optionCount || source.market.left.capacities[member[claim]] > 1) return false;
    return this.state.holding[chooser[claim]].some((other) => member[other] === member[claim]);
  }

  /** A closed place opens only for those who bring all that it needs. */
  private opens(from: number, to: number): boolean {
    const { claimsOf, optionCount, place, quotas, least } = this.model;
    for (let at = from; at < to; at++) {
      const claim = claimsOf.items[at];
      if (claim < optionCount || !this.state.isClosed(place[claim])) continue;
      if (quotas.floors.get(place[claim])?.some((quota) => this.added[quota] < least[quota])) return false;
    }
    return true;
  }

  /** What `makeRoom` would do for a lone claim and no least, without its lists. Undefined if one drop is not enough. */
  private dropOne(at: number, limit: number, sunk: number): boolean | undefined {
    const { chooser, claimsOf, half, level } = this.model;
    const { touched } = this;
    const [coming, holding] = [claimsOf.items[at], this.state.holding[chooser[claimsOf.items[at]]]];
    let first = 0;
    while (this.excess(touched[first]) <= 0) first++;
    let worst = -1;
    for (const claim of holding) {
      const isDroppable =
        claim > worst && (level[claim] > limit || half[claim] === sunk) && half[claim] !== half[coming];
      if (isDroppable && countsIn(this.model, claim, touched[first])) worst = claim;
    }
    this.steps += holding.length;
    if (worst < 0) return false;
    for (const quota of touched)
      if (this.excess(quota) > +countsIn(this.model, worst, quota)) return undefined;
    this.dropped.push(worst);
    return true;
  }

  /** The worst first. */
  private droppable(from: number, to: number, limit: number, sunk: number): number[] {
    const { chooser, claimsOf, half, level } = this.model;
    const holding = this.state.holding[chooser[claimsOf.items[from]]];
    const claims: number[] = [];
    for (const claim of holding) {
      let isDroppable = level[claim] > limit || half[claim] === sunk;
      for (let at = from; isDroppable && at < to; at++)
        isDroppable = half[claimsOf.items[at]] !== half[claim];
      if (isDroppable) claims.push(claim);
    }
    this.steps += holding.length;
    return claims.length > 1 ? claims.sort((a, b) => b - a) : claims;
  }

  private excess(quota: number): number {
    return this.state.count[quota] + this.added[quota] - this.model.most[quota];
  }

  private canFree(quota: number, claims: readonly number[]): boolean {
    let excess = this.excess(quota);
    for (let i = 0; excess > 0 && i < claims.length; i++)
      if (countsIn(this.model, claims[i], quota)) excess--;
    return excess <= 0;
  }

  /**
   * Drops a claim from the first quota that is over, again and again. Without a least that always succeeds. With one it
   * may have to go back, and then tries only one of the claims that count towards the same quotas.
   */
  private makeRoom(claims: readonly number[], heeds: boolean): boolean {
    const { touched, dropped } = this;
    for (const quota of touched) if (!this.canFree(quota, claims)) return false;
    /** Each drop so far, as a place among the claims. */
    const chosen: number[] = [];
    let next = 0;
    let isDone: boolean;
    for (;;) {
      const quota = touched.find((one) => this.excess(one) > 0);
      isDone = quota === undefined;
      if (isDone) break;
      const isFit = (claim: number, i: number) =>
        countsIn(this.model, claim, quota!) &&
        !chosen.includes(i) &&
        (!heeds || (this.isFirstOfKind(claims, i, chosen) && this.keepsFloors(claim, claims)));
      while (next < claims.length && !isFit(claims[next], next)) next++;
      this.steps += claims.length;
      if (next < claims.length) {
        addTo(this.model, this.added, claims[next], -1);
        chosen.push(next);
        // Drops for one quota go in order, so that no set of them is tried twice.
        next = this.excess(quota!) > 0 ? next + 1 : 0;
      } else if (chosen.length === 0) break;
      else {
        next = chosen.pop()!;
        addTo(this.model, this.added, claims[next++], 1);
      }
    }
    for (const i of chosen) {
      addTo(this.model, this.added, claims[i], 1);
      dropped.push(claims[i]);
    }
    return isDone;
  }

  private isFirstOfKind(claims: readonly number[], i: number, chosen: readonly number[]): boolean {
    return !claims.some(
      (other, earlier) => earlier < i && !chosen.includes(earlier) && this.isAlike(other, claims[i]),
    );
  }

  /** Whether two claims count towards the same quotas. */
  isAlike(a: number, b: number): boolean {
    const { start, items } = this.model.quotasOf;
    if (start[a + 1] - start[a] !== start[b + 1] - start[b]) return false;
    for (let i = 0; start[a] + i < start[a + 1]; i++)
      if (items[start[a] + i] !== items[start[b] + i]) return false;
    return true;
  }

  private keepsFloors(claim: number, claims: readonly number[]): boolean {
    const { quotasOf, least, quotas, place, optionCount } = this.model;
    const { count } = this.state;
    const keeps = (quota: number) => count[quota] + this.added[quota] > Math.min(least[quota], count[quota]);
    if (rowOf(quotasOf, claim).every(keeps)) return true;
    // A supervisor may instead empty another of its projects, which closes it.
    const seats = quotas.seats[place[claim]];
    if (claim < optionCount || !quotas.mayClose[place[claim]] || this.touched.includes(seats)) return false;
    const supervisor = quotas.supervisorSeats[place[claim]];
    const loadWithout = count[supervisor] + this.added[supervisor] - (count[seats] + this.added[seats]);
    if (loadWithout < Math.min(least[supervisor], count[supervisor])) return false;
    return claims.filter((other) => place[other] === place[claim]).length === count[seats];
  }
}
