import { quote, requireChoice, RsmError } from '../error.js';
import type { SideName } from './input.js';
import { seededRandom } from '../random.js';

/** The kinds of market that {@link generateMarket} makes. */
export const MARKET_KINDS = ['uniform', 'correlated', 'opposed', 'short', 'irving-leather'] as const;

/** Options for {@link generateMarket}. */
export interface GenerateOptions {
  /**
   * - `uniform`: complete lists in random order.
   * - `correlated`: each side broadly agrees on who is best, which leaves few stable matchings.
   * - `opposed`: those you like tend to dislike you, which gives many.
   * - `short`: left agents list a few right agents, who rank their applicants and have several seats.
   * - `irving-leather`: the family with very many stable matchings. Its size is a power of two.
   */
  readonly kind: (typeof MARKET_KINDS)[number];
  /** The number of left agents. */
  readonly size: number;
  /** The number of right agents. The default gives as many seats as there are left agents. */
  readonly rightSize?: number;
  /** Seats per right agent. The default is 10 for `short`, and otherwise 1. */
  readonly seats?: number;
  /** For `short`: the length of the left lists. The default is 10. */
  readonly listLength?: number;
  /** For `correlated` and `opposed`: the share of private taste, from 0 to 1. The default is 0.2. */
  readonly noise?: number;
  /** The chance that an entry is tied with the one before it, from 0 to 1. The default is 0. */
  readonly ties?: number;
  /** Cuts each left list into at most this many equal ties, as on a form that asks for grades. */
  readonly grades?: number;
  /** The same for the right lists. With 1, the right side ranks nobody. */
  readonly rightGrades?: number;
  /** The default is 0. */
  readonly seed?: number;
}

type ListsBySide = Record<SideName, Int32Array[]>;

const MAX_PAIRS = 50_000_000;

/**
 * Seeded lists for {@link marketFromIndices}. O(E log E) for E entries; at most 50 million pairs.
 * @throws {@link RsmError} for an option out of range.
 * @example
 * ```js
 * import { generateMarket, marketFromIndices } from '@rsm/stable';
 *
 * marketFromIndices(generateMarket({ kind: 'short', size: 100, seats: 5, grades: 2 })).right.size; // => 20
 * ```
 */
export function generateMarket(
  options: GenerateOptions,
): Record<SideName, { preferences: Int32Array[]; tiers?: Int32Array[]; capacities?: Int32Array }> {
  const { kind, size, seats = kind === 'short' ? 10 : 1, noise = 0.2, seed = 0 } = options;
  const { rightSize = Math.ceil(size / seats), listLength = 10, ties = 0, grades, rightGrades } = options;
  requireChoice('The kind of market', kind, MARKET_KINDS);
  for (const [name, value] of Object.entries({ size, seats, rightSize, listLength, grades, rightGrades })) {
    if (value === undefined) continue;
    if (Number.isInteger(value) && value > 0 && value <= MAX_PAIRS) continue;
    throw new RsmError(`${name} is ${quote(value)}: expected a whole number from 1 to ${MAX_PAIRS}.`);
  }
  for (const [name, value] of Object.entries({ noise, ties }))
    if (!(value >= 0 && value <= 1)) throw new RsmError(`${name} is ${quote(value)}: expected 0 to 1.`);
  const length = kind === 'short' ? Math.min(listLength, rightSize) : rightSize;
  if (size * length > MAX_PAIRS) {
    throw new RsmError(`That is more than ${MAX_PAIRS} pairs. Ask for a smaller market.`, 'RSM_TOO_LARGE');
  }

  const random = seededRandom(seed);
  const { left, right } =
    kind === 'irving-leather'
      ? irvingLeather(size, rightSize)
      : kind === 'uniform' || kind === 'short'
        ? randomLists(size, rightSize, length, random)
        : scoredLists(size, rightSize, kind, noise, random);
  const tied = (preferences: Int32Array[], count: number | undefined) =>
    ties === 0 && count === undefined
      ? { preferences }
      : {
          preferences,
          tiers: preferences.map(({ length }) => tiersOf(length, count ?? length, ties, random)),
        };
  return {
    left: tied(left, grades),
    right: { ...tied(right, rightGrades), capacities: new Int32Array(rightSize).fill(seats) },
  };
}

const indices = (count: number) => new Int32Array(count).map((_, i) => i);

function tiersOf(length: number, grades: number, ties: number, random: () => number): Int32Array {
  const gradeAt = (position: number) => Math.floor((position * grades) / length);
  let tier = 0;
  return indices(length).map((at) =>
    at === 0 || gradeAt(at) === gradeAt(at - 1) || random() < ties ? tier : ++tier,
  );
}

/** Puts a uniform sample, in random order, in the first `count` places. */
function shuffle(values: Int32Array, count: number, random: () => number): Int32Array {
  for (let i = 0; i < count; i++) {
    const j = i + Math.floor(random() * (values.length - i));
    const value = values[j];
    values[j] = values[i];
    values[i] = value;
  }
  return values;
}

function randomLists(size: number, rightSize: number, length: number, random: () => number): ListsBySide {
  const pool = indices(rightSize);
  const left = Array.from({ length: size }, () => shuffle(pool, length, random).slice(0, length));
  const remaining = new Int32Array(rightSize);
  for (const list of left) for (const r of list) remaining[r]++;
  const right = Array.from(remaining, (count) => new Int32Array(count));
  left.forEach((list, l) => list.forEach((r) => (right[r][--remaining[r]] = l)));
  return { left, right: right.map((list) => shuffle(list, list.length, random)) };
}

function scoredLists(
  size: number,
  rightSize: number,
  kind: 'correlated' | 'opposed',
  noise: number,
  random: () => number,
): ListsBySide {
  // One value per pair for `opposed`, and one per agent for `correlated`.
  const shared = new Float32Array(kind === 'opposed' ? size * rightSize : size + rightSize).map(random);
  const rank = (count: number, common: (other: number) => number) => {
    const score = new Float64Array(count).map((_, other) => (1 - noise) * common(other) + noise * random());
    return indices(count).sort((a, b) => score[b] - score[a]);
  };
  return {
    left: Array.from({ length: size }, (_, l) =>
      rank(rightSize, (r) => shared[kind === 'opposed' ? l * rightSize + r : size + r]),
    ),
    right: Array.from({ length: rightSize }, (_, r) =>
      rank(size, (l) => (kind === 'opposed' ? -shared[l * rightSize + r] : shared[l])),
    ),
  };
}

function irvingLeather(size: number, rightSize: number): ListsBySide {
  if ((size & (size - 1)) !== 0 || rightSize !== size) {
    throw new RsmError(
      `An Irving–Leather market needs equal sides of 1, 2, 4, 8, … agents, not ${size} and ${rightSize}.`,
    );
  }
  const left = Array.from({ length: size }, (_, agent) => indices(size).map((place) => agent ^ place));
  return { left, right: left.map((list) => list.toReversed()) };
}
