import { quote, RsmError } from '../error.js';
import { type Name, opposite, type SideName, SIDES } from './input.js';
import { requireKind } from './kind.js';
import { agentArray, choicesOf, filterLists, type Lists, withoutEntries } from './lists.js';
import { Market } from './market.js';
import { Roster } from './roster.js';
import { labelTies, lotteryOrder } from './ties.js';

type Pair = readonly [left: Name, right: Name];
type BySide<T> = Record<SideName, T>;

/**
 * The market without some agents of one side. The others keep their lottery, and their choices count as before.
 * Where agents go by index, those who withdraw keep theirs, with no list and no seats. O(E) for E list entries.
 * @throws {@link RsmError} for a name that the side lacks.
 * @example
 * ```js
 * import { createMarket, galeShapley, withdraw } from '@rsm/stable';
 *
 * const market = createMarket({
 *   left: { preferences: { Ana: ['Optics', 'Maths'], Ben: ['Optics'] } },
 *   right: { preferences: { Optics: ['Ana', 'Ben'], Maths: ['Ana'] } },
 * });
 * galeShapley(withdraw(market, 'left', ['Ana'])).pairs(); // => [['Ben', 'Optics']]
 * ```
 */
export function withdraw<N extends Name>(
  market: Market<N>,
  side: SideName,
  names: Iterable<Name>,
): Market<N> {
  requireKind(market, 'twoSided');
  const isGone = bySide(market, (own) => new Uint8Array(market[own].size));
  for (const name of names) isGone[side][agentOf(market, side, name)] = 1;
  const stays = (own: SideName, agent: number) => !isGone[own][agent] || !market[own].roster.names;
  const staying = bySide(market, (own) => [...isGone[own].keys()].filter((agent) => stays(own, agent)));
  const rosters = bySide(market, (own) => {
    const { name, names: all, capacities } = market[own].roster;
    if (!isGone[own].includes(1)) return market[own].roster;
    const seats = Int32Array.from(staying[own], (agent) => (isGone[own][agent] ? 0 : capacities[agent]));
    return new Roster<N>(own, name, all && staying[own].map((agent) => all[agent]), seats);
  });
  const without = (all: BySide<Lists>) =>
    bySide(market, (own): Lists => {
      const [lists, far] = [all[own], opposite(own)];
      const [ownGone, farGone, listed] = [isGone[own], isGone[far], lists.entries];
      const kept = filterLists(lists, (agent, entry) => !ownGone[agent] && !farGone[listed[entry]]);
      const index = new Int32Array(isGone[far].length);
      staying[far].forEach((agent, i) => (index[agent] = i));
      const entries = agentArray(kept.entries.length, staying[far].length);
      for (let entry = 0; entry < entries.length; entry++) entries[entry] = index[kept.entries[entry]];
      const start = Int32Array.from([...staying[own].map((agent) => kept.start[agent]), entries.length]);
      return labelTies({ start, entries, tiers: kept.tiers, choices: kept.choices });
    });
  return new Market(
    rosters,
    without(market),
    market.tieBreaking,
    market.messages,
    market.unfiltered && without(market.unfiltered),
  );
}

/**
 * The market in which some pairs are unacceptable. Choices count as before. O(E).
 * @throws {@link RsmError} for a name that the market lacks.
 * @example
 * ```js
 * import { createMarket, forbid, galeShapley } from '@rsm/stable';
 *
 * const market = createMarket({
 *   left: { preferences: { Ana: ['Optics', 'Maths'], Ben: ['Optics'] } },
 *   right: { preferences: { Optics: ['Ana', 'Ben'], Maths: ['Ana'] } },
 * });
 * galeShapley(forbid(market, [['Ana', 'Optics']])).size; // => 2
 * ```
 */
export function forbid<N extends Name>(market: Market<N>, pairs: Iterable<Pair>): Market<N> {
  return edited(
    market,
    agentPairs(market, pairs),
    bySide(market, (side) => market[side].capacities),
  );
}

/**
 * What is left to solve once some pairs are fixed: each takes a seat from both its agents, and leaves their lists. O(E).
 * @throws {@link RsmError} for a name that the market lacks, or an agent with more pins than seats.
 * @example
 * ```js
 * import { createMarket, galeShapley, pin } from '@rsm/stable';
 *
 * const market = createMarket({
 *   left: { preferences: { Ana: ['Optics', 'Maths'], Ben: ['Optics'] } },
 *   right: { preferences: { Optics: ['Ana', 'Ben'], Maths: ['Ana'] } },
 * });
 * galeShapley(pin(market, [['Ben', 'Optics']])).pairs(); // => [['Ana', 'Maths']]
 * ```
 */
export function pin<N extends Name>(market: Market<N>, pairs: Iterable<Pair>): Market<N> {
  const pinned = agentPairs(market, pairs);
  const seats = bySide(market, (side) => {
    const [own, at] = [market[side], SIDES.indexOf(side)];
    const free = own.capacities.slice();
    for (const pair of pinned) free[pair[at]]--;
    const over = free.findIndex((count) => count < 0);
    if (over < 0) return free;
    const partners = pinned
      .filter((pair) => pair[at] === over)
      .map((pair) => quote(market[opposite(side)].nameOf(pair[1 - at])));
    throw new RsmError(
      `${quote(own.nameOf(over))} has room for ${own.capacities[over]}, and is pinned to ${partners.length}: ${partners.slice(0, 10).join(', ')}. Remove a pin, or raise the capacity.`,
    );
  });
  return edited(market, pinned, seats);
}

/**
 * The market in which some right agents have no seats. O(E).
 * @throws {@link RsmError} for a name that the right side lacks.
 * @example
 * ```js
 * import { close, createMarket, galeShapley } from '@rsm/stable';
 *
 * const market = createMarket({
 *   left: { preferences: { Ana: ['Optics', 'Maths'], Ben: ['Optics'] } },
 *   right: { preferences: { Optics: ['Ana', 'Ben'], Maths: ['Ana'] } },
 * });
 * galeShapley(close(market, ['Optics'])).pairs(); // => [['Ana', 'Maths']]
 * ```
 */
export function close<N extends Name>(market: Market<N>, names: Iterable<Name>): Market<N> {
  requireKind(market, 'twoSided');
  const seats = bySide(market, (side) => market[side].capacities.slice());
  for (const name of names) seats.right[agentOf(market, 'right', name)] = 0;
  return edited(market, [], seats);
}

/** The market with other capacities. */
export function withSeats<N extends Name>(
  market: Market<N>,
  right: Int32Array,
  left = market.left.capacities,
): Market<N> {
  return edited(market, [], { left, right });
}

/** The market with only the pairs that pass a test. Choices count as before. O(E). */
export function withOnly<N extends Name>(
  market: Market<N>,
  isKept: (left: number, right: number) => boolean,
): Market<N> {
  const { left, right } = market;
  const stays = new Uint8Array(right.entries.length);
  const leftLists = filterLists(left, (l, entry) => {
    const r = left.entries[entry];
    if (!isKept(l, r)) return false;
    stays[right.start[r] + left.positionAtPartner(l, entry)] = 1;
    return true;
  });
  if (leftLists.entries === left.entries) return market;
  return new Market(
    { left: left.roster, right: right.roster },
    { left: labelTies(leftLists), right: labelTies(filterLists(right, (_, entry) => stays[entry] === 1)) },
    market.tieBreaking,
    market.messages,
    market.unfiltered ?? { left, right },
  );
}

/** The same market, in which some entries of the left lists count as other choices. */
export function withChoices<N extends Name>(
  market: Market<N>,
  changes: ReadonlyMap<number, number>,
): Market<N> {
  const { left, right } = market;
  const choices = choicesOf(left).slice();
  for (const [entry, choice] of changes) choices[entry] = choice;
  const lists = { left: { start: left.start, entries: left.entries, tiers: left.tiers, choices }, right };
  return new Market(
    { left: left.roster, right: right.roster },
    lists,
    market.tieBreaking,
    market.messages,
    market.unfiltered ?? { left, right },
  );
}

/** A side's agents as the market's lottery draws them, the luckiest first. */
export function drawOf(market: Market, side: SideName): number[] {
  return lotteryOrder(market[side].roster, market.tieBreaking.seed);
}

/** The market in which an agent ranks `entry` alone, directly above the tie of `anchor`, which stood no lower. */
export function promote<N extends Name>(
  market: Market<N>,
  side: SideName,
  name: Name,
  entry: Name,
  anchor: Name,
): Market<N> {
  const agent = agentOf(market, side, name);
  const lists = bySide(market, (own): Lists => {
    const { start, entries, tiers } = market[own];
    if (own !== side && !market.isGroup) return market[own];
    const [from, at] = [entry, anchor].map(
      (other) => start[agent] + market.position(own, agent, agentOf(market, opposite(own), other)),
    );
    const to = tiers?.[at] ?? at;
    const moved = <T extends Int32Array | Uint16Array>(values: T, value: number) => {
      const copy = values.slice().copyWithin(to + 1, to, from) as T;
      copy[to] = value;
      return copy;
    };
    const choices = choicesOf(market[own]);
    return labelTies({
      start,
      entries: moved(entries, entries[from]),
      tiers: tiers && moved(tiers, -1),
      choices: moved(choices, choices[at]),
    });
  });
  return new Market(
    { left: market.left.roster, right: market.right.roster },
    lists,
    market.tieBreaking,
    market.messages,
  );
}

/** The same group with its people in the lottery's order, the unluckiest first, and no memory of ties. O(E + n log n). */
export function inDrawnOrder(group: Market<string>): Market<string> {
  const { left, tieBreaking } = group;
  const order = drawOf(group, 'left').reverse();
  const place = new Int32Array(left.size);
  order.forEach((person, at) => (place[person] = at));
  const [start, entries] = [new Int32Array(left.size + 1), left.entries.slice()];
  order.forEach((person, at) => {
    const list = left.list(person);
    for (let i = 0; i < list.length; i++) entries[start[at] + i] = place[list[i]];
    start[at + 1] = start[at] + list.length;
  });
  const seats = Int32Array.from(order, (person) => left.capacities[person]);
  const roster = new Roster<string>(
    'left',
    left.name,
    order.map((person) => left.nameOf(person)),
    seats,
  );
  const lists = { start, entries, tiers: undefined };
  return new Market(
    { left: roster, right: roster },
    { left: lists, right: lists },
    tieBreaking,
    group.messages,
  );
}

/** A group's two sides share everything. */
function bySide<T>(market: Market, make: (side: SideName) => T): BySide<T> {
  const left = make('left');
  return { left, right: market.isGroup ? left : make('right') };
}

function agentOf(market: Market, side: SideName, name: Name): number {
  const agent = market[side].indexOf(name);
  if (agent < 0)
    throw new RsmError(`${quote(name)} is not among the ${market[side].label}. Correct the name.`);
  return agent;
}

/** Each pair once, and in a group both ways round. */
function agentPairs(market: Market, pairs: Iterable<Pair>): number[][] {
  requireKind(market, 'twoSided');
  const given = Array.from(pairs, (pair) => SIDES.map((side, at) => agentOf(market, side, pair[at])));
  const all = market.isGroup ? given.flatMap((pair) => [pair, pair.toReversed()]) : given;
  return [...new Map(all.map((pair) => [String(pair), pair])).values()];
}

function edited<N extends Name>(
  market: Market<N>,
  dropped: number[][],
  seats: BySide<Int32Array>,
): Market<N> {
  const rosters = bySide(market, (side) => market[side].roster.withCapacities(seats[side]));
  const lists = bySide(market, (side): Lists => {
    const [own, at] = [market[side], SIDES.indexOf(side)];
    if (dropped.length === 0) return own;
    const entries = dropped.flatMap((pair) => {
      const position = market.position(side, pair[at], pair[1 - at]);
      return position < 0 ? [] : own.start[pair[at]] + position;
    });
    return labelTies(withoutEntries(own, Int32Array.from(entries).sort()));
  });
  const unfiltered =
    market.unfiltered ?? (dropped.length > 0 ? { left: market.left, right: market.right } : undefined);
  return new Market(rosters, lists, market.tieBreaking, market.messages, unfiltered);
}
