import { RsmError } from '@rsm/stable';
import { quote } from '@rsm/stable/internal';
import { guardFormula } from '../grid/csv.js';

export type Row = (string | number | undefined)[];

export const encode = (text: string): Uint8Array => new TextEncoder().encode(text);

/** With a byte-order mark, without which Excel misreads UTF-8. */
export function delimited(rows: readonly Row[], format: 'csv' | 'tsv'): Uint8Array {
  const cell = (value: Row[number]) => {
    if (typeof value !== 'string') return value ?? '';
    const text = guardFormula(value);
    return /[",;|\t\r\n]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  };
  return encode(
    `\ufeff${rows.map((row) => `${row.map(cell).join(format === 'csv' ? ',' : '\t')}\r\n`).join('')}`,
  );
}

/** Refuses what Excel could not open. */
export function requireSheet(rows: number, cells: readonly Row[number][]): void {
  const long = cells.find((cell) => typeof cell === 'string' && cell.length > 32_767);
  if (rows <= 1_048_576 && long === undefined) return;
  const fault = long
    ? `A cell holds at most 32,767 characters, and ${quote(long)} is longer`
    : `A sheet holds at most 1,048,576 rows, and this needs ${rows}`;
  throw new RsmError(`${fault}. Write CSV or JSON instead.`, 'RSM_TOO_LARGE');
}

/** Text is stored as text, so no name can run as a formula. */
export async function workbook(
  sheets: readonly { name: string; rows: readonly Row[] }[],
): Promise<Uint8Array> {
  for (const { rows } of sheets) requireSheet(rows.length, rows.flat());
  const { default: writeWorkbook } = await import('write-excel-file/universal');
  // XML cannot hold control characters, so the format spells them _x001B_. The library would also drop U+FFFD and the
  // non-characters. It trips over names like "constructor", which get their first letter spelled that way.
  const spell = (mark: string) =>
    mark.replace(/[^]/g, (unit) => `_x${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`);
  const unsafe = /[^\P{Cc}\n\t]|[\ufffd\p{NChar}\p{Cs}]|_(?=x[\da-f]{4}_)/giu;
  const escape = (text: string) => text.replace(text in Object.prototype ? /^./ : unsafe, spell);
  const cell = (value: Row[number], row: number) =>
    typeof value === 'string'
      ? { value: escape(value), type: String, ...(row === 0 && { fontWeight: 'bold' as const }) }
      : (value ?? null);
  const data = sheets.map(({ name, rows }) => ({
    sheet: name,
    data: rows.map((row, i) => row.map((value) => cell(value, i))),
    columns: rows[0].map(() => ({ width: 20 })),
    stickyRowsCount: 1,
  }));
  return new Uint8Array(await (await writeWorkbook(data).toBlob()).arrayBuffer());
}

export async function writeRows(
  rows: readonly Row[],
  format: 'csv' | 'tsv' | 'xlsx',
  sheet: string,
): Promise<Uint8Array> {
  return format === 'xlsx' ? workbook([{ name: sheet, rows }]) : delimited(rows, format);
}
