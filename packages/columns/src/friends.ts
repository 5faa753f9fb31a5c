// Friends who name each other become a team, as long as that team has a place to go to.
import type { MarketData, SideData } from '@rsm/io';
import type { Message } from '@rsm/stable';
import { choicesByAgent, messageOf, quote } from '@rsm/stable/internal';
import type { OfPair } from './formula/of-pair.js';

/** Two left agents. */
export type Two = readonly [number, number];

/** Why two friends are no team, as a warning says it. */
const PARTED_BECAUSE = {
  place: 'have no choice in common, or none with room for their other friends too',
  apart: 'would bring two together who must be kept apart',
  couple: 'cannot be a team, since one of them is in a couple',
  seats: 'have different numbers of seats',
};

const PAIRS_SHOWN = 10;

export class Friendships {
  /** The pairs who name each other, and those of them that are no team. */
  readonly mutual: Two[] = [];
  readonly parted: { readonly pair: Two; readonly reason: keyof typeof PARTED_BECAUSE }[] = [];
  /** Each wish that is not returned: who named whom. */
  readonly unreturned: Two[] = [];
  /** The teams that were given, and those of friends. Where a friend is in a given team, it grows. */
  readonly teams: SideData['teams'];

  /**
   * Pairs are joined in the order of their names, so that the order of rows decides nothing. With `earlier` friendships, only
   * those who are still here count, and no pair that was parted is joined. A withdrawal thus never makes a new team.
   */
  constructor(
    private readonly left: SideData,
    private readonly hasPlaceInCommon: (members: readonly number[]) => boolean,
    earlier?: { readonly friendships: Friendships; readonly isHere: (l: number) => boolean },
  ) {
    const { names, friends = new Map<number, readonly number[]>(), teams = [] } = left;
    const byName = (a: number, b: number) => (names[a] < names[b] ? -1 : +(names[a] > names[b]));
    for (const l of [...friends.keys()].sort(byName))
      for (const other of friends.get(l)!.toSorted(byName)) {
        if (!friends.get(other)?.includes(l)) this.unreturned.push([l, other]);
        else if (byName(l, other) < 0) this.mutual.push([l, other]);
      }
    const teamOf = new Map(teams.flatMap((team) => team.members.map((l) => [l, team])));
    const inCouple = new Set(left.couples?.flatMap(({ members }) => members));
    const wasParted = new Map(earlier?.friendships.parted.map(({ pair, reason }) => [pair.join(), reason]));
    for (const pair of earlier ? this.mutual.filter((both) => both.every(earlier.isHere)) : this.mutual) {
      const [one, other] = pair.map((l) => teamOf.get(l) ?? { name: names[l], members: [l] });
      if (one === other) continue;
      const members = [...one.members, ...other.members];
      const reason =
        wasParted.get(pair.join()) ??
        (members.some((l) => inCouple.has(l)) ? 'couple' : this.obstacleTo(members));
      if (reason) this.parted.push({ pair, reason });
      else {
        const team = { name: `${one.name} + ${other.name}`, members };
        for (const l of members) teamOf.set(l, team);
      }
    }
    this.teams = this.mutual.length > 0 ? [...new Set(teamOf.values())] : left.teams;
  }

  get messages(): Message[] {
    return Object.entries(PARTED_BECAUSE).flatMap(([reason, words]) => {
      const pairs = this.parted
        .filter((own) => own.reason === reason)
        .map(({ pair }) => pair.map((l) => this.left.names[l]));
      if (pairs.length === 0) return [];
      const named = pairs.slice(0, PAIRS_SHOWN).map((pair) => pair.map(quote).join(' and '));
      const rest = pairs.length > PAIRS_SHOWN ? `; and ${pairs.length - PAIRS_SHOWN} more pairs` : '';
      const text = `These friends ${words}, so they are not kept together: ${named.join('; ')}${rest}.`;
      return messageOf('friends-parted', undefined, text, { values: pairs.flat() });
    });
  }

  private obstacleTo(members: readonly number[]): keyof typeof PARTED_BECAUSE | undefined {
    const { apart, capacities } = this.left;
    if (members.some((l) => apart?.get(l)?.some((other) => members.includes(other)))) return 'apart';
    if (new Set(members.map((l) => capacities?.[l] ?? 1)).size > 1) return 'seats';
    return this.hasPlaceInCommon(members) ? undefined : 'place';
  }
}

/**
 * Gives the test of whether some right agent is on all the lists of a team, and takes each member. For more than two it must have
 * the seats as well, or a chain of friendships could leave a whole class unplaced.
 */
export function placeInCommon(
  data: MarketData,
  allows: OfPair<boolean>,
  { unranked, unlisted }: { readonly unranked?: string; readonly unlisted?: string },
  seatsOf = (r: number) => data.right.capacities?.[r] ?? 1,
) {
  const { left, right, supervisors, completion, vetoed = [] } = data;
  const isVetoed = new Set(vetoed.map(String));
  const listed = new Map<number, ReadonlyMap<number, number>>();
  const takes = (r: number, l: number) => {
    if (isVetoed.has(`${l},${r}`) || left.refused?.get(l)?.has(r) || !allows(l, r)) return false;
    if (completion?.takesAll || unranked === 'last') return true;
    const ranker = supervisors?.supervisorOf[r] ?? r;
    if (!listed.has(ranker)) listed.set(ranker, choicesByAgent((supervisors ?? right).preferences, ranker));
    return listed.get(ranker)!.has(l);
  };
  return (members: readonly number[]): boolean => {
    const lists = members.map((l) => choicesByAgent(left.preferences, l)).filter(({ size }) => size > 0);
    const candidates = lists.length > 0 ? lists[0].keys() : unlisted === 'last' ? right.names.keys() : [];
    return [...candidates].some(
      (r) =>
        seatsOf(r) >= (members.length === 2 ? 1 : members.length) &&
        lists.every((list) => list.has(r)) &&
        members.every((l) => takes(r, l)),
    );
  };
}
