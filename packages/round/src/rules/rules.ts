import type { MarketData } from '@rsm/io';
import { close, type Market, Matching, opposite, type SideName } from '@rsm/matching';
import { locate } from '@rsm/matching/internal';
import type { BrokenRule, ColumnRules } from '@rsm/columns/internal';
import type { LastResorts } from '../last-resorts/last-resorts.js';
import type { Settled } from '../late/minimums.js';
import type { Publication } from '../late/publication.js';
import { keyOf, type Pair } from '../pairs.js';
import type { Exceptions } from './exceptions.js';
import type { OwnLists } from './listed.js';
import type { Directory } from './names.js';
import { groupedBy } from '../grouped.js';

/** A round's rules, applied to its market. `applyRules` makes one. */
export class Rules {
  /** The files' market as the solver got it: with the round's new capacities and lists, and the pairs that rules have added. */
  declare readonly data: MarketData;
  /** The market as its files give it, and its rules from columns. */
  declare readonly read: MarketData;
  declare readonly columns: ColumnRules | undefined;
  declare readonly directory: Directory;
  declare readonly lists: OwnLists;
  /** Before any withdrawal, forbidden pair or formula that rules out a pair. */
  declare readonly given: Market<string>;
  /** Without those who have withdrawn, and the pairs that are forbidden or ruled out. */
  declare readonly whole: Market<string>;
  /** What the pins leave of that. This is what is solved. */
  declare readonly rest: Market<string>;
  declare readonly pins: readonly Pair[];
  declare readonly forbidden: ReadonlyMap<string, Pair>;
  declare readonly concerned: Exceptions['concerned'];
  /** Present if the round takes the unlisted last. */
  declare readonly lastResorts: LastResorts | undefined;
  /** The earlier matching's pairs, among those who are still here. */
  declare readonly near: readonly Pair[] | undefined;
  /** Right agent → its minimum, where that is above 0 and the round closes those that hold too few. */
  declare readonly minimums: ReadonlyMap<string, number>;
  /** The left agents who have a new list. */
  declare readonly relisted: ReadonlySet<string>;
  /** The left agents who had a list until a new and empty one took its place. */
  declare readonly leftOut: ReadonlySet<string>;
  declare readonly publication: Publication | undefined;
  declare readonly settled: Settled;

  constructor(
    parts: Omit<
      Rules,
      'isListed' | 'isLastResort' | 'joined' | 'withdrawnFrom' | 'lostBy' | 'ruleAgainst' | 'placeOf'
    >,
  ) {
    Object.assign(this, parts);
  }

  readonly isLastResort = (left: string, right: string): boolean =>
    this.lastResorts?.allowsPair([left, right]) ?? false;

  /** Whether a left agent itself listed a right one. A pin or a last resort may pair them though it did not. */
  isListed(left: string, right: string): boolean {
    return (this.pins.length === 0 && !this.lastResorts) || this.lists.hasPair(left, right);
  }

  /** The formula that rules out a pair, if any does. */
  ruleAgainst(left: string, right: string): BrokenRule | undefined {
    return this.columns?.ruleAgainst(this.lists.indexOf('left', left), this.lists.indexOf('right', right));
  }

  /** A right agent's place: itself, unless it is a section. */
  placeOf(name: string): string {
    return this.columns?.sections.partsOf(name).place ?? name;
  }

  /** A matching of the rest, with the pins put back. Its market `lacksPairs` if others were taken out too. */
  joined(matching: Matching<string>, closed: readonly string[] = [], lacksPairs = false): Matching<string> {
    if (this.pins.length === 0 && !lacksPairs) return matching;
    return Matching.from(closed.length > 0 ? close(this.whole, closed) : this.whole, [
      ...this.pins,
      ...matching.pairs(),
    ]);
  }

  /** The choices of an agent who have withdrawn. */
  withdrawnFrom(side: SideName, name: string): { name: string; choice: number }[] {
    const [own, far, here] = [this.given[side], this.given[opposite(side)], this.whole[opposite(side)]];
    if (far.size === here.size) return [];
    const agent = own.indexOf(name);
    const listed = Array.from(own.list(agent), (other, position) => ({
      other,
      choice: own.choiceAt(agent, position),
    }));
    const all = [...listed, ...this.given.oneSided(side, agent)].map(({ other, choice }) => ({
      name: far.nameOf(other),
      choice,
    }));
    return all.filter((choice) => here.indexOf(choice.name) < 0);
  }

  /** The earlier pairs that a matching of the whole lacks. */
  lostBy(matching: Matching<string>): Pair[] | undefined {
    if (!this.near) return undefined;
    const { market } = matching;
    const isHeld = matching.entryFlags('left');
    const isKept = (pair: Pair) => {
      const found = locate(market, pair);
      return found !== undefined && isHeld[market.left.start[found.l] + found.position] === 1;
    };
    if (!this.columns?.sections.hasSeveral) return this.near.filter((pair) => !isKept(pair));
    // An earlier pair that named only a place stands for each of its sections, and any of them keeps it.
    return groupedBy(this.near, ([l, r]) => keyOf([l, this.placeOf(r)]))
      .filter((pairs) => !pairs.some(isKept))
      .map(([[l, r], another]) => [l, another ? this.placeOf(r) : r]);
  }
}
