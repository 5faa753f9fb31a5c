import type { MarketData } from '@rsm/io';
import { completed } from '@rsm/io/internal-values';
import { errorOf, tiesOf, toDo, withLists } from '@rsm/matching/internal';

/** Every left agent then lists nearly every right one, and each pair takes memory. */
const MAX_PAIRS = 20_000_000;

/** Left agent → the agents whose lists count as its own: itself, or if it is in a team and gave none, the others who did. */
function listersIn({ left }: MarketData): (l: number) => readonly number[] {
  const hasList = (l: number) => left.preferences.start[l] < left.preferences.start[l + 1];
  const matesOf = new Map(
    left.teams?.flatMap(({ members }) => members.map((l) => [l, members.filter(hasList)] as const)),
  );
  return (l) => (hasList(l) || !matesOf.get(l)?.length ? [l] : matesOf.get(l)!);
}

/** The data in which left lists end in a tie of all that they neither hold nor refuse. A couple's list is of pairs, and stays. */
export function withUnlistedLast(data: MarketData, isLeftOut: (l: number) => boolean): MarketData {
  const { left, right } = data;
  if (left.names.length * right.names.length > MAX_PAIRS)
    throw errorOf(
      'too-large',
      undefined,
      `Taking the unlisted last would make over ${MAX_PAIRS / 1e6} million pairs.`,
      {
        code: 'RSM_TOO_LARGE',
        remedies: [toDo('Keep to the lists', { change: { unlisted: null } })],
      },
    );
  const [listers, coupled] = [listersIn(data), new Set(left.couples?.flatMap(({ members }) => members))];
  const byName = [...right.names.keys()].sort((a, b) => (right.names[a] < right.names[b] ? -1 : 1));
  const lists = new Map<number, number[][]>();
  for (const l of left.names.keys()) {
    if (coupled.has(l) || listers(l)[0] !== l || isLeftOut(l)) continue;
    const ties = tiesOf(left.preferences, l);
    const listed = new Set(ties.flat());
    const rest = byName.filter((r) => !listed.has(r) && !left.refused?.get(l)?.has(r));
    if (rest.length > 0) lists.set(l, [...ties, rest]);
  }
  return completed({ ...data, left: { ...left, preferences: withLists(left.preferences, lists) } });
}

/** Gives the test of whether a left agent's own list, as it stands in some data, holds a right agent. */
export function listedIn(data: MarketData): (left: string, right: string) => boolean {
  const { start, entries } = data.left.preferences;
  let known: { listers: ReturnType<typeof listersIn>; index: Map<string, number> } | undefined;
  return (left, right) => {
    known ??= { listers: listersIn(data), index: new Map(data.left.names.map((name, l) => [name, l])) };
    return known.listers(known.index.get(left)!).some((l) => {
      for (let entry = start[l]; entry < start[l + 1]; entry++)
        if (data.right.names[entries[entry]] === right) return true;
      return false;
    });
  };
}
