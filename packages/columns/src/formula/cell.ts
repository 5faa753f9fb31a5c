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

function keyOf(text: string): Key {
  const number = text.replace(/\D/g, '').length > MAX_DIGITS && !/[.,]/.test(text) ? NaN : parseNumber(text);
  return Number.isFinite(number) ? rounded(number) : fold(text);
}

/** A cell that holds several values, such as `7; 8` or `7-9`. */
interface Values {
  /** The values, cut at every semicolon and comma. */
  readonly parts: ReadonlySet<Key>;
  /** The same uncut at commas, which may belong to a name or a number. */
  readonly pieces: ReadonlySet<Key>;
  readonly ranges: readonly (readonly [number, number])[];
}

/** One value, in each of the forms in which a formula may use it. */
export class Cell {
  readonly key: Key;
  /** NaN unless it is a number. */
  readonly number: number;
  private known: Values | undefined;

  /** A number `isDoubtful` if its comma or point may part thousands as well as decimals. */
  constructor(
    readonly text: string,
    readonly isDoubtful = false,
  ) {
    this.key = keyOf(text);
    const number = parseNumber(text);
    this.number = Number.isFinite(number) ? number : NaN;
  }

  get values(): Values {
    return (this.known ??= valuesIn(this.text));
  }
}

function valuesIn(text: string): Values {
  const cut = (whole: string, mark: RegExp) => whole.split(mark).map(tidy).filter(Boolean);
  const pieces = cut(text, /[;|\n]/);
  const [parts, ranges] = [new Set<Key>(), [] as [number, number][]];
  for (const part of pieces.flatMap((piece) => cut(piece, /,/))) {
    const [, from, to = Infinity] = RANGE.exec(part) ?? [];
    const [low, high] = [Number(from), Number(to)];
    if (low <= high) ranges.push([low, high]);
    if (low <= high && high - low <= MAX_RANGE && Number.isSafeInteger(low) && Number.isSafeInteger(high))
      for (let value = low; value <= high; value++) parts.add(value);
    else parts.add(keyOf(part));
  }
  return { parts, pieces: new Set(pieces.map(keyOf)), ranges };
}

/**
 * A column's cells. Equal texts share one. "1,200" is doubtful unless another cell shows that the comma parts decimals.
 * "1.200" is doubtful only beside a whole number such as 950, since many a column has three decimals.
 */
export function cellsOf(texts: readonly string[]): Cell[] {
  const distinct = [...new Set(texts)];
  const groupingMarkOf = (text: string) => /^-?[1-9]\d{0,2}([.,])\d{3}$/.exec(text)?.[1];
  const partsDecimals = (mark: string) =>
    distinct.some((text) => text.includes(mark) && !groupingMarkOf(text) && !Number.isNaN(parseNumber(text)));
  const mayGroup = new Map([
    [',', !partsDecimals(',')],
    ['.', !partsDecimals('.') && distinct.some((text) => /^[1-9]\d\d$/.test(text))],
  ]);
  const cells = new Map(
    distinct.map((text) => [text, new Cell(text, mayGroup.get(groupingMarkOf(text) ?? ''))]),
  );
  return texts.map((text) => cells.get(text)!);
}
