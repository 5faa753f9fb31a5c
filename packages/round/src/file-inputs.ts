import { type Inspection, inspectMarket, type MarketReading, type Source } from '@rsm/io';
import { type PairOptions, readErrorsOf, readPairs } from '@rsm/io/internal';
import { type Doubts, type ListedErrors, type Market, RsmError, type SideName } from '@rsm/matching';
import { errorOf, messageOf, quote } from '@rsm/matching/internal';
import { Inputs, type RunOptions } from './inputs.js';
import type { Pair } from './pairs.js';
import { withPlans } from './round/change.js';
import { logOf, pathsInUse } from './late/log.js';
import { today, withLog } from './round/editions.js';
import { bareName, GONE } from './round/typed-names.js';
import { FIELD_NAMES, requireRound } from './round/fields.js';
import {
  type Files,
  keepsScores,
  type LateChange,
  type PairSource,
  type Round,
  withDefaults,
} from './round/round.js';
import { isSettled } from './round/settled.js';
import { formulaNeeds } from './columns/load.js';
import { joinedTable } from './round/paths.js';
import { hasLaterMinimums, withoutLaterMinimums } from './round/later-minimums.js';

/** A round's files. */
export class FileInputs extends Inputs {
  /** Path → the pairs that were read from it. */
  private readonly pairsRead = new Map<string, readonly Pair[]>();
  private logReading: Promise<void> | undefined;
  private inspection: Promise<Inspection> | undefined;
  private readonly checksums = new Map<string, string>();
  /** Those who have withdrawn. Other rows may still name one whose own row has been deleted. */
  private withdrawn = this.round.without ?? [];

  constructor(
    stored: Round,
    private readonly files: Files,
    options: RunOptions,
    /** Whether to take the checksum of every file as it is read. */
    private readonly willSave = false,
  ) {
    requireRound(stored);
    super(stored, options);
    const beside = options as Partial<Round>;
    for (const name of FIELD_NAMES.filter(
      (field) => beside[field] !== undefined && beside[field] !== stored[field],
    ))
      this.warn(
        'ignored-rule',
        `${quote(name)} was given beside the round, where it has no effect. Make it a field of the round, or call solveMarket.`,
        { values: [name] },
      );
  }

  /** One of the round's files. The round's own copy comes first. */
  async source(path: string): Promise<Source> {
    const { round } = this;
    const bytes = Object.hasOwn(round.embedded ?? {}, path) ? this.copyOf(path) : await this.bytesOf(path);
    const expected = Object.hasOwn(round.checksums ?? {}, path) && round.checksums![path];
    if ((expected || this.willSave || this.edition) && !this.checksums.has(path))
      this.checksums.set(path, await sha256(bytes));
    if (expected && expected !== this.checksums.get(path)) {
      this.hasChangedFiles = true;
      this.note([
        messageOf(
          'changed-file',
          path,
          this.edition
            ? 'the file has changed since the round was saved. That counts as a change to what was published.'
            : 'the file has changed since the round was saved, so the result may differ. If that is meant, save the round again.',
        ),
      ]);
    }
    return { name: path === '-' ? 'standard input' : path, bytes, encoding: round.encoding };
  }

  /** A file that is named beside the round. The round's copy stands in only if there is no such file. */
  async outside(path: string): Promise<Source> {
    if (!Object.hasOwn(this.round.embedded ?? {}, path)) return this.source(path);
    return this.bytesOf(path).then(
      (bytes) => ({ name: path, bytes }),
      () => this.source(path),
    );
  }

  private async bytesOf(path: string): Promise<Uint8Array> {
    const { files } = this;
    const read = async (spelling: string) => {
      const bytes =
        typeof files === 'function'
          ? await files(spelling)
          : Object.hasOwn(files, spelling) && files[spelling];
      if (ArrayBuffer.isView(bytes)) return bytes;
      throw errorOf('missing-file', spelling, 'the round needs this file. Give its bytes.');
    };
    // Windows parts folders with backslashes, which elsewhere may be part of a name.
    return path.includes('\\') ? read(path).catch(() => read(path.replaceAll('\\', '/'))) : read(path);
  }

  private copyOf(path: string): Uint8Array {
    const [bytes, beside] = [decoded(path, this.round.embedded![path]), this.options.namesake?.(path)];
    const differs = beside && (beside.length !== bytes.length || beside.some((byte, i) => byte !== bytes[i]));
    const text =
      'this file differs from the round\'s own copy, which is the one that was read. To use the file, take its copy out of the round\'s "embedded" field.';
    this.tell({
      notes: [`${path}: the copy inside the round.`],
      messages: differs ? [messageOf('stale-copy', path, text)] : [],
    });
    return bytes;
  }

  async market(): Promise<MarketReading> {
    const { data, fault, ...found } = await this.inspect();
    if (!data)
      throw Object.assign(new RsmError(fault!.messages, fault!.code), {
        tables: found.tables,
        questions: found.questions,
      });
    this.tell(found);
    if (found.tables.length > 0) this.options.onNote?.(`back: ${found.readBack!.join('. ')}.`);
    return { data: this.predatesMinimums ? withoutLaterMinimums(data, this) : data, ...found };
  }

  /** How the market's files are read, even if they cannot be. They are read once. */
  inspect(): Promise<Inspection> {
    return (this.inspection ??= this.read());
  }

  private async read(): Promise<Inspection> {
    const { round } = this;
    const optional = (path: string | undefined) => (path === undefined ? undefined : this.source(path));
    const sources: Source[] = [];
    for (const path of round.market) sources.push(await this.source(path));
    const [capacities, leftCapacities, supervisors] = [
      await optional(round.capacities),
      await optional(round.leftCapacities),
      await optional(round.supervisors),
    ];
    const add: Source[] = [];
    for (const path of round.add ?? []) add.push(await this.source(path));
    const join = [];
    for (const { side, path } of (round.join ?? []).map(joinedTable))
      join.push({ side, source: await this.source(path) });
    this.options.onProgress?.('Reading');
    const options = {
      ...round,
      add,
      join,
      formulaNeeds: await formulaNeeds(round),
      supervisors,
      limits: await optional(round.limits),
      keepScores: keepsScores(round),
      columns: round.column,
      capacities,
      leftCapacities,
      nameColumns: round.nameColumn,
      skipColumns: round.skipColumn,
      sheets: round.sheet,
      wasSaved: this.wasSaved,
    };
    const withdrawn = new Set(this.withdrawn.map(bareName));
    for (let blanks = round.blank; ;) {
      const reading = await inspectMarket(sources, { ...options, blanks });
      const unknown = reading.fault?.messages.flatMap(({ kind, values = [] }) =>
        kind === 'unknown-name' ? values.map(String) : [],
      );
      const deleted =
        unknown?.filter((name) => withdrawn.has(bareName(name)) && !blanks?.includes(name)) ?? [];
      this.plans = reading.tables;
      const questions = reading.questions.filter(
        ({ message }) => reading.fault || !isSettled(round, message),
      );
      if (deleted.length === 0) return { ...reading, questions };
      blanks = [...(blanks ?? []), ...deleted];
    }
  }

  /** Whether the round was saved or published with the files that have been read. A new doubt about them is then only a warning. */
  private get wasSaved(): boolean {
    const { checksums = {}, market } = this.round;
    const isUnchanged = market.every((path) => Object.hasOwn(checksums, path)) && !this.hasChangedFiles;
    return isUnchanged || this.edition !== undefined || this.options.wasSaved === true;
  }

  /** Whether the round is as it was saved while only the right side's minimums had any effect. */
  private get predatesMinimums(): boolean {
    const { checksums, everyMinimum } = this.round;
    return (
      !everyMinimum && !this.hasChangedFiles && (checksums !== undefined || this.options.wasSaved === true)
    );
  }

  override async pairsIn(path: string, market: Market<string>, options: PairOptions): Promise<Pair[]> {
    const reading = await readPairs(await this.source(path), market, options);
    this.tell(reading);
    this.pairsRead.set(path, reading.pairs);
    return reading.pairs;
  }

  get hasOwnErrors(): boolean {
    return this.round.errorsFile !== undefined;
  }

  protected async ownErrors(markets: Record<SideName, Market>): Promise<ListedErrors | Doubts> {
    return this.errorsIn(await this.source(this.round.errorsFile!), markets);
  }

  /** A file that must hold weighted errors. */
  async listedErrors(source: Source, markets: Record<SideName, Market>): Promise<ListedErrors> {
    const errors = await this.errorsIn(source, markets);
    if (errors.kind === 'listed') return errors;
    throw errorOf(
      'independent-errors',
      source.name,
      'it holds independent doubts. Give a shift with a weight.',
    );
  }

  private async errorsIn(source: Source, markets: Record<SideName, Market>): Promise<ListedErrors | Doubts> {
    const { errors, messages } = await readErrorsOf(source, markets);
    this.note(messages);
    return errors;
  }

  /** The round with its defaults and its tables' plans spelled out. */
  planned(): Round {
    return withDefaults(withPlans(this.stored, this.plans));
  }

  /** The round as it should be stored: with its defaults, and the checksums of the files as they were read. */
  async toSave(): Promise<Round> {
    const checksums: [string, string][] = [];
    const planned = await this.withLoggedChanges(this.planned());
    for (const path of pathsInUse(planned))
      checksums.push([path, this.checksums.get(path) ?? (await sha256((await this.source(path)).bytes))]);
    const without = planned.without?.map((text) => (this.lapsed.has(text) ? GONE + text : text));
    const { data } = (await this.inspection) ?? {};
    const everyMinimum = data && hasLaterMinimums(data) && !this.predatesMinimums;
    return {
      ...planned,
      without,
      ...(everyMinimum && { everyMinimum }),
      checksums: Object.fromEntries(checksums),
    };
  }

  /** Reads a published round's files, and adds to its log any edit of them, and any option that differs. */
  readLog(): Promise<void> {
    return (this.logReading ??= (async () => {
      await this.inspect();
      for (const path of pathsInUse(this.stored)) if (!this.checksums.has(path)) await this.source(path);
      this.log = logOf(this.stored, this.planned(), this.checksums);
    })());
  }

  /** The same files with only some of the changes. It keeps its warnings to itself. */
  withLog(log: readonly LateChange[]): FileInputs {
    const earlier = new FileInputs(withLog(this.stored, log), this.files, {});
    earlier.withdrawn = this.withdrawn;
    if (earlier.round.add?.length === this.round.add?.length) earlier.inspection = this.inspect();
    return earlier;
  }

  override changes(): LateChange[] {
    return super.changes().map((change) => this.withPairsRead(change));
  }

  /** A change keeps its pairs, and not the name of their file. */
  private withPairsRead(change: LateChange): LateChange {
    const read = (source: PairSource) =>
      typeof source === 'string' ? (this.pairsRead.get(source) ?? source) : source;
    const { pin, forbid } = change;
    return { ...change, ...(pin && { pin: read(pin) }), ...(forbid && { forbid: read(forbid) }) };
  }

  private async withLoggedChanges(round: Round): Promise<Round> {
    if (!this.edition) return round;
    await this.readLog();
    return withLog(
      round,
      this.log.map((change) => ({ date: today(), ...this.withPairsRead(change) })),
    );
  }
}

function decoded(path: string, base64: string): Uint8Array {
  try {
    return Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  } catch {
    throw errorOf('damaged-file', path, "the round's copy of this file is damaged. Save the round again.");
  }
}

async function sha256(bytes: Uint8Array): Promise<string> {
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', bytes as BufferSource));
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, '0')).join('');
}
