import { ifSo, quote } from '@rsm/stable/internal';
import { type Grid, range } from '../grid/table.js';
import { NameSet } from '../input/name-set.js';
import type { Role } from '../input/table-plan.js';
import type { TableRules } from '../rules/table-rules.js';
import { questionIn } from '../words/headings.js';
import {
  isCapacityHeading,
  isFormMetadata,
  isMinimumHeading,
  isNameHeading,
  isSupervisorHeading,
  wordsOf,
} from '../words/vocabulary.js';
import { Column } from './column.js';
import type { Header } from './header.js';
import type { Surroundings } from './surroundings.js';
import { numberIn } from '../words/ordinals.js';

/** A profile looks at about this many cells, in at least and at most so many rows. */
const SAMPLE = { cells: 10_000, leastRows: 10, mostRows: 300 };

/** A table's columns, each looked at once. All that follows in detection works on this. */
export class Profile {
  /** The rows that were looked at. */
  readonly rows: readonly number[];
  readonly columns: readonly Column[];
  /** Column → the role that its heading alone gives it. */
  readonly headed = new Map<number, Role>();
  /** A form's own records, such as the time of each answer. */
  readonly records: readonly Column[];
  /** The columns that may hold the names or the lists. */
  readonly free: readonly Column[];
  /** Question → its columns, for headings such as "Rank these [Optics]". */
  readonly questions = new Map<string, Column[]>();
  private readonly texts = new Map<string, NameSet>();

  constructor(
    readonly rules: TableRules,
    /** The table, with the columns joined and emptied that the rules say. */
    readonly grid: Grid,
    readonly header: Header,
    readonly around: Surroundings,
    hasSupervisors: boolean,
  ) {
    const size = Math.max(SAMPLE.leastRows, Math.min(SAMPLE.mostRows, SAMPLE.cells / grid.columnCount));
    const count = Math.floor(Math.min(size, grid.rowCount - header.firstRow));
    this.rows = range(count).map((step) => header.firstRow + step);
    this.columns = range(grid.columnCount).map(
      (index) => new Column(grid, index, grid.text(header.row, index), this.rows, size),
    );

    const unruled = this.columns.filter(({ index }) => !rules.given.has(index));
    this.giveHeadedRoles(unruled, around, hasSupervisors);
    this.records = recordsAmong(unruled, this.columns);
    const shown = [...rules.withRole('name').slice(0, 1), ...rules.withRole('choice', 'ranking')];
    this.free = this.columns.filter(
      (column) =>
        shown.includes(column.index) ||
        (!rules.given.has(column.index) && !this.headed.has(column.index) && !this.records.includes(column)),
    );
    this.findQuestions();
  }

  /** −1 for none. */
  get capacityColumn(): number {
    const headed = [...this.headed].find(([, role]) => role === 'capacity');
    return this.rules.withRole('capacity').at(-1) ?? headed?.[0] ?? -1;
  }

  /** Every different text in some columns, down the whole table. */
  textsIn(columns: readonly number[]): NameSet {
    const key = columns.join();
    if (!this.texts.has(key)) this.texts.set(key, textsIn(this.grid, this.header.firstRow, columns));
    return this.texts.get(key)!;
  }

  /** The numbers in some rows of a column. */
  numbersIn(column: number, rows: readonly number[]): number[] {
    return rows.map((row) => numberIn(this.grid.text(row, column))).filter((number) => !Number.isNaN(number));
  }

  /** Each sampled row's numbers in some columns. */
  numbersAcross(columns: readonly Column[]): number[][] {
    return this.rows.map((_, row) =>
      columns.map(({ numbers }) => numbers[row]).filter((number) => !Number.isNaN(number)),
    );
  }

  private giveHeadedRoles(columns: readonly Column[], around: Surroundings, hasSupervisors: boolean): void {
    const { rules, grid, header } = this;
    // In a matrix someone may be called Min or Cap.
    const isMatrix = columns.filter(({ isNumeric }) => isNumeric).length > 2;
    const isName = ({ index, heading }: Column) =>
      isMatrix && !/^(capacity|minimum)$/i.test(heading) && around.has(grid.cell(header.row, index));
    const headed = (test: (heading: string) => boolean) =>
      columns.filter((column) => column.heading !== '' && test(column.heading) && !isName(column));

    const capacities = rules.withRole('capacity').length > 0 ? [] : headed(isCapacityHeading);
    if (capacities.length > 1) this.askWhichCapacity(capacities);
    for (const { index } of capacities) this.headed.set(index, 'capacity');
    // Beside people who have one place each, "Min" more likely heads something else.
    const hasSeats = rules.side !== 'left' || this.capacityColumn >= 0 || rules.hasSeatsElsewhere;
    for (const { index, numbers, holdsCounts } of headed(isMinimumHeading))
      if (hasSeats || (holdsCounts && !numbers.some((number) => number > 1)))
        this.headed.set(index, 'minimum');
    if (rules.side !== 'right') return;
    for (const { index } of hasSupervisors ? headed(isSupervisorHeading) : [])
      this.headed.set(index, 'supervisor');
  }

  private askWhichCapacity(columns: readonly Column[]): never {
    const { rules, grid, header } = this;
    const remedies = columns.map(({ index, heading }) =>
      ifSo(`It is ${quote(heading)}`, {
        change: { column: [`${rules.side}:${grid.letter(index)}=capacity`] },
      }),
    );
    return grid.reading.fail(
      'which-capacity',
      grid.place(header.row, columns[1].index),
      `both ${quote(columns[0].heading)} and ${quote(columns[1].heading)} could be the capacity.`,
      { code: 'RSM_AMBIGUOUS', remedies },
    );
  }

  private findQuestions(): void {
    for (const column of this.free) {
      const [question] = questionIn(column.heading) ?? [];
      if (question === undefined || this.rules.given.has(column.index)) continue;
      if (!this.questions.has(question)) this.questions.set(question, []);
      this.questions.get(question)!.push(column);
    }
    for (const columns of this.questions.values()) {
      // A dash is too common to mark a question by itself: "Choices - 1st" is one heading.
      const isGrid = columns.every(
        ({ heading, isNumeric, place }) => heading.endsWith(']') || (isNumeric && !(place >= 0)),
      );
      if (columns.length > 1 && isGrid)
        for (const column of columns) column.setLabel(questionIn(column.heading)![1]);
    }
  }
}

export function textsIn(grid: Grid, firstRow: number, columns: readonly number[]): NameSet {
  return NameSet.of(grid.reading, grid.distinctCells(firstRow, columns).ids);
}

/** Microsoft Forms numbers its answers under "ID", which elsewhere heads the names. */
function recordsAmong(unruled: readonly Column[], all: readonly Column[]): Column[] {
  const isMicrosoftForm =
    all.some(({ heading }) => /^start/i.test(heading) && wordsOf(heading) === 'start time') ||
    (all[0].heading === 'ID' &&
      all[1]?.holdsTimes &&
      all.slice(1).some(({ heading }) => isNameHeading(heading)));
  return unruled.filter(
    ({ heading }) =>
      heading !== '' && (isFormMetadata(heading) || (isMicrosoftForm && /^id$/i.test(heading))),
  );
}
