import { accumulate, tiesOf } from '@rsm/stable/internal';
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
  const applicants = takesAll ? applicantsOf(side, left, ownerOf) : undefined;
  const keyOf = [...priorities.map((keys) => (l: number) => keys[l]), ...pairKeys];
  const order = new KeyOrder(left.names.length, keyOf.length);
  /** Left agent → the last list that it stood in. */
  const listedBy = new Int32Array(left.names.length).fill(-1);
  const room = given.entries.length + (applicants?.entries.length ?? 0);
  const start = new Int32Array(side.names.length + 1);
  const [entries, tiers] = [new Int32Array(room), new Int32Array(room)];
  const tie = new Int32Array(left.names.length);
  let size = 0;
  /** Appends the first `count` of `tie` in the order of their keys. */
  const append = (ranker: number, count: number) => {
    const { keys } = order;
    for (let k = 0, width = keyOf.length; k < width; k++) {
      const key = keyOf[k];
      for (let i = 0; i < count; i++) keys[i * width + k] = key(tie[i], ranker);
    }
    const sorted = order.sorted(count);
    for (let i = 0, tier = 0; i < count; i++) {
      if (i === 0 || order.compare(sorted[i - 1], sorted[i]) !== 0) tier = size;
      tiers[size] = tier;
      entries[size++] = tie[sorted[i]];
    }
  };
  for (let ranker = 0; ranker < side.names.length; ranker++) {
    for (const group of tiesOf(given, ranker)) {
      for (const l of group) listedBy[l] = ranker;
      tie.set(group);
      append(ranker, group.length);
    }
    let count = 0;
    for (let e = applicants?.start[ranker] ?? 0; applicants && e < applicants.start[ranker + 1]; e++) {
      const l = applicants.entries[e];
      if (listedBy[l] !== ranker) tie[count++] = l;
      listedBy[l] = ranker;
    }
    append(ranker, count);
    start[ranker + 1] = size;
  }
  return { start, entries: entries.subarray(0, size), tiers: tiers.subarray(0, size) };
}

/** Ranker → those who list it, or one of its projects. */
function applicantsOf(side: SideData, left: SideData, ownerOf: (project: number) => number) {
  const lists = left.preferences;
  const hasList = (l: number) => lists.start[l] < lists.start[l + 1];
  // A member of a team who gave no list applies wherever the others do.
  const matesOf = new Map(left.teams?.flatMap(({ members }) => members.map((l) => [l, members] as const)));
  const forEachApplication = (visit: (l: number, ranker: number) => void) => {
    for (let l = 0; l < left.names.length; l++) {
      const own = hasList(l) ? l : (matesOf.get(l)?.find(hasList) ?? l);
      for (let e = lists.start[own]; e < lists.start[own + 1]; e++) visit(l, ownerOf(lists.entries[e]));
    }
  };
  const start = new Int32Array(side.names.length + 1);
  forEachApplication((_, ranker) => start[ranker + 1]++);
  accumulate(start);
  const [entries, next] = [new Int32Array(start[side.names.length]), start.slice()];
  forEachApplication((l, ranker) => (entries[next[ranker]++] = l));
  return { start, entries };
}
