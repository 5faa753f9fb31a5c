import { Judge } from '../judge/judge.js';
import type { Standing } from '../judge/standing.js';
import { State } from '../judge/state.js';
import { rowOf } from '../model/model.js';
import { type MatchingProgram, ones, type Terms } from './program.js';

/** A reason for having no complaint, such as that a request is refused. The sum and the constant reach 1 only if it holds. */
interface Excuse {
  readonly terms: Terms;
  readonly constant: number;
}

const range = (from: number, to: number) => Array.from({ length: to - from }, (_, at) => from + at);

/**
 * Complaints in an integer program: an option is held, or a request of it is refused, or its party complains. Without a
 * least, a request is refused just if some quota is too full of claims that cannot be dropped. With one, the rows may
 * excuse too much. Complaints about closed places have no rows at first. The rows then give a bound, and `learn` adds what a solution shows to be missing.
 */
export class Complaints {
  /** The number of left agents with a complaint. */
  readonly sum: Terms;
  private readonly requests: Judge;
  /** What a quota must hold to refuse → the variable that says so. */
  private readonly known = new Map<string, number>();

  constructor(private readonly program: MatchingProgram) {
    this.requests = new Judge(new State(program.model));
    this.sum = program.model.parties.members.map((members) => [program.variable(), members.length]);
  }

  /** False if the program would pass a number of terms. */
  addRows(maxTerms: number): boolean {
    const { program } = this;
    const { optionCount } = program.model;
    for (let option = 0; option < optionCount; option++) {
      const refusals = this.requestsOf(option).flatMap((claims) => this.refusalsOf(claims));
      this.complainsUnless(program.model.chooser[option], refusals, ones(this.endingWishFor(option)));
      if (program.termCount > maxTerms) return false;
    }
    return true;
  }

  /** Adds a row for each complaint that a solution left out. False if there is none. */
  learn({ state, judge, complaining, coalitions }: Standing, values: Float64Array): boolean {
    const { program } = this;
    const { chooser, rankerAt, quotas } = program.model;
    const rows = program.constraints.length;
    const isOverlooked = (party: number) => values[this.sum[party][0]] < 0.5;
    for (const party of complaining.items.filter(isOverlooked)) {
      const choosers = this.requestsOf(judge.complaintOf(party)).map(([first]) => chooser[first]);
      this.complainsUnless(
        party,
        choosers.map((one) => this.holdsOtherwise(state, one)),
      );
    }
    for (const [place, { wanting, runners }] of coalitions?.byPlace ?? []) {
      const hasSupervisor = quotas.supervisorSeats[place] >= 0;
      const opens = hasSupervisor
        ? this.holdsOtherwise(state, rankerAt[place])
        : { terms: ones([program.open.get(place)!]), constant: 0 };
      const mayNotCome = (option: number) =>
        hasSupervisor ? this.holdsOtherwise(state, chooser[option]) : this.isContent(state, option);
      for (const option of wanting.filter((one) => isOverlooked(chooser[one])))
        this.complainsUnless(chooser[option], [opens, ...[...new Set([option, ...runners])].map(mayNotCome)]);
    }
    return program.constraints.length > rows;
  }

  /** The options that leave no wish for one, whatever else is held: itself, or for a last resort any of its party's. */
  private endingWishFor(option: number): number[] {
    const { chooser, firstClaim, listedEnd } = this.program.model;
    const party = chooser[option];
    return option < listedEnd[party] ? [option] : range(firstClaim[party], firstClaim[party + 1]);
  }

  private complainsUnless(party: number, excuses: readonly Excuse[], more: Terms = []): void {
    const bound = excuses.reduce((rest, { constant }) => rest - constant, 1);
    this.program.row(
      [[this.sum[party][0], 1], ...more, ...excuses.flatMap(({ terms }) => terms)],
      '>=',
      bound,
    );
  }

  /** That a chooser holds other claims than it does in a state. */
  private holdsOtherwise({ held, model }: State, chooser: number): Excuse {
    const claims = range(model.firstClaim[chooser], model.firstClaim[chooser + 1]);
    const [taken, free] = [claims.filter((claim) => held[claim]), claims.filter((claim) => !held[claim])];
    return { terms: [...this.program.held(free), ...this.program.held(taken, -1)], constant: taken.length };
  }

  /** That a party may no longer want an option. With one seat and no limit of its own, it then holds one that is as good. */
  private isContent(state: State, option: number): Excuse {
    const { chooser, firstClaim, listedEnd, level, most, partySeats, quotasOf } = state.model;
    const party = chooser[option];
    const options = range(firstClaim[party], firstClaim[party + 1]);
    const isSimple =
      most[partySeats[party]] === 1 && options.every((own) => rowOf(quotasOf, own).length === 1);
    if (!isSimple) return this.holdsOtherwise(state, party);
    const isAsGood = (own: number) => level[own] <= level[option] || option >= listedEnd[party];
    return { terms: ones(options.filter(isAsGood)), constant: 0 };
  }

  private requestsOf(option: number): number[][] {
    const { start, items } = this.program.model.claimsOf;
    const requests: number[][] = [];
    for (let from = start[option]; from < start[option + 1]; from += requests.at(-1)!.length)
      requests.push([...items.subarray(from, this.requests.requestEnd(from, start[option + 1]))]);
    return requests;
  }

  private refusalsOf(claims: readonly number[]): Excuse[] {
    const { program } = this;
    const {
      quotasOf,
      quotas,
      most,
      least,
      level,
      half,
      chooser,
      hasFloors,
      place,
      member,
      optionCount,
      source,
    } = program.model;
    const added = new Map<number, number>();
    for (const claim of claims)
      for (const quota of rowOf(quotasOf, claim)) added.set(quota, (added.get(quota) ?? 0) + 1);
    const isOwn = claims[0] < optionCount;
    const places = isOwn ? [] : [...new Set(claims.map((claim) => place[claim]))];
    // A minimum alone never stops a drop, since as many come as go.
    const isExact =
      !hasFloors[chooser[claims[0]]] ||
      (!isOwn && added.size === 1 && quotas.floors.get(places[0])!.every((quota) => added.has(quota)));
    const limit = isExact ? level[claims.at(-1)!] : Infinity;
    const isNamesake = (other: number) => claims.some((claim) => half[claim] === half[other]);
    const refusals = [...added].map(([quota, count]) => {
      const isSupervisors = !isOwn && quota === quotas.supervisorSeats[places[0]];
      // A student with one seat who moves between a supervisor's projects counts there once.
      const stays = (other: number) =>
        isNamesake(other)
          ? !claims.includes(other) && !(isSupervisors && source.market.left.capacities[member[other]] <= 1)
          : level[other] <= limit;
      return this.atLeast(
        rowOf(program.claimsIn, quota).filter(stays),
        most[quota] - quotas.pinned[quota] - count + 1,
      );
    });
    const shut = places.filter(
      (site) =>
        program.open.has(site) &&
        quotas.floors.get(site)!.some((quota) => (added.get(quota) ?? 0) < least[quota]),
    );
    return [
      ...refusals,
      ...shut.map((site) => ({ terms: ones([program.open.get(site)!], -1), constant: 1 })),
    ];
  }

  private atLeast(claims: Int32Array, need: number): Excuse {
    const { program, known } = this;
    if (need <= 0 || need > claims.length) return { terms: [], constant: need <= 0 ? 1 : 0 };
    if (need === 1) return { terms: program.held(claims), constant: 0 };
    const key = `${need} ${claims.join()}`;
    if (!known.has(key)) {
      known.set(key, program.variable());
      program.row([...program.held(claims), [known.get(key)!, -need]], '>=', 0);
    }
    return { terms: ones([known.get(key)!]), constant: 0 };
  }
}
