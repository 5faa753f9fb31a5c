// Where limits meet tables: a table of limits, and the columns that limits count.
import { quote } from '@rsm/stable/internal';
import type { Source } from '../input/file.js';
import type { Reading } from '../input/reading.js';
import { open } from '../input/source.js';
import { fold, isPadding } from '../words/spelling.js';
import { isSupervisorHeading } from '../words/vocabulary.js';
import { firstWideRow } from '../grid/table.js';
import type { TableRules } from '../rules/table-rules.js';
import { tableOf } from './open.js';
import { boundsOf, cutsOf, RELATION, type WrittenLimit } from './limits.js';

/** The limits in a table with a row for each agent. */
export async function limitsInTable(reading: Reading, source: Source): Promise<WrittenLimit[]> {
  const written: WrittenLimit[] = [];
  const table = await tableOf(open(source, reading), reading);
  for (let column = 1; column < Math.max(2, table.columnCount); column++) {
    const [, subject, relation, count] = RELATION.exec(table.text(0, column)) ?? [];
    if (count !== '')
      reading.fail(
        'bad-limit',
        table.place(0, column),
        `the heading is ${quote(table.text(0, column))}. After the column of names, each needs one such as "Degree=law at most" or "Skill at least", with the numbers below it.`,
      );
    for (let row = 1; row < table.rowCount; row++) {
      const [text, place] = [table.text(row, column), table.place(row, column)];
      if (/^\d{1,9}([.,]0)?$/.test(text))
        written.push({ subject, place, agent: table.text(row, 0), ...boundsOf(relation, parseInt(text)) });
      else if (!isPadding(text))
        reading.problem(
          'bad-number',
          place,
          `the limit is ${quote(text)}. Give a whole number, or leave the cell empty for none.`,
        );
    }
  }
  reading.notes.push(`${table.name}: limits, agent by agent.`);
  return written;
}

/** Marks the columns that limits count. One that has no role gets `attribute`, which keeps it out of the choices. */
export function markCounted(tables: readonly TableRules[], limits: readonly WrittenLimit[]): void {
  const wanted = new Set(limits.flatMap(cutsOf).map(({ column }) => fold(column)));
  const isWanted = (text: string) => wanted.has(fold(text));
  for (const rules of limits.length > 0 ? tables : []) {
    const { table, header } = rules;
    const row = header >= 0 ? header : firstWideRow(table);
    table.rowTexts(row).forEach((heading, column) => {
      if (!isWanted(heading)) return;
      rules.counted.set(column, heading);
      rules.header = row;
      if (column > 0 && !isSupervisorHeading(heading) && (rules.given.get(column) ?? 'skip') === 'skip')
        rules.set(column, 'attribute');
    });
  }
}
