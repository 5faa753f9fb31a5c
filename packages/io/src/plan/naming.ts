import {
  isEmailHeading,
  isFamilyName,
  isGivenName,
  isNameHeading,
  isRemarks,
  wordsOf,
} from '../words/vocabulary.js';
import { type Grid, range } from '../grid/table.js';
import { looksLikeTime } from '../words/times.js';
import { View } from '../grid/view.js';
import type { Header } from './header.js';
import type { TableRules } from '../rules/table-rules.js';

/** One way to name a table's rows. */
export interface Naming {
  /** The table, turned if need be so that each agent has a row. */
  readonly grid: Grid;
  readonly nameColumn: number;
  /** The columns that the names were joined from, or the name column alone. */
  readonly nameColumns: readonly number[];
  /** How much speaks against the name column, whatever the other table says. */
  readonly doubt: number;
}

/** A name column without a telling heading is looked for in this many columns. */
const LEADING_COLUMNS = 10;

/** Each doubt weighs less than one name that the other table finds or misses. */
const DOUBTS = { record: 500, prose: 700 };

/** The ways to name the rows from columns that are not `taken`, the likeliest first. */
export function namings(
  grid: Grid,
  rules: TableRules,
  { top, labels, usable, records }: Header,
  taken: readonly number[],
): Naming[] {
  const given = rules.withRole('name');
  if (given.length > 0) return [{ grid, nameColumn: given[0], nameColumns: given, doubt: 0 }];
  const label = (column: number) => labels[column] ?? '';
  const likeness = (column: number) => {
    if (isNameHeading(label(column))) return 3;
    const isPart = isGivenName(label(column)) || isFamilyName(label(column));
    return isPart || /\bname\b/.test(wordsOf(label(column)))
      ? 2
      : +/mail|\bid\b/.test(wordsOf(label(column)));
  };
  const cellsOf = (column: number) =>
    range(Math.min(grid.rowCount, top + 50))
      .slice(top + 1)
      .map((row) => grid.text(row, column));
  const mostly = (column: number, test: (text: string) => boolean) =>
    2 * cellsOf(column).filter(test).length > cellsOf(column).length;
  const doubtOf = (column: number) => {
    if (records.includes(column) || mostly(column, looksLikeTime)) return DOUBTS.record;
    const isProse =
      likeness(column) === 0 &&
      column > 0 &&
      (isRemarks(label(column)) || mostly(column, (text) => text.split(' ').length > 4));
    return isProse ? DOUBTS.prose : 0;
  };
  const excluded = new Set(taken);
  const free = usable.filter(
    (column) => !excluded.has(column) && (column < LEADING_COLUMNS || likeness(column) > 0),
  );
  const single = [
    ...free.sort((a, b) => likeness(b) - likeness(a)).slice(0, LEADING_COLUMNS),
    ...records,
  ].map((column) => ({
    grid,
    nameColumn: column,
    nameColumns: [column],
    doubt: doubtOf(column),
  }));

  // "Nom" and "Name" beside a given name are the family name.
  const first = free.find((column) => isGivenName(label(column)));
  const last =
    free.find((column) => isFamilyName(label(column))) ??
    free.find((column) => /^(nom|name|naam)$/i.test(label(column)));
  if (first === undefined || last === undefined) return single;
  const joined = (
    [
      [first, last, ' '],
      [last, first, ' '],
      [last, first, ', '],
    ] as const
  ).map(([a, b, separator]) => ({
    grid: new View(grid, [], [{ columns: [a, b], separator }]),
    nameColumn: a,
    nameColumns: [a, b],
    doubt: 0,
  }));
  // A part of the name will do only while it is enough to tell everyone apart.
  const isEnough = ({ nameColumn }: Naming) =>
    new Set(range(grid.rowCount).map((row) => grid.cell(row, nameColumn))).size === grid.rowCount;
  const parts = single.filter(({ nameColumn }) => nameColumn === first || nameColumn === last);
  const at = single.indexOf(parts[0]);
  const rest = single.slice(at).filter((naming) => !parts.includes(naming));
  return [
    ...single.slice(0, at),
    ...(isEnough(parts[0]) ? [...parts, ...joined] : [...joined, ...parts]),
    ...rest,
  ];
}

/** Whether a column holds something that is one person's own: an email address, or a student number. */
export function isPersonalId(heading: string, cell: string): boolean {
  const isNumber = /\b(student|matric\w*|registration|candidate|employee) (id|number|no)\b|matrikel/.test(
    wordsOf(heading),
  );
  return isNumber || isEmailHeading(heading) || /^\S+@\S+$/.test(cell);
}

/** Whether a column could tell two people of one name apart. */
export function identifies(heading: string, cell: string): boolean {
  return isPersonalId(heading, cell) || isGivenName(heading) || isFamilyName(heading);
}
