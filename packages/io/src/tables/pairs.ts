import { errorOf } from '@rsm/stable/internal';
import type { Names } from '../names/names.js';
import type { ReadOptions } from '../read/options.js';
import type { SideBuilder } from '../input/side-builder.js';
import { isPadding } from '../names/spelling.js';
import { isRankHeading, isScoreHeading } from '../names/vocabulary.js';
import { Numbers, type Valued, writeList } from './numbers.js';
import type { Framed } from '../plan/locate.js';

/** Reads a row per agent and choice. Returns what it found, in words. */
export function readPairs(frame: Framed, builder: SideBuilder, others: Names, options: ReadOptions): string {
  const { grid, header, firstRow, nameColumn, columns, valueColumn } = frame;
  const numbers = new Numbers(grid, false, options);
  /** Each agent's rows as a linked list. */
  const [firstRowOf, nextRow] = [new Int32Array(builder.ids.length).fill(-1), new Int32Array(grid.rowCount)];
  for (let row = grid.rowCount - 1; row >= firstRow; row--) {
    const agent = builder.findExact(grid.cell(row, nameColumn));
    if (agent >= 0) [nextRow[row], firstRowOf[agent]] = [firstRowOf[agent], row];
    numbers.at(row, valueColumn);
  }
  numbers.requirePlainDigits();
  const heading = grid.text(header, valueColumn);
  const isScored =
    isScoreHeading(heading) ||
    (!isRankHeading(heading) &&
      (numbers.ruleOutRanks(grid.rowCount - firstRow) || options.cutoff !== undefined));
  if (valueColumn >= 0 && !isScored && !isRankHeading(heading)) {
    throw errorOf(
      'which-scale',
      grid.place(firstRow, valueColumn),
      ` these numbers could be scores or ranks. Head the column "Score" or "Rank".`,
      { code: 'RSM_AMBIGUOUS' },
    );
  }
  if (isScored) numbers.takeAsScores(options);
  for (const first of firstRowOf) {
    const choices: Valued[] = [];
    for (let row = first; row >= 0; row = nextRow[row]) {
      const id = grid.cell(row, columns[0]);
      const other = others.find(id);
      if (other >= 0)
        choices.push({
          other,
          value: valueColumn < 0 ? row + 1 : numbers.at(row, valueColumn),
          mark: grid.mark(row, columns[0]),
        });
      else if (!isPadding(grid.reading.text(id))) others.reportUnknown(id, grid.place(row, columns[0]));
    }
    writeList(builder, others, choices, isScored ? 'scores' : 'ranks', options);
  }
  return `layout pairs (a row per agent and choice, ${valueColumn < 0 ? 'best first' : isScored ? 'with scores' : 'with ranks'})`;
}
