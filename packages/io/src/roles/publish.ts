import { range, type Transposed } from '../grid/table.js';
import type { Layout } from '../input/options.js';
import { type ColumnPlan, type Role, ROLES, type TablePlan } from '../input/table-plan.js';
import { referencesIn } from '../rules/remedies.js';
import type { TableRules } from '../rules/table-rules.js';
import type { Assignment, Plan } from './plan.js';

const SHOWN_ROWS = 5;
/** In a table wider than this, columns go by their letters, and no role is fixed unless it was given. */
const MOST_NAMED = 300;

/** Records a table's plan as plain data. Without a plan, it shows the table as it stands. */
export function publish(rules: TableRules, plan?: Plan, layout?: Layout): void {
  const { side, table } = rules;
  const header = !plan
    ? Math.max(0, rules.header)
    : plan.isTurned
      ? (plan.grid as Transposed).top
      : plan.header;
  const firstRow = plan && !plan.isTurned ? plan.firstRow : header + 1;
  const referenceOf =
    table.columnCount > MOST_NAMED
      ? (column: number) => table.letter(column)
      : referencesIn({ rules, header });
  const columns = range(table.columnCount).map((column): ColumnPlan => ({
    letter: table.letter(column),
    heading: table.text(header, column),
    ...assignmentOf(column, rules, plan),
    reference: referenceOf(column),
    cells: range(Math.min(SHOWN_ROWS, table.rowCount - firstRow)).map((row) =>
      table.text(firstRow + row, column),
    ),
  }));
  const published: TablePlan = {
    side,
    name: table.name,
    layout,
    headerRow: header < 0 ? null : table.rowNumber(header),
    rows: table.rowCount - firstRow,
    columns,
    rules: rulesThatFix(columns, rules, plan?.isTurned ? undefined : plan),
  };
  table.reading.plans.set(side, published);
}

function assignmentOf(column: number, rules: TableRules, plan: Plan | undefined): Assignment {
  if (plan && !plan.isTurned) return plan.roles.get(column)!;
  if (rules.given.has(column)) return { role: rules.given.get(column)!, reason: 'as given' };
  if (!plan) return { role: 'unknown', reason: 'the layout is not known yet' };
  return column < plan.firstRow
    ? { role: 'name', reason: 'it labels the rows' }
    : { role: 'agent', reason: 'its heading is a name on this side' };
}

/** The rules by which the table is read the same way again: the names and the choices first, since their order counts. */
function rulesThatFix(columns: readonly ColumnPlan[], rules: TableRules, plan: Plan | undefined): string[] {
  const { side, given, references } = rules;
  const { nameColumns = [], sources = [], form } = plan ?? {};
  const patterns = new Map(form === 'matrix' ? [] : sources.map(({ column, pattern }) => [column, pattern]));
  const isFixed = (column: number) => {
    const { role, heading } = columns[column];
    // A name joined by a comma is found again by detection, since a rule joins by a space.
    const isJoined = nameColumns.length > 1 && nameColumns.includes(column);
    const isNamed = plan !== undefined && heading !== '' && columns.length <= MOST_NAMED;
    return given.has(column) || (isNamed && !isJoined && ROLES.includes(role as Role));
  };
  const hasValues = sources.some(({ value }) => value !== undefined && columns[value].role === 'value');
  const isInOrder = (column: number) =>
    form === 'pairs'
      ? given.has(column) || (!hasValues && sources[0].value !== undefined)
      : form !== 'matrix' && form !== 'grid';
  const first = [...nameColumns, ...sources.flatMap(({ column }) => (isInOrder(column) ? column : []))];
  const fixed = [...new Set([...first, ...columns.keys()])].filter(isFixed).map((column) => {
    const reference = references.get(column) ?? patterns.get(column) ?? columns[column].reference;
    return `${side}:${reference}=${columns[column].role}`;
  });
  return [...new Set([...(rules.isNumbered ? [`${side}:#=name`] : []), ...fixed])];
}
