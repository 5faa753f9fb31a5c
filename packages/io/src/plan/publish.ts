import type { Remedy } from '@rsm/stable';
import { ifSo, toDo } from '@rsm/stable/internal';
import { isAscii } from '../words/vocabulary.js';
import { fold } from '../words/spelling.js';
import type { Layout } from '../input/options.js';
import { range, type Transposed } from '../grid/table.js';
import type { Plan } from './columns.js';
import { type ColumnPlan, type Role, ROLES, type TablePlan } from '../input/table-plan.js';
import type { TableRules } from '../rules/table-rules.js';

const SHOWN_ROWS = 5;
/** In a table wider than this, columns go by their letters, and no role is fixed unless it was given. */
const MOST_NAMED = 300;

type Headed = Pick<Plan, 'rules' | 'header'>;

/** How rules name a table's columns: by the heading if that is the column's own, and else by the letter. */
function referencesIn({ rules: { table }, header }: Headed): (column: number) => string {
  const counts = new Map<string, number>();
  for (const text of range(header + 1).flatMap((row) => table.rowTexts(row).map(fold)))
    counts.set(text, (counts.get(text) ?? 0) + 1);
  return (column) => {
    const heading = table.text(header, column);
    const isOwn =
      heading.length > 0 &&
      heading.length < 200 &&
      (isAscii(heading) || !/\p{Cc}/u.test(heading)) &&
      counts.get(fold(heading)) === 1;
    return isOwn ? heading : table.letter(column);
  };
}

/** The rule that gives a column a role. */
export function ruleFor(plan: Headed, column: number, role: Role): string {
  return `${plan.rules.side}:${referencesIn(plan)(column)}=${role}`;
}

const MEANINGS: Partial<Record<Role, string>> = {
  choice: 'It holds choices',
  ranking: 'It holds whole lists',
  rank: 'They are ranks: 1 is best',
  score: 'They are scores: high is better',
  veto: 'It holds refusals',
  capacity: 'It holds the capacities',
  team: 'They stay together',
  couple: 'They are couples',
};

/** The same as a remedy. */
export function remedyFor(plan: Headed, column: number, role: Role): Remedy {
  const change = { column: [ruleFor(plan, column, role)] };
  return role === 'skip' ? toDo('Pass over it', { change }) : ifSo(MEANINGS[role]!, { change });
}

/** Records a table's plan as plain data. Without a plan, it shows the table as it stands. */
export function publish(rules: TableRules, plan?: Plan, layout?: Layout): void {
  const { side, table } = rules;
  const isTurned = plan?.flipped && plan.shape !== 'pairs';
  const header = !plan ? Math.max(0, rules.header) : isTurned ? (plan.grid as Transposed).top : plan.header;
  const firstRow = plan && !isTurned ? plan.firstRow : header + 1;
  const roleOf = (column: number): readonly [ColumnPlan['role'], string] => {
    if (plan && !isTurned) return plan.roles.get(column) ?? ['skip', 'it stands before the names'];
    if (rules.given.has(column)) return [rules.given.get(column)!, rules.reasonFor(column)];
    if (!plan) return ['unknown', 'the layout is not known yet'];
    return column < plan.firstRow
      ? ['name', 'it labels the rows']
      : ['agent', 'its heading is a name on this side'];
  };
  const referenceOf =
    table.columnCount > MOST_NAMED
      ? (column: number) => table.letter(column)
      : referencesIn({ rules, header });
  const columns = range(table.columnCount).map((column): ColumnPlan => {
    const [role, reason] = roleOf(column);
    return {
      letter: table.letter(column),
      heading: table.text(header, column),
      role,
      reason,
      reference: referenceOf(column),
      cells: range(Math.min(SHOWN_ROWS, table.rowCount - firstRow)).map((row) =>
        table.text(firstRow + row, column),
      ),
    };
  });
  const isFixed = (column: number) =>
    rules.given.has(column) ||
    (!isTurned &&
      header >= 0 &&
      columns.length <= MOST_NAMED &&
      ROLES.includes(columns[column].role as Role) &&
      columns[column].heading !== '');
  const first = plan && !isTurned ? [...plan.nameColumns, ...plan.choices] : [];
  // A name joined by a comma is found again by detection, since a rule joins by a space.
  const isDetected = (column: number) =>
    plan?.nameColumns.includes(column) && plan.nameColumns.length > 1 && !rules.given.has(column);
  const fixed = [...new Set([...first, ...columns.keys()])]
    .filter((column) => isFixed(column) && !isDetected(column))
    .map(
      (column) =>
        `${side}:${rules.references.get(column) ?? columns[column].reference}=${columns[column].role}`,
    );
  const shape = plan?.shape === 'matrix' ? undefined : plan?.shape;
  const headerRow = header < 0 ? null : table.rowNumber(header);
  const published: TablePlan = {
    side,
    name: table.name,
    layout: layout ?? shape,
    headerRow,
    rows: table.rowCount - firstRow,
    columns,
    rules: [...new Set(fixed)],
  };
  table.reading.plans.set(side, published);
}
