import type { MessageKind, Place, Remedy } from '@rsm/stable';
import { quote } from '@rsm/stable/internal';
import type { Candidate } from '../../detect/candidate.js';
import type { Column } from '../../detect/column.js';
import type { NameSet } from '../../input/name-set.js';
import type { Role } from '../../input/table-plan.js';
import { remedyFor, ruleFor } from '../../rules/remedies.js';
import type { Plan } from '../plan.js';

/** What the other files give, and so what this table need not. */
export interface Context {
  /** The other side's names. If `isOpen`, they are only what this table's choices name. */
  readonly others: NameSet;
  readonly isOpen: boolean;
  /** Whether no other file and no option gives this side's seats. The left side needs none. */
  readonly needsSeats: boolean;
  /** In the supervisors' table: the projects, if some of them have no supervisor yet. */
  readonly projects?: NameSet;
}

/** A question names at most this many columns. */
const MOST_NAMED = 5;

/** The columns that a plan leaves unread. One question or warning about a column accounts for it. */
export class UnreadColumns {
  private readonly unaccounted: Set<Column>;

  constructor(
    readonly plan: Plan,
    readonly candidate: Candidate,
    unread: readonly Column[],
    readonly context: Context,
  ) {
    this.unaccounted = new Set(unread.filter(({ isEmpty }) => !isEmpty));
  }

  /** Those that are not yet accounted for. */
  get remaining(): Column[] {
    return [...this.unaccounted];
  }

  titleOf({ heading, index }: Column): string {
    return heading === '' ? `column ${this.plan.grid.letter(index)}` : quote(heading);
  }

  /** The change to a round that gives some columns a role. */
  changeTo(role: Role, columns: readonly Column[]): { column: string[] } {
    return { column: columns.map(({ index }) => ruleFor(this.plan, index, role)) };
  }

  /** An answer for each of some roles, and last the one that passes over the column. */
  answers({ index }: Column, ...roles: Role[]): Remedy[] {
    return [...roles, 'skip' as const].map((role) => remedyFor(this.plan, index, role));
  }

  /** `what` says what is odd about one column, beginning with a verb such as "holds". */
  ask(columns: readonly Column[], what: string, remedies: Remedy[]): void {
    const titles = columns.slice(0, MOST_NAMED).map((column) => this.titleOf(column));
    const subject =
      columns.length > 1
        ? `each of ${titles.join(', ')}`
        : columns[0].heading === ''
          ? 'this column'
          : titles[0];
    const stops = this.plan.grid.reading.ask('which-role', this.placeOf(columns[0]), `${subject} ${what}.`, {
      remedies,
    });
    for (const column of columns) {
      this.unaccounted.delete(column);
      if (stops) this.plan.roles.set(column.index, { role: 'unknown', reason: `it ${what}` });
    }
  }

  warn(kind: MessageKind, columns: readonly Column[], text: string, remedies: Remedy[]): void {
    for (const column of columns) this.unaccounted.delete(column);
    this.plan.grid.reading.warn(kind, this.placeOf(columns[0]), text, { remedies });
  }

  private placeOf({ index }: Column): Place {
    const { grid, header, firstRow } = this.plan;
    return grid.place(header < 0 ? firstRow : header, index);
  }
}
