import { opposite, type SideName } from '@rsm/stable';
import { errorOf, quote } from '@rsm/stable/internal';
import { type Limit, limitWords } from '../input.js';
import type { ConstrainedMarket } from '../market.js';
import { byName } from './parties.js';
import type { Rankers } from './rankers.js';

/** A limit on each value of a column, times the agents that it binds, may need this many quotas. */
const MAX_QUOTAS = 20_000_000;

/** For a quota that has only a least. */
const NO_MOST = 2 ** 30;

/** One limit, ready to be looked up. */
interface Bound {
  readonly limit: Limit;
  /** The values that it counts. Agent of the other side → those of them that it has. */
  readonly values: string[];
  readonly valuesOf: number[][];
  /** Limited agent × values + value → 1 + the quota, once there is one. Where the keys are too many it is sparse. */
  readonly quotas: Int32Array | number[];
}

/**
 * Every count that has bounds, as a *quota*: the seats of a place, a supervisor or a party, and each value that a limit
 * counts at each agent. A *site* is an agent with quotas of its own. The places come first, then the left
 * agents, and last the supervisors.
 */
export class Quotas {
  readonly least: number[] = [];
  readonly most: number[] = [];
  /** Quota → what the pins put in it, and its site, or −1. */
  readonly pinned: number[] = [];
  readonly site: number[] = [];
  /** Quota → the limit and the value that it stands for, unless it counts seats. */
  readonly rule: ({ limit: Limit; value: string } | undefined)[] = [];
  /** Place → the quota of its seats, and that of its supervisor's, or −1. */
  readonly seats: Int32Array;
  readonly supervisorSeats: Int32Array;
  /** Site → its quotas with a least. */
  readonly floors = new Map<number, number[]>();
  /** Site → 1 for a place that is closed while it holds nobody. */
  readonly mayClose: Uint8Array;
  /** Left agent → the quota of its minimum. */
  private readonly leftMinimums = new Map<number, number>();
  /** Side → the limits on all its agents, and on single ones. */
  private readonly general: Record<SideName, Bound[]> = { left: [], right: [] };
  private readonly special: Record<SideName, Map<number, Bound[]>> = { left: new Map(), right: new Map() };
  /** The values of each column that has been looked at. */
  private readonly known = new Map<string, Pick<Bound, 'values' | 'valuesOf'>>();
  /** Side → agent → its seats, with those that pins hold. */
  private readonly room: Record<SideName, Int32Array>;

  constructor(
    private readonly whole: ConstrainedMarket,
    private readonly rankers: Rankers,
  ) {
    const { market, pins, rules } = whole;
    const { left, right } = market;
    const pinned = pins.map(([name, place]) => [left.indexOf(name), right.indexOf(place)]);
    this.room = { left: left.capacities.slice(), right: right.capacities.slice() };
    for (const [agent, place] of pinned) {
      this.room.left[agent]++;
      this.room.right[place]++;
    }
    this.mayClose = new Uint8Array(right.size + left.size + (rules.projects ? rankers.side.size : 0));
    this.seats = new Int32Array(right.size);
    for (const place of byName(right)) {
      const minimum = rules.input.right.minimums?.[rules.given.right.indexOf(right.nameOf(place))] ?? 0;
      // A pin keeps a place open, so what it then lacks is a shortfall.
      const isPinned = this.room.right[place] > right.capacities[place];
      this.mayClose[place] = +(minimum > 0 && rules.minimums !== 'meet' && !isPinned);
      const least = rules.minimums === 'close' || this.room.right[place] === 0 ? 0 : minimum;
      this.seats[place] = this.add(least, this.room.right[place], place);
    }
    const ofSupervisor = new Int32Array(rankers.side.size).fill(-1);
    const present = new Set(rankers.of);
    for (const ranker of rules.projects ? rankers.order : []) {
      const seats = rankers.side.capacities[ranker];
      // A supervisor with no project left has withdrawn.
      const minimum = present.has(ranker) ? (rules.input.supervisors!.minimums?.[ranker] ?? 0) : 0;
      ofSupervisor[ranker] = this.add(Math.min(minimum, seats), seats, right.size + left.size + ranker);
    }
    this.supervisorSeats = rankers.of.map((ranker) => ofSupervisor[ranker]);
    for (const agent of rules.input.left.minimums ? byName(left) : []) {
      const given = rules.input.left.minimums![rules.given.left.indexOf(left.nameOf(agent))];
      const minimum = Math.min(given, this.room.left[agent]);
      if (minimum > 0) this.leftMinimums.set(agent, this.add(minimum, NO_MOST, right.size + agent));
    }

    const written = new Map(
      rules.input.limits?.map((limit) => [`${limit.side} ${limitWords(limit)}`, limit]),
    );
    for (const key of [...written.keys()].sort()) this.addLimit(written.get(key)!);
    for (const [agent, place] of pinned) this.addPin(agent, place);
  }

  add(least: number, most: number, site: number, rule?: Quotas['rule'][0]): number {
    const quota = this.least.push(least) - 1;
    this.most.push(most);
    this.pinned.push(0);
    this.site.push(site);
    this.rule.push(rule);
    if (least > 0)
      this.floors
        .set(site, this.floors.get(site) ?? [])
        .get(site)!
        .push(quota);
    return quota;
  }

  /** Appends the quotas of a right agent that a left one counts towards, the narrowest first. */
  atPlace(place: number, agent: number, found: number[]): void {
    this.ofLimits('right', place, agent, found);
    found.push(this.seats[place]);
    if (this.supervisorSeats[place] >= 0) found.push(this.supervisorSeats[place]);
  }

  /** Appends the quotas of a left agent that a place counts towards, but for its seats. */
  atLeftAgent(agent: number, place: number, found: number[]): void {
    this.ofLimits('left', agent, place, found);
    if (this.leftMinimums.has(agent)) found.push(this.leftMinimums.get(agent)!);
  }

  /** Appends the quotas of an agent's limits that a partner counts towards. */
  ofLimits(side: SideName, agent: number, partner: number, found: number[]): void {
    for (const bound of this.general[side]) this.ofBound(bound, agent, partner, found);
    if (this.special[side].size === 0) return;
    for (const bound of this.special[side].get(agent) ?? []) this.ofBound(bound, agent, partner, found);
  }

  get limitsLeftSide(): boolean {
    return this.general.left.length + this.special.left.size + this.leftMinimums.size > 0;
  }

  /** The agent that a site stands for. */
  agentAt(site: number): { side: SideName; name: string; isSupervisor?: true } {
    const { left, right } = this.whole.market;
    if (site < right.size) return { side: 'right', name: right.nameOf(site) };
    if (site < right.size + left.size) return { side: 'left', name: left.nameOf(site - right.size) };
    return {
      side: 'right',
      name: this.rankers.side.nameOf(site - right.size - left.size),
      isSupervisor: true,
    };
  }

  /** The site of a place's supervisor, if that has a minimum. Otherwise −1. */
  supervisorWithMinimum(place: number): number {
    const quota = this.supervisorSeats[place];
    return quota >= 0 && this.least[quota] > 0 ? this.site[quota] : -1;
  }

  private ofBound(bound: Bound, agent: number, partner: number, found: number[]): void {
    const { side, least = 0, most = Infinity } = bound.limit;
    // A limit that no number of partners could pass is none.
    if (least === 0 && most >= this.room[side][agent]) return;
    const values = bound.valuesOf[partner];
    for (let i = 0; i < values.length; i++) found.push(this.quotaOf(bound, agent, values[i]));
  }

  private quotaOf({ limit, values, quotas }: Bound, agent: number, value: number): number {
    const key = agent * values.length + value;
    if (!quotas[key]) {
      const site = limit.side === 'right' ? agent : this.seats.length + agent;
      const most = Math.min(limit.most ?? Infinity, this.room[limit.side][agent]);
      quotas[key] = 1 + this.add(limit.least ?? 0, most, site, { limit, value: values[value] });
    }
    return quotas[key] - 1;
  }

  private addLimit(limit: Limit): void {
    const { market } = this.whole;
    const { side, agent, least = 0 } = limit;
    const limited = agent === undefined ? undefined : market[side].indexOf(agent);
    if (limited === -1) return;
    const { values, valuesOf } = this.valuesFor(limit);
    const keys = limited === undefined ? market[side].size * values.length : 0;
    const bound = {
      limit,
      values,
      valuesOf,
      quotas: keys > 0 && keys < MAX_QUOTAS ? new Int32Array(keys) : [],
    };
    if (limited === undefined) this.general[side].push(bound);
    else this.special[side].set(limited, [...(this.special[side].get(limited) ?? []), bound]);
    if (least === 0) return;
    const agents = limited === undefined ? byName(market[side]) : [limited];
    if (this.least.length + agents.length * bound.values.length > MAX_QUOTAS) {
      const text = `The limit ${quote(limitWords(limit))} holds for each of ${bound.values.length} values, which is too many. Name one value.`;
      throw errorOf('too-large', undefined, text, { code: 'RSM_TOO_LARGE' });
    }
    for (const one of agents) for (const value of bound.values.keys()) this.quotaOf(bound, one, value);
  }

  private valuesFor({ side, column, value }: Limit): Pick<Bound, 'values' | 'valuesOf'> {
    const key = JSON.stringify([side, column, value]);
    if (this.known.has(key)) return this.known.get(key)!;
    const { market, rules } = this.whole;
    const [far, given] = [market[opposite(side)], rules.given[opposite(side)]];
    const { values: cells } = rules.input[opposite(side)].attributes!.find(
      ({ heading }) => heading === column,
    )!;
    const own = Array.from(
      far.capacities,
      (_, agent) => cells[far.size === given.size ? agent : given.indexOf(far.nameOf(agent))],
    );
    const values = value === undefined ? [...new Set(own.flat())].sort() : [value];
    const index = new Map(values.map((text, i) => [text, i]));
    // Most agents have one value. They share its array, which then stays in the processor's cache.
    const alone = values.map((_, i) => [i]);
    const valuesOf = own.map((texts) =>
      texts.length === 1
        ? (alone[index.get(texts[0])!] ?? [])
        : [...new Set(texts)].flatMap((text) => index.get(text) ?? []),
    );
    return this.known.set(key, { values, valuesOf }).get(key)!;
  }

  private addPin(agent: number, place: number): void {
    const { rankers } = this;
    const { left, right } = this.whole.market;
    const quotas: number[] = [];
    this.atLeftAgent(agent, place, quotas);
    this.atPlace(place, agent, quotas);
    for (const quota of quotas) {
      if (++this.pinned[quota] <= this.most[quota]) continue;
      const rule = this.rule[quota];
      const broken = rule
        ? `the limit ${quote(limitWords(rule.limit))}`
        : `the capacity of ${this.most[quota]} that ${quote(rankers.side.nameOf(rankers.of[place]))} has`;
      const others = this.pinned[quota] > 1 ? ', with the other pins,' : '';
      const text = `the pin of ${quote(left.nameOf(agent))} to ${quote(right.nameOf(place))}${others} goes past ${broken}. Remove a pin, or raise that.`;
      throw errorOf('contradiction', { field: 'pin' }, text);
    }
  }
}
