import type { MarketData, MarketReading, TablePlan } from '@rsm/io';
import type { PairOptions } from '@rsm/io/internal';
import type { ErrorModel, Market, MarketOptions, Message, MessageKind, SideName } from '@rsm/matching';
import { messageOf, type Particulars, requireSearchLimits, toDo, withFlags } from '@rsm/matching/internal';
import type { TiedProgress } from '@rsm/matching/ties';
import { Clock, type StopOptions } from './clock.js';
import type { Pair, PairList } from './pairs.js';
import { inForce } from './round/editions.js';
import type { Edition, LateChange, Round } from './round/round.js';
import { pendingIn, withoutRecords } from './late/log.js';

/** How to follow a run, and stop it. */
export interface RunOptions extends StopOptions {
  /** Called with a few words on what is being done. */
  readonly onProgress?: (stage: string) => void;
  /** Called as each file is understood, with how. */
  readonly onNote?: (note: string) => void;
  /** Called once with each warning, as a sentence and as data. */
  readonly onWarning?: (warning: string, message: Message) => void;

  /** Called with the best pairs so far, before a step that cannot be stopped. @internal */
  readonly onBest?: (pairs: PairList) => void;
  /** Gives the file that stands where one of the round's own copies would, if any does. @internal */
  readonly namesake?: (path: string) => Uint8Array | undefined;
  /** Whether the round and its files are as they were saved, though it no longer has their checksums. @internal */
  readonly wasSaved?: boolean;
  /** Runs a step that blocks the thread. It may abort that signal and throw. @internal */
  readonly interruptible?: <T>(run: () => T) => T;
}

/** What a run is given, from files or as plain values, and what the user should hear about it. */
export abstract class Inputs {
  readonly notes: string[] = [];
  readonly warnings: string[] = [];
  readonly messages: Message[] = [];
  readonly clock: Clock;
  /** The round with its late changes in force. */
  readonly round: Round;
  readonly edition: Edition | undefined;
  /** The changes since publication, oldest first, with their results as far as those are known. */
  log: readonly LateChange[];
  /** Whether a file differs from the one that the round was saved with. */
  hasChangedFiles = false;
  /** The texts in the round's own `without` whose agents are no longer in the files. */
  readonly lapsed = new Set<string>();
  /** How each table was read. */
  plans: readonly TablePlan[] = [];

  constructor(
    /** The round as it was given, which has been checked. */
    readonly stored: Round,
    readonly options: RunOptions,
  ) {
    requireSearchLimits(options);
    this.round = inForce(stored);
    this.edition = stored.editions?.at(-1);
    this.log = this.edition?.changes ?? [];
    this.clock = new Clock(stored.timeLimit, options);
  }

  abstract market(): Promise<{ data: MarketData }>;

  /** Whether the errors are the user's own, entry by entry. */
  abstract get hasOwnErrors(): boolean;

  protected abstract ownErrors(markets: Record<SideName, Market>): Promise<ErrorModel>;

  /** Where there are files: the pairs in one that a rule names. */
  pairsIn?(path: string, market: Market<string>, options: PairOptions): Promise<Pair[]>;

  /** The changes since publication, oldest first. */
  changes(): LateChange[] {
    return this.log.map(withoutRecords);
  }

  /** The round's own rules, and then each change of every edition. One that has no result yet `isPending`. */
  rulesInOrder(): { change: LateChange; isPending: boolean }[] {
    const pending = pendingIn(this.log);
    const earlier = this.stored.editions?.slice(0, -1).flatMap(({ changes = [] }) => changes) ?? [];
    return [this.stored, ...earlier, ...this.log].map((change) => ({
      change,
      isPending: pending.includes(change),
    }));
  }

  /** With ties kept, the market still has the seed's lottery, to compare with. */
  get marketOptions(): MarketOptions {
    const { ties, seed, unranked } = this.round;
    return { ties: ties === 'keep' ? 'lottery' : ties, seed, unranked };
  }

  get hasTables(): boolean {
    return this.plans.length > 0;
  }

  async errors(markets: Record<SideName, Market>): Promise<ErrorModel> {
    const { errors: kind = 'swaps', maxDistance, side, decay, rate } = this.round;
    if (this.hasOwnErrors) return this.ownErrors(markets);
    if (kind === 'swaps' && (maxDistance ?? decay) !== undefined) {
      this.warn('no-effect', 'A swap moves one place, so a distance and a decay have no effect.', {
        remedies: [toDo('Let entries move further', { needs: { errors: 'upward|downward|shifts' } })],
      });
    }
    if (kind !== 'noise' && rate !== undefined)
      this.warn('no-effect', 'A rate has an effect only under noise.');
    if (kind === 'ties' && (maxDistance ?? decay) !== undefined)
      this.warn('no-effect', 'A distance and a decay have no effect on the orders that ties hide.');
    return kind === 'noise' ? { kind, maxDistance, side, decay, rate } : { kind, maxDistance, side, decay };
  }

  tell({ notes, messages }: Pick<MarketReading, 'notes' | 'messages'>): void {
    for (const note of notes.filter((text) => !this.notes.includes(text))) {
      this.notes.push(note);
      this.options.onNote?.(note);
    }
    this.note(messages);
  }

  /** Shows how a search stands. */
  progress(words: string, { pairs }: TiedProgress): void {
    if (pairs) this.options.onBest?.(pairs as PairList);
    this.options.onProgress?.(words);
  }

  warn(kind: MessageKind, text: string, more?: Particulars): void {
    this.note([messageOf(kind, undefined, text, more)]);
  }

  /** Passes on each warning once. */
  note(messages: readonly Message[]): void {
    for (const message of messages) {
      const warning = withFlags(message);
      if (this.warnings.includes(warning)) continue;
      this.warnings.push(warning);
      this.messages.push(message);
      this.options.onWarning?.(warning, message);
    }
  }
}
