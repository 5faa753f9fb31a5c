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

export function beside(supposition: Supposition): Candidate[] {
  const { profile, roster } = supposition;
  const series = roster.header < 0 ? alternating(supposition.columns) : byHeading(supposition.columns);
  const areNumbers = (columns: Column[]) =>
    !columns[0].isEmpty &&
    columns.every(({ isAllNumbers, index }) => isAllNumbers && !profile.rules.given.has(index));
  const numbered = series.filter(areNumbers);
  return series
    .filter((choices) => numbered.length > 0 && mayHoldChoices(choices[0], supposition))
    .flatMap((choices) =>
      numbered
        .filter((values) => values !== choices && takeTurns(choices, values))
        .flatMap((values) => candidateOf(choices, values, supposition)),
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

/** With no header, words and numbers must take turns. */
function alternating(columns: readonly Column[]): Column[][] {
  const filled = columns.filter(
    ({ isEmpty, holdsAddresses, holdsTimes }) => !isEmpty && !holdsAddresses && !holdsTimes,
  );
  const both = [filled.filter(({ isNumeric }) => !isNumeric), filled.filter(({ isNumeric }) => isNumeric)];
  return both.filter(({ length }) => length > 1);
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
