import { RsmError } from '@rsm/stable';
import { errorOf, type Where } from '@rsm/stable/internal';

/** Input past one of these is refused. Sizes are in bytes. */
export const LIMITS = {
  /** One file. A million applicants with lists of 12 take about 200 MB. */
  fileSize: 500_000_000,
  /** One YAML file. */
  yamlSize: 30_000_000,
  /** The values in one YAML file, each of which takes its parser over a kilobyte. */
  yamlValues: 1_500_000,
  /** The aliases in one YAML file. */
  yamlAliases: 10_000,
  /** The cells of one table, or the values of one document with its aliases expanded. */
  values: 100_000_000,
  /** The distinct names and other values in the files of one market. */
  distinctValues: 16_000_000,
  /** Lists and maps within one another. */
  nesting: 32,
  /** A workbook, unpacked. */
  workbookSize: 500_000_000,
  /** The rows times the columns of one sheet. */
  sheetArea: 50_000_000,
} as const;

export function pastLimit(place: Where, what: string, limit: number, remedy: string): RsmError {
  const text = `${what} is past the limit of ${limit.toLocaleString('en-US')}. ${remedy}`;
  return errorOf('too-large', place, text, { code: 'RSM_TOO_LARGE' });
}

/** Refuses one more value, or cell, in a file that already has `count`. */
export function requireRoom(file: Where, count: number, unit: 'values' | 'cells'): void {
  if (count === LIMITS.values)
    throw pastLimit(file, `the number of ${unit}`, LIMITS.values, 'Split the market.');
}
