import { tiesOf } from '@rsm/stable/internal';
import { IntList } from '../input/int-list.js';
import type { Completion, MarketData, SideData } from '../input/market-data.js';
import { KeyOrder } from './key-order.js';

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
  { given, takesAll, priorities, pairKeys = [] }: Completion,
): SideData['preferences'] {
  const applicants = takesAll ? applicantsOf(side, left, ownerOf) : [];
  const keyOf = [...priorities.map((keys) => (l: number) => keys[l]), ...pairKeys];
  const order = new KeyOrder(left.names.length, keyOf.length);
  /** Left agent → the last list that it stood in. */
  const listedBy = new Int32Array(left.names.length).fill(-1);
  const [start, entries, tiers] = [new IntList(), new IntList(), new IntList()];
  start.push(0);
  for (let agent = 0; agent < side.names.length; agent++) {
    const groups = tiesOf(given, agent);
    for (const group of groups) for (const l of group) listedBy[l] = agent;
    const rest: number[] = [];
    for (const l of applicants[agent] ?? []) {
      if (listedBy[l] !== agent) rest.push(l);
      listedBy[l] = agent;
    }
    for (const group of [...groups, rest]) {
      for (let i = 0, next = 0; i < group.length; i++)
        for (let k = 0; k < keyOf.length; k++) order.keys[next++] = keyOf[k](group[i], agent);
      const sorted = order.sorted(group.length);
      for (let i = 0, tier = 0; i < group.length; i++) {
        if (i === 0 || order.compare(sorted[i - 1], sorted[i]) !== 0) tier = entries.length;
        tiers.push(tier);
        entries.push(group[sorted[i]]);
      }
    }
    start.push(entries.length);
  }
  return { start: start.view(), entries: entries.view(), tiers: tiers.view() };
}

/** Ranker → those who list it, or one of its projects. */
function applicantsOf(side: SideData, left: SideData, ownerOf: (project: number) => number): number[][] {
  const applicants = side.names.map((): number[] => []);
  const { start, entries } = left.preferences;
  const hasList = (l: number) => start[l] < start[l + 1];
  // A member of a team who gave no list applies wherever the others do.
  const matesOf = new Map(left.teams?.flatMap(({ members }) => members.map((l) => [l, members] as const)));
  for (let l = 0; l < left.names.length; l++) {
    const own = hasList(l) ? l : (matesOf.get(l)?.find(hasList) ?? l);
    for (let e = start[own]; e < start[own + 1]; e++) applicants[ownerOf(entries[e])].push(l);
  }
  return applicants;
}
