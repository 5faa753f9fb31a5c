import type { Message, Place } from '@rsm/stable';
import { placeWords } from '@rsm/stable/internal';
import { IntList } from '../input/int-list.js';
import { requireRoom } from '../input/limits.js';
import { EMPTY } from '../input/pool.js';
import type { Reading } from '../input/reading.js';
import { fold, isErrorCell, tidy } from '../words/spelling.js';

/** Titles and headers are looked for in this many rows. */
export const PREAMBLE = 20;

export function range(count: number): number[] {
  const numbers = new Array<number>(Math.max(0, count));
  for (let i = 0; i < count; i++) numbers[i] = i;
  return numbers;
}

export interface DistinctCells {
  /** Each text once, in the order in which they first stand. */
  readonly ids: Int32Array;
  /** How many cells hold one of them. */
  readonly filled: number;
}

/** Rows of cells, each the id of a tidied text. */
export abstract class Grid {
  abstract readonly rowCount: number;
  abstract readonly columnCount: number;
  abstract readonly facts: SheetFacts;
  private readonly distinct = new Map<string, DistinctCells>();

  constructor(
    readonly reading: Reading,
    /** The file, and the sheet if there are several. */
    readonly whole: Place,
  ) {}

  get name(): string {
    return placeWords(this.whole);
  }

  /** Cells from this column on are empty. */
  abstract width(row: number): number;
  abstract cell(row: number, column: number): number;
  /** The cell as a spreadsheet shows it. */
  abstract place(row: number, column: number): Place;

  /** A column's letter in the spreadsheet. */
  letter(column: number): string {
    return String(this.place(0, column).column);
  }

  text(row: number, column: number): string {
    return this.reading.text(this.cell(row, column));
  }

  rowTexts(row: number): string[] {
    return Array.from({ length: this.width(row) }, (_, column) => this.text(row, column));
  }

  /** The different cells from a row down, in some columns or in all. */
  distinctCells(firstRow: number, columns: readonly number[] = range(this.columnCount)): DistinctCells {
    const key = `${firstRow} ${columns.join()}`;
    if (!this.distinct.has(key))
      this.distinct.set(key, this.findDistinct(firstRow, Int32Array.from(columns).sort()));
    return this.distinct.get(key)!;
  }

  private findDistinct(firstRow: number, ascending: Int32Array): DistinctCells {
    const ids = new IntList();
    const isSeen = new IntList(this.reading.pool.texts.length);
    let filled = 0;
    for (let row = firstRow; row < this.rowCount; row++) {
      for (let i = 0, width = this.width(row); i < ascending.length && ascending[i] < width; i++) {
        const id = this.cell(row, ascending[i]);
        if (id === EMPTY) continue;
        filled++;
        if (isSeen.values[id] === 1) continue;
        isSeen.reserve(id + 1)[id] = 1;
        ids.push(id);
      }
    }
    return { ids: ids.view(), filled };
  }

  /** The number of cells that are not empty. */
  filled(row: number): number {
    let count = 0;
    for (let column = 0; column < this.width(row); column++) if (this.cell(row, column) !== EMPTY) count++;
    return count;
  }

  /** A cell's place as one number, for `describe`. */
  mark(row: number, column: number): number {
    return row * this.columnCount + column;
  }

  rowOf(mark: number): number {
    return Math.floor(mark / this.columnCount);
  }

  readonly describe = (mark: number): Place => this.place(this.rowOf(mark), mark % this.columnCount);
}

/** The first row below any title. */
export function firstWideRow(table: Grid): number {
  const first = range(Math.min(PREAMBLE, table.rowCount));
  const widest = Math.max(...first.map((row) => table.filled(row)));
  return first.find((row) => table.filled(row) > 1 && 2 * table.filled(row) >= Math.min(widest, 6)) ?? 0;
}

/** What a workbook knows of its cells beyond their texts. */
export interface SheetFacts {
  readonly isHidden?: boolean;
  /** The texts that are numbers in the sheet, and so have no separators. */
  readonly numbers?: ReadonlySet<string>;
  /** Column letter → the place of its first formula without a value. */
  readonly uncomputed?: ReadonlyMap<string, Place>;
  /** A date or time as the sheet shows it → the same in ISO form. */
  readonly instants?: ReadonlyMap<string, string>;
  /** What to tell the user, if the sheet is read. */
  readonly warnings?: readonly Message[];
}

/** A sheet without its empty rows, and without empty columns on its left. */
export class Table extends Grid {
  rowCount = 0;
  columnCount = 0;
  /** Whether some cell holds a spreadsheet's error. */
  hasErrors = false;
  private readonly cells = new IntList();
  private readonly rowStart = new IntList();
  /** Row → its number in the spreadsheet. */
  private readonly rowNumbers = new IntList();
  /** Raw text → 1 + its tidied form. */
  private readonly tidied = new IntList();
  /** Row → where it stands, for a row from another file. */
  private readonly origins = new Map<number, Place>();
  private margin = Infinity;
  private widest = 0;
  private rowsSeen = 0;

  constructor(
    reading: Reading,
    whole: Place /** The sheet's name, or else the file's. */,
    readonly title: string,
    readonly facts: SheetFacts = {},
    private readonly unescape = (text: string) => text,
  ) {
    super(reading, whole);
    this.rowStart.push(0);
  }

  addCell(source: string, from = 0, to = source.length): void {
    requireRoom(this.whole, this.cells.length, 'cells');
    const { pool } = this.reading;
    const raw = pool.add(source, from, to);
    this.cells.push((this.tidied.reserve(raw + 1)[raw] ||= 1 + this.clean(pool.texts[raw])) - 1);
  }

  private clean(raw: string): number {
    const { pool, blanks } = this.reading;
    const text = this.reading.spelt(this.unescape(tidy(raw)));
    this.hasErrors ||= isErrorCell(text);
    return blanks.size > 0 && blanks.has(fold(text)) ? EMPTY : pool.add(text);
  }

  /** A row's number in the spreadsheet. */
  rowNumber(row: number): number {
    return this.rowNumbers.values[row];
  }

  /** A copy in which each row's cells are what `change` makes of them. With none, the row is left out. */
  mapped(change: (texts: string[], row: number) => string[]): Table {
    const copy = new Table(this.reading, this.whole, this.title, this.facts);
    for (let row = 0; row < this.rowCount; row++) {
      copy.rowsSeen = this.rowNumber(row) - 1;
      for (const text of [...range(this.margin).map(() => ''), ...change(this.rowTexts(row), row)])
        copy.addCell(text);
      copy.endRow();
    }
    return copy;
  }

  /** A copy with more rows below. Each comes from a row of another table, where its faults are reported. */
  extended(more: readonly { from: Table; row: number; texts: readonly string[] }[]): Table {
    const copy = this.mapped((texts) => texts);
    for (const { from, row, texts } of more.filter((one) => one.texts.some(Boolean))) {
      copy.origins.set(copy.rowCount, from.place(row, 0));
      for (const text of [...range(this.margin).map(() => ''), ...texts]) copy.addCell(text);
      copy.endRow();
    }
    return copy;
  }

  endRow(): void {
    const { cells } = this;
    const first = this.rowStart.values[this.rowCount];
    this.rowsSeen++;
    while (cells.length > first && cells.values[cells.length - 1] === EMPTY) cells.length--;
    if (cells.length === first) return;
    let margin = 0;
    while (cells.values[first + margin] === EMPTY) margin++;
    this.margin = Math.min(this.margin, margin);
    this.widest = Math.max(this.widest, cells.length - first);
    this.columnCount = this.widest - this.margin;
    this.rowStart.push(cells.length);
    this.rowNumbers.push(this.rowsSeen);
    this.rowCount++;
  }

  width(row: number): number {
    return row >= 0 && row < this.rowCount
      ? this.rowStart.values[row + 1] - this.rowStart.values[row] - this.margin
      : 0;
  }

  cell(row: number, column: number): number {
    return column >= 0 && column < this.width(row)
      ? this.cells.values[this.rowStart.values[row] + this.margin + column]
      : EMPTY;
  }

  place(row: number, column: number): Place {
    let letters = '';
    for (let n = column + this.margin + 1; n > 0; n = Math.floor((n - 1) / 26)) {
      letters = String.fromCharCode(65 + ((n - 1) % 26)) + letters;
    }
    return {
      ...(this.origins.get(row) ?? { ...this.whole, row: this.rowNumbers.values[row] }),
      column: letters,
    };
  }
}

/** A grid from row `top` down, with rows and columns exchanged. */
export class Transposed extends Grid {
  readonly rowCount: number;
  readonly columnCount: number;
  readonly facts: SheetFacts;
  private readonly widths: Int32Array;

  constructor(
    private readonly base: Grid,
    readonly top: number,
  ) {
    super(base.reading, base.whole);
    this.facts = base.facts;
    this.rowCount = base.columnCount;
    this.columnCount = base.rowCount - top;
    this.widths = new Int32Array(this.rowCount);
    // From the bottom up, each column ends at the first row that reaches it.
    for (let row = base.rowCount - 1, ended = 0; row >= top && ended < this.rowCount; row--)
      for (; ended < base.width(row); ended++) this.widths[ended] = row - top + 1;
  }

  width(row: number): number {
    return this.widths[row] ?? 0;
  }

  cell(row: number, column: number): number {
    return column < 0 ? EMPTY : this.base.cell(this.top + column, row);
  }

  place(row: number, column: number): Place {
    return this.base.place(this.top + column, row);
  }
}

/** Where a text first stands in a grid's rows, down to `lastRow`. */
export function findCell(grid: Grid, id: number, lastRow: number): Place | undefined {
  for (let row = 0; row <= Math.min(lastRow, grid.rowCount - 1); row++)
    for (let column = 0; column < grid.width(row); column++)
      if (grid.cell(row, column) === id) return grid.place(row, column);
  return undefined;
}
