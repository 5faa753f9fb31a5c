import type { MarketOptions, SideInput, SideName } from '@rsm/stable';

/** Left agents who have all their places together. They must have equally many seats. */
export interface Team {
  readonly name: string;
  readonly members: readonly number[];
}

/** Two left agents with one list of pairs of places. */
export interface Couple {
  readonly name: string;
  readonly members: readonly [number, number];
  /** Best first: a place for each member, where −1 leaves that one unplaced. */
  readonly choices: readonly (readonly [number, number])[];
}

/** A column that says something of each agent of a side. */
export interface Attribute {
  readonly heading: string;
  /** Agent → its values. */
  readonly values: readonly (readonly string[])[];
}

/** Bounds on how many of an agent's partners have a value. */
export interface Limit {
  /** The side whose agents are limited. The column is an attribute of the other side. */
  readonly side: SideName;
  /** The one agent that is limited. Without it, all of the side are. */
  readonly agent?: string;
  readonly column: string;
  /** Without it, the limit holds for each value in the column. */
  readonly value?: string;
  readonly least?: number;
  readonly most?: number;
}

/** One side, by index and with names. */
export interface RuledSide extends SideInput {
  readonly names: readonly string[];
  readonly attributes?: readonly Attribute[];
}

/** A market and its rules, by index. The list of a couple's member holds each place that the couple names for them. */
export interface ConstrainedInput {
  readonly left: RuledSide & {
    readonly teams?: readonly Team[];
    readonly couples?: readonly Couple[];
    /** Agent → the fewest partners that it should have. What is missing is a shortfall. */
    readonly minimums?: readonly number[];
    /**
     * Agent → the places at the end of its list that it did not ask for. There it comes after all who did, and once it has a
     * place it has no complaint about them. No error falls on them. A round's `unlisted` sets this.
     * @hidden
     */
    readonly lastResorts?: ReadonlyMap<number, ReadonlySet<number>>;
    /** For the goal `score`: agent → place → what it scored that place. */
    readonly scores?: ReadonlyMap<number, ReadonlyMap<number, number>>;
  };
  readonly right: RuledSide & { readonly minimums?: readonly number[] };
  /** Those who own the right agents, and rank the left side in their place. */
  readonly supervisors?: RuledSide & {
    readonly supervisorOf: ArrayLike<number>;
    /** Supervisor → the fewest students that it should have. What is missing is a shortfall. */
    readonly minimums?: readonly number[];
  };
  readonly limits?: readonly Limit[];
}

/** How lists become a market, and what its minimums mean. */
export interface ConstrainedMarketOptions extends MarketOptions {
  /**
   * - `choose`, the default: a right agent holds its minimum, or nobody, and is then closed.
   * - `meet`: none is closed, and what is missing from a minimum is a shortfall.
   * - `close`: the caller closes those that hold too few. Here an empty one only counts as closed.
   */
  readonly minimums?: 'choose' | 'meet' | 'close';
}

/** A limit as it is written. */
export function limitWords({ agent, column, value, least, most }: Limit): string {
  const bounds =
    least === most
      ? [`exactly ${least}`]
      : [least && `at least ${least}`, most !== undefined && `at most ${most}`];
  const what = value === undefined ? column : `${column}=${value}`;
  return `${agent === undefined ? '' : `${agent}: `}${what} ${bounds.filter(Boolean).join(' and ') || 'at least 0'}`;
}
