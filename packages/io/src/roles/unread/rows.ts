// Accounts for the rows above a table's data. A title is no loss, but a row of seats would be.
import { ifSo, quote } from '@rsm/stable/internal';
import type { Roster } from '../../detect/rosters.js';
import { type Grid, range, type Transposed } from '../../grid/table.js';
import { noHeader } from '../../rules/remedies.js';
import { isCapacityHeading, isNameHeading, suggestsCapacity } from '../../words/vocabulary.js';
import type { Plan } from '../plan.js';

/** The number of rows above the header, or above the data if there is none. */
export function titleRows({ isTurned, grid, header, firstRow }: Plan): number {
  return isTurned ? (grid as Transposed).top : header < 0 ? firstRow : header;
}

/** `places` is the number of right agents, and `needsSeats` says that nothing gives them their seats. */
export function accountForRows(plan: Plan, { profile }: Roster, places: number, needsSeats: boolean): void {
  const { rules, isTurned, header } = plan;
  const { table } = rules;
  const { reading } = table;
  const isAssumed = profile.header.basis === 'assumed' && header >= 0 && !isTurned;
  const mayBeSeats =
    plan.form === 'lists' &&
    profile.header.basis === 'shape' &&
    !isTurned &&
    isOddNumbers(table.rowTexts(header));
  const above = range(titleRows(plan) + Number(isAssumed || mayBeSeats));
  const withSeats = above.filter((row) => holdsSeats(table, row, places));
  for (const row of withSeats) reportSeats(table, row, needsSeats);
  if (plan.form === 'matrix' && !isTurned) refuseRowOfSeats(plan);

  const remedies = [noHeader(rules)];
  if (isAssumed && !withSeats.includes(header)) {
    const text = `the row of ${quote(table.text(header, plan.nameColumn))} was taken as the header, since it holds no known name.`;
    reading.warn('assumed-header', table.place(header, plan.nameColumn), text, { remedies });
  }
  const isTitleAssumed = header < 0 && !isTurned && above.length > 0 && !withSeats.includes(0);
  if (isTitleAssumed && !isNameHeading(table.text(0, 0)))
    reading.warn('assumed-title', table.place(0, 0), `${quote(table.text(0, 0))} was taken as a title.`, {
      remedies,
    });
}

/** Whether some headings are all numbers, and do not count the columns. */
function isOddNumbers(texts: readonly string[]): boolean {
  const numbers = texts.filter(Boolean).map(Number);
  return numbers.every(Number.isInteger) && numbers.some((number, at) => number !== numbers[0] + at);
}

/** Whether a row holds a small number for each place, or any number after a word for seats. */
export function holdsSeats(table: Grid, row: number, places: number): boolean {
  const words = table
    .rowTexts(row)
    .flatMap((text) => text.split(/[\s,;:=()]+/))
    .filter(Boolean);
  const numbers = words.filter((word) => /^\d{1,3}$/.test(word));
  const label = words.filter((word) => !numbers.includes(word)).join(' ');
  return numbers.length > 0 && (suggestsCapacity(label) || (numbers.length === places && places > 1));
}

export function reportSeats(table: Grid, row: number, needsSeats: boolean): void {
  const shown = quote(table.rowTexts(row).filter(Boolean).join(' '));
  const place = { ...table.place(row, 0), column: undefined };
  if (!needsSeats)
    return table.reading.warn('unread-row', place, `${shown} may give seats, but was not read.`);
  table.reading.ask(
    'unread-row',
    place,
    `${shown} may give the seats, but a row of them is not read. Put them in a column headed "Capacity".`,
    {
      remedies: [
        ifSo('They have a table of their own', { needs: { capacities: 'FILE' } }),
        ifSo('Each takes one', { change: { seats: 1 } }),
      ],
    },
  );
}

/** A matrix may have a row of seats among its agents, which would be read as one more of them. */
function refuseRowOfSeats({ grid, firstRow, nameColumn }: Plan): void {
  for (const row of new Set([firstRow, grid.rowCount - 2, grid.rowCount - 1])) {
    const name = grid.text(row, nameColumn);
    if (row >= firstRow && name.length > 3 && isCapacityHeading(name))
      grid.reading.ask(
        'unread-row',
        grid.place(row, nameColumn),
        `${quote(name)} would be read as somebody's name. If this row gives the seats, move them to a table of their own, with a name and a number in each row.`,
        {
          remedies: [ifSo('You have done that', { needs: { capacities: 'FILE' } })],
        },
      );
  }
}
