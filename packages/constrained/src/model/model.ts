import { grouped, type Groups } from '@rsm/ties/internal';
import type { ConstrainedMarket } from '../market.js';
import { claimsIn } from './claims.js';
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
  /** Whether each party takes at most one option, and has no limit of its own. It then accepts any option that it wants. */
  readonly hasSimpleParties: boolean;
}

/** Row i is `items` from `start[i]` to `start[i + 1]`. */
export interface Table {
  readonly start: Int32Array;
  readonly items: Int32Array;
}

export const rowOf = ({ start, items }: Table, row: number): Int32Array =>
  items.subarray(start[row], start[row + 1]);

/** Whether a claim counts towards a quota. */
export function countsIn({ quotasOf: { start, items } }: Model, claim: number, quota: number): boolean {
  for (let q = start[claim]; q < start[claim + 1]; q++) if (items[q] === quota) return true;
  return false;
}

/** Changes the count of each quota that a claim counts towards. */
export function addTo(
  { quotasOf: { start, items } }: Model,
  count: Int32Array,
  claim: number,
  change: number,
): void {
  for (let q = start[claim]; q < start[claim + 1]; q++) count[items[q]] += change;
}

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
  const { chooser, half, member, place, entry, firstClaim, listedEnd, start, tie, claimsOf } = claimsIn(
    left,
    parties,
    rankers,
  );
  const partySeats = Int32Array.from(parties.members, ([first]) => quotas.add(0, left.capacities[first], -1));
  const { quotasOf, hasFloors } = quotasOfClaims(quotas, {
    optionCount,
    firstClaim,
    chooser,
    member,
    place,
    claimsOf,
    partySeats,
  });
  const lists = withAdded(grouped(start, partyCount, tie), { firstClaim, listedEnd, half });
  const chooserOf = new Map(rankers.order.map((ranker, at) => [ranker, partyCount + at]));
  return {
    ...{ source, parties, rankers, quotas, optionCount, lists, tie, firstClaim, listedEnd },
    ...{ chooser, half, member, place, entry, claimsOf, quotasOf, partySeats, hasFloors },
    level: mapped(half, lists.group),
    optionsOf: transposed(claimsOf, entry.length),
    least: new Int32Array(quotas.least),
    most: new Int32Array(quotas.most),
    rankerAt: rankers.of.map((ranker) => chooserOf.get(ranker)!),
    hasSimpleParties:
      quotasOf.start[optionCount] === optionCount && left.capacities.every((seats) => seats <= 1),
  };
}

function quotasOfClaims(
  quotas: Quotas,
  model: Pick<
    Model,
    'optionCount' | 'firstClaim' | 'chooser' | 'member' | 'place' | 'claimsOf' | 'partySeats'
  >,
): Pick<Model, 'quotasOf' | 'hasFloors'> {
  const { optionCount, firstClaim, chooser, member, place, claimsOf, partySeats } = model;
  const [start, items] = [new Int32Array(chooser.length + 1), [] as number[]];
  const hasFloors = new Uint8Array(firstClaim.length - 1);
  const floored = new Uint8Array(quotas.mayClose.length);
  for (const site of quotas.floors.keys()) floored[site] = 1;
  const hasOwnLimits = quotas.limitsLeftSide;
  for (let option = 0; option < optionCount; option++) {
    for (let at = claimsOf.start[option] + 1; hasOwnLimits && at < claimsOf.start[option + 1]; at++) {
      const leg = claimsOf.items[at];
      quotas.atLeftAgent(member[leg], place[leg], items);
      hasFloors[chooser[option]] |= floored[quotas.seats.length + member[leg]];
    }
    start[option + 1] = items.push(partySeats[chooser[option]]);
  }
  for (let claim = optionCount; claim < chooser.length; claim++) {
    quotas.atPlace(place[claim], member[claim], items);
    hasFloors[chooser[claim]] |= floored[place[claim]] | +(quotas.supervisorWithMinimum(place[claim]) >= 0);
    start[claim + 1] = items.length;
  }
  return { quotasOf: { start, items: new Int32Array(items) }, hasFloors };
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
