// A table with more columns for a side's agents, such as a class list. Its rows are matched to the agents by name.
import { placeWords, quote, toDo } from '@rsm/stable/internal';
import { reportErrorCells } from '../grid/formulas.js';
import { firstWideRow, type Grid, range } from '../grid/table.js';
import { View } from '../grid/view.js';
import { means, Names } from '../input/names.js';
import { EMPTY } from '../input/pool.js';
import { Tally } from '../input/reading.js';
import type { SideBuilder } from '../input/side-builder.js';
import type { Role } from '../input/table-plan.js';
import { unreadThatMatter } from '../roles/unread/simple-files.js';
import { remedyFor } from '../rules/remedies.js';
import type { TableRules } from '../rules/table-rules.js';
import { isCapacityHeading, isMinimumHeading, isSummary } from '../words/vocabulary.js';
import { AgentRows } from './agent-rows.js';
import { readColumns } from './columns.js';
import { readSections } from './sections.js';

/** These roles give a list, and so belong in the side's own table. */
const LIST_ROLES: readonly Role[] = [
  'choice',
  'ranking',
  'rank',
  'score',
  'veto',
  'couple',
  'time',
  'projects',
];
/** The names are looked for in so many rows and columns. */
const SAMPLE = { rows: 200, columns: 12 };
/** So many of the agents who are missing get a warning each. */
const MOST_WARNINGS = 20;

/** Where the names stand: in one column, or in two that are joined. */
interface NameCells {
  readonly columns: readonly number[];
  readonly separator: string;
}

export class JoinedTable {
  private readonly header: number;
  private nameColumns: readonly number[] = [];
  /** Each row that names someone, with that agent. */
  private readonly rows: (readonly [agent: number, row: number])[] = [];
  private isDeclared = false;

  constructor(readonly rules: TableRules) {
    const { table } = rules;
    this.header = rules.header >= 0 ? rules.header : firstWideRow(table);
    const misplaced = [...rules.given].find(([, role]) => LIST_ROLES.includes(role));
    if (misplaced)
      table.reading.fail(
        'bad-rule',
        table.place(this.header, misplaced[0]),
        `a joined table cannot give the role ${quote(misplaced[1])}. Move this column to the side's own table.`,
      );
  }

  /** Whether it gives the right side's seats. */
  get givesSeats(): boolean {
    const { side, table } = this.rules;
    return (
      side === 'right' &&
      (this.rules.withRole('capacity').length > 0 || table.rowTexts(this.header).some(isCapacityHeading))
    );
  }

  /** Finds each row's agent, and declares those whom the side lacks. It does so once. */
  declare(builder: SideBuilder): void {
    if (this.isDeclared) return;
    this.isDeclared = true;
    const { table } = this.rules;
    const { reading } = table;
    const { columns, separator } = this.findNames(builder);
    const grid = columns.length > 1 ? new View(table, [], [{ columns, separator }]) : table;
    this.nameColumns = columns;
    if (builder.find(grid.cell(this.header, columns[0])) >= 0)
      reading.fail(
        'no-heading',
        table.place(this.header, 0),
        'a joined table needs a first row of headings. Add one.',
      );
    const known = builder.ids.length;
    builder.unanswered ??= [];
    const rowOf = new Map<number, number>();
    const mayRepeat = this.rules.withRole('section').length > 0;
    for (let row = this.header + 1; row < table.rowCount; row++) {
      const agent = this.agentIn(grid, row, builder);
      if (agent < 0) continue;
      if (rowOf.has(agent) && !mayRepeat)
        reading.problem(
          'repeated-name',
          table.place(row, columns[0]),
          `${quote(builder.nameOf(agent))} is already given at ${placeWords(table.place(rowOf.get(agent)!, columns[0]))}. Remove one. If they are two people, let both tables go by a number, with the role "name".`,
        );
      rowOf.set(agent, row);
      this.rows.push([agent, row]);
    }
    const missing = range(known).filter((agent) => !rowOf.has(agent));
    this.warnOfMissing(builder, missing, range(builder.ids.length).slice(known));
  }

  read(builder: SideBuilder, others: Names): void {
    this.declare(builder);
    const { rules, header } = this;
    const { table } = rules;
    const roles = new Map(rules.given);
    const giveByHeading = (test: (heading: string) => boolean, role: Role) => {
      const column = table.rowTexts(header).findIndex((heading, at) => !roles.has(at) && test(heading));
      if (column >= 0 && rules.withRole(role).length === 0) roles.set(column, role);
    };
    giveByHeading(isCapacityHeading, 'capacity');
    giveByHeading(isMinimumHeading, 'minimum');
    for (const tail of rules.joins.flatMap((join) => join.slice(1))) roles.delete(tail);
    const read = [...roles].flatMap(([column, role]) => (role === 'skip' ? [] : column));
    reportErrorCells(table, [...this.nameColumns, ...read], header + 1);
    this.warnOfUnread([...this.nameColumns, ...roles.keys(), ...rules.given.keys()], builder, others);

    const rows = new AgentRows(rules, header, roles, (visit) =>
      this.rows.forEach(([agent, row]) => visit(agent, row)),
    );
    const [seatColumn = -1] = rows.columnsWith('capacity');
    if (builder.sections && rows.columnsWith('capacity', 'minimum').length > 0 && !rules.hasSections)
      table.reading.fail(
        'capacities-twice',
        table.whole,
        'these numbers are for whole places, but each section has its own. Give them beside the sections.',
      );
    if (seatColumn >= 0 && builder.hasCapacities)
      table.reading.warn(
        'capacities-twice',
        table.whole,
        'these capacities take the place of those in the market.',
      );
    for (const column of rows.columnsWith('supervisor'))
      rows.forEachCell(column, (agent, text, place) =>
        builder.supervisors.set(agent, { id: table.reading.pool.add(text), place }),
      );
    if (rules.hasSections) readSections(rows, builder, seatColumn);
    else {
      if (seatColumn >= 0)
        rows.forEachCell(seatColumn, (agent, text, place) => builder.setCapacity(agent, text, place));
      readColumns(rows, builder);
    }
    const headings = (columns: readonly number[]) => columns.map((column) => quote(rows.headingOf(column)));
    const passed = range(table.columnCount).filter(
      (column) => !read.includes(column) && !this.nameColumns.includes(column),
    );
    const passing = passed.length > 0 ? `, passing over ${headings(passed.slice(0, 8)).join(', ')}` : '';
    table.reading.notes.push(
      `${table.name}: more columns for the ${rules.side} side, names under ${headings(this.nameColumns).join(' and ')}${passing}.`,
    );
  }

  /** The column, or the two neighbours, in which most of the side's names stand. */
  private findNames(builder: SideBuilder): NameCells {
    const { table } = this.rules;
    const given = this.rules.withRole('name');
    if (given.length > 0) return { columns: given, separator: ' ' };
    const single = range(Math.min(SAMPLE.columns, table.columnCount)).filter(
      (column) => !this.rules.given.has(column) || this.rules.named.has(column),
    );
    const ways: NameCells[] = [
      ...single.map((column) => ({ columns: [column], separator: '' })),
      ...single
        .filter((column) => single.includes(column + 1))
        .flatMap((column) =>
          [' ', ', '].flatMap((separator) => [
            { columns: [column, column + 1], separator },
            { columns: [column + 1, column], separator },
          ]),
        ),
    ];
    const step = Math.ceil(table.rowCount / SAMPLE.rows);
    const sample = range(table.rowCount).filter((row) => row > this.header && row % step === 0);
    const found = ways.map(({ columns, separator }) => {
      const names = sample.map((row) => columns.map((column) => table.text(row, column)).join(separator));
      return new Set(names.filter(builder.has)).size;
    });
    const most = Math.max(0, ...found);
    if (most > 0) return ways[found.indexOf(most)];
    return table.reading.fail(
      'which-columns',
      table.whole,
      `no column of this table holds the names in ${builder.home}. Check the file, and that it is joined to the right one of the two sides.`,
      {
        code: 'RSM_AMBIGUOUS',
        remedies: [toDo('Say where its names are', { needs: { column: 'HEADING=name' } })],
      },
    );
  }

  /** −1 for a row that names nobody, as a total or a repeated header does. */
  private agentIn(grid: Grid, row: number, builder: SideBuilder): number {
    const { reading } = grid;
    const [column] = this.nameColumns;
    const id = grid.cell(row, column);
    const place = () => grid.place(row, column);
    if (id === EMPTY)
      reading.problem('missing-name', place(), 'the name is missing. Fill it in, or remove the row.');
    else if (builder.find(id) >= 0) return builder.find(id);
    else if (builder.find(id) < -1) builder.reportUnknown(id, place());
    else if (!isSummary(reading.text(id)) && id !== grid.cell(this.header, column))
      return builder.declareUnanswered(id);
    return -1;
  }

  /** Someone who is missing here may stand here under another spelling, as one of the `newcomers`. */
  private warnOfMissing(
    builder: SideBuilder,
    missing: readonly number[],
    newcomers: readonly number[],
  ): void {
    const { reading, whole } = this.rules.table;
    const spellings = Names.from(
      reading,
      '',
      newcomers.map((agent) => builder.nameOf(agent)),
    );
    for (const agent of missing.slice(0, MOST_WARNINGS)) {
      const [name, near] = [builder.nameOf(agent), spellings.nearestTo(builder.ids[agent])];
      const nearest =
        near < 0 ? '' : ` The nearest name that stands only here is ${quote(spellings.nameOf(near))}.`;
      reading.warn(
        'missing-from-join',
        whole,
        `${quote(name)} has no row here, so these columns are empty for them.${nearest}`,
        {
          values: [name],
          remedies: near < 0 ? [] : [means(spellings.nameOf(near), name)],
        },
      );
    }
    const more = new Tally('missing-from-join');
    for (const agent of missing.slice(MOST_WARNINGS))
      more.add(() => [whole, `${quote(builder.nameOf(agent))} has no row here either.`]);
    more.report(reading);
  }

  /** Such a table is expected to have columns that no rule needs. Only names, and words for seats, are worth a warning. */
  private warnOfUnread(read: readonly number[], builder: SideBuilder, others: Names): void {
    const { rules, header } = this;
    const isName = (text: string) => builder.has(text) || others.has(text);
    for (const { column, place, text, holdsNames, saysSeats } of unreadThatMatter(
      rules.table,
      header,
      header + 1,
      read,
      isName,
    )) {
      if (!holdsNames && !saysSeats) continue;
      const roles: Role[] = saysSeats ? ['capacity'] : rules.side === 'left' ? ['friend', 'apart'] : [];
      const remedies = [...roles, 'skip' as const].map((role) => remedyFor({ rules, header }, column, role));
      rules.table.reading.warn('unread-column', place, text, { remedies });
    }
  }
}
