import { placeWords, quote, toDo } from '@rsm/stable/internal';
import { EMPTY } from '../input/pool.js';
import type { SideBuilder } from '../input/side-builder.js';
import type { Names } from '../input/names.js';
import { isPadding } from '../words/spelling.js';
import { columnsWith, type Plan } from '../plan/columns.js';
import { optionAt } from '../plan/frames.js';
import { remedyFor, publish } from '../plan/publish.js';
import type { FactSource } from '../plan/sources.js';
import type { ReadOptions } from '../input/options.js';
import { FactReader } from './facts.js';
import { Numbers } from './numbers.js';
import { countsFromZero, scaleOf } from './scale.js';
import { range } from '../grid/table.js';

/** Reads a table's lists. Returns its layout, in words. */
export function readLists(plan: Plan, builder: SideBuilder, others: Names, options: ReadOptions): string {
  const { grid, shape, flipped, firstRow, points, described } = plan;
  const sources = knownOptions(plan, sourcesOf(plan), others);
  const reader = new FactReader(plan, sources, builder, others);
  if (shape !== 'matrix' && sources.every(({ value }) => value === undefined)) {
    reader.readInOrder();
    if (shape === 'pairs') return 'layout pairs (a row per agent and choice, best first)';
    if (flipped) return 'layout columns (a column of choices per agent)';
    const kind = reader.hasRankings
      ? 'each ranking in one cell'
      : points.size > 0
        ? 'a form grid of choices'
        : 'a row of choices per agent';
    return `layout lists (${sources.some(({ question }) => question) ? 'a tick for each choice' : kind})`;
  }
  const rows =
    shape === 'pairs' ? range(grid.rowCount).slice(firstRow) : builder.marks.map((mark) => grid.rowOf(mark));
  const numbers = new Numbers(grid, points.size > 0 || described !== undefined, options);
  for (const row of rows) for (const { value } of sources) numbers.at(row, value!);
  if (shape === 'matrix') requireHeadings(plan, rows);
  numbers.requirePlainDigits();
  if (shape === 'matrix') grid.reading.throwProblems();
  const scale = scaleOf(plan, rows, numbers, options);
  if (shape !== 'pairs') publish(plan.rules, plan, scale);
  if (scale === 'scores') numbers.takeAsScores(options);
  reader.readByValue(numbers, scale, options, scale === 'ranks' && countsFromZero(plan, builder, numbers));
  if (shape === 'pairs') return `layout pairs (a row per agent and choice, with ${scale})`;
  if (shape === 'matrix' && points.size === 0)
    return `layout ${scale} (a matrix with a ${flipped ? 'column' : 'row'} per agent)`;
  return `layout ${scale} (${sources[0]?.option === undefined ? 'a number beside each choice' : 'a form grid'})`;
}

export function sourcesOf(plan: Plan): readonly FactSource[] {
  const { described, shape, columns, valueColumn, flipped, choices } = plan;
  if (described) return described;
  if (shape === 'pairs') return [{ column: columns[0], value: valueColumn < 0 ? undefined : valueColumn }];
  if (shape !== 'matrix') return choices.map((column) => ({ column }));
  const valued = flipped ? columns : columnsWith(plan, 'value').sort((a, b) => a - b);
  return valued.map((column) => ({ column, option: optionAt(plan, column), value: column }));
}

/** The sources, less those whose headings name nobody, or someone a second time. Those are reported. */
function knownOptions(plan: Plan, sources: readonly FactSource[], others: Names): FactSource[] {
  const { grid, header, flipped } = plan;
  const columnOf = new Map<string, number>();
  return sources.filter(({ column, option, question }) => {
    if (option === undefined) return true;
    const [other, key] = [others.find(option), `${others.find(option)} ${question}`];
    if (other < 0)
      others.reportUnknown(
        option,
        grid.place(header, column),
        flipped ? [] : [remedyFor(plan, column, 'skip')],
      );
    else if (!columnOf.has(key)) return columnOf.set(key, column);
    else
      grid.reading.problem(
        'repeated-heading',
        grid.place(header, column),
        `${quote(grid.reading.text(option))} is already given at ${placeWords(grid.place(header, columnOf.get(key)!))}. Remove one.`,
        { remedies: [toDo('Pass over a second question', { needs: { skipColumn: 'HEADING' } })] },
      );
    return false;
  });
}

function requireHeadings({ grid, header, nameColumn, rules }: Plan, rows: readonly number[]): void {
  for (const row of rows) {
    const last = grid.width(row) - 1;
    if (
      last <= nameColumn ||
      rules.given.has(last) ||
      grid.cell(header, last) !== EMPTY ||
      isPadding(grid.text(row, last))
    )
      continue;
    grid.reading.problem(
      'no-heading',
      grid.place(row, last),
      `${quote(grid.text(row, last))} has no heading. Give the column a name, or remove the cell.`,
    );
  }
}
