import { fold, parseNumber, tidy } from '@rsm/io/internal-values';

/** What two equal values share: a number, or text as names are compared. */
export type Key = string | number;

/** A number with more digits than this is a code, and would not be exact. */
const MAX_DIGITS = 15;

/** `shared` counts the whole numbers of a range that is at most this wide. */
const MAX_RANGE = 1000;

const RANGE = /^(-?\d+(?:\.\d+)?)\s*(?:(?:-|–|\.\.|to)\s*(-?\d+(?:\.\d+)?)|\+)$/i;

/** Nine decimals, so that 0.1 + 0.2 equals 0.3. */
export const rounded = (value: number): number =>
  Math.abs(value) < 1e6 ? Math.round(value * 1e9) / 1e9 + 0 : value;

/** Most numbers are written plainly, and are quicker to read so. */
const numberIn = (text: string) => (/^-?\d+(\.\d+)?$/.test(text) ? Number(text) : parseNumber(text));

function keyOf(text: string): Key {
  const number = text.replace(/\D/g, '').length > MAX_DIGITS && !/[.,]/.test(text) ? NaN : numberIn(text);
  return Number.isFinite(number) ? rounded(number) : fold(text);
}

/** A cell that holds several values, such as `7; 8` or `7-9`. */
interface Values {
  /** The values, cut at every semicolon and comma. */
  readonly parts: ReadonlySet<Key>;
  /** The same uncut at commas, which may belong to a name or a number. */
  readonly pieces: ReadonlySet<Key>;
  /** Both of those as names are compared. */
  readonly names: ReadonlySet<string>;
  readonly ranges: readonly (readonly [number, number])[];
  /** The first value that is neither a number nor a range. */
  readonly text: string | undefined;
}

/** One value, in each of the forms in which a formula may use it. */
export class Cell {
  /** NaN unless it is a number. */
  readonly number: number;
  private knownKey: Key | undefined;
  private knownName: string | undefined;
  private known: Values | undefined;

  /** A number `isDoubtful` if its comma or point may part thousands as well as decimals. */
  constructor(
    readonly text: string,
    readonly isDoubtful = false,
  ) {
    const number = numberIn(text);
    this.number = Number.isFinite(number) ? number : NaN;
  }

  get name(): string {
    return (this.knownName ??= fold(this.text));
  }

  get hasSeveral(): boolean {
    return /[;|\n]/.test(this.text) && this.values.pieces.size > 1;
  }

  get key(): Key {
    return (this.knownKey ??= keyOf(this.text));
  }

  get values(): Values {
    return (this.known ??= valuesIn(this.text));
  }
}

function valuesIn(text: string): Values {
  const cut = (whole: string, mark: RegExp) => whole.split(mark).map(tidy).filter(Boolean);
  const pieces = cut(text, /[;|\n]/);
  const [parts, ranges] = [new Set<Key>(), [] as [number, number][]];
  let other: string | undefined;
  for (const part of pieces.flatMap((piece) => cut(piece, /,/))) {
    const [, from, to = Infinity] = RANGE.exec(part) ?? [];
    const [low, high] = [Number(from), Number(to)];
    if (low <= high) ranges.push([low, high]);
    else if (Number.isNaN(numberIn(part))) other ??= part;
    if (low <= high && high - low <= MAX_RANGE && Number.isSafeInteger(low) && Number.isSafeInteger(high))
      for (let value = low; value <= high; value++) parts.add(value);
    else parts.add(keyOf(part));
  }
  return {
    parts,
    pieces: new Set(pieces.map(keyOf)),
    names: new Set([...pieces, ...cut(text, /[;|\n,]/)].map(fold)),
    ranges,
    text: other,
  };
}

/** A column: agent → its cell, and its number. Equal texts share a cell. */
export class Cells {
  private readonly cells = new Map<string, Cell>();
  private knownCells: readonly Cell[] | undefined;
  private knownNumbers: Float64Array | undefined;
  private knownAreNumbers: boolean | undefined;
  private readonly mayGroup = new Map<string, boolean>();

  constructor(private readonly texts: readonly string[]) {}

  get all(): readonly Cell[] {
    const { cells } = this;
    return (this.knownCells ??= this.texts.map(
      (text) => cells.get(text) ?? cells.set(text, new Cell(text, this.isDoubtful(text))).get(text)!,
    ));
  }

  /** Whether each cell is a number, or empty. */
  get areNumbers(): boolean {
    return (this.knownAreNumbers ??= this.all.every(
      ({ text, number }) => text === '' || !Number.isNaN(number),
    ));
  }

  /** NaN stands for a cell that is no number, or a doubtful one. */
  get numbers(): Float64Array {
    return (this.knownNumbers ??= new Float64Array(this.texts.length).map((_, agent) => {
      const number = numberIn(this.texts[agent]);
      return Number.isFinite(number) && !this.isDoubtful(this.texts[agent]) ? number : NaN;
    }));
  }

  /**
   * "1,200" is doubtful unless another cell shows that the comma parts decimals. "1.200" is so only beside a whole number
   * such as 950, or a decimal comma, since many a column has three decimals.
   */
  private isDoubtful(text: string): boolean {
    const mark = groupingMarkOf(text);
    if (mark === undefined) return false;
    if (!this.mayGroup.has(mark)) {
      const partsDecimals = (own: string) =>
        this.texts.some(
          (other) => other.includes(own) && !groupingMarkOf(other) && !Number.isNaN(numberIn(other)),
        );
      const isLikely =
        mark === ',' || partsDecimals(',') || this.texts.some((other) => /^[1-9]\d\d$/.test(other));
      this.mayGroup.set(mark, isLikely && !partsDecimals(mark));
    }
    return this.mayGroup.get(mark)!;
  }
}

const groupingMarkOf = (text: string) => /^-?[1-9]\d{0,2}([.,])\d{3}$/.exec(text)?.[1];
