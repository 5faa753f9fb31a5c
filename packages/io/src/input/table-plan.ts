import type { Message, SideName } from '@rsm/stable';
import type { Layout, ReadOptions } from './options.js';

/** The roles that a column can be given. */
export const ROLES = [
  'name',
  'choice',
  'ranking',
  'rank',
  'score',
  'veto',
  'capacity',
  'minimum',
  'supervisor',
  'team',
  'couple',
  'attribute',
  'priority-high',
  'priority-low',
  'time',
  'carry',
  'skip',
  'projects',
  'friend',
  'apart',
  'section',
] as const;

/**
 * - `name`: the agent's name. Several such columns are joined.
 * - `choice`: one place in its list. Several names in a cell are a tie.
 * - `ranking`: its whole list, in one cell.
 * - `rank`, `score`: numbers that order the nearest `choice` column on their left. If names repeat, each row is one choice.
 * - `veto`: names that it refuses.
 * - `capacity`, `minimum`: the most partners that it takes, and the fewest that it should have.
 * - `section`: rows of one name are sections of one place, and this names each.
 * - `supervisor`: whom a project belongs to.
 * - `projects`: in the supervisors' table, each one's own projects.
 * - `team`: left agents with one value go to one place together.
 * - `couple`: two left agents with one value, whose rows are read in step as one list of pairs.
 * - `friend`: names from the same side. Those who name each other stay together.
 * - `apart`: names from the same side, who may not share a place with this agent.
 * - `attribute`: values that a limit may count, or a formula name.
 * - `priority-high`, `priority-low`: a number by which every right agent orders those that it tied or left out.
 * - `time`: when the row was sent, which decides between two rows of one agent.
 * - `carry`: copied to the outputs.
 * - `skip`: not read.
 */
export type Role = (typeof ROLES)[number];

/** Whose table it is. */
export type TableSide = SideName | 'supervisors';

/** What is made of one column, and why. */
export interface ColumnPlan {
  readonly letter: string;
  readonly heading: string;
  /** `value` is a column of scores or ranks, and `agent` holds one agent's list. `unknown` awaits an answer. */
  readonly role: Role | 'value' | 'agent' | 'unknown';
  readonly reason: string;
  /** How a rule in `columns` names it. */
  readonly reference: string;
  /** Its first cells. */
  readonly cells: readonly string[];
}

/** How one table is read. Detection proposes it, and options overrule any part. */
export interface TablePlan {
  readonly side: TableSide;
  /** The file, and the sheet if it has several. */
  readonly name: string;
  /** Left out until it is known. */
  readonly layout?: Layout;
  /** The header's row number, or null for none. */
  readonly headerRow: number | null;
  readonly rows: number;
  readonly columns: readonly ColumnPlan[];
  /** The rules that fix this plan, for {@link ReadOptions.columns}. */
  readonly rules: readonly string[];
}

/** One answer to a {@link Question}. */
export interface Answer {
  readonly label: string;
  /** What to add to the options. */
  readonly options: Pick<
    ReadOptions,
    | 'columns'
    | 'blanks'
    | 'keepLast'
    | 'repeats'
    | 'same'
    | 'header'
    | 'leftLayout'
    | 'rightLayout'
    | 'cutoff'
    | 'scoreDigits'
    | 'seats'
    | 'unranked'
  >;
}

/** Something that only the user can know. Some stop the reading, and some only come with a warning. */
export interface Question {
  readonly text: string;
  readonly answers: readonly Answer[];
  /** The same as data, with each answer as a change to a round. */
  readonly message: Message;
}
