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
  private readonly joined: Int32Array | undefined;

  constructor(
    private readonly base: Grid,
    hidden: Iterable<number>,
    private readonly join?: Join,
  ) {
    super(base.reading, base.whole);
    ({ rowCount: this.rowCount, columnCount: this.columnCount, facts: this.facts } = base);
    this.isHidden = new Uint8Array(base.columnCount);
    for (const column of [...hidden, ...(join?.columns.slice(1) ?? [])]) this.isHidden[column] = 1;
    this.joined =
      join &&
      new Int32Array(base.rowCount).map((_, row) =>
        base.reading.pool.add(
          join.columns
            .map((column) => base.text(row, column))
            .filter(Boolean)
            .join(join.separator),
        ),
      );
  }

  width(row: number): number {
    return Math.max(this.base.width(row), this.joined?.[row] ? this.join!.columns[0] + 1 : 0);
  }

  cell(row: number, column: number): number {
    if (column === this.join?.columns[0]) return this.joined![row] ?? EMPTY;
    return this.isHidden[column] ? EMPTY : this.base.cell(row, column);
  }

  place(row: number, column: number): Place {
    return this.base.place(row, column);
  }
}
