// A row of choices for each agent, with no header. All that follows the name is a choice, unless it is unlike the rest.
import { partsOf } from '../../words/cells.js';
import {
  type Candidate,
  type Doubt,
  inGivenOrder,
  nearlyAll,
  SUPPORT,
  type Supposition,
} from '../candidate.js';
import type { Column } from '../column.js';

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
    ...oddColumns(chosen, supposition),
  ];
  const isGuess = roster.kind === 'numbered' && roster.isUnlikely;
  const support = given.length > 0 ? SUPPORT.given : isGuess ? SUPPORT.guess : SUPPORT.clear;
  return [{ form: 'lists', roster, sources, scales: [], support, doubts }];
}

/** The columns that could be read as choices, but look like a count, a weight, a class or a second name. */
function oddColumns(columns: readonly Column[], { profile, roster, others }: Supposition): Doubt[] {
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

  const [first, ...rest] = filled;
  const what = first.isAllNumbers ? oddNumbers(first, rest) : undefined;
  if (what) return [{ column: first, what, roles: numberRoles }];
  if (others || first.isNumeric) return [];

  const later = new Set(rest.flatMap(({ values }) => values.flatMap((text) => partsOf(text, true))));
  if (first.values.some((text) => partsOf(text, false).some((part) => later.has(part)))) return [];
  const followsNumbers = profile.columns[roster.nameColumn]?.isNumeric;
  if (followsNumbers && !first.repeats)
    return [{ column: first, what: 'may hold the names', roles: ['name', 'choice'] }];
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
  if (isCount && (lengths.size > 1 || rows.length > 2)) return 'may only count the choices after it';
  if (rows.some(({ number }) => number % 1 > 0) && rows.every(({ later }) => later.every(Number.isInteger)))
    return 'holds fractions, where the others hold whole numbers';
  const repeated = rows.filter(({ number, later }) => later.includes(number)).length;
  return repeated > 1 && repeated >= REPEATED * rows.length
    ? 'has numbers that come again in their rows, so it may be no choice'
    : undefined;
}
