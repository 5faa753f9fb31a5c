import type { Name } from '@rsm/matching';

/** Agent → a value. */
export type ByName<T> = Readonly<Record<string, T>>;

/** Best first. An inner array is a tie, and a number means that name. */
export type ListJson = readonly (Name | readonly Name[])[];

/** One side of a {@link MarketJson}. It needs `preferences`, or `capacities` if it ranks nobody. */
export interface MarketSideJson {
  /** What to call the side, such as "students". */
  readonly name?: string;
  /** Each agent's list. With the option `layout`, it may be a map of name → score or rank. */
  readonly preferences?: ByName<ListJson | ByName<number>>;
  /** The default is 1. */
  readonly capacities?: ByName<number>;
  /** On the right side: the fewest partners with which an agent stays open. */
  readonly minimums?: ByName<number>;
  /** For limits: column → agent → its value, or its values. */
  readonly attributes?: ByName<ByName<Name | readonly Name[]>>;
  /** On the left side: team → its members, who go to one place together. */
  readonly teams?: ByName<readonly Name[]>;
  /** On the left side: couple → its two members, and its pairs of places. Null leaves one unplaced. */
  readonly couples?: ByName<{
    readonly members: readonly Name[];
    readonly preferences: readonly (readonly (Name | null)[])[];
  }>;
}

/** A market of any kind, as `market.schema.json` describes it: `left` and `right`, or else `roommates`. */
export interface MarketJson {
  readonly left?: MarketSideJson;
  readonly right?: MarketSideJson;
  /** One group, whose members rank each other. */
  readonly roommates?: MarketSideJson;
  /** Those who own the right side's projects, and rank the left side in their place. */
  readonly supervisors?: ByName<{
    readonly capacity?: number;
    readonly projects: readonly Name[];
    readonly preferences?: ListJson;
  }>;
  /** Bounds on how many of an agent's partners have a value: every agent and each value, unless one is named. */
  readonly limits?: readonly {
    /** `left` or `right`: the side whose agents are limited. It is needed only if both sides have the column. */
    readonly side?: string;
    readonly agent?: Name;
    readonly column: string;
    readonly value?: Name;
    readonly least?: number;
    readonly most?: number;
  }[];
}
