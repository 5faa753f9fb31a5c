import { RsmError } from '@rsm/stable';
import { errorOf, ifSo, quote, toDo } from '@rsm/stable/internal';
import { nearest } from '../input/names.js';
import { fold } from '../words/spelling.js';
import type { ReadOptions } from '../input/options.js';
import { range } from '../grid/table.js';
import { type Role, ROLES, type TableSide } from '../input/table-plan.js';
import type { Ruled } from './table-rules.js';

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
    if (headed.filter((ruled) => ruled.giveTo(reference, role)).length > 0) continue;
    // A table of capacities gets only the rules that no other takes.
    if (lettered.length === 0 && seats.filter(isOnSide).some((ruled) => ruled.giveTo(reference, role)))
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
    for (const ruled of lettered) ruled.set(ruled.columnAt(reference), role);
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

/** Sets each header that the options give as `N`, `left:N` or `right:N`. */
export function applyHeaders(tables: readonly Ruled[], { header = [] }: ReadOptions): void {
  for (const rule of header) {
    const [, side, number] = /^(?:(left|right|supervisors):)?\s*(\d+)$/.exec(rule) ?? [];
    if (!number)
      throw errorOf(
        'bad-rule',
        undefined,
        `The header is ${quote(rule)}: expected a row's number, or 0 for none, perhaps after left: or right:.`,
      );
    for (const ruled of tables.filter((one) => one.side === (side ?? one.side))) {
      ruled.isHeaderless = Number(number) === 0;
      ruled.header = range(ruled.table.rowCount).findIndex(
        (row) => ruled.table.rowNumber(row) === Number(number),
      );
      if (ruled.header < 0 && !ruled.isHeaderless)
        throw errorOf(
          'bad-rule',
          ruled.table.whole,
          `row ${number} is empty, so it is no header. Give another row.`,
        );
    }
  }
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
