import { quote } from '@rsm/stable/internal';
import type { Names } from '../names/names.js';
import { EMPTY } from '../input/pool.js';
import type { SideBuilder } from '../input/side-builder.js';
import { isPadding } from '../names/spelling.js';
import { choiceColumns } from '../plan/choices.js';
import type { Framed } from './rows.js';
import { splitRanking } from '../plan/usage.js';

/** Reads a row of choices per agent, or a whole ranking in one cell. Returns what it found, in words. */
export function readChoices(
  frame: Framed,
  builder: SideBuilder,
  others: Names,
  lacksCapacities: boolean,
): string {
  const { grid, flipped } = frame;
  const { reading } = grid;
  const { chosen: columns, passedOver } = choiceColumns(frame, others, lacksCapacities);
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
  const kind = isSplit
    ? 'each ranking in one cell'
    : frame.isForm
      ? 'a form grid of choices'
      : 'a row of choices per agent';
  const layout = flipped ? 'layout columns (a column of choices per agent)' : `layout lists (${kind})`;
  return passedOver.length === 0
    ? layout
    : `${layout}, passing over ${passedOver.slice(0, 8).map(quote).join(', ')}${passedOver.length > 8 ? ' and more' : ''}`;
}
