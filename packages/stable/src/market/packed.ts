import type { PackedLists } from './input.js';

/** An agent's list as its ties, each of one entry or more. */
export function tiesOf({ start, entries, tiers }: PackedLists, agent: number): number[][] {
  const ties: number[][] = [];
  for (let e = start[agent]; e < start[agent + 1]; e++) {
    if (!tiers || e === start[agent] || tiers[e] !== tiers[e - 1]) ties.push([]);
    ties.at(-1)!.push(entries[e]);
  }
  return ties;
}

/** The lists with some agents' lists replaced, each given as its ties. */
export function withLists(
  lists: PackedLists,
  changes: ReadonlyMap<number, readonly (readonly number[])[]>,
): PackedLists {
  const packed = { start: [0], entries: [] as number[], tiers: [] as number[] };
  for (let agent = 0; agent + 1 < lists.start.length; agent++) {
    (changes.get(agent) ?? tiesOf(lists, agent)).forEach((tie, tier) => {
      for (const other of tie) packed.tiers[packed.entries.push(other) - 1] = tier;
    });
    packed.start.push(packed.entries.length);
  }
  return packed;
}
