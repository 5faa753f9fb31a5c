import { changeRows, changeSentence } from '@rsm/report/internal';
import type { Difference } from '@rsm/round';
import { Table } from '../parts.js';

/** Whose outcome differs. `who` heads the column of names. */
export function Moves({ difference, who }: { difference: Difference; who: string }) {
  return (
    <>
      <p>{changeSentence(difference)}</p>
      {difference.changes.length > 0 && (
        <Table
          label="Who moves"
          headings={[who, 'Before', 'After', 'Change']}
          rows={changeRows(difference)}
        />
      )}
    </>
  );
}
