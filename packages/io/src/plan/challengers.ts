import { quote, toDo } from '@rsm/stable/internal';
import { isChoiceHeading, suggestsChoice } from '../words/vocabulary.js';
import type { ReadOptions } from '../input/options.js';
import { isDescribed } from './described.js';
import { HOLDS_FACTS, type TablePlan } from '../input/table-plan.js';
import type { TableRules } from '../rules/table-rules.js';
import type { Proposal } from './sample.js';
import { proposalsFor } from './shapes.js';

/** At most this many proposals for one table are tried. */
const MOST_TRIED = 8;

export const factColumns = ({ columns }: TablePlan): number[] =>
  columns.flatMap(({ role }, column) => (HOLDS_FACTS.includes(role) ? column : []));

/** How detection's own reading of a market went. */
export interface Standing {
  /** Whether it gave a plausible market. */
  readonly isSound: boolean;
  /** Whether only the left table says who is on the right. */
  readonly isOpen: boolean;
  readonly isName: ((text: string) => boolean) | undefined;
}

/** The proposals for a table that detection's plan does not settle. Such a one either adds to that plan, or is a rival. */
export function challengers(
  table: TableRules,
  plan: TablePlan,
  { isSound, isOpen, isName }: Standing,
  options: ReadOptions,
): Proposal[] {
  const { columns, layout } = plan;
  const held = factColumns(plan);
  const givenLayout = options[table.side === 'left' ? 'leftLayout' : 'rightLayout'] ?? options.layout;
  const isGiven = table.withRole('choice', 'ranking').length > 0 || givenLayout !== undefined;
  const isPlainLayout = layout !== 'lists' && (layout !== 'pairs' || !isOpen);
  const isFirm = held.length > 0 && (isGiven || (isSound && isPlainLayout));
  const isWorded = held.some(
    (column) =>
      columns[column].role !== 'value' &&
      (isChoiceHeading(columns[column].heading) || suggestsChoice(columns[column].heading)),
  );
  const hasUnread = columns.some(
    ({ role, cells }, column) => role === 'skip' && !table.given.has(column) && cells.some(Boolean),
  );
  if (isDescribed(table) || (isSound && held.length > 0 && !hasUnread && (isFirm || !isOpen))) return [];

  const addsTo = ({ naming, valued }: Proposal) => {
    const runsOn = isOpen && held.length === 1 && naming[0] === held[0] && naming.length > 2;
    const takesAll = held.every((column) => naming.includes(column) || valued.includes(column));
    return (
      held.length > 0 &&
      takesAll &&
      naming.length + valued.length > held.length &&
      (valued.length > 0 || runsOn)
    );
  };
  const isRival = ({ naming, valued }: Proposal) => {
    const own = [...naming, ...valued];
    if (isFirm) return false;
    // A sound reading keeps its choices. Where another table bears it out, only a grid or a column of whole lists shakes it.
    if (isSound && (isOpen ? naming : own).some((column) => held.includes(column))) return false;
    if (isSound && !isOpen && naming.length > 0 && own.length > 1) return false;
    // Words over the choices outweigh a shape elsewhere, but not one in a column that was taken for the names, or asked about.
    const isContested = own.some((column) => ['name', 'unknown'].includes(columns[column].role));
    return !isWorded || isContested || (!isSound && (naming.length === 0 || !isOpen));
  };
  const all = proposalsFor(table, isName);
  const unread = all.find(
    ({ naming, valued }) => naming.length === 0 && valued.every((column) => columns[column].role === 'skip'),
  );
  if (unread && isSound && !isOpen && !isRival(unread) && !all.some(addsTo)) {
    const text = `${quote(columns[unread.valued[0]].heading)} and others like it are about the other side, but were not read.`;
    const remedies = [
      toDo('Pass over them', {
        change: { column: unread.rules.map((rule) => rule.replace(/=\w+$/, '=skip')) },
      }),
    ];
    table.table.reading.warn('unread-names', table.table.whole, text, { remedies });
  }
  return all.filter((proposal) => addsTo(proposal) || isRival(proposal)).slice(0, MOST_TRIED);
}
