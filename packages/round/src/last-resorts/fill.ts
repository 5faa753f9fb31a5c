import type { Market } from '@rsm/matching';
import { drawOf } from '@rsm/matching/internal';
import { keyOf, type Pair, type PairList } from '../pairs.js';
import type { LastResorts } from './last-resorts.js';
import { Room } from './room.js';

/** One left agent, or a team. */
type Party = readonly number[];

/** A party at a last resort. */
interface Stay {
  readonly party: Party;
  readonly place: number;
  /** Whether an earlier result had it there. That comes before the lottery. */
  readonly isEarlier: boolean;
}

/** Hands out the seats that a matching leaves free, as last resorts. It holds no pair but those that it makes. */
export class Fill {
  private readonly room: Room;
  /** The parties that are here, in the order of the priorities and then of the lottery. */
  private readonly parties: Party[];
  private readonly turnOf = new Map<Party, number>();
  private readonly partyOf: Party[] = [];
  /** The places that had a free seat at the start, by name. */
  private readonly places: number[];
  private readonly filled: Int32Array;
  /** Ranker → those whom it holds as a last resort, best first. Party → its last resorts. */
  private readonly staysAt = new Map<number, Stay[]>();
  private readonly staysOf = new Map<Party, Stay[]>();
  private heldKeys: ReadonlySet<string> | undefined;

  /** `whole` has those who are still here. `held` are its pairs so far, with the pins, and `closed` places take nobody. */
  constructor(
    private readonly lastResorts: LastResorts,
    whole: Market<string>,
    private readonly held: PairList,
    closed: Iterable<string>,
  ) {
    const { data, lists } = lastResorts;
    const seatsOn = (side: 'left' | 'right') =>
      Int32Array.from(data[side].names, (name) => whole[side].capacities[whole[side].indexOf(name)] ?? 0);
    const seats = { left: seatsOn('left'), right: seatsOn('right') };
    for (const name of closed) seats.right[lists.indexOf('right', name)] = 0;
    const drawn =
      whole.tieBreaking.ties === 'listed' ? [...whole.left.capacities.keys()] : drawOf(whole, 'left');
    const people = drawn
      .map((l) => lists.indexOf('left', whole.left.nameOf(l)))
      .filter((l) => seats.left[l] > 0);
    this.parties = [];
    // A team has its turn with its last member.
    for (const l of people.sort((a, b) => lastResorts.byPriority(a, b)).reverse()) {
      if (this.partyOf[l] || !lastResorts.isOpenTo(l)) continue;
      const party = lists.partyOf(l).filter((member) => seats.left[member] > 0);
      for (const member of party) this.partyOf[member] = party;
      this.parties.push(party);
    }
    this.parties.reverse().forEach((party, turn) => this.turnOf.set(party, turn));
    this.room = new Room(data, seats);
    this.filled = new Int32Array(seats.right.length);
    for (const [l, r] of held) this.count([lists.indexOf('left', l)], lists.indexOf('right', r), 1);
    this.places = [...seats.right.keys()]
      .filter((r) => this.room.hasSeats(r))
      .sort((a, b) => (data.right.names[a] < data.right.names[b] ? -1 : 1));
  }

  /** The last resorts that have been given. */
  pairs(): Pair[] {
    const { left, right } = this.lastResorts.data;
    return [...this.staysAt.values()]
      .flat()
      .flatMap(({ party, place }) => party.map((l): Pair => [left.names[l], right.names[place]]));
  }

  /** Gives those of some earlier pairs that are last resorts and still fit, to the parties that come first. */
  keep(earlier: PairList): this {
    const { lists } = this.lastResorts;
    const placesOf = new Map<Party, Set<number>>();
    for (const [l, r] of earlier.filter((pair) => this.lastResorts.allowsPair(pair))) {
      const party = this.partyOf[lists.indexOf('left', l)];
      placesOf.set(party, (placesOf.get(party) ?? new Set<number>()).add(lists.indexOf('right', r)));
    }
    for (const party of this.parties)
      for (const place of placesOf.get(party) ?? [])
        if (this.fits(party, place)) this.add({ party, place, isEarlier: true });
    return this;
  }

  /** Goes on until nobody with a free seat has a last resort that would take them. With `displaces` false, nobody makes way. */
  complete(displaces = true): this {
    for (let isChanged = true; isChanged;) {
      this.takeFreeSeats();
      isChanged = displaces && (this.shiftAside() || this.displace());
    }
    return this;
  }

  /** Each party with no place at all, and the first last resort that has room for it, or holds some whom it ranks strictly lower. */
  *passedOver(): Generator<{ members: string[]; place: string }> {
    const { data, lists } = this.lastResorts;
    const placed = new Set(this.held.map(([l]) => this.partyOf[lists.indexOf('left', l)]));
    for (const party of this.seeking().filter((one) => !placed.has(one) && !this.staysOf.get(one)?.length)) {
      const place = this.places.find((r) =>
        this.fitsWithout(
          party,
          r,
          this.below(party, r, (other) => this.compareRanks(r, party, other.party)),
        ),
      );
      if (place !== undefined)
        yield { members: party.map((l) => data.left.names[l]), place: data.right.names[place] };
    }
  }

  /**
   * First the places that run and lack some of their minimum, the nearest to it first. Then the others that run, in turn, so that
   * none gets them all. Last the empty ones that have a minimum, one after another.
   */
  private takeFreeSeats(): void {
    if (this.lastResorts.hasPreferences) return this.takePreferredSeats();
    const lackAt = (r: number) => (this.lastResorts.data.right.minimums?.[r] ?? 0) - this.filled[r];
    const open = this.places.filter((r) => this.room.hasSeats(r));
    const short = open.filter((r) => lackAt(r) > 0).sort((a, b) => lackAt(a) - lackAt(b));
    const queues = [
      short.filter((r) => this.filled[r] > 0),
      open.filter((r) => lackAt(r) <= 0),
      short.filter((r) => this.filled[r] === 0),
    ];
    for (const party of this.seeking()) {
      for (const queue of queues) {
        for (let at = 0; at < queue.length && this.seeks(party); at++) {
          const place = queue[at];
          if (
            !this.fits(party, place) ||
            this.lastResorts.sectionsBefore(place).some((r) => this.fits(party, r))
          )
            continue;
          this.add({ party, place, isEarlier: false });
          if (lackAt(place) > 0 && this.room.hasSeats(place)) continue;
          queue.splice(at--, 1);
          if (this.room.hasSeats(place)) queues[1].push(place);
        }
      }
    }
  }

  /** Where formulas order the last resorts, each party in turn takes the best that have room. */
  private takePreferredSeats(): void {
    for (const party of this.seeking()) {
      const fitting = this.places.filter((r) => this.fits(party, r));
      for (const place of this.inOwnOrder(party, fitting))
        if (this.fits(party, place)) this.add({ party, place, isEarlier: false });
    }
  }

  private inOwnOrder(party: Party, places: readonly number[]): readonly number[] {
    return this.lastResorts.hasPreferences ? this.lastResorts.tiesOf(party[0], places).flat() : places;
  }

  /** Where a free seat is closed to someone, one who is at a last resort may take it, and leave them theirs. */
  private shiftAside(): boolean {
    const [seeking, open] = [this.seeking(), this.places.filter((r) => this.room.hasSeats(r))];
    let isChanged = false;
    for (const stay of seeking.length * open.length > 0 ? [...this.staysAt.values()].flat() : []) {
      if (stay.isEarlier) continue;
      this.remove(stay);
      const elsewhere = open.find((r) => r !== stay.place && this.fits(stay.party, r));
      const moved = { ...stay, place: elsewhere ?? stay.place };
      this.add(moved);
      const party = elsewhere === undefined ? undefined : seeking.find((one) => this.fits(one, stay.place));
      if (party) this.add({ party, place: stay.place, isEarlier: false });
      else if (elsewhere !== undefined) {
        this.remove(moved);
        this.add(stay);
      }
      isChanged ||= party !== undefined;
    }
    return isChanged;
  }

  /** Those still seeking take the seats of any whom a place ranks lower. Each such step improves that place, so they come to an end. */
  private displace(): boolean {
    let isChanged = false;
    const contested = this.places.filter((r) => this.staysAt.get(this.lastResorts.rankerOf(r))?.length);
    for (const party of this.seeking()) {
      for (const place of this.inOwnOrder(party, contested)) {
        const stay = { party, place, isEarlier: false };
        const lower = this.below(party, place, (other) => this.compare(stay, other));
        if (lower.length === 0 || !this.fitsWithout(party, place, lower)) continue;
        for (const other of lower) this.remove(other);
        this.add(stay);
        for (const other of lower) if (this.fits(other.party, other.place)) this.add(other);
        isChanged = true;
        if (!this.seeks(party)) break;
      }
    }
    return isChanged;
  }

  /** The stays with a place's ranker that come after a party, best first. */
  private below(party: Party, place: number, compare: (other: Stay) => number): Stay[] {
    const stays = this.staysAt.get(this.lastResorts.rankerOf(place)) ?? [];
    let first = stays.length;
    while (first > 0 && compare(stays[first - 1]) < 0) first--;
    return first === stays.length ? [] : stays.slice(first).filter((other) => other.party !== party);
  }

  private compare(a: Stay, b: Stay): number {
    return (
      this.compareRanks(a.place, a.party, b.party) ||
      Number(b.isEarlier) - Number(a.isEarlier) ||
      this.turnOf.get(a.party)! - this.turnOf.get(b.party)!
    );
  }

  /** A team stands as high as its lowest member. */
  private compareRanks(place: number, a: Party, b: Party): number {
    const lowest = (party: Party) =>
      party.length === 1
        ? party[0]
        : party.reduce((x, y) => (this.lastResorts.compareAt(place, x, y) > 0 ? x : y));
    return this.lastResorts.compareAt(place, lowest(a), lowest(b));
  }

  private seeks(party: Party): boolean {
    return this.room.free.left[party[0]] > 0;
  }

  private seeking(): Party[] {
    return this.parties.filter((party) => this.seeks(party));
  }

  private fits(party: Party, place: number): boolean {
    return (
      this.room.fits(party, place) &&
      party.every((l) => this.lastResorts.allows(l, place) && !this.isHeld(l, place)) &&
      !this.staysOf.get(party)?.some((stay) => stay.place === place)
    );
  }

  /** Only someone with several seats can seek a place that they have. */
  private isHeld(l: number, r: number): boolean {
    const { left, right } = this.lastResorts.data;
    if ((left.capacities?.[l] ?? 1) <= 1) return false;
    return (this.heldKeys ??= new Set(this.held.map(keyOf))).has(keyOf([left.names[l], right.names[r]]));
  }

  private fitsWithout(party: Party, place: number, others: readonly Stay[]): boolean {
    for (const other of others) this.count(other.party, other.place, -1);
    const fits = this.fits(party, place);
    for (const other of others) this.count(other.party, other.place, 1);
    return fits;
  }

  private add(stay: Stay): void {
    const ranker = this.lastResorts.rankerOf(stay.place);
    const stays = this.staysAt.get(ranker) ?? [];
    stays.splice(stays.findLastIndex((other) => this.compare(other, stay) < 0) + 1, 0, stay);
    this.staysAt.set(ranker, stays);
    this.staysOf.set(stay.party, [...(this.staysOf.get(stay.party) ?? []), stay]);
    this.count(stay.party, stay.place, 1);
  }

  private remove(stay: Stay): void {
    for (const stays of [
      this.staysAt.get(this.lastResorts.rankerOf(stay.place))!,
      this.staysOf.get(stay.party)!,
    ])
      stays.splice(stays.indexOf(stay), 1);
    this.count(stay.party, stay.place, -1);
  }

  private count(party: Party, place: number, change: number): void {
    for (const l of party) this.room.count(l, place, change);
    this.filled[place] += change * party.length;
  }
}
