import type { TiedErrors } from '@rsm/ties/internal';
import { type Model, rowOf } from '../model/model.js';
import { Coalitions } from './coalitions.js';
import { IndexSet } from './index-set.js';
import { Judge } from './judge.js';
import { type Charge, Risk } from './risk.js';
import type { State } from './state.js';

/** A risk, by the halves that would have to be accepted. */
export interface Charges {
  readonly total: number;
  /** Those that have any, chooser by chooser. Chooser → where its own end. */
  readonly halves: readonly number[];
  readonly ends: Int32Array;
  /** Half → its weight, and a half that it would have to pass. */
  readonly weights: Float64Array;
  readonly rivals: Int32Array;
}

/** Who has a complaint in a state, and the state's risk. After a change, it looks again only at what that may have reached. */
export class Standing {
  readonly judge: Judge;
  readonly risk: Risk;
  /** As of the last call of `complainers`: the parties with a complaint of their own, and those about closed places. The risk leaves the latter out. */
  readonly complaining: IndexSet;
  readonly coalitions: Coalitions | undefined;
  /** Party → how many grounds for a complaint it has: one for its own, and one for each option in a coalition. */
  private readonly grounds: Int32Array;
  private readonly model: Model;
  private members = 0;
  private isNew = true;
  /** Chooser → the risk in its list, once that has been asked for, and those for whom it may be out of date. */
  private riskIn: Float64Array | undefined;
  private readonly stale: IndexSet;
  private weight = 0;
  private charged: Charges | undefined;

  constructor(
    readonly state: State,
    errors: TiedErrors,
    /** The choosers in whose lists `breakWeight` counts the risk, if not all. */
    private readonly counted?: Uint8Array,
  ) {
    const { lists } = (this.model = state.model);
    this.judge = new Judge(state);
    this.complaining = new IndexSet(lists.leftCount);
    this.coalitions = Coalitions.of(this.judge);
    this.grounds = new Int32Array(lists.leftCount);
    this.stale = new IndexSet(lists.agentCount);
    this.risk = new Risk(this.judge, this.complaining, errors);
  }

  /** How many left agents have a complaint. */
  complainers(): number {
    const { state, model } = this;
    if (this.isNew) {
      for (let party = 0; party < model.lists.leftCount; party++) this.review(party);
      state.changed.clear();
      this.isNew = false;
    }
    for (let chooser = state.changed.pop(); chooser >= 0; chooser = state.changed.pop()) {
      this.coalitions?.outdate(chooser);
      if (chooser >= model.lists.leftCount) this.reviewRanker(chooser);
      else {
        this.review(chooser);
        this.outdateAround(chooser);
      }
    }
    this.coalitions?.update((party, change) => this.addGrounds(party, change));
    return this.members;
  }

  /** The parties with a complaint of either kind, in order. */
  complainingParties(): number[] {
    this.complainers();
    return [...this.grounds.keys()].filter((party) => this.grounds[party] > 0);
  }

  /** A complaining party's best option with a complaint of either kind. */
  complaintOf(party: number): number {
    let option = this.model.firstClaim[party];
    while (!this.coalitions?.has(option) && !this.judge.hasComplaint(option)) option++;
    return option;
  }

  /** The weight of the errors that break the matching. */
  breakWeight(): number {
    this.complainers();
    const riskIn = this.riskIn ?? new Float64Array(this.model.lists.agentCount);
    for (const chooser of this.riskIn ? this.stale.items : riskIn.keys()) {
      if (this.counted?.[chooser] === 0) continue;
      this.weight -= riskIn[chooser];
      this.weight += riskIn[chooser] = this.risk.of(chooser);
    }
    this.stale.clear();
    this.riskIn = riskIn;
    return this.weight;
  }

  /** For a state that does not change: the same weight, and what falls on each half. */
  charges(): Charges {
    if (this.charged) return this.charged;
    this.complainers();
    const [weights, rivals] = [
      new Float64Array(this.model.tie.length),
      new Int32Array(this.model.tie.length),
    ];
    const halves: number[] = [];
    const charge: Charge = (half, rival, weight) => {
      if (weights[half] === 0) {
        halves.push(half);
        rivals[half] = rival;
      }
      weights[half] += weight;
    };
    let total = 0;
    const ends = Int32Array.from({ length: this.model.lists.agentCount }, (_, chooser) => {
      total += this.risk.of(chooser, charge);
      return halves.length;
    });
    return (this.charged = { total, halves, ends, weights, rivals });
  }

  private reviewRanker(ranker: number): void {
    const { firstClaim, optionsOf, chooser } = this.model;
    const { judge } = this;
    for (let at = optionsOf.start[firstClaim[ranker]]; at < optionsOf.start[firstClaim[ranker + 1]]; at++) {
      const option = optionsOf.items[at];
      const party = chooser[option];
      const isWanted = option < judge.wantedEnd(party);
      if (isWanted && (this.complaining.has(party) || judge.hasComplaint(option))) this.review(party);
      if (this.riskIn) this.outdate(option);
      judge.steps++;
    }
  }

  private review(party: number): void {
    const complains = this.judge.complaintOf(party) >= 0;
    if (complains === this.complaining.has(party)) return;
    if (complains) this.complaining.add(party);
    else this.complaining.delete(party);
    this.addGrounds(party, complains ? 1 : -1);
    this.outdateAround(party);
  }

  private addGrounds(party: number, change: number): void {
    const had = this.grounds[party] > 0;
    this.grounds[party] += change;
    if (had !== this.grounds[party] > 0) this.members += change * this.model.parties.members[party].length;
  }

  private outdateAround(party: number): void {
    const { firstClaim } = this.model;
    for (let option = firstClaim[party]; this.riskIn && option < firstClaim[party + 1]; option++)
      this.outdate(option);
  }

  private outdate(option: number): void {
    for (const claim of rowOf(this.model.claimsOf, option)) this.stale.add(this.model.chooser[claim]);
  }
}
