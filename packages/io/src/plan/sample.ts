import { ordinalIn } from '../words/ordinals.js';
import { isPadding, parseNumber } from '../words/spelling.js';
import { isChoiceHeading, mentionsScores, suggestsRanks } from '../words/vocabulary.js';
import { firstWideRow, range } from '../grid/table.js';
import type { Role } from '../input/table-plan.js';
import { ruleFor } from './publish.js';
import type { TableRules } from '../rules/table-rules.js';

const ROWS = 300;

/** A column's first cells, row by row. Padding is empty. */
export interface Sampled {
  readonly index: number;
  readonly heading: string;
  readonly cells: readonly string[];
  /** Each cell's number, or NaN. Undefined if some cell is neither empty nor a number. */
  readonly numbers: readonly number[] | undefined;
}

/** One way to describe where a table's facts stand. */
export interface Proposal {
  readonly rules: readonly string[];
  /** The columns that name choices, and those of numbers or ticks. */
  readonly naming: readonly number[];
  readonly valued: readonly number[];
  /** Whether nothing in it is a guess, such as which way its numbers run. */
  readonly isSure: boolean;
}

function numberIn(text: string): number {
  if (!Number.isNaN(parseNumber(text)) || text.length > 20) return parseNumber(text);
  const { place, stem } = ordinalIn(text);
  return stem === '' || isChoiceHeading(stem) || /^第?位$/.test(stem) ? place : NaN;
}

/** The top of a table, in the columns that are still free to hold facts. */
export class Sample {
  readonly header: number;
  readonly columns: Sampled[];
  readonly rows: number[];

  constructor(readonly rules: TableRules) {
    const { table, given } = rules;
    const header = (this.header = rules.header >= 0 ? rules.header : firstWideRow(table));
    this.rows = range(Math.min(ROWS, table.rowCount - header - 1));
    const isFree = (index: number) => ['name', 'choice', undefined].includes(given.get(index));
    this.columns = range(table.columnCount)
      .filter(isFree)
      .map((index) => {
        const cells = this.rows
          .map((row) => table.text(header + 1 + row, index))
          .map((text) => (isPadding(text) ? '' : text));
        const isNumeric = cells.every((text) => text === '' || !Number.isNaN(numberIn(text)));
        return {
          index,
          heading: table.text(header, index),
          cells,
          numbers: isNumeric ? cells.map((text) => (text ? numberIn(text) : NaN)) : undefined,
        };
      });
  }

  rule({ index }: Sampled, role: Role): string {
    return ruleFor(this, index, role);
  }

  /** Whether nearly all of some lists pass a test. */
  static mostly<T>(lists: readonly T[], test: (list: T) => boolean): boolean {
    return 10 * lists.filter(test).length >= 9 * lists.length;
  }

  /** Each row's numbers in some columns. */
  numbersAcross(columns: readonly Sampled[]): number[][] {
    return this.rows.map((row) =>
      columns.map(({ numbers }) => numbers![row]).filter((value) => !Number.isNaN(value)),
    );
  }
}

export const isDistinct = (items: readonly unknown[]): boolean => new Set(items).size === items.length;

/** The roles that some numbers could have, given list by list, with the words over them. One role means that it is sure. */
export function scalesOf(
  lists: readonly number[][],
  words: string,
  columns: readonly Sampled[],
): ('rank' | 'score')[] {
  const counts = Sample.mostly(
    lists,
    (list) =>
      list.length === 0 || (isDistinct(list) && Math.min(...list) === 1 && list.every(Number.isInteger)),
  );
  if (columns.some(({ cells }) => cells.some((text) => text !== '' && Number.isNaN(parseNumber(text)))))
    return ['rank'];
  if (
    counts &&
    suggestsRanks(words) &&
    !mentionsScores(words) &&
    !/\d ?[=:]/.test(words.replace(/^\w+:/, ''))
  )
    return ['rank'];
  return counts ? ['rank', 'score'] : ['score', 'rank'];
}
