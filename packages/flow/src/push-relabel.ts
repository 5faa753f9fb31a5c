import { FlowError, tooLarge } from './error.js';
import type { Residual } from './residual.js';

const NONE = -1;

/** What a relabelling costs beyond its edges, in the units that time the next global relabelling. */
const RELABEL_COST = 12;

/**
 * Goldberg and Tarjan's push–relabel method, highest label first, with the gap and global relabelling
 * heuristics of Cherkassky and Goldberg (1997). A node's label is a lower bound on its distance to the
 * target; the label `nodeCount` means that it cannot get there.
 */
export class PushRelabel {
  /** Node → inflow minus outflow. */
  readonly excess: Float64Array;
  private readonly label: Int32Array;
  /** Node → the first of its edges that may still be admissible. */
  private readonly currentEdge: Int32Array;
  /** Label → a stack of its nodes with excess, linked by `nextActive`. */
  private readonly firstActive: Int32Array;
  private readonly nextActive: Int32Array;
  /** Label → a list of all its nodes, linked by `nextPeer` and `previousPeer`. */
  private readonly firstPeer: Int32Array;
  private readonly nextPeer: Int32Array;
  private readonly previousPeer: Int32Array;
  private readonly queue: Int32Array;
  private highestActive = 0;
  private highestLabel = 0;
  private work = 0;

  constructor(private readonly graph: Residual) {
    // One allocation for all, which counts on small networks.
    const length = graph.nodeCount + 1;
    const all = new Int32Array(8 * length);
    let used = 0;
    const perNode = () => all.subarray(used, (used += length));
    this.excess = new Float64Array(graph.nodeCount);
    this.label = perNode();
    this.currentEdge = perNode();
    this.firstActive = perNode();
    this.nextActive = perNode();
    this.firstPeer = perNode();
    this.nextPeer = perNode();
    this.previousPeer = perNode();
    this.queue = perNode();
  }

  /** Fills every finite arc that leaves the nodes which infinite arcs join to the source. */
  flood(source: number, sink: number): void {
    const { nodeCount, firstEdge, head, twin, room } = this.graph;
    const { excess } = this;
    const edgeBack = new Int32Array(nodeCount).fill(NONE);
    const isInside = (v: number) => v === source || edgeBack[v] !== NONE;
    const inside = [source];
    for (const v of inside) {
      for (let e = firstEdge[v]; e < firstEdge[v + 1]; e++) {
        if (room[e] !== Infinity || isInside(head[e])) continue;
        edgeBack[head[e]] = twin[e];
        inside.push(head[e]);
      }
    }
    if (isInside(sink)) {
      const path = [sink];
      while (path.at(-1) !== source) path.push(head[edgeBack[path.at(-1)!]]);
      throw new FlowError(
        'RSM_UNBOUNDED',
        `The flow is unbounded: every arc of the path ${path.reverse().join(' → ')} is infinite. Give one of them a capacity.`,
      );
    }
    const move = (e: number, amount: number) => {
      room[e] -= amount;
      room[twin[e]] += amount;
      excess[head[e]] += amount;
      excess[head[twin[e]]] -= amount;
    };
    for (const v of inside.reverse()) {
      for (let e = firstEdge[v]; e < firstEdge[v + 1]; e++) if (!isInside(head[e])) move(e, room[e]);
      if (v !== source) move(twin[edgeBack[v]], -excess[v]);
    }
    if (-excess[source] > Number.MAX_SAFE_INTEGER) throw tooLarge('The capacity that leaves the source');
  }

  /** Moves to `target` all the excess that can get there without passing `barred`. */
  drain(target: number, barred: number): void {
    const { firstActive, nextActive } = this;
    const workPerRound = 24 * this.graph.nodeCount + 2 * this.graph.head.length;
    this.relabelAll(target, barred);
    while (this.highestActive > 0) {
      const v = firstActive[this.highestActive];
      if (v === NONE) {
        this.highestActive--;
        continue;
      }
      firstActive[this.highestActive] = nextActive[v];
      this.discharge(v);
      if (this.work > workPerRound) this.relabelAll(target, barred);
    }
  }

  private discharge(v: number): void {
    const { nodeCount, firstEdge, head, twin, room } = this.graph;
    const { excess, label, currentEdge } = this;
    const end = firstEdge[v + 1];
    let remaining = excess[v];
    do {
      const downhill = label[v] - 1;
      for (let e = currentEdge[v]; e < end; e++) {
        const w = head[e];
        if (label[w] !== downhill || room[e] === 0) continue;
        const amount = room[e] < remaining ? room[e] : remaining;
        const back = room[twin[e]] + amount;
        if (back > Number.MAX_SAFE_INTEGER && back !== Infinity) throw tooLarge('The flow on one arc');
        room[e] -= amount;
        room[twin[e]] = back;
        if (excess[w] === 0) this.activate(w, downhill);
        excess[w] += amount;
        remaining -= amount;
        if (remaining > 0) continue;
        currentEdge[v] = e;
        excess[v] = 0;
        return;
      }
      this.relabel(v);
    } while (label[v] < nodeCount);
    excess[v] = remaining;
  }

  private relabel(v: number): void {
    const { nodeCount, firstEdge, head, room } = this.graph;
    const { label, firstPeer, nextPeer, previousPeer } = this;
    const old = label[v];
    if (previousPeer[v] === NONE && nextPeer[v] === NONE) return this.cutOffFrom(old);
    if (previousPeer[v] === NONE) firstPeer[old] = nextPeer[v];
    else nextPeer[previousPeer[v]] = nextPeer[v];
    if (nextPeer[v] !== NONE) previousPeer[nextPeer[v]] = previousPeer[v];

    const end = firstEdge[v + 1];
    let lowest = nodeCount - 1;
    let best = end;
    for (let e = firstEdge[v]; e < end; e++) {
      if (room[e] === 0 || label[head[e]] >= lowest) continue;
      lowest = label[head[e]];
      best = e;
    }
    this.work += RELABEL_COST + end - firstEdge[v];
    this.currentEdge[v] = best;
    label[v] = lowest + 1;
    if (lowest + 1 < nodeCount) this.enrol(v, lowest + 1);
  }

  /** The gap heuristic: when a label is about to empty, nothing at or above it reaches the target. */
  private cutOffFrom(gap: number): void {
    const { label, firstPeer, nextPeer } = this;
    for (let level = gap; level <= this.highestLabel; level++) {
      for (let v = firstPeer[level]; v !== NONE; v = nextPeer[v]) label[v] = this.graph.nodeCount;
      firstPeer[level] = this.firstActive[level] = NONE;
    }
    this.highestLabel = gap - 1;
  }

  /** Sets every label to the true distance, by a search backwards from the target. */
  private relabelAll(target: number, barred: number): void {
    const { nodeCount, firstEdge, head, twin, room } = this.graph;
    const { label, queue, excess } = this;
    label.fill(nodeCount);
    this.firstActive.fill(NONE);
    this.firstPeer.fill(NONE);
    this.currentEdge.set(firstEdge);
    this.highestActive = this.highestLabel = this.work = 0;
    label[(queue[0] = target)] = 0;
    for (let i = 0, length = 1; i < length; i++) {
      const v = queue[i];
      const uphill = label[v] + 1;
      for (let e = firstEdge[v], end = firstEdge[v + 1]; e < end; e++) {
        const w = head[e];
        if (label[w] !== nodeCount || room[twin[e]] === 0 || w === barred) continue;
        label[(queue[length++] = w)] = uphill;
        this.enrol(w, uphill);
        if (excess[w] > 0) this.activate(w, uphill);
      }
    }
  }

  private enrol(v: number, level: number): void {
    const first = this.firstPeer[level];
    this.nextPeer[v] = first;
    this.previousPeer[v] = NONE;
    if (first !== NONE) this.previousPeer[first] = v;
    this.firstPeer[level] = v;
    if (level > this.highestLabel) this.highestLabel = level;
  }

  private activate(v: number, level: number): void {
    this.nextActive[v] = this.firstActive[level];
    this.firstActive[level] = v;
    if (level > this.highestActive) this.highestActive = level;
  }
}
