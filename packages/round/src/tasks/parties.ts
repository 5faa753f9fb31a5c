import type { CoupleData, MarketData } from '@rsm/io';
import { RsmError } from '@rsm/matching';
import { tiesOf, withLists } from '@rsm/matching/internal';

export interface PartyCounts {
  readonly couples?: number;
  readonly teams?: number;
}

/** A made-up market whose first left agents form couples, and whose next form teams of two and of three by turns. */
export function withMadeUpParties(
  data: MarketData,
  { couples: coupleCount = 0, teams: teamCount = 0 }: PartyCounts,
): MarketData {
  if (coupleCount + teamCount === 0) return data;
  const { left, right } = data;
  const needed = 2 * coupleCount + Math.floor(2.5 * teamCount);
  if (needed > left.names.length)
    throw new RsmError(
      `These couples and teams need ${needed} left agents, and the size is ${left.names.length}. Raise it, or ask for fewer.`,
    );
  let next = 0;
  const take = (count: number) => Array.from({ length: count }, () => next++);
  const couples = Array.from({ length: coupleCount }, (_, i): CoupleData => {
    const members = take(2) as [number, number];
    const [first, second] = members.map((member) => tiesOf(left.preferences, member).flat());
    // Neither partner gets far ahead of the other.
    const near = first.flatMap((_place, at) => [
      [at, at],
      [at, at + 1],
      [at + 1, at],
    ]);
    return {
      name: `c${i + 1}`,
      members,
      choices: near.filter(([a, b]) => a in first && b in second).map(([a, b]) => [first[a], second[b]]),
    };
  });
  const teams = Array.from({ length: teamCount }, (_, i) => ({
    name: `t${i + 1}`,
    members: take(2 + (i % 2)),
  }));

  // A team has the list of its first member, and the right side ranks the others next to that one.
  const teamOf = new Map(teams.flatMap(({ members }) => members.map((member) => [member, members] as const)));
  const leftLists = new Map(
    [...teamOf].map(([member, [first]]) => [member, tiesOf(left.preferences, first)]),
  );
  const together = (tie: number[]) => {
    const members = tie.flatMap((l) => (!teamOf.has(l) ? l : teamOf.get(l)![0] === l ? teamOf.get(l)! : []));
    return tie.length > 1 ? [members].filter(({ length }) => length > 0) : members.map((l) => [l]);
  };
  const rightLists = new Map(right.names.map((_, r) => [r, tiesOf(right.preferences, r).flatMap(together)]));
  return {
    left: {
      ...left,
      preferences: withLists(left.preferences, leftLists),
      ...(coupleCount > 0 && { couples }),
      ...(teamCount > 0 && { teams }),
    },
    right: { ...right, preferences: withLists(right.preferences, rightLists) },
  };
}
