import type { Place } from '@rsm/stable';
import { ifSo, quote } from '@rsm/stable/internal';
import type { Reading } from '../input/reading.js';
import { SideBuilder, type Sides } from '../input/side-builder.js';
import { means, meansNoAnswer, nearest } from '../input/names.js';
import { parseOrdinal } from '../words/ordinals.js';
import { fold } from '../words/spelling.js';
import {
  isChoiceHeading,
  isNameHeading,
  sideNameFrom,
  suggestsChoice,
  suggestsNoAnswer,
  wordsOf,
} from '../words/vocabulary.js';
import { columnsWith } from '../plan/columns.js';
import { questionIn } from '../plan/header.js';
import { detectAlone } from '../plan/detect.js';
import { type Frame, optionAt } from '../plan/frames.js';
import { type Framed, noHeader } from '../plan/locate.js';
import type { TableRules } from '../rules/table-rules.js';
import type { ReadOptions } from '../input/options.js';
import { groupsIn } from '../words/cells.js';
import { partsOf, wholeNames } from './joined.js';
import { sourcesOf } from './lists.js';
import { SideTable } from './side.js';
import { range } from '../grid/table.js';

/** Reads a market from the left table alone. The right agents are those that it names, and they accept everyone. */
export function readOneSide(reading: Reading, rules: TableRules, options: ReadOptions): Sides {
  const frame = located(detectAlone(reading, rules, options).frame, rules);
  const { grid, header, firstRow, shape } = frame;
  const rows = range(grid.rowCount).slice(firstRow);

  // Until the plan is known, a name is whatever stands in a likely column.
  const isLikely = (column: number) => {
    const heading = frame.points.get(column) ?? grid.text(header, column);
    return (
      header < 0 ||
      frame.columns.length === 1 ||
      rules.given.has(column) ||
      isChoiceHeading(heading) ||
      suggestsChoice(heading)
    );
  };
  const numbered = frame.columns.filter(
    (column) => parseOrdinal(grid.text(header, column)) >= 0 || rules.given.has(column),
  );
  const likely =
    (shape === 'lists' &&
      !frame.described &&
      [numbered, frame.columns.filter(isLikely)].find(({ length }) => length > 0)) ||
    frame.columns;
  requireOneQuestion(frame, rules);
  const guessed = new Set(
    shape === 'matrix'
      ? likely.map((column) => fold(reading.text(optionAt(frame, column))))
      : likely.flatMap((column) =>
          rows
            .slice(0, 1000)
            .flatMap((row) => partsOf(grid.text(row, column), likely.length === 1).map(fold)),
        ),
  );
  for (const option of rules.options.values()) guessed.add(fold(option));
  const table = new SideTable(rules, frame, options);
  const plan = table.plan({ isName: (text) => guessed.has(fold(text)), isOpen: true });
  reading.throwQuestions();

  const right = new SideBuilder(reading, grid.whole, grid.describe, `the choices in ${grid.name}`);
  const mentions: number[] = [];
  const declare = (typed: string, mark: number) => {
    const text = reading.spelt(typed);
    const id = reading.pool.add(text);
    if (right.find(id) < 0 && suggestsNoAnswer(text)) {
      const remedies = [meansNoAnswer(text), ifSo('It is a choice', { needs: { capacities: 'FILE' } })];
      reading.problem(
        'maybe-no-answer',
        grid.describe(mark),
        `${quote(text)} would get seats like any other choice.`,
        { code: 'RSM_AMBIGUOUS', values: [text], remedies },
      );
    }
    const agent = right.find(id) < 0 ? right.declare(id, mark) : right.find(id);
    mentions[agent] = (mentions[agent] ?? 0) + 1;
  };
  /** These are ties if every part is a choice elsewhere, and otherwise names. */
  const withCommas: [string, number][] = [];
  const mention = (text: string, mark: number) =>
    text.includes(',') ? withCommas.push([text, mark]) : declare(text, mark);
  const sources = sourcesOf(plan);
  for (const { column, option } of sources)
    if (option !== undefined) declare(reading.text(option), grid.mark(header, column));
  const kept = shape === 'pairs' ? rows : table.builder.marks.map((mark) => grid.rowOf(mark));
  const rankings = header < 0 && plan.choices.length === 1 ? plan.choices : columnsWith(plan, 'ranking');
  const listed = sources.flatMap(({ column, option }) => (option === undefined ? column : []));
  const cells = new Map<string, () => Place>();
  for (const column of listed.filter((one) => !rankings.includes(one)))
    for (const row of kept) {
      const text = grid.text(row, column);
      if (!cells.has(text)) cells.set(text, () => grid.place(row, column));
    }
  const whole = wholeNames(cells, reading);
  for (const row of kept)
    for (const column of listed) {
      const [text, mark] = [grid.text(row, column), grid.mark(row, column)];
      if (whole.has(text)) declare(text, mark);
      else for (const part of partsOf(text, rankings.includes(column))) mention(part, mark);
    }
  for (const row of kept)
    for (const column of columnsWith(plan, 'veto'))
      if (rules.options.has(column)) mention(rules.options.get(column)!, grid.mark(header, column));
      else if (!whole.has(rules.table.text(row, column)))
        for (const part of partsOf(rules.table.text(row, column), false))
          mention(part, grid.mark(row, column));
  for (const [text, mark] of withCommas)
    if (!text.split(',').every((part) => right.has(part.trim()))) declare(text, mark);
  reading.throwQuestions();
  warnOfSlips(right, mentions, grid.describe);
  table.read(right);
  right.name = sideNameFrom(grid.text(header, listed[0] ?? -1));
  if (right.name === table.builder.name) right.name = undefined;
  return { left: table.builder, right, acceptsAll: true };
}

/** Only the other side's names could tell which of two grids is the ranking. */
function requireOneQuestion({ grid, header, points }: Framed, { side }: TableRules): void {
  const questionAt = (column: number) => questionIn(grid.text(header, column))![0].trim();
  const questions = [...new Set([...points.keys()].map(questionAt))];
  if (questions.length < 2) return;
  const remedies = questions.map((question) => {
    const others = [...points.keys()].filter((column) => questionAt(column) !== question);
    return ifSo(`It is ${quote(question)}`, {
      change: { column: others.map((column) => `${side}:${grid.letter(column)}=skip`) },
    });
  });
  grid.reading.fail(
    'which-question',
    grid.place(header, 0),
    `both ${quote(questions[0])} and ${quote(questions[1])} could be the ranking.`,
    { code: 'RSM_AMBIGUOUS', remedies },
  );
}

/** With no names to go by, the first row is data if its choices come again further down, and its name is no heading. */
function located(frame: Frame, rules: TableRules): Framed {
  const { grid, header, nameColumn, columns } = frame;
  if (header >= 0 || rules.isHeaderless) return { ...frame, firstRow: header + 1 };
  const below = new Set(
    range(Math.min(grid.rowCount, 1000))
      .slice(1)
      .flatMap((row) => columns.flatMap((column) => groupsIn(grid.text(row, column)).flat())),
  );
  const recurs = columns.some((column) =>
    groupsIn(grid.text(0, column))
      .flat()
      .some((text) => below.has(text)),
  );
  if (recurs && !isNameHeading(grid.text(0, nameColumn))) return { ...frame, firstRow: 0 };
  if (!isNameHeading(grid.text(0, nameColumn)))
    grid.reading.warn(
      'assumed-header',
      grid.place(0, nameColumn),
      ` the row of ${quote(grid.text(0, nameColumn))} was taken as the header.`,
      { remedies: [noHeader(rules)] },
    );
  return { ...frame, header: 0, firstRow: 1 };
}

/** Nothing declares the right side, so a misspelt choice makes an agent of its own. */
function warnOfSlips(right: SideBuilder, mentions: number[], describe: (mark: number) => Place): void {
  const names = right.ids.map((_, agent) => right.nameOf(agent));
  const common = names.filter((_, agent) => mentions[agent] > 1);
  // Names that differ only in punctuation are suspect however often each stands.
  const commonest = new Map<string, number>();
  const keys = names.map((name) => wordsOf(name) || name);
  keys.forEach((key, agent) => {
    if (!commonest.has(key) || mentions[agent] > mentions[commonest.get(key)!]) commonest.set(key, agent);
  });
  let slips = 0;
  const letters = (name: string) => name.replace(/\d/g, '');
  names.forEach((name, agent) => {
    const twin = commonest.get(keys[agent])!;
    const isRare = mentions[agent] === 1 && common.length < 2000;
    const near = twin !== agent ? names[twin] : isRare ? common[nearest(name, common)] : undefined;
    if (!near || name.length <= 3 || letters(near) === letters(name) || ++slips > 20) return;
    const text = `${mentions[agent] === 1 ? 'only this cell names' : 'this cell names'} ${quote(name)}, which got seats of its own.`;
    right.reading.warn('maybe-misspelt', describe(right.marks[agent]), text, {
      remedies: [means(name, near)],
    });
  });
}
