/** Weights are whole numbers with a total of at most this, so that every sum and flow is exact. */
export const MAX_TOTAL = 2 ** 52 - 1;

/** A probability, as a number and as a fraction. */
export interface Probability {
  readonly value: number;
  /** In lowest terms, such as "3/80". Null where the weights had to be rounded, and under independent errors. */
  readonly exact: string | null;
  /** Only for an estimate: its 95% interval. */
  readonly interval?: { readonly low: number; readonly high: number };
  /** For the chance of a break under independent errors: how many pairs block, on average. */
  readonly expectedBlockingPairs?: number;
}

/** What turns a weight into a probability. */
export interface Scale {
  /** The weight of all errors together. */
  readonly total: number;
  /** Whether the weights were rounded to fit. */
  readonly rounded: boolean;
}

export interface Fraction {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

export function probability(weight: number, { total, rounded }: Scale): Probability {
  if (total === 0) return { value: 0, exact: '0/1' };
  const divisor = Number(gcd(BigInt(weight), BigInt(total)));
  return { value: weight / total, exact: rounded ? null : `${weight / divisor}/${total / divisor}` };
}

/** Negative if the first is the smaller risk. Where a break is all but certain, the blocking pairs decide. */
export function compareRisks(a: Probability, b: Probability): number {
  return (
    a.value - b.value || (a.value === 1 ? (a.expectedBlockingPairs ?? 0) - (b.expectedBlockingPairs ?? 0) : 0)
  );
}

/** A number as {@link parseFraction} reads it, or NaN. */
export function parseNumber(value: unknown): number {
  const fraction = parseFraction(value);
  return fraction ? Number((fraction.numerator << 200n) / fraction.denominator) / 2 ** 200 : NaN;
}

/** Reads a decimal, a percentage or a fraction that is not negative. */
export function parseFraction(value: unknown): Fraction | undefined {
  if (typeof value !== 'number' && typeof value !== 'string') return undefined;
  const text = String(value).trim();
  if (text.length > 400) return undefined;
  const ratio = /^(\d+) ?\/ ?(0*[1-9]\d*)$/.exec(text);
  if (ratio) return lowestTerms(BigInt(ratio[1]), BigInt(ratio[2]));
  const decimal = /^\+?(?=\.?\d)(\d*)\.?(\d*)(?:e([+-]?\d{1,3}))? ?(%?)$/i.exec(text);
  if (!decimal) return undefined;
  const [, whole, places, exponent = '0', percent] = decimal;
  const shift = Number(exponent) - places.length - 2 * percent.length;
  const [digits, power] = [BigInt(whole + places), 10n ** BigInt(Math.abs(shift))];
  return shift < 0 ? lowestTerms(digits, power) : lowestTerms(digits * power, 1n);
}

/** Whole numbers in the same proportions as the fractions, rounded only if they would not fit. */
export function wholeWeights(fractions: readonly Fraction[]): Scale & { weights: number[] } {
  const common = fractions.reduce((lcm, { denominator }) => (lcm / gcd(lcm, denominator)) * denominator, 1n);
  const scaled = fractions.map(({ numerator, denominator }) => numerator * (common / denominator));
  const divisor = scaled.reduce(gcd, 0n) || 1n;
  const sum = scaled.reduce((a, b) => a + b, 0n);
  const rounded = sum / divisor > MAX_TOTAL;
  const target = BigInt(MAX_TOTAL - fractions.length);
  // No possible error is rounded away, so that a probability of 0 stays true.
  const weights = scaled.map((weight) =>
    Number(rounded ? (weight * target + sum - 1n) / sum : weight / divisor),
  );
  return { weights, rounded, total: weights.reduce((a, b) => a + b, 0) };
}

function lowestTerms(numerator: bigint, denominator: bigint): Fraction {
  const divisor = gcd(numerator, denominator);
  return { numerator: numerator / divisor, denominator: denominator / divisor };
}

function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return a;
}
