import type { PackedLists } from '@rsm/stable';
import { choicesByAgent, withLists } from '@rsm/stable/internal';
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
  /** Member with no list → place → which choice it is for the team. */
  const teamChoices = new Map<number, Map<number, number>>();
  const hasList = (member: number) => lists.start[member + 1] > lists.start[member];
  for (const { members } of teams.filter((team) => !team.members.every(hasList))) {
    const tiesBy = (given: PackedLists) => {
      const shared = sharedPlaces(members.filter(hasList).map((member) => choicesByAgent(given, member)));
      const sums = [...new Set(shared.map(({ sum }) => sum))].sort((a, b) => a - b);
      return sums.map((wanted) => shared.filter(({ sum }) => sum === wanted).map(({ place }) => place));
    };
    const choices = tiesBy(lists);
    // A rule may have put the parts of one choice in order.
    const parts = tiesBy({ ...lists, choiceNumbers: undefined });
    const ties = !lists.choiceNumbers
      ? choices
      : choices.flatMap((choice) =>
          parts
            .map((tie) => tie.filter((place) => choice.includes(place)))
            .filter(({ length }) => length > 0),
        );
    for (const member of members.filter((one) => !hasList(one))) {
      changes.set(member, ties);
      teamChoices.set(member, new Map(choices.flatMap((tie, at) => tie.map((place) => [place, at + 1]))));
    }
  }
  if (changes.size === 0) return lists;
  const changed = withLists(lists, changes);
  if (!changed.choiceNumbers) return changed;
  const choiceNumbers = Int32Array.from(changed.choiceNumbers);
  for (const [member, choices] of teamChoices)
    for (let e = changed.start[member]; e < changed.start[member + 1]; e++)
      choiceNumbers[e] = choices.get(changed.entries[e])!;
  return { ...changed, choiceNumbers };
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
