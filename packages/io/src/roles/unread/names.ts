// Unread columns whose cells are names: they may be lists, refusals, or a supervisor's projects.
import type { Remedy } from '@rsm/stable';
import { ifSo } from '@rsm/stable/internal';
import { columnsOf, type Doubt, mayBeChoice, NAMES_A_SIDE } from '../../detect/candidate.js';
import type { Column } from '../../detect/column.js';
import type { Roster } from '../../detect/rosters.js';
import type { NameSet } from '../../input/name-set.js';
import { remedyFor } from '../../rules/remedies.js';
import { groupsIn } from '../../words/cells.js';
import { saysWorstFirst, wordsOf } from '../../words/vocabulary.js';
import type { UnreadColumns } from './columns.js';

/** A column with this share of names may be the lists of a side that seems to rank nobody. Many may name people who did not apply. */
const FILLS_LISTS = 0.25;
/** The words of this many of the other side's names are looked for. */
const MOST_NAMES = 5000;
/** A name has at most this many words. */
const WORDS_IN_NAME = 3;

export function askAboutProjects(unread: UnreadColumns): void {
  const { projects } = unread.context;
  if (!projects || unread.plan.rules.withRole('projects').length > 0) return;
  const columns = unread.remaining.filter(
    (column) => !column.holdsCounts && column.mentionsOf(projects).share >= FILLS_LISTS,
  );
  if (columns.length === 0) return;
  unread.ask(columns, 'names projects, and some projects have no supervisor', [
    ifSo("They are each supervisor's own", { change: unread.changeTo('projects', columns) }),
  ]);
}

/** Asks about each column that may or may not belong to the lists. */
export function askAboutLists(unread: UnreadColumns): void {
  const { plan, candidate } = unread;
  const [remaining, read] = [new Set(unread.remaining), columnsOf(plan)];
  const doubts = [
    ...candidate.doubts.filter(({ column }) => remaining.has(column) || read.has(column.index)),
    ...moreDoubts(unread),
  ];
  const possibleLists = doubts.filter(({ roles }) => roles.includes('choice') || roles.includes('ranking'));
  for (const doubt of doubts) {
    const { column, what, roles } = doubt;
    const open = roles.filter((role) => role !== 'capacity' || plan.capacityColumn < 0);
    const isOnlyList = plan.sources.length === 0 && possibleLists.length === 1 && possibleLists[0] === doubt;
    unread.ask([column], what, [
      ...open.map((role) => remedyFor(plan, column.index, role)),
      ...(isOnlyList ? ranksNobody(unread, column) : unread.answers(column)),
    ]);
  }
}

/** Lists are read best first, so a heading that says otherwise must not go unread. */
export function askAboutDirection(unread: UnreadColumns): void {
  const { plan, candidate } = unread;
  for (const { column, isRanking } of plan.sources) {
    const own = candidate.roster.profile.columns[column];
    if (!isRanking || plan.isTurned || plan.rules.given.has(column) || !saysWorstFirst(own.heading)) continue;
    unread.ask([own], 'seems to list the worst first, but lists are read best first. Turn each list round', [
      ifSo('They are best first', { change: unread.changeTo('ranking', [own]) }),
    ]);
  }
}

/** Passing over a side's only possible lists must say what that means. The left side cannot do without them. */
function ranksNobody(unread: UnreadColumns, column: Column): Remedy[] {
  const { side } = unread.plan.rules;
  const change = { ...unread.changeTo('skip', [column]), ...(side === 'right' && { unranked: 'last' }) };
  return side === 'left' ? [] : [ifSo('This side ranks nobody', { change })];
}

/** Columns that could be refusals, or the lists of a side that seems to rank nobody. */
function moreDoubts({ plan, candidate, context: { others }, remaining }: UnreadColumns): Doubt[] {
  const isDoubted = (column: Column) => candidate.doubts.some((doubt) => doubt.column === column);
  const columns = remaining.filter((column) => !column.holdsCounts && !column.saysPast && !isDoubted(column));
  const shareOf = (column: Column) => column.mentionsOf(others).share;
  if (plan.sources.length > 0)
    return columns
      .filter((column) => column.saysVeto && shareOf(column) >= NAMES_A_SIDE)
      .map((column) => mayBeChoice(column, others));

  const lookalikes = resemblingNames(columns, others);
  return columns.flatMap((column) => {
    if (shareOf(column) >= FILLS_LISTS) return mayBeChoice(column, others);
    const couldBeLists = lookalikes.length > 1 || column.values.some((text) => /[;>]/.test(text));
    return lookalikes.includes(column) && couldBeLists
      ? { column, what: 'seems to name the other side, but not as its own table does', roles: ['choice'] }
      : [];
  });
}

/** The columns in which most cells share a word with the names, as "Ole" and "O. Wren" do with "Ole Wren". */
function resemblingNames(columns: readonly Column[], { reading, keys }: NameSet): Column[] {
  if (columns.length === 0) return [];
  const wordsIn = (text: string) =>
    wordsOf(text)
      .split(' ')
      .filter((word) => word.length > 2 && /\D/.test(word));
  const known = new Set(
    Array.from(keys.view().subarray(0, MOST_NAMES), (key) => wordsIn(reading.text(key))).flat(),
  );
  const resembles = (text: string) =>
    groupsIn(text)
      .flat()
      .every((part) => wordsIn(part).length <= WORDS_IN_NAME) &&
    wordsIn(text).some((word) => known.has(word));
  return columns.filter(({ values }) => 2 * values.filter(resembles).length > values.length);
}

/** Whether a column names other agents of its own table. One that only repeats each row's name says nothing new. */
export function namesOwnSide(column: Column, { grid, firstRow, nameColumn, names }: Roster): boolean {
  const { reading } = grid;
  const namesAnother = (text: string, at: number) =>
    text !== '' &&
    reading.key(reading.pool.add(text)) !== reading.key(grid.cell(firstRow + at, nameColumn)) &&
    groupsIn(text).flat().some(names.hasText);
  return column.mentionsOf(names).share > 0 && column.cells.some(namesAnother);
}
