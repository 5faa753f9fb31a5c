// A row for each choice: "Ida, Kelp, 1". Names repeat, and within one name the choices differ.
import type { Scale } from '../../input/valued-list.js';
import { isRankHeading, isScoreHeading, leftness, wordsOf } from '../../words/vocabulary.js';
import {
  type Candidate,
  isDistinct,
  mayHoldChoices,
  nearlyAll,
  SUPPORT,
  type Supposition,
} from '../candidate.js';
import type { Column } from '../column.js';
import { MOST_COLUMNS_OF_PAIRS, rowsByName } from '../rosters.js';
import { countFromOne, haveFractions, scalesOf } from '../scale.js';

/** Names repeat if there are at most this many for each row. A few repeats are more likely second answers. */
const NAMES_PER_ROW = 0.75;
/** The rows of this many names are looked at. */
const SAMPLED_NAMES = 50;

/** In fewer rows than this, no two may have made the same choice. */
const ROWS_TO_SHARE = 10;
/** A table of nothing but numbers looks like pairs by chance, unless it has this many rows. */
const ROWS_OF_NUMBERS = 9;

/** For some of the names, the rows of each. */
type Groups = readonly (readonly number[])[];

const isWorded = ({ heading }: Column) => isRankHeading(heading) || isScoreHeading(heading);

export function pairs(supposition: Supposition): Candidate[] {
  const { profile, roster, layout } = supposition;
  if (roster.kind !== 'column' || profile.columns.length > MOST_COLUMNS_OF_PAIRS) return [];
  const isInsisted = layout === 'pairs';
  const columns = supposition.columns.filter(
    (column) =>
      column.label === column.heading &&
      (!column.isEmpty || (isWorded(column) && supposition.columns.length === 2)),
  );
  const isNumbered = columns.some(({ saysChoice, place }) => saysChoice && place >= 0);
  const repeats =
    roster.names.size > 1 && roster.names.size <= NAMES_PER_ROW * (roster.names.size + roster.repeats);
  const isHeadedSo = columns.length === 2 && columns.some((column) => isWorded(column) && column.isNumeric);
  // In "Ida, Kelp, Dunes" the places repeat too, but they come again in the next column.
  const owner = profile.columns[roster.nameColumn];
  const sharesNames = (column: Column) =>
    !column.isNumeric && column.values.some((text) => owner.values.includes(text));
  const isChoice = !supposition.others && columns.some(sharesNames);
  const isInSeries = owner.place >= 0 && columns.some(({ stem, place }) => place >= 0 && stem === owner.stem);
  if (!isInsisted && (isNumbered || isChoice || isInSeries || !(repeats || isHeadedSo))) return [];

  const groups = rowsByName(roster, SAMPLED_NAMES);
  const isPlain = isInsisted || isHeadedSo;
  const choices = columns.filter(
    (column) =>
      !(isWorded(column) && column.isNumeric) &&
      (mayHoldChoices(column, supposition) || (isPlain && columns.length <= 2)) &&
      (isPlain || (differs(column, groups, supposition) && isShared(column, supposition))),
  );
  return choices.flatMap((choice) => {
    const rest = columns.filter((column) => column !== choice);
    const values = valuesAmong(rest, groups, supposition);
    if (values.length > 0)
      return values.flatMap((value) => withNumbers(choice, value, rest.length === 1, groups, supposition));
    if (rest.length > 0 && !isInsisted && !areDetails(rest, groups, supposition)) return [];
    const sources = [{ column: choice.index, reason: 'each row holds one choice' }];
    const support = isInsisted || rest.length === 0 ? supportOf(choice, false, supposition) : SUPPORT.guess;
    return { form: 'pairs', roster, sources, scales: [], support, doubts: [] };
  });
}

const cellsOf = ({ index }: Column, rows: readonly number[], { profile }: Supposition) =>
  rows.map((row) => profile.grid.cell(row, index)).filter(Boolean);

const differs = (column: Column, groups: Groups, supposition: Supposition) =>
  nearlyAll(groups, (rows) => isDistinct(cellsOf(column, rows, supposition)));

const varies = (column: Column, groups: Groups, supposition: Supposition) =>
  groups.some((rows) => new Set(cellsOf(column, rows, supposition)).size > 1);

/** Whether the columns are the same in all of a name's rows, as its class or its address is. */
const areDetails = (columns: readonly Column[], groups: Groups, supposition: Supposition) =>
  !columns.some((column) => varies(column, groups, supposition));

/** With no names to go by, choices differ from remarks in that several people make the same one. */
const isShared = (column: Column, { others, profile }: Supposition) =>
  others !== undefined ||
  column.repeats ||
  (profile.rows.length < ROWS_TO_SHARE && profile.columns.length <= 3);

/** The columns that could order each name's rows. */
function valuesAmong(columns: readonly Column[], groups: Groups, supposition: Supposition): Column[] {
  const { profile, roster } = supposition;
  const numeric = columns.filter(({ isNumeric, index }) => isNumeric && !profile.rules.given.has(index));
  const worded = numeric.filter(isWorded);
  // One table may hold both sides' ranks: "Student rank" and "Lab rank".
  const owner = wordsOf(profile.columns[roster.nameColumn].heading);
  const own = worded.filter(({ heading }) => owner !== '' && wordsOf(heading).includes(owner));
  if (worded.length > 0) return own.length > 0 ? own : worded;
  if (columns.length === 1) return numeric;
  return numeric.filter(
    (column) => column.isAllNumbers && !column.countsRows && varies(column, groups, supposition),
  );
}

function withNumbers(
  choice: Column,
  value: Column,
  isOnly: boolean,
  groups: Groups,
  supposition: Supposition,
): Candidate[] {
  const { profile, roster, options } = supposition;
  const lists = groups.map((rows) => profile.numbersIn(value.index, rows));
  const isTogether = nearlyAll(groups, (rows) => rows.at(-1)! - rows[0] < rows.length);
  const hasEqualNumbers = !nearlyAll(lists, isDistinct);
  const isPlain = isOnly || isWorded(value) || supposition.layout === 'pairs';
  // Rows that lie scattered are one agent's only if their numbers tell them apart.
  if (!isPlain && hasEqualNumbers && !isTogether) return [];
  const words = supposition.columns.filter(
    (column) => column !== choice && !column.isNumeric && !column.holdsTimes,
  );
  if (!isPlain && !areDetails(words, groups, supposition)) return [];

  const isScored =
    isOnly && (haveFractions(lists.flat().map((number) => [number])) || options.cutoff !== undefined);
  let scales: Scale[] = scalesOf(lists, value.heading, [value]);
  if (isScoreHeading(value.heading)) scales = ['scores'];
  else if (isRankHeading(value.heading)) scales = ['ranks'];
  else if (isScored) scales = ['scores'];

  const sources = [{ column: choice.index, value: value.index, reason: 'each row holds one choice' }];
  const isSure = scales.length === 1 || (isOnly && value.index > choice.index);
  const support = isSure
    ? supportOf(choice, scales.length === 1 && (countFromOne(lists) || choice.saysChoice), supposition)
    : SUPPORT.guess;
  return [{ form: 'pairs', roster, sources, scales, support, doubts: [] }];
}

/** Either column could hold the agents. They come first, unless the headings say otherwise, or the ranks count up in each one's rows. */
function supportOf(
  choice: Column,
  isOrdered: boolean,
  { profile, roster, others, layout }: Supposition,
): number {
  const { given } = profile.rules;
  const isBareNumbers = profile.columns.every(({ isAllNumbers, heading }) => isAllNumbers && heading === '');
  if (isBareNumbers && profile.rows.length < ROWS_OF_NUMBERS && layout !== 'pairs') return SUPPORT.guess;
  const lean = leftness(profile.columns[roster.nameColumn].heading) - leftness(choice.heading);
  const isOwnSide = profile.rules.side === 'left' ? lean > 0 : lean < 0;
  const isExpected =
    given.has(roster.nameColumn) ||
    given.has(choice.index) ||
    isOwnSide ||
    (lean === 0 && roster.nameColumn < choice.index);
  if (isExpected) return isOrdered ? SUPPORT.stated : SUPPORT.clear;
  if (isOrdered && (others || lean === 0)) return SUPPORT.clear;
  return others ? SUPPORT.likely : SUPPORT.guess;
}
