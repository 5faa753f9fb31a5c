import type { Market, Name, Side } from '@rsm/stable';
import { drawOf } from '@rsm/stable/internal';
import type { Couple } from '../input.js';
import type { ConstrainedMarket } from '../market.js';
import { sharedPlaces } from '../teams.js';

/** A side's agents by name, so that the order of rows decides nothing. */
export function byName(side: Side<string>): number[] {
  const names = Array.from(side.capacities, (_, agent) => side.nameOf(agent));
  return [...names.keys()].sort((a, b) => (names[a] < names[b] ? -1 : 1));
}

/** In place of a choice, for a place that a left agent did not ask for. */
export const LAST_RESORT = 0;

/**
 * The left side as *parties*, which move together: one agent, a team or a couple. Each has a list of *options*. An option
 * has a *leg* for each member whom it places.
 */
export class Parties {
  /** Party → its members, as the market numbers them, and its first option. Left agent → its party. */
  readonly members: number[][] = [];
  readonly firstOption = [0];
  readonly partyOf: Int32Array;
  /** Party → the couple whose list it has. A member whose partner is pinned has what the pin leaves of that. */
  readonly couples = new Map<number, Couple>();
  /** Option → a label that it shares with the neighbours that it is tied with, and its first leg. */
  tie: Int32Array;
  firstLeg: Int32Array;
  /** Leg → its entry in the left lists, and which choice that is for its member, or {@link LAST_RESORT}. */
  entry: Int32Array;
  choice: Int32Array;
  /** Entry of the left lists → 1 for a last resort. Undefined if the market has none. */
  readonly isLastResort: Uint8Array | undefined;
  private optionCount = 0;
  private legCount = 0;
  private readonly market: Market<string>;
  private readonly given: Market<string>;
  private readonly favouredPlace: ReadonlyMap<Name, Name>;
  private readonly hasOrderedParts: boolean;
  private drawnAt: Map<number, number> | undefined;

  constructor(source: ConstrainedMarket) {
    const { market, pins, rules } = source;
    [this.market, this.given] = [market, rules.given];
    this.hasOrderedParts = 'choiceNumbers' in rules.input.left.preferences;
    this.favouredPlace = new Map(rules.favoured);
    const { left } = market;
    const { teams = [], couples = [] } = rules.input.left;
    const room = couples.reduce((sum, { choices }) => sum + 2 * choices.length, left.entries.length + 1);
    [this.tie, this.firstLeg, this.entry, this.choice] = [0, 0, 0, 0].map(() => new Int32Array(room));
    this.isLastResort = lastResortsIn(source);
    const here = (members: readonly number[]) =>
      members.map((member) => left.indexOf(this.given.left.nameOf(member)));
    const teamOf = new Map<number, number[]>();
    for (const team of teams) {
      const present = here(team.members).filter((member) => member >= 0);
      // Whoever has no seat takes no part, unless none has one, as when the team is pinned.
      const seated = present.filter((member) => left.capacities[member] > 0);
      const members = (seated.length > 0 ? seated : present).sort((a, b) =>
        left.nameOf(a) < left.nameOf(b) ? -1 : 1,
      );
      for (const member of members) if (members.length > 1) teamOf.set(member, members);
    }
    const coupleOf = new Map(
      couples.flatMap((couple) => here(couple.members).map((member) => [member, couple] as const)),
    );
    const pinnedAt = new Map(
      pins.map(([name, place]) => [left.indexOf(name), this.given.right.indexOf(place)]),
    );

    this.partyOf = new Int32Array(left.size).fill(-1);
    for (const agent of byName(left)) {
      if (this.partyOf[agent] >= 0) continue;
      const couple = coupleOf.get(agent);
      const pair = couple && here(couple.members);
      const takesPart = (member: number) =>
        member >= 0 && (left.capacities[member] > 0 || pinnedAt.has(member));
      if (teamOf.has(agent)) this.addTeam(teamOf.get(agent)!);
      else if (pair?.every(takesPart) && !pinnedAt.has(agent)) this.addCouple(couple!, pair, pinnedAt);
      else this.addSingle(agent);
    }
    this.tie = this.tie.subarray(0, this.optionCount);
    this.firstLeg = this.firstLeg.subarray(0, this.optionCount + 1);
    this.entry = this.entry.subarray(0, this.legCount);
    this.choice = this.choice.subarray(0, this.legCount);
  }

  /** How many members an option puts outside their lists. */
  outsideIn(option: number): number {
    let count = 0;
    for (let leg = this.firstLeg[option]; leg < this.firstLeg[option + 1]; leg++)
      if (this.choice[leg] === LAST_RESORT) count++;
    return count;
  }

  private addSingle(agent: number): void {
    const { left } = this.market;
    for (let entry = left.start[agent]; entry < left.start[agent + 1]; entry++) {
      this.addLeg(entry, left.choiceAt(agent, entry - left.start[agent]));
      this.endOption(left.tiers ? left.tiers[entry] : entry);
    }
    this.endParty([agent]);
  }

  /** The fewer members for whom a place is a last resort, the better. Then equal sums tie, and where ties are broken the lottery orders them. */
  private addTeam(members: number[]): void {
    const { market } = this;
    const { left } = market;
    const lists = members.map(
      (member) =>
        new Map(Array.from(left.list(member), (place, position) => [place, left.choiceAt(member, position)])),
    );
    const drawnAt = (this.drawnAt ??= new Map(drawOf(market, 'right').map((place, at) => [place, at])));
    const favoured = members.map((member) => this.favouredPlace.get(left.nameOf(member)));
    const luck = (place: number) =>
      favoured.includes(market.right.nameOf(place))
        ? -1
        : market.tieBreaking.ties === 'listed'
          ? 0
          : drawnAt.get(place)!;
    const options = sharedPlaces(lists).map(({ place, sum }) => {
      const outside = members.filter((member) => this.isLastResort?.[this.entryOf(member, place)]).length;
      return {
        place,
        sum,
        outside,
        within: members.reduce((total, member) => total + this.stepWithinChoice(member, place), 0),
      };
    });
    const compare = (a: (typeof options)[0], b: typeof a) =>
      a.outside - b.outside || a.sum - b.sum || a.within - b.within;
    options.sort((a, b) => compare(a, b) || luck(a.place) - luck(b.place));
    let tie = 0;
    options.forEach(({ place }, at) => {
      if (at > 0 && compare(options[at - 1], options[at]) !== 0) tie++;
      members.forEach((member, i) => this.addLeg(this.entryOf(member, place), lists[i].get(place)!));
      this.endOption(tie);
    });
    this.endParty(members);
  }

  /** Where a rule has put the parts of one choice in order, as with ordered sections: how many ties of it come before a place. */
  private stepWithinChoice(member: number, place: number): number {
    if (!this.hasOrderedParts) return 0;
    const { given, market } = this;
    const agent = given.left.indexOf(market.left.nameOf(member));
    const position = given.position('left', agent, given.right.indexOf(market.right.nameOf(place)));
    const { left } = given;
    let steps = 0;
    for (let at = position; at > 0 && left.choiceAt(agent, at - 1) === left.choiceAt(agent, position); at--)
      if (!left.tied(agent, at - 1, at)) steps++;
    return steps;
  }

  private addCouple(couple: Couple, pair: number[], pinnedAt: ReadonlyMap<number, number>): void {
    const { market, given } = this;
    const moving = [0, 1]
      .filter((i) => !pinnedAt.has(pair[i]))
      .sort((a, b) => (market.left.nameOf(pair[a]) < market.left.nameOf(pair[b]) ? -1 : 1));
    for (const [position, places] of couple.choices.entries()) {
      if (pair.some((member, i) => pinnedAt.has(member) && pinnedAt.get(member) !== places[i])) continue;
      const placed = moving.filter((i) => places[i] >= 0);
      // With the partner pinned, this choice is to stay unplaced, and all later ones are worse than that.
      if (placed.length === 0) break;
      const entries = placed.map((i) =>
        this.entryOf(pair[i], market.right.indexOf(given.right.nameOf(places[i]))),
      );
      if (entries.includes(-1)) continue;
      for (const entry of entries) this.addLeg(entry, position + 1);
      this.endOption(position);
    }
    this.couples.set(this.members.length, couple);
    this.endParty(moving.map((i) => pair[i]));
  }

  private entryOf(member: number, place: number): number {
    const position = place < 0 ? -1 : this.market.position('left', member, place);
    return position < 0 ? -1 : this.market.left.start[member] + position;
  }

  private addLeg(entry: number, choice: number): void {
    this.entry[this.legCount] = entry;
    this.choice[this.legCount++] = this.isLastResort?.[entry] ? LAST_RESORT : choice;
  }

  private endOption(tie: number): void {
    this.tie[this.optionCount++] = tie;
    this.firstLeg[this.optionCount] = this.legCount;
  }

  private endParty(members: number[]): void {
    for (const member of members) this.partyOf[member] = this.members.length;
    this.members.push(members);
    this.firstOption.push(this.optionCount);
  }
}

function lastResortsIn({
  market: { left, right },
  rules: { input, given },
}: ConstrainedMarket): Uint8Array | undefined {
  const { lastResorts } = input.left;
  if (!lastResorts) return undefined;
  const flags = new Uint8Array(left.entries.length);
  const givenPlace = right.capacities.map((_, place) => given.right.indexOf(right.nameOf(place)));
  for (let agent = 0; agent < left.size; agent++) {
    const own = lastResorts.get(given.left.indexOf(left.nameOf(agent)));
    for (let entry = left.start[agent]; own && entry < left.start[agent + 1]; entry++)
      flags[entry] = +own.has(givenPlace[left.entries[entry]]);
  }
  return flags;
}
