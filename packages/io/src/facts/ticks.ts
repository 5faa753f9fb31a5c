import { quote } from '@rsm/stable/internal';
import { meansNoAnswer } from '../input/names.js';
import { fold } from '../words/spelling.js';
import { isUnticked, isYes } from '../words/ticks.js';
import type { Plan } from '../roles/plan.js';

/** Gives the test of a cell in some columns of ticks, each given with the name that it is about. Where they hold one word alone, that is the tick, in whatever language. */
export function ticksIn(
  { rules, firstRow }: Plan,
  columns: ReadonlyMap<number, string>,
): (row: number, column: number) => boolean {
  const { table } = rules;
  const words = new Set<number>();
  for (const column of columns.keys())
    for (let row = firstRow; row < table.rowCount; row++) words.add(table.cell(row, column));
  const marks = new Set([...words].filter((id) => !isUnticked(table.reading.text(id))));
  const reported = new Set<number>();
  return (row, column) => {
    const [id, text] = [table.cell(row, column), table.text(row, column)];
    if (!marks.has(id)) return false;
    // Some forms tick a choice by repeating its name.
    if (marks.size === 1 || isYes(text) || fold(text) === fold(columns.get(column)!)) return true;
    if (!reported.has(id))
      table.reading.problem(
        'bad-tick',
        table.place(row, column),
        `${quote(text)} is not a tick. Write x, or give these columns the role rank or score.`,
        { remedies: [meansNoAnswer(text)] },
      );
    reported.add(id);
    return false;
  };
}
