import { errorOf, quote } from '@rsm/stable/internal';
import { documentOf } from '../documents/parse.js';
import { tablesIn } from '../documents/records.js';
import type { Reading } from '../input/reading.js';
import type { Opened } from '../input/source.js';
import { meansNoAnswer } from '../input/names.js';
import { isErrorCell, UNCOMPUTED } from '../words/spelling.js';
import { parseCsv } from '../grid/csv.js';
import { range, type Table } from '../grid/table.js';

/** A file's tables that hold anything: at least one. */
export async function tablesOf(file: Opened, reading: Reading, isOneSide = false): Promise<Table[]> {
  const document =
    file.format === 'json' || /\.ya?ml$/i.test(file.name) || !isOneSide
      ? await documentOf(file, reading)
      : undefined;
  const tables = document
    ? tablesIn(document, isOneSide)
    : file.format === 'xlsx'
      ? (await import('../grid/workbook.js')).parseWorkbook(file.name, file.bytes, reading)
      : [await parseCsv(file.name, file.text, reading)];
  if (tables[0]?.rowCount > 0) return tables;
  throw errorOf('empty-file', file.name, 'every cell is empty. Check that it was saved.');
}

/** A file's one table: of several sheets, the first that `fits`, or else the first. */
export async function tableOf(
  file: Opened,
  reading: Reading,
  fits?: (title: string) => boolean,
): Promise<Table> {
  const table = await pickTable(file, reading, fits);
  requireValues(table);
  return table;
}

/** The same, for a caller that will check the formulas of just the columns that it reads. */
export async function pickTable(
  file: Opened,
  reading: Reading,
  fits?: (title: string) => boolean,
): Promise<Table> {
  const tables = (await tablesOf(file, reading, true)).filter(
    ({ facts }, _, all) => !facts.isHidden || all.every((one) => one.facts.isHidden),
  );
  const table = tables.find(({ title }) => fits?.(title)) ?? tables[0];
  if (tables.length > 1)
    reading.warn(
      'unread-sheets',
      file.name,
      `it has ${tables.length} sheets. Only ${quote(table.title)} was read.`,
    );
  return table;
}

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
