import { type MarketReading, readErrors, readMarket, readMatching, type Source } from '@rsm/io';
import {
  type ErrorModel,
  type ListedErrors,
  type Market,
  marketFromIndices,
  type Matching,
} from '@rsm/matching';
import { readSource } from './files.js';
import type { ErrorFlags, MarketFlags } from './flags.js';
import { showStage } from './progress.js';
import { printError, warn } from './terminal.js';

/** A command's inputs. It tells the user how they were read as it goes, and each warning once. */
export class Inputs {
  readonly warnings: string[] = [];

  private constructor(
    readonly market: Market<string>,
    readonly notes: readonly string[],
    private readonly flags: ErrorFlags,
  ) {}

  static async load(files: string[], flags: ErrorFlags): Promise<Inputs> {
    const { data, notes, warnings } = await loadData(files, flags);
    showStage('Building the market');
    const inputs = new Inputs(marketFromIndices(data, flags), notes, flags);
    inputs.warn([...warnings, ...inputs.market.warnings]);
    return inputs;
  }

  /** Whether any flag sets the error model. */
  get hasErrorFlags(): boolean {
    const { errors, errorsFile, maxDistance, side, decay } = this.flags;
    return (errors ?? errorsFile ?? maxDistance ?? side ?? decay) !== undefined;
  }

  async errors(): Promise<ErrorModel> {
    const { errors: kind = 'swaps', errorsFile, maxDistance, side, decay } = this.flags;
    if (errorsFile !== undefined) return this.listedErrors(errorsFile);
    if (kind === 'swaps' && (maxDistance ?? decay) !== undefined) {
      this.warn([
        'A swap moves one place, so --max-distance and --decay have no effect. Add --errors upward, downward or shifts.',
      ]);
    }
    return { kind, maxDistance, side, decay };
  }

  async listedErrors(file: string): Promise<ListedErrors> {
    const { errors, warnings } = await readErrors(await readSource(file), this.market);
    this.warn(warnings);
    return errors;
  }

  async matching(file: string): Promise<Matching<string>> {
    const { matching, notes, warnings } = await readMatching(await readSource(file), this.market);
    for (const note of notes) printError(`read ${note}`);
    this.warn(warnings);
    return matching;
  }

  warn(warnings: readonly string[]): void {
    const fresh = warnings.filter((warning) => !this.warnings.includes(warning));
    this.warnings.push(...fresh);
    warn(fresh);
  }
}

export async function loadData(files: string[], flags: MarketFlags): Promise<MarketReading> {
  const optional = (file: string | undefined) => (file === undefined ? undefined : readSource(file));
  const sources: Source[] = [];
  for (const file of files) sources.push(await readSource(file));
  const [capacities, leftCapacities] = [
    await optional(flags.capacities),
    await optional(flags.leftCapacities),
  ];
  showStage('Reading');
  const reading = await readMarket(sources, {
    ...flags,
    capacities,
    leftCapacities,
    nameColumns: flags.nameColumn,
    skipColumns: flags.skipColumn,
    sheets: flags.sheet,
  });
  for (const note of reading.notes) printError(`read ${note}`);
  return reading;
}
