import type { Place } from '@rsm/stable';
import { quote } from '@rsm/stable/internal';
import { EMPTY } from '../input/pool.js';
import type { SideBuilder } from '../input/side-builder.js';
import type { Names } from '../input/names.js';
import { isPadding, parseNumber, tidy } from '../words/spelling.js';
import { columnsWith, type Plan } from '../roles/plan.js';
import { valuesIn } from '../words/values.js';
import { groupsIn } from '../words/cells.js';
import { readCouples, sharing } from './parties.js';
import { ticksIn } from './ticks.js';
import { readingsOf } from '../words/times.js';

/** Reads what a table says of each agent beside its list. It comes first, since a veto shortens the list. */
export function readDetails(plan: Plan, builder: SideBuilder, others: Names): void {
  const { grid, header, firstRow, nameColumn, capacityColumn, form, rules } = plan;
  const table = rules.view(true);
  const { reading } = table;
  const forEachCell = (
    column: number,
    visit: (agent: number, text: string, place: () => Place, row: number) => void,
    source = table,
  ) => {
    const look = (agent: number, row: number) =>
      agent >= 0 &&
      source.cell(row, column) !== EMPTY &&
      visit(agent, source.text(row, column), () => source.place(row, column), row);
    if (form !== 'pairs') builder.marks.forEach((mark, agent) => look(agent, grid.rowOf(mark)));
    else
      for (let row = firstRow; row < grid.rowCount; row++)
        look(builder.findExact(grid.cell(row, nameColumn)), row);
  };
  if (capacityColumn >= 0)
    forEachCell(capacityColumn, (agent, text, place) => builder.setCapacity(agent, text, place), grid);
  const lost = plan.isTurned && [...rules.given].find(([, role]) => role !== 'skip' && role !== 'choice');
  if (lost)
    reading.problem(
      'turned-table',
      table.place(0, lost[0]),
      `here each agent has a column, so no column can be its ${lost[1]}. Turn the table round.`,
    );

  for (const column of columnsWith(plan, 'minimum'))
    forEachCell(column, (agent, text, place) => builder.setMinimum(agent, text, place));
  for (const column of columnsWith(plan, 'supervisor'))
    forEachCell(column, (agent, text, place) =>
      builder.supervisors.set(agent, { id: reading.pool.add(text), place }),
    );
  const isName = others.has;
  const isTicked = ticksIn(
    plan,
    new Map([...rules.options].filter(([column]) => rules.given.get(column) === 'veto')),
  );
  for (const column of columnsWith(plan, 'veto')) {
    forEachCell(column, (agent, cell, place, row) => {
      const text = !rules.options.has(column)
        ? cell
        : isTicked(row, column)
          ? rules.options.get(column)!
          : '';
      for (const part of isName(text) ? [text] : groupsIn(text, isName).flat()) {
        if (isName(part)) builder.veto(agent, others.find(reading.pool.add(part)));
        else if (!isPadding(part)) others.reportChoice(reading.pool.add(part), place());
      }
    });
  }
  const headingOf = (column: number) => tidy(table.text(header, column)) || table.letter(column);
  const cellsOf = (column: number) => {
    const cells = builder.marks.map(() => '');
    forEachCell(column, (agent, text) => (cells[agent] = text));
    return cells;
  };
  for (const column of columnsWith(plan, 'carry'))
    builder.carried.push({ heading: headingOf(column), cells: cellsOf(column) });
  for (const column of new Set([...columnsWith(plan, 'attribute'), ...rules.counted.keys()]))
    builder.attributes.push({
      heading: rules.counted.get(column) ?? headingOf(column),
      values: valuesIn(cellsOf(column)),
    });
  for (const column of columnsWith(plan, 'team'))
    for (const team of sharing(cellsOf(column))) if (team.members.length > 1) builder.teams.push(team);
  for (const column of columnsWith(plan, 'couple'))
    readCouples(plan, column, cellsOf(column), builder, others);
  for (const column of columnsWith(plan, 'priority-high', 'priority-low')) {
    const sign = plan.roles.get(column)!.role === 'priority-high' ? -1 : 1;
    const keys = new Float64Array(builder.marks.length).fill(Infinity);
    forEachCell(column, (agent, text, place) => {
      const [dayFirst, monthFirst] = readingsOf(table.facts.instants?.get(text) ?? text);
      const value = dayFirst === monthFirst ? dayFirst : parseNumber(text);
      if (!Number.isNaN(value)) keys[agent] = sign * value;
      else if (!isPadding(text))
        reading.problem(
          'bad-number',
          place(),
          `the priority ${quote(text)} is not a number. Give one, or leave the cell empty to come last.`,
        );
    });
    const missing = keys.filter((key) => key === Infinity).length;
    if (missing > 0)
      reading.warn(
        'missing-priority',
        table.place(header, column),
        ` ${missing} of the rows have no priority, so they come last.`,
      );
    builder.priorities.push(keys);
  }
}
