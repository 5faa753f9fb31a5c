import type { FactSource } from '../detect/candidate.js';
import type { Fitted } from '../detect/fit.js';
import type { Grid } from '../grid/table.js';
import type { ColumnPlan } from '../input/table-plan.js';
import type { TableRules } from '../rules/table-rules.js';

/** A column's role, and why it has it. */
export interface Assignment {
  readonly role: ColumnPlan['role'];
  readonly reason: string;
}

/** A candidate with a role for every column. The facts are read by this, and nothing more is guessed. */
export interface Plan extends Pick<Fitted, 'form' | 'scales'> {
  readonly rules: TableRules;
  /** The table, turned or joined so that each agent has a row and its name one cell. */
  readonly grid: Grid;
  /** Whether each agent has a column in the file. */
  readonly isTurned: boolean;
  /** −1 for none. */
  readonly header: number;
  readonly firstRow: number;
  readonly nameColumn: number;
  /** The columns of the file that the names come from. There are none where rows go by their numbers. */
  readonly nameColumns: readonly number[];
  /** −1 for none. */
  readonly capacityColumn: number;
  readonly sources: readonly FactSource[];
  /** Column → its role. That becomes `unknown` if the user is asked about it. */
  readonly roles: Map<number, Assignment>;
}

export function columnsWith({ roles }: Plan, ...wanted: ColumnPlan['role'][]): number[] {
  return [...roles].flatMap(([column, { role }]) => (wanted.includes(role) ? column : []));
}
