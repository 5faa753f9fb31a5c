import { type SideName, SIDES } from '@rsm/stable';
import { errorOf, ifSo, placeWords, toDo } from '@rsm/stable/internal';
import type { Reading } from '../input/reading.js';
import type { Sides } from '../input/side-builder.js';
import type { Source } from '../input/file.js';
import { isBlank, open, type Opened } from '../input/source.js';
import { mentionsCapacity } from '../words/vocabulary.js';
import type { TableSide } from '../input/table-plan.js';
import { publish } from '../plan/publish.js';
import { TableRules } from '../rules/table-rules.js';
import { applyHeaders, applyRules } from '../rules/apply.js';
import { NameSet } from '../input/name-set.js';
import { CapacityTable } from '../facts/capacities.js';
import { groupsIn } from '../words/cells.js';
import { splitAtSpaces, withOneHeader } from '../grid/exports.js';
import { withLateRows } from '../grid/late.js';
import { readGroupTable, readMarketTables, readSupervisorTable } from '../facts/market.js';
import { readOneSide } from '../facts/one-side.js';
import { requireValues } from '../grid/formulas.js';
import { pickTable, tablesOf } from './open.js';
import { AgentFiles } from '../facts/per-agent.js';
import type { Table } from '../grid/table.js';
import { assignSheets, type MarketTables } from './sheets.js';
import { markCounted } from './limit-tables.js';
import type { WrittenLimit } from './limits.js';
import type { ReadOptions } from '../input/options.js';

/** A market's tables as their files give them. Each is the table of a side, or of its capacities, or of one right agent. */
export interface OpenTables {
  readonly sides: Partial<Record<TableSide, Table>>;
  readonly seats: Partial<Record<SideName, Table>>;
  readonly agents: readonly { readonly name: string; readonly table?: Table }[];
}

/** `files` hold the sides, if those are tables. The options may name more. */
export async function openTables(
  files: readonly Opened[],
  agentFiles: readonly Source[],
  reading: Reading,
  options: ReadOptions,
): Promise<OpenTables> {
  const whole = files.find(({ format }) => format === 'partition' || format === 'preflib');
  if (whole)
    throw errorOf(
      'not-a-table',
      whole.name,
      'this is not a table. Give a whole market as one file, or each side as CSV, TSV or a workbook.',
    );
  const [first, second] = files;
  const found: Partial<MarketTables> = second
    ? { left: await pickTable(first, reading), right: await pickTable(second, reading) }
    : first
      ? assignSheets(first.name, await tablesOf(first, reading), options)
      : {};
  const extra = async (source: Source | undefined, fits?: (title: string) => boolean) =>
    source && pickTable(open(source, reading), reading, fits);
  const cleaned = (table: Table | undefined, other: Table | undefined) =>
    table && splitAtSpaces(withOneHeader(table), other);
  const lates: Table[] = [];
  for (const source of options.add ?? []) lates.push(cleaned(await extra(source), found.right)!);
  if (lates.length > 0 && !found.left)
    throw errorOf(
      'not-a-table',
      lates[0].whole,
      'late rows go below the left table, and this round has none. Add them to its file.',
    );
  const left = cleaned(found.left, found.right);
  const agents = [];
  for (const source of agentFiles)
    agents.push({ name: source.name, table: isBlank(source) ? undefined : await extra(source) });
  return {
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

/** Gives the test of whether a text stands anywhere in the tables that face a side's own. It gathers those texts only if it is used. */
export function textsFacing(
  { sides, seats, agents }: OpenTables,
  side: TableSide,
): (text: string) => boolean {
  const { reading } = sides.left!;
  let known: NameSet | undefined;
  const gather = () => {
    const texts = new NameSet(reading);
    for (const table of side === 'left' ? [sides.right, seats.right] : [sides.left])
      for (let row = 0; table && row < table.rowCount; row++)
        for (let column = 0; column < table.width(row); column++) {
          const isNew = texts.add(table.cell(row, column));
          if (isNew && row < 1000)
            for (const part of groupsIn(table.text(row, column)).flat()) texts.add(reading.pool.add(part));
        }
    for (const { name } of agents) texts.add(reading.pool.add(AgentFiles.nameIn(name)));
    return texts;
  };
  return (text) => (known ??= gather()).has(reading.pool.add(text));
}

/** A market's tables, each with the rules applied: the user's, and then any that detection proposes. */
export class TableSet {
  readonly sides: Partial<Record<TableSide, TableRules>> = {};
  private readonly seats: Partial<Record<SideName, CapacityTable>> = {};
  private readonly agents: { name: string; rules?: TableRules }[];

  constructor(
    tables: OpenTables,
    private readonly reading: Reading,
    private readonly options: ReadOptions,
    limits: readonly WrittenLimit[],
    proposed: readonly string[] = [],
  ) {
    const rules = (all: OpenTables['sides']) =>
      Object.entries(all).flatMap(([side, table]) => (table ? new TableRules(side as TableSide, table) : []));
    const [sides, seats] = [rules(tables.sides), rules(tables.seats)];
    this.agents = tables.agents.map(({ name, table }) => ({
      name,
      rules: table && new TableRules('right', table),
    }));
    const listing = [...sides, ...this.agents.flatMap((agent) => agent.rules ?? [])];
    for (const one of sides) publish((this.sides[one.side] = one));
    applyHeaders(listing, options);
    if (listing.length + seats.length > 0 || options.columns?.length) applyRules(listing, seats, options);
    markCounted(
      [...sides, ...seats].filter(({ side }) => side !== 'supervisors'),
      limits,
    );
    for (const one of sides) one.isProposing = true;
    applyRules(sides, [], { columns: proposed });
    for (const one of [...listing, ...seats]) requireValues(one.table, one.withRole('skip'));
    for (const one of sides) publish(one);
    for (const one of seats) this.seats[one.side as SideName] = new CapacityTable(one);
  }

  read(): Sides {
    const { reading, options, seats, agents } = this;
    const [left, right] = [this.sides.left!, this.sides.right];
    if (options.roommates) {
      if (right || agents.length > 0)
        throw errorOf(
          'not-a-group',
          undefined,
          'Roommates are one group, so they take one table. Give it alone.',
        );
      return readGroupTable(reading, left, options);
    }
    if (agents.length > 0) {
      const roll = new AgentFiles(agents, left.table);
      const sides = readMarketTables(reading, { left }, { left: seats.left, right: roll }, options);
      roll.read(sides, options);
      return sides;
    }
    if (right || (seats.right && options.unranked === 'last'))
      return readMarketTables(reading, { left, right }, seats, options);
    if (
      seats.right &&
      (options.seats !== undefined || left.withRole('priority-high', 'priority-low').length > 0)
    )
      return { ...readMarketTables(reading, { left }, seats, options), acceptsAll: true };
    if (options.seats !== undefined) return readOneSide(reading, left, options);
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
      left.table.whole,
      "one table is only one side of a market. Give the other side's table too, and if this one holds both sides, split it in two.",
      { remedies },
    );
  }

  /** Adds what the other tables say of sides that have been read. */
  complete(sides: Sides): Sides {
    const { reading, seats } = this;
    for (const side of SIDES) {
      if (!seats[side]) continue;
      if (sides[side].hasCapacities)
        reading.warn(
          'capacities-twice',
          seats[side].place,
          'these capacities take the place of those in the market.',
        );
      seats[side].apply(sides[side], this.options);
      reading.notes.push(`${placeWords(seats[side].place)}: the ${side} side's capacities.`);
    }
    if (!this.sides.supervisors) return sides;
    if (sides.supervisors || sides.left === sides.right)
      reading.fail(
        'unfit-supervisors',
        this.sides.supervisors.table.whole,
        `this market ${sides.supervisors ? 'has its supervisors already' : 'is one group, and can have no supervisors'}.`,
        { remedies: [toDo('Do without this table', { change: { supervisors: null } })] },
      );
    return readSupervisorTable(this.sides.supervisors, sides, this.options);
  }
}
