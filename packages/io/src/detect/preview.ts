// The first lists as a candidate would read them. They let two candidates be compared, and show the user what each means.
import { EMPTY } from '../input/pool.js';
import type { Scale } from '../input/valued-list.js';
import { groupsIn } from '../words/cells.js';
import { numberIn } from '../words/ordinals.js';
import { isPadding } from '../words/spelling.js';
import { isUnticked } from '../words/ticks.js';
import type { Candidate } from './candidate.js';
import { rowsByName } from './rosters.js';

/** An agent, and its ties in order. */
export interface Preview {
  readonly name: string;
  readonly ties: readonly (readonly string[])[];
}

export function previewOf(candidate: Candidate, scale: Scale | undefined, agents: number): Preview[] {
  const { roster, form } = candidate;
  return rowsByName(roster, agents).map((rows) => ({
    name: roster.grid.text(rows[0], roster.nameColumn),
    ties: tiesIn(candidate, scale, form === 'pairs' ? rows : rows.slice(0, 1)),
  }));
}

function tiesIn(
  { roster: { grid }, sources }: Candidate,
  scale: Scale | undefined,
  rows: readonly number[],
): string[][] {
  /** Less comes first, and entries with one key are a tie. */
  const entries: { name: string; key: number }[] = [];
  const patterns = [...new Set(sources.map(({ pattern }) => pattern))];
  for (const row of rows) {
    for (const { column, option, value, pattern, isRanking } of sources) {
      if (grid.cell(row, column) === EMPTY) continue;
      const text = grid.text(row, column);
      const name = option === undefined ? text : grid.reading.text(option);
      if (value !== undefined) {
        const number = numberIn(grid.text(row, value));
        if (scale === 'scores' ? !Number.isNaN(number) : number > 0)
          entries.push({ name, key: scale === 'scores' ? -number : number });
      } else if (option !== undefined) {
        if (!isUnticked(text)) entries.push({ name, key: patterns.indexOf(pattern) });
      } else {
        for (const part of isRanking ? groupsIn(text).flat() : [text])
          if (!isPadding(part)) entries.push({ name: part, key: entries.length });
      }
    }
  }
  const ties = new Map<number, string[]>();
  for (const { name, key } of entries.sort((a, b) => a.key - b.key))
    ties.set(key, [...(ties.get(key) ?? []), name]);
  return [...ties.values()];
}
