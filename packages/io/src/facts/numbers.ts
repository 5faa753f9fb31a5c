import { ifSo, quote, toDo } from '@rsm/stable/internal';
import type { ReadOptions } from '../input/options.js';
import { parseOrdinal } from '../words/ordinals.js';
import { isPadding, looksGrouped, parseNumber } from '../words/spelling.js';
import type { Grid } from '../grid/table.js';

/** The numbers in a grid's cells, parsed once per distinct text. NaN is an empty or faulty cell. */
export class Numbers {
  private readonly parsed = new Map<number, number>();
  private readonly rowsWithFractions = new Set<number>();

  constructor(
    private readonly grid: Grid,
    private readonly takesWords: boolean,
    private readonly options: ReadOptions,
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
          'bad-number',
          this.grid.place(row, column),
          `${quote(text)} is not a number. Give one, or leave the cell empty for "unacceptable".`,
        );
      }
      if (this.options.scoreDigits !== undefined) value = Number(value.toPrecision(this.options.scoreDigits));
      this.parsed.set(id, value);
    }
    if (value === 0.5 || (value * 2) % 1 > 0) this.rowsWithFractions.add(row);
    return value;
  }

  get hasZero(): boolean {
    return [...this.parsed.values()].includes(0);
  }

  /** Ranks are whole, or end in a half where two share a place. One odd row, such as an average, shows nothing. */
  ruleOutRanks(rowCount: number): boolean {
    return 2 * this.rowsWithFractions.size >= rowCount;
  }

  /** Records that these are scores. A score of 0 often means "no", but only the user knows. */
  takeAsScores({ cutoff }: ReadOptions): void {
    this.grid.reading.hasScores = true;
    const { reading, whole } = this.grid;
    const values = [...new Set(this.parsed.values())]
      .filter((value) => !Number.isNaN(value))
      .sort((a, b) => a - b);
    const noisy = values.findIndex((value, i) => value - values[i - 1] < 1e-12 * Math.abs(value));
    if (noisy > 0) {
      reading.warn(
        'noisy-scores',
        whole,
        `the scores ${values[noisy - 1]} and ${values[noisy]} differ only by a computer's rounding, and so are no tie.`,
        { remedies: [toDo('Tie such scores', { change: { scoreDigits: 10 } })] },
      );
    }
    if (cutoff !== undefined || values[0] !== 0) return;
    reading.warn('zero-score', whole, 'a score of 0 counts as acceptable.', {
      remedies: [
        ifSo('0 means "no"', { change: { cutoff: 0 } }),
        ifSo('0 is only the lowest score', { change: { cutoff: -1 } }),
      ],
    });
  }

  /** Refuses 1,200 beside 900, which could be more or less. */
  requirePlainDigits(): void {
    const texts = [...this.parsed.keys()].map((id) => this.grid.reading.text(id));
    const grouped = texts.find((text) => looksGrouped(text) && !this.grid.facts.numbers?.has(text));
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
      'bad-number',
      this.grid.whole,
      `${quote(grouped)} could hold a thousands separator or a decimal mark. Save the numbers without separators.`,
    );
  }
}
