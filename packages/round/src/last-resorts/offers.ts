// The last resorts that become pairs of the market. A solver needs them where they can change which listed pairs it chooses: they
// count towards a minimum or an "at least", and the members of a team may list different places.
import type { MarketData } from '@rsm/io';
import { completed } from '@rsm/io/internal-values';
import { close, galeShapley, type Market } from '@rsm/matching';
import { tiesOf, withLists } from '@rsm/matching/internal';
import type { PairList } from '../pairs.js';
import type { LastResorts, Offered } from './last-resorts.js';
import { hasLaterMinimums } from '../round/later-minimums.js';

/** A market with no more pairs of a person and a place than this gets them all. A larger one gets about as many offers. */
export const OFFERS = { all: 40_000, leastEach: 6 };

/** Left agent → the places that it is offered. A team's stand under its first member. */
type Offers = Map<number, Set<number>>;

/** How many last resorts the one model of all rules needs. */
export function offersNeeded(data: MarketData, ownsMinimums: boolean): Offered {
  const { left, right, limits = [] } = data;
  if (left.names.length * right.names.length <= OFFERS.all) return 'all';
  const hasLeast = (ownsMinimums && right.minimums?.some(Boolean)) || limits.some(({ least }) => least);
  return hasLeast || left.teams || hasLaterMinimums(data) ? 'some' : 'none';
}

/**
 * The data whose left lists end in a tie of last resorts. `listed` is its market without them. Those among the `required`
 * pairs are always offered.
 */
export function withOffers(lastResorts: LastResorts, listed: Market<string>, required: PairList): MarketData {
  const { data, lists, offered } = lastResorts;
  const { left, right } = data;
  const offers: Offers = offered === 'some' ? likelyOffers(lastResorts, listed) : new Map();
  const offer = (l: number, places: Iterable<number>) => {
    const [first] = lists.partyOf(l);
    offers.set(first, new Set([...(offers.get(first) ?? []), ...places]));
  };
  if (offered === 'all') for (const l of left.names.keys()) offer(l, right.names.keys());
  for (const { members } of left.teams ?? [])
    for (const l of members) offer(l, tiesOf(left.preferences, l).flat());
  for (const [l, r] of required.filter((pair) => lastResorts.allowsPair(pair)))
    offer(lists.indexOf('left', l), [lists.indexOf('right', r)]);

  const [outside, newLists] = [new Map<number, Set<number>>(), new Map<number, number[][]>()];
  for (const [first, places] of offers) {
    const party = lists.partyOf(first);
    const byName = [...places].sort((a, b) => (right.names[a] < right.names[b] ? -1 : 1));
    for (const l of party) {
      const own = byName.filter((r) => lastResorts.allows(l, r));
      outside.set(l, new Set(own));
      // A member who gave no list gets the others' lists from the layer.
      const followsOthers = lists.isEmpty(l) && party.some((mate) => !lists.isEmpty(mate));
      if (own.length > 0 && !followsOthers)
        newLists.set(l, [...tiesOf(left.preferences, l), ...lastResorts.tiesOf(l, own)]);
    }
  }
  const preferences = withLists(left.preferences, newLists);
  return askersFirst(completed({ ...data, left: { ...left, preferences, lastResorts: outside } }), outside);
}

/** Deferred acceptance shows who may need a last resort, once the places that hold too few are closed, and where seats are spare. */
function likelyOffers({ data, lists }: LastResorts, listed: Market<string>): Offers {
  const { left, right } = listed;
  const filled = galeShapley(listed).partnerCounts('right');
  const places = [...filled.keys()].sort((a, b) => (right.nameOf(a) < right.nameOf(b) ? -1 : 1));
  const tooEmpty = places
    .filter((r) => filled[r] < (data.right.minimums?.[r] ?? 0))
    .map((r) => right.nameOf(r));
  const unplaced = galeShapley(close(listed, tooEmpty)).unmatched('left').sort();
  const parties = new Set(unplaced.map((name) => lists.partyOf(left.indexOf(name))[0]));
  const each = Math.max(OFFERS.leastEach, Math.floor(OFFERS.all / parties.size));
  // Each place stands here once for each spare seat, and the parties take their offers from it in turn.
  const spareAt = (r: number) => Math.min(right.capacities[r] - filled[r], unplaced.length);
  const seats: number[] = [];
  for (let turn = 0, open = places; open.length > 0; turn++) {
    open = open.filter((r) => spareAt(r) > turn);
    for (const r of open) seats.push(r);
  }
  let next = 0;
  const take = () => Array.from({ length: Math.min(each, seats.length) }, () => seats[next++ % seats.length]);
  return new Map([...parties].map((first) => [first, new Set(take())]));
}

/** The solver puts those who asked first by itself. With the lists in that order too, explanations count the same ranks. */
function askersFirst(data: MarketData, outside: ReadonlyMap<number, ReadonlySet<number>>): MarketData {
  const { right, supervisors, completion } = data;
  if (supervisors || !completion?.takesAll) return data;
  const lists = right.names.map((_, r): [number, number[][]] => {
    const part = (isOutside: boolean) =>
      tiesOf(right.preferences, r).map((tie) =>
        tie.filter((l) => Boolean(outside.get(l)?.has(r)) === isOutside),
      );
    return [r, [...part(false), ...part(true)]];
  });
  return { ...data, right: { ...right, preferences: withLists(right.preferences, new Map(lists)) } };
}
