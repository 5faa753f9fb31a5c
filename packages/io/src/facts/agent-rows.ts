import type { Place } from '@rsm/stable';
import type { Grid } from '../grid/table.js';
import { EMPTY } from '../input/pool.js';
import type { ColumnPlan } from '../input/table-plan.js';
import type { TableRules } from '../rules/table-rules.js';
import { tidy } from '../words/spelling.js';

type Role = ColumnPlan['role'];

/** The rows of a table, each with the agent that it is about. An agent may have several, or none. */
export class AgentRows {
  private readonly table: Grid;

  constructor(
    readonly rules: TableRules,
    /** −1 for none. */
    readonly header: number,
    /** Column → its role. */
    readonly roles: ReadonlyMap<number, Role>,
    readonly forEachRow: (visit: (agent: number, row: number) => void) => void,
  ) {
    this.table = rules.view(true);
  }

  columnsWith(...wanted: Role[]): number[] {
    return [...this.roles].flatMap(([column, role]) => (wanted.includes(role) ? column : []));
  }

  headingOf(column: number): string {
    return tidy(this.table.text(this.header, column)) || this.table.letter(column);
  }

  text(row: number, column: number): string {
    return this.table.text(row, column);
  }

  place(row: number, column: number): Place {
    return this.table.place(row, column);
  }

  /** Visits the cells that are not empty. */
  forEachCell(
    column: number,
    visit: (agent: number, text: string, place: () => Place, row: number) => void,
    table = this.table,
  ): void {
    this.forEachRow((agent, row) => {
      if (table.cell(row, column) !== EMPTY)
        visit(agent, table.text(row, column), () => table.place(row, column), row);
    });
  }

  /** Agent → its cell, for so many agents. */
  cellsOf(column: number, count: number): string[] {
    const cells = new Array<string>(count).fill('');
    this.forEachRow((agent, row) => (cells[agent] = this.table.text(row, column) || cells[agent]));
    return cells;
  }

  /** Where an agent's cell is, or would be if it had a row. It takes a pass over the rows. */
  placeOf(agent: number, column: number): Place {
    let place: Place | undefined;
    this.forEachRow((own, row) => {
      if (own === agent) place ??= this.table.place(row, column);
    });
    return place ?? { ...this.table.whole, column: this.table.letter(column) };
  }
}
