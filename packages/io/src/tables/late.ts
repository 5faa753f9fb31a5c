import { quote } from '@rsm/stable/internal';
import { fold } from '../names/spelling.js';
import { firstWideRow } from '../plan/header.js';
import { range, type Table } from './table.js';

/** A table with late rows below it. Under a header of their own, their columns may stand in another order. */
export function withLateRows(table: Table, lates: readonly Table[]): Table {
  if (lates.length === 0) return table;
  const headings = table.rowTexts(firstWideRow(table)).map(fold);
  const rows = lates.flatMap((late) => {
    const top = firstWideRow(late);
    const own = late.rowTexts(top).map(fold);
    const isSame = own.every((heading, column) => heading === headings[column]);
    const hasHeader =
      isSame || (own.includes(headings[0]) && own.filter((heading) => headings.includes(heading)).length > 1);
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
