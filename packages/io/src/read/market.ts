import { type Message, RsmError, type RsmErrorCode } from '@rsm/stable';
import { quote, requireChoice, toDo, warned, withFlags } from '@rsm/stable/internal';
import { readMarketDocument } from '../documents/market.js';
import { documentOf } from '../documents/parse.js';
import { isRecords } from '../documents/records.js';
import type { MarketData } from '../input/market-data.js';
import { Reading } from '../input/reading.js';
import type { Sides } from '../input/side-builder.js';
import type { Source } from '../input/file.js';
import { open, type Opened } from '../input/source.js';
import { fold } from '../words/spelling.js';
import type { Question, TablePlan } from '../input/table-plan.js';
import { readGlasgow } from '../text/glasgow.js';
import { readPartition } from '../text/partition.js';
import { readPreflib } from '../text/preflib.js';
import { dataFrom, requireKindAsked } from './data.js';
import { limitsInTable } from './limit-tables.js';
import { limitsInWords } from './limits.js';
import { AmbiguousLayout, LAYOUTS, type ReadOptions } from '../input/options.js';
import { readBack } from './read-back.js';
import { openTables, TableSet } from './tables.js';

/** A market, and what the user should hear about how it was read. */
export interface MarketReading {
  readonly data: MarketData;
  /** The format or layout that each file was found to have. */
  readonly notes: readonly string[];
  /** The first agents of each side as they were read, in words. */
  readonly readBack?: readonly string[];
  /** What was repaired or assumed. */
  readonly warnings: readonly string[];
  /** The warnings as data. */
  readonly messages: readonly Message[];
  /** How each table was read. */
  readonly tables: readonly TablePlan[];
  /** What the user may want to answer. */
  readonly questions: readonly Question[];
}

/** All that was learnt of a market's files, whether or not they could be read. */
export interface Inspection extends Omit<MarketReading, 'data'> {
  readonly data?: MarketData;
  /** Why there is no data. */
  readonly fault?: {
    readonly message: string;
    readonly code: RsmErrorCode;
    readonly messages: readonly Message[];
  };
}

/**
 * Reads a market from one file; from two tables, left first; or with a file for each agent in place of either table.
 * Near-linear in the files' size. The parsers for workbooks, YAML and irregular CSV load only when needed.
 * @throws {@link @rsm/stable!RsmError | RsmError} with up to 20 problems, each with its place and remedy; {@link AmbiguousLayout}
 * where a table does not decide its layout; `RSM_TOO_LARGE` past one of the {@link LIMITS}.
 * @example
 * ```js
 * import { readFileSync } from 'node:fs';
 * import { readMarket } from '@rsm/io';
 * import { marketFromIndices } from '@rsm/stable';
 *
 * const source = (name) => ({ name, bytes: readFileSync(name) });
 * const { data } = await readMarket([source('students.csv'), source('labs.csv')]);
 * marketFromIndices(data).left.size; // => 8
 * ```
 */
export async function readMarket(
  sources: readonly Source[],
  options: ReadOptions = {},
): Promise<MarketReading> {
  const reading = new Reading();
  return withFindings(await read(sources, reading, options), reading);
}

/**
 * Like {@link readMarket}, but a fault in the input is part of the answer, beside the plans and questions so far.
 * @example
 * ```js
 * import { readFileSync } from 'node:fs';
 * import { inspectMarket } from '@rsm/io';
 *
 * const source = (name) => ({ name, bytes: readFileSync(name) });
 * const { questions } = await inspectMarket([source('student-form.csv'), source('labs.csv')]);
 * questions[0].answers[0].options; // => { keepLast: true }
 * ```
 */
export async function inspectMarket(
  sources: readonly Source[],
  options: ReadOptions = {},
): Promise<Inspection> {
  const reading = new Reading();
  try {
    return withFindings(await read(sources, reading, options), reading);
  } catch (error) {
    if (!(error instanceof RsmError)) throw error;
    if (error instanceof AmbiguousLayout) reading.questions.push(...error.messages);
    const { message, code, messages } = error;
    return { fault: { message, code, messages }, ...findings(reading) };
  }
}

function withFindings(data: MarketData, reading: Reading): MarketReading {
  const sides = (['left', 'right', 'supervisors'] as const).filter(
    (side) => data[side] && (side === 'left' || !data.roommates),
  );
  return { data, ...findings(reading), readBack: sides.flatMap((side) => readBack(data, side, 2)) };
}

function findings({ notes, warnings, plans, questions }: Reading) {
  return { notes, ...warned(warnings), tables: [...plans.values()], questions: questions.map(questionOf) };
}

/** A round's fields have the names of their flags, and two options of reading are plurals of those. */
function questionOf(message: Message): Question {
  const answers = message.remedies.flatMap(({ label, change }) => {
    if (!change) return [];
    const { column: columns, blank: blanks, ...rest } = change;
    const given = Object.entries({ ...rest, columns, blanks }).filter(([, value]) => value !== undefined);
    return { label, options: Object.fromEntries(given.map(([name, value]) => [name, value ?? undefined])) };
  });
  return { text: withFlags(message), answers, message };
}

async function read(sources: readonly Source[], reading: Reading, options: ReadOptions): Promise<MarketData> {
  requireOptions(sources, options);
  for (const text of options.blanks ?? []) reading.blanks.add(fold(text));
  for (const rule of options.same ?? []) {
    const [, typed, name] = /^(.+?)\s*=\s*(.+)$/s.exec(rule.trim()) ?? [];
    if (!name) throw new RsmError(`The rule ${quote(rule)} for a spelling is not of the form TYPED=NAME.`);
    reading.aliases.set(fold(typed), name);
  }
  reading.wasSaved = options.wasSaved === true;
  const { own, agentFiles } = sourcesBySide(sources, options);
  const files = { left: own.left && open(own.left, reading), right: own.right && open(own.right, reading) };
  const file = sources.length === 1 ? files.left : undefined;
  const whole = file && (await readWhole(file, reading, options));
  const written = [
    ...limitsInWords(reading, options.limit),
    ...(options.limits ? await limitsInTable(reading, options.limits) : []),
  ];
  const opened = await openTables(whole ? {} : files, agentFiles, reading, options);
  // One file may give a market in full. The tables of seats and of supervisors still add to it.
  const tables = new TableSet(opened, reading, options, written);
  const read = whole ?? tables.read();
  requireKindAsked(read, sources[0].name, options);
  read.left.defaultCapacity = options.leftSeats;
  read.right.defaultCapacity = options.seats;
  const sides = tables.complete(read, whole !== undefined);
  reading.throwProblems();
  if (file?.format === 'preflib' && !sides.right.hasCapacities && options.seats === undefined)
    reading.warn(
      'missing-capacities',
      file.name,
      'it gives no capacities, so each alternative has one seat.',
      {
        remedies: [
          toDo('Give all the same number', { needs: { seats: 'N' } }),
          toDo('Give each its own', { needs: { capacities: 'FILE' } }),
        ],
      },
    );
  return dataFrom(sides, written, options, !whole);
}

/** Each side has one file of its own, or else a file for each agent. */
function sourcesBySide(sources: readonly Source[], { leftFiles }: ReadOptions) {
  const [left, right] = [sources.slice(0, leftFiles ?? 1), sources.slice(leftFiles ?? 1)];
  const hasFiles = { left: leftFiles !== undefined, right: right.length > 1 };
  return {
    own: { left: hasFiles.left ? undefined : left[0], right: hasFiles.right ? undefined : right.at(0) },
    agentFiles: { left: hasFiles.left ? left : [], right: hasFiles.right ? right : [] },
  };
}

function requireOptions(
  sources: readonly Source[],
  { layout, leftLayout, rightLayout, seats, leftSeats, scoreDigits, leftFiles }: ReadOptions,
): void {
  if (sources.length < 1) throw new RsmError('A market is one file or two tables, and 0 files were given.');
  for (const given of [layout, leftLayout, rightLayout])
    if (given !== undefined) requireChoice('The layout', given, LAYOUTS);
  if (
    leftFiles !== undefined &&
    !(Number.isInteger(leftFiles) && leftFiles >= 1 && leftFiles <= sources.length)
  )
    throw new RsmError(
      `The number of left files is ${quote(leftFiles)}: expected 1 to ${sources.length}, the number of files.`,
    );
  for (const [name, count] of Object.entries({ seats, leftSeats }))
    if (count !== undefined && !(Number.isInteger(count) && count >= 0))
      throw new RsmError(`${name} is ${quote(count)}: expected a whole number, 0 or more.`);
  if (scoreDigits !== undefined && !(Number.isInteger(scoreDigits) && scoreDigits >= 1 && scoreDigits <= 17))
    throw new RsmError(`The number of digits is ${quote(scoreDigits)}: expected 1 to 17.`);
}

async function readWhole(file: Opened, reading: Reading, options: ReadOptions): Promise<Sides | undefined> {
  const isTable =
    (options.header ?? options.layout ?? options.leftLayout) !== undefined &&
    (options.seats ?? options.capacities ?? options.roommates) !== undefined;
  if (file.format === 'glasgow' && !isTable) return readGlasgow(file.name, file.text, reading, options);
  if (file.format === 'partition') return readPartition(file.name, file.text, reading);
  if (file.format === 'preflib') return readPreflib(file.name, file.text, reading);
  const document = await documentOf(file, reading);
  return document && !isRecords(document, options)
    ? readMarketDocument(document, file.format.toUpperCase(), options)
    : undefined;
}
