import type { PackedLists, SideInput } from '@rsm/stable';
import { quote } from '@rsm/stable/internal';
import { IntList } from './int-list.js';
import { Names } from '../names/names.js';
import { type Reading, Tally } from './reading.js';
import { looksGrouped, parseNumber } from '../names/spelling.js';

/** One side as its file gives it: ties and one-sided entries are intact. */
export interface SideData extends SideInput {
  readonly names: readonly string[];
  readonly preferences: PackedLists;
}

/** Turns a reader's own mark of a place into words, which is only worth doing for a message. */
export type Describe = (mark: number) => string;

/**
 * Collects one side, whatever the format. First all agents of both sides are declared. Then the lists
 * are given, agent by agent in that order.
 */
export class SideBuilder extends Names {
  name: string | undefined;
  /** Agent → the mark of its declaration. */
  readonly marks: number[] = [];
  private readonly capacities = new Map<number, number>();
  private readonly start = new IntList();
  private readonly entries = new IntList();
  private tiers: IntList | undefined;
  /** Agent of the other side → 1 + the last agent that listed it. */
  private readonly listedBy = new IntList();
  private readonly repeats = new Tally();
  private readonly resubmitted = new Tally();
  private tieBegun = false;

  constructor(
    reading: Reading,
    home: string,
    private readonly describe: Describe,
  ) {
    super(reading, home);
    this.start.push(0);
  }

  get hasCapacities(): boolean {
    return this.capacities.size > 0;
  }

  /** A second declaration is a problem, unless it may `replace` the first. */
  declare(id: number, mark: number, again: { replace?: boolean; remedy?: string } = {}): number {
    const known = this.findExact(id);
    if (known < 0) return (this.marks.push(mark), this.add(id));
    const clash = () =>
      `${quote(this.reading.text(id))} is already given at ${this.describe(this.marks[known])}.`;
    if (again.replace) this.resubmitted.add(() => `${this.describe(mark)}: ${clash()} The last one counts.`);
    else this.reading.problem(this.describe(mark), `${clash()} ${again.remedy ?? 'Remove or rename one.'}`);
    this.marks[known] = mark;
    return known;
  }

  setCapacity(agent: number, text: string, place: () => string): void {
    const seats = parseNumber(text);
    if (Number.isInteger(seats) && seats >= 0 && !text.includes('%') && !looksGrouped(text)) {
      this.capacities.set(agent, seats);
      return;
    }
    this.reading.problem(
      place(),
      `the capacity of ${quote(this.nameOf(agent))} is ${quote(text)}. Give a whole number, 0 or more, in plain digits.`,
    );
  }

  /** Warns of the agents that a list of capacities leaves out. */
  noteMissingCapacities(place: string): void {
    const missing = new Tally();
    for (let agent = 0; agent < this.ids.length; agent++) {
      if (!this.capacities.has(agent))
        missing.add(() => `${place} gives no capacity for ${quote(this.nameOf(agent))}, so it is 1.`);
    }
    missing.report(this.reading);
  }

  /** Adds the agent that a text names to the list in hand, or reports the text. */
  choose(others: Names, id: number, mark: number, tied = false): void {
    const other = others.find(id);
    if (other >= 0) this.append(others, other, mark, tied);
    else others.reportUnknown(id, this.describe(mark));
  }

  /** `tied` says that it shares a place with the choice before it. */
  append(others: Names, other: number, mark: number, tied: boolean): void {
    const { entries } = this;
    const listedBy = this.listedBy.reserve(other + 1);
    if (!tied) this.tieBegun = false;
    if (listedBy[other] === this.start.length) return this.noteRepeat(others.nameOf(other), mark);
    listedBy[other] = this.start.length;
    if (this.tieBegun && !this.tiers) {
      this.tiers = new IntList(entries.length);
      for (let entry = 0; entry < entries.length; entry++) this.tiers.push(entry);
    }
    this.tiers?.push(this.tieBegun ? this.tiers.values[entries.length - 1] : entries.length);
    entries.push(other);
    this.tieBegun = true;
  }

  endList(): void {
    this.start.push(this.entries.length);
    this.tieBegun = false;
  }

  finish(): SideData {
    while (this.start.length <= this.ids.length) this.endList();
    this.resubmitted.report(this.reading);
    this.repeats.report(this.reading);
    return {
      name: this.name,
      names: this.ids.map((id) => this.reading.text(id)),
      preferences: { start: this.start.view(), entries: this.entries.view(), tiers: this.tiers?.view() },
      capacities: this.hasCapacities
        ? this.ids.map((_, agent) => this.capacities.get(agent) ?? 1)
        : undefined,
    };
  }

  private noteRepeat(choice: string, mark: number): void {
    const owner = this.nameOf(this.start.length - 1);
    this.repeats.add(
      () =>
        `${this.describe(mark)}: ${quote(owner)} lists ${quote(choice)} twice. The repeated choice keeps its first place.`,
    );
  }
}

export interface Sides {
  readonly left: SideBuilder;
  readonly right: SideBuilder;
}
