import { fold } from '../words/spelling.js';
import { type Grid, PREAMBLE, range, type Table } from '../grid/table.js';
import { View } from '../grid/view.js';
import type { Role, TableSide } from '../input/table-plan.js';
import { patternOf } from '../words/headings.js';

/** A table, and what has been said of its columns. */
export class TableRules {
  /** Column → its role, in the order of the rules. */
  readonly given = new Map<number, Role>();
  /** Column → the pattern or the join that gave it its role, and the name that a pattern found in its heading. */
  readonly references = new Map<number, string>();
  readonly options = new Map<number, string>();
  /** Columns whose cells are read as one. */
  joins: number[][] = [];
  /** Column → its heading, for the columns that limits count, whatever their roles. */
  readonly counted = new Map<number, string>();
  /** The columns that formulas name, whatever their roles. */
  readonly named = new Set<number>();
  /** Whether an option or another file gives its agents several seats. */
  hasSeatsElsewhere = false;
  /** The header's row, if that was given or a rule found its heading there. Otherwise −1. */
  header = -1;
  isHeaderless = false;
  /** Whether the rows go by their numbers, and have no names. */
  isNumbered = false;

  constructor(
    readonly side: TableSide,
    readonly table: Table,
  ) {}

  /** Whether a pattern has found several columns of seats, each of which is a section's. */
  get hasGridOfSeats(): boolean {
    return (
      this.side === 'right' &&
      this.withRole('capacity').filter((column) => this.options.has(column)).length > 1
    );
  }

  get hasSections(): boolean {
    return this.hasGridOfSeats || this.withRole('section').length > 0;
  }

  withRole(...roles: Role[]): number[] {
    const isTail = (column: number) => this.joins.some((join) => join.indexOf(column) > 0);
    return [...this.given].flatMap(([column, role]) =>
      roles.includes(role) && !isTail(column) ? column : [],
    );
  }

  /** The table with its columns joined. Unless it is `whole`, those that have no part in its layout are emptied. */
  view(whole = false): Grid {
    const hidden = whole
      ? []
      : [...this.given].filter(
          ([, role]) => !['name', 'choice', 'ranking', 'rank', 'score', 'capacity'].includes(role),
        );
    const joins = [this.withRole('name'), ...this.joins]
      .filter(({ length }) => length > 1)
      .map((columns) => ({ columns, separator: ' ' }));
    return hidden.length + joins.length > 0
      ? new View(
          this.table,
          hidden.map(([column]) => column),
          joins,
        )
      : this.table;
  }

  /** Gives a role to the columns that a rule names: by a heading, by a pattern, or by headings with `+` between them. */
  giveTo(reference: string, role: Role): boolean {
    // In a form's grid or a document's map, the question alone stands for all its points.
    const asGrid = () =>
      ['rank', 'score', 'choice', 'veto', 'skip'].includes(role) &&
      this.givePattern(`${reference} [{}]`, role);
    if (this.give((heading) => heading === fold(reference), role)) return true;
    if (reference === '#' && role === 'name') return (this.isNumbered = true);
    return reference.includes('{}')
      ? this.givePattern(reference, role)
      : this.giveJoined(reference, role) || asGrid();
  }

  /** Gives a role to the columns whose heading passes a test. */
  give(test: (heading: string) => boolean, role: Role): boolean {
    const { columns } = this.headed((text) => test(fold(text)), role);
    for (const column of columns) this.set(column, role);
    return columns.length > 0;
  }

  columnAt(letter: string): number {
    return /^[A-Z]{1,3}$/.test(letter)
      ? range(this.table.columnCount).findIndex((column) => this.table.letter(column) === letter)
      : -1;
  }

  set(column: number, role: Role): void {
    for (const known of [this.given, this.references, this.options]) known.delete(column);
    this.joins = this.joins.filter((join) => !join.includes(column));
    this.given.set(column, role);
  }

  /** A column that has a role of its own keeps it. */
  private givePattern(reference: string, role: Role): boolean {
    const nameIn = patternOf(reference);
    const isFree = (column: number) =>
      (!this.given.has(column) || this.options.has(column)) && (column > 0 || reference !== '{}');
    const { row, columns } = this.headed(
      (text, column) => isFree(column) && nameIn(text) !== undefined,
      role,
    );
    for (const column of columns) {
      this.set(column, role);
      this.references.set(column, reference);
      this.options.set(column, nameIn(this.table.text(row, column))!);
    }
    return columns.length > 0;
  }

  private giveJoined(reference: string, role: Role): boolean {
    const parts = reference.split('+').map((part) => part.trim());
    if (parts.length < 2) return false;
    const columns = parts.map(
      (part) => this.headed((text) => fold(text) === fold(part), 'skip').columns[0] ?? this.columnAt(part),
    );
    if (columns.includes(-1)) return false;
    this.headed((text) => fold(text) === fold(parts[0]), role);
    for (const column of columns) this.set(column, role);
    for (const column of columns) this.references.set(column, reference);
    if (role !== 'name' && role !== 'skip') this.joins.push(columns);
    return true;
  }

  /** The columns whose heading passes a test, in the first row that has such. That is then the header, unless they are skipped. */
  private headed(
    test: (heading: string, column: number) => boolean,
    role: Role,
  ): { row: number; columns: number[] } {
    const rows =
      this.header >= 0
        ? [this.header]
        : range(this.isHeaderless ? 0 : Math.min(PREAMBLE, this.table.rowCount));
    for (const row of rows) {
      const columns = this.table
        .rowTexts(row)
        .flatMap((text, column) => (text && test(text, column) ? column : []));
      if (columns.length > 0 && role !== 'skip' && this.table.filled(row) > 1) this.header = row;
      if (columns.length > 0) return { row, columns };
    }
    return { row: -1, columns: [] };
  }
}
