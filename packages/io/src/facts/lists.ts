import type { Remedy } from '@rsm/stable';
import { placeWords, quote, toDo } from '@rsm/stable/internal';
import type { FactSource } from '../detect/candidate.js';
import { means, type Names } from '../input/names.js';
import type { ReadOptions } from '../input/options.js';
import { EMPTY } from '../input/pool.js';
import type { SideBuilder } from '../input/side-builder.js';
import type { Plan } from '../roles/plan.js';
import { remedyFor } from '../rules/remedies.js';
import { isPadding } from '../words/spelling.js';
import { FactReader, rowsOf } from './facts.js';
import { Numbers } from './numbers.js';

/** Reads a table's lists, and returns its layout in words. `askScale` is called if its numbers could be ranks or scores. */
export function readLists(
  plan: Plan,
  builder: SideBuilder,
  others: Names,
  options: ReadOptions,
  askScale: () => never,
): string {
  const { grid, form, firstRow, scales } = plan;
  const sources = knownOptions(plan, others);
  const reader = new FactReader(plan, sources, builder, others);
  if (scales.length === 0) {
    reader.readInOrder();
    return layoutInWords(plan, reader.hasRankings);
  }
  const rows = form === 'pairs' ? [] : builder.marks.map((mark) => grid.rowOf(mark));
  const isBare =
    form === 'matrix' && sources.every(({ option, column }) => option === grid.cell(plan.header, column));
  const numbers = new Numbers(grid, !isBare, options);
  const parseRow = (row: number) => sources.forEach(({ value }) => numbers.at(row, value!));
  if (form === 'pairs') for (let row = firstRow; row < grid.rowCount; row++) parseRow(row);
  else rows.forEach(parseRow);
  if (form === 'matrix') requireHeadings(plan, rows);
  numbers.requirePlainDigits();
  if (form === 'matrix' || scales.length > 1) grid.reading.throwProblems();
  if (scales.length > 1) askScale();
  const [scale] = scales;
  if (scale === 'scores') numbers.takeAsScores(options);
  else numbers.requireSingleRanks(others.ids.length, builder.ids.length);
  reader.readByValue(numbers, scale, options, scale === 'ranks' && countsFromZero(plan, builder, numbers));
  return isBare
    ? `layout ${scale} (a matrix with a ${plan.isTurned ? 'column' : 'row'} per agent)`
    : layoutInWords(plan, false);
}

function layoutInWords({ form, scales: [scale], isTurned }: Plan, hasRankings: boolean): string {
  if (form === 'pairs')
    return `layout pairs (a row per agent and choice, ${scale ? `with ${scale}` : 'best first'})`;
  if (isTurned) return 'layout columns (a column of choices per agent)';
  if (scale) return `layout ${scale} (${form === 'beside' ? 'a number beside each choice' : 'a form grid'})`;
  if (form === 'ticks') return 'layout lists (a tick for each choice)';
  return `layout lists (${hasRankings ? 'each ranking in one cell' : 'a row of choices per agent'})`;
}

/** Whether ranks beside their choices begin at 0. They do if most lists have one 0, and none has two. Otherwise 0 is padding. */
function countsFromZero(plan: Plan, builder: SideBuilder, numbers: Numbers): boolean {
  const named = plan.sources.filter(({ option }) => option === undefined);
  if (named.length === 0 || !numbers.hasZero) return false;
  const { first, next } = rowsOf(plan, builder);
  const zeros = first.map((firstRow) => {
    let count = 0;
    for (let row = firstRow; row >= 0; row = next ? next[row] : -1)
      for (const { value } of named) if (numbers.at(row, value!) === 0) count++;
    return count;
  });
  return zeros.every((count) => count < 2) && 10 * zeros.filter(Boolean).length > 9 * zeros.length;
}

/** A column of a matrix whose heading names nobody may be misspelt, or hold the seats. */
function remediesFor(plan: Plan, { column, option }: FactSource, others: Names): Remedy[] {
  const { grid, rules, capacityColumn, isTurned } = plan;
  const near = others.nearestTo(option!);
  const isSlip = near >= 0 && !/\d/.test(others.nameOf(near));
  const mayBeSeats = rules.side !== 'left' && capacityColumn < 0;
  const roles = isTurned ? [] : mayBeSeats ? (['capacity', 'skip'] as const) : (['skip'] as const);
  return [
    ...(isSlip ? [means(grid.reading.text(option!), others.nameOf(near))] : []),
    ...roles.map((role) => remedyFor(plan, column, role)),
  ];
}

/** The sources, less those whose headings name nobody, or someone a second time. Those are reported. */
function knownOptions(plan: Plan, others: Names): FactSource[] {
  const { grid, header, sources, form } = plan;
  const columnOf = new Map<string, number>();
  return sources.filter((source) => {
    const { column, option } = source;
    const question = form === 'ticks' ? source.pattern : '';
    if (option === undefined) return true;
    const [other, key] = [others.find(option), `${others.find(option)} ${question}`];
    if (other < 0)
      others.reportUnknown(option, grid.place(header, column), remediesFor(plan, source, others));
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
