import { withFlags } from '../flags.js';
import type { Message } from '../message.js';
import { crossIndex } from './cross-index.js';
import { quote, RsmError } from '../error.js';
import { type Name, opposite, type SideName, type TieOptions } from './input.js';
import type { MarketKind } from './kind.js';
import { choicesOf, type Lists } from './lists.js';
import { hashText, scramble } from '../random.js';
import type { Roster } from './roster.js';
import { Side } from './side.js';
import { breakTies, favourEntries, tieOptions } from './ties.js';

/** New orders for some lists of one side: agent → the same indices in another order. */
export type Reorderings = ReadonlyMap<number, ArrayLike<number>>;

/**
 * A two-sided market whose lists are strict and mutual: one-sided entries are dropped and ties broken,
 * though the sides remember which entries were tied. It never changes. Make one with
 * {@link createMarket} or {@link marketFromIndices}. In the costs below, E counts list entries.
 */
export class Market<N extends Name = Name> {
  readonly left: Side<N>;
  readonly right: Side<N>;

  /** @internal */
  constructor(
    rosters: Record<SideName, Roster<N>>,
    lists: Record<SideName, Lists>,
    /** How ties were broken. */
    readonly tieBreaking: Required<TieOptions>,
    /** What was repaired in the input. */
    readonly messages: readonly Message[],
    /** The lists before one-sided entries were dropped, if any were. @internal */
    readonly unfiltered?: Record<SideName, Lists>,
  ) {
    const index = crossIndex(lists.left, lists.right);
    this.left = new Side(rosters.left, lists.left, index.left);
    this.right = new Side(rosters.right, lists.right, index.right);
  }

  /** The same as `messages`, in sentences. */
  get warnings(): readonly string[] {
    return this.messages.map(withFlags);
  }

  /** Whether both sides are one group of roommates, with the same lists. */
  get isGroup(): boolean {
    return this.left.roster === this.right.roster;
  }

  /** @internal */
  get marketKind(): MarketKind {
    return this.isGroup ? 'group' : 'twoSided';
  }

  /** Whether any list held a tie. */
  get hasTies(): boolean {
    return Boolean(this.left.tiers ?? this.right.tiers);
  }

  /**
   * Where `other` stands in the list of `agent`, from 0, or −1 if the pair is not acceptable. Both must
   * be indices in range. O(1) in a dense market, else O(the shorter of the two lists).
   */
  position(side: SideName, agent: number, other: number): number {
    const [own, far] = [this[side], this[opposite(side)]];
    const fromTable = far.index.positionOfPair(other, agent);
    if (fromTable !== undefined) return fromTable;
    if (own.listLength(agent) <= far.listLength(other)) return own.list(agent).indexOf(other);
    const back = far.list(other).indexOf(agent);
    return back < 0 ? -1 : far.positionAtPartner(other, far.start[other] + back);
  }

  /**
   * The entries dropped from an agent's list because they did not list it back: each as an index on the
   * other side, with the number of remaining entries above it and its choice. Costs one
   * {@link Market.position} an entry.
   */
  oneSided(side: SideName, agent: number): { other: number; entriesAbove: number; choice: number }[] {
    const { start, entries, tiers, choices } = (this.unfiltered ?? this)[side];
    const dropped: { other: number; entriesAbove: number; choice: number }[] = [];
    for (let first = start[agent], e = first, group = 0; e < start[agent + 1]; e++) {
      if (!tiers || e === first || tiers[e] !== tiers[e - 1]) group++;
      if (this.position(side, agent, entries[e]) >= 0) continue;
      dropped.push({
        other: entries[e],
        entriesAbove: e - first - dropped.length,
        choice: choices?.[e] ?? group,
      });
    }
    return dropped;
  }

  /** The most choices that any list of a side held, as it was given. O(E). */
  mostChoices(side: SideName): number {
    return choicesOf((this.unfiltered ?? this)[side]).reduce((most, choice) => Math.max(most, choice), 0);
  }

  /** The same market with its ties drawn again. `listed` keeps the present order. O(E log E). */
  withTies(options: TieOptions): Market<N> {
    const chosen = tieOptions(options);
    const redraw = (side: SideName) =>
      breakTies(this[side], this[side].roster, this[opposite(side)].roster, chosen);
    return this.withLists(redraw, chosen);
  }

  /**
   * The same market with every tie broken in favour of the partners in `matching`, a matching of this
   * market. One that is stable under the tied lists is then stable under the strict ones. O(E).
   */
  favouring(matching: { entryFlags(side: SideName): Uint8Array }): Market<N> {
    return this.withLists((side) => favourEntries(this[side], matching.entryFlags(side)));
  }

  /** The same market with some lists in another order, and no memory of ties. O(E). */
  reordered(changes: Partial<Record<SideName, Reorderings>>): Market<N> {
    return this.withLists((side) => {
      const own = this[side];
      const entries = own.entries.slice();
      for (const [agent, list] of changes[side] ?? []) {
        const [before, after] = [own.list(agent).toSorted(), Float64Array.from(list).sort()];
        if (before.length !== after.length || before.some((x, i) => x !== after[i])) {
          throw new RsmError(`The new list of ${side} agent ${quote(agent)} must hold the same agents.`);
        }
        entries.set(list, own.start[agent]);
      }
      return { start: own.start, entries, tiers: undefined };
    });
  }

  /**
   * Sixteen hex digits that depend on the names, capacities and strict lists, but not on the order of
   * agents. It shows up accidental changes; it is no defence against a forger. O(E).
   */
  fingerprint(): string {
    const half = (salt: number) => {
      const hashNames = (own: Side) => own.capacities.map((_, a) => hashText(String(own.nameOf(a)), salt));
      const names = { left: hashNames(this.left), right: hashNames(this.right) };
      const sumLists = (side: SideName) => {
        const [{ size, start, entries, capacities }, listed] = [this[side], names[opposite(side)]];
        let sum = 0;
        for (let a = 0; a < size; a++) {
          let hash = scramble(names[side][a] ^ capacities[a]);
          for (let e = start[a]; e < start[a + 1]; e++) hash = scramble(hash + listed[entries[e]]);
          sum = (sum + hash) | 0;
        }
        return sum;
      };
      return (scramble(scramble(sumLists('left')) + sumLists('right')) + 2 ** 32).toString(16).slice(1);
    };
    return half(1) + half(2);
  }

  private withLists(listsOf: (side: SideName) => Lists, tieBreaking = this.tieBreaking): Market<N> {
    const rosters = { left: this.left.roster, right: this.right.roster };
    const lists = { left: listsOf('left'), right: listsOf('right') };
    return new Market(rosters, lists, tieBreaking, this.messages, this.unfiltered);
  }
}
