import { quote } from '@rsm/stable/internal';
import { EMPTY } from '../input/pool.js';
import { Tally } from '../input/reading.js';
import { SideBuilder } from '../input/side-builder.js';
import { isPadding } from '../names/spelling.js';
import { isSummary } from '../names/vocabulary.js';
import type { Plan } from '../plan/columns.js';
import type { Framed } from '../plan/locate.js';
import type { ReadOptions } from '../read/options.js';
import { settleRepeat } from './repeats.js';

/** A side's agents, and the rows that name one of them again. */
export interface Declared {
  readonly builder: SideBuilder;
  readonly repeats: readonly (readonly [agent: number, row: number])[];
}

/** Declares each row's agent. That needs only the names, so it comes before the other columns have their roles. */
export function declareRows({ grid, firstRow, nameColumn, shape }: Framed): Declared {
  const { reading } = grid;
  const builder = new SideBuilder(reading, grid.whole, grid.describe);
  if (firstRow >= grid.rowCount)
    reading.fail(
      'no-rows',
      grid.place(firstRow - 1, 0),
      'no rows follow the header. Add a row for each agent.',
    );
  const lookalikes = new Tally('like-names');
  const repeats: [number, number][] = [];
  for (let row = firstRow; row < grid.rowCount; row++) {
    const name = grid.cell(row, nameColumn);
    if (name === EMPTY) {
      const content = grid.rowTexts(row).find((text) => !isPadding(text));
      if (content)
        reading.problem(
          'missing-name',
          grid.place(row, nameColumn),
          `the name is missing beside ${quote(content)}. Fill it in, or remove the rest.`,
        );
      continue;
    }
    const known = builder.findExact(name);
    if (known >= 0) {
      if (shape !== 'pairs') repeats.push([known, row]);
      continue;
    }
    if (builder.find(name) >= 0) {
      const twin = builder.nameOf(builder.find(name));
      lookalikes.add(() => [
        grid.place(row, nameColumn),
        `${quote(reading.text(name))} and ${quote(twin)} were read as two agents. If they are one, spell them alike.`,
      ]);
    }
    builder.declare(name, grid.mark(row, nameColumn));
  }
  lookalikes.report(reading);
  const last = grid.text(grid.rowCount - 1, nameColumn);
  if (isSummary(last))
    reading.warn(
      'summary-row',
      grid.place(grid.rowCount - 1, nameColumn),
      ` ${quote(last)} was read as an agent. If the row only sums up, remove it.`,
    );
  return { builder, repeats };
}

/** Leaves each agent with the one row that counts. */
export function settleRepeats(plan: Plan, { builder, repeats }: Declared, { keepLast }: ReadOptions): void {
  const { grid, nameColumn } = plan;
  const replaced = new Tally('replaced-row');
  const settle = settleRepeat(plan, keepLast ?? false, replaced);
  for (const [agent, row] of repeats)
    builder.marks[agent] = grid.mark(settle(grid.rowOf(builder.marks[agent]), row), nameColumn);
  replaced.report(grid.reading);
}
