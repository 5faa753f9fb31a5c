import { requireChoice, requireOptions } from '../error.js';
import type { Name, TieOptions, TieRule } from './input.js';
import { agentCount, type Lists } from './lists.js';
import { hashText, requireSeed, scramble } from '../random.js';
import type { Roster } from './roster.js';

/** The rules for breaking ties. */
export const TIE_RULES: readonly TieRule[] = ['lottery', 'separate-lotteries', 'listed'];

/** More than the agents on a side, so that a draw and a place in the lottery pack into one number. */
const PLACES = 2 ** 24;

export function tieOptions(options: TieOptions): Required<TieOptions> {
  const { ties = 'lottery', seed = 0 } = requireOptions(options);
  return { ties: requireChoice('ties', ties, TIE_RULES), seed: requireSeed(seed) };
}

/** Gives each tie its own label, the index of its first entry. Lists without ties lose their labels. */
export function labelTies(lists: Lists): Lists {
  if (!lists.tiers) return lists;
  const tiers = lists.tiers.map((_, entry) => entry);
  let found = false;
  forEachTie(lists, (_, first, end) => {
    tiers.fill(first, first, end);
    found = true;
  });
  return {
    start: lists.start,
    entries: lists.entries,
    tiers: found ? tiers : undefined,
    choices: lists.choices,
  };
}

export function breakTies(
  lists: Lists,
  owners: Roster<Name>,
  listed: Roster<Name>,
  { ties, seed }: Required<TieOptions>,
): Lists {
  if (!lists.tiers || ties === 'listed') return lists;
  const order = lotteryOrder(listed, seed);
  const place = new Int32Array(order.length);
  order.forEach((agent, i) => (place[agent] = i));
  const [ownerTicket, ticket] =
    ties === 'separate-lotteries' ? [tickets(owners, seed), tickets(listed, seed)] : [];

  const entries = lists.entries.slice();
  const keys = new Float64Array(order.length);
  forEachTie(lists, (owner, first, end) => {
    for (let e = first; e < end; e++) {
      const draw = ownerTicket && ticket ? scramble(ownerTicket[owner] ^ ticket[entries[e]]) >>> 3 : 0;
      keys[e - first] = draw * PLACES + place[entries[e]];
    }
    keys.subarray(0, end - first).sort();
    for (let e = first; e < end; e++) entries[e] = order[keys[e - first] % PLACES];
  });
  return { start: lists.start, entries, tiers: lists.tiers, choices: lists.choices };
}

/** A side's agents as the lottery draws them, the luckiest first. */
export function lotteryOrder(roster: Roster<Name>, seed: number): number[] {
  const ticket = tickets(roster, seed);
  const byName = (a: number, b: number) => (String(roster.nameOf(a)) < String(roster.nameOf(b)) ? -1 : 1);
  return Array.from(ticket.keys()).sort((a, b) => ticket[a] - ticket[b] || byName(a, b));
}

/** Moves the flagged entries to the front of their ties, and otherwise keeps the order. */
export function favourEntries(lists: Lists, favoured: Uint8Array): Lists {
  const entries = lists.entries.slice();
  forEachTie(lists, (_, first, end) => {
    let next = first;
    for (const flag of [1, 0]) {
      for (let e = first; e < end; e++) if (favoured[e] === flag) entries[next++] = lists.entries[e];
    }
  });
  return { start: lists.start, entries, tiers: lists.tiers, choices: lists.choices };
}

function tickets(roster: Roster<Name>, seed: number): Uint32Array {
  const salt = hashText(`${roster.side} ${seed}`, 0);
  const drawerOf = (agent: number) => String(roster.nameOf(roster.lots?.[agent] ?? agent));
  return Uint32Array.from(roster.capacities, (_, agent) => hashText(drawerOf(agent), salt));
}

function forEachTie(lists: Lists, visit: (owner: number, first: number, end: number) => void): void {
  const { start, tiers } = lists;
  for (let a = 0; tiers && a < agentCount(lists); a++) {
    for (let first = start[a], end; first < start[a + 1]; first = end) {
      for (end = first + 1; end < start[a + 1] && tiers[end] === tiers[first];) end++;
      if (end - first > 1) visit(a, first, end);
    }
  }
}
