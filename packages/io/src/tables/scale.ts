import type { SideName } from '@rsm/stable';
import { placeWords, quote, toDo } from '@rsm/stable/internal';
import type { Names } from '../names/names.js';
import { columnsWith, type Plan } from '../plan/columns.js';
import { AmbiguousLayout, type ReadOptions } from '../read/options.js';
import { EMPTY } from '../input/pool.js';
import type { SideBuilder } from '../input/side-builder.js';
import { isPadding } from '../names/spelling.js';
import { isRankHeading, isScoreHeading, mentionsRanks, mentionsScores } from '../names/vocabulary.js';
import { optionAt } from '../plan/frames.js';
import { Numbers, type Scale, writeList } from './numbers.js';
import { questionIn } from '../plan/header.js';
import { giving, publish } from '../plan/publish.js';

/** Reads a matrix with a row per agent. Returns what it found, in words. */
export function readMatrix(
  frame: Plan,
  builder: SideBuilder,
  others: Names,
  side: SideName,
  options: ReadOptions,
): string {
  const { grid, header, ruled } = frame;
  const isForm = frame.points.size > 0;
  const { reading } = grid;
  const columnOf = new Map<number, number>();
  const valued = frame.flipped ? frame.columns : columnsWith(frame, 'value');
  for (const column of valued) {
    const option = optionAt(frame, column);
    const other = others.find(option);
    if (other < 0 && frame.flipped) others.reportUnknown(option, grid.place(header, column));
    else if (other < 0)
      others.reportUnknown(option, grid.place(header, column), [giving(frame, column, 'skip')]);
    else if (!columnOf.has(other)) columnOf.set(other, column);
    else
      reading.problem(
        'repeated-heading',
        grid.place(header, column),
        `${quote(reading.text(option))} is already given at ${placeWords(grid.place(header, columnOf.get(other)!))}. Remove one.`,
        { remedies: [toDo('Pass over a second question', { needs: { skipColumn: 'HEADING' } })] },
      );
  }
  const rows = builder.marks.map((mark) => grid.rowOf(mark));
  const numbers = new Numbers(grid, isForm, options);
  for (const row of rows) {
    for (const column of columnOf.values()) numbers.at(row, column);
    const last = grid.width(row) - 1;
    if (
      last > frame.nameColumn &&
      !ruled.given.has(last) &&
      grid.cell(header, last) === EMPTY &&
      !isPadding(grid.text(row, last))
    ) {
      reading.problem(
        'no-heading',
        grid.place(row, last),
        `${quote(grid.text(row, last))} has no heading. Give the column a name, or remove the cell.`,
      );
    }
  }
  numbers.requirePlainDigits();
  reading.throwProblems();

  const given = [options[`${side}Layout`], options.layout].find(
    (layout) => layout === 'scores' || layout === 'ranks',
  );
  const scale = given ?? scaleOf(frame, rows, numbers, options);
  if (!scale) {
    throw new AmbiguousLayout(
      'these numbers could be scores, where high is better, or ranks, where 1 is best.',
      side,
      ['scores', 'ranks'],
      grid.place(header + 1, frame.columns[0]),
    );
  }
  publish(ruled, frame, scale);
  if (scale === 'scores') numbers.takeAsScores(options);
  const columns = [...columnOf].sort((a, b) => a[1] - b[1]);
  for (const row of rows) {
    const choices = columns.map(([other, column]) => ({
      other,
      value: numbers.at(row, column),
      mark: grid.mark(row, column),
    }));
    writeList(builder, others, choices, scale, options);
  }
  return `layout ${scale} (${isForm ? 'a form grid' : `a matrix with a ${frame.flipped ? 'column' : 'row'} per agent`})`;
}

/** What a matrix holds, where its words and its numbers agree. */
function scaleOf(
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
  if (numbers.ruleOutRanks(rows.length) || isScoreHeading(words)) return saysRanks ? undefined : 'scores';
  return saysRanks ? 'ranks' : cutoff === undefined ? undefined : 'scores';
}
