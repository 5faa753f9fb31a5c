import { quote } from '@rsm/stable/internal';
import { fold } from '../words/spelling.js';
import { firstWideRow, range, type Table } from './table.js';
import { isChoiceHeading, isNameHeading } from '../words/vocabulary.js';

/** A table with late rows below it. Under a header of their own, their columns may stand in another order. */
export function withLateRows(table: Table, lates: readonly Table[]): Table {
  if (lates.length === 0) return table;
  const headings = table.rowTexts(firstWideRow(table)).map(fold);
  const rows = lates.flatMap((late) => {
    const top = firstWideRow(late);
    const given = late.rowTexts(top).map(fold);
    const isSame = given.every((heading, column) => heading === headings[column]);
    const hasHeader = isSame || isHeader(given, headings, table);
    const own = withNamesAsIn(headings, given);
    const stranger = hasHeader ? own.findIndex((heading) => !headings.includes(heading)) : -1;
    if (stranger >= 0)
      table.reading.fail(
        'unknown-column',
        late.place(top, stranger),
        `${table.name} has no column ${quote(late.text(top, stranger))}. Give late rows the same headings.`,
      );
    const textsOf = (row: number) =>
      isSame || !hasHeader
        ? late.rowTexts(row)
        : headings.map((heading) => late.text(row, own.indexOf(heading)));
    return range(late.rowCount)
      .slice(hasHeader ? top + 1 : 0)
      .map((row) => ({ from: late, row, texts: textsOf(row) }));
  });
  return table.extended(rows);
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
