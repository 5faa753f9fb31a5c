import { type MarketOptions, type Place, type Remedy, RsmError, type SideName } from '@rsm/stable';
import { ifSo, messageOf, toDo } from '@rsm/stable/internal';
import type { Source } from './file.js';

/** The layouts of a table. */
export const LAYOUTS = ['lists', 'columns', 'scores', 'ranks', 'pairs'] as const;

/**
 * A row of choices per agent; a column per agent; a matrix where high is better; a matrix where 1 is
 * best; or a row per agent and choice.
 */
export type Layout = (typeof LAYOUTS)[number];

/** How to read a market. Whatever is left out is detected. */
export interface ReadOptions extends Pick<MarketOptions, 'unranked'> {
  /** A table of name and capacity for the right side. */
  readonly capacities?: Source;
  /** The same for the left side. */
  readonly leftCapacities?: Source;
  /** How many of the files, from the first on, each hold one left agent's list. They stand in place of the left table. */
  readonly leftFiles?: number;
  /** Late rows, laid out as the left table. */
  readonly add?: readonly Source[];
  /** The layout of both tables. If only one of them can have it, the other is detected. */
  readonly layout?: Layout;
  /** The layout of the left table alone. */
  readonly leftLayout?: Layout;
  /** The layout of the right table alone. */
  readonly rightLayout?: Layout;
  /** Scores of this or less are unacceptable. */
  readonly cutoff?: number;
  /** Headings of the columns that hold the agents' names. Each table uses the first that it has. */
  readonly nameColumns?: readonly string[];
  /** Columns to pass over, by how their headings begin. */
  readonly skipColumns?: readonly string[];
  /**
   * Rules of the form `HEADING=ROLE`, for a role in {@link ROLES}. A column goes by its heading or its letter, with
   * `left:`, `right:` or `supervisors:` in front if need be. `{}` in a heading stands for the name that each
   * matching column is about, and `+` joins columns. A later rule for a column overrules an earlier one.
   */
  readonly columns?: readonly string[];
  /** Limits of the form `[AGENT: ]COLUMN[=VALUE] at most N`, or `at least` or `exactly`. A column of one side limits the other. */
  readonly limit?: readonly string[];
  /** A table of limits: a row for each agent, under headings such as `Degree=law at most`. */
  readonly limits?: Source;
  /** Whether to keep the left side's `scores` and `refused`. */
  readonly keepScores?: boolean;
  /** Cells that mean "no answer". */
  readonly blanks?: readonly string[];
  /** The capacity of a right agent that has none. Without a right table, the right agents accept everyone. */
  readonly seats?: number;
  /** The capacity of a left agent that has none. */
  readonly leftSeats?: number;
  /** Tables with more columns for a side's agents, by name. Someone who stands only there is an agent with no list. */
  readonly join?: readonly { readonly side: SideName; readonly source: Source }[];
  /** Present if the round has formulas. @hidden */
  readonly formulaNeeds?: FormulaNeeds;
  /** Scores are rounded to this many significant digits. */
  readonly scoreDigits?: number;
  /** A table of the supervisors, to whom the right table's `Supervisor` column gives the projects. */
  readonly supervisors?: Source;
  /** Whether one table holds a group whose members rank each other. */
  readonly roommates?: boolean;
  /** Where an agent has several rows, keep the last: by their timestamps, if they have any. */
  readonly keepLast?: boolean;
  /** For several rows of one agent: `last` is `keepLast`, and `add` adds up a right agent's seats. */
  readonly repeats?: 'last' | 'add';
  /** Rules of the form `TYPED=NAME`, which make two spellings one agent. */
  readonly same?: readonly string[];
  /** The header's row, or 0 for none, with `left:` or `right:` in front if it is for one table. */
  readonly header?: readonly string[];
  /** What to call the two sides. */
  readonly sides?: readonly string[];
  /** The names of a workbook's left and right sheets. */
  readonly sheets?: readonly string[];
  /** Whether the right side's lines in Glasgow text hold a capacity. */
  readonly glasgow?: 'capacities' | 'one-to-one';
  /** Whether these very files were read when a round was saved. A doubt about them is then a warning, and no question. @hidden */
  readonly wasSaved?: boolean;
}

/** What a round's formulas need of its files. With any formula, the left side may do without lists. @hidden */
export interface FormulaNeeds {
  /** The columns that they name. One without a side may be on either. */
  readonly columns: readonly { readonly side?: SideName; readonly heading: string }[];
  /** The sides whose scores they name. */
  readonly scores: readonly SideName[];
  readonly hasPriority: boolean;
}

/** Whether a side's scores count for more than their order. */
export function keepsScoresOf(side: string, { keepScores, formulaNeeds }: ReadOptions): boolean {
  return (
    (side === 'left' && keepScores === true) || (formulaNeeds?.scores.some((own) => own === side) ?? false)
  );
}

/** A table that could have several layouts. Its `code` is `RSM_AMBIGUOUS`. */
export class AmbiguousLayout extends RsmError {
  constructor(
    message: string /** Whose table it is. */,
    readonly side: SideName,
    /** The layouts that it could have. */
    readonly layouts: readonly Layout[],
    place?: Place,
  ) {
    const both = toDo('Set the layout of both tables', { needs: { layout: 'LAYOUT' } });
    const remedies = [...layoutRemedies(side, layouts), both];
    super([messageOf('which-layout', place, message, { remedies })], 'RSM_AMBIGUOUS');
  }
}

export const SCALE_DOUBT = 'these numbers could be scores, where high is better, or ranks, where 1 is best.';

const LAYOUT_WORDS = {
  lists: 'Each has a row of choices',
  columns: 'Each has a column of choices',
  scores: 'They are scores: high is better',
  ranks: 'They are ranks: 1 is best',
  pairs: 'Each choice has a row',
};

export function layoutRemedies(side: SideName, layouts: readonly Layout[]): Remedy[] {
  return layouts.map((layout) => ifSo(LAYOUT_WORDS[layout], { change: { [`${side}Layout`]: layout } }));
}
