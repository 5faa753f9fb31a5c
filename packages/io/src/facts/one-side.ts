// The right side of a market that has only the left side's lists. Its agents are whatever those lists name.
import type { Place } from '@rsm/stable';
import { ifSo, quote } from '@rsm/stable/internal';
import { range } from '../grid/table.js';
import { means, meansNoAnswer, nearest } from '../input/names.js';
import type { Reading } from '../input/reading.js';
import { SideBuilder } from '../input/side-builder.js';
import { columnsWith, type Plan } from '../roles/plan.js';
import { partsOf } from '../words/cells.js';
import { fold, isSlipFor } from '../words/spelling.js';
import { sideNameFrom, suggestsNoAnswer, wordsOf } from '../words/vocabulary.js';
import type { AgentFiles } from './agent-files.js';
import { wholeNames } from './joined.js';

/** Misspellings are looked for among at most this many names, and so many are reported. */
const SLIPS = { names: 2000, reported: 20 };
/** A name that stands more than once is taken for a slip if a like one stands this many times as often. */
const RARER = 5;

/** Declares the right agents that the left table names. */
export function declareChosen(plan: Plan, left: SideBuilder): SideBuilder {
  const { grid, header, firstRow, form, sources, rules } = plan;
  const { reading } = grid;
  const chosen = new Chosen(
    new SideBuilder(reading, grid.whole, grid.describe, `the choices in ${grid.name}`),
    grid.describe,
  );
  for (const { column, option } of sources)
    if (option !== undefined) chosen.add(reading.text(option), grid.mark(header, column));
  const rows =
    form === 'pairs' ? range(grid.rowCount).slice(firstRow) : left.marks.map((mark) => grid.rowOf(mark));
  const listed = sources.filter(({ option }) => option === undefined);
  const cells = new Map<string, () => Place>();
  for (const { column } of listed.filter(({ isRanking }) => !isRanking)) {
    for (const row of rows) {
      const text = grid.text(row, column);
      if (!cells.has(text)) cells.set(text, () => grid.place(row, column));
    }
  }
  const whole = wholeNames(cells, reading);

  /** These are ties if every part is a choice elsewhere, and otherwise names. */
  const withCommas: [text: string, mark: number][] = [];
  const mention = (text: string, mark: number) =>
    text.includes(',') ? withCommas.push([text, mark]) : chosen.add(text, mark);
  for (const row of rows) {
    for (const { column, isRanking = false } of listed) {
      const [text, mark] = [grid.text(row, column), grid.mark(row, column)];
      if (whole.has(text)) chosen.add(text, mark);
      else for (const part of partsOf(text, isRanking)) mention(part, mark);
    }
  }
  const vetoes = columnsWith(plan, 'veto');
  for (const row of rows) {
    for (const column of vetoes) {
      const text = rules.table.text(row, column);
      if (rules.options.has(column)) mention(rules.options.get(column)!, grid.mark(header, column));
      else if (!whole.has(text))
        for (const part of partsOf(text, false)) mention(part, grid.mark(row, column));
    }
  }
  for (const [text, mark] of withCommas)
    if (!text.split(',').every((part) => chosen.builder.has(part.trim()))) chosen.add(text, mark);
  chosen.builder.name = sideNameFrom(grid.text(header, listed[0]?.column ?? -1));
  return chosen.finish();
}

/** Declares the right agents that the left agents' own files name. */
export function declareChosenInFiles(files: AgentFiles): SideBuilder {
  const places: (() => Place)[] = [];
  const describe = (mark: number) => places[mark]();
  const chosen = new Chosen(
    new SideBuilder(files.reading, { file: "the left side's files" }, describe),
    describe,
  );
  for (const file of files.understood(undefined))
    file?.forEachChoice((text, place) => chosen.add(text, places.push(place) - 1));
  return chosen.finish();
}

/** Declares each name as it is first chosen, and counts how often it is. */
class Chosen {
  private readonly mentions: number[] = [];
  private readonly reading: Reading;

  constructor(
    readonly builder: SideBuilder,
    private readonly describe: (mark: number) => Place,
  ) {
    this.reading = builder.reading;
  }

  add(typed: string, mark: number): void {
    const { reading, builder, mentions } = this;
    const text = reading.spelt(typed);
    const id = reading.pool.add(text);
    if (builder.find(id) < 0 && suggestsNoAnswer(text)) {
      const remedies = [meansNoAnswer(text), ifSo('It is a choice', { needs: { capacities: 'FILE' } })];
      reading.problem(
        'maybe-no-answer',
        this.describe(mark),
        `${quote(text)} would get seats like any other choice.`,
        {
          code: 'RSM_AMBIGUOUS',
          values: [text],
          remedies,
        },
      );
    }
    const agent = builder.find(id) < 0 ? builder.declare(id, mark) : builder.find(id);
    mentions[agent] = (mentions[agent] ?? 0) + 1;
  }

  /** Nothing else declares these agents, so a misspelt choice has become one of them. That gets a warning. */
  finish(): SideBuilder {
    const { reading, builder, mentions } = this;
    reading.throwQuestions();
    for (const [agent, meant] of this.slips()) {
      const name = builder.nameOf(agent);
      const text = `${mentions[agent] === 1 ? 'only this cell names' : 'this cell names'} ${quote(name)}, which got seats of its own.`;
      reading.warn('maybe-misspelt', this.describe(builder.marks[agent]), text, {
        remedies: [means(name, builder.nameOf(meant))],
      });
    }
    return builder;
  }

  /** Agent → the one that it is likely a misspelling of. */
  private slips(): Map<number, number> {
    const { builder, mentions } = this;
    const names = builder.ids.map((_, agent) => builder.nameOf(agent));
    const folded = names.map(fold);
    const common = range(names.length).filter((agent) => mentions[agent] > 1);
    const commonNames = common.map((agent) => names[agent]);
    // Names that differ only in punctuation are suspect however often each stands.
    const keys = names.map((name) => wordsOf(name) || name);
    const commonest = new Map<string, number>();
    keys.forEach((key, agent) => {
      if (!commonest.has(key) || mentions[agent] > mentions[commonest.get(key)!]) commonest.set(key, agent);
    });
    const meantBy = (agent: number): number | undefined => {
      const isLong = names[agent].length > 3;
      if (isLong && commonest.get(keys[agent]) !== agent) return commonest.get(keys[agent]);
      if (common.length > SLIPS.names) return undefined;
      const isOnce = mentions[agent] === 1;
      const isSlip = (other: number) =>
        (isOnce || mentions[other] >= RARER * mentions[agent]) &&
        (isSlipFor(folded[agent], folded[other]) || isShortSlip(folded[agent], folded[other]));
      return (
        (isOnce && isLong ? common[nearest(names[agent], commonNames)] : undefined) ?? common.find(isSlip)
      );
    };
    const letters = (agent: number) => names[agent].replace(/\d/g, '');
    const slips = new Map<number, number>();
    for (let agent = 0; agent < names.length && slips.size < SLIPS.reported; agent++) {
      const meant = meantBy(agent);
      if (meant !== undefined && letters(meant) !== letters(agent)) slips.set(agent, meant);
    }
    return slips;
  }
}

/** In a short name few slips can be told from another name: a last letter more or less, or the same letters in another order. */
function isShortSlip(name: string, other: string): boolean {
  const [short, long] = name.length < other.length ? [name, other] : [other, name];
  if (short.length < 3 || name === other) return false;
  if (long.length === short.length + 1) return long.startsWith(short);
  return long.length === 3 && [...name].sort().join() === [...other].sort().join();
}
