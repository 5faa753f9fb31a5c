import type { Role, TablePlan } from '@rsm/round/internal';
import { remedied } from '../draft.js';
import { type Editing, Select } from '../parts.js';

/** The rules that a column states. */
const MENUS: { label: string; side: TablePlan['side']; role: Role }[] = [
  { label: 'Teams that stay together', side: 'left', role: 'team' },
  { label: 'Couples', side: 'left', role: 'couple' },
  { label: 'Priority, highest first', side: 'left', role: 'priority-high' },
  { label: 'Priority, lowest first', side: 'left', role: 'priority-low' },
  { label: 'Minimum to run', side: 'right', role: 'minimum' },
  { label: 'Supervisor', side: 'right', role: 'supervisor' },
];

/** For each such rule, a menu of the columns that have no other use. */
export function ColumnRules({ change, tables }: Pick<Editing, 'change'> & { tables: readonly TablePlan[] }) {
  const menus = MENUS.flatMap(({ label, side, role }) => {
    const all = tables.find((table) => table.side === side)?.columns ?? [];
    const columns = all.filter((column) => [role, 'skip', 'carry'].includes(column.role));
    if (columns.length === 0) return [];
    const now = columns.find((column) => column.role === role)?.reference ?? '';
    const pick = (picked: string) => {
      const column = [now && `${side}:${now}=skip`, picked && `${side}:${picked}=${role}`].filter(Boolean);
      change((draft) => remedied(draft, { column }));
    };
    const options = Object.fromEntries(
      columns.map(({ reference, heading, letter }) => [reference, heading || `Column ${letter}`]),
    );
    return (
      <Select<string>
        key={role}
        label={label}
        value={now}
        options={{ '': 'None', ...options }}
        onPick={pick}
      />
    );
  });
  return (
    <>
      <h2>Teams, priorities and minimums</h2>
      <p class="note">
        Each of these comes from a column of your files{menus.length === 0 && ', which have none to spare'}.
      </p>
      <div class="row">{menus}</div>
    </>
  );
}
