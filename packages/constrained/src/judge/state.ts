import type { Model } from '../model/model.js';
import { IndexSet } from './index-set.js';

/** A matching that can be changed an option at a time, with what it puts in every quota. */
export class State {
  /** Claim → 1 if it is held. Quota → its count, pins included. */
  readonly held: Uint8Array;
  readonly count: Int32Array;
  /** Chooser → the claims that it holds, and the level of the worst, or −1. */
  readonly holding: number[][];
  readonly worst: Int32Array;
  /** Party → one past the last option that it could want: while it has no seat free, those above its worst. Once it has a place it wants no last resort. */
  readonly wantedEnd: Int32Array;
  /** The sum of what is missing from each least, at sites that are not closed. */
  shortfall = 0;
  /** The places that could close, and that hold some but too few. While there is one, the matching is not valid. */
  readonly underfilled: IndexSet;
  /** The sites with a shortfall. */
  readonly lacking: IndexSet;
  /** The choosers whose holdings have changed since this was last cleared. */
  readonly changed: IndexSet;
  private readonly lackAt: Int32Array;

  constructor(
    readonly model: Model,
    options: Iterable<number> = [],
  ) {
    const { agentCount } = model.lists;
    const { pinned, floors, mayClose } = model.quotas;
    this.held = new Uint8Array(model.chooser.length);
    this.count = new Int32Array(pinned);
    this.holding = Array.from({ length: agentCount }, () => []);
    this.worst = new Int32Array(agentCount).fill(-1);
    this.wantedEnd = model.partySeats.map((_, party) => this.wantedEndOf(party));
    this.changed = new IndexSet(agentCount);
    [this.underfilled, this.lacking] = [new IndexSet(mayClose.length), new IndexSet(mayClose.length)];
    this.lackAt = new Int32Array(mayClose.length);
    for (const site of floors.keys()) this.review(site);
    for (const option of options) this.flip(option);
  }

  /** Takes an option that is not held, or gives up one that is. Quotas are not checked. */
  flip(option: number): void {
    const { claimsOf, quotasOf, chooser, level, hasFloors, member, place, quotas } = this.model;
    const change = this.held[option] ? -1 : 1;
    const [first, end] = [claimsOf.start[option], claimsOf.start[option + 1]];
    for (let at = first; at < end; at++) {
      const claim = claimsOf.items[at];
      const own = chooser[claim];
      const holding = this.holding[own];
      this.held[claim] ^= 1;
      for (let q = quotasOf.start[claim]; q < quotasOf.start[claim + 1]; q++)
        this.count[quotasOf.items[q]] += change;
      if (change > 0) {
        holding.push(claim);
        this.worst[own] = Math.max(this.worst[own], level[claim]);
      } else {
        holding[holding.indexOf(claim)] = holding[holding.length - 1];
        holding.pop();
        let worst = -1;
        for (const other of holding) worst = Math.max(worst, level[other]);
        this.worst[own] = worst;
      }
      this.changed.add(own);
      if (at === first) {
        this.wantedEnd[own] = this.wantedEndOf(own);
        continue;
      }
      if (hasFloors[own]) {
        this.review(place[claim]);
        const supervisor = quotas.supervisorWithMinimum(place[claim]);
        if (supervisor >= 0) this.review(supervisor);
      }
      if (hasFloors[chooser[option]]) this.review(quotas.seats.length + member[claim]);
    }
  }

  /** What is held now stays held. It fills its quotas as a pin does, and nobody can drop it. */
  freeze(): void {
    for (const claims of this.holding) claims.length = 0;
    this.worst.fill(-1);
    this.wantedEnd.forEach((_, party) => (this.wantedEnd[party] = this.wantedEndOf(party)));
  }

  isClosed(site: number): boolean {
    const { mayClose, seats } = this.model.quotas;
    return mayClose[site] === 1 && this.count[seats[site]] === 0;
  }

  /** The held option that has a claim. */
  optionWith(claim: number): number {
    const { start, items } = this.model.optionsOf;
    let at = start[claim];
    while (!this.held[items[at]]) at++;
    return items[at];
  }

  options(): number[] {
    const options: number[] = [];
    for (let option = 0; option < this.model.optionCount; option++)
      if (this.held[option]) options.push(option);
    return options;
  }

  /** The first quota that is over its most, or −1. */
  overfull(): number {
    return this.count.findIndex((count, quota) => count > this.model.most[quota]);
  }

  get isValid(): boolean {
    return this.underfilled.items.length === 0 && this.overfull() < 0;
  }

  /** A site's quotas that fall short. Too few at a place that could close is a fault, and no shortfall. */
  shortQuotas(site: number): number[] {
    const { quotas, least } = this.model;
    const isShort = (quota: number) =>
      this.count[quota] < least[quota] && !(quotas.mayClose[site] && quota === quotas.seats[site]);
    return this.isClosed(site) ? [] : (quotas.floors.get(site) ?? []).filter(isShort);
  }

  private wantedEndOf(party: number): number {
    const { firstClaim, listedEnd, lists, partySeats, most } = this.model;
    const hasSeatFree = this.count[partySeats[party]] < most[partySeats[party]];
    const worst = this.worst[party];
    if (worst < 0) return firstClaim[hasSeatFree ? party + 1 : party];
    return hasSeatFree ? listedEnd[party] : Math.min(listedEnd[party], lists.groupStart[worst]);
  }

  private review(site: number): void {
    const { least, quotas } = this.model;
    let lack = 0;
    for (const quota of this.shortQuotas(site)) lack += least[quota] - this.count[quota];
    this.shortfall += lack - this.lackAt[site];
    this.lackAt[site] = lack;
    if (lack > 0) this.lacking.add(site);
    else this.lacking.delete(site);
    if (!quotas.mayClose[site]) return;
    const count = this.count[quotas.seats[site]];
    if (count > 0 && count < least[quotas.seats[site]]) this.underfilled.add(site);
    else this.underfilled.delete(site);
  }
}
