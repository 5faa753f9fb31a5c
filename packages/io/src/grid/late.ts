import { quote } from '@rsm/stable/internal';
import { fold, isPadding } from '../words/spelling.js';
import { firstWideRow, range, type Table } from './table.js';
import { isChoiceHeading, isNameHeading } from '../words/vocabulary.js';

/** A table with late rows below it. Under a header of their own, their columns may stand in another order. */
export function withLateRows(table: Table, lates: readonly Table[]): Table {
  if (lates.length === 0) return table;
  const headings = table.rowTexts(firstWideRow(table)).map(fold);
  return table.extended(lates.flatMap((late) => rowsOf(late, table, headings)));
}

/** The rows of one late file, with their cells in the order of the table's `headings`. */
function rowsOf(late: Table, table: Table, headings: readonly string[]) {
  const top = firstWideRow(late);
  const given = late.rowTexts(top).map(fold);
  const isSame = given.every((heading, column) => heading === headings[column]);
  const hasHeader = isSame || isHeader(given, headings, table);
  const rows = range(late.rowCount).slice(hasHeader ? top + 1 : 0);
  if (hasHeader) warnOfRowsAbove(late, top);
  if (isSame || !hasHeader) return rows.map((row) => ({ from: late, row, texts: late.rowTexts(row) }));

  const own = withNamesAsIn(headings, given);
  const stranger = own.findIndex((heading) => !headings.includes(heading));
  if (stranger >= 0)
    table.reading.fail(
      'unknown-column',
      late.place(top, stranger),
      `${table.name} has no column ${quote(late.text(top, stranger))}. Give late rows the same headings.`,
    );
  // Where a heading stands several times, its columns keep their order.
  const columns: number[] = [];
  for (const heading of headings)
    columns.push(own.findIndex((text, column) => text === heading && !columns.includes(column)));
  for (const column of range(late.columnCount).filter((one) => !columns.includes(one))) {
    const row = rows.find((one) => !isPadding(late.text(one, column)));
    if (row !== undefined)
      table.reading.ask(
        'unread-column',
        late.place(row, column),
        `${quote(late.text(row, column))} has no column in ${table.name}, and would be lost. Give late rows the same headings, in the same order.`,
      );
  }
  return rows.map((row) => ({ from: late, row, texts: columns.map((column) => late.text(row, column)) }));
}

/** A title stands alone in its row. Any other row above the header may be somebody's. */
function warnOfRowsAbove(late: Table, header: number): void {
  for (const row of range(header).filter((one) => late.filled(one) > 1))
    late.reading.warn(
      'unread-row',
      late.place(row, 0),
      `the row of ${quote(late.text(row, 0))} stands above the header, and was not read. If it is a late row, move it down.`,
    );
}

/** Whether a row of folded texts is a header. It has the table's first heading and another, or else headings and none of its data. */
function isHeader(own: readonly string[], headings: readonly string[], table: Table): boolean {
  const shared = own.filter((text) => headings.includes(text));
  if (own.includes(headings[0]) && shared.length > 1) return true;
  const texts = new Set(own.filter((text) => text !== ''));
  const looksLikeOne =
    shared.filter((text) => text !== '').length > 1 ||
    own.some((text) => isNameHeading(text) || isChoiceHeading(text));
  for (let row = firstWideRow(table) + 1; looksLikeOne && row < table.rowCount; row++)
    if (table.rowTexts(row).some((text) => texts.has(fold(text)))) return false;
  return looksLikeOne;
}

/** A header's texts, with its one heading for names in the table's own words. */
function withNamesAsIn(headings: readonly string[], own: string[]): string[] {
  const strangers = own.filter((text) => !headings.includes(text) && isNameHeading(text));
  const missing = headings.filter(
    (heading, column) => !own.includes(heading) && (column === 0 || isNameHeading(heading)),
  );
  return strangers.length === 1 && missing.length === 1
    ? own.with(own.indexOf(strangers[0]), missing[0])
    : own;
}
