import type { Place } from '@rsm/stable';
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
  readonly place = { file: "the right side's files" };

  /** An empty file is an agent that accepts nobody. */
  constructor(private readonly files: readonly { name: string; id: number; table?: Table }[]) {}

  static nameIn(path: string): string {
    return tidy(path.replace(/^.*[\\/]|\.\w+$/g, ''));
  }

  readonly describe = (file: number): Place => ({ file: this.files[file].name });

  forEachName(visit: (id: number, file: number) => void): void {
    this.files.forEach(({ id }, file) => visit(id, file));
  }

  /** Each file lists names down a column or along a row, in order or with a column headed as ranks or scores. */
  read({ left, right }: Sides, options: ReadOptions): void {
    const { reading } = left;
    this.files.forEach(({ name, id, table }, file) => {
      if (right.findExact(id) !== file)
        reading.fail(
          'repeated-name',
          name,
          `another file is also named after ${quote(reading.text(id))}. Remove one.`,
        );
      if (!table) {
        reading.warn(
          'empty-file',
          name,
          'it is empty, so it ranks nobody. If that is not meant, save it again.',
        );
        return right.endList();
      }
      const grid: Grid = table.rowCount === 1 ? new Transposed(table, 0) : table;
      const rows = range(grid.rowCount);
      // Titles may stand above the header, which is the last row before any name, if it looks like one.
      const above = rows.findIndex((row) => grid.rowTexts(row).some(left.has)) - 1;
      const isLabel = (text: string) => isNameHeading(text) || isRankHeading(text) || isScoreHeading(text);
      const top = above > 0 && grid.rowTexts(above).some(isLabel) ? above : 0;
      const headings = grid.rowTexts(top);
      const valueColumn = headings.findIndex((text) => isRankHeading(text) || isScoreHeading(text));
      const known = range(grid.columnCount).map((at) =>
        at === valueColumn ? -1 : rows.filter((row) => left.has(grid.text(row, at))).length,
      );
      const column = known.indexOf(Math.max(...known));
      const hasHeader =
        !left.has(grid.text(top, column)) &&
        (valueColumn >= 0 || isHeading(grid.text(top, column), reading.text(id)));
      const body = rows.slice(top + +hasHeader);
      const unheaded = range(grid.columnCount).find(
        (other) =>
          other !== column &&
          valueColumn < 0 &&
          body.every((row) => /^[\d.,]+$/.test(grid.text(row, other))) &&
          body.some((row, i) => Number(grid.text(row, other)) !== i + 1),
      );
      if (unheaded !== undefined)
        reading.fail(
          'which-scale',
          grid.place(body[0], unheaded),
          'these numbers could be scores or ranks. Head the column "Score" or "Rank", or remove it.',
          { code: 'RSM_AMBIGUOUS' },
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
