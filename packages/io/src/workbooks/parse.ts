import { RsmError } from '@rsm/stable';
import { quote } from '@rsm/stable/internal';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import readWorkbook from 'read-excel-file/universal';
import { LIMITS, pastLimit } from '../input/limits.js';
import type { Reading } from '../input/reading.js';
import { Table } from '../tables/table.js';

const MAX_ROWS = 1_048_576;

/** The sheets that hold anything. */
export async function parseXlsx(name: string, bytes: Uint8Array, reading: Reading): Promise<Table[]> {
  let sheets;
  try {
    sheets = await readWorkbook(new Uint8Array(screened(name, bytes)).buffer, { trim: false });
  } catch (error) {
    if (error instanceof RsmError) throw error;
    throw new RsmError(
      `${name}: this is not a sound .xlsx workbook. Open it in a spreadsheet and save it again, as .xlsx or CSV.`,
    );
  }
  const used = sheets.filter(({ data }) => data.length > 0);
  return used
    .map(({ sheet, data }) => {
      const table = new Table(reading, used.length > 1 ? `${name}, sheet ${quote(sheet)}` : name, sheet);
      for (const row of data) {
        for (const cell of row ?? [])
          table.addCell(cell instanceof Date ? (cell.toJSON() ?? '') : String(cell ?? ''));
        table.endRow();
      }
      return table;
    })
    .filter((table) => table.rowCount > 0);
}

/**
 * The library unpacks everything and fills each sheet's whole rectangle, so both are measured first. It
 * also reads a cell like #REF! as empty, so those are turned into text, for the readers to report.
 */
function screened(name: string, bytes: Uint8Array): Uint8Array {
  let size = 0;
  unzipSync(bytes, { filter: ({ originalSize }) => ((size += originalSize), false) });
  if (size > LIMITS.workbookSize)
    throw pastLimit(name, 'the unpacked size in bytes', LIMITS.workbookSize, 'Save the sheets as CSV.');
  const parts = unzipSync(bytes, { filter: (file) => /\.(xml|rels)$/.test(file.name) });
  let hasErrors = false;
  for (const [path, part] of Object.entries(parts)) {
    const xml = strFromU8(part);
    const mended = xml.replace(/(<(?:\w+:)?c\s[^<>]*?\bt=["'])e(?=["'])/g, '$1str');
    if (mended !== xml) [parts[path], hasErrors] = [strToU8(mended), true];
    let [rows, columns] = [0, 1];
    for (const [, letters, digits] of xml.matchAll(
      /<(?:\w+:)?(?:c|row)\s(?:[^<>]*?\s)?r=["']([A-Z]*)(\d+)["'][^<>]*(?<!\/)>/g,
    )) {
      rows = Math.max(rows, Number(digits));
      columns = Math.max(
        columns,
        [...letters].reduce((n, letter) => 26 * n + letter.charCodeAt(0) - 64, 0),
      );
    }
    if (rows > MAX_ROWS || rows * columns > LIMITS.sheetArea) {
      throw pastLimit(
        name,
        `a sheet of ${rows} rows × ${columns} columns`,
        LIMITS.sheetArea,
        'Delete stray cells, or save it as CSV.',
      );
    }
  }
  return hasErrors ? zipSync(parts, { level: 0 }) : bytes;
}
