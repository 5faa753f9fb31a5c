// Each section of a place becomes a right agent of its own, under a title such as "Kelp (morning)".
import type { MarketData, SectionData, SideData } from '@rsm/io';
import type { PackedLists } from '@rsm/stable';
import { sectionTitle } from '@rsm/stable/internal';

/** The right agents that a solver gets. A place that has no sections is one of them, with no name of its own. */
export class Sections {
  /** Section → its place, its name there, and its title. Those of one place are neighbours, in the order written. */
  readonly placeOf: number[] = [];
  readonly names: (string | null)[] = [];
  readonly titles: string[] = [];
  /** Place → its name, and its sections. */
  readonly places: readonly string[];
  readonly ofPlace: number[][];
  /** What the table calls them. It is undefined if the market has none. */
  readonly heading: string | undefined;
  /** Whether any place has more than one. */
  readonly hasSeveral: boolean;
  /** Section → its index in the market's `sections`, or −1. */
  readonly rowOf: number[] = [];
  private byTitle: ReadonlyMap<string, number> | undefined;
  private byPlace: ReadonlyMap<string, number> | undefined;

  constructor(
    { names, sections }: SideData,
    readonly isOrdered: boolean,
  ) {
    const rowsOf = names.map((): number[] => []);
    sections?.placeOf.forEach((place, row) => rowsOf[place].push(row));
    this.places = names;
    this.heading = sections?.heading;
    this.hasSeveral = rowsOf.some(({ length }) => length > 1);
    this.ofPlace = rowsOf.map((rows, place) =>
      (rows.length > 0 ? rows : [-1]).map((row) => {
        const name = sections?.names[row] || null;
        this.rowOf.push(row);
        this.names.push(name);
        this.titles.push(sectionTitle(names[place], name));
        return this.placeOf.push(place) - 1;
      }),
    );
  }

  /** The section with a title, or −1. */
  indexOf(title: string): number {
    return (this.byTitle ??= new Map(this.titles.map((own, at) => [own, at]))).get(title) ?? -1;
  }

  /** The titles that a name stands for: all of a place's, or else the name itself. */
  titlesOf(name: string): string[] {
    const place = (this.byPlace ??= new Map(this.places.map((own, at) => [own, at]))).get(name);
    return place === undefined ? [name] : this.ofPlace[place].map((at) => this.titles[at]);
  }

  /** A title as its two parts. */
  partsOf(title: string): { place: string; section: string | null } {
    const at = this.indexOf(title);
    return at < 0
      ? { place: title, section: null }
      : { place: this.places[this.placeOf[at]], section: this.names[at] };
  }

  /** Section → its own value where it has one, and otherwise its place's. */
  spread<T>(ofPlaces: ArrayLike<T> | undefined, ofSections: ArrayLike<T> | undefined, none: T): T[] {
    const isGiven = (value: T | undefined) =>
      (value as { length?: number } | undefined)?.length !== 0 && value !== undefined;
    return this.placeOf.map((place, at) => {
      const own = ofSections?.[this.rowOf[at]];
      return isGiven(own) ? own! : (ofPlaces?.[place] ?? none);
    });
  }
}

/** The market with a right agent for each section. The left lists still name places. */
export function inSections(data: MarketData, sections: Sections): MarketData {
  const { left, right, supervisors, limits, vetoed } = data;
  if (!right.sections) return data;
  const { ofPlace, placeOf, titles } = sections;
  const expanded = (places: Iterable<number>) => [...places].flatMap((place) => ofPlace[place]);
  const ofEach = <A, B>(byAgent: ReadonlyMap<number, A> | undefined, change: (value: A) => B) =>
    byAgent && new Map(Array.from(byAgent, ([agent, value]) => [agent, change(value)]));
  const titlesOf = new Map(right.names.map((name, place) => [name, ofPlace[place].map((at) => titles[at])]));
  return {
    ...data,
    left: {
      ...left,
      zeros: ofEach(left.zeros, expanded),
      refused: ofEach(left.refused, (places) => new Set(expanded(places))),
      scores: ofEach(
        left.scores,
        (scores) => new Map([...scores].flatMap(([place, score]) => ofPlace[place].map((at) => [at, score]))),
      ),
    },
    right: rightInSections(right, right.sections, sections),
    supervisors: supervisors && {
      ...supervisors,
      supervisorOf: placeOf.map((place) => supervisors.supervisorOf[place]),
    },
    vetoed: vetoed?.flatMap(([l, place]) => ofPlace[place].map((at) => [l, at] as const)),
    // A limit on a place holds for each of its sections.
    limits: limits?.flatMap(
      (limit) =>
        (limit.side === 'right' && titlesOf.get(limit.agent!)?.map((agent) => ({ ...limit, agent }))) ||
        limit,
    ),
  };
}

function rightInSections(right: SideData, own: SectionData, sections: Sections): SideData {
  const { placeOf, ofPlace, titles } = sections;
  const shared = <T>(byPlace: ReadonlyMap<number, T> | undefined) =>
    byPlace && new Map([...byPlace].flatMap(([place, value]) => ofPlace[place].map((at) => [at, value])));
  const capacities = sections.spread(right.capacities, own.capacities, 1);
  const minimums = (right.minimums ?? own.minimums) && sections.spread(right.minimums, own.minimums, 0);
  return {
    name: right.name,
    names: titles,
    preferences: copiedLists(right.preferences, placeOf),
    capacities,
    // With one lot between them, a place with more sections has no better odds in a tie.
    lots: Int32Array.from(placeOf, (place) => ofPlace[place][0]),
    minimums: minimums?.map((minimum, at) => Math.min(minimum, capacities[at] || minimum)),
    zeros: shared(right.zeros),
    carried: pairedByHeading(right.carried, own.carried).map(([heading, ofPlaces, ofSections]) => ({
      heading,
      cells: sections.spread(ofPlaces?.cells, ofSections?.cells, ''),
    })),
    attributes: pairedByHeading(right.attributes, own.attributes).map(([heading, ofPlaces, ofSections]) => ({
      heading,
      values: sections.spread(ofPlaces?.values, ofSections?.values, []),
    })),
  };
}

function pairedByHeading<T extends { heading: string }>(
  ofPlaces: readonly T[] = [],
  ofSections: readonly T[] = [],
) {
  const find = (columns: readonly T[], heading: string) => columns.find((own) => own.heading === heading);
  const headings = new Set([...ofSections, ...ofPlaces].map(({ heading }) => heading));
  return Array.from(
    headings,
    (heading) => [heading, find(ofPlaces, heading), find(ofSections, heading)] as const,
  );
}

/** The lists of some agents, in which one may stand several times. */
function copiedLists({ start, entries, tiers }: PackedLists, agents: readonly number[]): PackedLists {
  const starts = new Int32Array(agents.length + 1);
  agents.forEach((agent, at) => (starts[at + 1] = starts[at] + start[agent + 1] - start[agent]));
  const copy = (values: ArrayLike<number>) => {
    const copies = new Int32Array(starts[agents.length]);
    agents.forEach((agent, at) => {
      for (let e = start[agent]; e < start[agent + 1]; e++) copies[starts[at] + e - start[agent]] = values[e];
    });
    return copies;
  };
  return { start: starts, entries: copy(entries), tiers: tiers && copy(tiers) };
}
