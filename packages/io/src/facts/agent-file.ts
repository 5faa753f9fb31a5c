import type { Place } from '@rsm/stable';
import { ifSo, quote } from '@rsm/stable/internal';
import { type Grid, range, Transposed } from '../grid/table.js';
import type { Names } from '../input/names.js';
import type { ReadOptions } from '../input/options.js';
import { EMPTY } from '../input/pool.js';
import type { Tally } from '../input/reading.js';
import type { Role } from '../input/table-plan.js';
import type { Scale, Valued } from '../input/valued-list.js';
import { holdsSeats, reportSeats } from '../roles/unread/rows.js';
import { unreadThatMatter } from '../roles/unread/simple-files.js';
import { remedyFor } from '../rules/remedies.js';
import type { TableRules } from '../rules/table-rules.js';
import { groupsIn } from '../words/cells.js';
import { fold, isPadding } from '../words/spelling.js';
import { ordinalIn } from '../words/ordinals.js';
import { isTick, isYes } from '../words/ticks.js';
import {
  isChoiceHeading,
  isNameHeading,
  isRankHeading,
  isScoreHeading,
  suggestsCapacity,
  suggestsChoice,
  suggestsVeto,
} from '../words/vocabulary.js';
import { Numbers } from './numbers.js';

const isValueHeading = (text: string) => isRankHeading(text) || isScoreHeading(text);

/** An entry of a numbered list: "2. Robotics". */
const NUMBERED = /^(\d{1,4})[.)]\s+/;

function numberInFront(text: string, others: Names): number | undefined {
  const isEntry = NUMBERED.test(text) && !others.has(text) && others.has(text.replace(NUMBERED, ''));
  return isEntry ? Number(NUMBERED.exec(text)![1]) : undefined;
}

/** The place that a label such as "2nd" or "Choice 2" gives, or NaN. A bare number may as well be a score. */
function placeIn(label: string): number {
  const { place, stem } = ordinalIn(label);
  return !/^[\d.,]*$/.test(label) && (stem === '' || isChoiceHeading(label)) ? place : NaN;
}

/** A cell of more words than this is a remark. */
const WORDS_IN_ANSWER = 3;

/** Whether a cell beside a name may say whether that name counts, or how much. */
const isAnswer = (text: string) =>
  isTick(text) ||
  placeIn(text) > 0 ||
  (text.split(' ').length <= WORDS_IN_ANSWER && (suggestsVeto(text) || suggestsChoice(text)));

/** One agent's own file. It lists names down a column or along a row, in order or beside a column headed as ranks or scores. */
export class AgentFile {
  readonly scale: Scale;
  private readonly grid: Grid;
  /** −1 for none. */
  private readonly header: number;
  private readonly rows: number[];
  private readonly nameColumn: number;
  /** −1 for none. */
  private readonly valueColumn: number;
  private readonly numbers: Numbers;
  /** Row → its place in the list, where words such as "Second choice" stand beside or above the names. */
  private readonly ordinals: ReadonlyMap<number, number> | undefined;
  /** A column that holds those words, or −1. */
  private readonly ordinalColumn: number;

  /** Without the `others`, any word could be a name. */
  constructor(
    private readonly rules: TableRules,
    owner: string,
    others: Names | undefined,
    private readonly options: ReadOptions,
  ) {
    const { table } = rules;
    const isAlongRow =
      table.rowCount === 1 ||
      (table.rowCount === 2 &&
        table.columnCount > 1 &&
        table.rowTexts(0).every((text) => isChoiceHeading(text) && /\d|^\S+ /.test(text)));
    const grid = (this.grid = isAlongRow ? new Transposed(table, table.rowCount - 1) : rules.view());
    // Along a row, what the rules call a column is one choice.
    const columnsWith = (...roles: Role[]) => (isAlongRow ? [] : rules.withRole(...roles));
    const givenHeader = isAlongRow ? -1 : rules.header;
    const all = range(grid.rowCount);
    const isLabel = (text: string) => isNameHeading(text) || isValueHeading(text);
    const isName =
      others?.has ?? ((text: string) => /^\D/.test(text) && !isLabel(text) && !isChoiceHeading(text));

    const isKnown = (text: string) => others?.has(text) ?? !suggestsCapacity(text);

    // Titles may stand above the header, which is the last row before any name, if it looks like one.
    const above = all.findIndex((row) => grid.rowTexts(row).some(isName)) - 1;
    const top = givenHeader >= 0 ? givenHeader : above > 0 && grid.rowTexts(above).some(isLabel) ? above : 0;
    const headed = grid
      .rowTexts(top)
      .flatMap((text, column) => (isValueHeading(text) && !rules.given.has(column) ? column : []));
    const [given] = columnsWith('rank', 'score');
    this.valueColumn = given ?? headed[0] ?? -1;
    const counts = range(grid.columnCount).map((column) =>
      column === this.valueColumn ? -1 : all.filter((row) => isName(grid.text(row, column))).length,
    );
    this.nameColumn = columnsWith('name', 'choice')[0] ?? counts.indexOf(Math.max(...counts));

    const first = grid.text(top, this.nameColumn);
    const isHeading = isNameHeading(first) || isChoiceHeading(first) || fold(first) === fold(owner);
    const hasHeader =
      !rules.isHeaderless && !others?.has(first) && (this.valueColumn >= 0 || givenHeader >= 0 || isHeading);
    this.header = hasHeader ? top : -1;
    const isSkipped = (row: number) => isAlongRow && rules.given.get(row) === 'skip';
    const body = all.slice(top + Number(hasHeader)).filter((row) => !isSkipped(row));
    const seatRows = all.filter((row) => !grid.rowTexts(row).some(isKnown) && holdsSeats(grid, row, 0));
    this.rows = body.filter((row) => !seatRows.includes(row));
    const needsSeats = rules.side === 'right' && (options.seats ?? options.capacities) === undefined;
    for (const row of seatRows) reportSeats(grid, row, needsSeats);

    const inColumn = range(this.valueColumn < 0 ? grid.columnCount : 0).map((column) =>
      this.isUnread(column) ? this.ordinalsIn((row) => grid.text(row, column)) : undefined,
    );
    this.ordinalColumn = inColumn.findIndex(Boolean);
    this.ordinals =
      isAlongRow && table.rowCount === 2
        ? this.ordinalsIn((row) => table.text(0, row))
        : inColumn[this.ordinalColumn];
    if (!isAlongRow) this.askAboutAnswers();
    this.numbers = new Numbers(grid, false, options);
    this.scale = this.scaleOf(this.valueColumn);
    if (this.valueColumn < 0) this.requireNoNumbers();
    else if (given === undefined) this.requireOneOrder(headed.slice(1));
  }

  /** Calls `visit` with each text that stands for a choice. */
  forEachChoice(visit: (text: string, place: () => Place) => void): void {
    const { grid, nameColumn } = this;
    for (const row of this.rows)
      for (const text of this.textsAt(row))
        if (!isPadding(text)) visit(text, () => grid.place(row, nameColumn));
  }

  choices(others: Names, mark: number): Valued[] {
    const { grid, nameColumn, valueColumn, numbers } = this;
    const choices: Valued[] = [];
    for (const row of this.rows.filter((one) => grid.cell(one, nameColumn) !== EMPTY)) {
      const whole = grid.text(row, nameColumn);
      const isNumbered = numberInFront(whole, others) !== undefined;
      const texts = others.has(whole)
        ? [whole]
        : isNumbered
          ? [whole.replace(NUMBERED, '')]
          : this.textsAt(row);
      for (const text of texts) {
        const id = grid.reading.pool.add(text);
        const value =
          valueColumn < 0
            ? (this.ordinals?.get(row) ?? numberInFront(whole, others) ?? row + 1)
            : numbers.at(row, valueColumn);
        if (others.has(text)) choices.push({ other: others.find(id), value, mark });
        else if (!isPadding(text)) others.reportChoice(id, grid.place(row, nameColumn));
      }
    }
    if (this.scale === 'scores') numbers.takeAsScores(this.options);
    return choices;
  }

  noteUnread(others: Names, tally: Tally): void {
    const read = [this.nameColumn, this.valueColumn, this.ordinalColumn, ...this.rules.given.keys()];
    for (const { place, text, holdsNames, saysSeats } of unreadThatMatter(
      this.grid,
      this.header,
      this.rows[0] ?? this.grid.rowCount,
      read,
      others.has,
    ))
      if (holdsNames || saysSeats) tally.add(() => [place, text]);
  }

  private isUnread(column: number): boolean {
    return column !== this.nameColumn && column !== this.valueColumn && !this.rules.given.has(column);
  }

  /** Undefined unless every name has one. */
  private ordinalsIn(labelAt: (row: number) => string): Map<number, number> | undefined {
    const named = this.rows.filter((row) => !isPadding(this.grid.text(row, this.nameColumn)));
    const places = new Map(named.map((row) => [row, placeIn(labelAt(row))]));
    return places.size > 0 && [...places.values()].every((place) => place > 0) ? places : undefined;
  }

  /** Asks about a column such as "yes" and "no", without which every name would count. */
  private askAboutAnswers(): void {
    const { grid, rows, rules, header } = this;
    for (const column of range(grid.columnCount)) {
      if (!this.isUnread(column) || column === this.ordinalColumn) continue;
      const texts = rows.map((row) => grid.text(row, column));
      const at = texts.findIndex(isAnswer);
      if (at < 0 || texts.every(isYes)) continue;
      grid.reading.ask(
        'which-role',
        grid.place(rows[at], column),
        `${quote(texts[at])} may say whether a name counts, but is not read. Leave only the names that count, best first.`,
        { remedies: [remedyFor({ rules, header }, column, 'skip')] },
      );
    }
  }

  /** Names that share a cell are a tie. */
  private textsAt(row: number): string[] {
    const text = this.grid.text(row, this.nameColumn);
    return text.includes(';') ? groupsIn(text).flat() : [text];
  }

  private scaleOf(column: number): Scale {
    const role = this.rules.given.get(column);
    return role === 'score' || (role === undefined && isScoreHeading(this.grid.text(this.header, column)))
      ? 'scores'
      : 'ranks';
  }

  private requireNoNumbers(): void {
    const { grid, rows, rules, header } = this;
    const holdsNumbers = (column: number) =>
      column !== this.nameColumn &&
      rows.every((row) => /^[\d.,]+$/.test(grid.text(row, column))) &&
      rows.some((row, i) => Number(grid.text(row, column)) !== i + 1);
    const column = range(grid.columnCount).find(holdsNumbers);
    if (column === undefined) return;
    const remedies = (['rank', 'score', 'skip'] as const).map((role) =>
      remedyFor({ rules, header }, column, role),
    );
    grid.reading.fail('which-scale', grid.place(rows[0], column), 'these numbers could be scores or ranks.', {
      code: 'RSM_AMBIGUOUS',
      remedies,
    });
  }

  /** Asks which column counts, if another column of numbers gives another order. */
  private requireOneOrder(rivals: readonly number[]): void {
    const { grid, rows, rules, header, valueColumn, numbers } = this;
    const step = (column: number, i: number) =>
      (this.scaleOf(column) === 'scores' ? -1 : 1) *
      (numbers.at(rows[i], column) - numbers.at(rows[i - 1], column));
    const rival = rivals.find((column) =>
      rows.some((_, i) => i > 0 && step(column, i) * step(valueColumn, i) < 0),
    );
    if (rival === undefined) return;
    const remedies = [valueColumn, rival].map((column) => {
      const [heading, role] = [
        grid.text(header, column),
        this.scaleOf(column) === 'scores' ? 'score' : 'rank',
      ];
      return ifSo(`It is ${quote(heading)}`, { change: { column: [`${rules.side}:${heading}=${role}`] } });
    });
    grid.reading.fail('which-scale', grid.place(header, rival), 'two columns give different orders.', {
      code: 'RSM_AMBIGUOUS',
      remedies,
    });
  }
}
