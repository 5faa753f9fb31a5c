import { NameSet } from '../input/name-set.js';
import { EMPTY } from '../input/pool.js';
import type { Reading } from '../input/reading.js';
import { isPadding } from '../words/spelling.js';
import { isNameHeading } from '../words/vocabulary.js';
import { groupsIn } from '../words/cells.js';
import { type Frame, optionAt } from './frames.js';
import { PREAMBLE } from '../grid/table.js';

/** The names that a table, read one way, declares for its own side and mentions of the other. */
export interface Usage {
  readonly declared: NameSet;
  readonly mentioned: NameSet;
  /** For rows whose name is missing or repeats, and by a hair for mentioning its own side. */
  readonly penalty: number;
}

/** Whether cells read like "Voto 1", "Voto 2": a header, in whatever language. */
export function isSeries(texts: string[]): boolean {
  const stem = /^(\D+ )1$/.exec(texts[0] ?? '')?.[1];
  return stem !== undefined && texts.length > 1 && texts.every((text, i) => text === stem + (i + 1));
}

export function usageOf(frame: Frame, isName: (id: number) => boolean): Usage {
  const { grid, header, nameColumn, columns, shape } = frame;
  const { reading } = grid;
  const [declared, cells, mentioned] = [new NameSet(reading), new NameSet(reading), new NameSet(reading)];
  let [faults, repeats] = [0, 0];
  for (let row = header + 1; row < grid.rowCount; row++) {
    const name = grid.cell(row, nameColumn);
    if (name === EMPTY) faults++;
    else if (!declared.add(name) && shape !== 'pairs') repeats++;
    if (header < 0 && row < PREAMBLE && isSeries(columns.slice(0, 3).map((column) => grid.text(row, column))))
      continue;
    for (
      let i = 0, width = grid.width(row);
      shape !== 'matrix' && i < columns.length && columns[i] < width;
      i++
    ) {
      cells.add(grid.cell(row, columns[i]));
    }
  }
  if (shape === 'matrix') for (const column of columns) cells.add(optionAt(frame, column));
  for (const { option } of frame.described ?? []) if (option !== undefined) cells.add(option);
  for (const key of cells.keys.view()) {
    const text = reading.text(key);
    const isList =
      /[;>=]|'\]$|\}$/.test(text) ||
      (text.includes(',') && isName(reading.pool.add(text.split(',')[0].trim())));
    if (isList && !isName(key))
      for (const part of groupsIn(text)
        .flat()
        .flatMap((one) => one.split('=')))
        mentioned.add(reading.pool.add(part.trim()));
    else if (key !== EMPTY) mentioned.add(key);
  }
  // A few repeats or gaps under a heading are faults to report, and no reason to go by another column.
  const heading = grid.text(header, nameColumn);
  const isWorded = /\bname\b/i.test(heading) || isNameHeading(heading) || frame.nameColumns.length > 1;
  const isFew =
    header >= 0 &&
    !frame.flipped &&
    (isWorded ? 1 : 3) * (faults + repeats) < declared.keys.length + +!isWorded;
  faults = isFew ? 0 : faults + repeats;
  const listsItself = declared.keys.view().some((key) => mentioned.hasKey(key));
  return { declared, mentioned, penalty: -MISSED * faults + frame.doubt + +listsItself };
}

/** A miss weighs a little more than a find, so that of two otherwise equal readings the cleaner wins. */
const FOUND = 1000;
export const MISSED = -1001;

/** How well mentions fit declarations: a name that is found counts for, and one that is not against. */
export function agreement(reading: Reading, mentioned: NameSet, declared: NameSet): number {
  let score = 0;
  for (const key of mentioned.keys.view())
    score += declared.hasKey(key) ? FOUND : isPadding(reading.text(key)) ? 0 : MISSED;
  return score;
}
