import type { SideBuilder } from '../input/side-builder.js';
import { isRankHeading, isScoreHeading, mentionsRanks, mentionsScores } from '../words/vocabulary.js';
import type { Plan } from '../plan/columns.js';
import { questionIn } from '../plan/header.js';
import { remedyFor } from '../plan/publish.js';
import { scalesOf } from '../plan/sample.js';
import { AmbiguousLayout, type ReadOptions } from '../input/options.js';
import { rowsOf } from './facts.js';
import type { Scale } from '../input/valued-list.js';
import type { Numbers } from './numbers.js';

const DOUBT = 'these numbers could be scores, where high is better, or ranks, where 1 is best.';

/** Whether a table's numbers are ranks or scores. It asks where nothing decides that. */
export function scaleOf(plan: Plan, rows: number[], numbers: Numbers, options: ReadOptions): Scale {
  const { grid, header, firstRow, shape, valueColumn, rules, described } = plan;
  if (described) return rules.withRole('score').length > 0 ? 'scores' : 'ranks';
  const side = rules.side === 'left' ? 'left' : 'right';
  const given = [options[`${side}Layout`], options.layout].find(
    (layout) => layout === 'scores' || layout === 'ranks',
  );
  const scale =
    shape === 'pairs'
      ? scaleOfPairs(plan, rows, numbers, options)
      : (given ?? scaleOfMatrix(plan, rows, numbers, options));
  if (scale || grid.reading.isLenient) return scale ?? 'ranks';
  if (shape !== 'pairs')
    throw new AmbiguousLayout(DOUBT, side, ['scores', 'ranks'], grid.place(header + 1, plan.columns[0]));
  const remedies = [remedyFor(plan, valueColumn, 'rank'), remedyFor(plan, valueColumn, 'score')];
  return grid.reading.fail('which-scale', grid.place(firstRow, valueColumn), DOUBT, {
    code: 'RSM_AMBIGUOUS',
    remedies,
  });
}

/** Whether ranks beside their choices begin at 0. They do if most lists have one 0, and none has two. Otherwise 0 is padding. */
export function countsFromZero(plan: Plan, builder: SideBuilder, numbers: Numbers): boolean {
  const named = plan.described?.filter(({ option }) => option === undefined) ?? [];
  if (named.length === 0 || !numbers.hasZero) return false;
  const { first, next } = rowsOf(plan, builder);
  const zeros = first.map((firstRow) => {
    let count = 0;
    for (let row = firstRow; row >= 0; row = next ? next[row] : -1)
      for (const { value } of named) count += +(numbers.at(row, value!) === 0);
    return count;
  });
  return zeros.every((count) => count < 2) && 10 * zeros.filter(Boolean).length > 9 * zeros.length;
}

function scaleOfPairs(
  { grid, header, nameColumn, valueColumn }: Plan,
  rows: number[],
  numbers: Numbers,
  { cutoff }: ReadOptions,
): Scale | undefined {
  const heading = grid.text(header, valueColumn);
  if (isScoreHeading(heading)) return 'scores';
  if (isRankHeading(heading)) return 'ranks';
  if (numbers.ruleOutRanks(rows.length) || cutoff !== undefined) return 'scores';
  const lists = new Map(rows.slice(0, 50).map((row) => [grid.cell(row, nameColumn), [] as number[]]));
  for (const row of rows) lists.get(grid.cell(row, nameColumn))?.push(numbers.at(row, valueColumn));
  return scalesOf([...lists.values()], heading, []).length === 1 ? 'ranks' : undefined;
}

/** What a matrix holds, where its words and its numbers agree. */
function scaleOfMatrix(
  { grid, header, nameColumn, columns, points }: Plan,
  rows: number[],
  numbers: Numbers,
  { cutoff }: ReadOptions,
): Scale | undefined {
  const isForm = points.size > 0;
  const heading = grid.text(header, isForm ? columns[0] : nameColumn);
  const words = isForm ? questionIn(heading)![0] : heading;
  const isRanking = (row: number) => {
    const values = columns.map((column) => numbers.at(row, column)).filter((value) => value > 0);
    return new Set(values).size === values.length && values.every((value) => value <= columns.length);
  };
  // A legend for any number but 1, in whatever language, may turn the order round.
  const explainsHigh =
    /\b([2-9]|\d\d+) ?[=:]/.test(words) &&
    !/\b1 ?[=:] ?(the |your )?(best|first|top|most|highest|favou?rite)/i.test(words);
  const saysRanks =
    !mentionsScores(words) &&
    !explainsHigh &&
    (isForm ? mentionsRanks(words) || rows.every(isRanking) : isRankHeading(words));
  // In "1,2" the two sides' ranks may stand side by side.
  const holdsTwoRanks = (row: number) => {
    const firsts = columns.map((column) => /^([1-9]\d*),[1-9]\d*$/.exec(grid.text(row, column))?.[1]);
    return (
      new Set(firsts).size === columns.length && firsts.every((first) => Number(first) <= columns.length)
    );
  };
  if (cutoff === undefined && !isScoreHeading(words) && rows.every(holdsTwoRanks)) return undefined;
  if (numbers.ruleOutRanks(rows.length) || isScoreHeading(words)) return saysRanks ? undefined : 'scores';
  return saysRanks ? 'ranks' : cutoff === undefined ? undefined : 'scores';
}
