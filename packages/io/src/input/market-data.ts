import type { PackedLists, SideInput, SideName } from '@rsm/stable';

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
}

/** Those who own the right side's projects, and rank the left side in their place. */
export interface SupervisorData extends SideData {
  /** Project → its supervisor. */
  readonly supervisorOf: readonly number[];
}

/** A market as its files give it, ready for `marketFromIndices`. */
export interface MarketData extends Readonly<Record<SideName, SideData>> {
  readonly supervisors?: SupervisorData;
  /** Whether it is one group whose members rank each other. Both sides are then that group. */
  readonly roommates?: boolean;
  /** Pairs of a left and a right index that the right agent has vetoed, even if it takes those whom it left out. */
  readonly vetoed?: readonly (readonly [number, number])[];
  /** What a change to an applicant's list must do again. @internal */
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
