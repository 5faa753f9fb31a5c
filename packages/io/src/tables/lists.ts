import { quote } from '@rsm/stable';
import type { Names } from '../names.js';
import { EMPTY } from '../pool.js';
import type { SideBuilder } from '../side-builder.js';
import { isPadding, parseOrdinal } from '../spelling.js';
import { isChoiceHeading } from '../vocabulary.js';
import { bracketed } from './frames.js';
import type { Framed } from './rows.js';
import { splitRanking } from './usage.js';

/** Reads a row of choices per agent, or a whole ranking in one cell. Returns what it found, in words. */
export function readChoices(frame: Framed, builder: SideBuilder, others: Names): string {
  const { grid, flipped } = frame;
  const { reading } = grid;
  const columns = choiceColumns(frame, others);
  const lastColumn = columns.reduce((a, b) => Math.max(a, b), 0);
  const isInOrder = columns.every((column, i) => i === 0 || column > columns[i - 1]);
  let isSplit = false;
  for (const declaration of builder.marks) {
    const row = grid.rowOf(declaration);
    const end = isInOrder ? grid.width(row) : lastColumn + 1;
    for (let i = 0; i < columns.length && columns[i] < end; i++) {
      const [id, mark] = [grid.cell(row, columns[i]), grid.mark(row, columns[i])];
      if (id === EMPTY) continue;
      const other = others.find(id);
      if (other >= 0) {
        builder.append(others, other, mark, false);
        continue;
      }
      const parts = columns.length === 1 ? splitRanking(reading.text(id)) : [reading.text(id)];
      isSplit ||= parts.length > 1;
      for (const part of parts.map((text) => reading.pool.add(text))) {
        if (others.find(part) >= 0 || !isPadding(reading.text(part))) builder.choose(others, part, mark);
      }
    }
    builder.endList();
  }
  if (flipped) return 'layout columns (a column of choices per agent)';
  return `layout lists (${isSplit ? 'each ranking in one cell' : frame.isForm ? 'a form grid of choices' : 'a row of choices per agent'})`;
}

/** The columns of choices, best first. Under a header, others may hold emails, comments and the like. */
function choiceColumns(
  { grid, header, firstRow, nameColumn, capacityColumn, columns, isForm }: Framed,
  others: Names,
): number[] {
  const { reading } = grid;
  const candidates = new Set(columns);
  const labelOf = (column: number) => {
    const heading = grid.text(header, column);
    return (isForm ? bracketed(heading) : undefined) ?? heading;
  };
  /** The share of a column's cells that name the other side, or undefined if it is empty. */
  const share = (column: number) => {
    let [known, filled] = [0, 0];
    for (let row = firstRow; row < grid.rowCount && filled < 200; row++) {
      const text = grid.text(row, column);
      const isKnown = (part: string) => others.find(reading.pool.add(part)) >= 0;
      if (text !== '' && (isKnown(text) || splitRanking(text).some(isKnown))) known++;
      else if (isPadding(text)) continue;
      filled++;
    }
    return filled > 0 ? known / filled : undefined;
  };

  const chosen: number[] = [];
  for (let column = 0; column < grid.columnCount; column++) {
    if (column === nameColumn || column === capacityColumn) continue;
    const label = labelOf(column);
    const isNumbered = parseOrdinal(label) >= 0 && (isChoiceHeading(label) || isForm || /^\d+$/.test(label));
    if ((label === '' && column > nameColumn) || (candidates.has(column) && isNumbered)) {
      chosen.push(column);
      continue;
    }
    const known = share(column) ?? -1;
    if (candidates.has(column) && (known >= 0.5 || (known >= 0 && isChoiceHeading(label))))
      chosen.push(column);
    else if (known > 0) {
      reading.warnings.push(
        `${grid.place(Math.max(header, 0), column)}: ${quote(label)} holds names but was not read. If they are choices, head it like "Choice 3".`,
      );
    }
  }
  const places = chosen.map((column) => parseOrdinal(labelOf(column)));
  if (places.some(Number.isNaN) || new Set(places).size < places.length) return chosen;
  return chosen
    .map((column, i) => [places[i], column])
    .sort((a, b) => a[0] - b[0])
    .map(([, column]) => column);
}
