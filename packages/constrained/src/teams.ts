import type { PackedLists } from '@rsm/stable';
import { tiesOf, withLists } from '@rsm/stable/internal';
import type { Team } from './input.js';

/** The places that all of some lists hold, each with the sum of its choices, in the order of the first list. */
export function sharedPlaces(
  lists: readonly ReadonlyMap<number, number>[],
): { place: number; sum: number }[] {
  const shared = [...(lists[0]?.keys() ?? [])].filter((place) => lists.every((list) => list.has(place)));
  return shared.map((place) => ({ place, sum: lists.reduce((sum, list) => sum + list.get(place)!, 0) }));
}

/**
 * The lists in which each member of a team who gave none has the team's: the places that all the others accept, by the
 * sum of their choices. That leaves the team's order as it is.
 */
export function withTeamLists(lists: PackedLists, teams: readonly Team[]): PackedLists {
  const changes = new Map<number, number[][]>();
  const hasList = (member: number) => lists.start[member + 1] > lists.start[member];
  const choicesOf = (member: number) =>
    new Map(tiesOf(lists, member).flatMap((tie, i) => tie.map((place) => [place, i])));
  for (const { members } of teams.filter((team) => !team.members.every(hasList))) {
    const shared = sharedPlaces(members.filter(hasList).map(choicesOf));
    const sums = [...new Set(shared.map(({ sum }) => sum))].sort((a, b) => a - b);
    const ties = sums.map((wanted) => shared.filter(({ sum }) => sum === wanted).map(({ place }) => place));
    for (const member of members) if (!hasList(member)) changes.set(member, ties);
  }
  return changes.size > 0 ? withLists(lists, changes) : lists;
}

/**
 * Left agent → the agent whose lot it shares: the first of its team by name, or else itself. A team stands as high as its
 * lowest member, so with a lot for each it would lose more often than a single agent.
 */
export function lotsOf(names: readonly string[], teams: readonly Team[]): Int32Array | undefined {
  if (teams.length === 0) return undefined;
  const lots = Int32Array.from(names.keys());
  for (const { members } of teams) {
    const first = members.reduce((a, b) => (names[a] < names[b] ? a : b), members[0]);
    for (const member of members) lots[member] = first;
  }
  return lots;
}
