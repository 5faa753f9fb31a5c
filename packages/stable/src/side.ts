import type { CrossIndex } from './cross-index.js';
import type { Name } from './input.js';
import type { Lists } from './lists.js';
import type { Roster } from './roster.js';

/**
 * One side of a market. Agents are indices from 0, a *position* counts from 0 within a list, and an
 * *entry* is an index into {@link Side.entries}. The arrays must not be written to. Methods do not
 * check their indices, and take O(1) unless they say otherwise.
 */
export class Side<N extends Name = Name> {
  /** The number of agents. */
  readonly size: number;
  /** The name that the input gave the side, if any. */
  readonly name: string | undefined;
  /** What to call the agents in text: the side's name, or else "left agents" or "right agents". */
  readonly label: string;
  /** Agent → its number of seats. */
  readonly capacities: Int32Array;
  /** Agent → its first entry. One last value gives the total. */
  readonly start: Int32Array;
  /** Entry → an agent of the other side. */
  readonly entries: Uint16Array | Int32Array;
  /** Entry → a label that it shares with the neighbours it was tied with. Undefined for no ties. */
  readonly tiers: Int32Array | undefined;
  private readonly mirror: Int32Array | undefined;
  private table: Uint16Array | undefined;

  /** @internal */
  constructor(
    /** @internal */ readonly roster: Roster<N>,
    lists: Lists,
    private readonly index: CrossIndex,
  ) {
    this.size = roster.capacities.length;
    this.name = roster.name;
    this.label = roster.name ?? `${roster.side} agents`;
    this.capacities = roster.capacities;
    this.start = lists.start;
    this.entries = lists.entries;
    this.tiers = lists.tiers;
    this.mirror = index.mirror;
  }

  /** An agent's name. */
  nameOf(agent: number): N {
    return this.roster.nameOf(agent);
  }

  /** The agent with exactly this name, or −1. The first call takes O(size). */
  indexOf(name: Name): number {
    return this.roster.indexOf(name);
  }

  /** A view of an agent's list, best first. */
  list(agent: number): Uint16Array | Int32Array {
    return this.entries.subarray(this.start[agent], this.start[agent + 1]);
  }

  /** The length of an agent's list. */
  listLength(agent: number): number {
    return this.start[agent + 1] - this.start[agent];
  }

  /** Where `agent` stands in the list of the agent at `entry`, which must be one of its own entries. */
  positionAtPartner(agent: number, entry: number): number {
    if (this.mirror) return this.mirror[entry] - 1;
    return (this.table ??= this.index.buildTable!())[this.entries[entry] * this.size + agent] - 1;
  }

  /** Whether two positions of an agent's list were tied in the input. */
  tied(agent: number, a: number, b: number): boolean {
    const first = this.start[agent];
    return this.tiers ? this.tiers[first + a] === this.tiers[first + b] : a === b;
  }

  /** @internal */
  positionAt(agent: number, partner: number): number | undefined {
    return this.mirror
      ? undefined
      : (this.table ??= this.index.buildTable!())[partner * this.size + agent] - 1;
  }
}
