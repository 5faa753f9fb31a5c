import { counted } from '@rsm/report';
import type { Layout, Role, TablePlan } from '@rsm/round/internal';
import { remedied } from '../draft.js';
import { type Editing, Select, setter } from '../parts.js';

const LAYOUTS: Record<Layout | '', string> = {
  '': 'Work it out',
  lists: 'A row of choices each',
  columns: 'A column of choices each',
  scores: 'Scores: high is better',
  ranks: 'Ranks: 1 is best',
  pairs: 'A row for each choice',
};

const ROLES: Record<Role, string> = {
  name: 'Name',
  choice: 'Choice',
  ranking: 'Whole ranking',
  rank: 'Rank: 1 is best',
  score: 'Score: high is better',
  veto: 'Refusals',
  capacity: 'Capacity',
  minimum: 'Minimum',
  supervisor: 'Supervisor',
  projects: 'Their projects',
  team: 'Team: they stay together',
  couple: 'Couple: rows read in step',
  attribute: 'Counted by a limit',
  friend: 'Friends to be with',
  apart: 'People to keep apart from',
  section: 'Section of a place',
  'priority-high': 'Priority, high first',
  'priority-low': 'Priority, low first',
  time: 'Time sent',
  carry: 'Copy to the outputs',
  skip: 'Not read',
};
const FOUND = { value: 'Score or rank', agent: 'One list', unknown: 'Not known' };

export function PlanView({ table, draft, change }: Editing & { table: TablePlan }) {
  const { name, side, layout, rows } = table;
  let alike = 0;
  const columns = table.columns
    .filter(({ role }) => (role !== 'value' && role !== 'agent') || ++alike <= 6)
    .slice(0, 60);
  const give = (column: TablePlan['columns'][0], role: string) => {
    // Choices go in the order of their rules, so all are given again, as they stand in the table.
    const isChoice = (other: typeof column) =>
      other === column ||
      (other.role === 'choice' && draft.options.column?.includes(`${side}:${other.reference}=choice`));
    const all = role === 'choice' ? table.columns.filter(isChoice) : [column];
    change((latest) =>
      remedied(latest, { column: all.map(({ reference }) => `${side}:${reference}=${role}`) }),
    );
  };
  return (
    <div class="plan">
      <div class="row">
        <h2>
          {name} <span class="note">{counted(rows, 'row')}</span>
        </h2>
        {side !== 'supervisors' && (
          <Select
            quiet
            label={`Layout of ${name}`}
            value={layout ?? ''}
            options={LAYOUTS}
            onPick={(picked) => setter(change)({ [`${side}Layout`]: picked || undefined })}
          />
        )}
      </div>
      <div class="scroll" tabIndex={0} role="region" aria-label={`The first rows of ${name}`}>
        <table>
          <thead>
            <tr>
              {columns.map(({ letter, heading }) => (
                <th key={letter} scope="col">
                  {heading || `Column ${letter}`}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            <tr>
              {columns.map((column) => (
                <td key={column.letter} class={column.role === 'unknown' ? 'asked' : undefined}>
                  <Select<string>
                    quiet
                    label={`Role of ${column.heading || column.letter} in ${name}`}
                    value={column.role}
                    onPick={(role) => give(column, role)}
                    options={
                      column.role in FOUND
                        ? { [column.role]: FOUND[column.role as keyof typeof FOUND], ...ROLES }
                        : ROLES
                    }
                  />
                  <span class="note reason">{column.reason}</span>
                </td>
              ))}
            </tr>
            {columns[0]?.cells.slice(0, 3).map((_, row) => (
              <tr key={row}>
                {columns.map(({ letter, cells }) => (
                  <td key={letter}>{cells[row].slice(0, 80)}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {table.columns.length > columns.length && (
        <p class="note">And {counted(table.columns.length - columns.length, 'more column')}.</p>
      )}
    </div>
  );
}
