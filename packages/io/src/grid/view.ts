import type { Place } from '@rsm/stable';
import { EMPTY } from '../input/pool.js';
import { Grid, type SheetFacts } from './table.js';

/** Columns whose cells make one name, in the first of them. */
export interface Join {
  readonly columns: readonly number[];
  readonly separator: string;
}

/** A grid with some columns emptied, and some joined. */
export class View extends Grid {
  readonly rowCount: number;
  readonly columnCount: number;
  readonly facts: SheetFacts;
  private readonly isHidden: Uint8Array;
  /** Column → its joined cells, for the first of each join. */
  private readonly joined: (Int32Array | undefined)[] = [];

  constructor(
    private readonly base: Grid,
    hidden: Iterable<number>,
    joins: readonly Join[] = [],
  ) {
    super(base.reading, base.whole);
    ({ rowCount: this.rowCount, columnCount: this.columnCount, facts: this.facts } = base);
    this.isHidden = new Uint8Array(base.columnCount);
    for (const column of [...hidden, ...joins.flatMap(({ columns }) => columns.slice(1))])
      this.isHidden[column] = 1;
    for (const { columns, separator } of joins) {
      const textAt = (row: number) =>
        columns
          .map((column) => base.text(row, column))
          .filter(Boolean)
          .join(separator);
      this.joined[columns[0]] = new Int32Array(base.rowCount).map((_, row) =>
        base.reading.pool.add(textAt(row)),
      );
    }
  }

  width(row: number): number {
    return Math.max(this.base.width(row), this.joined.length);
  }

  cell(row: number, column: number): number {
    if (this.isHidden[column]) return EMPTY;
    return this.joined[column]?.[row] ?? this.base.cell(row, column);
  }

  place(row: number, column: number): Place {
    return this.base.place(row, column);
  }
}

/** A grid with one more column, on the right, that numbers the rows of its data from 1. */
export class Numbered extends Grid {
  readonly rowCount: number;
  readonly columnCount: number;
  readonly facts: SheetFacts;
  readonly numberColumn: number;

  constructor(
    private readonly base: Grid,
    private readonly firstRow: number,
  ) {
    super(base.reading, base.whole);
    this.rowCount = base.rowCount;
    this.facts = base.facts;
    this.numberColumn = base.columnCount;
    this.columnCount = base.columnCount + 1;
  }

  width(): number {
    return this.columnCount;
  }

  cell(row: number, column: number): number {
    if (column !== this.numberColumn) return this.base.cell(row, column);
    return row < this.firstRow ? EMPTY : this.reading.pool.add(String(row - this.firstRow + 1));
  }

  place(row: number, column: number): Place {
    return { ...this.base.place(row, column), ...(column === this.numberColumn && { column: undefined }) };
  }
}
