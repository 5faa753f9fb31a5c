// Where the rules give ranks, scores or patterns, they say where the facts stand, and nothing is left to recognise.
import { quote } from '@rsm/stable/internal';
import type { TableRules } from '../rules/table-rules.js';
import {
  type Candidate,
  doubtsBeside,
  type FactSource,
  mayHoldChoices,
  SUPPORT,
  type Supposition,
} from './candidate.js';

export function isDescribed(rules: TableRules): boolean {
  return (
    rules.withRole('rank', 'score').length > 0 ||
    rules.withRole('choice', 'ranking').some((column) => rules.references.has(column))
  );
}

/** There are several candidates only if one column of numbers was named, and not the choices that it orders. */
export function described(supposition: Supposition): Candidate[] {
  const { profile, roster } = supposition;
  const { rules } = profile;
  const hasScores = rules.withRole('score').length > 0;
  return sourcesOf(supposition)
    .filter((sources) => !sources.some(({ column }) => roster.nameColumns.includes(column)))
    .map((sources) => ({
      form: formOf(sources),
      roster,
      sources,
      scales: sources.some(({ value }) => value !== undefined) ? [hasScores ? 'scores' : 'ranks'] : [],
      support: SUPPORT.given,
      doubts: doubtsBeside(sources, supposition),
    }));
}

function formOf(sources: readonly FactSource[]): Candidate['form'] {
  const [{ value, option }] = sources;
  if (value === undefined) return sources.some((source) => source.option !== undefined) ? 'ticks' : 'lists';
  if (option !== undefined) return 'grid';
  return sources.length === 1 ? 'pairs' : 'beside';
}

function sourcesOf(supposition: Supposition): FactSource[][] {
  const { profile, others } = supposition;
  const { rules } = profile;
  const { table, header, options, references } = rules;
  const about = (column: number) => table.reading.pool.add(options.get(column) ?? table.text(header, column));
  const refuse = (column: number, text: string) =>
    table.reading.fail('bad-rule', table.place(Math.max(0, header), column), text);
  const named = (column: number, value?: number): FactSource => ({
    column,
    value,
    isRanking: rules.given.get(column) === 'ranking',
    reason: 'the numbers beside it order it',
  });
  const choices = rules.withRole('choice', 'ranking');
  const values = rules.withRole('rank', 'score').sort((a, b) => a - b);
  if (values.length === 0) {
    const ticked = (column: number) => ({
      column,
      option: about(column),
      pattern: references.get(column),
      reason: 'as given',
    });
    return [choices.map((column) => (options.has(column) ? ticked(column) : named(column)))];
  }
  const [score] = rules.withRole('score');
  if (score !== undefined && rules.withRole('rank').length > 0)
    refuse(score, 'one table cannot hold both ranks and scores. Skip one of them.');

  const isOption = (column: number) => others?.hasText(profile.columns[column].heading);
  const isGrid =
    choices.length === 0 && values.some((column) => isOption(column) || values.includes(column + 1));
  const headed = new Set(values.filter((column) => isGrid || options.has(column)));
  const grid = [...headed].map((column) => ({
    column,
    option: about(column),
    value: column,
    reason: 'as given',
  }));
  const beside = values.filter((column) => !headed.has(column));
  if (choices.length === 0 && beside.length === 1)
    return choicesFor(beside[0], supposition).map((column) => [...grid, named(column, beside[0])]);

  const ordered = choices.length > 0 ? choices.toSorted((a, b) => a - b) : beside.map((value) => value - 1);
  if (ordered.length === beside.length)
    return [[...grid, ...ordered.map((column, i) => named(column, beside[i]))]];
  const lone = ordered.find(
    (column, i) => !beside.some((value) => value > column && !(value > ordered[i + 1])),
  );
  const heading = quote(table.text(header, lone ?? beside[1]));
  return lone === undefined
    ? refuse(
        beside[1],
        `there are more columns of numbers than of choices, such as ${heading}. Skip those that order nothing.`,
      )
    : refuse(
        lone,
        `the choices under ${heading} have no rank or score beside them, where others do. Give them one, or skip them.`,
      );
}

/** The column of choices that a lone column of numbers orders: of those that could be, the nearest on its left, or else on its right. */
function choicesFor(value: number, supposition: Supposition): number[] {
  const { profile, others } = supposition;
  const columns = profile.free.filter(({ index }) => !profile.rules.given.has(index));
  const nearestFirst = [
    ...columns.filter(({ index }) => index < value).reverse(),
    ...columns.filter(({ index }) => index > value),
  ];
  const fitting = nearestFirst.filter((column) => mayHoldChoices(column, supposition));
  return (fitting.length > 0 ? fitting : nearestFirst)
    .slice(0, others ? undefined : 1)
    .map(({ index }) => index);
}
