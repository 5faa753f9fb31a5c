// Complaints about closed places: the blocking coalitions of Biró, Fleiner, Irving and Manlove (2010).
//
// Take a closed place, and the parties who would rather be wholly there. If some of them could run it, all of them have a
// complaint. Without this, nobody could complain of a closed place, and a search would close the popular ones.
import { type Model, rowOf } from '../model/model.js';
import { IndexSet } from './index-set.js';
import type { Judge } from './judge.js';
import { type Candidate, findRunners } from './runners.js';

/** Those who have a complaint about one closed place, each by its options there. */
export interface Coalition {
  readonly wanting: readonly number[];
  /** Some of those options, with which the place could run. */
  readonly runners: readonly number[];
}

/** The coalitions in a state. After a change, it looks again only at the places that the change may concern. */
export class Coalitions {
  /** Closed place → its coalition, if it has one. */
  readonly byPlace = new Map<number, Coalition>();
  private readonly model: Model;
  /** Option → the place that holds all of it, if that place may close; or else −1. */
  private readonly placeOf: Int32Array;
  /** Place → the options that lie wholly there. Ranker → its places that may close. */
  private readonly optionsAt = new Map<number, number[]>();
  private readonly placesOf = new Map<number, number[]>();
  private readonly outdated: IndexSet;

  /** Undefined if no place can be closed for its minimum. */
  static of(judge: Judge): Coalitions | undefined {
    const { quotas, least } = judge.state.model;
    const places = [...quotas.seats.keys()].filter(
      (place) => quotas.mayClose[place] && least[quotas.seats[place]] > 0,
    );
    return places.length > 0 ? new Coalitions(judge, places) : undefined;
  }

  private constructor(
    private readonly judge: Judge,
    places: readonly number[],
  ) {
    const { optionCount, claimsOf, place, rankerAt, quotas } = (this.model = judge.state.model);
    this.outdated = new IndexSet(quotas.seats.length);
    // In the order of their names, so that the order of rows decides nothing.
    for (const one of places.toSorted((a, b) => quotas.seats[a] - quotas.seats[b])) {
      this.optionsAt.set(one, []);
      this.placesOf.set(rankerAt[one], [...(this.placesOf.get(rankerAt[one]) ?? []), one]);
      this.outdated.add(one);
    }
    this.placeOf = new Int32Array(optionCount).fill(-1);
    for (let option = 0; option < optionCount; option++) {
      const first = place[claimsOf.items[claimsOf.start[option] + 1]];
      let isWhole = this.optionsAt.has(first);
      for (let at = claimsOf.start[option] + 2; at < claimsOf.start[option + 1]; at++)
        isWhole &&= place[claimsOf.items[at]] === first;
      if (!isWhole) continue;
      this.placeOf[option] = first;
      this.optionsAt.get(first)!.push(option);
    }
  }

  /** Notes that a chooser's holdings have changed. */
  outdate(chooser: number): void {
    const { lists, firstClaim } = this.model;
    if (chooser >= lists.leftCount)
      return this.placesOf.get(chooser)?.forEach((place) => this.outdated.add(place));
    for (let option = firstClaim[chooser]; option < firstClaim[chooser + 1]; option++)
      if (this.placeOf[option] >= 0 && this.judge.state.isClosed(this.placeOf[option]))
        this.outdated.add(this.placeOf[option]);
  }

  /** Brings `byPlace` up to date. `onChange` hears of each party that leaves a coalition, with −1, or joins one, with 1. */
  update(onChange?: (party: number, change: number) => void): void {
    const tell = (coalition: Coalition | undefined, change: number) =>
      coalition?.wanting.forEach((option) => onChange?.(this.model.chooser[option], change));
    for (let place = this.outdated.pop(); place >= 0; place = this.outdated.pop()) {
      tell(this.byPlace.get(place), -1);
      this.byPlace.delete(place);
      const coalition = this.judge.state.isClosed(place) ? this.at(place) : undefined;
      if (coalition) this.byPlace.set(place, coalition);
      tell(coalition, 1);
    }
  }

  /** Whether an option's party has a complaint about the closed place where the option lies. */
  has(option: number): boolean {
    return this.byPlace.get(this.placeOf[option])?.wanting.includes(option) ?? false;
  }

  private at(place: number): Coalition | undefined {
    const { judge, model } = this;
    const { claimsOf, chooser, level, quotas, least } = model;
    const options = this.optionsAt.get(place)!;
    const wanted = options.filter((option) => option < judge.wantedEnd(chooser[option]));
    judge.steps += options.length;
    const people = wanted.reduce(
      (sum, option) => sum + claimsOf.start[option + 1] - claimsOf.start[option] - 1,
      0,
    );
    if (people < least[quotas.seats[place]]) return undefined;

    const candidates: Candidate[] = [];
    for (const option of wanted) {
      const own = claimsOf.start[option];
      if (judge.accepts(own, own + 1, level[option]))
        candidates.push(this.candidate(option, judge.dropped, place));
    }
    const runners = findRunners(judge, place, candidates);
    return runners && { wanting: candidates.map(({ option }) => option), runners };
  }

  /** `givenUp` are the options that its party would leave, which may free seats of the place's supervisor. */
  private candidate(option: number, givenUp: readonly number[], site: number): Candidate {
    const { claimsOf, quotasOf, quotas, place, chooser } = this.model;
    const adds = new Map<number, number>();
    const add = (quota: number, count: number) => adds.set(quota, (adds.get(quota) ?? 0) + count);
    for (const claim of rowOf(claimsOf, option).subarray(1))
      for (const quota of rowOf(quotasOf, claim)) add(quota, 1);
    const supervisor = quotas.supervisorSeats[site];
    for (const other of supervisor < 0 ? [] : givenUp)
      for (const claim of rowOf(claimsOf, other).subarray(1))
        if (quotas.supervisorSeats[place[claim]] === supervisor) add(supervisor, -1);
    return { option, party: chooser[option], adds };
  }
}
