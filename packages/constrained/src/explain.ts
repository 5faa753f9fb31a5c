import type { Matching, SideName } from '@rsm/stable';
import { requireMatching, requireKind } from '@rsm/stable/internal';
import { Judge, NOBODY } from './judge/judge.js';
import { optionsIn, withCouplesChoices } from './judge/matchings.js';
import { State } from './judge/state.js';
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
      const judge = (known ??= new Judge(new State(model, optionsIn(model, matching).options)));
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
          return {
            name: entryName(model, party, option - firstClaim[party]),
            place: own === undefined ? undefined : right.nameOf(place[own]),
            choice: parties.choice[leg],
            isWanted: option < judge.wantedEnd(party),
            hindrance: hindranceOf(judge, option),
            lackOfRoom: hindranceOf(judge, option, NOBODY),
          };
        });
    },
  };
}

function hindranceOf(judge: Judge, option: number, rankerLevel?: number): Hindrance | undefined {
  const { model, count } = judge.state;
  const { claimsOf, quotas, rankers, most } = model;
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
    const rule = quotas.rule[quota];
    if (quota < 0)
      return { ...where, reason: from > start && judge.state.isClosed(site) ? 'closed' : 'needed' };
    if (rule)
      return {
        ...where,
        reason: 'limit',
        limit: { column: rule.limit.column, value: rule.value, most: most[quota], held: count[quota] },
      };
    return quota === quotas.supervisorSeats[site]
      ? { ...where, reason: 'supervisor', supervisor: rankers.side.nameOf(rankers.of[site]) }
      : { ...where, reason: 'full' };
  }
  return undefined;
}
