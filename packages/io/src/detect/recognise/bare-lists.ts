// A row of choices for each agent, with no header. All that follows the name is a choice, unless it is unlike the rest.
import { partsOf } from '../../words/cells.js';
import {
  type Candidate,
  type Doubt,
  type FactSource,
  inGivenOrder,
  NAMES_A_SIDE,
  nearlyAll,
  SUPPORT,
  type Supposition,
} from '../candidate.js';
import type { Column } from '../column.js';

/** A row's number and its seats may stand before the name, and look like choices. With more such columns, it is no name. */
const MOST_BEFORE_NAME = 2;
/** A column of numbers is taken for a weight if this share of the rows have its number again further on. */
const REPEATED = 0.3;
/** In a table of this many rows, a column of choices shares some name with the others. */
const ENOUGH_ROWS = 8;

export function bareLists(supposition: Supposition): Candidate[] {
  const { profile, roster, others } = supposition;
  if (roster.header >= 0) return [];
  const { rules } = profile;
  const given = rules.withRole('choice', 'ranking');
  const afterName = Math.max(-1, ...roster.nameColumns);
  const namesOthers = (column: Column) =>
    others !== undefined && column.mentionsOf(others).share >= NAMES_A_SIDE;
  const before = supposition.columns.filter((column) => column.index < afterName && namesOthers(column));
  if (before.length > MOST_BEFORE_NAME && rules.withRole('name').length === 0) return [];
  const columns = supposition.columns.filter(
    (column) =>
      column.index > afterName &&
      !given.includes(column.index) &&
      (others?.hasText(column.values[0] ?? '') || !(column.holdsAddresses || column.holdsTimes)),
  );

  const namesNobody = (column: Column) =>
    column.values.length > 1 && (others ? column.mentionsOf(others).share === 0 : column.holdsMarks);
  const strangers = columns.filter(namesNobody);
  const chosen = columns.filter((column) => !strangers.includes(column));
  const isAlone = chosen.length + given.length === 1;
  const reason = 'with no header, all that follows the name is a choice';
  const sources = inGivenOrder(
    chosen.map(({ index }) => ({ column: index, reason, isRanking: isAlone })),
    given.map((column) => ({
      column,
      reason: 'as given',
      isRanking: isAlone || rules.given.get(column) === 'ranking',
    })),
  );
  const doubts = [
    ...strangers.map((column): Doubt => ({
      column,
      what: 'names nobody on the other side',
      roles: column.holdsCounts ? ['capacity'] : [],
    })),
    ...(secondName(chosen, sources, supposition) ?? oddColumns(chosen, supposition)),
  ];
  const isGuess = roster.kind === 'numbered' && roster.isUnlikely;
  const support = given.length > 0 ? SUPPORT.given : isGuess ? SUPPORT.guess : SUPPORT.clear;
  return [{ form: 'lists', roster, sources, scales: [], support, doubts }];
}

const namesIn = (columns: readonly Column[]) =>
  new Set(columns.flatMap(({ values }) => values.flatMap((text) => partsOf(text, true))));

const sharesNames = ({ values }: Column, names: ReadonlySet<string>) =>
  values.some((text) => partsOf(text, false).some((part) => names.has(part)));

/** After a number, an address or a time, words that stand nowhere else may be the names: "7, Ida, Kelp, Dunes". */
function secondName(
  chosen: readonly Column[],
  sources: readonly FactSource[],
  { profile, roster, others }: Supposition,
): Doubt[] | undefined {
  const [first, ...rest] = sources
    .map(({ column }) => profile.columns[column])
    .filter(({ isEmpty }) => !isEmpty);
  const owner = profile.columns[roster.nameColumn];
  if (others || !owner || rest.length === 0 || !chosen.includes(first) || profile.rows.length < 2)
    return undefined;
  const followsCode = owner.holdsAddresses || owner.holdsTimes || (owner.isNumeric && !first.isNumeric);
  const couldName = !first.repeats && (first.countsRows || !sharesNames(first, namesIn(rest)));
  return followsCode && couldName
    ? [{ column: first, what: 'may hold the names', roles: ['name', 'choice'] }]
    : undefined;
}

/** The columns that could be read as choices, but look like a count, a weight or a class. */
function oddColumns(columns: readonly Column[], { profile, others }: Supposition): Doubt[] {
  const filled = columns.filter(({ isEmpty }) => !isEmpty);
  if (filled.length < 2 || profile.rows.length < 2) return [];
  const numberRoles =
    profile.rules.side === 'left' ? (['choice'] as const) : (['capacity', 'choice'] as const);
  const numeric = filled.filter(({ isAllNumbers }) => isAllNumbers);
  const isWords = ({ values }: Column) => values.every((text) => /\D/.test(partsOf(text, true)[0] ?? '-'));
  if (!others && numeric.length > 0 && filled.some((column) => !column.isNumeric && isWords(column)))
    return numeric.map((column) => ({
      column,
      what: 'holds numbers, where the others hold names',
      roles: numberRoles,
    }));

  const isList = (text: string) => partsOf(text, true).length > 1;
  const holdsLists = ({ values, isNumeric }: Column) => !isNumeric && nearlyAll(values, isList);
  if (numeric.length === filled.length - 1 && filled.some(holdsLists))
    return numeric.map((column) => ({
      column,
      what: 'holds numbers, beside a column of whole lists',
      roles: numberRoles,
    }));

  const [first, ...rest] = filled;
  const what = first.isAllNumbers ? oddNumbers(first, rest) : undefined;
  if (what) return [{ column: first, what, roles: numberRoles }];
  const last = filled.at(-1)!;
  if (last.isAllNumbers && comesAgain(last, filled.slice(0, -1)))
    return [{ column: last, what: COMES_AGAIN, roles: numberRoles }];
  if (others || first.isNumeric) return [];

  const later = namesIn(rest);
  if (sharesNames(first, later)) return [];
  const hasDigit = (text: string) => /\d/.test(text);
  const isCode = first.values.every(hasDigit) && ![...later].some(hasDigit);
  const isApart = profile.rows.length >= ENOUGH_ROWS && new Set(first.values).size > 1 && rest.length > 1;
  return isCode || isApart
    ? [{ column: first, what: 'shares no name with the other columns', roles: ['choice'] }]
    : [];
}

/** What makes the first column of numbers unlike the choices after it, if anything does. */
function oddNumbers(first: Column, rest: readonly Column[]): string | undefined {
  const rows = first.numbers.map((number, row) => ({
    number,
    later: rest.map(({ numbers }) => numbers[row]).filter((one) => !Number.isNaN(one)),
  }));
  const lengths = new Set(rows.map(({ later }) => later.length));
  const isCount = nearlyAll(rows, ({ number, later }) => (number || 0) === later.length);
  if (isCount && (lengths.size > 1 || (rows.length > 2 && !lengths.has(1))))
    return 'may only count the choices after it';
  if (rows.some(({ number }) => number % 1 > 0) && rows.every(({ later }) => later.every(Number.isInteger)))
    return 'holds fractions, where the others hold whole numbers';
  return comesAgain(first, rest) ? COMES_AGAIN : undefined;
}

const COMES_AGAIN = 'has numbers that come again in their rows, so it may be no choice';

function comesAgain({ numbers }: Column, rest: readonly Column[]): boolean {
  const isRepeated = (number: number, row: number) => rest.some((column) => column.numbers[row] === number);
  const repeated = numbers.filter(isRepeated).length;
  return repeated > 1 && repeated >= REPEATED * numbers.length;
}
