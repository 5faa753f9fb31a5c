import type { Place } from '@rsm/stable';
import { ifSo, placeWords, quote, toDo } from '@rsm/stable/internal';
import { EMPTY } from '../input/pool.js';
import { SideBuilder } from '../input/side-builder.js';
import { means, nearest } from '../input/names.js';
import { fold, parseNumber } from '../words/spelling.js';
import { isCapacityHeading, isMinimumHeading, isVetoHeading, mentionsCapacity } from '../words/vocabulary.js';
import { remedyFor, ruleFor } from '../rules/remedies.js';
import type { TableRules } from '../rules/table-rules.js';
import type { ReadOptions } from '../input/options.js';
import { AgentRows } from './agent-rows.js';
import { readColumns } from './columns.js';
import { readSections } from './sections.js';
import { reportErrorCells } from '../grid/formulas.js';
import { ADD_SEATS } from './repeats.js';
import { findCell, type Grid, PREAMBLE, Transposed } from '../grid/table.js';
import { textsIn } from '../detect/profile.js';
import type { NameSet } from '../input/name-set.js';
import { type Unread, unreadThatMatter } from '../roles/unread/simple-files.js';
import { cutsOf } from '../words/headings.js';

const MOST_WARNINGS = 10;

/** A table of name and capacity. */
export class CapacityTable {
  private readonly grid: Grid;
  private readonly rows: number[] = [];
  /** Rows that were taken for a title or header only because they hold no number. */
  private readonly doubtful: number[];
  private seated: Set<number> | undefined;
  /** −1 for none. */
  private readonly header: number;
  private readonly nameColumn: number;
  private readonly seatColumn: number;
  private readonly minimumColumn: number;

  constructor(private readonly rules: TableRules) {
    const table = rules.view();
    const [[givenName], [givenSeats]] = [rules.withRole('name'), rules.withRole('capacity')];
    const isNumber = (text: string) => !Number.isNaN(parseNumber(text));
    const isWide =
      table.rowCount === 2 &&
      table.columnCount > 2 &&
      table.rowTexts(1).slice(1).every(isNumber) &&
      !table.rowTexts(0).some(mentionsCapacity);
    const grid = (this.grid = isWide ? new Transposed(table, 0) : table);
    const first = Array.from({ length: Math.min(PREAMBLE, grid.rowCount) }, (_, row) => grid.rowTexts(row));
    const headed = (test: (text: string) => boolean) =>
      first.findIndex((texts, row) => grid.filled(row) > 1 && texts.some(test) && !texts.some(isNumber));
    const test = headed(isCapacityHeading) >= 0 ? isCapacityHeading : mentionsCapacity;
    const header = (this.header = rules.header >= 0 ? rules.header : headed(test));
    const isSeats = (text: string) => test(text) && !isMinimumHeading(text);
    this.seatColumn =
      givenSeats ?? (header >= 0 && first[header].some(isSeats) ? first[header].findLastIndex(isSeats) : 1);
    this.nameColumn = givenName ?? (this.seatColumn === 0 ? 1 : 0);
    this.minimumColumn =
      rules.withRole('minimum')[0] ??
      first[header]?.findIndex((text, column) => !rules.given.has(column) && isMinimumHeading(text)) ??
      -1;
    const unread =
      [...rules.given].find(
        ([, role]) => !['name', 'capacity', 'minimum', 'attribute', 'section', 'skip'].includes(role),
      )?.[0] ??
      first[header]?.findIndex((text, column) => isVetoHeading(text) && !rules.given.has(column)) ??
      -1;
    if (unread >= 0)
      grid.reading.fail(
        'unread-column',
        grid.place(Math.max(header, 0), unread),
        "a table of capacities gives nothing else, so this column would be lost. Give the file as the right side's table.",
        { remedies: [remedyFor({ rules, header }, unread, 'skip')] },
      );
    if (header < 0 && grid.columnCount !== 2 && givenSeats === undefined) {
      grid.reading.fail('which-capacity', grid.place(0, 0), 'expected two columns, a name and a capacity.', {
        remedies: [toDo('Say which of several holds them', { needs: { column: 'HEADING=capacity' } })],
      });
    }
    // Without a known heading, what comes before the first number is a title or a header.
    const firstRow =
      header >= 0
        ? header + 1
        : Math.max(
            first.findIndex((texts) => isNumber(texts[this.seatColumn] ?? '')),
            0,
          );
    for (let row = firstRow; row < grid.rowCount; row++) this.rows.push(row);
    if (header < 0 && givenSeats === undefined && firstRow > 0 && grid.filled(firstRow - 1) > 1) {
      grid.reading.warn(
        'assumed-capacities',
        grid.place(firstRow - 1, 1),
        ` the numbers under ${quote(grid.text(firstRow - 1, 1))} were taken for capacities.`,
      );
    }
    this.doubtful = header >= 0 ? [] : [...first.keys()].slice(0, firstRow);
  }

  private get firstRow(): number {
    return this.rows[0] ?? this.grid.rowCount;
  }

  get place(): Place {
    return this.grid.whole;
  }

  readonly describe = (row: number): Place => this.grid.place(row, this.nameColumn);

  get names(): NameSet {
    return textsIn(this.grid, this.firstRow, [this.nameColumn]);
  }

  /** Declares a side that has no table but this. */
  declare(): SideBuilder {
    const builder = new SideBuilder(this.grid.reading, this.place, this.describe);
    builder.findInHead = (id) => findCell(this.grid, id, this.firstRow);
    for (const row of this.rows) {
      const id = this.grid.cell(row, this.nameColumn);
      const known = this.rules.hasSections ? builder.find(id) : builder.findExact(id);
      if (id !== EMPTY && known < 0) builder.declare(id, row);
    }
    return builder;
  }

  /** Adds to a side those of these names that it lacks, if they are `chosen`. */
  declareMissing(builder: SideBuilder, chosen: NameSet): void {
    for (const id of this.rows.map((row) => this.grid.cell(row, this.nameColumn)))
      if (builder.find(id) < 0 && chosen.has(id)) builder.declare(id, builder.marks[0]);
  }

  /** Asks or warns about the other columns. `others` are the other side's names, and `ranksNobody` says that no table gives lists. */
  account(others: NameSet, ranksNobody: boolean): void {
    const { grid, rules, header } = this;
    const read = [
      this.nameColumn,
      this.seatColumn,
      this.minimumColumn,
      ...rules.given.keys(),
      ...rules.counted.keys(),
      ...rules.named,
    ];
    const unread =
      grid instanceof Transposed ? [] : unreadThatMatter(grid, header, this.firstRow, read, others.hasText);
    const isAboutOthers = (column: number) => {
      const heading = grid.text(header, column);
      return (
        others.hasText(heading) || cutsOf(heading).some(({ name }) => /\D/.test(name) && others.hasText(name))
      );
    };
    const lists = ranksNobody
      ? unread.filter(({ column, holdsNames }) => holdsNames || isAboutOthers(column))
      : [];
    const skips = (some: readonly Unread[]) =>
      some.map(({ column }) => ruleFor({ rules, header }, column, 'skip'));
    if (lists.length > 0) {
      const text = `${lists[0].text} A table of capacities gives no lists. If these are the lists, give the file as the right side's table.`;
      grid.reading.ask('unread-column', lists[0].place, text, {
        remedies: [ifSo('This side ranks nobody', { change: { column: skips(lists) } })],
      });
    }
    for (const one of unread.filter((other) => !lists.includes(other)).slice(0, MOST_WARNINGS)) {
      const roles = one.holdsNames ? (['skip'] as const) : (['capacity', 'skip'] as const);
      const remedies = roles.map((role) => remedyFor({ rules, header }, one.column, role));
      grid.reading.warn('unread-column', one.place, one.text, { remedies });
    }
  }

  /** A name that only this table has is a place that nobody chose, unless it is a slip. */
  private declareUnchosen(builder: SideBuilder, row: number): number {
    const { reading } = builder;
    const id = this.grid.cell(row, this.nameColumn);
    const seated = (this.seated ??= new Set(
      this.rows.map((one) => builder.find(this.grid.cell(one, this.nameColumn))),
    ));
    const unseated = builder.ids.map((own) => reading.text(own)).filter((_, agent) => !seated.has(agent));
    const [name, closest] = [reading.text(id), builder.nearestTo(id)];
    const near =
      unseated[nearest(fold(name), unseated.map(fold))] ??
      (closest >= 0 && !/\d/.test(name) ? builder.nameOf(closest) : undefined);
    if (near)
      reading.warn(
        'maybe-misspelt',
        this.describe(row),
        `${quote(name)} stands only among the capacities, so nobody chose it.`,
        { remedies: [means(name, near)] },
      );
    const agent = builder.declare(id, builder.marks[0]);
    seated.add(agent);
    return agent;
  }

  apply(builder: SideBuilder, { repeats }: ReadOptions): void {
    reportErrorCells(this.rules.table, [this.nameColumn, this.seatColumn], this.rows[0]);
    const { grid, seatColumn } = this;
    const rowOf = new Map<number, number>();
    const sectionRows: [place: number, row: number][] = [];
    const named = this.doubtful.filter((row) => builder.find(grid.cell(row, this.nameColumn)) >= 0);
    for (const row of [...named, ...this.rows]) {
      const id = grid.cell(row, this.nameColumn);
      const agent =
        id !== EMPTY && builder.find(id) === -1 && this.rules.side === 'right'
          ? this.declareUnchosen(builder, row)
          : builder.find(id);
      if (id === EMPTY)
        grid.reading.problem(
          'missing-name',
          this.describe(row),
          'the name is missing. Fill it in, or remove the row.',
        );
      else if (agent < 0) builder.reportUnknown(id, this.describe(row));
      else if (this.rules.hasSections) sectionRows.push([agent, row]);
      else if (rowOf.has(agent) && repeats === 'add')
        builder.addCapacity(agent, grid.text(row, seatColumn) || '1', () => grid.place(row, seatColumn));
      else if (rowOf.has(agent) && repeats !== 'last') {
        grid.reading.problem(
          'repeated-name',
          this.describe(row),
          `${quote(builder.nameOf(agent))} is already given at ${placeWords(this.describe(rowOf.get(agent)!))}. Remove one.`,
          { remedies: [ADD_SEATS] },
        );
      } else if (grid.cell(row, seatColumn) !== EMPTY)
        builder.setCapacity(agent, grid.text(row, seatColumn), () => grid.place(row, seatColumn));
      if (agent >= 0) rowOf.set(agent, row);
    }
    const roles = new Map(this.rules.given);
    if (this.minimumColumn >= 0) roles.set(this.minimumColumn, 'minimum');
    const rows = new AgentRows(this.rules, this.header, roles, (visit) => {
      for (const [agent, row] of this.rules.hasSections ? sectionRows : rowOf) visit(agent, row);
    });
    if (builder.sections && !this.rules.hasSections)
      grid.reading.fail(
        'capacities-twice',
        grid.whole,
        'these seats are for whole places, but each section has its own. Give them beside the sections.',
      );
    if (this.rules.hasSections) readSections(rows, builder, seatColumn);
    else if (!(grid instanceof Transposed)) readColumns(rows, builder);
    builder.noteMissingCapacities(grid.whole);
  }
}
