import { errorOf, quote } from '@rsm/stable/internal';
import type { Reading } from '../input/reading.js';
import type { Opened } from '../input/source.js';
import { parseCsv } from './csv.js';
import type { Table } from './table.js';

/** A file's tables that hold anything: at least one. */
export async function tablesOf(file: Opened, reading: Reading): Promise<Table[]> {
  const tables =
    file.format === 'xlsx'
      ? (await import('../workbooks/parse.js')).parseWorkbook(file.name, file.bytes, reading)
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
  const tables = (await tablesOf(file, reading)).filter(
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

/** Refuses formulas that were never computed, outside the `skipped` columns, and passes on the sheet's warnings. */
export function requireValues(table: Table, skipped: readonly number[] = []): void {
  const letters = skipped.map((column) => table.letter(column));
  for (const [letter, place] of table.facts.uncomputed ?? []) {
    if (letters.includes(letter)) continue;
    table.reading.problem(
      'uncomputed-formula',
      place,
      'this formula was never computed, so it has no value. Open the workbook in a spreadsheet, and save it again.',
    );
  }
  table.reading.throwProblems();
  table.reading.warnings.push(...(table.facts.warnings ?? []));
}
