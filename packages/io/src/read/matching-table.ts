import { type Market, type Place, type SideName, SIDES } from '@rsm/stable';
import { quote, sectionTitle } from '@rsm/stable/internal';
import type { Names } from '../input/names.js';
import { EMPTY } from '../input/pool.js';
import { parseOrdinal } from '../words/ordinals.js';
import { fold } from '../words/spelling.js';
import {
  isChoiceHeading,
  isNameHeading,
  leftness,
  mentionsAssignment,
  sideNameFrom,
} from '../words/vocabulary.js';
import { GROUP_HEADINGS } from '../write/matching.js';
import { PREAMBLE, range, type Table } from '../grid/table.js';
import { type Unread, unreadThatMatter } from '../roles/unread/simple-files.js';
import type { Reading } from '../input/reading.js';

/** Pairs of names. Each name has a mark, which `describe` turns into its place. */
export interface NamePairs {
  readonly rows: { readonly ids: [number, number]; readonly marks: [number, number] }[];
  readonly describe: (mark: number) => Place;
  /** Without this, the names must show which comes first. */
  readonly isLeftFirst?: boolean;
  /** The columns of a table that were not read, though they could matter. */
  readonly unread?: readonly Unread[];
}

/** A place and its section as one title. All three are texts in the reading's pool. */
export const titleOf = (reading: Reading, place: number, section: number): number =>
  section === EMPTY || place === EMPTY
    ? place
    : reading.pool.add(sectionTitle(reading.text(place), reading.text(section)));

/** Finds each side's column in a matching's table, by the names in it and then by its heading. Sections go by their heading alone. */
export function pairsInTable(
  table: Table,
  names: Record<SideName, Names>,
  market: Market,
  sectionHeading?: string,
): NamePairs {
  const { reading } = table;
  if (table.columnCount < 2)
    reading.fail('which-columns', table.place(0, 0), 'expected two columns, a left name and a right name.');
  const holds = (side: SideName, row: number, column: number) =>
    names[side].find(table.cell(row, column)) >= 0;
  const isOurHeader = (row: number) => table.text(row, 2) === `${table.text(row, 0)} rank`;
  const isData = (row: number) =>
    !isOurHeader(row) &&
    range(table.width(row)).some((column) => SIDES.some((side) => holds(side, row, column)));
  const start = range(Math.min(PREAMBLE, table.rowCount)).find(isData) ?? 1;
  const body = range(table.rowCount).slice(start);
  const heading = (column: number) => table.text(start - 1, column);
  const sideHeaded = (column: number): SideName | undefined =>
    SIDES.find((side, i) =>
      [side, fold(market[side].label), market.isGroup && GROUP_HEADINGS[i]].includes(fold(heading(column))),
    ) ??
    SIDES.find(
      (side) => market[side].name !== undefined && market[side].name === sideNameFrom(heading(column)),
    ) ??
    ([undefined, 'left', 'right'] as const).at(leftness(heading(column)));

  const sectionColumn = range(sectionHeading === undefined ? 0 : table.columnCount).find((column) =>
    [fold(sectionHeading!), 'section'].includes(fold(heading(column))),
  );
  // Row numbers from a data frame have no heading, and ranks and wishes are not the outcome.
  const isAside = (column: number) =>
    table.columnCount > 2 &&
    start > 0 &&
    ((column === 0 && table.cell(start - 1, 0) === EMPTY) || isChoiceHeading(heading(column)));
  const usable = isOurHeader(start - 1)
    ? [0, 1]
    : range(table.columnCount).filter((column) => !isAside(column) && column !== sectionColumn);
  const sample = body.slice(0, 1000);
  const fitting = (side: SideName) => {
    const count = (own: SideName, column: number) => sample.filter((row) => holds(own, row, column)).length;
    return usable.filter(
      (column) =>
        count(side, column) > 0 &&
        2 * count(side, column) > count(side === 'left' ? 'right' : 'left', column),
    );
  };
  const pairsIn = (lefts: number[], rights: number[], isLeftFirst: boolean): NamePairs => {
    const isName = (text: string) => SIDES.some((side) => names[side].has(text));
    const unread = isOurHeader(start - 1)
      ? []
      : unreadThatMatter(table, start - 1, start, [...lefts, ...rights, sectionColumn ?? -1], isName);
    return { ...pairUp(table, body, { lefts, rights, sectionColumn }, isLeftFirst), unread };
  };
  let [lefts, rights] = SIDES.map(fitting);
  if (isOurHeader(start - 1) && sideHeaded(0) !== 'right') [lefts, rights] = [[0], [1]];
  else if (lefts.length === 0 || rights.length === 0 || lefts.some((column) => rights.includes(column))) {
    // The names do not tell the sides apart.
    const [l, r] = SIDES.map((side) => usable.filter((column) => sideHeaded(column) === side));
    const [first, second] = [
      ...new Set([
        ...usable.filter((column) => lefts.includes(column) || rights.includes(column)),
        ...usable,
        0,
        1,
      ]),
    ];
    const otherThan = (taken: number[]) => [taken.includes(first) ? second : first];
    if (l.length + r.length === 0) return pairsIn([first], [second], false);
    [lefts, rights] = [l.length > 0 ? l : otherThan(r), r.length > 0 ? r : otherThan(l)];
  }

  const narrow = (columns: number[]) => {
    const assigned = columns.filter((column) => mentionsAssignment(heading(column)));
    if (assigned.length === 1) return assigned;
    if (columns.slice(1).every((column) => heading(column) === '' || parseOrdinal(heading(column)) >= 0))
      return columns;
    const [a, b] = columns.map((column) => quote(heading(column)));
    return reading.fail(
      'which-columns',
      table.place(start - 1, columns[1]),
      `both ${a} and ${b} could hold the pairs. Remove one, or head the right one "Assigned".`,
    );
  };
  if (
    start > 0 &&
    ![...lefts, ...rights].some((column) => sideHeaded(column) || isNameHeading(heading(column)))
  ) {
    reading.warn(
      'assumed-header',
      table.place(start - 1, 0),
      ` the row of ${quote(heading(0))} was taken as the header, since it holds no known name.`,
    );
  }
  return pairsIn(narrow(lefts), narrow(rights), true);
}

function pairUp(
  table: Table,
  body: number[],
  { lefts, rights, sectionColumn }: { lefts: number[]; rights: number[]; sectionColumn?: number },
  isLeftFirst: boolean,
): NamePairs {
  const letters = (columns: number[]) => columns.map((column) => table.letter(column)).join(', ');
  const found = isLeftFirst
    ? `the left side in column ${letters(lefts)} and the right in ${letters(rights)}`
    : `columns ${letters([...lefts, ...rights])}`;
  table.reading.notes.push(`${table.name}: a matching, with ${found}.`);
  const rows: NamePairs['rows'] = [];
  for (const row of body) {
    const section = sectionColumn === undefined ? EMPTY : table.cell(row, sectionColumn);
    for (const l of lefts) {
      for (const r of rights)
        rows.push({
          ids: [table.cell(row, l), titleOf(table.reading, table.cell(row, r), section)],
          marks: [table.mark(row, l), table.mark(row, r)],
        });
    }
  }
  return { rows, describe: table.describe, isLeftFirst };
}
