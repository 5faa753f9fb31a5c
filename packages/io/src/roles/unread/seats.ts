// Unread columns that may hold the seats.
import { ifSo } from '@rsm/stable/internal';
import type { Column } from '../../detect/column.js';
import { remedyFor } from '../../rules/remedies.js';
import { isNameHeading, isRowHeading, suggestsCapacity } from '../../words/vocabulary.js';
import type { Plan } from '../plan.js';
import type { UnreadColumns } from './columns.js';

/** In a table of fewer rows, 1, 2, 3 may as well be seats as row numbers. */
const ROWS_TO_COUNT = 5;
/** Numbers from this on are years. */
const FIRST_YEAR = 1900;

const NUMBER_WORD = /^(one|two|three|four|five|six|seven|eight|nine|ten)\b/i;

export function couldBeSeats(column: Column, { header, rules }: Plan): boolean {
  const { heading, index, holdsCounts, countsRows, values, cells, numbers } = column;
  if (suggestsCapacity(heading)) return values.some((text) => /\d/.test(text) || NUMBER_WORD.test(text));
  // "2 students"
  if (rules.side !== 'left' && values.every((text) => /^\d{1,3} [^\d\s]+$/.test(text))) return true;
  const startsAtZero = cells[0] === '';
  const isSurelyCount =
    (header >= 0 && isRowHeading(heading)) || startsAtZero || cells.length >= ROWS_TO_COUNT;
  const isRowNumber = index === 0 && countsRows && isSurelyCount;
  const isYear = !numbers.some((number) => number < FIRST_YEAR);
  return rules.side !== 'left' && holdsCounts && !isRowNumber && !isYear && !isNameHeading(heading);
}

/** Asks which column holds the seats, if nothing gives them and some column could. */
export function askAboutSeats(unread: UnreadColumns): void {
  const { plan, context, candidate } = unread;
  if (!context.needsSeats || plan.capacityColumn >= 0) return;
  const mayBeChoice = (column: Column) =>
    candidate.doubts.some((doubt) => doubt.column === column && doubt.roles.includes('choice'));
  const columns = unread.remaining
    .filter((column) => couldBeSeats(column, plan) && !mayBeChoice(column))
    .sort((a, b) => Number(suggestsCapacity(b.heading)) - Number(suggestsCapacity(a.heading)));
  if (columns.length === 0) return;
  const asSeats = (column: Column) =>
    columns.length === 1
      ? remedyFor(plan, column.index, 'capacity')
      : ifSo(`They are under ${unread.titleOf(column)}`, { change: unread.changeTo('capacity', [column]) });
  const oneEach = ifSo('Each takes one', {
    change: { ...unread.changeTo('skip', columns), ...(plan.rules.side === 'right' && { seats: 1 }) },
  });
  unread.ask(columns, 'holds numbers, and no column gives the capacities', [
    ...columns.map(asSeats),
    oneEach,
  ]);
}
