import type { Formulas } from '@rsm/io';
import type { Name } from '@rsm/matching';

/** Agent → a value. */
export type ByName<T> = Readonly<Record<string, T>>;

/** Best first. An inner array is a tie, and a number means that name. */
export type ListJson = readonly (Name | readonly Name[])[];

/** One side of a {@link MarketJson}. It needs `preferences`. If it ranks nobody, its `capacities`, `sections` or `attributes` name its agents. */
export interface MarketSideJson {
  /** What to call the side, such as "students". */
  readonly name?: string;
  /** Each agent's list. With the option `layout`, it may be a map of name → score or rank. */
  readonly preferences?: ByName<ListJson | ByName<number>>;
  /** The default is 1. */
  readonly capacities?: ByName<number>;
  /** The fewest partners that an agent should have. A right agent with fewer may be closed. */
  readonly minimums?: ByName<number>;
  /** For limits and formulas: column → agent → its value, or its values. */
  readonly attributes?: ByName<ByName<Name | readonly Name[]>>;
  /** On the left side: team → its members, who go to one place together. */
  readonly teams?: ByName<readonly Name[]>;
  /** On the left side: agent → its friends, and those whom it is kept apart from. */
  readonly friends?: ByName<readonly Name[]>;
  readonly apart?: ByName<readonly Name[]>;
  /** On the right side: place → its sections, which share its list. */
  readonly sections?: ByName<
    readonly {
      readonly name?: Name;
      readonly capacity?: number;
      readonly minimum?: number;
      readonly attributes?: ByName<Name | readonly Name[]>;
    }[]
  >;
  /** `tied`, which is the default, or `ordered`. */
  readonly sectionOrder?: string;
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
    readonly minimum?: number;
    readonly projects: readonly Name[];
    readonly preferences?: ListJson;
  }>;
  /** Rules as formulas over the attributes. */
  readonly formulas?: Formulas;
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
