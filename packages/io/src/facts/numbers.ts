import { ifSo, quote, toDo } from '@rsm/stable/internal';
import type { ReadOptions } from '../input/options.js';
import { numberIn, parseOrdinal } from '../words/ordinals.js';
import { isPadding, looksGrouped } from '../words/spelling.js';
import type { Grid } from '../grid/table.js';

/** The numbers in a grid's cells, parsed once per distinct text. NaN is an empty or faulty cell. */
export class Numbers {
  private readonly parsed = new Map<number, number>();
  /** The first cell with a comma in its number, for a message. */
  private firstComma: [row: number, column: number] | undefined;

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
      value = numberIn(text);
      if (/^\d+,\d+$/.test(text)) this.firstComma ??= [row, column];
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
    return value;
  }

  get hasZero(): boolean {
    return [...this.parsed.values()].includes(0);
  }

  /** Refuses ranks such as "1,2", if each could be two: one of so many `options`, and one of so many `agents`. */
  requireSingleRanks(options: number, agents: number): void {
    const { grid, firstComma } = this;
    const parts = [...this.parsed.keys()]
      .map((id) => /^(\d+),(\d+)$/.exec(grid.reading.text(id)))
      .filter((match) => match !== null);
    const isRank = (digits: string) => digits[0] !== '0' && Number(digits) <= Math.max(options, agents);
    const areHalves = parts.every(([, , second]) => second === '5');
    if (!firstComma || areHalves || !parts.every(([, first, second]) => isRank(first) && isRank(second)))
      return;
    grid.reading.ask(
      'bad-number',
      grid.place(...firstComma),
      `${quote(grid.text(...firstComma))} looks like two ranks in one cell. Give each side's ranks a table of their own. If it is one number, write it with a decimal point.`,
    );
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
