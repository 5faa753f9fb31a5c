import { type Market, RsmError, type SideName, SIDES } from '@rsm/stable';
import { quote, requireChoice } from '@rsm/stable/internal';
import { type BuiltInErrors, ERROR_KINDS, INDEPENDENT_KINDS } from './error-model.js';
import { type Fraction, MAX_TOTAL, parseFraction, type Scale } from './weights.js';

/** The weights of one entry's moves in one direction. */
export interface MoveWeights {
  /** Distance → the weight of all moves of at most that many places. It covers the longest list. */
  readonly upTo: Float64Array;
  /** The longest move that has any weight. */
  readonly reach: number;
}

/** A built-in distribution, by distance: its shifts are never listed. */
export interface Moves {
  readonly sides: readonly SideName[];
  readonly up: MoveWeights;
  readonly down: MoveWeights;
  /** What a move one place down adds to `down` if no move up gives the same list, as happens only with ties. */
  readonly loneDown: number;
}

/** How many moves some lists allow. */
export interface MoveCounts {
  /** Distance → how many entries can rise that far. It covers the longest list. */
  readonly up: Float64Array;
  /** The same for sinking, and of the same length. */
  readonly down: Float64Array;
  /** How many moves one place down are no move up. */
  readonly loneDown: number;
}

/** The options that narrow a built-in model, checked. */
export function narrowing({ side, maxDistance = Infinity, decay }: Omit<BuiltInErrors, 'kind'>) {
  const sides = side === undefined ? SIDES : [requireChoice('The side of the errors', side, SIDES)];
  if (maxDistance !== Infinity && !(Number.isInteger(maxDistance) && maxDistance >= 1)) {
    throw new RsmError(`The maximum distance is ${quote(maxDistance)}: expected a whole number, 1 or more.`);
  }
  const ratio = parseFraction(decay);
  if (!ratio || ratio.numerator === 0n || ratio.numerator > ratio.denominator) {
    throw new RsmError(`The decay is ${quote(decay)}: expected a number above 0 and at most 1, such as 0.5.`);
  }
  return { sides: sides as readonly SideName[], ratio };
}

export function builtInMoves(
  model: BuiltInErrors,
  countMoves: (sides: readonly SideName[]) => MoveCounts,
): Scale & { moves: Moves } {
  const { kind, maxDistance = Infinity, side, decay = 1 } = model;
  requireChoice('The kind of error', kind as string, [
    ...ERROR_KINDS,
    'listed',
    ...INDEPENDENT_KINDS,
    'comparisons',
    'lists',
  ]);
  const { sides, ratio } = narrowing({ side, maxDistance, decay });

  const count = countMoves(sides);
  const reach = Math.min(count.up.length - 1, kind === 'none' ? 0 : kind === 'swaps' ? 1 : maxDistance);
  const goesUp = () => kind !== 'downward';
  const goesDown = (distance: number) => kind === 'downward' || (kind === 'shifts' && distance > 1);
  const goesBothWays = reach > 0 && (kind === 'swaps' || kind === 'shifts');
  const errors = count.up
    .slice(0, reach + 1)
    .map((rising, d) => (d === 0 ? 0 : rising * +goesUp() + count.down[d] * +goesDown(d)));
  if (goesBothWays) errors[1] += count.loneDown;
  const { weights, total, rounded } = weightsByDistance(errors, ratio);

  const cumulate = (allowed: (distance: number) => boolean): MoveWeights => {
    const upTo = new Float64Array(count.up.length);
    let longest = 0;
    for (let d = 1; d < upTo.length; d++) {
      upTo[d] = upTo[d - 1] + (d <= reach && allowed(d) ? weights[d] : 0);
      if (upTo[d] > upTo[d - 1]) longest = d;
    }
    return { upTo, reach: longest };
  };
  const loneDown = goesBothWays ? weights[1] : 0;
  return { total, rounded, moves: { sides, up: cumulate(goesUp), down: cumulate(goesDown), loneDown } };
}

export function strictMoveCounts(market: Market, sides: readonly SideName[]): MoveCounts {
  let longest = 1;
  for (const own of sides.map((side) => market[side])) {
    for (let a = 0; a < own.size; a++) longest = Math.max(longest, own.listLength(a));
  }
  const listsOfLength = new Int32Array(longest + 1);
  for (const own of sides.map((side) => market[side])) {
    for (let a = 0; a < own.size; a++) listsOfLength[own.listLength(a)]++;
  }
  const count = new Float64Array(longest);
  for (let d = longest - 1, longer = 0, moves = 0; d > 0; d--) {
    longer += listsOfLength[d + 1];
    count[d] = moves += longer;
  }
  return { up: count, down: count, loneDown: 0 };
}

/** Whole weights in proportion to ratio^(d − 1), given the number of errors at each distance d. */
function weightsByDistance(errors: Float64Array, { numerator, denominator }: Fraction) {
  const reach = errors.length - 1;
  const sum = (weights: Float64Array) => weights.reduce((total, weight, d) => total + weight * errors[d], 0);
  const byDistance = (weight: (d: number) => number) => errors.map((_, d) => (d === 0 ? 0 : weight(d)));
  if (reach <= 1 || (reach - 1) * Math.log2(Number(denominator)) < 53) {
    const weights = byDistance((d) => Number(numerator ** BigInt(d - 1) * denominator ** BigInt(reach - d)));
    if (sum(weights) <= MAX_TOTAL) return { weights, total: sum(weights), rounded: false };
  }
  const ratio = Number((numerator << 64n) / denominator) / 2 ** 64;
  const real = byDistance((d) => ratio ** (d - 1));
  // Half the limit leaves room for rounding up.
  const unit = Math.floor(MAX_TOTAL / 2 / sum(real));
  if (unit < 1)
    throw new RsmError('There are over 2^51 possible errors. Limit their distance.', 'RSM_TOO_LARGE');
  const weights = real.map((weight) => Math.round(weight * unit));
  return { weights, total: sum(weights), rounded: true };
}
