import { type Market, Matching, type Name, type SideName } from '@rsm/stable';

/**
 * A market's tied lists, with both sides in one numbering, so that one loop serves both.
 *
 * - Agents are numbered left side first.
 * - An acceptable pair is an *edge*, and its two list entries are its *halves*. The left half has the edge's number.
 * - A *group* is a tie, or an entry alone. Groups are numbered through all lists, so within one, less is better.
 * - An agent's *level* is the group of its worst partner. With a free seat it is *open*, one past its last group,
 *   and with no seats it is one before its first. It *wants* exactly those above its level that it does not hold.
 */
export interface Graph {
  readonly leftCount: number;
  readonly agentCount: number;
  readonly edgeCount: number;
  /** Agent → its seats. */
  readonly capacity: Int32Array;
  /** Agent → its first half, and its first group. One last value gives the total. */
  readonly start: Int32Array;
  readonly firstGroup: Int32Array;
  /** Group → its first half. One last value gives the total. */
  readonly groupStart: Int32Array;
  /** Half → the agent that it names, the edge's other half, and the edge. */
  readonly other: Int32Array;
  readonly twin: Int32Array;
  readonly edge: Int32Array;
  /** Half → its group, and its twin's: where the owner stands with the agent that it names. */
  readonly group: Int32Array;
  readonly standing: Int32Array;
}

/** Just the lists and their groups, which is all that errors need. */
export type Groups = Pick<
  Graph,
  'leftCount' | 'agentCount' | 'start' | 'firstGroup' | 'groupStart' | 'group'
> & {
  /** Agent → the first of the groups that a rule added to the end of its list. No error falls in those. */
  readonly firstAdded?: Int32Array;
};

/** A matching: edge → 1 if it is held. */
export type Held = Uint8Array;

type Lists = Pick<Graph, 'leftCount' | 'capacity' | 'start' | 'other' | 'twin'>;

/** Neighbouring halves of a list that share a `label` are tied. */
export function grouped(start: Int32Array, leftCount: number, label: Int32Array): Groups {
  const agentCount = start.length - 1;
  const firstGroup = new Int32Array(start.length);
  const groupStart = new Int32Array(label.length + 1);
  const group = new Int32Array(label.length);
  let groups = 0;
  for (let agent = 0; agent < agentCount; agent++) {
    for (let half = start[agent]; half < start[agent + 1]; half++) {
      if (half === start[agent] || label[half] !== label[half - 1]) groupStart[groups++] = half;
      group[half] = groups - 1;
    }
    firstGroup[agent + 1] = groups;
  }
  groupStart[groups] = label.length;
  return { leftCount, agentCount, start, firstGroup, groupStart: groupStart.slice(0, groups + 1), group };
}

function assemble(lists: Lists, label: Int32Array): Graph {
  const { twin } = lists;
  const groups = grouped(lists.start, lists.leftCount, label);
  return {
    ...lists,
    ...groups,
    edgeCount: twin.length / 2,
    edge: twin.map((far, half) => Math.min(far, half)),
    standing: twin.map((far) => groups.group[far]),
  };
}

/** The graph with only some edges, given in rising order. They are numbered in that order. */
export function subgraph(graph: Graph, edges: Int32Array): Graph {
  const isKept = new Uint8Array(graph.edgeCount);
  for (const edge of edges) isKept[edge] = 1;
  const keptBefore = new Int32Array(graph.edge.length + 1);
  const halves = new Int32Array(2 * edges.length);
  graph.edge.forEach((edge, half) => {
    if (isKept[edge]) halves[keptBefore[half]] = half;
    keptBefore[half + 1] = keptBefore[half] + isKept[edge];
  });
  const lists = {
    leftCount: graph.leftCount,
    capacity: graph.capacity,
    start: graph.start.map((half) => keptBefore[half]),
    other: halves.map((half) => graph.other[half]),
    twin: halves.map((half) => keptBefore[graph.twin[half]]),
  };
  return assemble(
    lists,
    halves.map((half) => graph.group[half]),
  );
}

/** A market and its graph. Agents go in the order of their names, so the order of rows decides nothing. */
export class TiedMarket<N extends Name = Name> {
  readonly graph: Graph;
  /** The graph's agent → its index on its side. */
  readonly indexOf: Int32Array;
  /** Side → index → the graph's agent. */
  private readonly agents: Record<SideName, Int32Array>;

  constructor(readonly market: Market<N>) {
    const { left, right } = market;
    const byName = (side: SideName) => {
      const names = Array.from(market[side].capacities, (_, index) => market[side].nameOf(index));
      return [...names.keys()].sort((a, b) => (names[a] < names[b] ? -1 : 1));
    };
    this.indexOf = Int32Array.from(byName('left').concat(byName('right')));
    this.agents = { left: new Int32Array(left.size), right: new Int32Array(right.size) };
    const sideOf = (agent: number) => (agent < left.size ? 'left' : 'right');
    const start = new Int32Array(this.indexOf.length + 1);
    this.indexOf.forEach((index, agent) => {
      this.agents[sideOf(agent)][index] = agent;
      start[agent + 1] = start[agent] + market[sideOf(agent)].listLength(index);
    });
    const [other, twin, label] = [0, 1, 2].map(() => new Int32Array(2 * left.entries.length));
    for (let l = 0; l < left.size; l++) {
      const index = this.indexOf[l];
      for (let half = start[l], entry = left.start[index]; half < start[l + 1]; half++, entry++) {
        const position = left.positionAtPartner(index, entry);
        const r = (other[half] = this.agents.right[left.entries[entry]]);
        const far = (twin[half] = start[r] + position);
        other[far] = l;
        twin[far] = half;
        label[half] = left.tiers?.[entry] ?? half;
        label[far] = right.tiers?.[right.start[left.entries[entry]] + position] ?? far;
      }
    }
    const capacity = this.indexOf.map((index, agent) => market[sideOf(agent)].capacities[index]);
    this.graph = assemble({ leftCount: left.size, capacity, start, other, twin }, label);
  }

  sideOf(agent: number): SideName {
    return agent < this.graph.leftCount ? 'left' : 'right';
  }

  nameOf(agent: number): N {
    return this.market[this.sideOf(agent)].nameOf(this.indexOf[agent]);
  }

  halfAt(side: SideName, index: number, position: number): number {
    return this.graph.start[this.agents[side][index]] + position;
  }

  groupAt(side: SideName, index: number, position: number): number {
    return this.graph.group[this.halfAt(side, index, position)];
  }

  /** From a matching of this very market. */
  held({ agents, positions }: Matching): Held {
    const held = new Uint8Array(this.graph.edgeCount);
    agents.left.forEach((index, pair) => (held[this.halfAt('left', index, positions.left[pair])] = 1));
    return held;
  }

  pairOf(edge: number): [N, N] {
    return [this.nameOf(ownerOf(this.graph, edge)), this.nameOf(this.graph.other[edge])];
  }

  matching(held: Held): Matching<N> {
    return Matching.from(
      this.market,
      edgesIn(held).map((edge) => this.pairOf(edge)),
    );
  }
}

export function ownerOf({ other, twin }: Graph, half: number): number {
  return other[twin[half]];
}

export function edgesIn(held: Held): number[] {
  const edges: number[] = [];
  for (let edge = 0; edge < held.length; edge++) if (held[edge]) edges.push(edge);
  return edges;
}

/** The agents `from … to − 1` of a side that has at most one seat each: the left if it can be. */
export function singleSeatSide({ capacity, leftCount, agentCount }: Graph): [number, number] | undefined {
  const sides: [number, number][] = [
    [0, leftCount],
    [leftCount, agentCount],
  ];
  return sides.find(([from, to]) => capacity.subarray(from, to).every((seats) => seats <= 1));
}
