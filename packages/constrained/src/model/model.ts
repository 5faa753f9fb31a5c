import { grouped, type Groups } from '@rsm/ties/internal';
import type { ConstrainedMarket } from '../market.js';
import { Parties } from './parties.js';
import { Quotas } from './quotas.js';
import { Rankers } from './rankers.js';

/**
 * Every rule in one form.
 *
 * - A *chooser* has a list: a party, whose entries are its options, or a ranker, whose entries are left agents. Parties
 *   come first. Entries are numbered through all lists as *halves*, and a *group* is a tie of them, or one alone.
 * - A *claim* is what a chooser may hold. An option is its party's claim, and has the same number. A ranker has a claim for
 *   each left agent at each of its places.
 * - A claim counts towards some quotas. An option is held with all its claims, or not at all.
 */
export interface Model {
  readonly source: ConstrainedMarket;
  readonly parties: Parties;
  readonly rankers: Rankers;
  readonly quotas: Quotas;
  readonly optionCount: number;
  readonly lists: Groups;
  /** Half → a label that it shares with the neighbours that it was tied with, whether or not ties are kept. */
  readonly tie: Int32Array;
  /** Chooser → its first claim. Claims are in the order of its list. */
  readonly firstClaim: Int32Array;
  /** Chooser → one past its last claim that was asked for. Those from there on are last resorts. */
  readonly listedEnd: Int32Array;
  /** Claim → its chooser, its half, and that half's group. Less is better. */
  readonly chooser: Int32Array;
  readonly half: Int32Array;
  readonly level: Int32Array;
  /** A ranker's claim → its left agent, its place, and that pair's entry in the left lists. */
  readonly member: Int32Array;
  readonly place: Int32Array;
  readonly entry: Int32Array;
  /** Option → its claims, its own first, and those of one chooser together. Claim → the options that have it, and its quotas. */
  readonly claimsOf: Table;
  readonly optionsOf: Table;
  readonly quotasOf: Table;
  /** Quota → its bounds. */
  readonly least: Int32Array;
  readonly most: Int32Array;
  /** Party → the quota of its seats. */
  readonly partySeats: Int32Array;
  /** Place → the chooser that ranks for it. */
  readonly rankerAt: Int32Array;
  /** Chooser → 1 if any of its claims has a site with a least. */
  readonly hasFloors: Uint8Array;
}

/** Row i is `items` from `start[i]` to `start[i + 1]`. */
export interface Table {
  readonly start: Int32Array;
  readonly items: Int32Array;
}

export const rowOf = ({ start, items }: Table, row: number): Int32Array =>
  items.subarray(start[row], start[row + 1]);

const built = new WeakMap<ConstrainedMarket, { tied: Model; strict?: Model }>();

/** A market's model, with its ties kept or as its lottery broke them. Near-linear in the lists, and built once. */
export function modelOf(market: ConstrainedMarket, keepsTies: boolean): Model {
  const both = built.get(market) ?? built.set(market, { tied: build(market) }).get(market)!;
  const { tied } = both;
  if (keepsTies || !hasTies(tied)) return tied;
  if (both.strict) return both.strict;
  const { start, leftCount } = tied.lists;
  const lists = grouped(
    start,
    leftCount,
    tied.tie.map((_, half) => half),
  );
  return (both.strict = { ...tied, lists: withAdded(lists, tied), level: tied.half });
}

/** The lists, marked where their last resorts begin. */
function withAdded(
  lists: Groups,
  { firstClaim, listedEnd, half }: Pick<Model, 'firstClaim' | 'listedEnd' | 'half'>,
): Groups {
  const firstAdded = listedEnd.map((end, own) =>
    end < firstClaim[own + 1] ? lists.group[half[end]] : lists.firstGroup[own + 1],
  );
  return { ...lists, firstAdded };
}

export function hasTies({ lists }: Model): boolean {
  return lists.groupStart.length <= lists.group.length;
}

function build(source: ConstrainedMarket): Model {
  const { left } = source.market;
  const [parties, rankers] = [new Parties(source), new Rankers(source)];
  const quotas = new Quotas(source, rankers);
  const [partyCount, optionCount] = [parties.members.length, parties.tie.length];
  const { entry, firstClaim, listedEnd, claimAt } = orderClaims(parties, rankers);
  const [chooser, half, member, place, tie] = [0, 0, 0, 0, 0].map(() => new Int32Array(entry.length));
  const ownerOf = new Int32Array(left.entries.length);
  for (let agent = 0; agent < left.size; agent++)
    ownerOf.fill(agent, left.start[agent], left.start[agent + 1]);

  const start = firstClaim.slice();
  let halves = 0;
  for (let own = 0; own + 1 < firstClaim.length; own++) {
    for (let claim = firstClaim[own]; claim < firstClaim[own + 1]; claim++) {
      chooser[claim] = own;
      if (own < partyCount) tie[halves++] = parties.tie[claim];
      else {
        member[claim] = ownerOf[entry[claim]];
        place[claim] = left.entries[entry[claim]];
        const listed = rankers.listing[entry[claim]];
        const label = rankers.side.tiers?.[listed] ?? listed;
        // A supervisor lists a student once for all the projects that they asked for, and once for the others.
        if (claim === firstClaim[own] || claim === listedEnd[own] || member[claim] !== member[claim - 1])
          tie[halves++] = claim < listedEnd[own] ? label : -1 - label;
      }
      half[claim] = halves - 1;
    }
    start[own + 1] = halves;
  }
  const lists = withAdded(grouped(start, partyCount, tie.subarray(0, halves)), {
    firstClaim,
    listedEnd,
    half,
  });
  const claimsOf = claimsOfOptions(parties, claimAt);

  const partySeats = Int32Array.from(parties.members, ([first]) => quotas.add(0, left.capacities[first], -1));
  const quotasOf = { start: new Int32Array(entry.length + 1), items: [] as number[] };
  const hasFloors = new Uint8Array(firstClaim.length - 1);
  const floored = new Uint8Array(quotas.mayClose.length);
  for (const site of quotas.floors.keys()) floored[site] = 1;
  for (let claim = 0; claim < entry.length; claim++) {
    if (claim >= optionCount) {
      quotas.atPlace(place[claim], member[claim], quotasOf.items);
      hasFloors[chooser[claim]] |= floored[place[claim]];
    } else {
      for (let at = claimsOf.start[claim] + 1; at < claimsOf.start[claim + 1]; at++) {
        const leg = claimsOf.items[at];
        quotas.ofLimits('left', member[leg], place[leg], quotasOf.items);
        hasFloors[chooser[claim]] |= floored[quotas.seats.length + member[leg]];
      }
      quotasOf.items.push(partySeats[chooser[claim]]);
    }
    quotasOf.start[claim + 1] = quotasOf.items.length;
  }
  const chooserOf = new Map(rankers.order.map((ranker, at) => [ranker, partyCount + at]));
  return {
    source,
    parties,
    rankers,
    quotas,
    optionCount,
    lists,
    tie: tie.subarray(0, halves),
    firstClaim,
    listedEnd,
    chooser,
    half,
    level: mapped(half, lists.group),
    member,
    place,
    entry,
    claimsOf,
    optionsOf: transposed(claimsOf, entry.length),
    quotasOf: { start: quotasOf.start, items: new Int32Array(quotasOf.items) },
    least: new Int32Array(quotas.least),
    most: new Int32Array(quotas.most),
    partySeats,
    rankerAt: rankers.of.map((ranker) => chooserOf.get(ranker)!),
    hasFloors,
  };
}

/** Numbers the rankers' claims: one for each pair that some option holds, by ranker and then by its list, with last resorts last. */
function orderClaims(parties: Parties, { side, order, listing }: Rankers) {
  const { isLastResort, firstOption } = parties;
  const isUsed = new Uint8Array(listing.length);
  for (const entry of parties.entry) isUsed[entry] = 1;
  const parts = isLastResort ? 2 : 1;
  /** Entry of a ranker's list, for those who asked and then for the others → first its number of claims, and then its next claim. */
  const next = new Int32Array(parts * side.entries.length);
  const slotOf = (entry: number) => listing[entry] + (isLastResort?.[entry] ? side.entries.length : 0);
  for (let entry = 0; entry < listing.length; entry++) next[slotOf(entry)] += isUsed[entry];
  const firstClaim = firstOption.slice();
  const listedEnd = firstOption.slice(1).map((end, party) => {
    while (isLastResort && end > firstOption[party] && parties.outsideIn(end - 1) > 0) end--;
    return end;
  });
  let claims = parties.tie.length;
  for (const ranker of order) {
    for (let part = 0; part < parts; part++) {
      const offset = part * side.entries.length;
      for (let slot = offset + side.start[ranker]; slot < offset + side.start[ranker + 1]; slot++) {
        const count = next[slot];
        next[slot] = claims;
        claims += count;
      }
      if (part === 0) listedEnd.push(claims);
    }
    firstClaim.push(claims);
  }
  const [entryOf, claimAt] = [new Int32Array(claims), new Int32Array(listing.length)];
  for (let entry = 0; entry < listing.length; entry++) {
    if (!isUsed[entry]) continue;
    claimAt[entry] = next[slotOf(entry)]++;
    entryOf[claimAt[entry]] = entry;
  }
  return {
    entry: entryOf,
    firstClaim: new Int32Array(firstClaim),
    listedEnd: new Int32Array(listedEnd),
    claimAt,
  };
}

function claimsOfOptions({ firstLeg, entry }: Parties, claimAt: Int32Array): Table {
  const start = new Int32Array(firstLeg.length);
  const items = new Int32Array(firstLeg.length - 1 + entry.length);
  for (let option = 0; option + 1 < start.length; option++) {
    let at = start[option];
    items[at++] = option;
    for (let leg = firstLeg[option]; leg < firstLeg[option + 1]; leg++) items[at++] = claimAt[entry[leg]];
    if (at - start[option] > 2) items.subarray(start[option], at).sort();
    start[option + 1] = at;
  }
  return { start, items };
}

export function transposed({ start, items }: Table, count: number): Table {
  const result = { start: new Int32Array(count + 1), items: new Int32Array(items.length) };
  for (let at = 0; at < items.length; at++) result.start[items[at] + 1]++;
  for (let item = 0; item < count; item++) result.start[item + 1] += result.start[item];
  const next = result.start.slice();
  for (let row = 0; row + 1 < start.length; row++)
    for (let at = start[row]; at < start[row + 1]; at++) result.items[next[items[at]]++] = row;
  return result;
}

function mapped(keys: Int32Array, values: Int32Array): Int32Array {
  const result = new Int32Array(keys.length);
  for (let i = 0; i < keys.length; i++) result[i] = values[keys[i]];
  return result;
}
