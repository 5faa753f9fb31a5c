import type { Grid } from '../grid/table.js';
import type { NameSet } from '../input/name-set.js';
import { EMPTY } from '../input/pool.js';
import { groupsIn, showsOrder } from '../words/cells.js';
import { numberIn, ordinalIn } from '../words/ordinals.js';
import { isPadding } from '../words/spelling.js';
import { isTick, isUnticked } from '../words/ticks.js';
import { isAddress, looksLikeTime } from '../words/times.js';
import { isChoiceHeading, suggestsChoice, suggestsPast, suggestsVeto } from '../words/vocabulary.js';

const TRIED_AS_LISTS = 10;

/** How far a column names the agents of one side. */
export interface Mentions {
  /** The share of its cells that do, from 0 to 1. */
  readonly share: number;
  /** Whether most cells hold several names, and whether some mark them as in order. */
  readonly holdsLists: boolean;
  readonly showsOrder: boolean;
}

/** What a column's heading and its first cells show. */
export class Column {
  /** The first rows' cells, with padding as empty. */
  readonly cells: readonly string[];
  /** The number in each of those, or NaN. An ordinal such as "2nd" is a number. */
  readonly numbers: readonly number[];
  /** The first cells that are neither empty nor padding, however far down they stand. */
  readonly values: readonly string[];
  /** Whether half of those or more are numbers, as in an empty column. */
  readonly isNumeric: boolean;
  /** Whether all of them are. */
  readonly isAllNumbers: boolean;
  /** Whether they are small whole numbers, as seats are. */
  readonly holdsCounts: boolean;
  readonly holdsTimes: boolean;
  readonly holdsAddresses: boolean;
  /** Whether they are ticks or ordinals, which no place is called. */
  readonly holdsMarks: boolean;
  /** Whether some value stands in it twice. */
  readonly repeats: boolean;

  /** The heading, or the point of a form's question: "First" in "Pick [First]". */
  label = '';
  /** The label's place in a series, or NaN, and the label without that. */
  place = NaN;
  stem = '';
  /** What the label speaks of. */
  saysChoice = false;
  saysVeto = false;
  saysPast = false;
  /** Whether it speaks of a wish, in any word, and neither of a refusal nor of the past. */
  saysWish = false;

  private readonly ids: number[] = [];
  private ownTicks: string[] | undefined;
  private readonly mentions = new Map<NameSet, Mentions>();

  constructor(
    private readonly grid: Grid,
    readonly index: number,
    readonly heading: string,
    rows: readonly number[],
    sampleSize: number,
  ) {
    const { reading } = grid;
    for (let row = rows[0]; row < grid.rowCount && this.ids.length < sampleSize; row++)
      if (grid.cell(row, index) !== EMPTY) this.ids.push(grid.cell(row, index));
    const values = (this.values = this.ids.map((id) => reading.text(id)).filter((text) => !isPadding(text)));
    const numberOf = new Map([...new Set(values)].map((text) => [text, numberIn(text)]));
    this.cells = rows.map((row) => grid.text(row, index)).map((text) => (numberOf.has(text) ? text : ''));
    this.numbers = this.cells.map((text) => numberOf.get(text) ?? NaN);

    const shareOf = (test: (text: string) => boolean) => values.filter(test).length / (values.length || 1);
    const numeric = shareOf((text) => !Number.isNaN(numberOf.get(text)));
    this.isAllNumbers = numeric === 1 || values.length === 0;
    this.isNumeric = this.isAllNumbers || numeric >= 0.5;
    this.holdsCounts = numeric > 0 && shareOf((text) => /^\d{1,4}([.,]0)?$/.test(text)) >= 0.75;
    this.holdsTimes = !this.isNumeric && shareOf(looksLikeTime) > 0.5;
    this.holdsAddresses = !this.isNumeric && shareOf(isAddress) > 0.5;
    this.holdsMarks =
      values.length > 0 && values.every((text) => isTick(text) || /^\d+(st|nd|rd|th)$/i.test(text));
    this.repeats = numberOf.size < values.length;
    this.setLabel(heading);
  }

  setLabel(label: string): void {
    this.label = label;
    if (label === '') return;
    ({ place: this.place, stem: this.stem } = ordinalIn(label));
    this.saysChoice = isChoiceHeading(label);
    this.saysVeto = suggestsVeto(label);
    this.saysPast = suggestsPast(label);
    this.saysWish = (this.saysChoice || suggestsChoice(label)) && !this.saysVeto && !this.saysPast;
  }

  /** Whether it holds nothing, not even padding such as 0. */
  get isBlank(): boolean {
    return this.ids.length === 0;
  }

  /** Whether it holds nothing but padding. */
  get isEmpty(): boolean {
    return this.values.length === 0;
  }

  /** The different things in it that could be ticks. */
  get ticks(): string[] {
    return (this.ownTicks ??= [...new Set(this.values)].filter((text) => !isUnticked(text)));
  }

  /** Whether it only counts the rows, from 0 or from 1. */
  get countsRows(): boolean {
    const first = this.cells[0] === '' ? 0 : 1;
    return this.numbers.every((number, row) => (number || 0) === first + row);
  }

  mentionsOf(names: NameSet): Mentions {
    if (!this.mentions.has(names)) this.mentions.set(names, this.countMentions(names));
    return this.mentions.get(names)!;
  }

  private countMentions(names: NameSet): Mentions {
    const { reading } = this.grid;
    const direct = this.ids.filter((id) => names.has(id)).length;
    const rest = this.ids
      .filter((id) => !names.has(id))
      .map((id) => reading.text(id))
      .filter((text) => !isPadding(text) && text !== '[]');
    const isList = (text: string) => {
      const parts = /\W/.test(text) && !this.isDecimal(text) ? groupsIn(text, names.hasText).flat() : [];
      return parts.length > 0 && 2 * parts.filter(names.hasText).length >= parts.length;
    };
    // Taking cells apart is slow, and most columns hold no lists at all.
    const lists = rest.slice(0, TRIED_AS_LISTS).some(isList) ? rest.filter(isList) : [];
    const filled = direct + rest.length;
    return {
      share: (direct + lists.length) / (filled || 1),
      holdsLists: 2 * lists.length > filled,
      showsOrder: lists.some(showsOrder),
    };
  }

  /** "1,5" in a column of numbers may be one and a half, where "1.5" can be nothing else. */
  private isDecimal(text: string): boolean {
    return this.isAllNumbers && !text.includes(',');
  }
}
