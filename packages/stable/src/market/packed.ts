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

/** The lists with some agents' lists replaced, each given as its ties. An entry that stays keeps its choice number. */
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
  return lists.choiceNumbers ? { ...packed, choiceNumbers: carriedChoices(lists, packed) } : packed;
}

/** A tie of new entries counts as one more choice than the tie before it. */
function carriedChoices(before: PackedLists, { start, entries, tiers }: PackedLists): number[] {
  const numbers: number[] = [];
  for (let agent = 0; agent + 1 < start.length; agent++) {
    const known = choicesByAgent(before, agent);
    for (let e = start[agent], last = 0; e < start[agent + 1]; e++) {
      const isTied = e > start[agent] && tiers![e] === tiers![e - 1];
      last = known.get(entries[e]) ?? (isTied ? last : last + 1);
      numbers.push(last);
    }
  }
  return numbers;
}

/** Each agent on a list → which choice it is, from 1. */
export function choicesByAgent(
  { start, entries, tiers, choiceNumbers }: PackedLists,
  agent: number,
): Map<number, number> {
  const choices = new Map<number, number>();
  for (let e = start[agent], choice = 0; e < start[agent + 1]; e++) {
    if (!tiers || e === start[agent] || tiers[e] !== tiers[e - 1]) choice++;
    choices.set(entries[e], choiceNumbers?.[e] ?? choice);
  }
  return choices;
}
