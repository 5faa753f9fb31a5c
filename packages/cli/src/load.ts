import path from 'node:path';
import { readRound, type Round, writeRound } from '@rsm/round';
import {
  FileInputs,
  isRound,
  overridden,
  pathsOf,
  RsmError,
  Run,
  type Source,
  withFreshFiles,
  withPaths,
} from '@rsm/round/internal';
import {
  filesIn,
  formatOf,
  type Output,
  plainFile,
  protect,
  readSource,
  release,
  writeFiles,
} from './files.js';
import type { RoundFlags } from './flags.js';
import { namedFiles, withFlags } from './overrides.js';
import { showStage } from './progress.js';
import { interruptible, stopSignal } from './stop.js';
import { printError, warn } from './terminal.js';

/** A command's round: a saved one or the files named, with the flags laid over it. */
export class Job {
  private run: Run | undefined;

  private constructor(
    readonly inputs: FileInputs,
    private readonly save: string | undefined,
    private readonly saved: Source | undefined,
  ) {}

  /** `fallback` gives what neither the round nor the flags do. */
  static async from(given: string[], flags: RoundFlags, fallback: Partial<Round> = {}): Promise<Job> {
    const { market: files, leftFiles } = marketFiles(given);
    if (flags.save !== undefined) formatOf(flags.save, ['yaml', 'json']);
    const waiting = new Map<string, Source>();
    for (const file of files) waiting.set(file, await readSource(file));
    const saved = [...waiting.values()].find(isRound);
    if (saved && files.length > 1)
      throw new RsmError(`${saved.name}: a round names its own files. Give it alone.`);
    const base = saved
      ? withPaths(await readRound(saved), (file) =>
          path.isAbsolute(file) ? file : path.join(path.dirname(files[0]), file),
        )
      : { market: files, leftFiles };
    const round = withFreshFiles(
      withFlags(overridden(overridden(base, fallback), base), flags),
      namedFiles(flags),
    );
    for (const file of pathsOf(round)) protect(file);
    if (flags.save !== undefined && pathsOf(round).includes('-'))
      throw new RsmError('A round cannot name standard input. Put that in a file, and save again.');

    const bytesOf = async (file: string) => {
      const { bytes } = waiting.get(file) ?? (await readSource(file));
      waiting.delete(file);
      return bytes;
    };
    const options = {
      onProgress: showStage,
      onNote: (note: string) => printError(`read ${note}`),
      onWarning: (warning: string) => warn([warning]),
      namesake: plainFile,
      stopSignal,
      startedAt: 0,
      interruptible,
    };
    return new Job(new FileInputs(round, bytesOf, options, flags.save !== undefined), flags.save, saved);
  }

  /** Whether the round has a file to be written to. */
  get hasHome(): boolean {
    return (this.save ?? this.saved) !== undefined;
  }

  async open(): Promise<Run> {
    return (this.run = await Run.open(this.inputs));
  }

  /** Writes a command's files, and the round if it is `published` or `--save` asks for it: all of them, or none. */
  async write(outputs: readonly Output[] = [], published?: Round): Promise<void> {
    const { saved } = this;
    const save = this.save ?? (published && saved?.name);
    if (save === undefined) return writeFiles(outputs);
    const round = withPaths(published ?? (await (this.run ?? this.inputs).toSave()), (file) =>
      path.relative(path.dirname(save), file).replaceAll(path.sep, '/'),
    );
    const replaced = saved && path.resolve(saved.name) === path.resolve(save) ? saved : undefined;
    if (replaced) release(save);
    writeFiles([
      ...outputs,
      [save, await writeRound(round, formatOf(save, ['yaml', 'json'] as const), replaced?.bytes)],
    ]);
  }
}

/** Either side may be a folder with a file for each agent. */
function marketFiles(given: string[]): Pick<Round, 'market' | 'leftFiles'> {
  if (given.length === 0 || given.length > 2) return { market: given };
  const sides = given.map(filesIn);
  return { market: sides.flat(), leftFiles: sides[0].length > 1 ? sides[0].length : undefined };
}

/** What most commands begin with. */
export async function start(
  files: string[],
  flags: RoundFlags,
  fallback?: Partial<Round>,
): Promise<{ job: Job; run: Run }> {
  const job = await Job.from(files, flags, fallback);
  return { job, run: await job.open() };
}
