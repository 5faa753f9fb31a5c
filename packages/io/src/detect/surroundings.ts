import { firstWideRow, type Grid, PREAMBLE, range } from '../grid/table.js';
import { NameSet } from '../input/name-set.js';
import type { Reading } from '../input/reading.js';
import { groupsIn } from '../words/cells.js';
import { isChoiceHeading, isNameHeading } from '../words/vocabulary.js';

/** Cells that hold several names are taken apart in this many rows. */
const ROWS_WITH_LISTS = 300;

/** The texts in the other side's files, before it is known which of them are names. They are gathered on first use. */
export class Surroundings {
  private texts: NameSet | undefined;

  constructor(
    private readonly reading: Reading,
    private readonly table: Grid | undefined,
    /** Names that are known without that table. */
    private readonly known: readonly NameSet[],
  ) {}

  /** The top row of the other table does not count, since two headers often share their words. */
  has(id: number): boolean {
    return this.known.some((names) => names.has(id)) || (this.texts ??= this.gather()).has(id);
  }

  private gather(): NameSet {
    const { reading, table } = this;
    const texts = new NameSet(reading);
    if (!table) return texts;
    const isHeader = (row: number) =>
      table.rowTexts(row).some(isNameHeading) && table.rowTexts(row).some(isChoiceHeading);
    const top = range(Math.min(PREAMBLE, table.rowCount)).find(isHeader) ?? firstWideRow(table);
    for (let row = top + 1; row < Math.min(table.rowCount, ROWS_WITH_LISTS); row++) {
      for (let column = 0, width = table.width(row); column < width; column++) {
        const isNew = texts.add(table.cell(row, column));
        if (isNew && /\W/.test(table.text(row, column)))
          for (const part of groupsIn(table.text(row, column)).flat()) texts.addText(part);
      }
    }
    for (const id of table.distinctCells(top + 1).ids) texts.add(id);
    return texts;
  }
}
