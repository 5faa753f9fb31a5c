import { RsmError, type RsmErrorCode } from '@rsm/stable';
import { quote, requireChoice } from '@rsm/stable/internal';
import { readMarketDocument } from '../documents/market.js';
import { documentOf } from '../documents/parse.js';
import type { MarketData } from '../input/market-data.js';
import { Reading } from '../input/reading.js';
import type { Sides } from '../input/side-builder.js';
import type { Source } from '../input/file.js';
import { open, type Opened } from '../input/source.js';
import { fold } from '../names/spelling.js';
import type { Question, TablePlan } from '../plan/plan.js';
import { readGlasgow } from '../text/glasgow.js';
import { readPartition } from '../text/partition.js';
import { readPreflib } from '../text/preflib.js';
import { finish, judge } from './data.js';
import { AmbiguousLayout, LAYOUTS, type ReadOptions } from './options.js';
import { TableSet } from './tables.js';

/** A market, and what the user should hear about how it was read. */
export interface MarketReading {
  readonly data: MarketData;
  /** The format or layout that each file was found to have. */
  readonly notes: readonly string[];
  /** What was repaired or assumed. */
  readonly warnings: readonly string[];
  /** How each table was read. */
  readonly tables: readonly TablePlan[];
  /** What the user may want to answer. */
  readonly questions: readonly Question[];
}

/** All that was learnt of a market's files, whether or not they could be read. */
export interface Inspection extends Omit<MarketReading, 'data'> {
  readonly data?: MarketData;
  /** Why there is no data. */
  readonly fault?: { readonly message: string; readonly code: RsmErrorCode };
}

/**
 * Reads a market from one file; from two tables, left first; or from a left table and a file for each right agent.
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
  return { data: await read(sources, reading, options), ...findings(reading) };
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
    return { data: await read(sources, reading, options), ...findings(reading) };
  } catch (error) {
    if (!(error instanceof RsmError)) throw error;
    if (error instanceof AmbiguousLayout) {
      const answers = error.layouts.map((layout) => ({
        label: LAYOUT_WORDS[layout],
        options: { [`${error.side}Layout`]: layout },
      }));
      reading.questions.push({ text: error.message, answers });
    }
    return { fault: { message: error.message, code: error.code }, ...findings(reading) };
  }
}

const LAYOUT_WORDS = {
  lists: 'A row of choices each',
  columns: 'A column of choices each',
  scores: 'Scores: high is better',
  ranks: 'Ranks: 1 is best',
  pairs: 'A row for each choice',
};

function findings({ notes, warnings, plans, questions }: Reading) {
  return { notes, warnings, tables: [...plans.values()], questions };
}

async function read(sources: readonly Source[], reading: Reading, options: ReadOptions): Promise<MarketData> {
  requireOptions(sources, options);
  for (const text of options.blanks ?? []) reading.blanks.add(fold(text));
  const agentFiles = sources.length > 2 ? sources.slice(1) : [];
  const files = sources.slice(0, agentFiles.length > 0 ? 1 : 2).map((source) => open(source, reading));
  const whole = sources.length === 1 ? await readWhole(files[0], reading, options) : undefined;
  const tables = await TableSet.open(whole ? [] : files, reading, options);
  const read = whole ?? (await tables.read(agentFiles));
  if (options.roommates && read.left !== read.right)
    throw new RsmError(`${files[0].name}: this is a market of two sides. Remove --roommates.`);
  read.right.defaultCapacity = options.seats;
  const sides = tables.complete(read);
  reading.throwProblems();
  if (options.cutoff !== undefined && !reading.hasScores)
    reading.warnings.push('The cutoff has no effect, because no table holds scores.');
  if (files[0].format === 'preflib' && !sides.right.hasCapacities && options.seats === undefined)
    reading.warnings.push(
      `${files[0].name} gives no capacities, so each alternative has one seat. For more, use --seats or --capacities.`,
    );
  const data = finish(sides, options);
  judge(data, sides, !whole);
  return data;
}

function requireOptions(
  sources: readonly Source[],
  { layout, leftLayout, rightLayout, seats, scoreDigits }: ReadOptions,
): void {
  if (sources.length < 1) throw new RsmError('A market is one file or two tables, and 0 files were given.');
  for (const given of [layout, leftLayout, rightLayout])
    if (given !== undefined) requireChoice('The layout', given, LAYOUTS);
  if (seats !== undefined && !(Number.isInteger(seats) && seats >= 0))
    throw new RsmError(`seats is ${quote(seats)}: expected a whole number, 0 or more.`);
  if (scoreDigits !== undefined && !(Number.isInteger(scoreDigits) && scoreDigits >= 1 && scoreDigits <= 17))
    throw new RsmError(`The number of digits is ${quote(scoreDigits)}: expected 1 to 17.`);
}

async function readWhole(file: Opened, reading: Reading, options: ReadOptions): Promise<Sides | undefined> {
  if (file.format === 'glasgow') return readGlasgow(file.name, file.text, reading, options);
  if (file.format === 'partition') return readPartition(file.name, file.text, reading);
  if (file.format === 'preflib') return readPreflib(file.name, file.text, reading);
  const document = await documentOf(file, reading);
  return document && readMarketDocument(document, file.format.toUpperCase(), options);
}
