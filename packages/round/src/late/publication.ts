import { ifSo, quote } from '@rsm/matching/internal';
import type { Inputs } from '../inputs.js';
import { keyOf, type Pair, type PairList } from '../pairs.js';
import { hasOldLog } from '../round/editions.js';
import type { ChangeResult, Edition, LateChange } from '../round/round.js';
import type { OwnLists } from '../rules/listed.js';
import type { Solver } from '../solvers/solver.js';
import { keepsPlaces, pendingIn } from './log.js';
import { type Renames, renamesIn } from './renames.js';

/** What people have been told of a published round, under the names that its files now have. */
export class Publication {
  /** The edition's own pairs, and those whom it left unplaced. */
  readonly pairs: Pair[];
  readonly unplaced: string[];
  /** The last result that was stored, if any was, and the pairs by that or else by the edition. */
  readonly result: ChangeResult | undefined;
  readonly told: Pair[];
  /** The pairs after the last change that was saved, if there have been changes since. */
  readonly saved: Pair[] | undefined;
  /** The changes after the last result. */
  readonly pending: LateChange[];
  readonly renames: Renames = { left: new Map(), right: new Map() };
  /** Whether any edition has a change. Until then the round is the one that was solved. */
  readonly hasChanged: boolean;
  /** Whether a change was, or is to be, made without pushing anyone out. Pairs who would rather be together may then be apart. */
  readonly keepsPlaces: boolean;
  /** Whether it is a log from before results were stored, of a kind of round that must give what it gave. */
  readonly isAsReleased: boolean;
  /** The names that the edition or a stored result has. */
  private readonly known: Record<'left' | 'right', Set<string>>;
  private readonly edition: Edition;

  constructor(
    inputs: Inputs,
    lists: OwnLists,
    private readonly solver: Solver,
  ) {
    const { log, stored } = inputs;
    const edition = (this.edition = inputs.edition!);
    const all = [...stored.editions!.slice(0, -1).flatMap(({ changes = [] }) => changes), ...log];
    this.result = log.findLast(({ result }) => result)?.result;
    this.pending = pendingIn(log);
    this.hasChanged = all.length > 0;
    this.keepsPlaces =
      this.hasChanged && (keepsPlaces(stored.late) || all.some(({ result }) => keepsPlaces(result?.late)));
    const isOldLog = hasOldLog(stored);
    const isCorrected =
      solver.isOneModel || lists.data.supervisors !== undefined || stored.unlisted === 'last';
    this.isAsReleased = isOldLog && !isCorrected;
    if (isOldLog && isCorrected)
      inputs.warn(
        'no-stored-result',
        'The changes in this round were saved without their result, and the rules for such a round have been corrected since. This result may differ from what was sent, so compare the two. Saving the round stores it.',
      );

    for (const { renamed = [] } of all.flatMap(({ result }) => result ?? []))
      for (const [side, was, is] of renamed) this.rename(side, was, is);
    const pairs = solver.held([...edition.matching, ...(this.result?.gained ?? [])]);
    const knownNow = () => ({
      left: new Set(
        [...pairs.map(([l]) => l), ...edition.unplaced].map((name) => this.nameNow('left', name)),
      ),
      right: new Set(
        [...pairs.map(([, r]) => r), ...(edition.places ?? []), ...(this.result?.closed ?? [])].map((name) =>
          this.nameNow('right', name),
        ),
      ),
    });
    if (
      this.pending.some(({ edited, options }) => edited ?? options) &&
      !(isOldLog && edition.changes!.some(({ edited }) => edited))
    ) {
      const found = renamesIn(lists, knownNow(), this.inNewNames(pairs), inputs.round);
      for (const [was, is] of found.doubtful)
        inputs.warn(
          'renamed',
          `${quote(was)} has left the files, and ${quote(is)} is new in them. They are taken for two.`,
          {
            remedies: [ifSo('They are one', { change: { same: [`${was}=${is}`] } })],
          },
        );
      for (const side of ['left', 'right'] as const)
        for (const [was, is] of found[lists.data.roommates ? 'left' : side]) {
          this.rename(side, was, is);
          inputs.warn(
            'renamed',
            `${quote(is)} was taken for the published ${quote(was)}, under a corrected name. If it is another, put ${quote(was)} back and withdraw it.`,
          );
        }
    }
    this.known = knownNow();
    this.pairs = this.inNewNames(edition.matching);
    this.unplaced = edition.unplaced.map((name) => this.nameNow('left', name));
    this.told = this.pairsAfter(this.result);
    const saved = edition.changes?.findLast(({ result }) => result)?.result;
    this.saved =
      saved && (saved !== this.result || this.pending.length > 0) ? this.pairsAfter(saved) : undefined;
  }

  nameNow(side: 'left' | 'right', name: string): string {
    return this.renames[side].get(name) ?? name;
  }

  /** Every name that it has, whether or not the files still do. */
  get names(): string[] {
    return [...this.known.left, ...this.known.right];
  }

  /** Whether a place with a minimum was closed when people were last told, was running, or has been added since. */
  stateOf(place: string): 'closed' | 'running' | 'new' {
    const { places, closed = [] } = this.edition;
    if (!places && !this.result) return this.known.right.has(place) ? 'running' : 'closed';
    const wereClosed = this.result ? (this.result.closed ?? []) : closed;
    if (wereClosed.some((name) => this.nameNow('right', name) === place)) return 'closed';
    return this.known.right.has(place) ? 'running' : 'new';
  }

  /** The record of a result, as its difference from the edition. */
  resultOf(pairs: PairList, facts: Pick<ChangeResult, 'late' | 'closed' | 'proven'>): ChangeResult {
    const lacking = (some: PairList, others: PairList) => {
      const keys = new Set(others.map(keyOf));
      return some.filter((pair) => !keys.has(keyOf(pair)));
    };
    const held = this.solver.held(pairs);
    const renamed = (['left', 'right'] as const).flatMap((side) =>
      [...this.renames[side]].map(([was, is]) => [side, was, is] as const),
    );
    const parts = {
      lost: lacking(this.pairs, held),
      gained: lacking(held, this.pairs),
      closed: facts.closed ?? [],
      renamed,
    };
    return {
      late: facts.late,
      ...Object.fromEntries(Object.entries(parts).filter(([, items]) => items.length > 0)),
      ...(facts.proven && { proven: true }),
    };
  }

  private pairsAfter({ lost = [], gained = [] }: Partial<ChangeResult> = {}): Pair[] {
    const isLost = new Set(this.inNewNames(lost).map(keyOf));
    return [...this.pairs.filter((pair) => !isLost.has(keyOf(pair))), ...this.inNewNames(gained)];
  }

  private inNewNames(pairs: PairList): Pair[] {
    return this.solver.held(pairs.map(([l, r]) => [this.nameNow('left', l), this.nameNow('right', r)]));
  }

  private rename(side: 'left' | 'right', was: string, is: string): void {
    const own = this.renames[side];
    for (const [older, name] of own) if (name === was) own.set(older, is);
    own.set(was, is).delete(is);
  }
}
