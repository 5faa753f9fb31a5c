import { quote } from '@rsm/stable/internal';
import type { Names } from '../names/names.js';
import type { ReadOptions } from '../read/options.js';
import type { SideBuilder } from '../input/side-builder.js';
import { isPadding, looksGrouped, parseNumber, parseOrdinal } from '../names/spelling.js';
import type { Grid } from './table.js';

export type Scale = 'scores' | 'ranks';

/** A choice with its score or rank, and the mark of the cell that says so. */
export interface Valued {
  readonly other: number;
  readonly value: number;
  readonly mark: number;
}

/** The numbers in a grid's cells, parsed once per distinct text. NaN is an empty or faulty cell. */
export class Numbers {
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

  /** Records that these are scores. A score of 0 often means "no", but only the user knows. */
  takeAsScores({ cutoff }: ReadOptions): void {
    this.grid.reading.hasScores = true;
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

/** Equal values are a tie. A rank of 0 is padding. */
export function writeList(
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
