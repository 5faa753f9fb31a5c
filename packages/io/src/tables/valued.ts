import { quote, RsmError, type SideName } from '@rsm/stable';
import { IntList } from '../int-list.js';
import type { Names } from '../names.js';
import { AmbiguousLayout, type ReadOptions } from '../options.js';
import { EMPTY } from '../pool.js';
import type { SideBuilder } from '../side-builder.js';
import { isPadding, looksGrouped, parseNumber, parseOrdinal } from '../spelling.js';
import { isRankHeading, isScoreHeading, mentionsRanks, mentionsScores } from '../vocabulary.js';
import { optionAt } from './frames.js';
import type { Framed } from './rows.js';
import type { Grid } from './table.js';

type Scale = 'scores' | 'ranks';

/** A choice with its score or rank, and the mark of the cell that says so. */
interface Valued {
  readonly other: number;
  readonly value: number;
  readonly mark: number;
}

/** The numbers in a grid's cells, parsed once per distinct text. NaN is an empty or faulty cell. */
class Numbers {
  private readonly parsed = new Map<number, number>();
  private readonly rowsWithFractions = new Set<number>();

  constructor(
    private readonly grid: Grid,
    private readonly takesWords: boolean,
  ) {}

  at(row: number, column: number): number {
    const id = this.grid.cell(row, column);
    let value = this.parsed.get(id);
    if (value === undefined) {
      const text = this.grid.reading.text(id);
      value = parseNumber(text);
      if (Number.isNaN(value) && this.takesWords) value = parseOrdinal(text);
      if (Number.isNaN(value) && !isPadding(text)) {
        this.grid.reading.problem(
          this.grid.place(row, column),
          `${quote(text)} is not a number. Give one, or leave the cell empty for "unacceptable".`,
        );
      }
      this.parsed.set(id, value);
    }
    if (value === 0.5 || (value * 2) % 1 > 0) this.rowsWithFractions.add(row);
    return value;
  }

  /** Ranks are whole, or end in a half where two share a place. One odd row, such as an average, shows nothing. */
  ruleOutRanks(rowCount: number): boolean {
    return 2 * this.rowsWithFractions.size >= rowCount;
  }

  /** A score of 0 often means "no", but only the user knows. */
  warnOfZeros({ cutoff }: ReadOptions): void {
    const values = [...this.parsed.values()];
    if (cutoff !== undefined || !values.includes(0) || values.some((value) => value < 0)) return;
    this.grid.reading.warnings.push(
      `${this.grid.name}: a score of 0 counts as acceptable. If it means "no", use --cutoff 0.`,
    );
  }

  /** Refuses 1,200 beside 900, which could be more or less. */
  requirePlainDigits(): void {
    const texts = [...this.parsed.keys()].map((id) => this.grid.reading.text(id));
    const grouped = texts.find(looksGrouped);
    const isDecimal = (text: string) =>
      /\d[.,]\d/.test(text) && !looksGrouped(text) && text.includes(grouped!.at(-4)!);
    const hasMarkedDecimals = texts.some((text) => /\d\.\d/.test(text)) && grouped?.at(-4) === ',';
    if (
      !grouped ||
      texts.some(isDecimal) ||
      !(hasMarkedDecimals || texts.some((text) => /^\d{3}$/.test(text)))
    )
      return;
    this.grid.reading.problem(
      this.grid.name,
      `${quote(grouped)} could hold a thousands separator or a decimal mark. Save the numbers without separators.`,
    );
  }
}

/** Reads a matrix with a row per agent. Returns what it found, in words. */
export function readMatrix(
  frame: Framed,
  builder: SideBuilder,
  others: Names,
  side: SideName,
  options: ReadOptions,
): string {
  const { grid, header, isForm } = frame;
  const { reading } = grid;
  const columnOf = new Map<number, number>();
  for (const column of frame.columns) {
    const option = optionAt(frame, column);
    const other = others.find(option);
    if (other < 0) others.reportUnknown(option, grid.place(header, column));
    else if (!columnOf.has(other)) columnOf.set(other, column);
    else
      reading.problem(
        grid.place(header, column),
        `${quote(reading.text(option))} is already given at ${grid.place(header, columnOf.get(other)!)}. Remove one, or pass over a second question with --skip-column.`,
      );
  }
  // A first column, or one that is mostly text, is no part of the frame, yet its heading may show that it should be.
  grid.rowTexts(header).forEach((_, column) => {
    const other = isForm || column === frame.nameColumn ? -1 : others.find(grid.cell(header, column));
    if (other >= 0 && !columnOf.has(other)) columnOf.set(other, column);
  });
  const rows = builder.marks.map((mark) => grid.rowOf(mark));
  const numbers = new Numbers(grid, isForm);
  for (const row of rows) {
    for (const column of columnOf.values()) numbers.at(row, column);
    const last = grid.width(row) - 1;
    if (last > frame.nameColumn && grid.cell(header, last) === EMPTY && !isPadding(grid.text(row, last))) {
      reading.problem(
        grid.place(row, last),
        `${quote(grid.text(row, last))} has no heading. Give the column a name, or remove the cell.`,
      );
    }
  }
  numbers.requirePlainDigits();
  reading.throwProblems();

  const given = [options[`${side}Layout`], options.layout].find(
    (layout) => layout === 'scores' || layout === 'ranks',
  );
  const scale = given ?? scaleOf(frame, rows, numbers, options);
  if (!scale) {
    throw new AmbiguousLayout(
      `${grid.place(header + 1, frame.columns[0])}: these numbers could be scores, where high is better, or ranks, where 1 is best.`,
      side,
      ['scores', 'ranks'],
    );
  }
  if (scale === 'scores') numbers.warnOfZeros(options);
  const columns = [...columnOf].sort((a, b) => a[1] - b[1]);
  for (const row of rows) {
    const choices = columns.map(([other, column]) => ({
      other,
      value: numbers.at(row, column),
      mark: grid.mark(row, column),
    }));
    writeList(builder, others, choices, scale, options);
  }
  return `layout ${scale} (${isForm ? 'a form grid' : `a matrix with a ${frame.flipped ? 'column' : 'row'} per agent`})`;
}

/** What a matrix holds, where its words and its numbers agree. */
function scaleOf(
  { grid, header, nameColumn, columns, isForm }: Framed,
  rows: number[],
  numbers: Numbers,
  { cutoff }: ReadOptions,
): Scale | undefined {
  const heading = grid.text(header, isForm ? columns[0] : nameColumn);
  const words = isForm ? heading.slice(0, heading.lastIndexOf('[')) : heading;
  const isRanking = (row: number) => {
    const values = columns.map((column) => numbers.at(row, column)).filter((value) => value > 0);
    return new Set(values).size === values.length && values.every((value) => value <= columns.length);
  };
  const saysRanks =
    !mentionsScores(words) && (isForm ? mentionsRanks(words) || rows.every(isRanking) : isRankHeading(words));
  if (numbers.ruleOutRanks(rows.length) || isScoreHeading(words)) return saysRanks ? undefined : 'scores';
  return saysRanks ? 'ranks' : cutoff === undefined ? undefined : 'scores';
}

/** Reads a row per agent and choice. Returns what it found, in words. */
export function readPairs(frame: Framed, builder: SideBuilder, others: Names, options: ReadOptions): string {
  const { grid, header, firstRow, nameColumn, columns, valueColumn } = frame;
  const numbers = new Numbers(grid, false);
  /** Each agent's rows as a linked list. */
  const [firstRowOf, nextRow] = [
    new Int32Array(builder.ids.length).fill(-1),
    new IntList(grid.rowCount).values,
  ];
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
    throw new RsmError(
      `${grid.place(firstRow, valueColumn)}: these numbers could be scores or ranks. Head the column "Score" or "Rank".`,
      'RSM_AMBIGUOUS',
    );
  }
  if (isScored) numbers.warnOfZeros(options);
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

/** Equal values are a tie. A rank of 0 is padding. */
function writeList(
  builder: SideBuilder,
  others: Names,
  choices: Valued[],
  scale: Scale,
  { cutoff = -Infinity }: ReadOptions,
): void {
  const sign = scale === 'scores' ? -1 : 1;
  choices
    .filter(({ value }) => value > (scale === 'scores' ? cutoff : 0))
    .sort((a, b) => sign * (a.value - b.value))
    .forEach(({ other, value, mark }, i, all) =>
      builder.append(others, other, mark, i > 0 && value === all[i - 1].value),
    );
  builder.endList();
}
