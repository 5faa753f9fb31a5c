// A place's sections: a row for each, under the role `section`, or a column of seats for each, by a pattern.
import { quote } from '@rsm/stable/internal';
import { SectionsBuilder, type SideBuilder } from '../input/side-builder.js';
import { fold, isPadding } from '../words/spelling.js';
import { AgentRows } from './agent-rows.js';
import { readColumns } from './columns.js';
import { remedyFor } from '../rules/remedies.js';
import { isSummary } from '../words/vocabulary.js';
import { headingsOf } from '../rules/named-columns.js';
import type { TableRules } from '../rules/table-rules.js';

/** Reads the seats and the other columns of a table that has sections. `seatColumn` is −1 for none. */
export function readSections(rows: AgentRows, places: SideBuilder, seatColumn: number): void {
  const { table } = rows.rules;
  const [nameColumn, another] = rows.columnsWith('section');
  const fail = (column: number, text: string) =>
    table.reading.fail('bad-rule', rows.place(Math.max(0, rows.header), column), text);
  if (places.sections)
    fail(nameColumn ?? seatColumn, 'another table gives the sections already. Keep them in one.');
  if (another !== undefined || (nameColumn !== undefined && rows.rules.hasGridOfSeats))
    fail(
      another ?? nameColumn,
      `one column names the sections. To name them by two, join those, as in "Day+Time=section".`,
    );
  const heading = nameColumn === undefined ? 'Section' : rows.headingOf(nameColumn);
  const sections = (places.sections = new SectionsBuilder(places, heading, table.whole, table.describe));
  if (nameColumn === undefined) return readGrid(rows, places, sections);

  const rowOf: number[] = [];
  rows.forEachRow((place, row) => {
    rowOf[sections.declareSection(place, rows.text(row, nameColumn), table.mark(row, nameColumn))] = row;
  });
  const own = new AgentRows(rows.rules, rows.header, rows.roles, (visit) =>
    rowOf.forEach((row, section) => visit(section, row)),
  );
  if (seatColumn >= 0)
    own.forEachCell(seatColumn, (section, text, place) => sections.setCapacity(section, text, place));
  readColumns(own, sections);
}

/** A place has a section for each cell that it has filled in. They share its other columns. */
function readGrid(rows: AgentRows, places: SideBuilder, sections: SectionsBuilder): void {
  const { table, options } = rows.rules;
  const { reading } = table;
  const seatColumns = rows
    .columnsWith('capacity')
    .filter((column) => options.has(column))
    .sort((a, b) => a - b);
  const nameOf = (column: number) => options.get(column) ?? '';
  const total = seatColumns.find((column) => isSummary(nameOf(column)));
  if (total !== undefined)
    reading.fail(
      'bad-rule',
      rows.place(rows.header, total),
      `${quote(rows.headingOf(total))} fits the pattern of the sections, but seems to be their sum.`,
      {
        remedies: [remedyFor(rows, total, 'skip')],
      },
    );
  const minimumColumns = new Map(rows.columnsWith('minimum').map((column) => [fold(nameOf(column)), column]));
  for (const [name, column] of minimumColumns)
    if (!seatColumns.some((seats) => fold(nameOf(seats)) === name))
      reading.fail(
        'bad-rule',
        rows.place(rows.header, column),
        `${quote(rows.headingOf(column))} is the minimum of no section. Give each section's minimum by a pattern, as in "{} minimum=minimum", or pass over this column.`,
      );
  const seen = new Set<number>();
  rows.forEachRow((place, row) => {
    if (seen.has(place)) return;
    seen.add(place);
    const isFilled = (column: number) =>
      /\d/.test(rows.text(row, column)) || !isPadding(rows.text(row, column));
    if (!seatColumns.some(isFilled))
      reading.problem(
        'bad-number',
        rows.place(row, seatColumns[0]),
        `${quote(places.nameOf(place))} has no seats in any section. Give a number, or 0.`,
      );
    for (const column of seatColumns.filter(isFilled)) {
      const section = sections.declareSection(place, nameOf(column), table.mark(row, column));
      sections.setCapacity(section, rows.text(row, column), () => rows.place(row, column));
      const least = minimumColumns.get(fold(nameOf(column)));
      if (least !== undefined && isFilled(least))
        sections.setMinimum(section, rows.text(row, least), () => rows.place(row, least));
    }
  });
  const others = [...rows.roles].filter(([, role]) => role !== 'minimum');
  readColumns(new AgentRows(rows.rules, rows.header, new Map(others), rows.forEachRow), places);
}

/** A list names places. A column of the left table that is headed as the sections are may hold wishes that no list can. */
export function warnOfWishesForSections(left: TableRules, heading: string): void {
  const column = headingsOf(left).findIndex(
    (own, at) => fold(own) === fold(heading) && !left.given.has(at) && !left.named.has(at),
  );
  if (column < 0) return;
  left.table.reading.warn(
    'unread-column',
    left.table.place(Math.max(0, left.header), column),
    `${quote(heading)} is not read here: to choose a place is to choose all of its sections. For wishes by section, make each a place of its own.`,
  );
}
