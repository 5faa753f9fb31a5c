import { IntList } from '../input/int-list.js';
import { requireRoom } from '../input/limits.js';
import { EMPTY } from '../input/pool.js';
import type { Reading } from '../input/reading.js';
import { fold, tidy } from '../names/spelling.js';

/** Titles and headers are looked for in this many rows. */
export const PREAMBLE = 20;

export const range = (count: number) => Array.from({ length: count }, (_, i) => i);

/** Rows of cells, each the id of a tidied text. */
export abstract class Grid {
  abstract readonly rowCount: number;
  abstract readonly columnCount: number;

  constructor(
    readonly reading: Reading,
    /** The file, and the sheet if there are several. */
    readonly name: string,
  ) {}

  /** Cells from this column on are empty. */
  abstract width(row: number): number;
  abstract cell(row: number, column: number): number;
  /** The cell as a spreadsheet shows it. */
  abstract place(row: number, column: number): string;

  text(row: number, column: number): string {
    return this.reading.text(this.cell(row, column));
  }

  rowTexts(row: number): string[] {
    return Array.from({ length: this.width(row) }, (_, column) => this.text(row, column));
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

  readonly describe = (mark: number): string => this.place(this.rowOf(mark), mark % this.columnCount);
}

/** A sheet without its empty rows, and without empty columns on its left. */
export class Table extends Grid {
  rowCount = 0;
  columnCount = 0;
  private readonly cells = new IntList();
  private readonly rowStart = new IntList();
  /** Row → its number in the spreadsheet. */
  private readonly rowNumbers = new IntList();
  /** Raw text → 1 + its tidied form. */
  private readonly tidied = new IntList();
  private margin = Infinity;
  private widest = 0;
  private rowsSeen = 0;

  constructor(
    reading: Reading,
    name: string,
    /** The sheet's name, or else the file's. */
    readonly title: string,
    private readonly unescape = (text: string) => text,
  ) {
    super(reading, name);
    this.rowStart.push(0);
  }

  addCell(source: string, from = 0, to = source.length): void {
    requireRoom(this.name, this.cells.length, 'cells');
    const { pool } = this.reading;
    const raw = pool.add(source, from, to);
    this.cells.push(
      (this.tidied.reserve(raw + 1)[raw] ||= 1 + pool.add(this.unescape(tidy(pool.texts[raw])))) - 1,
    );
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

  /** Empties the columns whose heading, in the first row that has such, begins with a text. Returns whether any did. */
  skipColumns(beginning: string): boolean {
    for (let header = 0; header < Math.min(this.rowCount, PREAMBLE); header++) {
      const columns = this.rowTexts(header).flatMap((text, column) =>
        fold(text).startsWith(fold(beginning)) ? column : [],
      );
      for (let row = header; columns.length > 0 && row < this.rowCount; row++) {
        for (const column of columns) {
          if (column < this.width(row))
            this.cells.values[this.rowStart.values[row] + this.margin + column] = EMPTY;
        }
      }
      if (columns.length > 0) return true;
    }
    return false;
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

  place(row: number, column: number): string {
    let letters = '';
    for (let n = column + this.margin + 1; n > 0; n = Math.floor((n - 1) / 26)) {
      letters = String.fromCharCode(65 + ((n - 1) % 26)) + letters;
    }
    return `${this.name}, row ${this.rowNumbers.values[row]}, column ${letters}`;
  }
}

/** A grid from row `top` down, with rows and columns exchanged. */
export class Transposed extends Grid {
  readonly rowCount: number;
  readonly columnCount: number;
  private readonly widths: Int32Array;

  constructor(
    private readonly base: Grid,
    private readonly top: number,
  ) {
    super(base.reading, base.name);
    this.rowCount = base.columnCount;
    this.columnCount = base.rowCount - top;
    this.widths = new Int32Array(this.rowCount);
    for (let row = top; row < base.rowCount; row++) this.widths.fill(row - top + 1, 0, base.width(row));
  }

  width(row: number): number {
    return this.widths[row] ?? 0;
  }

  cell(row: number, column: number): number {
    return column < 0 ? EMPTY : this.base.cell(this.top + column, row);
  }

  place(row: number, column: number): string {
    return this.base.place(this.top + column, row);
  }
}
