import type { PackedLists, Place, SideInput, SideName } from '@rsm/stable';

/** One side as its file gives it: ties and one-sided entries are intact. */
export interface SideData extends SideInput {
  readonly names: readonly string[];
  readonly preferences: PackedLists;
  /** Agent → the fewest partners with which it stays open. */
  readonly minimums?: readonly number[];
  /** Columns to copy to the outputs, each with a cell for every agent. */
  readonly carried?: readonly { readonly heading: string; readonly cells: readonly string[] }[];
  /** Agent → those whom it scored 0, where no cutoff said what that means. */
  readonly zeros?: ReadonlyMap<number, readonly number[]>;
  /** Agent → those whom it vetoed, or scored no higher than the cutoff. It is kept for `unlisted`. */
  readonly refused?: ReadonlyMap<number, ReadonlySet<number>>;
  /** Agent → the places at the end of its list that it did not ask for. `unlisted` adds them. @hidden */
  readonly lastResorts?: ReadonlyMap<number, ReadonlySet<number>>;
  /** Agent → choice → its score. It is kept for the goal `score`. */
  readonly scores?: ReadonlyMap<number, ReadonlyMap<number, number>>;
  /** The columns that limits count, each with every agent's values. */
  readonly attributes?: readonly {
    readonly heading: string;
    readonly values: readonly (readonly string[])[];
  }[];
  readonly teams?: readonly { readonly name: string; readonly members: readonly number[] }[];
  readonly couples?: readonly CoupleData[];
}

/** Two left agents with one list of pairs of places, in which −1 leaves one unplaced. */
export interface CoupleData {
  readonly name: string;
  readonly members: readonly [number, number];
  readonly choices: readonly (readonly [number, number])[];
}

/** Bounds on how many partners with a value an agent of `side` has: every agent, and each value, unless one is named. */
export interface LimitData {
  readonly side: SideName;
  readonly agent?: string;
  readonly column: string;
  readonly value?: string;
  readonly least?: number;
  readonly most?: number;
}

/** Those who own the right side's projects, and rank the left side in their place. */
export interface SupervisorData extends SideData {
  /** Project → its supervisor. */
  readonly supervisorOf: readonly number[];
}

/** A market as its files give it, ready for `marketFromIndices`. */
export interface MarketData extends Readonly<Record<SideName, SideData>> {
  readonly supervisors?: SupervisorData;
  readonly limits?: readonly LimitData[];
  /** Whether it is one group whose members rank each other. Both sides are then that group. */
  readonly roommates?: boolean;
  /** Pairs of a left and a right index that the right agent has vetoed, even if it takes those whom it left out. */
  readonly vetoed?: readonly (readonly [number, number])[];
  /** What a change to an applicant's list must do again. @hidden */
  readonly completion?: Completion;
}

/** How the lists of those who take the applicants follow from the applicants' own. */
export interface Completion {
  /** Their lists as the files give them. */
  readonly given: SideData['preferences'];
  /** Whether they take the applicants whom they left out. */
  readonly takesAll: boolean;
  /** Applicant → a key that orders a tie, lowest first. Each array breaks the ties that the one before it leaves. */
  readonly priorities: readonly Float64Array[];
}

/** A limit before its side is known, and its names are spelt as the market spells them. @internal */
export type StatedLimit = Omit<LimitData, 'side'> & { readonly side?: SideName; readonly place: Place };
