// Cells whose formulas failed, or were never computed.
import { meansNoAnswer } from '../input/names.js';
import { isErrorCell, UNCOMPUTED } from '../words/spelling.js';
import { range, type Table } from './table.js';

/** Reports the first failed formula in each column that is read. `#N/A` often just means that nothing was found. */
export function reportErrorCells(table: Table, columns: readonly number[], firstRow: number): void {
  const { reading } = table;
  for (const column of table.hasErrors ? columns : []) {
    const rows = range(table.rowCount).filter(
      (row) => row >= firstRow && isErrorCell(table.text(row, column)),
    );
    const row = rows.find((one) => table.text(one, column) !== '#N/A') ?? rows[0];
    if (row === undefined) continue;
    const [text, place] = [table.text(row, column), table.place(row, column)];
    const more = { code: 'RSM_BAD_INPUT', remedies: [meansNoAnswer(text)] } as const;
    if (text === UNCOMPUTED)
      reading.problem('uncomputed-formula', place, NEVER_COMPUTED, { code: more.code });
    else if (text !== '#N/A')
      reading.problem('error-cell', place, `a formula failed here, and shows ${text}. Correct it.`, more);
    else
      reading.warn(
        'error-cell',
        place,
        `${rows.length > 1 ? `this and ${rows.length - 1} more show` : 'this shows'} #N/A, as a failed look-up does, and counted as empty.`,
        more,
      );
  }
}

const NEVER_COMPUTED =
  'this formula was never computed, so it has no value. Open the workbook in a spreadsheet, recalculate it, and save it again.';

/** Refuses formulas that were never computed, outside the `skipped` columns, and passes on the sheet's warnings. */
export function requireValues(table: Table, skipped: readonly number[] = []): void {
  const letters = skipped.map((column) => table.letter(column));
  for (const [letter, place] of table.facts.uncomputed ?? []) {
    if (letters.includes(letter)) continue;
    table.reading.problem('uncomputed-formula', place, NEVER_COMPUTED);
  }
  table.reading.throwProblems();
  table.reading.warnings.push(...(table.facts.warnings ?? []));
}
