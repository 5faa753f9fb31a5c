import { RsmError } from '@rsm/stable';
import { errorOf, ifSo, quote, toDo } from '@rsm/stable/internal';
import { nearest } from '../names/names.js';
import { fold } from '../names/spelling.js';
import type { ReadOptions } from '../read/options.js';
import { type Grid, PREAMBLE, range, type Table } from '../tables/table.js';
import { View } from '../tables/view.js';
import { type Role, ROLES, type TableSide } from './plan.js';

/** A table, and what the user has said of its columns. */
export class Ruled {
  /** Column → its role, in the order of the rules. */
  readonly given = new Map<number, Role>();
  /** Column → its heading, for the columns that limits count, whatever their roles. */
  readonly counted = new Map<number, string>();
  /** The row in which a rule found its heading, or −1. */
  header = -1;

  constructor(
    readonly side: TableSide,
    readonly table: Table,
  ) {}

  withRole(...roles: Role[]): number[] {
    return [...this.given].flatMap(([column, role]) => (roles.includes(role) ? column : []));
  }

  /** The table without the columns that have no part in its layout, and with its name columns joined. */
  view(): Grid {
    const shown = this.withRole('name', 'choice', 'ranking', 'capacity');
    const hidden = [...this.given.keys()].filter((column) => !shown.includes(column));
    const names = this.withRole('name');
    const join = names.length > 1 ? { columns: names, separator: ' ' } : undefined;
    return hidden.length > 0 || join ? new View(this.table, hidden, join) : this.table;
  }

  /** Gives a role to the columns whose heading passes a test, in the first row that has such. */
  give(test: (heading: string) => boolean, role: Role): boolean {
    for (const row of this.header >= 0 ? [this.header] : range(Math.min(PREAMBLE, this.table.rowCount))) {
      const columns = this.table
        .rowTexts(row)
        .flatMap((text, column) => (text && test(fold(text)) ? column : []));
      for (const column of columns) this.set(column, role);
      if (columns.length > 0 && role !== 'skip' && this.table.filled(row) > 1) this.header = row;
      if (columns.length > 0) return true;
    }
    return false;
  }

  columnAt(letter: string): number {
    return /^[A-Z]{1,3}$/.test(letter)
      ? range(this.table.columnCount).findIndex((column) => this.table.letter(column) === letter)
      : -1;
  }

  set(column: number, role: Role): void {
    this.given.delete(column);
    this.given.set(column, role);
  }
}

/** The side that a role must be on. */
const HOME: Partial<Record<Role, TableSide>> = {
  minimum: 'right',
  supervisor: 'right',
  team: 'left',
  couple: 'left',
  'priority-high': 'left',
  'priority-low': 'left',
};

export function parseRule(rule: string): { side?: TableSide; reference: string; role: Role } {
  const [, side, reference, role] = /^(?:(left|right|supervisors):)?(.+)=\s*([^=]*)$/s.exec(rule) ?? [];
  if (ROLES.includes(role as Role))
    return { side: side as TableSide, reference: reference.trim(), role: role as Role };
  throw errorOf(
    'bad-rule',
    undefined,
    `The rule ${quote(rule)} for a column is not of the form HEADING=ROLE, where the role is one of ${ROLES.join(', ')}.`,
  );
}

/** Applies every rule to the tables that have its column. A rule that fits none is an error. */
export function applyRules(tables: readonly Ruled[], seats: readonly Ruled[], options: ReadOptions): void {
  for (const rule of options.columns ?? []) {
    const { role, side = HOME[role], reference } = parseRule(rule);
    if (HOME[role] && side !== HOME[role])
      throw errorOf(
        'bad-rule',
        undefined,
        `The role in ${quote(rule)} belongs in the ${HOME[role]} table. Remove that rule.`,
      );
    const isOnSide = (ruled: Ruled) => !side || ruled.side === side;
    const own = tables.filter(isOnSide);
    // A short heading in capitals may be a name further down, or a letter.
    const lettered = own.filter((ruled) => ruled.columnAt(reference) >= 0);
    const headed = own.filter(
      (ruled) =>
        !lettered.includes(ruled) || ruled.table.rowTexts(Math.max(0, ruled.header)).includes(reference),
    );
    if (headed.filter((ruled) => ruled.give((heading) => heading === fold(reference), role)).length > 0)
      continue;
    // A table of capacities gets only the rules that no other takes.
    if (
      lettered.length === 0 &&
      seats.filter(isOnSide).some((ruled) => ruled.give((heading) => heading === fold(reference), role))
    )
      continue;
    if (lettered.length === 0)
      lettered.push(...seats.filter((ruled) => isOnSide(ruled) && ruled.columnAt(reference) >= 0));
    if (new Set(lettered.map((ruled) => ruled.side)).size > 1) {
      const remedies = lettered.map(({ side: own }) =>
        ifSo(`It is the ${own} one`, { needs: { column: `${own}:${rule}` } }),
      );
      throw errorOf('bad-rule', undefined, `Both tables have a column ${reference}.`, {
        code: 'RSM_AMBIGUOUS',
        remedies,
      });
    }
    if (lettered.length === 0) throw noSuchColumn(own, side, reference);
    lettered[0].set(lettered[0].columnAt(reference), role);
  }
  for (const start of options.skipColumns ?? []) {
    if (tables.filter((ruled) => ruled.give((heading) => heading.startsWith(fold(start)), 'skip')).length > 0)
      continue;
    throw errorOf(
      'unknown-column',
      undefined,
      `No heading begins with ${quote(start)}. Correct the column to pass over.`,
    );
  }
  const used = new Set<string>();
  for (const ruled of tables.filter((one) => one.withRole('name').length === 0))
    used.add(
      options.nameColumns?.find((name) => ruled.give((heading) => heading === fold(name), 'name')) ?? '',
    );
  const missing = options.nameColumns?.find(
    (name) => !used.has(name) && !tables.some((ruled) => hasHeading(ruled, name)),
  );
  if (missing !== undefined)
    throw errorOf(
      'unknown-column',
      undefined,
      `No table has a column of names headed ${quote(missing)}. Give a heading from the first row.`,
    );
}

function hasHeading({ table, header }: Ruled, heading: string): boolean {
  return table.rowTexts(Math.max(0, header)).some((text) => fold(text) === fold(heading));
}

function noSuchColumn(tables: readonly Ruled[], side: TableSide | undefined, reference: string): RsmError {
  const headings = tables.flatMap(({ table, header }) => table.rowTexts(Math.max(0, header))).filter(Boolean);
  const near = headings[nearest(fold(reference), headings.map(fold))];
  const text = `No ${side ? `${side} ` : ''}table has a column ${quote(reference)}.`;
  return errorOf('unknown-column', undefined, near ? `${text} Did you mean ${quote(near)}?` : text, {
    values: [reference],
    remedies: near ? [] : [toDo('See the headings and letters', { command: 'inspect' })],
  });
}
