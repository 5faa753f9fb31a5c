import { maxFlow } from '@rsm/flow';
import { RsmError } from '@rsm/stable';
import { type Graph, type Held, singleSeatSide } from './graph.js';
import { isStable } from './stability.js';

/** A strongly stable or super-stable matching, and what is known of the others. */
export interface StrongMatching {
  /** It is best for every agent of the side with single seats. All such matchings have its size. */
  readonly held: Held;
  readonly isBestForLeft: boolean;
  /** The others hold only these edges. */
  readonly possible: number[];
}

/**
 * Decides strong or super stability (Irving, Manlove and Scott, 2003 and 2000). *Guests* have one seat. Each
 * proposes to all the *hosts* of its best group at once, and hosts cut from the ends of their lists only those
 * whom no such matching can give them. In the end the offers hold such a matching, or none exists. It takes
 * O(E) for super stability, and for strong stability a max-flow for each round of cuts.
 */
export function strongMatching(graph: Graph, stability: 'strong' | 'super'): StrongMatching | undefined {
  const guests = singleSeatSide(graph);
  if (!guests) {
    throw new RsmError(
      `${stability === 'super' ? 'Super' : 'Strong'} stability can be sought only where one side has at most one seat each, and here both sides have more. Ask for weak stability.`,
      'RSM_UNSUPPORTED',
    );
  }
  const offers = new Offers(graph, guests, stability === 'super');
  for (;;) {
    offers.propose();
    const { held, crowded } = offers.match();
    if (crowded.length > 0) crowded.forEach((host) => offers.cutTail(host));
    else if (isStable(graph, held, stability))
      return { held, isBestForLeft: guests[0] === 0, possible: offers.possible() };
    else return undefined;
  }
}

class Offers {
  /** Host → one past the last group that it has not cut. Guest → the next group to propose to. */
  private readonly frontier: Int32Array;
  /** The offers that stand: edge → 1, agent → how many, and a host's group → how many. */
  private readonly isOffered: Uint8Array;
  private readonly count: Int32Array;
  private readonly countIn: Int32Array;
  private readonly free: number[] = [];
  private readonly hosts: number[] = [];
  private readonly guests: number[] = [];

  constructor(
    private readonly graph: Graph,
    [from, to]: readonly [number, number],
    private readonly isSuper: boolean,
  ) {
    const { capacity, firstGroup } = graph;
    this.frontier = capacity.map((seats, agent) => {
      const isGuest = agent >= from && agent < to;
      if (seats > 0) (isGuest ? this.guests : this.hosts).push(agent);
      return firstGroup[agent + +(!isGuest && seats > 0)];
    });
    this.free = this.guests.slice();
    this.isOffered = new Uint8Array(graph.edgeCount);
    this.count = new Int32Array(graph.agentCount);
    this.countIn = new Int32Array(graph.groupStart.length);
  }

  propose(): void {
    const { firstGroup, groupStart, other, edge, standing } = this.graph;
    const { frontier, count, free } = this;
    while (free.length > 0) {
      const guest = free.pop()!;
      if (count[guest] > 0 || frontier[guest] === firstGroup[guest + 1]) continue;
      const group = frontier[guest]++;
      free.push(guest);
      for (let half = groupStart[group]; half < groupStart[group + 1]; half++) {
        const host = other[half];
        if (standing[half] >= frontier[host]) continue;
        this.isOffered[edge[half]] = 1;
        count[guest]++;
        count[host]++;
        this.countIn[standing[half]]++;
        this.trim(host);
      }
    }
  }

  cutTail(host: number): void {
    const { groupStart, other, edge } = this.graph;
    const tail = --this.frontier[host];
    this.count[host] -= this.countIn[tail];
    for (let half = groupStart[tail]; half < groupStart[tail + 1]; half++) {
      if (!this.isOffered[edge[half]]) continue;
      this.isOffered[edge[half]] = 0;
      if (--this.count[other[half]] === 0) this.free.push(other[half]);
    }
  }

  /**
   * A matching among the offers. A guest is *bound* to a host that can take it whatever happens. The rest compete
   * for what is left, and the hosts that a guest left over can reach are `crowded`: they must cut their tails.
   */
  match(): { held: Held; crowded: number[] } {
    const { agentCount, edgeCount, groupStart, capacity, other, edge, standing } = this.graph;
    const [source, sink] = [agentCount, agentCount + 1];
    const held = new Uint8Array(edgeCount);
    const room = capacity.slice();
    const arcs: [from: number, to: number, units: number, edge?: number][] = [];
    for (const guest of this.guests.filter((one) => this.count[one] > 0)) {
      const group = this.frontier[guest] - 1;
      const halves = Array.from(
        { length: groupStart[group + 1] - groupStart[group] },
        (_, i) => groupStart[group] + i,
      );
      const offered = halves.filter((half) => this.isOffered[edge[half]]);
      const bound = offered.filter(
        (half) =>
          this.count[other[half]] <= capacity[other[half]] || standing[half] < this.frontier[other[half]] - 1,
      );
      for (const half of bound) room[other[half]]--;
      if (bound.length > 0) held[edge[bound[0]]] = 1;
      else arcs.push([source, guest, 1]);
      for (const half of bound.length > 0 ? [] : offered)
        arcs.push([guest, other[half], Infinity, edge[half]]);
    }
    for (const host of this.hosts) arcs.push([host, sink, room[host]]);
    const column = (i: number) => arcs.map((arc) => arc[i]!);
    const flow = maxFlow({
      nodeCount: agentCount + 2,
      source,
      sink,
      from: column(0),
      to: column(1),
      capacity: column(2),
    });
    flow.flows().forEach((units, arc) => units > 0 && arcs[arc][3] !== undefined && (held[arcs[arc][3]] = 1));
    const reached = flow.leastCut();
    return { held, crowded: this.hosts.filter((host) => reached[host]) };
  }

  possible(): number[] {
    const { start, groupStart, edge } = this.graph;
    return this.hosts.flatMap((host) => [...edge.subarray(start[host], groupStart[this.frontier[host]])]);
  }

  /** Cuts the groups below as many offers as there are seats. For super stability, one offer too many is enough. */
  private trim(host: number): void {
    const seats = this.graph.capacity[host];
    const { count, countIn, frontier } = this;
    while (count[host] - countIn[frontier[host] - 1] >= seats || (this.isSuper && count[host] > seats))
      this.cutTail(host);
  }
}
