import type { Place } from '@rsm/stable';
import { placeWords, quote, sectionTitle, toDo } from '@rsm/stable/internal';
import { IntList } from './int-list.js';
import { Names } from './names.js';
import {
  type ColumnData,
  type CoupleData,
  type Formulas,
  type SectionData,
  type SideData,
  type StatedLimit,
} from './market-data.js';
import { type Reading, Tally } from './reading.js';
import { looksGrouped, parseNumber } from '../words/spelling.js';

/** Turns a reader's own mark of a place into a place, which is only worth doing for a message. */
export type Describe = (mark: number) => Place;

/**
 * Collects one side, whatever the format. First all agents of both sides are declared. Then the lists
 * are given, agent by agent in that order.
 */
export class SideBuilder extends Names {
  name: string | undefined;
  /** Agent → the mark of its declaration. */
  readonly marks: number[] = [];
  private readonly capacities = new Map<number, number>();
  /** The capacity of an agent that has none. */
  defaultCapacity: number | undefined;
  /** Whether its agents are one group, who rank each other. */
  isGroup = false;
  /** Agent → the id of its supervisor's name, and where that stands. */
  readonly supervisors = new Map<number, { id: number; place: () => Place }>();
  readonly carried: { heading: string; cells: string[] }[] = [];
  /** For each order of priority: agent → a key, where less comes first. */
  readonly priorities: Float64Array[] = [];
  /** Agent → those whom it refuses. */
  readonly vetoes = new Map<number, Set<number>>();
  keepsScores = false;
  readonly scores = new Map<number, Map<number, number>>();
  readonly attributes: { heading: string; values: string[][] }[] = [];
  readonly teams: { name: string; members: number[] }[] = [];
  readonly couples: CoupleData[] = [];
  /** Agent → those whom it names as friends, and those whom it is kept apart from. */
  readonly named = { friends: new Map<number, number[]>(), apart: new Map<number, number[]>() };
  readonly columns: (ColumnData & { cells: string[] })[] = [];
  readonly headings: string[] = [];
  /** The agents who stand only in a joined table, once there is one. They come after all who have a mark. */
  unanswered: number[] | undefined;
  sections: SectionsBuilder | undefined;
  hasNoLists = false;
  private readonly minimums = new Map<number, { count: number; place: () => Place }>();
  private readonly zeros = new Map<number, number[]>();
  private readonly overruled = new Tally('dropped-entry');
  private readonly start = new IntList();
  private readonly entries = new IntList();
  private tiers: IntList | undefined;
  /** Agent of the other side → 1 + the last agent that listed it. */
  private readonly listedBy = new IntList();
  private readonly repeats = new Tally('repeated-choice');
  private tieBegun = false;

  constructor(
    reading: Reading,
    /** Where the side as a whole is declared. */
    readonly place: Place,
    private readonly describe: Describe,
    home = placeWords(place),
  ) {
    super(reading, home);
    this.start.push(0);
  }

  get hasCapacities(): boolean {
    return this.capacities.size > 0 || this.sections !== undefined;
  }

  /** A second declaration is a problem. */
  declare(id: number, mark: number, remedy = 'Remove or rename one.'): number {
    const known = this.findExact(id);
    if (known < 0) return (this.marks.push(mark), this.add(id));
    this.reading.problem(
      'repeated-name',
      this.describe(mark),
      `${quote(this.reading.text(id))} is already given at ${placeWords(this.describe(this.marks[known]))}. ${remedy}`,
    );
    return known;
  }

  /** Declares an agent who has no row in the side's own table. */
  declareUnanswered(id: number): number {
    const agent = this.add(id);
    this.unanswered!.push(agent);
    return agent;
  }

  addNamed(rule: 'friends' | 'apart', agent: number, other: number): void {
    const known = this.named[rule].get(agent) ?? [];
    this.named[rule].set(agent, other === agent || known.includes(other) ? known : [...known, other]);
  }

  setCapacity(agent: number, text: string, place: () => Place): void {
    this.capacities.set(agent, this.countIn(text, 'capacity', agent, place));
  }

  addCapacity(agent: number, text: string, place: () => Place): void {
    this.capacities.set(
      agent,
      (this.capacities.get(agent) ?? 1) + this.countIn(text, 'capacity', agent, place),
    );
  }

  setMinimum(agent: number, text: string, place: () => Place): void {
    const count = this.countIn(text, 'minimum', agent, place);
    if (count > 0) this.minimums.set(agent, { count, place });
  }

  veto(agent: number, other: number): void {
    this.vetoes.set(agent, (this.vetoes.get(agent) ?? new Set<number>()).add(other));
  }

  /** Notes the scores of the list in hand. One at or below the cutoff is a veto. */
  noteScores(scores: readonly { other: number; value: number }[], cutoff: number): void {
    const agent = this.start.length - 1;
    this.scores.set(
      agent,
      new Map(scores.filter(({ value }) => value > cutoff).map(({ other, value }) => [other, value])),
    );
    for (const { other, value } of scores) if (value <= cutoff) this.veto(agent, other);
  }

  /** Notes whom the list in hand scored 0. */
  noteZeros(others: number[]): void {
    this.zeros.set(this.start.length - 1, others);
  }

  private countIn(text: string, what: string, agent: number, place: () => Place): number {
    const count = parseNumber(text);
    if (Number.isInteger(count) && count >= 0 && !text.includes('%') && !looksGrouped(text)) return count;
    this.reading.problem(
      'bad-number',
      place(),
      `the ${what} of ${quote(this.nameOf(agent))} is ${quote(text)}. Give a whole number, 0 or more, in plain digits.`,
    );
    return 0;
  }

  /** Warns of the agents that a list of capacities leaves out. */
  noteMissingCapacities(place: Place): void {
    if (this.defaultCapacity !== undefined) return;
    const unanswered = new Set(this.unanswered);
    const missing = new Tally('missing-capacity');
    for (let agent = 0; agent < this.ids.length; agent++) {
      if (!this.capacities.has(agent) && !this.sections?.hasPlace(agent) && !unanswered.has(agent))
        missing.add(() => [place, `it gives no capacity for ${quote(this.nameOf(agent))}, so that is 1.`]);
    }
    if (missing.count > 2 && 2 * missing.count > this.ids.length)
      this.reading.warn(
        'missing-capacities',
        place,
        'most capacities are missing, which often means that another column holds them.',
        { remedies: [toDo('Give them a number', { needs: { seats: 'N' } })] },
      );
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
    if ((this.isGroup || this.vetoes.size > 0) && this.refuses(others, other, mark)) return;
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

  /** Agent → the places that its couple names for it, which are its own list. */
  listsOfCouples(): Map<number, Set<number>> {
    const placesOf = ({ choices }: CoupleData, i: number) =>
      new Set(choices.map((pair) => pair[i]).filter((place) => place >= 0));
    return new Map(
      this.couples.flatMap((couple) =>
        couple.members.map((member, i) => [member, placesOf(couple, i)] as const),
      ),
    );
  }

  endList(): void {
    this.start.push(this.entries.length);
    this.tieBegun = false;
  }

  finish(): SideData {
    while (this.start.length <= this.ids.length) this.endList();
    this.overruled.report(this.reading);
    const sections = this.sections?.finishSections(this.defaultCapacity);
    for (const place of sections?.placeOf ?? []) this.capacities.set(place, 0);
    sections?.placeOf.forEach((place, at) =>
      this.capacities.set(place, this.capacities.get(place)! + sections.capacities[at]),
    );
    const capacityOf = (agent: number) => this.capacities.get(agent) ?? this.defaultCapacity ?? 1;
    for (const [agent, { count, place }] of this.minimums) {
      if (count <= capacityOf(agent) || capacityOf(agent) === 0) continue;
      this.reading.fail(
        'minimum-over-capacity',
        place(),
        `the minimum of ${quote(this.nameOf(agent))} is ${count}, and its capacity only ${capacityOf(agent)}. Correct one.`,
      );
    }
    this.repeats.report(this.reading);
    // Some agents may have been declared after a column was read.
    for (const { cells } of [...this.carried, ...this.columns])
      while (cells.length < this.ids.length) cells.push('');
    for (const { values } of this.attributes) while (values.length < this.ids.length) values.push([]);
    const { friends, apart } = this.named;
    return {
      name: this.name,
      names: this.ids.map((id) => this.reading.text(id)),
      preferences: { start: this.start.view(), entries: this.entries.view(), tiers: this.tiers?.view() },
      capacities:
        this.hasCapacities || this.defaultCapacity !== undefined
          ? this.ids.map((_, agent) => capacityOf(agent))
          : undefined,
      ...(this.minimums.size > 0 && {
        minimums: this.ids.map((_, agent) => this.minimums.get(agent)?.count ?? 0),
      }),
      ...(this.carried.length > 0 && { carried: this.carried }),
      ...(this.zeros.size > 0 && { zeros: this.zeros }),
      ...(this.vetoes.size > 0 && { refused: this.vetoes }),
      ...(this.scores.size > 0 && { scores: this.scores }),
      ...(this.attributes.length > 0 && { attributes: this.attributes }),
      ...(this.teams.length > 0 && { teams: this.teams }),
      ...(this.couples.length > 0 && { couples: this.couples }),
      ...(friends.size > 0 && { friends }),
      ...(apart.size > 0 && { apart }),
      ...(this.unanswered && { unanswered: this.unanswered }),
      ...(sections && { sections }),
      ...(this.hasNoLists && { hasNoLists: true }),
      ...(this.columns.length > 0 && { columns: this.columns }),
      ...(this.headings.length > 0 && { headings: this.headings }),
    };
  }

  /** Whether the list in hand cannot hold an entry, because it is vetoed or the owner's own name. */
  private refuses(others: Names, other: number, mark: number): boolean {
    const agent = this.start.length - 1;
    const isOwn = this.isGroup && other === agent;
    if (!isOwn && !this.vetoes.get(agent)?.has(other)) return false;
    const fault = isOwn ? 'lists itself' : `both lists and vetoes ${quote(others.nameOf(other))}`;
    this.overruled.add(() => [
      this.describe(mark),
      `${quote(this.nameOf(agent))} ${fault}. That entry was dropped.`,
    ]);
    return true;
  }

  private noteRepeat(choice: string, mark: number): void {
    const owner = this.nameOf(this.start.length - 1);
    this.repeats.add(() => [
      this.describe(mark),
      `${quote(owner)} lists ${quote(choice)} twice. The repeated choice keeps its first place.`,
    ]);
  }
}

/** Collects the sections of a side's places. Each is an agent here, under its title, with its own seats and columns. */
export class SectionsBuilder extends SideBuilder {
  isOrdered: boolean | undefined;
  private readonly placeOf: number[] = [];
  private readonly ownNames: string[] = [];
  /** Place → its first section. */
  private readonly firstOf = new Map<number, number>();

  constructor(
    private readonly places: SideBuilder,
    /** What the table calls them. */
    readonly heading: string,
    place: Place,
    private readonly placeAt: Describe,
  ) {
    super(places.reading, place, placeAt);
  }

  hasPlace(place: number): boolean {
    return this.firstOf.has(place);
  }

  /** Gives the section's number. */
  declareSection(place: number, name: string, mark: number): number {
    const { reading } = this;
    const id = reading.pool.add(sectionTitle(this.places.nameOf(place), name));
    const first = this.firstOf.get(place);
    if (first !== undefined && (name === '' || this.ownNames[first] === ''))
      reading.problem(
        'missing-name',
        this.placeAt(name === '' ? mark : this.marks[first]),
        `${quote(this.places.nameOf(place))} has several sections, and this one has no name. Give it one.`,
      );
    else if (name !== '' && this.places.find(id) >= 0)
      reading.problem(
        'repeated-name',
        this.placeAt(mark),
        `this section and a place are both called ${quote(reading.text(id))}. Rename one.`,
      );
    const known = this.find(id);
    if (known >= 0) return name === '' ? known : this.declare(this.ids[known], mark);
    if (first === undefined) this.firstOf.set(place, this.ids.length);
    this.placeOf.push(place);
    this.ownNames.push(name);
    return this.declare(id, mark);
  }

  finishSections(defaultCapacity: number | undefined): SectionData {
    this.defaultCapacity = defaultCapacity;
    // In JSON, where a place in a file is a field, one seat is the stated default.
    if (this.place.field === undefined) this.noteMissingCapacities(this.place);
    const { capacities, minimums, carried, attributes, columns } = this.finish();
    const { heading, placeOf, ownNames: names, isOrdered } = this;
    return {
      ...{ heading, placeOf, names, minimums, carried, attributes, columns, isOrdered },
      capacities: names.map((_, section) => capacities?.[section] ?? 1),
    };
  }
}

export interface Sides {
  readonly left: SideBuilder;
  /** For one group, the same as `left`. */
  readonly right: SideBuilder;
  readonly supervisors?: SideBuilder;
  /** Whether those who rank the left side gave no lists, and accept everyone. */
  readonly acceptsAll?: boolean;
  /** The limits that the market's own file states. */
  readonly limits?: readonly StatedLimit[];
  readonly formulas?: Formulas;
}
