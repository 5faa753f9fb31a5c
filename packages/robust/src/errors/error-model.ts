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

/** The names of the built-in models in which every list may be wrong at once. */
export const INDEPENDENT_KINDS = ['noise', 'ties'] as const;

/** Every list may be wrong, each independently of the others. */
export interface IndependentErrors {
  /**
   * - `noise`: each comparison in a list may be wrong, independently. An entry d places below another beats it with
   *   chance `rate * decay ** (d - 1)`. Where ties are kept, a tie is one place, and each of two tied entries beats the
   *   other with chance `rate`.
   * - `ties`: each tie hides an order, and all orders are equally likely. Only for kept ties.
   */
  readonly kind: (typeof INDEPENDENT_KINDS)[number];
  /** Above 0 and at most 1/2. The default is 0.05. */
  readonly rate?: number | string;
  /** Above 0 and at most 1. The default is 0.5. */
  readonly decay?: number | string;
  /** Entries that are further apart than this are in the right order. */
  readonly maxDistance?: number;
  /** Only this side's lists. */
  readonly side?: SideName;
}

/** A doubt about one agent's list: a comparison, with `prefers` and `over`, or another `list` that it may have. */
export interface Doubt {
  readonly side: SideName;
  readonly agent: Name;
  /** With the chance, the agent prefers this one to `over`, and otherwise the reverse. */
  readonly prefers?: Name;
  readonly over?: Name;
  /** All of its entries in another order. The list as given has the rest of the chance. */
  readonly list?: readonly Name[];
  /** From 0 to 1. */
  readonly chance: number | string;
  /** Where the entry came from, for messages. */
  readonly source?: string;
}

/** Doubtful comparisons, each independent of the others; or other lists, of which each agent independently has one. */
export interface Doubts {
  readonly kind: 'comparisons' | 'lists';
  readonly entries: readonly Doubt[];
}

/** A probability distribution over errors in a market's lists. */
export type ErrorModel = BuiltInErrors | ListedErrors | IndependentErrors | Doubts;

export const DEFAULT_ERRORS: ErrorModel = { kind: 'swaps' };

/** An error model in brief: one with entries gives only their number. */
export type ErrorFacts =
  BuiltInErrors | IndependentErrors | { readonly kind: 'listed' | Doubts['kind']; readonly count: number };

export function errorFacts(errors: ErrorModel): ErrorFacts {
  return 'entries' in errors ? { kind: errors.kind, count: errors.entries.length } : errors;
}

/** Whether any number of errors may happen together. */
export function isIndependent(errors: ErrorModel | undefined): errors is IndependentErrors | Doubts {
  return [...INDEPENDENT_KINDS, 'comparisons', 'lists'].includes(errors?.kind as string);
}

/** Whether the model is doubtful comparisons or other lists, for which no cut gives the safest matching. */
export function isDoubts(errors: ErrorModel | undefined): errors is Doubts {
  return errors?.kind === 'comparisons' || errors?.kind === 'lists';
}
