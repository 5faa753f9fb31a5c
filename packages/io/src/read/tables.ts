import { type SideName, SIDES } from '@rsm/stable';
import { errorOf, ifSo, placeWords, toDo } from '@rsm/stable/internal';
import type { Reading } from '../input/reading.js';
import type { Sides } from '../input/side-builder.js';
import type { Source } from '../input/file.js';
import { isBlank, open, type Opened } from '../input/source.js';
import { mentionsCapacity } from '../names/vocabulary.js';
import type { TableSide } from '../plan/plan.js';
import { publish } from '../plan/publish.js';
import { applyRules, Ruled } from '../plan/rules.js';
import { CapacityTable } from '../tables/capacities.js';
import { splitAtSpaces, withOneHeader } from '../tables/exports.js';
import { readGroupTable, readMarketTables, readSupervisorTable } from '../tables/market.js';
import { readOneSide } from '../tables/one-side.js';
import { pickTable, requireValues, tableOf, tablesOf } from '../tables/open.js';
import { AgentFiles } from '../tables/per-agent.js';
import type { Table } from '../tables/table.js';
import { assignSheets, type MarketTables } from '../workbooks/sheets.js';
import { markCounted, type WrittenLimit } from './limits.js';
import type { ReadOptions } from './options.js';

/** A market's tables, each with the user's rules applied. */
export class TableSet {
  readonly seats: Partial<Record<SideName, CapacityTable>> = {};
  private readonly sides: Partial<Record<TableSide, Ruled>> = {};

  private constructor(
    private readonly reading: Reading,
    private readonly options: ReadOptions,
  ) {}

  /** `files` hold the sides, if those are tables. The options may name more. */
  static async open(
    files: readonly Opened[],
    reading: Reading,
    options: ReadOptions,
    limits: readonly WrittenLimit[],
  ): Promise<TableSet> {
    const whole = files.find(
      ({ format }) => format === 'json' || format === 'partition' || format === 'preflib',
    );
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
    const ruled = (side: TableSide, table: Table | undefined) => table && new Ruled(side, table);
    const cleaned = (table: Table | undefined, other: Table | undefined) =>
      table && splitAtSpaces(withOneHeader(table), other);

    const set = new TableSet(reading, options);
    set.sides.left = ruled('left', cleaned(found.left, found.right));
    set.sides.right = ruled('right', cleaned(found.right, found.left));
    set.sides.supervisors = ruled('supervisors', cleaned(await extra(options.supervisors), found.right));
    const seats = [
      ruled('left', (await extra(options.leftCapacities, mentionsCapacity)) ?? found.leftCapacities),
      ruled('right', (await extra(options.capacities, mentionsCapacity)) ?? found.capacities),
    ].filter((one) => one !== undefined);
    const sides = Object.values(set.sides).filter((one) => one !== undefined);
    for (const one of sides) publish(one);
    if (sides.length + seats.length > 0 || options.columns?.length) applyRules(sides, seats, options);
    markCounted(
      [...sides, ...seats].filter(({ side }) => side !== 'supervisors'),
      limits,
    );
    for (const one of [...sides, ...seats]) requireValues(one.table, one.withRole('skip'));
    for (const one of sides) publish(one);
    for (const one of seats) set.seats[one.side as SideName] = new CapacityTable(one);
    return set;
  }

  /** Reads the sides. With `agentFiles`, each holds one right agent's list. */
  async read(agentFiles: readonly Source[]): Promise<Sides> {
    const { reading, options, seats } = this;
    const [left, right] = [this.sides.left!, this.sides.right];
    if (options.roommates) {
      if (right || agentFiles.length > 0)
        throw errorOf(
          'not-a-group',
          undefined,
          'Roommates are one group, so they take one table. Give it alone.',
        );
      return readGroupTable(reading, left, options);
    }
    if (agentFiles.length > 0) {
      const files = [];
      for (const source of agentFiles) {
        const table = isBlank(source) ? undefined : await tableOf(open(source, reading), reading);
        files.push({ name: source.name, id: reading.pool.add(AgentFiles.nameIn(source.name)), table });
      }
      const roll = new AgentFiles(files);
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
      seats[side].apply(sides[side]);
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
