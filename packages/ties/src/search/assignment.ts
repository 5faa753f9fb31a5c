import { MinHeap } from '@rsm/flow/internal';
import type { Graph, Held } from '../graph.js';

const NONE = -1;

/** What a guest's seats cost, in whole numbers. */
export interface Tariff {
  /** Edge → its cost. */
  readonly edgeCost: Float64Array;
  /** Guest → the cost of having no seat. */
  readonly unplacedCost: Float64Array;
  /** Where costs depend on the levels: works out one guest's again. */
  readonly update?: (guest: number, level: Int32Array) => void;
}

/**
 * The cheapest matching that respects some cutoffs, kept cheapest as they change. *Guests* have one seat, and
 * *hosts* any number. A host's *cutoff* stands for its level. A guest's *guarantee* is its best group with a host
 * that then wants it. An edge is allowed if it is within both. The matching is stable if every guest with a
 * guarantee is placed, and every host that is not open is full. Each seat by which that fails costs a `fine`.
 *
 * Prices prove it cheapest: every guest sits where cost plus price is least, and a host with room is at its
 * floor price. A change upsets this in a few places, and shortest paths between hosts mend it.
 */
export class Assignment {
  /** The cost with fines once settled, and until then a lower bound on it: the dual's value. */
  value = 0;
  /** The cost without fines. */
  cost = 0;
  steps = 0;
  /** Host → its cutoff. Guest → its guarantee, which is open if it has none. */
  readonly level: Int32Array;
  /** Guest → the half on which it sits, or NONE. */
  readonly seat: Int32Array;
  /** Host → how many guests it has. The last agent is `outside`, the host of the unplaced. */
  readonly load: Int32Array;
  readonly outside: number;
  readonly isGuest: (agent: number) => boolean;
  /** A host's guests stand from `start[host]` on. Guest → where it stands. */
  private readonly guests: Int32Array;
  private readonly slot: Int32Array;
  /** Host → its price. Guest → what it pays before the price: its edge's cost, or a fine. */
  private readonly price: Float64Array;
  private readonly paid: Float64Array;
  /** Guest → how much of that is a fine. */
  private readonly fined: Float64Array;
  /** The agents that changed since the last `keep`, each with its old level and its old seat or price. */
  private readonly log: number[] = [];
  private readonly isLogged: Uint8Array;
  /** Hosts that may have too many guests, or too few for their price. */
  private readonly upset: number[] = [];
  /** In a path search: host → its distance, and the half along which a guest moves to reach it. */
  private readonly distance: Float64Array;
  private readonly via: Int32Array;
  private readonly reached: number[] = [];
  private readonly heap = new MinHeap();
  /** The best chain so far: its length, its last host, and the guest who there leaves or joins the placed, and how. */
  private length = 0;
  private end = NONE;
  private endGuest = NONE;
  private endHalf = NONE;

  /** Starts from a stable matching's levels. Call `settle` next. */
  constructor(
    private readonly graph: Graph,
    [firstGuest, endGuest]: readonly [number, number],
    private readonly tariff: Tariff,
    private readonly fine: number,
    held: Held,
    levels: Int32Array,
  ) {
    const { agentCount, start, edge } = graph;
    this.outside = agentCount;
    this.level = levels.slice();
    [this.seat, this.load, this.slot, this.via] = [0, 1, 2, 3].map(() => new Int32Array(agentCount + 1));
    [this.price, this.paid, this.fined, this.distance] = [0, 1, 2, 3].map(
      () => new Float64Array(agentCount + 1),
    );
    this.guests = new Int32Array(edge.length + agentCount);
    this.isLogged = new Uint8Array(agentCount + 1);
    this.distance.fill(Infinity);
    this.seat.fill(NONE);
    this.isGuest = (agent) => agent >= firstGuest && agent < endGuest;
    for (let agent = 0; agent < agentCount; agent++) {
      if (!this.isGuest(agent)) this.upset.push(agent);
      else this.guests[edge.length + (this.slot[agent] = this.load[agentCount]++)] = agent;
    }
    for (let guest = firstGuest; guest < endGuest; guest++) {
      for (let half = start[guest]; half < start[guest + 1]; half++)
        if (held[edge[half]]) this.sit(guest, half);
      this.reseat(guest);
    }
  }

  /** One of a host's guests, or of the unplaced. */
  guestAt(host: number, index: number): number {
    return this.guests[this.graph.start[host] + index];
  }

  /** Changes a cutoff. Call `settle` next. */
  setCutoff(host: number, cutoff: number): void {
    const { start, groupStart, firstGroup, other, group, standing } = this.graph;
    const [low, high] = [Math.min(cutoff, this.level[host]), Math.max(cutoff, this.level[host])];
    this.remember(host);
    this.level[host] = cutoff;
    this.upset.push(host);
    const isRaised = this.price[host] < this.floorOf(host);
    if (isRaised) this.setPrice(host, this.floorOf(host));
    const touchesAll = isRaised || this.tariff.update !== undefined;
    const end = touchesAll || high === firstGroup[host + 1] ? start[host + 1] : groupStart[high + 1];
    for (let half = touchesAll ? start[host] : groupStart[low]; half < end; half++) {
      const guest = other[half];
      // A guest with a better guarantee has no use for this host.
      if (standing[half] > this.level[guest] && (group[half] < low || group[half] > high)) continue;
      this.remember(guest);
      this.reseat(guest);
    }
  }

  /** Makes the matching cheapest again. Gives up, and needs `undo`, once it must cost more than `limit`. */
  settle(limit: number): boolean {
    const { upset, load, price } = this;
    const { capacity } = this.graph;
    for (const host of upset)
      while (load[host] > capacity[host]) if (!this.mend(host, true, limit)) return false;
    for (const host of upset) {
      while (load[host] < capacity[host] && price[host] > this.floorOf(host))
        if (!this.mend(host, false, limit)) return false;
    }
    return this.value <= limit;
  }

  keep(): void {
    for (let i = 0; i < this.log.length; i += 3) this.isLogged[this.log[i]] = 0;
    this.log.length = this.upset.length = 0;
  }

  /** Goes back to the last `keep`. */
  undo(): void {
    const { log } = this;
    for (let i = 0; i < log.length; i += 3) this.level[log[i]] = log[i + 1];
    for (let i = 0; i < log.length; i += 3) {
      if (!this.isGuest(log[i])) this.setPrice(log[i], log[i + 2]);
      else {
        this.updateTariff(log[i]);
        this.sit(log[i], log[i + 2]);
      }
    }
    this.steps += log.length;
    this.keep();
  }

  private floorOf(host: number): number {
    return this.level[host] === this.graph.firstGroup[host + 1] ? 0 : -this.fine;
  }

  private fineOf(guest: number): number {
    return this.level[guest] === this.graph.firstGroup[guest + 1] || this.graph.capacity[guest] === 0
      ? 0
      : this.fine;
  }

  private costOutside(guest: number): number {
    return this.tariff.unplacedCost[guest] + this.fineOf(guest);
  }

  private updateTariff(guest: number): void {
    if (!this.tariff.update) return;
    this.tariff.update(guest, this.level);
    this.steps += 3 * (this.graph.start[guest + 1] - this.graph.start[guest]);
  }

  private hostOf(guest: number): number {
    return this.seat[guest] === NONE ? this.outside : this.graph.other[this.seat[guest]];
  }

  private guaranteeOf(guest: number): number {
    const { start, firstGroup, other, group, standing } = this.graph;
    if (this.graph.capacity[guest] === 0) return firstGroup[guest] - 1;
    for (let half = start[guest]; half < start[guest + 1]; half++)
      if (standing[half] < this.level[other[half]]) return group[half];
    return firstGroup[guest + 1];
  }

  /** Finds a guest's guarantee, and gives it its cheapest allowed seat, even at a host that is full. */
  private reseat(guest: number): void {
    const { start, other, edge, group, standing } = this.graph;
    const { level, price } = this;
    const { edgeCost } = this.tariff;
    level[guest] = this.guaranteeOf(guest);
    this.updateTariff(guest);
    const present = this.seat[guest];
    let best = NONE;
    let least = this.costOutside(guest);
    let half = start[guest];
    for (; half < start[guest + 1] && group[half] <= level[guest]; half++) {
      if (standing[half] > level[other[half]]) continue;
      const total = edgeCost[edge[half]] + price[other[half]];
      if (total > least || (total === least && half !== present)) continue;
      best = half;
      least = total;
    }
    this.steps += 2 * (half - start[guest]) + 4;
    if (present !== best && present !== NONE) this.upset.push(other[present]);
    if (present !== best && best !== NONE) this.upset.push(other[best]);
    this.sit(guest, best);
  }

  private sit(guest: number, half: number): void {
    const { start, edge } = this.graph;
    const { guests, slot, load, price, paid } = this;
    const from = this.hostOf(guest);
    this.cost -= paid[guest] - this.fined[guest];
    this.value -= paid[guest] + price[from];
    this.seat[guest] = half;
    const to = this.hostOf(guest);
    this.fined[guest] = half === NONE ? this.fineOf(guest) : 0;
    paid[guest] = half === NONE ? this.costOutside(guest) : this.tariff.edgeCost[edge[half]];
    this.cost += paid[guest] - this.fined[guest];
    this.value += paid[guest] + price[to];
    if (from === to) return;
    const last = guests[start[from] + --load[from]];
    guests[start[from] + (slot[last] = slot[guest])] = last;
    guests[start[to] + (slot[guest] = load[to]++)] = guest;
  }

  private setPrice(host: number, price: number): void {
    this.value += (price - this.price[host]) * (this.load[host] - this.graph.capacity[host]);
    this.price[host] = price;
  }

  private remember(agent: number): void {
    if (this.isLogged[agent]) return;
    this.isLogged[agent] = 1;
    this.log.push(agent, this.level[agent], this.isGuest(agent) ? this.seat[agent] : this.price[agent]);
  }

  /**
   * Dijkstra's search for the cheapest chain of moves that takes a guest away from `root` if it is `crowded`, or
   * else brings it one. The prices then change so that the chain costs nothing, and the guests move.
   */
  private mend(root: number, crowded: boolean, limit: number): boolean {
    const { distance, reached, heap, price } = this;
    this.length = limit - this.value + 0.5;
    this.end = NONE;
    heap.size = reached.length = 0;
    this.reach(root, 0, NONE, crowded);
    while (heap.size > 0 && heap.least < this.length) {
      const far = heap.least;
      const host = heap.pop();
      if (far > distance[host]) continue;
      if (crowded) this.pushFrom(host);
      else this.pullTo(host);
    }
    const { length, end } = this;
    for (const host of reached) {
      if (end !== NONE && distance[host] < length) {
        this.remember(host);
        this.setPrice(host, price[host] + (crowded ? 1 : -1) * (length - distance[host]));
      }
      distance[host] = Infinity;
    }
    this.steps += 6 * reached.length + 10;
    if (end !== NONE) this.moveAlong(root, crowded);
    return end !== NONE;
  }

  private reach(host: number, far: number, half: number, crowded: boolean): void {
    if (this.distance[host] === Infinity) this.reached.push(host);
    this.distance[host] = far;
    this.via[host] = half;
    this.heap.push(far, host);
    // A chain can end at a host with room, or at one that can bear an empty seat.
    const rest = crowded
      ? this.load[host] < this.graph.capacity[host]
        ? 0
        : Infinity
      : this.price[host] - this.floorOf(host);
    this.finish(host, far + rest, NONE, NONE);
  }

  private finish(host: number, length: number, guest: number, half: number): void {
    if (length >= this.length) return;
    this.length = length;
    this.end = host;
    this.endGuest = guest;
    this.endHalf = half;
  }

  private pushFrom(host: number): void {
    const { start, other, edge, group, standing } = this.graph;
    const { level, price, distance } = this;
    const { edgeCost } = this.tariff;
    for (let i = 0; i < this.load[host] && this.length > distance[host]; i++) {
      const guest = this.guests[start[host] + i];
      const base = distance[host] - this.paid[guest] - price[host];
      this.finish(host, base + this.costOutside(guest), guest, NONE);
      let half = start[guest];
      for (
        const guarantee = level[guest], end = start[guest + 1];
        half < end && group[half] <= guarantee;
        half++
      ) {
        const next = other[half];
        if (standing[half] > level[next]) continue;
        const far = base + edgeCost[edge[half]] + price[next];
        if (far < distance[next] && far < this.length) this.reach(next, far, half, true);
      }
      this.steps += half - start[guest] + 2;
    }
  }

  private pullTo(host: number): void {
    const { start, other, edge, twin, group, standing } = this.graph;
    const { level, price, distance } = this;
    const { edgeCost } = this.tariff;
    const base = distance[host] + price[host];
    let half = start[host];
    for (const cutoff = level[host], end = start[host + 1]; half < end && group[half] <= cutoff; half++) {
      const guest = other[half];
      if (standing[half] > level[guest]) continue;
      const next = this.hostOf(guest);
      const far = base + edgeCost[edge[half]] - this.paid[guest] - price[next];
      if (next === this.outside) this.finish(host, far, guest, twin[half]);
      else if (far < distance[next] && far < this.length) this.reach(next, far, twin[half], false);
    }
    this.steps += half - start[host];
  }

  private moveAlong(root: number, crowded: boolean): void {
    const { other, twin } = this.graph;
    if (this.endGuest !== NONE) {
      this.remember(this.endGuest);
      this.sit(this.endGuest, this.endHalf);
    }
    for (let host = this.end; host !== root;) {
      const half = this.via[host];
      const guest = other[twin[half]];
      host = crowded ? this.hostOf(guest) : other[half];
      this.remember(guest);
      this.sit(guest, half);
    }
  }
}
