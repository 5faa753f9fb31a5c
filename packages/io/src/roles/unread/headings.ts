// Unread columns whose headings hold a name of the other side, as a matrix's or a grid's do.
import { quote, toDo } from '@rsm/stable/internal';
import type { Column } from '../../detect/column.js';
import { NameSet } from '../../input/name-set.js';
import { layoutRemedies } from '../../input/options.js';
import { cutsOf } from '../../words/headings.js';
import { wordsOf } from '../../words/vocabulary.js';
import type { UnreadColumns } from './columns.js';

/** Fewer headings than this may stand in the other table by chance. */
const FEWEST_OF_A_MATRIX = 3;

const holdsValues = ({ isNumeric, holdsMarks }: Column) => isNumeric || holdsMarks;

export function accountForHeadings(unread: UnreadColumns): void {
  const { plan, context } = unread;
  if (context.isOpen) return warnOfGapsInGrid(unread);
  askAboutOtherNames(unread);
  const inGrid = NameSet.of(
    plan.grid.reading,
    plan.sources.flatMap(({ option }) => option ?? []),
  );
  const unneeded: Column[] = [];
  for (const column of unread.remaining) {
    const names = cutsOf(column.heading)
      .map(({ name }) => name)
      .filter((name) => /\D/.test(name) && context.others.hasText(name));
    if (context.others.hasText(column.heading) && plan.form !== 'matrix') {
      const layouts = layoutRemedies(plan.rules.side === 'left' ? 'left' : 'right', ['scores', 'ranks']);
      const what = 'is headed by a name of the other side, as in a matrix, but was not read';
      unread.ask([column], what, [...(column.isNumeric ? layouts : []), ...unread.answers(column)]);
    } else if (names.length > 0 && holdsValues(column)) {
      const what = `is about ${quote(names[0])}, which nobody could then choose. If it belongs with the other columns, word its heading like theirs`;
      if (inGrid.size > 0 && !names.some(inGrid.hasText)) unread.ask([column], what, unread.answers(column));
      else unneeded.push(column);
    }
  }
  if (unneeded.length === 0) return;
  const more = unneeded.length > 1 ? `and ${unneeded.length - 1} more like it are` : 'is';
  unread.warn(
    'unread-names',
    unneeded,
    `${unread.titleOf(unneeded[0])} ${more} about the other side, but not read.`,
    [toDo('Pass over them', { change: unread.changeTo('skip', unneeded) })],
  );
}

/** Columns of numbers that are headed by cells of the other table are a matrix. That table's names then stand in another column than was thought. */
function askAboutOtherNames(unread: UnreadColumns): void {
  const { plan, candidate, context } = unread;
  if (plan.form === 'matrix') return;
  const { pool } = plan.grid.reading;
  const isOtherName = (heading: string) =>
    /\D/.test(heading) &&
    !context.others.hasText(heading) &&
    candidate.roster.profile.around.has(pool.add(heading));
  const columns = unread.remaining.filter(({ isNumeric, heading }) => isNumeric && isOtherName(heading));
  if (columns.length < FEWEST_OF_A_MATRIX || 2 * columns.length < context.others.size) return;
  unread.ask(
    columns,
    'is headed by a cell of the other table, as in a matrix, but that cell was not read as a name',
    [
      toDo("Say where that table's names are", { needs: { column: 'HEADING=name' } }),
      toDo('Pass over them', { change: unread.changeTo('skip', columns) }),
    ],
  );
}

/** With no names to go by, a column may be one of a grid's if it stands among them, or next to them with the same first word. */
function warnOfGapsInGrid(unread: UnreadColumns): void {
  const { grid, header, sources } = unread.plan;
  const read = sources.filter(({ option }) => option !== undefined).map(({ column }) => column);
  const firstWord = (column: number) => wordsOf(grid.text(header, column)).split(' ')[0];
  for (const column of unread.remaining.filter(holdsValues)) {
    const { index } = column;
    const isAmong = index > read[0] && index < read.at(-1)!;
    const isNext = [index - 1, index + 1].some(
      (next) => read.includes(next) && firstWord(next) === firstWord(index),
    );
    const text = `${unread.titleOf(column)} looks like one of the grid's columns, but was not read. If it is one, word its heading like theirs.`;
    if (isAmong || isNext) unread.warn('unread-column', [column], text, unread.answers(column));
  }
}
