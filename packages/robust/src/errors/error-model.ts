import type { Name, SideName } from '@rsm/stable';

/** The names of the built-in distributions. */
export const ERROR_KINDS = ['swaps', 'upward', 'downward', 'shifts', 'none'] as const;

/** One entry of one list moves, and every such move is possible. */
export interface BuiltInErrors {
  /**
   * - `swaps`: two neighbours change places.
   * - `upward`, `downward`: one entry moves any distance that way.
   * - `shifts`: either way, and a swap of neighbours counts once.
   * - `none`: no error happens, so every stable matching is robust.
   */
  readonly kind: (typeof ERROR_KINDS)[number];
  /** Only moves of at most this many places. */
  readonly maxDistance?: number;
  /** Only this side's lists. */
  readonly side?: SideName;
  /** A move of d places weighs `decay ** (d - 1)`. Above 0 and at most 1, the default. Text is read exactly. */
  readonly decay?: number | string;
}

/**
 * One thing that may happen. With `agent`, `move` and one of `above` and `below` it is a shift; with
 * `left` or `right` it is a scenario; with neither it is "no error".
 */
export interface ErrorEntry {
  /** Its share of the total. A decimal, whether a number or text, is read exactly, and so is "1/3". */
  readonly weight: number | string;
  /** The side of `agent`. It may be left out where the names decide it. */
  readonly side?: SideName;
  /** Whose list changes. */
  readonly agent?: Name;
  /** The entry that moves. */
  readonly move?: Name;
  /** It lands directly above this entry. */
  readonly above?: Name;
  /** It lands directly below this entry. */
  readonly below?: Name;
  /** Left agent → its whole list in another order. */
  readonly left?: Readonly<Record<string, readonly Name[]>>;
  /** Right agent → its whole list in another order. */
  readonly right?: Readonly<Record<string, readonly Name[]>>;
  /** Where the entry came from, for messages: "errors.csv, row 4". */
  readonly source?: string;
}

/** A distribution given entry by entry. Exactly one entry happens. */
export interface ListedErrors {
  readonly kind: 'listed';
  readonly entries: readonly ErrorEntry[];
}

/** A probability distribution over errors in a market's lists. */
export type ErrorModel = BuiltInErrors | ListedErrors;

export const DEFAULT_ERRORS: ErrorModel = { kind: 'swaps' };

/** An error model in brief: a listed one gives only the number of its entries. */
export type ErrorFacts = BuiltInErrors | { readonly kind: 'listed'; readonly count: number };

export function errorFacts(errors: ErrorModel): ErrorFacts {
  return errors.kind === 'listed' ? { kind: 'listed', count: errors.entries.length } : errors;
}
