import { RsmError } from '@rsm/stable';
import { errorOf, ifSo, quote, toDo } from '@rsm/stable/internal';
import { nearest } from '../input/names.js';
import { fold, parseNumber } from '../words/spelling.js';
import type { ReadOptions } from '../input/options.js';
import { PREAMBLE, range } from '../grid/table.js';
import { type Role, ROLES, type TableSide } from '../input/table-plan.js';
import type { TableRules } from './table-rules.js';
import { isNameHeading } from '../words/vocabulary.js';

/** The side that a role must be on. */
const HOME: Partial<Record<Role, TableSide>> = {
  section: 'right',
  friend: 'left',
  apart: 'left',
  supervisor: 'right',
  projects: 'supervisors',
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
export function applyRules(
  tables: readonly TableRules[],
  seats: readonly TableRules[],
  options: ReadOptions,
): void {
  for (const rule of options.columns ?? []) {
    const {
      role,
      reference,
      side = HOME[role] ?? usualSideOf(role, reference, [...tables, ...seats]),
    } = parseRule(rule);
    if (HOME[role] && side !== HOME[role])
      throw errorOf(
        'bad-rule',
        undefined,
        `The role in ${quote(rule)} belongs in the ${HOME[role]} table. Remove that rule.`,
      );
    const isOnSide = (rules: TableRules) => !side || rules.side === side;
    const own = tables.filter(isOnSide);
    const lettered = own.filter((rules) => rules.columnAt(reference) >= 0);
    const headed = own.filter((rules) => !lettered.includes(rules) || isHeading(rules, reference));
    if (headed.filter((rules) => rules.giveTo(reference, role)).length > 0) continue;
    // A table of capacities, or a joined one, gets only the rules that no other takes.
    if (lettered.length === 0 && seats.filter(isOnSide).some((rules) => rules.giveTo(reference, role)))
      continue;
    if (lettered.length === 0)
      lettered.push(...seats.filter((rules) => isOnSide(rules) && rules.columnAt(reference) >= 0));
    if (new Set(lettered.map((rules) => rules.side)).size > 1) {
      const remedies = lettered.map(({ side: own }) =>
        ifSo(`It is the ${own} one`, { needs: { column: `${own}:${rule}` } }),
      );
      throw errorOf('bad-rule', undefined, `Both tables have a column ${reference}.`, {
        code: 'RSM_AMBIGUOUS',
        remedies,
      });
    }
    if (lettered.length === 0) throw noSuchColumn(own, side, reference);
    for (const rules of lettered) rules.set(rules.columnAt(reference), role);
  }
  for (const start of options.skipColumns ?? []) {
    if (tables.filter((rules) => rules.give((heading) => heading.startsWith(fold(start)), 'skip')).length > 0)
      continue;
    throw errorOf(
      'unknown-column',
      undefined,
      `No heading begins with ${quote(start)}. Correct the column to pass over.`,
    );
  }
  const used = new Set<string>();
  for (const rules of tables.filter((one) => one.withRole('name').length === 0))
    used.add(
      options.nameColumns?.find((name) => rules.give((heading) => heading === fold(name), 'name')) ?? '',
    );
  const missing = options.nameColumns?.find(
    (name) => !used.has(name) && !tables.some((rules) => hasHeading(rules, name)),
  );
  if (missing !== undefined)
    throw errorOf(
      'unknown-column',
      undefined,
      `No table has a column of names headed ${quote(missing)}. Give a heading from the first row.`,
    );
}

/** A minimum is the right side's, unless only another side has its column. */
function usualSideOf(role: Role, reference: string, tables: readonly TableRules[]): TableSide | undefined {
  if (role !== 'minimum') return undefined;
  const owners = tables.filter((rules) => hasHeading(rules, reference));
  return owners.length === 0 || owners.some(({ side }) => side === 'right') ? 'right' : undefined;
}

/** Sets each header that the options give as `N`, `left:N` or `right:N`. */
export function applyHeaders(tables: readonly TableRules[], { header = [] }: ReadOptions): void {
  for (const rule of header) {
    const [, side, number] = /^(?:(left|right|supervisors):)?\s*(\d+)$/.exec(rule) ?? [];
    if (!number)
      throw errorOf(
        'bad-rule',
        undefined,
        `The header is ${quote(rule)}: expected a row's number, or 0 for none, perhaps after left: or right:.`,
      );
    for (const rules of tables.filter((one) => one.side === (side ?? one.side))) {
      rules.isHeaderless = Number(number) === 0;
      rules.header = range(rules.table.rowCount).findIndex(
        (row) => rules.table.rowNumber(row) === Number(number),
      );
      if (rules.header < 0 && !rules.isHeaderless)
        throw errorOf(
          'bad-rule',
          rules.table.whole,
          `row ${number} is empty, so it is no header. Give another row.`,
        );
    }
  }
}

/** "B" may be a column's letter, or a text in the first row. That text is a heading unless the row is like those below it. */
function isHeading({ table, header, isHeaderless }: TableRules, letter: string): boolean {
  const top = table.rowTexts(Math.max(0, header));
  if (isHeaderless || !top.includes(letter)) return false;
  if (header >= 0 || top[0] === '' || top.some(isNameHeading)) return true;
  const below = range(Math.min(PREAMBLE, table.rowCount)).slice(1);
  const isNumber = (text: string) => !Number.isNaN(parseNumber(text));
  const words = new Set(
    below.flatMap((row) => table.rowTexts(row).slice(1)).filter((text) => text !== '' && !isNumber(text)),
  );
  return !top.some((text, column) => words.has(text) || (isNumber(text) && isNumber(table.text(1, column))));
}

function hasHeading({ table, header }: TableRules, heading: string): boolean {
  return table.rowTexts(Math.max(0, header)).some((text) => fold(text) === fold(heading));
}

function noSuchColumn(
  tables: readonly TableRules[],
  side: TableSide | undefined,
  reference: string,
): RsmError {
  const headings = tables.flatMap(({ table, header }) => table.rowTexts(Math.max(0, header))).filter(Boolean);
  const near = headings[nearest(fold(reference), headings.map(fold))];
  const text = `No ${side ? `${side} ` : ''}table has a column ${quote(reference)}.`;
  return errorOf('unknown-column', undefined, near ? `${text} Did you mean ${quote(near)}?` : text, {
    values: [reference],
    remedies: near ? [] : [toDo('See the headings and letters', { command: 'inspect' })],
  });
}
