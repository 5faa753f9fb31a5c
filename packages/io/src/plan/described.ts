import { quote } from '@rsm/stable/internal';
import type { TableRules } from '../rules/table-rules.js';
import type { FactSource } from './sources.js';

/** Whether the rules say where the facts stand, so that no layout need be guessed. */
export function isDescribed(rules: TableRules): boolean {
  return (
    rules.withRole('rank', 'score').length > 0 ||
    rules.withRole('choice', 'ranking').some((column) => rules.references.has(column))
  );
}

/**
 * Each way to read the facts that fits the rules. There are several only if one column of numbers was named, and not the
 * choices that it orders. `free` are the columns that could be those, and `isOption` tells a heading that is a name.
 */
export function describedSources(
  rules: TableRules,
  free: readonly number[],
  isOption: (column: number) => boolean,
): FactSource[][] {
  const { table, header, options, references } = rules;
  const about = (column: number) => table.reading.pool.add(options.get(column) ?? table.text(header, column));
  const refuse = (column: number, text: string) =>
    table.reading.fail('bad-rule', table.place(Math.max(0, header), column), text);
  const [choices, values] = [
    rules.withRole('choice', 'ranking'),
    rules.withRole('rank', 'score').sort((a, b) => a - b),
  ];
  if (values.length === 0)
    return [
      choices.map((column) =>
        options.has(column)
          ? { column, option: about(column), question: references.get(column) }
          : { column },
      ),
    ];
  const [score] = rules.withRole('score');
  if (score !== undefined && rules.withRole('rank').length > 0)
    refuse(score, 'one table cannot hold both ranks and scores. Skip one of them.');

  const isGrid =
    choices.length === 0 && values.some((column) => isOption(column) || values.includes(column + 1));
  const headed = values.filter((column) => isGrid || options.has(column));
  const grid = headed.map((column) => ({ column, option: about(column), value: column }));
  const beside = values.filter((column) => !headed.includes(column));
  if (choices.length === 0 && beside.length === 1) {
    const nearestFirst = [
      ...free.filter((column) => column < beside[0]).reverse(),
      ...free.filter((column) => column > beside[0]),
    ];
    return nearestFirst.slice(0, 8).map((column) => [...grid, { column, value: beside[0] }]);
  }
  const named = choices.length > 0 ? choices.toSorted((a, b) => a - b) : beside.map((value) => value - 1);
  if (named.length === beside.length)
    return [[...grid, ...named.map((column, i) => ({ column, value: beside[i] }))]];
  const lone = named.find((column, i) => !beside.some((value) => value > column && !(value > named[i + 1])));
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
