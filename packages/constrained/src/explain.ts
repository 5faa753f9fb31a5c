import type { Matching, SideName } from '@rsm/stable';
import { requireMatching, requireKind } from '@rsm/stable/internal';
import { Coalitions } from './judge/coalitions.js';
import { Judge, NOBODY } from './judge/judge.js';
import { stateOf } from './judge/judged.js';
import { optionsIn, withCouplesChoices } from './judge/matchings.js';
import type { State } from './judge/state.js';
import type { ConstrainedMarket } from './market.js';
import { modelOf, rowOf } from './model/model.js';
import { entryName } from './model/names.js';

/**
 * What stands in the way of an option at one `place`:
 * - `full`, `supervisor`: the place, or its supervisor, has too few seats.
 * - `limit`: a limit would be passed. With `side` left, it is the left agent's own.
 * - `closed`: the place is closed, and the party is not enough to open it.
 * - `needed`: whoever would have to go is needed for a least.
 */
export interface Hindrance {
  readonly reason: 'full' | 'supervisor' | 'limit' | 'closed' | 'needed';
  readonly side: SideName;
  readonly place: string;
  readonly supervisor?: string;
  readonly limit?: {
    readonly column: string;
    readonly value: string;
    readonly most: number;
    readonly held: number;
  };
  /** Present if the party is past the limit or the seats by itself, so that it may never be there, whoever else is. */
  readonly isBarred?: true;
  /** Present for a closed place that could run with those who would rather be there. They all have a complaint. */
  readonly couldRun?: true;
}

/** An option of a left agent's party that it does not hold. */
export interface Wish {
  /** A place, or a couple's pair of them. */
  readonly name: string;
  /** Where it would put this agent, if anywhere, and which choice that is. */
  readonly place: string | undefined;
  readonly choice: number;
  /** Whether the party strictly prefers it to what it has. */
  readonly isWanted: boolean;
  /** Why it is refused. With none, a wanted option is a complaint. */
  readonly hindrance: Hindrance | undefined;
  /** The same if nobody could be dropped, which says nothing of how anyone is ranked. */
  readonly lackOfRoom: Hindrance | undefined;
}

/** Why left agents lack their better choices in one matching. */
export interface ConstrainedExplanation {
  /** The same pairs, in a market where a couple's choice is the position of its pair. */
  readonly matching: Matching<string>;
  /** The team or couple that a left agent moves with. */
  partyOf(name: string): { kind: 'team' | 'couple'; members: string[] } | undefined;
  /** Best first. */
  wishesOf(name: string): Wish[];
}

/**
 * Explains a matching of `market.market` by the lists as given. Near-linear in the lists.
 * @example
 * ```js
 * import { createConstrainedMarket, explainConstrained } from '@rsm/constrained';
 * import { Matching } from '@rsm/stable';
 *
 * const ruled = createConstrainedMarket({
 *   left: { preferences: { Ana: ['Optics'], Ben: ['Optics'] }, teams: { Friends: ['Ana', 'Ben'] } },
 *   right: { preferences: { Optics: ['Ana', 'Ben'] } },
 * });
 * explainConstrained(ruled, Matching.from(ruled.market, [])).wishesOf('Ana')[0].hindrance.reason; // => 'full'
 * ```
 */
export function explainConstrained(
  market: ConstrainedMarket,
  matching: Matching<string>,
): ConstrainedExplanation {
  requireKind(market, 'constrained');
  requireMatching(matching);
  const model = modelOf(market, true);
  const { parties, firstClaim, claimsOf, member, place, entry } = model;
  const { left, right } = market.market;
  let known: Judge | undefined;
  let coalitions: Coalitions | undefined;
  return {
    matching: withCouplesChoices(model, matching),
    partyOf(name) {
      const party = parties.partyOf[left.indexOf(name)];
      if (parties.members[party].length < 2) return undefined;
      return {
        kind: parties.couples.has(party) ? 'couple' : 'team',
        members: parties.members[party].map((own) => left.nameOf(own)),
      };
    },
    wishesOf(name) {
      if (!known) {
        known = new Judge(stateOf(model, optionsIn(model, matching).options));
        (coalitions = Coalitions.of(known))?.update();
      }
      const judge = known;
      const agent = left.indexOf(name);
      const party = parties.partyOf[agent];
      const options = Array.from(
        { length: firstClaim[party + 1] - firstClaim[party] },
        (_, at) => firstClaim[party] + at,
      );
      return options
        .filter((option) => !judge.state.held[option])
        .map((option) => {
          const own = rowOf(claimsOf, option).find((claim) => claim !== option && member[claim] === agent);
          const leg =
            own === undefined
              ? parties.firstLeg[option]
              : parties.entry.indexOf(entry[own], parties.firstLeg[option]);
          const barrier = barrierTo(judge, option);
          const hindrance = barrier ?? hindranceOf(judge, option);
          return {
            name: entryName(model, party, option - firstClaim[party]),
            place: own === undefined ? undefined : right.nameOf(place[own]),
            choice: parties.choice[leg],
            isWanted: option < judge.wantedEnd(party),
            hindrance:
              hindrance?.reason === 'closed' && coalitions?.has(option)
                ? { ...hindrance, couldRun: true }
                : hindrance,
            lackOfRoom: barrier ?? hindranceOf(judge, option, NOBODY),
          };
        });
    },
  };
}

/** A most that an option would pass by itself, such as a limit of "at most 0". */
function barrierTo({ state }: Judge, option: number): Hindrance | undefined {
  const { claimsOf, quotasOf, quotas, most, place, source } = state.model;
  const claims = rowOf(claimsOf, option);
  const added = new Map<number, number>();
  for (const claim of claims) {
    const side = claim === option ? 'left' : 'right';
    const site = place[claim === option ? claims[1] : claim];
    for (const quota of rowOf(quotasOf, claim)) {
      added.set(quota, (added.get(quota) ?? 0) + 1);
      // A place with no seats has been closed, which is another reason.
      if (added.get(quota)! <= most[quota] || most[quotas.seats[site]] === 0) continue;
      const where = { side, place: source.market.right.nameOf(site), isBarred: true } as const;
      if (quotas.rule[quota]) return { ...where, reason: 'limit', limit: limitOf(state, quota) };
      if (quota === quotas.seats[site]) return { ...where, reason: 'full' };
    }
  }
  return undefined;
}

function limitOf({ model, count }: State, quota: number): Hindrance['limit'] {
  const { limit, value } = model.quotas.rule[quota]!;
  return { column: limit.column, value, most: model.most[quota], held: count[quota] };
}

function hindranceOf(judge: Judge, option: number, rankerLevel?: number): Hindrance | undefined {
  const { model } = judge.state;
  const { claimsOf, quotas, rankers } = model;
  const [start, end] = [claimsOf.start[option], claimsOf.start[option + 1]];
  for (let from = start; from < end; from = judge.requestEnd(from, end)) {
    const to = judge.requestEnd(from, end);
    const level = (from === start ? undefined : rankerLevel) ?? judge.levelOf(to);
    if (judge.accepts(from, to, level)) continue;
    const quota = judge.fullQuota(from, to, level);
    const places = Array.from(
      claimsOf.items.subarray(Math.max(from, start + 1), Math.max(to, start + 2)),
      (claim) => model.place[claim],
    );
    const site =
      places.find((one) => (quota < 0 ? judge.state.isClosed(one) : quotas.site[quota] === one)) ?? places[0];
    const where = {
      side: from === start ? 'left' : 'right',
      place: model.source.market.right.nameOf(site),
    } as const;
    if (quota < 0)
      return { ...where, reason: from > start && judge.state.isClosed(site) ? 'closed' : 'needed' };
    if (quotas.rule[quota]) return { ...where, reason: 'limit', limit: limitOf(judge.state, quota) };
    return quota === quotas.supervisorSeats[site]
      ? { ...where, reason: 'supervisor', supervisor: rankers.side.nameOf(rankers.of[site]) }
      : { ...where, reason: 'full' };
  }
  return undefined;
}
