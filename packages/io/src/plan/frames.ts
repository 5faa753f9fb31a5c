import { EMPTY } from '../input/pool.js';
import { isPadding, parseNumber } from '../names/spelling.js';
import {
  isCapacityHeading,
  isNameHeading,
  isRankHeading,
  isScoreHeading,
  wordsOf,
} from '../names/vocabulary.js';
import { bracketed, readHeader } from './header.js';
import { type Grid, range, Transposed } from '../tables/table.js';

/** One way to read a table. Which is right shows only against the other side's table. */
export interface Frame {
  readonly shape: 'lists' | 'columns' | 'matrix' | 'pairs';
  /** The table, turned if need be so that each agent has a row. */
  readonly grid: Grid;
  /** The header's row, or for lists −1 where words alone do not show one. */
  readonly header: number;
  readonly nameColumn: number;
  /** −1 for none. */
  readonly capacityColumn: number;
  /** The columns that may hold choices, or a matrix's values. */
  readonly columns: readonly number[];
  /** For pairs, the column of ranks or scores, or −1. */
  readonly valueColumn: number;
  /** Whether the agents are a matrix's columns, or the second of a pair. */
  readonly flipped: boolean;
  /** Whether the headings hold their point in brackets, as a form's grid does. */
  readonly isForm: boolean;
}

/** A name column without a telling heading is looked for in this many columns. */
const LEADING_COLUMNS = 10;

/** The id of the name that heads a column of a matrix. */
export function optionAt({ grid, header, isForm }: Frame, column: number): number {
  return isForm ? grid.reading.pool.add(bracketed(grid.text(header, column))!) : grid.cell(header, column);
}

/**
 * The frames that a table could have, the more usual first. `forced` lifts the checks on that shape.
 */
export function framesOf(table: Grid, isName: (id: number) => boolean, forced?: Frame['shape']): Frame[] {
  const { top, isLabelled, labels, capacityColumn, usable, isForm, choices, isNumbered } = readHeader(
    table,
    isName,
  );
  const base = {
    grid: table,
    header: top,
    nameColumn: 0,
    capacityColumn,
    valueColumn: -1,
    flipped: false,
    isForm,
  };
  const nameColumns = (taken: readonly number[]) => {
    const excluded = new Set(taken);
    const likeness = (column: number) => {
      const words = wordsOf(labels[column] ?? '');
      return isNameHeading(words) ? 3 : /\bname\b/.test(words) ? 2 : +/mail|\bid\b/.test(words);
    };
    const free = usable.filter(
      (column) => !excluded.has(column) && (column < LEADING_COLUMNS || likeness(column) > 0),
    );
    return free.sort((a, b) => likeness(b) - likeness(a)).slice(0, LEADING_COLUMNS);
  };

  const pairs = pairFrames(base, labels, usable, forced === 'pairs');
  const isSurelyPairs =
    pairs.length > 0 &&
    pairs[0].header >= 0 &&
    pairs[0].valueColumn > 0 &&
    usable.length === 3 &&
    !isNumbered;
  if (isSurelyPairs && !forced) return pairs;

  const frames: Frame[] = [];
  const numeric = isForm
    ? choices
    : usable.filter(
        (column) => column > 0 && table.cell(top, column) !== EMPTY && isNumeric(table, top, column),
      );
  const isMatrix =
    isForm ||
    (choices.length === 0 &&
      2 * numeric.length >= usable.length - 1 &&
      Number.isNaN(parseNumber(table.text(top, 0))));
  const columns =
    forced === 'matrix' && !isMatrix
      ? usable.filter((column) => column > 0 && column < table.width(top))
      : numeric;
  if (columns.length > 0 && (isMatrix || forced === 'matrix')) {
    for (const nameColumn of nameColumns(columns))
      frames.push({ ...base, shape: 'matrix', nameColumn, columns });
    if (!isForm) frames.push(turned(table, top, 'matrix'));
  }
  for (const nameColumn of nameColumns(choices)) {
    const others = (isForm || isNumbered ? choices : usable).filter((column) => column !== nameColumn);
    frames.push({ ...base, shape: 'lists', header: isLabelled ? top : -1, nameColumn, columns: others });
  }
  if (forced === 'columns' || (!isLabelled && table.rowCount > top + 1))
    frames.push(turned(table, top, 'columns'));
  return [...frames, ...(isNumbered && !forced ? [] : pairs)];
}

function turned(table: Grid, top: number, shape: 'matrix' | 'columns'): Frame {
  const grid = new Transposed(table, top);
  const capacityColumn = grid.rowTexts(0).findIndex(isCapacityHeading);
  const columns = range(grid.columnCount).filter((column) => column > 0 && column !== capacityColumn);
  const header = shape === 'matrix' || capacityColumn >= 0 ? 0 : -1;
  return {
    shape,
    grid,
    header,
    nameColumn: 0,
    capacityColumn,
    columns,
    valueColumn: -1,
    flipped: true,
    isForm: false,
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
  const numeric = usable.filter((column) => isNumeric(grid, top, column));
  const valued = numeric.filter((column) => isRankHeading(label(column)) || isScoreHeading(label(column)));
  const isLabelled = valued.length > 0 && usable.length >= valued.length + 2;
  const values = isLabelled ? valued : usable.length >= 3 ? numeric.slice(-1) : [];
  const names = usable.filter((column) => !values.includes(column)).slice(0, 4);
  const repeats = (column: number) => {
    const cells = range(Math.min(grid.rowCount, 1000))
      .slice(top + 1)
      .map((row) => grid.cell(row, column));
    return cells.length > 0 && 4 * new Set(cells).size <= 3 * cells.length;
  };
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
      nameColumn,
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
  for (let row = top + 1; row < Math.min(grid.rowCount, top + 200); row++) {
    const text = grid.text(row, column);
    if (!isPadding(text)) balance += Number.isNaN(parseNumber(text)) ? -1 : 1;
  }
  return balance >= 0;
}
