import { errorOf, quote } from '@rsm/stable/internal';
import { documentOf } from '../documents/parse.js';
import { tablesIn } from '../documents/records.js';
import type { Reading } from '../input/reading.js';
import type { Opened } from '../input/source.js';
import { requireValues } from '../grid/formulas.js';
import { parseCsv } from '../grid/csv.js';
import { type Table } from '../grid/table.js';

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
