import type { PackedLists } from '@rsm/stable';

/** An agent's list as its ties, each of one entry or more. */
export function tiesOf({ start, entries, tiers }: PackedLists, agent: number): number[][] {
  const ties: number[][] = [];
  for (let e = start[agent]; e < start[agent + 1]; e++) {
    if (!tiers || e === start[agent] || tiers[e] !== tiers[e - 1]) ties.push([]);
    ties.at(-1)!.push(entries[e]);
  }
  return ties;
}
