/** Indices on one side: 16 bits each where they fit, which halves the memory traffic. */
export type AgentArray = Uint16Array | Int32Array;

/** One side's lists, laid out as in `PackedLists`. */
export interface Lists {
  readonly start: Int32Array;
  readonly entries: AgentArray;
  readonly tiers: Int32Array | undefined;
  /** Entry → its choice. Only lists that have lost entries need it. See {@link choicesOf}. */
  readonly choices?: Int32Array;
}

export const MAX_SHORT_INDEX = 0xffff;

export function agentArray(length: number, agentCount: number): AgentArray {
  return agentCount <= MAX_SHORT_INDEX ? new Uint16Array(length) : new Int32Array(length);
}

export function agentCount(lists: Lists): number {
  return lists.start.length - 1;
}

/** Entry → the number, from 1, of its group in the list as it was given. */
export function choicesOf(lists: Lists): Int32Array {
  if (lists.choices) return lists.choices;
  const { start, tiers } = lists;
  const choices = new Int32Array(lists.entries.length);
  for (let a = 0; a < agentCount(lists); a++) {
    for (let e = start[a], choice = 0; e < start[a + 1]; e++) {
      choices[e] = tiers && e > start[a] && tiers[e] === tiers[e - 1] ? choice : ++choice;
    }
  }
  return choices;
}

/** Turns counts, each stored one place late, into start offsets. */
export function accumulate(counts: Int32Array): Int32Array {
  for (let i = 1; i < counts.length; i++) counts[i] += counts[i - 1];
  return counts;
}

/** For each agent of the other side: who lists it, in rising order, and at which entry. */
export function transpose(lists: Lists, otherCount: number) {
  const { entries } = lists;
  const start = new Int32Array(otherCount + 1);
  for (let e = 0; e < entries.length; e++) start[entries[e] + 1]++;
  const next = accumulate(start).slice();
  const lister = new Int32Array(entries.length);
  const entry = new Int32Array(entries.length);
  for (let a = 0; a < agentCount(lists); a++) {
    for (let e = lists.start[a]; e < lists.start[a + 1]; e++) {
      const slot = next[entries[e]]++;
      lister[slot] = a;
      entry[slot] = e;
    }
  }
  return { start, lister, entry };
}

/** The lists without the entries that fail `keep`. The same object comes back if all pass. */
export function filterLists(lists: Lists, keep: (agent: number, entry: number) => boolean): Lists {
  /** The new entry → the old one. */
  const source = new Int32Array(lists.entries.length);
  const start = new Int32Array(lists.start.length);
  let total = 0;
  for (let a = 0; a + 1 < start.length; a++) {
    for (let e = lists.start[a], end = lists.start[a + 1]; e < end; e++) if (keep(a, e)) source[total++] = e;
    start[a + 1] = total;
  }
  if (total === source.length) return lists;
  const entries = lists.entries.slice(0, total);
  for (let e = 0; e < total; e++) entries[e] = lists.entries[source[e]];
  const compact = (values: Int32Array) => {
    const result = new Int32Array(total);
    for (let e = 0; e < total; e++) result[e] = values[source[e]];
    return result;
  };
  return { start, entries, tiers: lists.tiers && compact(lists.tiers), choices: compact(choicesOf(lists)) };
}

/** The lists without a few entries, given in ascending order. What lies between them is copied in blocks. */
export function withoutEntries(lists: Lists, dropped: Int32Array): Lists {
  if (dropped.length === 0) return lists;
  const compact = <T extends Int32Array | Uint16Array>(values: T) => {
    const copy = values.slice();
    dropped.forEach((entry, i) => copy.copyWithin(entry - i, entry + 1, dropped[i + 1]));
    return copy.subarray(0, values.length - dropped.length) as T;
  };
  const start = lists.start.slice();
  for (let a = 0, before = 0; a < start.length; a++) {
    while (before < dropped.length && dropped[before] < start[a]) before++;
    start[a] -= before;
  }
  const { entries, tiers } = lists;
  return {
    start,
    entries: compact(entries),
    tiers: tiers && compact(tiers),
    choices: compact(choicesOf(lists)),
  };
}

/** Each list of `own` gains, as one final tie, all who list its owner and whom it left out. */
export function appendUnranked(own: Lists, other: Lists): Lists {
  const suitors = transpose(other, agentCount(own));
  const start = new Int32Array(own.start.length);
  const entries = agentArray(own.entries.length + other.entries.length, agentCount(other));
  const tiers = new Int32Array(entries.length);
  const listedBy = new Int32Array(agentCount(other)).fill(-1);
  let length = 0;
  for (let a = 0; a < agentCount(own); a++) {
    let tier = 0;
    for (let e = own.start[a]; e < own.start[a + 1]; e++) {
      listedBy[own.entries[e]] = a;
      tiers[length] = tier = own.tiers?.[e] ?? e;
      entries[length++] = own.entries[e];
    }
    for (let s = suitors.start[a]; s < suitors.start[a + 1]; s++) {
      if (listedBy[suitors.lister[s]] === a) continue;
      tiers[length] = tier + 1;
      entries[length++] = suitors.lister[s];
    }
    start[a + 1] = length;
  }
  return { start, entries: entries.slice(0, length), tiers: tiers.slice(0, length) };
}
