import { opposite, type SideName, SIDES } from '@rsm/stable';
import { errorOf, ifSo, placeWords, toDo } from '@rsm/stable/internal';
import { AgentFiles, type FileOfAgent } from '../facts/agent-files.js';
import { CapacityTable } from '../facts/capacities.js';
import { type Lists, readGroup, readSides } from '../facts/market.js';
import { readSupervisors } from '../facts/supervisors.js';
import { requireWholeLists, splitAtSpaces, withOneHeader } from '../grid/exports.js';
import { requireValues } from '../grid/formulas.js';
import { withLateRows } from '../grid/late.js';
import type { Table } from '../grid/table.js';
import type { Source } from '../input/file.js';
import { NameSet } from '../input/name-set.js';
import type { ReadOptions } from '../input/options.js';
import type { Reading } from '../input/reading.js';
import type { Sides } from '../input/side-builder.js';
import { isBlank, open, type Opened } from '../input/source.js';
import type { TableSide } from '../input/table-plan.js';
import { publish } from '../roles/publish.js';
import { applyHeaders, applyRules } from '../rules/apply.js';
import { TableRules } from '../rules/table-rules.js';
import { mentionsCapacity } from '../words/vocabulary.js';
import { markCounted } from './limit-tables.js';
import type { WrittenLimit } from './limits.js';
import { pickTable, tablesOf } from './open.js';
import { assignSheets, type MarketTables } from './sheets.js';
import { JoinedTable } from '../facts/joined-table.js';
import { headingsOf, markNamed } from '../rules/named-columns.js';
import { warnOfWishesForSections } from '../facts/sections.js';

/** A market's tables as their files give them. Each is the table of a side, or of its capacities, or of one agent. */
export interface OpenTables {
  readonly sides: Partial<Record<TableSide, Table>>;
  readonly seats: Partial<Record<SideName, Table>>;
  readonly agents: Record<SideName, { readonly name: string; readonly table?: Table }[]>;
  readonly joined: readonly { readonly side: SideName; readonly table: Table }[];
}

/** `files` hold the sides, if those are tables. The options may name more. */
export async function openTables(
  files: Partial<Record<SideName, Opened>>,
  agentFiles: Record<SideName, readonly Source[]>,
  reading: Reading,
  options: ReadOptions,
): Promise<OpenTables> {
  const whole = [files.left, files.right].find(
    (file) => file?.format === 'partition' || file?.format === 'preflib',
  );
  if (whole)
    throw errorOf(
      'not-a-table',
      whole.name,
      'this is not a table. Give a whole market as one file, or each side as CSV, TSV or a workbook.',
    );
  const { left: first, right: second } = files;
  const found: Partial<MarketTables> = second
    ? { left: first && (await pickTable(first, reading)), right: await pickTable(second, reading) }
    : first
      ? assignSheets(first.name, await tablesOf(first, reading), options)
      : {};
  const extra = async (source: Source | undefined, fits?: (title: string) => boolean) =>
    source && pickTable(open(source, reading), reading, fits);
  const cleaned = (table: Table | undefined, other: Table | undefined) => {
    if (table) requireWholeLists(table);
    return table && splitAtSpaces(withOneHeader(table), other);
  };
  const lates: Table[] = [];
  for (const source of options.add ?? []) lates.push(cleaned(await extra(source), found.right)!);
  if (lates.length > 0 && !found.left)
    throw errorOf(
      'not-a-table',
      lates[0].whole,
      'late rows go below the left table, and this round has none. Add them to its file.',
    );
  const left = cleaned(found.left, found.right);
  const agents: OpenTables['agents'] = { left: [], right: [] };
  for (const side of SIDES)
    for (const source of agentFiles[side])
      agents[side].push({ name: source.name, table: isBlank(source) ? undefined : await extra(source) });
  const joined = [];
  for (const { side, source } of options.join ?? []) {
    // The market's own workbook may hold the joined table, as a further sheet.
    const used = Object.values(found).filter((own) => own?.whole.file === source.name && own.title);
    const sheets = used.length > 0 ? await tablesOf(open(source, reading), reading) : [];
    const further = sheets.find(({ title }) => !used.some((own) => own!.title === title));
    joined.push({ side, table: further ?? (await extra(source))! });
  }
  return {
    joined,
    sides: {
      left: left && withLateRows(left, lates),
      right: cleaned(found.right, found.left),
      supervisors: cleaned(await extra(options.supervisors), found.right),
    },
    seats: {
      left: (await extra(options.leftCapacities, mentionsCapacity)) ?? found.leftCapacities,
      right: (await extra(options.capacities, mentionsCapacity)) ?? found.capacities,
    },
    agents,
  };
}

/** A market's tables, each with the user's rules applied. */
export class TableSet {
  private readonly sides: Partial<Record<TableSide, TableRules>> = {};
  private readonly seats: Partial<Record<SideName, CapacityTable>> = {};
  private readonly agents: Record<SideName, FileOfAgent[]>;
  private readonly joined: JoinedTable[];
  /** The tables whose columns a limit or a formula may name. */
  private readonly withColumns: TableRules[];

  constructor(
    private readonly tables: OpenTables,
    private readonly reading: Reading,
    private readonly options: ReadOptions,
    limits: readonly WrittenLimit[],
  ) {
    const withRules = (all: OpenTables['sides']) =>
      Object.entries(all).flatMap(([side, table]) => (table ? new TableRules(side as TableSide, table) : []));
    const filesOf = (side: SideName) =>
      tables.agents[side].map(({ name, table }) => ({ name, rules: table && new TableRules(side, table) }));
    const [sides, seats] = [withRules(tables.sides), withRules(tables.seats)];
    const joined = tables.joined.map(({ side, table }) => new TableRules(side, table));
    this.withColumns = [...sides, ...seats, ...joined].filter(({ side }) => side !== 'supervisors');
    this.agents = { left: filesOf('left'), right: filesOf('right') };
    const listing = [
      ...sides,
      ...SIDES.flatMap((side) => this.agents[side].flatMap(({ rules }) => rules ?? [])),
    ];
    for (const one of sides) publish((this.sides[one.side] = one));
    applyHeaders(listing, options);
    const others = [...seats, ...joined];
    if (listing.length + others.length > 0 || options.columns?.length) applyRules(listing, others, options);
    markCounted(this.withColumns, limits);
    if (options.formulaNeeds) markNamed(this.withColumns, options.formulaNeeds);
    if (this.sides.left)
      this.sides.left.hasSeatsElsewhere = (options.leftSeats ?? tables.seats.left) !== undefined;
    for (const one of [...listing, ...others]) requireValues(one.table, one.withRole('skip'));
    this.joined = joined.map((rules) => new JoinedTable(rules));
    for (const one of sides) publish(one);
    for (const one of seats) this.seats[one.side as SideName] = new CapacityTable(one);
  }

  read(): Sides {
    const { reading, options, seats, joined } = this;
    const [left, right] = [this.listsOf('left')!, this.listsOf('right')];
    if (options.roommates) {
      if (right)
        throw errorOf(
          'not-a-group',
          undefined,
          'Roommates are one group, so they take one table. Give it alone.',
        );
      return readGroup(reading, left, options);
    }
    if (right || (seats.right && options.unranked === 'last'))
      return readSides(reading, { left, right, seats, joined }, options);
    const hasPriorities =
      options.formulaNeeds?.hasPriority ||
      this.withColumns.some((rules) => rules.withRole('priority-high', 'priority-low').length > 0);
    if (options.seats !== undefined || (seats.right && hasPriorities))
      return { ...readSides(reading, { left, seats, joined }, options), acceptsAll: true };
    const remedies = [
      ifSo('That side ranks nobody', { needs: { seats: 'N' } }),
      ifSo(
        'It ranks nobody, and has a table of seats',
        seats.right ? { change: { unranked: 'last' } } : { needs: { capacities: 'FILE', unranked: 'last' } },
      ),
      ifSo('This is one group, whose members pair up', { change: { roommates: true } }),
    ];
    return reading.fail(
      'one-table',
      this.sides.left?.table.whole ?? "the left side's files",
      this.sides.left
        ? "one table is only one side of a market. Give the other side's table too, and if this one holds both sides, split it in two."
        : "each file was taken for one left agent's list, which is only one side of a market. Give the other side too. If the files are whole tables, name them one by one.",
      { remedies },
    );
  }

  /** Adds what the other tables say of sides that have been read. `isWhole` says that one file gave both. */
  complete(sides: Sides, isWhole: boolean): Sides {
    const { reading, seats } = this;
    for (const side of SIDES) {
      if (!seats[side]) continue;
      if (sides[side].hasCapacities)
        reading.warn(
          'capacities-twice',
          seats[side].place,
          'these capacities take the place of those in the market.',
        );
      if (isWhole) seats[side].account(NameSet.of(reading, sides[opposite(side)].ids), false);
      seats[side].apply(sides[side], this.options);
      reading.notes.push(`${placeWords(seats[side].place)}: the ${side} side's capacities.`);
    }
    for (const one of this.joined) {
      const side = one.rules.side as SideName;
      one.read(sides[side], sides[opposite(side)]);
    }
    for (const rules of this.options.formulaNeeds ? this.withColumns : [])
      sides[rules.side as SideName].headings.push(...headingsOf(rules).filter(Boolean));
    if (this.sides.left && sides.right.sections)
      warnOfWishesForSections(this.sides.left, sides.right.sections.heading);
    if (!this.sides.supervisors) return sides;
    if (sides.supervisors || sides.left === sides.right)
      reading.fail(
        'unfit-supervisors',
        this.sides.supervisors.table.whole,
        `this market ${sides.supervisors ? 'has its supervisors already' : 'is one group, and can have no supervisors'}.`,
        { remedies: [toDo('Do without this table', { change: { supervisors: null } })] },
      );
    return readSupervisors(this.sides.supervisors, sides, this.options);
  }

  private listsOf(side: SideName): Lists | undefined {
    if (this.agents[side].length === 0) return this.sides[side];
    const { sides, agents } = this.tables;
    const choosers = [
      sides[opposite(side)],
      ...agents[opposite(side)].slice(0, 100).map(({ table }) => table),
    ];
    return new AgentFiles(
      this.reading,
      side,
      this.agents[side],
      choosers.filter((table) => table !== undefined),
      this.options,
    );
  }
}
