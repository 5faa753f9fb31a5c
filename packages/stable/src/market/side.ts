import type { CrossIndex } from './cross-index.js';
import type { Name } from './input.js';
import { choicesOf, type Lists } from './lists.js';
import type { Roster } from './roster.js';

const NO_LIMIT = 0x3fffffff;

/**
 * One side of a market. Agents are indices from 0, a *position* counts from 0 within a list, and an
 * *entry* is an index into {@link Side.entries}. The arrays must not be written to. Methods do not
 * check their indices, and take amortised O(1) unless they say otherwise.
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
  /** @internal */
  choices: Int32Array | undefined;

  /** @internal */
  constructor(
    /** @internal */ readonly roster: Roster<N>,
    lists: Lists,
    /** @internal */ readonly index: CrossIndex,
  ) {
    this.size = roster.capacities.length;
    this.name = roster.name;
    this.label = roster.name ?? `${roster.side} agents`;
    this.capacities = roster.capacities;
    this.start = lists.start;
    this.entries = lists.entries;
    this.tiers = lists.tiers;
    this.choices = lists.choices;
  }

  /** An agent's name. */
  nameOf(agent: number): N {
    return this.roster.nameOf(agent);
  }

  /** The agent with exactly this name, or −1. */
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
    return this.index.position(agent, entry, this.entries[entry], NO_LIMIT);
  }

  /**
   * Which choice a position of an agent's list is, from 1, in the list as it was given: tied entries share
   * a number, and dropped ones keep theirs.
   */
  choiceAt(agent: number, position: number): number {
    if (!this.tiers && !this.choices) return position + 1;
    return (this.choices ??= choicesOf(this))[this.start[agent] + position];
  }

  /** Whether two positions of an agent's list were tied in the input. */
  tied(agent: number, a: number, b: number): boolean {
    const first = this.start[agent];
    return this.tiers ? this.tiers[first + a] === this.tiers[first + b] : a === b;
  }
}
