import type { Framed } from './locate.js';
import type { ColumnPlan } from '../input/table-plan.js';
import type { TableRules } from '../rules/table-rules.js';

/** A frame, with a role for every column. The readers follow this, and guess nothing. */
export interface Plan extends Framed {
  readonly rules: TableRules;
  readonly roles: ReadonlyMap<number, readonly [role: ColumnPlan['role'], reason: string]>;
  /** The columns of choices, best first. */
  readonly choices: readonly number[];
}

export function columnsWith({ roles }: Plan, ...wanted: ColumnPlan['role'][]): number[] {
  return [...roles].flatMap(([column, [role]]) => (wanted.includes(role) ? column : []));
}
