import { quote } from '@rsm/stable/internal';
import { EMPTY } from '../input/pool.js';
import type { SideBuilder } from '../input/side-builder.js';
import { parseNumber } from '../names/spelling.js';
import { isCapacityHeading, mentionsCapacity } from '../names/vocabulary.js';

import { type Grid, PREAMBLE, Transposed } from './table.js';

/** A table of name and capacity. */
export class CapacityTable {
  private readonly grid: Grid;
  private readonly rows: number[] = [];
  /** Rows that were taken for a title or header only because they hold no number. */
  private readonly doubtful: number[];
  private readonly nameColumn: number;
  private readonly seatColumn: number;

  constructor(table: Grid) {
    const isNumber = (text: string) => !Number.isNaN(parseNumber(text));
    const isWide =
      table.rowCount === 2 &&
      table.columnCount > 2 &&
      table.rowTexts(1).slice(1).every(isNumber) &&
      !table.rowTexts(0).some(mentionsCapacity);
    const grid = (this.grid = isWide ? new Transposed(table, 0) : table);
    const first = Array.from({ length: Math.min(PREAMBLE, grid.rowCount) }, (_, row) => grid.rowTexts(row));
    const headed = (test: (text: string) => boolean) =>
      first.findIndex((texts, row) => grid.filled(row) > 1 && texts.some(test) && !texts.some(isNumber));
    const test = headed(isCapacityHeading) >= 0 ? isCapacityHeading : mentionsCapacity;
    const header = headed(test);
    this.seatColumn = header >= 0 ? first[header].findLastIndex(test) : 1;
    this.nameColumn = this.seatColumn === 0 ? 1 : 0;
    if (header < 0 && grid.columnCount !== 2) {
      grid.reading.fail(
        grid.place(0, 0),
        'expected two columns, a name and a capacity. With more, head the capacities "Capacity".',
      );
    }
    // Without a known heading, what comes before the first number is a title or a header.
    const firstRow =
      header >= 0
        ? header + 1
        : Math.max(
            first.findIndex((texts) => isNumber(texts[1] ?? '')),
            0,
          );
    for (let row = firstRow; row < grid.rowCount; row++) this.rows.push(row);
    if (header < 0 && firstRow > 0 && grid.filled(firstRow - 1) > 1) {
      grid.reading.warnings.push(
        `${grid.place(firstRow - 1, 1)}: the numbers under ${quote(grid.text(firstRow - 1, 1))} were taken for capacities.`,
      );
    }
    this.doubtful = header >= 0 ? [] : [...first.keys()].slice(0, firstRow);
  }

  get name(): string {
    return this.grid.name;
  }

  readonly describe = (row: number): string => this.grid.place(row, this.nameColumn);

  /** Calls `visit` with the id of each name, and its row. */
  forEachName(visit: (id: number, row: number) => void): void {
    for (const row of this.rows)
      if (this.grid.cell(row, this.nameColumn) !== EMPTY) visit(this.grid.cell(row, this.nameColumn), row);
  }

  apply(builder: SideBuilder): void {
    const { grid, seatColumn } = this;
    const rowOf = new Map<number, number>();
    const named = this.doubtful.filter((row) => builder.find(grid.cell(row, this.nameColumn)) >= 0);
    for (const row of [...named, ...this.rows]) {
      const id = grid.cell(row, this.nameColumn);
      const agent = builder.find(id);
      if (id === EMPTY)
        grid.reading.problem(this.describe(row), 'the name is missing. Fill it in, or remove the row.');
      else if (agent < 0) builder.reportUnknown(id, this.describe(row));
      else if (rowOf.has(agent)) {
        grid.reading.problem(
          this.describe(row),
          `${quote(builder.nameOf(agent))} is already given at ${this.describe(rowOf.get(agent)!)}. Remove one.`,
        );
      } else if (grid.cell(row, seatColumn) !== EMPTY)
        builder.setCapacity(agent, grid.text(row, seatColumn), () => grid.place(row, seatColumn));
      rowOf.set(agent, row);
    }
    builder.noteMissingCapacities(grid.name);
  }
}
