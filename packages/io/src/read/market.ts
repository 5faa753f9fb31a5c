import { RsmError, type SideName, SIDES } from '@rsm/stable';
import { requireChoice } from '@rsm/stable/internal';
import { readMarketDocument } from '../documents/market.js';
import { documentOf } from '../documents/parse.js';
import { LAYOUTS, type ReadOptions } from './options.js';
import { Reading } from '../input/reading.js';
import type { SideData, Sides } from '../input/side-builder.js';
import { open, type Opened, type Source } from '../input/source.js';
import { CapacityTable } from '../tables/capacities.js';
import { readMarketTables } from '../tables/market.js';
import { tableOf, tablesOf } from '../tables/open.js';
import { assignSheets, type MarketTables } from '../workbooks/sheets.js';
import { readGlasgow } from '../text/glasgow.js';
import { readPartition } from '../text/partition.js';
import { mentionsCapacity } from '../names/vocabulary.js';

/** A market as its files give it, ready for `marketFromIndices`. */
export type MarketData = Readonly<Record<SideName, SideData>>;

/** A market, and what the user should hear about how it was read. */
export interface MarketReading {
  readonly data: MarketData;
  /** The format or layout that each file was found to have. */
  readonly notes: readonly string[];
  /** What was repaired or assumed. */
  readonly warnings: readonly string[];
}

type Seats = Partial<Record<SideName, CapacityTable>>;

/**
 * Reads a market from one file, or from two tables, left first. Near-linear in the files' size. The
 * parsers for xlsx, YAML and quoted CSV load only when needed.
 * @throws {@link @rsm/stable!RsmError | RsmError} with up to 20 problems, each with its place and remedy; {@link AmbiguousLayout}
 * where a table does not decide its layout; `RSM_TOO_LARGE` past one of the {@link LIMITS}.
 */
export async function readMarket(
  sources: readonly Source[],
  options: ReadOptions = {},
): Promise<MarketReading> {
  if (sources.length < 1 || sources.length > 2) {
    throw new RsmError(`A market is one file or two tables, and ${sources.length} files were given.`);
  }
  for (const layout of [options.layout, options.leftLayout, options.rightLayout]) {
    if (layout !== undefined) requireChoice('The layout', layout, LAYOUTS);
  }
  const reading = new Reading();
  const files = sources.map((source) => open(source, reading));
  const seats: Seats = {};
  for (const [side, source] of [
    ['left', options.leftCapacities],
    ['right', options.capacities],
  ] as const) {
    if (source)
      seats[side] = new CapacityTable(await tableOf(open(source, reading), reading, mentionsCapacity));
  }

  const sides =
    (files.length === 1 && (await readWhole(files[0], reading, options))) ||
    (await readTables(files, seats, reading, options));
  for (const side of SIDES) {
    if (!seats[side]) continue;
    if (sides[side].hasCapacities)
      reading.warnings.push(`The capacities in ${seats[side].name} take the place of those in the market.`);
    seats[side].apply(sides[side]);
    reading.notes.push(`${seats[side].name}: the ${side} side's capacities.`);
  }
  reading.throwProblems();
  if (options.cutoff !== undefined && !reading.hasScores) {
    reading.warnings.push('The cutoff has no effect, because no table holds scores.');
  }
  const data = { left: sides.left.finish(), right: sides.right.finish() };
  return { data, notes: reading.notes, warnings: reading.warnings };
}

async function readWhole(file: Opened, reading: Reading, options: ReadOptions): Promise<Sides | undefined> {
  if (file.format === 'glasgow') return readGlasgow(file.name, file.text, reading, options);
  if (file.format === 'partition') return readPartition(file.name, file.text, reading);
  const document = await documentOf(file, reading);
  return document && readMarketDocument(document, file.format.toUpperCase());
}

async function readTables(
  files: Opened[],
  seats: Seats,
  reading: Reading,
  options: ReadOptions,
): Promise<Sides> {
  const whole = files.find(({ format }) => format === 'json' || format === 'partition');
  if (whole)
    throw new RsmError(
      `${whole.name}: this is not a table. Give a whole market as one file, or each side as CSV, TSV or xlsx.`,
    );
  const [first, second] = files;
  const tables: MarketTables = second
    ? { left: await tableOf(first, reading), right: await tableOf(second, reading) }
    : assignSheets(first.name, await tablesOf(first, reading), options);
  if (tables.leftCapacities) seats.left ??= new CapacityTable(tables.leftCapacities);
  if (tables.capacities) seats.right ??= new CapacityTable(tables.capacities);
  if (!tables.right && !(seats.right && options.unranked === 'last')) {
    throw new RsmError(
      `${first.name}: one table is only one side of a market. Give the other side's table too. If that side ranks nobody, give its --capacities and --unranked last.`,
    );
  }
  return readMarketTables(reading, tables, seats, options);
}
