// What an outcome says of the rules from columns, as plain data.

/** Where a market has sections, a right agent's `name` is a title such as "Kelp (morning)". These are its two parts. */
export interface InSection {
  readonly place?: string;
  /** Null for a place that has no sections. */
  readonly section?: string | null;
}

/** What one pair has under a column that a formula names. */
export interface ColumnValue {
  readonly column: string;
  readonly value: string;
}

/** What one pair has under a priority, which goes by its heading or its formula. An empty cell is null. */
export interface PriorityValue {
  readonly priority: string;
  readonly value: number | boolean | string | null;
}

/** The values of the last one admitted to a full place or section. */
export interface Cutoff extends InSection {
  readonly name: string;
  readonly values: PriorityValue[];
}

/** A full place's or section's cutoff, beside an applicant's own values. */
export interface PriorityComparison {
  readonly name: string;
  readonly cutoff: PriorityValue[];
  readonly own: PriorityValue[];
}

/** What the rules from columns came to. A field is left out where the round has no such rule. */
export interface ColumnFacts {
  /** Beside `matching`, which names places: each pair's section, or null for a place that has none. */
  readonly sections?: (string | null)[];
  /** Those who stand only in a joined table, and so gave no list. */
  readonly unanswered?: string[];
  /** With `leftSeats` or sections: the left agents who are placed, but with fewer partners than seats. */
  readonly incomplete?: { readonly name: string; readonly held: number; readonly seats: number }[];
  readonly friends?: {
    /** How many pairs name each other, and how many of those share a place and a section. */
    readonly pairs: number;
    readonly together: number;
    /** The pairs that could not be kept together, and each wish that was not returned: who named whom. */
    readonly parted: [string, string][];
    readonly unreturned: [string, string][];
  };
  /** How many pairs must be kept apart, and how many are. */
  readonly apart?: { readonly pairs: number; readonly kept: number };
  /** For each `allow` formula: how many listed choices it ruled out, and how many pinned pairs go against it. */
  readonly allowed?: { readonly formula: string; readonly ruledOut: number; readonly exceptions: number }[];
  readonly cutoffs?: Cutoff[];
}
