// People err about places. This finds the market of places behind a market of sections, in which the errors are counted.
import { type Market, marketFromIndices, type Side } from '@rsm/stable';
import type { Sections } from '../sections.js';

export class Places {
  /** The same agents with each place once. A left list has a place where the market of sections has its sections. */
  readonly market: Market<string>;
  /** Right agent of the market of sections → its place here. */
  readonly placeOf: Int32Array;
  /** Entry of a left list here → the position of its first section in that agent's list of sections. */
  private readonly firstPosition: number[] = [];
  /** Whether each left list has the sections of a place side by side, and ties none of several with another place. */
  readonly keepsPlacesWhole: boolean = true;
  /** Whether all the sections of a place follow one order, which has no ties if they are several. */
  readonly sharesOrders: boolean;

  constructor(
    readonly ofSections: Market<string>,
    sections: Sections,
  ) {
    const { left, right } = ofSections;
    const names = Array.from(right.capacities, (_, r) => sections.partsOf(right.nameOf(r)).place);
    const indexOf = new Map([...new Set(names)].map((name, place) => [name, place]));
    this.placeOf = Int32Array.from(names, (name) => indexOf.get(name)!);
    const sectionsOf = Array.from(indexOf, (): number[] => []);
    this.placeOf.forEach((place, r) => sectionsOf[place].push(r));

    const lists = { start: [0], entries: [] as number[], tiers: [] as number[] };
    const applicants = sectionsOf.map((): number[] => []);
    for (let l = 0; l < left.size; l++) {
      for (let entry = left.start[l]; entry < left.start[l + 1]; entry++) {
        const [place, position] = [this.placeOf[left.entries[entry]], entry - left.start[l]];
        const before = position > 0 ? lists.entries.at(-1)! : -1;
        if (place === before) continue;
        const isTied = position > 0 && left.tied(l, position - 1, position);
        const isRepeat = applicants[place].at(-1) === l;
        if (isRepeat || (isTied && sectionsOf[place].length + sectionsOf[before].length > 2))
          this.keepsPlacesWhole = false;
        if (isRepeat) continue;
        lists.tiers.push(isTied ? lists.tiers.at(-1)! : lists.entries.length);
        lists.entries.push(place);
        this.firstPosition.push(position);
        applicants[place].push(l);
      }
      lists.start.push(lists.entries.length);
    }

    const longest = sectionsOf.map((own) =>
      own.reduce((a, b) => (right.listLength(b) > right.listLength(a) ? b : a)),
    );
    const orders: ArrayLike<number>[] = [];
    this.sharesOrders = sectionsOf.every((own, place) => {
      const order =
        own.length === 1
          ? right.list(own[0])
          : fullOrder(ofSections, longest[place], new Set(applicants[place]));
      orders.push(order);
      return own.length === 1 || own.every((r) => follows(right, r, order as number[]));
    });
    const tiersOf = ([r, another]: number[], place: number) =>
      another === undefined
        ? right.tiers!.subarray(right.start[r], right.start[r + 1])
        : Array.from(orders[place], (_, at) => at);
    this.market = marketFromIndices(
      {
        left: { names: Array.from(left.capacities, (_, l) => left.nameOf(l)), preferences: lists },
        right: {
          names: [...indexOf.keys()],
          preferences: this.sharesOrders ? orders : applicants,
          tiers: this.sharesOrders && right.tiers ? sectionsOf.map(tiersOf) : undefined,
        },
      },
      { ties: 'listed' },
    ) as Market<string>;
  }

  /** The positions, in a left agent's list of sections, of the place at one position of its list here: the first, and one past the last. */
  spanOf(l: number, position: number): [number, number] {
    const { start } = this.market.left;
    const entry = start[l] + position;
    const end = entry + 1 < start[l + 1] ? this.firstPosition[entry + 1] : this.ofSections.left.listLength(l);
    return [this.firstPosition[entry], end];
  }

  /** The position here of the place whose section stands at a position of a left agent's list. */
  positionOf(l: number, sectionPosition: number): number {
    const { left } = this.ofSections;
    return this.market.position('left', l, this.placeOf[left.entries[left.start[l] + sectionPosition]]);
  }
}

/** A section's list as it was given, before rules took entries out, of those who apply to any section of its place. */
function fullOrder(market: Market<string>, r: number, applicants: ReadonlySet<number>): number[] {
  const [kept, dropped] = [market.right.list(r), market.oneSided('right', r)];
  const order: number[] = [];
  for (let at = 0, next = 0; at <= kept.length; at++) {
    for (; dropped[next]?.entriesAbove === at; next++) order.push(dropped[next].other);
    if (at < kept.length) order.push(kept[at]);
  }
  return order.filter((l) => applicants.has(l));
}

/** Whether an agent's list is an order with some entries left out, and has no tie. */
function follows(side: Side<string>, agent: number, order: readonly number[]): boolean {
  const list = side.list(agent);
  let at = 0;
  return list.every((other, position) => {
    at = order.indexOf(other, at) + 1;
    return at > 0 && (position === 0 || !side.tied(agent, position - 1, position));
  });
}
