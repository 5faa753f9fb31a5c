import { tiesOf } from '@rsm/stable/internal';
import { IntList } from '../input/int-list.js';
import type { Completion, MarketData, SideData } from '../input/market-data.js';

/** The data with its completion applied to the left side's lists as they now stand. */
export function completed(data: MarketData): MarketData {
  const { left, right, supervisors, completion } = data;
  if (!completion) return data;
  return supervisors
    ? {
        ...data,
        supervisors: {
          ...supervisors,
          preferences: listsOf(supervisors, left, (r) => supervisors.supervisorOf[r], completion),
        },
      }
    : { ...data, right: { ...right, preferences: listsOf(right, left, (r) => r, completion) } };
}

/** Lists that end, if the side `takesAll`, in a tie of the applicants that they left out, and whose ties go by priority. */
function listsOf(
  side: SideData,
  left: SideData,
  ownerOf: (project: number) => number,
  { given, takesAll, priorities }: Completion,
): SideData['preferences'] {
  const applicants = side.names.map((): number[] => []);
  const { start: from, entries: listed } = left.preferences;
  // A member of a team who gave no list applies wherever the others do.
  const matesOf = new Map(left.teams?.flatMap(({ members }) => members.map((l) => [l, members] as const)));
  for (let l = 0; takesAll && l < left.names.length; l++) {
    const own =
      from[l] < from[l + 1] ? l : (matesOf.get(l)?.find((mate) => from[mate] < from[mate + 1]) ?? l);
    for (let e = from[own]; e < from[own + 1]; e++) applicants[ownerOf(listed[e])].push(l);
  }
  const compare = (a: number, b: number) => {
    for (const keys of priorities) if (keys[a] !== keys[b]) return keys[a] < keys[b] ? -1 : 1;
    return 0;
  };
  const [start, entries, tiers] = [new IntList(), new IntList(), new IntList()];
  start.push(0);
  applicants.forEach((all, agent) => {
    const groups = tiesOf(given, agent);
    const rest = new Set(all);
    for (const ranked of groups.flat()) rest.delete(ranked);
    for (const group of [...groups, [...rest]]) {
      group.sort(compare).forEach((l, i) => {
        tiers.push(
          i > 0 && compare(group[i - 1], l) === 0 ? tiers.values[entries.length - 1] : entries.length,
        );
        entries.push(l);
      });
    }
    start.push(entries.length);
  });
  return { start: start.view(), entries: entries.view(), tiers: tiers.view() };
}
