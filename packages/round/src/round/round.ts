import type { Formulas, ReadOptions } from '@rsm/io';
import type { BuiltInErrors, IndependentErrors, Message, Preference, TieRule } from '@rsm/matching';
import type { GoalOptions } from '@rsm/matching/constrained';
import type { TiedOptions } from '@rsm/matching/ties';

/**
 * Everything that decides a result, as plain data: the files by path, how they are read, and every option.
 * The fields are the command line's flags, in camel case, and have the same defaults.
 */
export interface Round
  extends
    Pick<
      ReadOptions,
      | 'layout'
      | 'leftFiles'
      | 'leftLayout'
      | 'rightLayout'
      | 'cutoff'
      | 'unranked'
      | 'keepLast'
      | 'glasgow'
      | 'seats'
      | 'leftSeats'
      | 'scoreDigits'
      | 'roommates'
      | 'limit'
      | 'repeats'
      | 'same'
      | 'header'
      | 'sides'
    >,
    Formulas,
    Omit<IndependentErrors, 'kind'>,
    Pick<TiedOptions, 'effort' | 'prove' | 'stability'>,
    Pick<GoalOptions, 'goals' | 'points'> {
  /** One file, or two tables with the left first. A file for each agent may stand in place of either table. */
  readonly market: readonly string[];
  /** A table of name and capacity for the right side. */
  readonly capacities?: string;
  /** The same for the left side. */
  readonly leftCapacities?: string;
  /** A table of the supervisors. */
  readonly supervisors?: string;
  /** Tables with more columns for the left agents, by name. With `right:` in front, one is for the others. */
  readonly join?: readonly string[];
  /** Whether a place's sections are a tie, which is the default, or everyone tries them in the order written. */
  readonly sections?: 'tied' | 'ordered';
  /**
   * Whether a saved round honours the minimums of left agents and supervisors. Saving sets it. A round that was saved
   * while they had no effect lacks it, and gives the matching that it gave.
   */
  readonly everyMinimum?: boolean;
  /** A table of limits, for numbers that differ from agent to agent. */
  readonly limits?: string;
  /**
   * `close` shuts the emptiest right agent and solves again. `choose` decides exactly which run, and `meet` closes none.
   * The default is `choose` with a team, a couple or a limit, and otherwise `close`.
   */
  readonly minimums?: 'close' | 'choose' | 'meet';
  /** With `last`, a left agent accepts all that it neither listed nor vetoed, as a last resort. */
  readonly unlisted?: 'unacceptable' | 'last';
  /** Rules of the form `HEADING=ROLE`. A saved round has one for each column, so that it is read the same way again. */
  readonly column?: readonly string[];
  /** Any that `TextDecoder` knows, for the files that are not UTF-8. */
  readonly encoding?: string;
  /** Cells that mean "no answer". */
  readonly blank?: readonly string[];
  /** Headings of the columns that hold the names. */
  readonly nameColumn?: readonly string[];
  /** Columns to pass over, by how their headings begin. */
  readonly skipColumn?: readonly string[];
  /** A workbook's left and right sheets. */
  readonly sheet?: readonly string[];
  /** Questions about the files that the user has chosen to leave as they are. They stay warnings, and are not put again. */
  readonly settled?: readonly SettledQuestion[];
  /** How ties are broken, or `keep` to break none. The default is `lottery`. */
  readonly ties?: TieRule | 'keep';
  /** The default is 0. */
  readonly seed?: number;
  /** The default is `swaps`. */
  readonly errors?: BuiltInErrors['kind'] | IndependentErrors['kind'];
  /** A distribution of errors, in place of a built-in one. */
  readonly errorsFile?: string;
  /** The default is `left`. */
  readonly prefer?: Preference;
  /** Agents who have withdrawn. `left:` or `right:` in front tells two of one name apart. */
  readonly without?: readonly string[];
  /** Pairs that are unacceptable. */
  readonly forbid?: PairSource;
  /** Pairs that are in the result. */
  readonly pin?: PairSource;
  /** An earlier matching, of which as many pairs are kept as can be. */
  readonly near?: PairSource;
  /** Right agent or supervisor → a capacity in place of the one in the files. */
  readonly newCapacities?: Readonly<Record<string, number>>;
  /** Agent → a list in place of the one in the files. An inner array is a tie. */
  readonly newLists?: Readonly<Record<string, readonly (string | readonly string[])[]>>;
  /** Files of late rows, laid out as the left table. */
  readonly add?: readonly string[];
  /**
   * What a change after publication may do to the others. `rematch`, the default, gives the stable matching that keeps most
   * pairs. Under `improve` nobody loses by another's change, and under `freeze` nobody who has a place moves.
   */
  readonly late?: 'rematch' | 'improve' | 'freeze';
  /** What has been published, oldest first. The last is in force, and the changes of all of them hold. */
  readonly editions?: readonly Edition[];
  /** Path → the file itself, in base64. With these, a round needs nothing beside it. */
  readonly embedded?: Readonly<Record<string, string>>;
  /** Seconds after which all searching stops, with the best matching so far. */
  readonly timeLimit?: number;
  /**
   * 1 in a round that was first saved as version 1, so that it gives the matching that it gave. With supervisors or
   * roommates the order of rows then has a say, and a great effort is spent without trying a smaller one first.
   */
  readonly searchVersion?: number;
  /** Path → the SHA-256 of the file, in hex. A file that no longer has it gets a warning. */
  readonly checksums?: Readonly<Record<string, string>>;
}

/** What tells one question from another, however it is worded. */
export type SettledQuestion = Pick<Message, 'kind' | 'place' | 'values'>;

/** A result as it was published, and what has changed since. */
export interface Edition {
  /** As in 2026-03-02. */
  readonly date: string;
  readonly matching: readonly (readonly [string, string])[];
  readonly unplaced: readonly string[];
  /** Every right agent there was, and those of them that were closed for holding too few. */
  readonly places?: readonly string[];
  readonly closed?: readonly string[];
  /** How many had a complaint that the rules left them with. */
  readonly complainers?: number;
  /** Whether it was proven best by all that was asked. */
  readonly proven?: boolean;
  /** Path → the file's SHA-256 at the time. */
  readonly checksums?: Readonly<Record<string, string>>;
  /** Field of the round → a digest of its value at the time. */
  readonly settings?: Readonly<Record<string, string>>;
  /** Oldest first. */
  readonly changes?: readonly LateChange[];
}

/** One change to a published round. It has one of the fields of a round, or names a file that was `edited`, or the `options` that differ. */
export interface LateChange extends Pick<
  Round,
  'without' | 'pin' | 'forbid' | 'newCapacities' | 'newLists' | 'add'
> {
  readonly date?: string;
  readonly edited?: string;
  readonly options?: readonly string[];
  /** In a saved round: the checksums of the files that it added or edited, and the settings from then on. */
  readonly checksums?: Edition['checksums'];
  readonly settings?: Edition['settings'];
  /** In a saved round: what people were told after it. That is used from then on, and never searched for again. */
  readonly result?: ChangeResult;
}

/** The result after a change, as its difference from the edition. */
export interface ChangeResult {
  /** The rule by which it was found. */
  readonly late: NonNullable<Round['late']>;
  readonly lost?: Edition['matching'];
  readonly gained?: Edition['matching'];
  /** All the right agents that were then closed. */
  readonly closed?: readonly string[];
  /** Each name that has been corrected: its side, what it was, and what it is. */
  readonly renamed?: readonly (readonly ['left' | 'right', string, string])[];
  readonly proven?: boolean;
}

/** Whether the left side's scores count for more than their order. */
export const keepsScores = ({ unlisted, goals }: Round): boolean =>
  unlisted === 'last' || Boolean(goals?.includes('score'));

/** An effort above this is first tried this many times smaller, in case that already gives a proof. */
export const EFFORT_STEP = 100;

/** The path of a file of pairs, or the pairs as `[left name, right name]`. */
export type PairSource = string | readonly (readonly [string, string])[];

/** The bytes of a round's files: by path, or from a function such as Node's `readFile`. */
export type Files =
  Readonly<Record<string, Uint8Array>> | ((path: string) => Uint8Array | Promise<Uint8Array>);

/** The round with the defaults that decide its result spelled out, for whoever reads the file. */
export function withDefaults(round: Round): Round {
  const {
    ties = 'lottery',
    seed = 0,
    prefer = 'left',
    errorsFile,
    errors = errorsFile ? undefined : 'swaps',
  } = round;
  return { ...round, ties, seed, prefer, errors };
}
