import { EMPTY } from '../input/pool.js';
import { isPadding, parseNumber } from '../words/spelling.js';
import { isCapacityHeading, isRankHeading, isScoreHeading, wordsOf } from '../words/vocabulary.js';
import { groupsIn } from '../words/cells.js';
import { type Grid, range, Transposed } from '../grid/table.js';
import { describedSources, isDescribed } from './described.js';
import { readHeader } from './header.js';
import { type Naming, namings } from './naming.js';
import type { TableRules } from '../rules/table-rules.js';
import type { FactSource } from './sources.js';

/** One way to read a table. Which is right shows only against the other side's table. */
export interface Frame extends Naming {
  readonly shape: 'lists' | 'columns' | 'matrix' | 'pairs';

  /** The header's row, or for lists −1 where words alone do not show one. */
  readonly header: number;

  /** −1 for none. */
  readonly capacityColumn: number;
  /** The columns that may hold choices, or a matrix's values. */
  readonly columns: readonly number[];
  /** For pairs, the column of ranks or scores, or −1. */
  readonly valueColumn: number;
  /** Whether the agents are a matrix's columns, or the second of a pair. */
  readonly flipped: boolean;
  /** In a form's grid: column → the point of its heading. */
  readonly points: ReadonlyMap<number, string>;
  /** Where the facts stand, if the rules say so. `columns` are then those that name choices. */
  readonly described?: readonly FactSource[];
}

/** The id of the name that heads a column of a matrix. */
export function optionAt({ grid, header, points }: Frame, column: number): number {
  return points.has(column) ? grid.reading.pool.add(points.get(column)!) : grid.cell(header, column);
}

/** The frames that a table could have, the more usual first. `forced` lifts the checks on that shape. */
export function framesOf(
  rules: TableRules,
  isName: (id: number) => boolean,
  forced?: Frame['shape'],
): Frame[] {
  const table = rules.view();
  const header = readHeader(table, rules, isName);
  const { top, isLabelled, labels, capacityColumn, usable, points, choices, isNumbered, series } = header;
  const isForm = points.size > 0;
  const base = { ...named(table, [0]), header: top, capacityColumn, valueColumn: -1, flipped: false, points };
  const namedBeside = (taken: readonly number[]) => namings(table, rules, header, taken);
  const [[givenName], givenChoices] = [rules.withRole('name'), rules.withRole('choice', 'ranking')];

  if (isDescribed(rules)) {
    const free = usable.filter((column) => !rules.given.has(column));
    return describedSources(rules, free, (column) => isName(table.cell(top, column))).flatMap((described) => {
      const columns = described.flatMap(({ column, option }) => (option === undefined ? column : []));
      const shape =
        described.length === 1 && described[0].value !== undefined && columns.length === 1
          ? 'pairs'
          : 'lists';
      const frame = {
        ...base,
        shape,
        header: isLabelled ? top : -1,
        columns,
        points: new Map(),
        described,
      } as const;
      return namedBeside(described.map(({ column }) => column)).map((naming) => ({ ...frame, ...naming }));
    });
  }

  const pairs = pairFrames(base, labels, usable, forced === 'pairs').filter(
    ({ nameColumn, columns }) =>
      nameColumn === (givenName ?? nameColumn) && givenChoices.every((column) => column === columns[0]),
  );
  const isSurelyPairs =
    pairs.length > 0 &&
    pairs[0].header >= 0 &&
    pairs[0].valueColumn > 0 &&
    usable.length === 3 &&
    !isNumbered;
  if (isSurelyPairs && !forced) return pairs;

  const frames: Frame[] = [];
  const numeric = isForm
    ? choices.filter((column) => points.has(column))
    : usable.filter(
        (column) =>
          column > 0 &&
          column !== givenName &&
          table.cell(top, column) !== EMPTY &&
          isNumeric(table, top, column),
      );
  const isMatrix =
    givenChoices.length === 0 &&
    (isForm ||
      (choices.length === 0 &&
        (2 * numeric.length >= usable.length - 1 ||
          numeric.filter((column) => isName(table.cell(top, column))).length > 1) &&
        Number.isNaN(parseNumber(table.text(top, 0)))));
  const columns =
    forced === 'matrix' && !isMatrix
      ? usable.filter((column) => column > 0 && column < table.width(top))
      : numeric;
  // A column with a role of its own shows that the agents are the rows.
  const mayTurn = givenName === undefined && givenChoices.length === 0 && capacityColumn < 0;
  if (columns.length > 0 && (isMatrix || forced === 'matrix')) {
    for (const naming of namedBeside(columns)) frames.push({ ...base, ...naming, shape: 'matrix', columns });
    if (!isForm && mayTurn) frames.push(turned(table, top, 'matrix'));
  }

  // Columns of remarks must not count against a frame, or the one that takes them for names would win.
  const holding = (test: (row: number, column: number) => boolean) =>
    usable.filter((column) => sample(table, top - 1).some((row) => test(row, column)));
  const plain = holding((row, column) => isName(table.cell(row, column)));
  // A group's own names are among these, so they must not crowd out a column of whole lists.
  const beginsWithName = (text: string) =>
    /[;>,]/.test(text) && isName(table.reading.pool.add(groupsIn(text)[0]?.[0] ?? ''));
  const naming = holding((row, column) => plain.includes(column) || beginsWithName(table.text(row, column)));
  const addLists = (headerRow: number, taken: readonly number[], candidates: readonly number[]) => {
    for (const one of namedBeside(taken)) {
      const others = candidates.filter((column) => !one.nameColumns.includes(column));
      frames.push({ ...base, ...one, shape: 'lists', header: headerRow, columns: others });
    }
  };
  if (series.length > 0 && !isForm && !isNumbered) addLists(top, series, series);
  addLists(
    isLabelled ? top : -1,
    choices,
    isForm || isNumbered
      ? choices
      : isLabelled && naming.length > 0
        ? [...new Set([...naming, ...choices])].sort((a, b) => a - b)
        : usable,
  );
  // A first row that names nobody may be a header in words that we do not know.
  if (
    !isLabelled &&
    naming.length > 0 &&
    naming.every((column) => !isName(table.cell(top, column))) &&
    naming.length < usable.length - 1
  )
    addLists(top, naming, naming);
  if (forced === 'columns' || (mayTurn && !isLabelled && table.rowCount > top + 1))
    frames.push(turned(table, top, 'columns'));
  const all = [...frames, ...(isNumbered && !forced ? [] : pairs)];
  if (rules.isHeaderless) return all.filter((frame) => frame.header < 0);
  return rules.header < 0
    ? all
    : all.map((frame) => (frame.shape === 'pairs' ? { ...frame, header: top } : frame));
}

const named = (grid: Grid, nameColumns: number[]): Naming => ({
  grid,
  nameColumn: nameColumns[0],
  nameColumns,
  doubt: 0,
});

/** The first rows below `top`. */
const sample = (grid: Grid, top: number) => range(Math.min(grid.rowCount, top + 200)).slice(top + 1);

function turned(table: Grid, top: number, shape: 'matrix' | 'columns'): Frame {
  const grid = new Transposed(table, top);
  const capacityColumn = grid
    .rowTexts(0)
    .findIndex((text) => !/^\w+\d$/.test(text) && isCapacityHeading(text));
  const columns = range(grid.columnCount).filter((column) => column > 0 && column !== capacityColumn);
  const header = shape === 'matrix' || capacityColumn >= 0 ? 0 : -1;
  return {
    ...named(grid, [0]),
    shape,
    header,
    capacityColumn,
    columns,
    valueColumn: -1,
    flipped: true,
    points: new Map(),
  };
}

function pairFrames(
  base: Omit<Frame, 'shape' | 'columns'>,
  labels: readonly string[],
  usable: readonly number[],
  forced: boolean,
): Frame[] {
  const { grid, header: top } = base;
  const label = (column: number) => wordsOf(labels[column] ?? '');
  const isFilled = (column: number) => sample(grid, top).some((row) => grid.cell(row, column) !== EMPTY);
  const numeric = usable.filter(
    (column) => isNumeric(grid, top, column) && (isFilled(column) || usable.length === 3),
  );
  const repeats = (column: number) => {
    const cells = range(Math.min(grid.rowCount, 1000))
      .slice(top + 1)
      .map((row) => grid.cell(row, column));
    return cells.length > 0 && 4 * new Set(cells).size <= 3 * cells.length;
  };
  const isWorded = (column: number) => isRankHeading(label(column)) || isScoreHeading(label(column));
  // Words over the last of three columns are a heading, in whatever language, if only numbers follow and names repeat.
  const isThird = (column: number) =>
    usable.length === 3 &&
    base.points.size === 0 &&
    (grid.rowCount > 8 || !numeric.includes(usable[1])) &&
    column === usable[2] &&
    /^\D+$/.test(label(column)) &&
    !isPadding(labels[column]) &&
    repeats(usable[0]) &&
    sample(grid, top).every((row) => !Number.isNaN(parseNumber(grid.text(row, column))));
  const valued = numeric.filter((column) => isWorded(column) || isThird(column));
  const isLabelled = valued.length > 0 && usable.length >= valued.length + 2;
  const values = isLabelled ? valued : usable.length >= 3 ? numeric.slice(-1) : [];
  const names = usable.filter((column) => !values.includes(column)).slice(0, 4);

  const isPlain = isLabelled && names.length === 2;
  if (!forced && !isPlain && (!repeats(names[0]) || (!isLabelled && names.length > 2))) return [];
  return names.flatMap((nameColumn) => {
    // One table may hold both sides' ranks: "Student rank" and "Lab rank".
    const valueColumn =
      values.length > 1
        ? values.find((column) => label(column).includes(label(nameColumn)))
        : (values[0] ?? -1);
    if (valueColumn === undefined) return [];
    const frame = {
      ...base,
      shape: 'pairs',
      header: isLabelled ? top : -1,
      ...named(grid, [nameColumn]),
      valueColumn,
    } as const;
    return names
      .filter((column) => column !== nameColumn)
      .map((column) => ({ ...frame, columns: [column], flipped: column < nameColumn }));
  });
}

/** Whether most of a sample of a column's cells below `top` are numbers or stand for nothing. */
function isNumeric(grid: Grid, top: number, column: number): boolean {
  let balance = 0;
  for (const row of sample(grid, top)) {
    const text = grid.text(row, column);
    if (!isPadding(text)) balance += Number.isNaN(parseNumber(text)) ? -1 : 1;
  }
  return balance >= 0;
}
