// A number beside each choice: "Lab 1, Rank 1, Lab 2, Rank 2".
import { isScoreHeading, suggestsRanks } from '../../words/vocabulary.js';
import {
  type Candidate,
  doubtsBeside,
  isDistinct,
  mayHoldChoices,
  nearlyAll,
  SUPPORT,
  type Supposition,
} from '../candidate.js';
import type { Column } from '../column.js';
import { scalesOf } from '../scale.js';

/** Two series of columns: the choices, and the numbers that order them. */
type Paired = readonly [choices: Column[], values: Column[]];

export function beside(supposition: Supposition): Candidate[] {
  const { profile, roster } = supposition;
  const areNumbers = (columns: Column[]) =>
    !columns[0].isEmpty &&
    columns.every(({ isAllNumbers, index }) => isAllNumbers && !profile.rules.given.has(index));
  return (roster.header < 0 ? pairedByTurns(supposition) : pairedByHeading(supposition.columns))
    .filter(([choices, values]) => areNumbers(values) && mayHoldChoices(choices[0], supposition))
    .flatMap(([choices, values]) => candidateOf(choices, values, supposition));
}

function pairedByHeading(columns: readonly Column[]): Paired[] {
  const series = byHeading(columns);
  const numeric = series.filter(([first]) => first.isAllNumbers);
  return series.flatMap((choices) =>
    numeric
      .filter((values) => values !== choices && takeTurns(choices, values))
      .map((values): Paired => [choices, values]),
  );
}

/** The groups of columns whose headings differ only in an ordinal. */
function byHeading(columns: readonly Column[]): Column[][] {
  const byStem = new Map<string, Column[]>();
  for (const column of columns) {
    if (!byStem.has(column.stem)) byStem.set(column.stem, []);
    byStem.get(column.stem)!.push(column);
  }
  return [...byStem.values()].filter(({ length }) => length > 1);
}

/** With no header, choices and numbers take turns after the name. One column at either end may be something else, such as the seats. */
function pairedByTurns({ columns, roster, profile }: Supposition): Paired[] {
  const filled = columns.filter(
    (column) =>
      column.index > Math.max(-1, ...roster.nameColumns) &&
      !column.isEmpty &&
      !column.holdsAddresses &&
      !column.holdsTimes,
  );
  const runs = filled.length % 2 === 0 ? [filled] : [filled.slice(1), filled.slice(0, -1)];
  const isPlausible = ([choices, values]: Paired) => {
    if (choices.every(({ isNumeric }) => !isNumeric)) return true;
    // Among nothing but numbers, the ranks show themselves by being the same few in every row.
    const sets = profile.numbersAcross(values).map((list) => list.sort().join());
    return (
      choices.every(({ isNumeric }) => isNumeric) &&
      sets.length > 1 &&
      nearlyAll(sets, (set) => set === sets[0])
    );
  };
  return runs
    .filter(({ length }) => length >= 4)
    .flatMap((run): Paired[] => {
      const [first, second] = [0, 1].map((turn) => run.filter((_, at) => at % 2 === turn));
      return first[0].isNumeric && !second[0].isNumeric ? [[second, first]] : [[first, second]];
    })
    .filter(isPlausible);
}

function takeTurns(a: readonly Column[], b: readonly Column[]): boolean {
  return (
    a.length === b.length &&
    a.slice(1).every(({ index }, i) => index > b[i].index && a[i].index < b[i + 1].index)
  );
}

function candidateOf(
  choices: readonly Column[],
  values: readonly Column[],
  supposition: Supposition,
): Candidate[] {
  const { profile, roster } = supposition;
  const lists = profile.numbersAcross(values);
  const words = values[0].stem;
  if (!nearlyAll(lists, isDistinct) && !suggestsRanks(words) && !isScoreHeading(words)) return [];
  if (
    choices[0].isNumeric &&
    ((suggestsRanks(choices[0].stem) && !choices[0].saysChoice) ||
      !nearlyAll(profile.numbersAcross(choices), isDistinct))
  )
    return [];
  const scales = scalesOf(lists, words, values);
  const sources = choices.map(({ index }, i) => ({
    column: index,
    value: values[i].index,
    reason: 'the numbers beside it order it',
  }));
  const support = scales.length === 1 ? SUPPORT.likely : SUPPORT.guess;
  return [{ form: 'beside', roster, sources, scales, support, doubts: doubtsBeside(sources, supposition) }];
}
