// Whether numbers are ranks or scores. Each function gives the one that is sure, or else both, the likelier first.
import type { ReadOptions } from '../input/options.js';
import type { TableSide } from '../input/table-plan.js';
import type { Scale } from '../input/valued-list.js';
import { parseNumber } from '../words/spelling.js';
import {
  isRankHeading,
  isScoreHeading,
  mentionsRanks,
  mentionsScores,
  suggestsRanks,
} from '../words/vocabulary.js';
import { isDistinct, nearlyAll } from './candidate.js';
import type { Column } from './column.js';

type Lists = readonly (readonly number[])[];

/** The scale that a layout among the options gives to a side's matrix. */
export function givenScale(side: TableSide, options: ReadOptions): Scale | undefined {
  const own = side === 'left' ? options.leftLayout : options.rightLayout;
  return [own, options.layout].find((layout) => layout === 'scores' || layout === 'ranks');
}

/** Whether the lists' numbers are whole, differ, and begin at 1. */
export function countFromOne(lists: Lists): boolean {
  const counts = (list: readonly number[]) =>
    list.length === 0 ||
    (isDistinct(list) && list.includes(1) && list.every((number) => Number.isInteger(number) && number > 0));
  return nearlyAll(lists, counts);
}

/** Ranks are whole, or end in a half where two share a place. One odd row, such as an average, shows nothing. */
export function haveFractions(lists: Lists): boolean {
  const isNoRank = (number: number) => number === 0.5 || (2 * number) % 1 > 0;
  return 2 * lists.filter((list) => list.some(isNoRank)).length >= lists.length;
}

const holdOrdinals = (columns: readonly Column[]) =>
  columns.some(({ cells, numbers }) =>
    cells.some((text, row) => numbers[row] > 0 && !/^\d+$/.test(text) && Number.isNaN(parseNumber(text))),
  );

/** For numbers that could be about anything. They are ranks only if they count from 1 under a word for an order. */
export function scalesOf(lists: Lists, words: string, columns: readonly Column[]): Scale[] {
  if (holdOrdinals(columns)) return ['ranks'];
  if (!countFromOne(lists)) return ['scores', 'ranks'];
  const hasLegend = /\d ?[=:]/.test(words.replace(/^\w+:/, ''));
  return suggestsRanks(words) && !mentionsScores(words) && !hasLegend ? ['ranks'] : ['ranks', 'scores'];
}

/** For a matrix. `words` are the cell in its corner, or the question of a form. */
export function scalesOfMatrix(
  lists: Lists,
  words: string,
  columns: readonly Column[],
  { isForm, cutoff }: { isForm: boolean; cutoff: number | undefined },
): Scale[] {
  const both: Scale[] = ['scores', 'ranks'];
  if (holdOrdinals(columns)) return ['ranks'];
  if (cutoff === undefined && !isScoreHeading(words) && holdTwoRanks(columns)) return both;
  const isRanking = (list: readonly number[]) => {
    const ranks = list.filter((number) => number > 0);
    return isDistinct(ranks) && ranks.every((rank) => rank <= columns.length);
  };
  // A legend for any number but 1, in whatever language, may turn the order round.
  const explainsHigh =
    /\b([2-9]|\d\d+) ?[=:]/.test(words) &&
    !/\b1 ?[=:] ?(the |your )?(best|first|top|most|highest|favou?rite)/i.test(words);
  const asksForOrder = isForm ? mentionsRanks(words) || lists.every(isRanking) : isRankHeading(words);
  const saysRanks = asksForOrder && !mentionsScores(words) && !explainsHigh;
  if (haveFractions(lists) || isScoreHeading(words)) return saysRanks ? both : ['scores'];
  if (saysRanks) return ['ranks'];
  return cutoff === undefined ? both : ['scores'];
}

/** In "1,2" the two sides' ranks may stand side by side. */
function holdTwoRanks(columns: readonly Column[]): boolean {
  return (
    (columns[0]?.cells ?? []).length > 0 &&
    columns[0].cells.every((_, row) => {
      const firsts = columns.map(({ cells }) => /^([1-9]\d*),[1-9]\d*$/.exec(cells[row])?.[1]);
      return isDistinct(firsts) && firsts.every((first) => Number(first) <= columns.length);
    })
  );
}
