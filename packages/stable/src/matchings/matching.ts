import { quote, RsmError } from '../error.js';
import { type Name, type SideName, SIDES } from '../market/input.js';
import type { Market } from '../market/market.js';
import { requireKind } from '../market/kind.js';

/**
 * A set of acceptable pairs within every capacity, stable or not. Pairs are numbered from 0, by left
 * agent and then by that agent's preference. The arrays must not be written to. Methods take time
 * linear in the pairs and agents.
 * @example
 * ```js
 * import { createMarket, Matching } from '@rsm/stable';
 *
 * const market = createMarket({
 *   left: { preferences: { Ana: ['Optics', 'Maths'], Ben: ['Optics'] } },
 *   right: { preferences: { Optics: ['Ana', 'Ben'], Maths: ['Ana'] } },
 * });
 * Matching.from(market, [['Ana', 'Maths']]).unmatched('left'); // => ['Ben']
 * ```
 */
export class Matching<N extends Name = Name> {
  /** The number of pairs. */
  readonly size: number;
  /** Side → pair → the pair's agent on that side. */
  readonly agents: Readonly<Record<SideName, Int32Array>>;
  /** Side → pair → where the partner stands in that agent's list, from 0. */
  readonly positions: Readonly<Record<SideName, Int32Array>>;

  /** @internal */
  constructor(
    readonly market: Market<N>,
    /** The pairs as entries of the left lists, which this sorts. @internal */
    readonly leftEntries: Int32Array,
  ) {
    const { left } = market;
    const perPair = () => new Int32Array(leftEntries.length);
    this.size = leftEntries.sort().length;
    this.agents = { left: perPair(), right: perPair() };
    this.positions = { left: perPair(), right: perPair() };
    for (let pair = 0, l = 0; pair < this.size; pair++) {
      const entry = leftEntries[pair];
      while (left.start[l + 1] <= entry) l++;
      this.agents.left[pair] = l;
      this.agents.right[pair] = left.entries[entry];
      this.positions.left[pair] = entry - left.start[l];
      this.positions.right[pair] = left.positionAtPartner(l, entry);
    }
  }

  /**
   * A matching from `[left name, right name]` pairs. Costs one {@link Market.position} a pair.
   * @throws {@link RsmError} listing unknown names, unacceptable or repeated pairs, and agents over capacity.
   */
  static from<N extends Name>(market: Market<N>, pairs: Iterable<readonly [Name, Name]>): Matching<N> {
    requireKind(market, 'twoSided');
    if (!pairs?.[Symbol.iterator])
      throw new RsmError(`The matching is ${quote(pairs)}: expected an array of pairs.`);
    const faults: string[] = [];
    const entries = new Set<number>();
    for (const pair of pairs) {
      if (!Array.isArray(pair) || pair.length !== 2) {
        throw new RsmError(`The matching holds ${quote(pair)}: expected [left name, right name].`);
      }
      const [l, r] = [market.left.indexOf(pair[0]), market.right.indexOf(pair[1])];
      const position = l < 0 || r < 0 ? -1 : market.position('left', l, r);
      const both = () => `${quote(pair[0])} and ${quote(pair[1])}`;
      if (l < 0) faults.push(`${quote(pair[0])} is not among the ${market.left.label}.`);
      else if (r < 0) faults.push(`${quote(pair[1])} is not among the ${market.right.label}.`);
      else if (position < 0) faults.push(`${both()} are not an acceptable pair: each must list the other.`);
      else if (entries.has(market.left.start[l] + position)) faults.push(`${both()} are paired twice.`);
      else entries.add(market.left.start[l] + position);
    }
    const matching = new Matching(market, Int32Array.from(entries));
    for (const side of SIDES) {
      const own = market[side];
      matching.partnerCounts(side).forEach((count, agent) => {
        if (count <= own.capacities[agent]) return;
        faults.push(
          `${quote(own.nameOf(agent))} is over capacity: ${count} matched, room for ${own.capacities[agent]}.`,
        );
      });
    }
    if (faults.length === 0) return matching;
    const shown = faults.length > 20 ? [...faults.slice(0, 20), `… and ${faults.length - 20} more.`] : faults;
    throw new RsmError(
      `The matching is not valid for this market. Correct these pairs:\n  ${shown.join('\n  ')}`,
    );
  }

  /** The pairs as `[left name, right name]`. */
  pairs(): [N, N][] {
    const { left, right } = this.market;
    const pairs: [N, N][] = [];
    this.agents.left.forEach((l, pair) =>
      pairs.push([left.nameOf(l), right.nameOf(this.agents.right[pair])]),
    );
    return pairs;
  }

  /** The names of one side's agents that have no partner. */
  unmatched(side: SideName): N[] {
    const names: N[] = [];
    this.partnerCounts(side).forEach((count, agent) => {
      if (count === 0) names.push(this.market[side].nameOf(agent));
    });
    return names;
  }

  /** Agent → how many partners it has. */
  partnerCounts(side: SideName): Int32Array {
    const counts = new Int32Array(this.market[side].size);
    const agents = this.agents[side];
    for (let pair = 0; pair < this.size; pair++) counts[agents[pair]]++;
    return counts;
  }

  /**
   * Agent → its *cutoff*: it wants exactly the agents above that position that are not its partners.
   * That is its worst partner's position when it is full, its list's length when it has a free seat,
   * and −1 when it has no seats.
   */
  cutoffs(side: SideName): Int32Array {
    const own = this.market[side];
    const [agents, positions, counts] = [this.agents[side], this.positions[side], this.partnerCounts(side)];
    const cutoffs = new Int32Array(own.size);
    for (let a = 0; a < own.size; a++) cutoffs[a] = counts[a] < own.capacities[a] ? own.listLength(a) : -1;
    for (let pair = 0; pair < this.size; pair++) {
      cutoffs[agents[pair]] = Math.max(cutoffs[agents[pair]], positions[pair]);
    }
    return cutoffs;
  }

  /** Entry of that side's lists → 1 if it is a partner. Takes one byte per list entry. */
  entryFlags(side: SideName): Uint8Array {
    const { start, entries } = this.market[side];
    const [agents, positions] = [this.agents[side], this.positions[side]];
    const flags = new Uint8Array(entries.length);
    for (let pair = 0; pair < this.size; pair++) flags[start[agents[pair]] + positions[pair]] = 1;
    return flags;
  }

  /** Whether another matching of the same market holds the same pairs. */
  equals(other: Matching): boolean {
    const theirs = other.leftEntries;
    return this.size === other.size && this.leftEntries.every((entry, pair) => entry === theirs[pair]);
  }
}
