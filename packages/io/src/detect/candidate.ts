import type { NameSet } from '../input/name-set.js';
import type { Layout, ReadOptions } from '../input/options.js';
import type { Role } from '../input/table-plan.js';
import type { Scale } from '../input/valued-list.js';
import type { Column } from './column.js';
import type { Profile } from './profile.js';
import type { Roster } from './rosters.js';
import { isRemarks } from '../words/vocabulary.js';

/** Where a row states some of its facts: whom it chooses, and by what rank, score or tick. A layout is only a set of these. */
export interface FactSource {
  /** The cell that names the choice. With `option`, it holds the number or the tick. */
  readonly column: number;
  /** The id of the name that the column is about. */
  readonly option?: number;
  /** The column of the rank or score. Without it, the sources' order is the list's. */
  readonly value?: number;
  /** The pattern of its heading, such as "Q3: {}". Ticks under one pattern are a tie. */
  readonly pattern?: string;
  /** Whether the cell holds a whole list. Otherwise several names in it are a tie. */
  readonly isRanking?: boolean;
  /** Why the column is read, for `rsm inspect`. */
  readonly reason: string;
}

/** How strongly a table speaks for a candidate. */
export const SUPPORT = {
  /** The cells allow it. It is offered, and never taken unasked. */
  guess: 0,
  /** The cells suggest it. It is taken if other columns suggest nothing. */
  likely: 1,
  /** It is the usual meaning of such headings or cells. */
  clear: 2,
  /** The headings say so in words, as "Choice 1" and "Choice 2" do. */
  stated: 3,
  /** The user's rules say so. */
  given: 4,
};

/** A column that may or may not belong to the lists. The user is asked, whether or not the candidate reads it. */
export interface Doubt {
  readonly column: Column;
  /** What is odd about it: "names the other side, but is not clearly a choice". */
  readonly what: string;
  /** The roles that it may have, other than `skip`, the likeliest first. */
  readonly roles: readonly Role[];
}

/** One way to read a table, as data. */
export interface Candidate {
  /**
   * - `lists`: choices in order, each in a column or all in one cell. With no sources, the table ranks nobody.
   * - `beside`: a number beside each choice.
   * - `matrix`: numbers under bare names, or under a form's "Question [name]".
   * - `grid`: numbers under any other pattern around the names.
   * - `ticks`: ticks under such a pattern.
   * - `pairs`: a row for each choice.
   */
  readonly form: 'lists' | 'beside' | 'matrix' | 'grid' | 'ticks' | 'pairs';
  readonly roster: Roster;
  readonly sources: readonly FactSource[];
  /** What its numbers may be, the likelier first. It is empty if there are none, and two are a question. */
  readonly scales: readonly Scale[];
  readonly support: number;
  readonly doubts: readonly Doubt[];
}

/** What a recogniser is given: a table, and a supposition about the names on both sides. */
export interface Supposition {
  readonly profile: Profile;
  readonly roster: Roster;
  /** The free columns, less the roster's. */
  readonly columns: readonly Column[];
  /** The other side's names. Undefined if only this table says who they are, so that any text could be one. */
  readonly others: NameSet | undefined;
  /** The layout that the user insists on. A recogniser of that layout then asks for less evidence. */
  readonly layout: Layout | undefined;
  readonly options: ReadOptions;
}

export type Recogniser = (supposition: Supposition) => Candidate[];

/** The columns that a candidate reads its lists from. */
export function columnsOf({ sources }: Pick<Candidate, 'sources'>): Set<number> {
  return new Set(sources.flatMap(({ column, value }) => [column, value ?? column]));
}

/** A key that two candidates share if they read the same cells in the same way. */
export function factsOf({ sources }: Candidate): string {
  return sources.map(({ column, option, value }) => [column, option, value]).join();
}

/** Undefined while it is not known which way a matrix's numbers run. */
export function layoutOf({ form, roster, scales }: Candidate): Layout | undefined {
  if (form === 'pairs') return 'pairs';
  if (scales.length > 0) return scales.length === 1 ? scales[0] : undefined;
  return roster.kind === 'sideways' ? 'columns' : 'lists';
}

/** A column names a side if this share of its cells do. */
export const NAMES_A_SIDE = 0.5;

export const isDistinct = (items: readonly unknown[]): boolean => new Set(items).size === items.length;

/** Whether nine in ten of some items pass a test. People make mistakes, so hardly any test holds for all. */
export function nearlyAll<T>(items: readonly T[], test: (item: T) => boolean): boolean {
  return 10 * items.filter(test).length >= 9 * items.length;
}

/** Whether a column could hold choices: it names the other side, or, where nothing says who that is, anything but addresses, times, ticks and remarks. */
export function mayHoldChoices(column: Column, { others, profile }: Supposition): boolean {
  if (profile.rules.given.has(column.index)) return true;
  if (others) return column.mentionsOf(others).share >= NAMES_A_SIDE;
  const hasFractions =
    !column.saysChoice && column.isNumeric && column.numbers.some((number) => number % 1 > 0);
  const isOther =
    column.holdsTimes || column.holdsAddresses || column.holdsMarks || isRemarks(column.heading);
  return !(column.isEmpty || isOther || hasFractions);
}

/** The question about a column that names the other side. */
export function mayBeChoice(column: Column, others: NameSet): Doubt {
  const roles: Role[] = [column.mentionsOf(others).holdsLists ? 'ranking' : 'choice', 'veto'];
  if (column.holdsCounts) roles.push('capacity');
  return { column, what: 'names the other side, but is not clearly a choice', roles };
}

/** The columns beside some sources that name the other side too, with no heading that says why. */
export function doubtsBeside(sources: readonly FactSource[], { columns, others }: Supposition): Doubt[] {
  const read = columnsOf({ sources });
  const isDoubtful = (column: Column) =>
    !read.has(column.index) &&
    !column.saysPast &&
    !column.saysVeto &&
    (column.saysWish || !column.holdsCounts) &&
    column.mentionsOf(others!).share >= NAMES_A_SIDE;
  return others ? columns.filter(isDoubtful).map((column) => mayBeChoice(column, others)) : [];
}

/** The user's choices join those that were found, where they stand in the table, and take their turns in the rules' order. */
export function inGivenOrder(found: readonly FactSource[], given: readonly FactSource[]): FactSource[] {
  const all = [...found];
  for (const source of given.toSorted((a, b) => a.column - b.column))
    all.splice(all.findLastIndex(({ column }) => column < source.column) + 1, 0, source);
  let next = 0;
  return all.map((source) => (given.includes(source) ? given[next++] : source));
}
