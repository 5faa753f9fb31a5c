import type { PackedLists, Place, SideInput, SideName } from '@rsm/stable';

/** One side as its file gives it: ties and one-sided entries are intact. */
export interface SideData extends SideInput {
  readonly names: readonly string[];
  readonly preferences: PackedLists;
  /** Agent → the fewest partners that it should have. A right agent with fewer may be closed. */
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
  /** Left agent → those whom it would like to be with, and those with whom it may not share a place. */
  readonly friends?: ReadonlyMap<number, readonly number[]>;
  readonly apart?: ReadonlyMap<number, readonly number[]>;
  /** Present on the left, where there are formulas and the file has nothing to hold a list. @hidden */
  readonly hasNoLists?: true;
  /** The agents who stand only in a joined table. It is present if one was joined. */
  readonly unanswered?: readonly number[];
  /** The parts of the right agents that have any. Such an agent's capacity is the sum of theirs. */
  readonly sections?: SectionData;
  /** The columns that formulas may name, and those that give a priority. @hidden */
  readonly columns?: readonly ColumnData[];
  /** Every heading in the side's tables, where there are formulas. @hidden */
  readonly headings?: readonly string[];
}

/** A column as it was written, with a cell for each agent. @hidden */
export interface ColumnData {
  readonly heading: string;
  readonly cells: readonly string[];
  readonly placeOf: (agent: number) => Place;
  /** Present if it has the role of a priority. */
  readonly isHighFirst?: boolean;
}

/** Sections, each with its own seats and columns. Those of one place are in the order written. */
export interface SectionData extends Pick<SideData, 'minimums' | 'carried' | 'attributes' | 'columns'> {
  /** What the table calls them, such as "Period". */
  readonly heading: string;
  /** Section → its place, its name there, and its seats. A place's only section may have no name. */
  readonly placeOf: readonly number[];
  readonly names: readonly string[];
  readonly capacities: readonly number[];
  /** Whether the market says that everyone tries them in order. */
  readonly isOrdered?: boolean;
}

/** Rules as formulas over the columns. Each is about one pair. */
export interface Formulas {
  /** A pair is acceptable only if all of these hold. */
  readonly allow?: readonly string[];
  /** These order whomever a right agent tied or left out: high first, and true before false. */
  readonly priority?: readonly string[];
  /** These order a left agent's ties. Where the left side gave no lists, they order all that is allowed. */
  readonly preference?: readonly string[];
  /** A pair's points, for the goal `score`. */
  readonly score?: string;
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
  /** Those that the market's own file states. */
  readonly formulas?: Formulas;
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
  /** After those, keys of the same kind that may differ from ranker to ranker. */
  readonly pairKeys?: readonly ((applicant: number, ranker: number) => number)[];
}

/** A limit before its side is known, and its names are spelt as the market spells them. @internal */
export type StatedLimit = Omit<LimitData, 'side'> & { readonly side?: SideName; readonly place: Place };
