import type { Names } from '../input/names.js';
import type { SideBuilder } from '../input/side-builder.js';
import type { Plan } from '../roles/plan.js';
import { groupsIn } from '../words/cells.js';
import { isPadding } from '../words/spelling.js';
import { AgentRows } from './agent-rows.js';
import { readColumns } from './columns.js';
import { readCouples } from './parties.js';
import { readSections } from './sections.js';
import { ticksIn } from './ticks.js';

/** Reads what a table says of each agent beside its list. It comes first, since a veto shortens the list. */
export function readDetails(plan: Plan, builder: SideBuilder, others: Names): void {
  const { grid, capacityColumn, rules } = plan;
  const { reading } = grid;
  const rows = rowsIn(plan, builder);
  if (capacityColumn >= 0 && !rules.hasSections)
    rows.forEachCell(capacityColumn, (agent, text, place) => builder.setCapacity(agent, text, place), grid);
  const lost = plan.isTurned && [...rules.given].find(([, role]) => role !== 'skip' && role !== 'choice');
  if (lost)
    reading.problem(
      'turned-table',
      rows.place(0, lost[0]),
      `here each agent has a column, so no column can be its ${lost[1]}. Turn the table round.`,
    );

  for (const column of rows.columnsWith('supervisor'))
    rows.forEachCell(column, (agent, text, place) =>
      builder.supervisors.set(agent, { id: reading.pool.add(text), place }),
    );
  readVetoes(plan, rows, builder, others);
  if (rules.hasSections) readSections(rows, builder, capacityColumn);
  else readColumns(rows, builder);
  for (const column of rows.columnsWith('couple'))
    readCouples(plan, column, rows.cellsOf(column, builder.marks.length), builder, others);
}

function rowsIn(
  { grid, header, firstRow, nameColumn, form, rules, roles }: Plan,
  builder: SideBuilder,
): AgentRows {
  const hasSeveralEach = form === 'pairs' || rules.withRole('section').length > 0;
  return new AgentRows(
    rules,
    header,
    new Map([...roles].map(([column, { role }]) => [column, role])),
    (visit) => {
      if (!hasSeveralEach) return builder.marks.forEach((mark, agent) => visit(agent, grid.rowOf(mark)));
      for (let row = firstRow; row < grid.rowCount; row++) {
        const agent = builder.findExact(grid.cell(row, nameColumn));
        if (agent >= 0) visit(agent, row);
      }
    },
  );
}

function readVetoes(plan: Plan, rows: AgentRows, builder: SideBuilder, others: Names): void {
  const { options, given, table } = plan.rules;
  const { pool } = table.reading;
  const isName = others.has;
  const isTicked = ticksIn(plan, new Map([...options].filter(([column]) => given.get(column) === 'veto')));
  for (const column of rows.columnsWith('veto')) {
    rows.forEachCell(column, (agent, cell, place, row) => {
      const text = !options.has(column) ? cell : isTicked(row, column) ? options.get(column)! : '';
      for (const part of isName(text) ? [text] : groupsIn(text, isName).flat()) {
        if (isName(part)) builder.veto(agent, others.find(pool.add(part)));
        else if (!isPadding(part)) others.reportChoice(pool.add(part), place());
      }
    });
  }
}
