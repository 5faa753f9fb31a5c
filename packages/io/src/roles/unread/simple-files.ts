// Accounts for the further columns of a simple file: one of seats, of pairs, of errors, or of one agent's list.
import type { Place } from '@rsm/stable';
import { quote } from '@rsm/stable/internal';
import { Column } from '../../detect/column.js';
import { type Grid, range } from '../../grid/table.js';
import { groupsIn } from '../../words/cells.js';
import { suggestsCapacity } from '../../words/vocabulary.js';

const SAMPLED_ROWS = 200;

/** A column that is not read, though it could matter. */
export interface Unread {
  readonly column: number;
  readonly place: Place;
  /** A sentence that names it, and says what it holds. */
  readonly text: string;
  readonly holdsNames: boolean;
  readonly saysSeats: boolean;
}

/** The columns other than those `read` that hold names, numbers or ticks, or stand under a word for seats. `header` is −1 for none. */
export function unreadThatMatter(
  grid: Grid,
  header: number,
  firstRow: number,
  read: readonly number[],
  isName: (text: string) => boolean,
): Unread[] {
  const rows = range(Math.min(SAMPLED_ROWS, grid.rowCount - firstRow)).map((step) => firstRow + step);
  return range(grid.columnCount)
    .filter((index) => !read.includes(index) && rows.length > 0)
    .flatMap((index) => {
      const column = new Column(grid, index, grid.text(header, index), rows, SAMPLED_ROWS);
      const { heading, values, isNumeric, isEmpty, holdsMarks } = column;
      const holdsNames =
        !isNumeric && values.some((text) => isName(text) || groupsIn(text).flat().some(isName));
      const saysSeats = suggestsCapacity(heading);
      const isRowNumber = index === 0 && heading === '' && column.countsRows;
      if (isEmpty || isRowNumber || !(holdsNames || saysSeats || isNumeric || holdsMarks)) return [];
      const what = holdsNames ? 'names' : holdsMarks && !isNumeric ? 'yes or no' : 'numbers';
      const text = `${heading === '' ? 'this column' : quote(heading)} holds ${what} but was not read.`;
      return {
        column: index,
        place: grid.place(header < 0 ? firstRow : header, index),
        text,
        holdsNames,
        saysSeats,
      };
    });
}
