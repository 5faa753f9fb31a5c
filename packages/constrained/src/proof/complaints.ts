import { Judge } from '../judge/judge.js';
import type { Standing } from '../judge/standing.js';
import { State } from '../judge/state.js';
import { rowOf } from '../model/model.js';
import { type MatchingProgram, ones, type Terms } from './program.js';

/** A sum that is 1 or more only if a request is refused, less a constant. */
interface Refusal {
  readonly terms: Terms;
  readonly constant: number;
}

/**
 * Complaints in an integer program: an option is held, or a request of it is refused, or its party complains. Without a
 * least, a request is refused just if some quota is too full of claims that cannot be dropped. With one, the rows may
 * excuse too much. They then give a bound, and `learn` adds what a solution shows to be missing.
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
    const { optionCount, chooser } = program.model;
    for (let option = 0; option < optionCount; option++) {
      const refusals = this.requestsOf(option).flatMap((claims) => this.refusalsOf(claims));
      const bound = refusals.reduce((rest, { constant }) => rest - constant, 1);
      program.row(
        [...ones([option, this.sum[chooser[option]][0]]), ...refusals.flatMap(({ terms }) => terms)],
        '>=',
        bound,
      );
      if (program.termCount > maxTerms) return false;
    }
    return true;
  }

  /** For each complaint that a solution left out: it stands for as long as its choosers hold the same. False if there is none. */
  learn({ state, judge, complaining }: Standing, values: Float64Array): boolean {
    const { program } = this;
    const { firstClaim, chooser } = program.model;
    const overlooked = complaining.items.filter((party) => values[this.sum[party][0]] < 0.5);
    for (const party of overlooked) {
      const claims = this.requestsOf(judge.complaintOf(party)).flatMap(([first]) => {
        const [from, to] = [firstClaim[chooser[first]], firstClaim[chooser[first] + 1]];
        return Array.from({ length: to - from }, (_, at) => from + at);
      });
      const [held, free] = [1, 0].map((flag) => claims.filter((claim) => state.held[claim] === flag));
      program.row(
        [[this.sum[party][0], 1], ...program.held(free), ...program.held(held, -1)],
        '>=',
        1 - held.length,
      );
    }
    return overlooked.length > 0;
  }

  private requestsOf(option: number): number[][] {
    const { start, items } = this.program.model.claimsOf;
    const requests: number[][] = [];
    for (let from = start[option]; from < start[option + 1]; from += requests.at(-1)!.length)
      requests.push([...items.subarray(from, this.requests.requestEnd(from, start[option + 1]))]);
    return requests;
  }

  private refusalsOf(claims: readonly number[]): Refusal[] {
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

  private atLeast(claims: Int32Array, need: number): Refusal {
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
