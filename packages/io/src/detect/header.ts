// Where a table's header is, and where its data begins.
import { firstWideRow, type Grid, PREAMBLE, range } from '../grid/table.js';
import { NameSet } from '../input/name-set.js';
import { EMPTY } from '../input/pool.js';
import type { TableRules } from '../rules/table-rules.js';
import { groupsIn } from '../words/cells.js';
import { numberIn, ordinalIn } from '../words/ordinals.js';
import { fold, isPadding, isSlipFor } from '../words/spelling.js';
import { isTick } from '../words/ticks.js';
import { isAddressOrTime } from '../words/times.js';
import {
  isCapacityHeading,
  isChoiceHeading,
  isFormMetadata,
  isNameHeading,
  isScoreHeading,
  suggestsCapacity,
} from '../words/vocabulary.js';
import type { Surroundings } from './surroundings.js';

/** One way to part a table's top from its data. */
export interface Header {
  /** −1 for none. */
  readonly row: number;
  readonly firstRow: number;
  /**
   * - `given`: the user has said so.
   * - `words`: the row holds words such as "Choice" or "Capacity".
   * - `shape`: it is unlike the rows below, as words are over numbers.
   * - `numbers`: it holds numbers, which can head a matrix and nothing else.
   * - `assumed`: nothing shows whether the row is a header or data.
   * - `data`: there is no header, since the first row is like the others.
   */
  readonly basis: 'given' | 'words' | 'shape' | 'numbers' | 'assumed' | 'data';
}

/** A row is compared with this many cells below it. */
const CELLS_BELOW = 5000;

const isNumber = (text: string) => !Number.isNaN(numberIn(text));
const isWord = (text: string) => !isPadding(text) && !isNumber(text);

/** The ways that a table's top can be read, the likeliest first. Most tables have only one. */
export function headersOf(grid: Grid, rules: TableRules, around: Surroundings, isMatrix: boolean): Header[] {
  const headed = (row: number, basis: Header['basis']): Header => ({ row, firstRow: row + 1, basis });
  if (rules.isHeaderless || rules.header >= 0) return [headed(rules.header, 'given')];

  const wide = firstWideRow(grid);
  const rows = range(Math.min(PREAMBLE, grid.rowCount)).map((row) => new TopRow(grid, row, around));
  const worded = rows.slice(0, wide + 1).find((one) => one.hasHeadingWords());
  if (worded) return [headed(worded.row, 'words')];

  let firstData: number | undefined;
  for (const one of rows) {
    if (one.row > wide && one.hasHeadingWords()) return [headed(one.row, 'words')];
    if (one.row >= wide && one.isUnlikeThoseBelow()) return [headed(one.row, 'shape')];
    if (one.hasKnownWord() || one.hasDataOfItsKind(one.row >= wide)) firstData = one.row;
    if (firstData !== undefined) break;
  }

  // A title stands alone in its row.
  const firstRow = rows.find(({ row }) => row === firstData || grid.filled(row) > 1)?.row ?? 0;
  if (firstData === firstRow) {
    const [corner, ...rest] = rows[wide].texts;
    const numbers = rest.filter(isNumber);
    const areHeadings =
      numbers.length > 0 &&
      new Set(numbers).size === numbers.length &&
      !rows[wide].texts.some(isAddressOrTime);
    const mayHeadMatrix = isMatrix || (!isNumber(corner) && areHeadings);
    return [{ row: -1, firstRow, basis: 'data' }, ...(mayHeadMatrix ? [headed(wide, 'numbers')] : [])];
  }
  // Of several unknown rows above the data, the header is the last of the fullest.
  const above = rows.slice(firstRow, firstData ?? wide + 1).filter((one) => one.texts.some(isWord));
  const header = above.findLast(({ row }) => grid.filled(row) >= grid.filled(firstRow))?.row ?? firstRow;
  const couldHead = header + 1 < grid.rowCount && rows[header].texts.filter(isWord).length >= 1;
  const isPadded = rows[header].texts.slice(1).every(isPadding);
  return [
    ...(couldHead && !isPadded ? [headed(header, 'assumed')] : []),
    { row: -1, firstRow, basis: 'assumed' },
  ];
}

/** One of a table's first rows, beside the rows below it. */
class TopRow {
  private ownTexts: string[] | undefined;
  private textsBelow: NameSet | undefined;

  constructor(
    private readonly grid: Grid,
    readonly row: number,
    private readonly around: Surroundings,
  ) {}

  get texts(): string[] {
    return (this.ownTexts ??= this.grid.rowTexts(this.row));
  }

  /** A place may be called "Option A", so such words count only if they are no names. */
  hasHeadingWords(): boolean {
    const { texts } = this;
    const isTelling = (text: string) =>
      isFormMetadata(text) ||
      isChoiceHeading(text) ||
      isCapacityHeading(text) ||
      isScoreHeading(text) ||
      /^[^[].*\[.*\]$/s.test(text);
    if (this.grid.filled(this.row) < 2) return false;
    if (texts.some(isNameHeading) && texts.slice(1).some(isTelling)) return true;
    // "Ida, Kelp, my first choice" is data.
    if (isWord(texts[0]) && texts.slice(1).some((text) => this.recurs(text)) && this.isElsewhere(texts[0]))
      return false;
    return texts.slice(1).some((text) => isTelling(text) && !this.isKnown(text));
  }

  isUnlikeThoseBelow(): boolean {
    const { grid, row, texts } = this;
    if (grid.filled(row) < 2 || (suggestsCapacity(texts[0]) && !texts.slice(1).some(isWord))) return false;
    if (isNameHeading(texts[0]) && !this.isKnown(texts[0])) return true;
    if (isFormMetadata(texts[0])) return true;
    if (texts[0] === '' && !texts.some((text) => isWord(text) && this.recurs(text))) return true;

    const isValue = (text: string) =>
      isNumber(text) || isTick(text) || isAddressOrTime(text) || /[;>,\]]/.test(text);
    const overValues = texts.filter(
      (text, column) => column > 0 && isWord(text) && !isValue(text) && this.allBelow(column, isValue),
    );
    // "x" and "y" are ticks, but over columns of numbers they are names.
    const isNameOverNumbers = (text: string, column: number) =>
      isTick(text) && isWord(text) && texts.indexOf(text) === column && this.allBelow(column, isNumber);
    if (texts.length > 2 && texts.every((text, column) => column === 0 || isNameOverNumbers(text, column)))
      return true;
    if (overValues.length > 1 || overValues.some((text) => !this.isKnown(text))) return true;
    if (overValues.length === 1 && texts.length === 2) return true;
    if (isWord(texts[0]) && !isValue(texts[0]) && !this.isKnown(texts[0]) && this.allBelow(0, isValue))
      return true;
    const countsUp = texts.slice(1).every((text, i) => numberIn(text) === i + 1);
    return (countsUp && this.allBelow(1, isWord)) || this.hasSeries();
  }

  /** Whether it holds a name that stands further down or in the other side's files, perhaps with a slip in it. */
  hasKnownWord(): boolean {
    const words = this.texts.flatMap((text) => [text, ...groupsIn(text).flat()]).filter(isWord);
    if (words.some((word) => this.isKnown(word))) return true;
    const below = Array.from(this.below().keys.view(), (key) => this.grid.reading.text(key));
    return words.slice(0, PREAMBLE).some((word) => below.some((other) => isSlipFor(fold(word), other)));
  }

  /** Whether it has a number over numbers, or an address or a time. In a short row, as in "Year, 2", all must be numbers. */
  hasDataOfItsKind(isWide: boolean): boolean {
    const isNumbers = (text: string) => groupsIn(text).flat().some(isNumber);
    const isAlike = (text: string, column: number) =>
      isAddressOrTime(text) || (isNumbers(text) && this.allBelow(column, isNumbers));
    return isWide ? this.texts.some(isAlike) : this.texts.every(isAlike);
  }

  /** Whether two headings differ only in counting 1, 2: "Toive 1", "Toive 2". Data can read "p1, p2" too, but is then known. */
  private hasSeries(): boolean {
    const ordinals = this.texts.slice(0, 50).map((text) => ({ text, ...ordinalIn(text) }));
    const unknown = ordinals.filter(({ text, stem, place }) => place <= 2 && stem && !this.isKnown(text));
    return unknown.some((a) => a.place === 1 && unknown.some((b) => b.place === 2 && b.stem === a.stem));
  }

  private isKnown(text: string): boolean {
    return this.recurs(text) || this.isElsewhere(text);
  }

  private isElsewhere(text: string): boolean {
    return this.around.has(this.grid.reading.pool.add(text));
  }

  private recurs(text: string): boolean {
    return this.below().hasText(text);
  }

  private rowsBelow(): number[] {
    const { grid, row } = this;
    const count = Math.min(grid.rowCount - row - 1, Math.max(PREAMBLE, CELLS_BELOW / grid.columnCount));
    return range(Math.floor(count)).map((step) => row + 1 + step);
  }

  /** Whether a column has cells further down, and all of them pass a test. */
  private allBelow(column: number, test: (text: string) => boolean): boolean {
    const texts = this.rowsBelow()
      .slice(0, 50)
      .map((row) => this.grid.text(row, column))
      .filter((text) => text === '0' || !isPadding(text));
    return texts.length > 0 && texts.every(test);
  }

  private below(): NameSet {
    if (this.textsBelow) return this.textsBelow;
    const { grid } = this;
    const texts = new NameSet(grid.reading);
    for (const row of this.rowsBelow()) {
      for (let column = 0; column < grid.width(row); column++) {
        if (grid.cell(row, column) === EMPTY || !texts.add(grid.cell(row, column))) continue;
        for (const part of groupsIn(grid.text(row, column)).flat()) texts.addText(part);
      }
    }
    return (this.textsBelow = texts);
  }
}
