// The ways in which a table may name its own agents.
import { firstWideRow, type Grid, range, Transposed } from '../grid/table.js';
import { Numbered, View } from '../grid/view.js';
import { NameSet } from '../input/name-set.js';
import { EMPTY } from '../input/pool.js';
import { numberIn } from '../words/ordinals.js';
import {
  isCapacityHeading,
  isChoiceHeading,
  isFamilyName,
  isGivenName,
  isNameHeading,
  isRemarks,
  isSupervisorHeading,
  leftness,
  wordsOf,
} from '../words/vocabulary.js';
import type { Column } from './column.js';
import type { Profile } from './profile.js';
import type { Surroundings } from './surroundings.js';

/** One way to name a table's agents. */
export interface Roster {
  readonly profile: Profile;
  /** Where the names stand: in a `column` or several, along the top row, or nowhere, as each row goes by its number. */
  readonly kind: 'column' | 'sideways' | 'numbered';
  /** The table, turned or joined so that each agent has a row and its name one cell. */
  readonly grid: Grid;
  /** In that grid. The header is −1 for none. */
  readonly header: number;
  readonly firstRow: number;
  readonly nameColumn: number;
  /** The columns that the names were joined from, or the name column alone. */
  readonly nameColumns: readonly number[];
  readonly names: NameSet;
  /** How many rows have no name, and how many repeat one. */
  readonly blanks: number;
  readonly repeats: number;
  /** Whether a heading says that these are the names. */
  readonly isHeaded: boolean;
  /** Whether the cells look like something else: times, remarks or whole lists. */
  readonly isUnlikely: boolean;
}

/** A column of names without a telling heading is looked for among this many. */
const LEADING_COLUMNS = 10;
/** A cell of more words than this is a remark. */
const MOST_WORDS = 4;
/** A table with a row for each choice has at most this many columns. */
export const MOST_COLUMNS_OF_PAIRS = 40;
const MOST_ROWS = 50;

/** How surely a heading says that the names stand below it. */
const SAYS = { nothing: 0, identifier: 1, partOfName: 2, name: 3 };

function likenessOf({ heading }: Column): number {
  if (heading === '') return SAYS.nothing;
  if (isNameHeading(heading)) return SAYS.name;
  if (isGivenName(heading) || isFamilyName(heading) || /\bname\b/.test(wordsOf(heading)))
    return SAYS.partOfName;
  return /mail|\bid\b/.test(wordsOf(heading)) ? SAYS.identifier : SAYS.nothing;
}

const mostly = ({ values }: Column, test: (text: string) => boolean) =>
  2 * values.filter(test).length > values.length;
const isWholeList = (text: string) => /;.*;|>.*>|^\[.*\]$/.test(text);

/** The rosters that give each row an agent, the likeliest first. */
export function rostersOf(profile: Profile, around: Surroundings): Roster[] {
  const { rules, grid, header, free, records } = profile;
  if (rules.isNumbered) return [numbered(profile)];
  const given = rules.withRole('name');
  if (given.length > 0) return [inColumns(profile, grid, given)];

  // Here "Projects" heads what each supervisor owns, though elsewhere it heads names.
  const supervisors = free.filter(
    ({ heading }) => rules.side === 'supervisors' && isSupervisorHeading(heading),
  );
  const hasProjects = free.some(({ heading }) => isNameHeading(heading) && leftness(heading) < 0);
  if (supervisors.length === 1 && hasProjects) return [inColumns(profile, grid, [supervisors[0].index])];

  const isList = ({ index, saysChoice, place, label, heading }: Column) =>
    rules.given.has(index) || label !== heading || (saysChoice && (index > 0 || place >= 0));
  const likeness = new Map(
    free.filter((column) => !isList(column)).map((column) => [column, likenessOf(column)]),
  );
  // In a wide table most columns are lists, in which names repeat.
  const isWorthTrying = (column: Column, at: number) =>
    likeness.get(column)! > SAYS.nothing ||
    (at < LEADING_COLUMNS &&
      (column.index === 0 || !mostly(column, isWholeList)) &&
      (at === 0 || !column.repeats || grid.columnCount <= MOST_COLUMNS_OF_PAIRS));
  const columns = [...likeness.keys()]
    .filter((column, at) => isWorthTrying(column, at) && (!column.isEmpty || column.index === 0))
    .sort((a, b) => likeness.get(b)! - likeness.get(a)!)
    .slice(0, LEADING_COLUMNS);
  const single = [...columns, ...records].map(({ index }) => inColumns(profile, grid, [index]));
  const mayBeNumbered =
    header.basis !== 'numbers' &&
    free.every((column) => column.isAllNumbers && likenessOf(column) === SAYS.nothing);
  return [
    ...withHeadedParts(profile, single),
    ...joinsListedElsewhere(profile, columns, around),
    ...(mayBeNumbered && !free[0]?.countsRows ? [numbered(profile)] : []),
  ];
}

/** The rosters along the top row. Its first cell is a name too, unless it heads labels such as "Choice 1" or a matrix's names. */
export function sidewaysRostersOf(profile: Profile): Roster[] {
  const { row } = profile.header;
  const grid = new Transposed(profile.grid, row >= 0 ? row : firstWideRow(profile.grid));
  if (grid.columnCount < 2) return [];
  const [corner, ...below] = range(Math.min(grid.width(0), 50)).map((column) => grid.text(0, column));
  const isLabel = (text: string, i: number) => numberIn(text) === i + 1 || isChoiceHeading(text);
  const hasLabels =
    corner === '' || isCapacityHeading(below[0] ?? '') || (isChoiceHeading(corner) && below.every(isLabel));
  return (hasLabels ? [0] : [-1, 0]).map((header) => ({
    ...counted(grid, header + 1, 0),
    profile,
    kind: 'sideways',
    grid,
    header,
    nameColumns: [0],
    isHeaded: false,
    isUnlikely: false,
  }));
}

/** The rows of each of a roster's first names, wherever they lie. A name has at most `MOST_ROWS` of them here. */
export function rowsByName({ grid, firstRow, nameColumn, repeats }: Roster, count: number): number[][] {
  const groups: number[][] = [];
  /** Text → 1 + its group. */
  const groupOf = new Int32Array(grid.reading.pool.texts.length);
  for (let row = firstRow; row < grid.rowCount && (repeats > 0 || groups.length < count); row++) {
    const name = grid.cell(row, nameColumn);
    if (groupOf[name] === 0 && name !== EMPTY && groups.length < count) groupOf[name] = groups.push([]);
    if (groupOf[name] > 0 && groups[groupOf[name] - 1].length < MOST_ROWS)
      groups[groupOf[name] - 1].push(row);
  }
  return groups;
}

function inColumns(profile: Profile, grid: Grid, nameColumns: readonly number[]): Roster {
  const { header, columns, records, rules } = profile;
  const column = columns[nameColumns[0]];
  const isHeaded = likenessOf(column) >= SAYS.partOfName || nameColumns.length > 1;
  const isRemark = (text: string) => text.split(' ').length > MOST_WORDS || isWholeList(text);
  const holdsRemarks =
    likenessOf(column) === SAYS.nothing && (isRemarks(column.heading) || mostly(column, isRemark));
  return {
    ...counted(grid, header.firstRow, column.index),
    ...(rules.withRole('section').length > 0 && { repeats: 0 }),
    profile,
    kind: 'column',
    grid,
    header: header.row,
    nameColumns,
    isHeaded,
    isUnlikely:
      !rules.given.has(column.index) && (records.includes(column) || column.holdsTimes || holdsRemarks),
  };
}

function numbered(profile: Profile): Roster {
  const { row, firstRow } = profile.header;
  const grid = new Numbered(profile.grid, firstRow);
  return {
    ...counted(grid, firstRow, grid.numberColumn),
    profile,
    kind: 'numbered',
    grid,
    header: row,
    nameColumns: [],
    isHeaded: false,
    isUnlikely: !profile.rules.isNumbered,
  };
}

function counted(grid: Grid, firstRow: number, nameColumn: number) {
  const { ids, filled } = grid.distinctCells(firstRow, [nameColumn]);
  const names = NameSet.of(grid.reading, ids);
  const blanks = grid.rowCount - firstRow - filled;
  return { names, firstRow, nameColumn, blanks, repeats: filled - names.size };
}

/** The ways to write a name in two parts: "Ida Vale", "Vale Ida" and "Vale, Ida". */
const spellingsOf = (first: number, last: number) =>
  [
    [first, last, ' '],
    [last, first, ' '],
    [last, first, ', '],
  ] as const;

function joined(profile: Profile, a: number, b: number, separator: string): Roster {
  return inColumns(profile, new View(profile.grid, [], [{ columns: [a, b], separator }]), [a, b]);
}

/** Adds the whole names where headings say which columns are their parts. A part will do while it tells everyone apart. */
function withHeadedParts(profile: Profile, single: readonly Roster[]): readonly Roster[] {
  const headed = (test: (heading: string) => boolean) =>
    single.find(({ nameColumn }) => test(profile.columns[nameColumn].heading));
  const first = headed(isGivenName);
  // "Nom" and "Name" beside a given name are the family name.
  const last = headed(isFamilyName) ?? headed((heading) => /^(nom|name|naam)$/i.test(heading));
  if (!first || !last) return single;
  const whole = spellingsOf(first.nameColumn, last.nameColumn).map(([a, b, between]) =>
    joined(profile, a, b, between),
  );
  const parts = single.filter((roster) => roster === first || roster === last);
  const at = single.indexOf(parts[0]);
  return [
    ...single.slice(0, at),
    ...(parts[0].repeats === 0 && parts[0].blanks < 2 ? [...parts, ...whole] : [...whole, ...parts]),
    ...single.slice(at).filter((roster) => !parts.includes(roster)),
  ];
}

/** Two columns of words, whatever their headings, whose cells together make names that the other side uses. */
function joinsListedElsewhere(profile: Profile, columns: readonly Column[], around: Surroundings): Roster[] {
  const { pool } = profile.grid.reading;
  const words = columns.filter((column) => !column.isNumeric && !column.holdsTimes && !column.holdsAddresses);
  const isListed = (a: number, b: number, between: string) =>
    range(Math.min(profile.rows.length, 30)).some((row) => {
      const parts = [a, b].map((column) => profile.columns[column].cells[row]);
      return parts.every(Boolean) && around.has(pool.add(parts.join(between)));
    });
  const isNear = (a: Column, b: Column) => a !== b && Math.abs(a.index - b.index) <= 2;
  return words
    .flatMap((a) => words.filter((b) => isNear(a, b)).flatMap((b) => spellingsOf(a.index, b.index).slice(1)))
    .filter(([a, b, between]) => isListed(a, b, between))
    .map(([a, b, between]) => joined(profile, a, b, between));
}
