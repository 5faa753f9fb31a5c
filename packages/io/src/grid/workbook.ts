import { type CellObject, read, SSF, utils, type WorkBook, type WorkSheet } from '@e965/xlsx';
import { type Message, type Place, RsmError } from '@rsm/stable';
import { errorOf, messageOf } from '@rsm/stable/internal';
import { strFromU8, unzipSync, zipSync } from 'fflate';
import { LIMITS, pastLimit } from '../input/limits.js';
import type { Reading } from '../input/reading.js';
import { UNCOMPUTED } from '../words/spelling.js';
import { isFormMetadata } from '../words/vocabulary.js';
import { Table } from './table.js';

type Rows = (CellObject | undefined)[][];

/** The sheets of an .xlsx or .ods workbook that hold anything. */
export function parseWorkbook(name: string, bytes: Uint8Array, reading: Reading): Table[] {
  let book: WorkBook;
  let hidden: Set<string>;
  let isStale: boolean;
  try {
    const parts = unpack(name, bytes);
    const content = parts['content.xml'];
    // A program that computes nothing stores 0 for each formula, and asks the spreadsheet to compute them on opening.
    isStale = /fullCalcOnLoad="(1|true)"/.test(strFromU8(parts['xl/workbook.xml'] ?? new Uint8Array(), true));
    warnOfHidden(name, parts, reading);
    hidden = content ? screenOpenDocument(name, strFromU8(content)) : new Set();
    // The library's own unpacking never ends on some damaged files, so it gets the parts unpacked. Its stubs show
    // formulas without values, but an .ods would get one for each of a million empty rows.
    const options = { dense: true, sheetStubs: !content, cellNF: true, cellText: false, cellHTML: false };
    book = quietly(() => read(zipSync(parts, { level: 0 }), options));
    if (book.SheetNames.some((title) => !book.Sheets[title])) throw new Error('A sheet could not be parsed.');
  } catch (error) {
    if (error instanceof RsmError) throw error;
    throw errorOf(
      'damaged-file',
      name,
      'this is not a sound .xlsx or .ods workbook. Open it in a spreadsheet and save it again, as .xlsx or CSV.',
    );
  }
  const used = book.SheetNames.map((title, i) => ({
    title,
    sheet: book.Sheets[title],
    isHidden: Boolean(book.Workbook?.Sheets?.[i]?.Hidden) || hidden.has(title),
  })).filter(
    ({ sheet }) =>
      sheet['!type'] !== 'chart' && (sheet['!data'] as Rows | undefined)?.some((row) => row.some(isFilled)),
  );
  return used
    .map(({ title, sheet, isHidden }) => {
      const whole = { file: name, ...(used.length > 1 && { sheet: title }) };
      return tableFrom(
        sheet,
        whole,
        title,
        { isHidden, isStale, date1904: Boolean(book.Workbook?.WBProps?.date1904) },
        reading,
      );
    })
    .filter((table) => table.rowCount > 0);
}

/** The library prints its doubts about number formats, and has no option against that. */
function quietly<T>(run: () => T): T {
  const { error, log } = console;
  console.error = console.log = () => {};
  try {
    return run();
  } finally {
    Object.assign(console, { error, log });
  }
}

const isFilled = (cell: CellObject | undefined) =>
  cell !== undefined && (cell.t !== 'z' || cell.f !== undefined);

function tableFrom(
  sheet: WorkSheet,
  whole: Place,
  title: string,
  { isHidden, isStale, date1904 }: Record<'isHidden' | 'isStale' | 'date1904', boolean>,
  reading: Reading,
): Table {
  const rows = sheet['!data'] as Rows;
  const placeOf = (row: number, column: number) => ({
    ...whole,
    row: row + 1,
    column: utils.encode_col(column),
  });
  let [height, width] = [0, 0];
  rows.forEach((cells, row) =>
    cells.forEach(
      (cell, column) => isFilled(cell) && ([height, width] = [row + 1, Math.max(width, column + 1)]),
    ),
  );
  if (height * width > LIMITS.sheetArea)
    throw pastLimit(
      whole,
      `a sheet of ${height} rows × ${width} columns`,
      LIMITS.sheetArea,
      'Delete stray cells, or save it as CSV.',
    );

  const facts = {
    isHidden,
    numbers: new Set<string>(),
    uncomputed: new Map<string, Place>(),
    instants: new Map<string, string>(),
    warnings: [] as Message[],
  };
  // A merged cell shows its value in every row that it spans. Text that spans columns is a title, and stays put.
  for (const { s: from, e: to } of sheet['!merges'] ?? []) {
    const cell = rows[from.r]?.[from.c];
    const [lastRow, lastColumn] = [
      Math.min(to.r, height - 1),
      cell?.t === 'n' ? Math.min(to.c, width - 1) : from.c,
    ];
    if (!isFilled(cell) || (from.r === 0 && cell!.t !== 'n')) continue;
    for (let row = from.r; row <= lastRow; row++)
      for (let column = from.c; column <= lastColumn; column++) (rows[row] ??= [])[column] = cell;
    if (cell!.t === 'n' && facts.warnings.length === 0)
      facts.warnings.push(
        messageOf(
          'merged-number',
          placeOf(from.r, from.c),
          `the merged cell's ${cell!.v} counts in full for each row and column that it spans. If they share it, give each its own number.`,
        ),
      );
  }
  // A form's timestamps keep their exact form, since two that show alike may be the names of two anonymous rows.
  const stamps: boolean[] = [];
  const isStamp = (cell: CellObject | undefined) =>
    cell !== undefined &&
    (isDate(cell)
      ? !textOf(cell, date1904).endsWith(':00.000Z')
      : cell.t === 's' && isFormMetadata(String(cell.v)));
  const isStamps = (column: number) => (stamps[column] ??= rows.some((cells) => isStamp(cells?.[column])));
  const table = new Table(reading, whole, title, facts);
  for (let row = 0; row < height; row++) {
    for (let column = 0; column < Math.min(width, rows[row]?.length ?? 0); column++) {
      const cell = rows[row][column];
      const exact = !cell
        ? ''
        : isStale && cell.f !== undefined && cell.v === 0
          ? UNCOMPUTED
          : textOf(cell, date1904);
      const text = cell && isDate(cell) && !isStamps(column) ? shown(cell, exact) : exact;
      if (text !== exact) facts.instants.set(text, exact);
      if (cell?.t === 'n' && text.at(-4) === '.') facts.numbers.add(text);
      if (
        cell?.f !== undefined &&
        (cell.t === 'z' || cell.v === undefined) &&
        !facts.uncomputed.has(utils.encode_col(column))
      )
        facts.uncomputed.set(utils.encode_col(column), placeOf(row, column));
      table.addCell(text);
    }
    table.endRow();
  }
  return table;
}

const isDate = ({ t: type, z: format }: CellObject) =>
  type === 'd' || (type === 'n' && typeof format === 'string' && SSF.is_date(format));

/** A date or a time as its format shows it. The usual date format depends on who opens the file, so it is written year first. */
function shown({ v: value, z: format }: CellObject, exact: string): string {
  const serial = Date.parse(exact) / 864e5 + 25569;
  if (typeof format !== 'string' || format === 'm/d/yy')
    return exact.replace(/T00:00:00.000Z$|^1899-12-3.T|:00.000Z$/g, '').replace('T', ' ');
  try {
    return SSF.format(format, typeof value === 'number' && value < 1 ? value : serial);
  } catch {
    return exact;
  }
}

function warnOfHidden(name: string, parts: Record<string, Uint8Array>, reading: Reading): void {
  const sheets = Object.keys(parts).filter((part) => /^(content|xl\/worksheets\/[^/]+)\.xml$/.test(part));
  const mark =
    /<(?:table:table-)?(row|col)(?:umn)? [^<>]*(?:hidden="(?:1|true)"|visibility="(?:collapse|filter)")/g;
  const kinds = new Set(
    sheets.flatMap((part) =>
      [...new TextDecoder().decode(parts[part]).matchAll(mark)].map(([, kind]) =>
        kind === 'row' ? 'rows' : 'columns',
      ),
    ),
  );
  if (kinds.size > 0)
    reading.warn(
      'hidden-cells',
      name,
      `it has hidden ${[...kinds].join(' and ')}, which are read like the rest. If they should not count, delete them.`,
    );
}

const ERRORS: Record<number, string> = {
  0: '#NULL!',
  7: '#DIV/0!',
  15: '#VALUE!',
  23: '#REF!',
  29: '#NAME?',
  36: '#NUM!',
  42: '#N/A',
};

/** A number keeps all its digits, unless its format makes it a date, or an ID with leading zeros. */
function textOf({ t: type, v: value, z: format }: CellObject, date1904: boolean): string {
  if (type === 'z' || value === undefined) return '';
  if (type === 'e') return ERRORS[value as number] ?? '#ERROR!';
  if (value instanceof Date) return value.toJSON() ?? '';
  if (type !== 'n' || typeof format !== 'string' || format === 'General') return String(value);
  if (SSF.is_date(format))
    return new Date(Math.round(((value as number) - (date1904 ? 24107 : 25569)) * 864e5)).toJSON() ?? '';
  return Number.isInteger(value) && /^("[^"]*"|\\.)*00[-0\\]*$/.test(format)
    ? SSF.format(format, value)
    : String(value);
}

function unpack(name: string, bytes: Uint8Array): Record<string, Uint8Array> {
  let size = 0;
  unzipSync(bytes, { filter: ({ originalSize }) => ((size += originalSize), false) });
  if (size > LIMITS.workbookSize)
    throw pastLimit(name, 'the unpacked size in bytes', LIMITS.workbookSize, 'Save the sheets as CSV.');
  return unzipSync(bytes, { filter: (file) => /\.(xml|rels|rdf)$|^mimetype$/.test(file.name) });
}

/** Measures the cells that an .ods repeats. Returns its hidden sheets, which the library does not tell. */
function screenOpenDocument(name: string, xml: string): Set<string> {
  let cells = 0;
  const repeats = (tag: string, unit: string) =>
    Number(new RegExp(`number-${unit}-repeated="(\\d+)"`).exec(tag)?.[1] ?? 1);
  for (const row of xml.split('<table:table-row').slice(1)) {
    const filled = row.match(/<table:table-cell[^<>]*value-type[^<>]*>/g) ?? [];
    cells +=
      repeats(row.slice(0, row.indexOf('>')), 'rows') *
      filled.reduce((sum, tag) => sum + repeats(tag, 'columns'), 0);
  }
  if (cells > LIMITS.sheetArea)
    throw pastLimit(name, 'the number of cells', LIMITS.sheetArea, 'Delete stray cells, or save it as CSV.');
  const attribute = (tag: string, key: string) => new RegExp(`${key}="([^"]*)"`).exec(tag)?.[1];
  const styles = (
    xml.match(/<style:style [^<>]*>\s*<style:table-properties[^<>]*table:display="false"/g) ?? []
  ).map((tag) => attribute(tag, 'style:name'));
  const sheets = (xml.match(/<table:table [^<>]*>/g) ?? []).filter((tag) =>
    styles.includes(attribute(tag, 'table:style-name')),
  );
  return new Set(sheets.map((tag) => attribute(tag, 'table:name')!.replaceAll('&amp;', '&')));
}
