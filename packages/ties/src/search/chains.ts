import { type Graph, type Held, ownerOf } from '../graph.js';
import { levelsOf } from '../stability.js';
import type { Dice } from './work.js';

/** A move that has changed this many pairs and is still not stable is given up. */
const LONGEST_CHAIN = 200;

/**
 * A stable matching of any shape that moves to others nearby. A move forces one pair. Each agent that is then
 * worse off takes its best blocking partner, which displaces another, until nobody blocks. Only an agent whose
 * level fell can be in a new blocking pair, so the matching is then stable again.
 */
export class Chains {
  readonly held: Held;
  readonly level: Int32Array;
  steps = 0;
  /** An agent's held halves stand from `start[agent]` on. Agent → how many there are. */
  private readonly partners: Int32Array;
  private readonly load: Int32Array;
  /** The edges that this move has added or removed, in order. */
  readonly flipped: number[] = [];
  /** The agents whose partners this move has changed, each with its old level. */
  readonly touched: number[] = [];
  private readonly isTouched: Uint8Array;
  private readonly displaced: number[] = [];

  constructor(
    private readonly graph: Graph,
    from: Held,
    private readonly dice: Dice,
  ) {
    this.held = new Uint8Array(graph.edgeCount);
    this.level = levelsOf(graph, this.held);
    this.partners = new Int32Array(graph.other.length);
    this.load = new Int32Array(graph.agentCount);
    this.isTouched = new Uint8Array(graph.agentCount);
    from.forEach((isHeld, edge) => isHeld && this.flip(edge));
    this.keep();
  }

  /** False if the chain ran too long, and needs `undo`. */
  force(edge: number): boolean {
    const { displaced, flipped } = this;
    displaced.length = 0;
    this.pair(edge);
    while (displaced.length > 0 && flipped.length < LONGEST_CHAIN) {
      const half = this.nextPartner(displaced.at(-1)!);
      if (half < 0) displaced.pop();
      else this.pair(this.graph.edge[half]);
    }
    return displaced.length === 0;
  }

  keep(): void {
    for (let i = 0; i < this.touched.length; i += 2) this.isTouched[this.touched[i]] = 0;
    this.flipped.length = this.touched.length = 0;
  }

  undo(): void {
    for (let i = this.flipped.length - 1; i >= 0; i--) this.flip(this.flipped[i]);
    this.keep();
  }

  /** The agent's best blocking half, a free partner first. Sometimes one that is only indifferent will do. */
  private nextPartner(agent: number): number {
    const { start, firstGroup, other, edge, group, standing } = this.graph;
    const { level, held, dice } = this;
    const slack = +(dice.share() < 0.5 && this.load[agent] < this.graph.capacity[agent]);
    let [best, bestMerit, last] = [-1, 0, level[agent] - 1];
    let half = start[agent];
    for (; half < start[agent + 1] && group[half] <= last; half++) {
      const far = other[half];
      if (standing[half] >= level[far] + (this.isTouched[far] ? 0 : slack) || held[edge[half]]) continue;
      const merit = dice.share() + +(level[far] === firstGroup[far + 1]);
      if (merit >= bestMerit) [best, bestMerit, last] = [half, merit, group[half]];
    }
    this.steps += half - start[agent] + 4;
    return best;
  }

  private pair(edge: number): void {
    const [l, r] = [ownerOf(this.graph, edge), this.graph.other[edge]];
    this.makeRoom(l, this.graph.group[edge]);
    this.makeRoom(r, this.graph.standing[edge]);
    this.flip(edge);
  }

  /** Drops one of a full agent's worst partners, for one in the group `coming`. */
  private makeRoom(agent: number, coming: number): void {
    const { start, capacity, group, other, edge } = this.graph;
    const { partners, load, level } = this;
    if (load[agent] < capacity[agent]) return;
    let at = this.dice.below(load[agent]);
    while (group[partners[start[agent] + at]] !== level[agent]) at = (at + 1) % load[agent];
    const half = partners[start[agent] + at];
    if (coming > level[agent]) this.displaced.push(agent);
    this.displaced.push(other[half]);
    this.flip(edge[half]);
  }

  private flip(edge: number): void {
    this.held[edge] ^= 1;
    this.flipped.push(edge);
    this.update(ownerOf(this.graph, edge), edge);
    this.update(this.graph.other[edge], this.graph.twin[edge]);
  }

  private update(agent: number, half: number): void {
    const { start, capacity, firstGroup, group, edge } = this.graph;
    const { partners, load, level } = this;
    const first = start[agent];
    if (!this.isTouched[agent]) this.touched.push(agent, level[agent]);
    this.isTouched[agent] = 1;
    if (this.held[edge[half]]) partners[first + load[agent]++] = half;
    else partners[partners.indexOf(half, first)] = partners[first + --load[agent]];
    let worst = load[agent] < capacity[agent] ? firstGroup[agent + 1] : 0;
    if (load[agent] === capacity[agent])
      for (let i = 0; i < load[agent]; i++) worst = Math.max(worst, group[partners[first + i]]);
    level[agent] = worst;
    this.steps += 4 + (load[agent] >> 1);
  }
}
