import { quote } from '@rsm/stable/internal';
import { EMPTY } from '../input/pool.js';
import { Tally } from '../input/reading.js';
import { SideBuilder } from '../input/side-builder.js';
import { isPadding } from '../words/spelling.js';
import { isSummary } from '../words/vocabulary.js';
import { columnsWith, type Plan } from '../roles/plan.js';
import type { ReadOptions } from '../input/options.js';
import { settleRepeat, warnOfNamesakes } from './repeats.js';
import { findCell } from '../grid/table.js';

/** A side's agents, and the rows that name one of them again. */
export interface Declared {
  readonly builder: SideBuilder;
  readonly repeats: readonly (readonly [agent: number, row: number])[];
}

/** Declares each row's agent. */
export function declareRows({ grid, firstRow, nameColumn, form }: Plan): Declared {
  const { reading } = grid;
  const builder = new SideBuilder(reading, grid.whole, grid.describe);
  builder.findInHead = (id) => findCell(grid, id, firstRow);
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
      if (form !== 'pairs') repeats.push([known, row]);
      continue;
    }
    if (builder.find(name) >= 0) {
      const twin = builder.nameOf(builder.find(name));
      lookalikes.add(() => [
        grid.place(row, nameColumn),
        `${quote(reading.text(name))} and ${quote(twin)} were read as two different names. If they are one, spell them alike.`,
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
      ` ${quote(last)} was read as a name. If the row only sums up, remove it.`,
    );
  return { builder, repeats };
}

/** Leaves each agent with the one row that counts. */
export function settleRepeats(plan: Plan, { builder, repeats }: Declared, options: ReadOptions): void {
  const { grid, nameColumn } = plan;
  warnOfNamesakes(plan, builder);
  if (plan.rules.withRole('section').length > 0) return requireOneList(plan, { builder, repeats });
  if (options.repeats === 'add' && plan.rules.side !== 'left') return;
  const replaced = new Tally('replaced-row');
  const settle = settleRepeat(plan, options.keepLast === true || options.repeats === 'last', replaced);
  for (const [agent, row] of repeats)
    builder.marks[agent] = grid.mark(settle(grid.rowOf(builder.marks[agent]), row), nameColumn);
  replaced.report(grid.reading);
}

/** Where each row stands for some seats, gives each agent those of all its rows. */
export function addSeats(plan: Plan, declared: Declared): void {
  const { grid, capacityColumn, rules } = plan;
  if (rules.side === 'left' || rules.hasSections) return;
  requireOneList(plan, declared);
  for (const [agent, row] of declared.repeats)
    declared.builder.addCapacity(agent, grid.text(row, capacityColumn) || '1', () =>
      grid.place(row, capacityColumn),
    );
}

/** The rows of one agent share its list. A later row may repeat it, or leave it out. */
function requireOneList(plan: Plan, { builder, repeats }: Declared): void {
  const { grid, nameColumn, rules } = plan;
  const { table } = rules;
  const listed = columnsWith(plan, 'choice', 'ranking', 'value', 'rank', 'score', 'veto', 'supervisor');
  for (const [agent, row] of repeats) {
    const first = grid.rowOf(builder.marks[agent]);
    const differs = (column: number) =>
      table.cell(row, column) !== EMPTY && table.cell(row, column) !== table.cell(first, column);
    if (listed.some(differs))
      grid.reading.problem(
        'repeated-name',
        grid.place(row, nameColumn),
        `this row of ${quote(builder.nameOf(agent))} differs from its first in more than the seats: they must share one list, and one supervisor. Make them alike, or rename one.`,
      );
  }
}

/** Where rows go by their numbers, an empty row would shift all that follow, and so would counting from 0. */
export function requireNumberedRows({ rules: { table }, firstRow }: Plan): void {
  for (let row = firstRow + 1; row < table.rowCount; row++) {
    const expected = table.rowNumber(row - 1) + 1;
    if (table.rowNumber(row) === expected || table.place(row, 0).file !== table.whole.file) continue;
    table.reading.fail(
      'missing-name',
      { ...table.whole, row: expected },
      'the rows go by their numbers, and this one is empty. If it is somebody with no choices, put "-" in it. Otherwise remove it.',
    );
  }
}
