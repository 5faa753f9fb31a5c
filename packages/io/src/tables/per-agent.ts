import { quote } from '@rsm/stable/internal';
import { EMPTY } from '../input/pool.js';
import type { Sides } from '../input/side-builder.js';
import { fold, isPadding, tidy } from '../names/spelling.js';
import { isChoiceHeading, isNameHeading, isRankHeading, isScoreHeading } from '../names/vocabulary.js';
import type { ReadOptions } from '../read/options.js';
import type { Roll } from './market.js';
import { Numbers, type Valued, writeList } from './numbers.js';
import { type Grid, range, type Table, Transposed } from './table.js';

/** A right side with a file for each agent. The file's name is the agent's. */
export class AgentFiles implements Roll {
  readonly name = "the right side's files";

  /** An empty file is an agent that accepts nobody. */
  constructor(private readonly files: readonly { name: string; id: number; table?: Table }[]) {}

  static nameIn(path: string): string {
    return tidy(path.replace(/^.*[\\/]|\.\w+$/g, ''));
  }

  readonly describe = (file: number): string => this.files[file].name;

  forEachName(visit: (id: number, file: number) => void): void {
    this.files.forEach(({ id }, file) => visit(id, file));
  }

  /** Each file lists names down a column or along a row, in order or with a column headed as ranks or scores. */
  read({ left, right }: Sides, options: ReadOptions): void {
    const { reading } = left;
    this.files.forEach(({ name, id, table }, file) => {
      if (right.findExact(id) !== file)
        reading.fail(name, `another file is also named after ${quote(reading.text(id))}. Remove one.`);
      if (!table) return right.endList();
      const grid: Grid = table.rowCount === 1 ? new Transposed(table, 0) : table;
      const rows = range(grid.rowCount);
      const headings = grid.rowTexts(0);
      const valueColumn = headings.findIndex((text) => isRankHeading(text) || isScoreHeading(text));
      const known = range(grid.columnCount).map((at) =>
        at === valueColumn ? -1 : rows.filter((row) => left.has(grid.text(row, at))).length,
      );
      const column = known.indexOf(Math.max(...known));
      const hasHeader =
        !left.has(grid.text(0, column)) &&
        (valueColumn >= 0 || isHeading(grid.text(0, column), reading.text(id)));
      const body = rows.slice(+hasHeader);
      const unheaded = range(grid.columnCount).find(
        (other) =>
          other !== column &&
          valueColumn < 0 &&
          body.every((row) => /^[\d.,]+$/.test(grid.text(row, other))) &&
          body.some((row, i) => Number(grid.text(row, other)) !== i + 1),
      );
      if (unheaded !== undefined)
        reading.fail(
          grid.place(body[0], unheaded),
          'these numbers could be scores or ranks. Head the column "Score" or "Rank", or remove it.',
          'RSM_AMBIGUOUS',
        );
      const numbers = new Numbers(grid, false, options);
      const choices = body.flatMap((row): Valued[] => {
        const other = left.find(grid.cell(row, column));
        if (other >= 0)
          return [{ other, value: valueColumn < 0 ? row + 1 : numbers.at(row, valueColumn), mark: file }];
        if (grid.cell(row, column) !== EMPTY && !isPadding(grid.text(row, column)))
          left.reportChoice(grid.cell(row, column), grid.place(row, column));
        return [];
      });
      const isScored = valueColumn >= 0 && isScoreHeading(headings[valueColumn]);
      if (isScored) numbers.takeAsScores(options);
      writeList(right, left, choices, isScored ? 'scores' : 'ranks', options);
    });
    reading.notes.push(`${this.files.length} files: the right side, one for each agent.`);
  }
}

function isHeading(text: string, owner: string): boolean {
  return isNameHeading(text) || isChoiceHeading(text) || fold(text) === fold(owner);
}
