import {
  isChoiceHeading,
  isEmailHeading,
  mentionsRanks,
  suggestsChoice,
  suggestsPast,
  suggestsVeto,
} from '../words/vocabulary.js';
import type { Column } from './survey.js';

/** What the evidence makes of the columns that may be choices. */
export interface Choices {
  /** Best first, each with the reason. */
  readonly chosen: [Column, string][];
  /** They name the other side, and nothing says why. */
  readonly doubtful: Column[];
}

const names = ({ known }: Column) => known >= 0.5;
const isWished = ({ label }: Column) =>
  (isChoiceHeading(label) || suggestsChoice(label)) && !suggestsVeto(label) && !suggestsPast(label);

/**
 * Finds the choices among a headed table's columns. Shape comes before words: headings that differ only in an
 * ordinal are a series of choices, and a column of names outside the series is none. `hasGiven` says that the user
 * has named some choices, and `isOpen` that any text could be a name.
 */
export function findChoices(columns: readonly Column[], hasGiven: boolean, isOpen: boolean): Choices {
  const labelled = columns.filter(({ label }) => label !== '');
  const unlabelled = columns.filter(
    ({ label, filled, known, index }) =>
      label === '' && filled > 0 && (known > 0 || index > (labelled.at(-1)?.index ?? 0)) && index > 0,
  );
  const runOn = unlabelled.map((column): [Column, string] => [
    column,
    'it runs on from the choices, with no heading',
  ]);
  const { series, rivals } = seriesIn(labelled);
  if (rivals.length > 0) return { chosen: [], doubtful: [...series, ...rivals] };
  // With no names to go by, only words or the lack of a rival show that a series is the choices.
  const texts = labelled.filter(
    (column) =>
      !series.includes(column) &&
      column.filled > 0 &&
      !column.holdsCounts &&
      !column.holdsTimes &&
      !isEmailHeading(column.label),
  );
  if (
    isOpen &&
    series.length > 0 &&
    !series.some(({ label, stem }) => stem === '' || isChoiceHeading(label)) &&
    (hasGiven || texts.length > 0)
  )
    return {
      chosen: [],
      doubtful: [...series, ...texts.filter(({ label }) => suggestsChoice(label) || mentionsRanks(label))],
    };
  if (series.length > 0) {
    const outside = labelled.filter((column) => !series.includes(column) && names(column));
    const lacksFirst = series.every(({ place }) => place > 1) && !hasGiven;
    const before = outside.filter(
      ({ index, label }) => index < series[0].index && !suggestsPast(label) && !suggestsVeto(label),
    );
    const first = lacksFirst
      ? (before.findLast(isWished) ?? (before.length === 1 ? before[0] : undefined))
      : undefined;
    const isOrdered = new Set(series.map(({ place }) => place)).size === series.length;
    return {
      chosen: [
        ...(first ? [[first, 'it stands before a series that lacks its first'] as [Column, string]] : []),
        ...(isOrdered ? series.toSorted((a, b) => a.place - b.place) : series).map(
          (column): [Column, string] => [column, `its heading is number ${column.place} of a series`],
        ),
        ...runOn,
      ],
      doubtful: outside.filter(
        (column) =>
          column !== first && (isWished(column) || (lacksFirst && !first && before.includes(column))),
      ),
    };
  }

  const naming = labelled.filter((column) => names(column) || (column.known > 0 && isWished(column)));
  const open = naming.filter(({ label }) => !suggestsVeto(label) && !suggestsPast(label));
  const rankings = open.filter(({ holdsLists, label }) => holdsLists && mentionsRanks(label));
  if (rankings.length === 1 && !hasGiven)
    return {
      chosen: [[rankings[0], 'its cells list names, and its heading asks for an order']],
      doubtful: [],
    };
  const wished = open.filter(isWished);
  if (rankings.length > 1 || open.filter(({ showsOrder }) => showsOrder).length > 1)
    return { chosen: [], doubtful: open };
  if (open.length === 1 && wished.length === 0 && !hasGiven)
    return { chosen: [[open[0], 'it alone names the other side'], ...runOn], doubtful: [] };
  // Columns that are headed as choices stay so even if every name in them is wrong, so that this is reported.
  const chosen =
    open.length > 0 || hasGiven
      ? wished
      : labelled.filter((column) => isChoiceHeading(column.label) && isWished(column));
  return {
    chosen: [
      ...chosen.map((column): [Column, string] => [column, 'its heading speaks of a choice']),
      ...runOn,
    ].sort(([a], [b]) => a.index - b.index),
    doubtful: open.filter((column) => !wished.includes(column)),
  };
}

/** Columns such as "Choice 1", "Choice 2", even one that is empty or misspelt throughout; and a second such series. */
function seriesIn(columns: readonly Column[]): { series: Column[]; rivals: Column[] } {
  const numbered = columns.filter(
    ({ place, label }) =>
      place >= 0 &&
      place < 100_000 &&
      !(suggestsPast(label) && !isChoiceHeading(label)) &&
      !/^(veto|avoid|not)\b/i.test(label),
  );
  const isWorded = ({ label, stem }: Column) => stem === '' || isChoiceHeading(label);
  const naming = numbered.filter(names);
  const leaders = naming.some(isWorded)
    ? naming.filter(isWorded)
    : naming.length > 0
      ? naming
      : numbered.filter(isWorded);
  const stems = [...new Set(leaders.map(({ stem }) => stem))];
  const members = (stem: string) => numbered.filter((column) => column.stem === stem);
  const full = stems.filter((stem) => members(stem).length > 1);
  const series = numbered.filter(({ stem }) =>
    (full.length > 0 && !leaders.some(isWorded) ? full : stems).includes(stem),
  );
  if (full.length > 1 && new Set(series.map(({ place }) => place)).size < series.length && naming.length > 0)
    return { series: members(full[0]), rivals: full.slice(1).flatMap(members) };
  return {
    series: series.length > 1 || series.some(({ label }) => isChoiceHeading(label)) ? series : [],
    rivals: [],
  };
}
