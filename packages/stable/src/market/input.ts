/** One of a market's two sides. */
export type SideName = 'left' | 'right';

/** An agent's name: text, or its index in a market that has no names. */
export type Name = string | number;

/** Both sides, left first. */
export const SIDES: readonly SideName[] = ['left', 'right'];

/**
 * The other side.
 * @example
 * ```js
 * import { opposite } from '@rsm/stable';
 *
 * opposite('left'); // => 'right'
 * ```
 */
export function opposite(side: SideName): SideName {
  return side === 'left' ? 'right' : 'left';
}

/** All of one side's lists in flat arrays. */
export interface PackedLists {
  /** Agent → the index of its first entry. One last value gives the total. */
  readonly start: ArrayLike<number>;
  /** Entry → an index on the other side. */
  readonly entries: ArrayLike<number>;
  /** Entry → a label. Neighbours in a list that share a label are tied. Leave it out for no ties. */
  readonly tiers?: ArrayLike<number>;
  /** Entry → which choice it counts as, from 1, where a rule has put the parts of one choice in order. @hidden */
  readonly choiceNumbers?: ArrayLike<number>;
}

/** One side of a market, by index. */
export interface SideInput {
  /** What to call the side in text, such as "students". */
  readonly name?: string;
  /** Agent → its name, all distinct. Give names for both sides or for neither. */
  readonly names?: readonly string[];
  /** Agent → 0-based indices on the other side, best first, none twice. */
  readonly preferences: readonly ArrayLike<number>[] | PackedLists;
  /** Beside an array of lists: agent → a label for each entry. Neighbours that share one are tied. */
  readonly tiers?: readonly ArrayLike<number>[];
  /** Agent → its number of seats. The default is 1, and 0 is allowed. */
  readonly capacities?: ArrayLike<number>;
  /** Agent → the agent whose lot it shares, as the sections of a place share one. @hidden */
  readonly lots?: Int32Array;
}

/** How ties are broken: by one lottery order per side, one per list, or in the order written. */
export type TieRule = 'lottery' | 'separate-lotteries' | 'listed';

/** How lists become strict. A lottery depends on the seed and the names, never on the order of agents. */
export interface TieOptions {
  /** The default is `lottery`. */
  readonly ties?: TieRule;
  /** A whole number. The default is 0. */
  readonly seed?: number;
}

/** How lists become a market. */
export interface MarketOptions extends TieOptions {
  /** With `last`, each right agent's list gains, as one final tie, all who listed it and whom it left out. */
  readonly unranked?: 'unacceptable' | 'last';
}

/** Whether any agent of a side has more than one seat. */
export function hasSeveralSeats({ capacities }: { readonly capacities?: ArrayLike<number> }): boolean {
  return Array.from(capacities ?? []).some((seats) => seats > 1);
}
