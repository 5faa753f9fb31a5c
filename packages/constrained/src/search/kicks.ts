import type { Dice } from '@rsm/ties/internal';
import type { State } from '../judge/state.js';
import { type Model, rowOf, type Table, transposed } from '../model/model.js';
import type { Position } from '../position.js';
import type { Settler } from './settler.js';
import { close } from './starts.js';
import { TUNING } from './tuning.js';

/** Random changes that start a trial. Those whom a kick moves are kept still, so that they do not simply move back. */
export class Kicks {
  /** The parties that are being kept still. */
  readonly kicked: number[] = [];
  private readonly state: State;
  private readonly model: Model;
  private claimsByQuota: Table | undefined;

  constructor(
    private readonly position: Position,
    private readonly settler: Settler,
    private readonly dice: Dice,
    /** The parties that are worth a kick. */
    private readonly parties: readonly number[],
  ) {
    this.model = (this.state = position.state).model;
  }

  /** `atFaults` says which are worth starting at. */
  kick(atFaults: { shortfall: boolean; complaints: boolean }): void {
    const { dice, state, position } = this;
    const isFocused = dice.share() < TUNING.focusChance;
    if (isFocused && atFaults.shortfall && state.lacking.items.length > 0)
      return this.atShortfall(this.any(state.lacking.items));
    if (isFocused && atFaults.complaints && position.standing.complainers() > 0)
      return this.atSomeComplaint();
    if (this.model.quotas.floors.size > 0 && dice.share() < TUNING.siteChance)
      return this.atPlace(dice.below(this.model.quotas.seats.length));
    this.atParty(this.any(this.parties));
  }

  /** Brings in as many as a place lacks of its minimum. */
  fill(site: number): void {
    const { quotas, least } = this.model;
    for (const quota of (quotas.floors.get(site) ?? []).toReversed())
      for (let tries = 2 * least[quota]; tries > 0 && this.state.count[quota] < least[quota]; tries--)
        this.bringTo(quota);
  }

  /** Lets the kicked parties move again, and may wake them to look through their lists. */
  release(wakes: boolean): void {
    for (const party of this.kicked.splice(0)) {
      this.settler.isStill[party] = 0;
      if (wakes) this.settler.wake(party);
    }
  }

  private atShortfall(site: number): void {
    if (this.model.quotas.mayClose[site] && this.dice.below(3) === 0)
      close(this.position, this.settler, site);
    else this.bringTo(this.any(this.state.shortQuotas(site)));
  }

  private atSomeComplaint(): void {
    const { complaining, coalitions } = this.position.standing;
    const wantedPlaces = [...(coalitions?.byPlace.values() ?? [])];
    const at = this.dice.below(complaining.items.length + wantedPlaces.length);
    if (at < complaining.items.length) return this.atComplaint(complaining.items[at]);
    for (const option of wantedPlaces[at - complaining.items.length].runners)
      if (this.settler.force(option)) this.keepStill(this.model.chooser[option]);
  }

  /** The party has its way, or settles for something else, or someone at the place that it wants does. */
  private atComplaint(party: number): void {
    const wanted = this.position.judge.complaintOf(party);
    const way = this.dice.below(4);
    if (way === 0) this.settler.force(wanted);
    else if (way === 1) this.atParty(party);
    else this.atParty(this.neighbourAt(wanted));
  }

  private atPlace(site: number): void {
    if (this.state.isClosed(site)) this.fill(site);
    else if (this.model.quotas.mayClose[site]) close(this.position, this.settler, site);
  }

  /** A party goes somewhere else, mostly near where it is in its list. So may someone whom that concerns, and so on. */
  private atParty(first: number): void {
    const { dice, state, model } = this;
    for (let party = first; ;) {
      const [from, count] = [model.firstClaim[party], model.firstClaim[party + 1] - model.firstClaim[party]];
      if (count === 0) return;
      const now = state.holding[party].length > 0 ? this.any(state.holding[party]) : -1;
      const step = 1 + Math.floor(dice.halvings());
      const near = dice.below(2) === 0 ? now - step : now + step;
      const option = now >= 0 && dice.below(4) > 0 ? Math.max(from, near) : from + dice.below(count);
      const isListed = option < from + count && option !== now;
      const next = this.neighbourAt(isListed ? option : now);
      if (now >= 0 && (!isListed || dice.below(2) === 0)) this.settler.remove(now);
      if (isListed) this.put(option);
      else this.keepStill(party);
      if (dice.share() >= TUNING.againChance) return;
      party = next;
    }
  }

  /** Of two who would count towards a quota, brings the one that loses less by it. */
  private bringTo(quota: number): void {
    const { quotasOf, optionsOf, most, chooser } = this.model;
    const claims = rowOf((this.claimsByQuota ??= transposed(quotasOf, most.length)), quota);
    if (claims.length === 0) return;
    const [a, b] = [0, 1].map(() => this.any(rowOf(optionsOf, this.any(claims))));
    const loss = (option: number) =>
      this.state.held[option] ? Infinity : option - this.position.judge.wantedEnd(chooser[option]);
    this.put(loss(a) <= loss(b) ? a : b);
  }

  /** Half the time someone is sent away at random to make room, and not the worst. */
  private put(option: number): void {
    const { claimsOf, chooser, quotasOf, most } = this.model;
    const { state } = this;
    if (state.held[option]) return;
    const claim = this.any(rowOf(claimsOf, option).subarray(1));
    const isFull = rowOf(quotasOf, claim).some((quota) => state.count[quota] >= most[quota]);
    const holding = state.holding[chooser[claim]];
    if (isFull && holding.length > 0 && this.dice.below(2) === 0)
      this.settler.remove(state.optionWith(this.any(holding)));
    if (this.settler.force(option)) this.keepStill(chooser[option]);
  }

  /** A party that is at one of an option's places, or has it on its list. */
  private neighbourAt(option: number): number {
    const { claimsOf, chooser, firstClaim, member, parties } = this.model;
    const ranker = chooser[this.any(rowOf(claimsOf, option).subarray(1))];
    const holding = this.state.holding[ranker];
    const isHolder = holding.length > 0 && this.dice.below(3) > 0;
    const claim = isHolder
      ? this.any(holding)
      : firstClaim[ranker] + this.dice.below(firstClaim[ranker + 1] - firstClaim[ranker]);
    return parties.partyOf[member[claim]];
  }

  private keepStill(party: number): void {
    this.settler.isStill[party] = 1;
    this.kicked.push(party);
  }

  private any(items: ArrayLike<number>): number {
    return items[this.dice.below(items.length)];
  }
}
