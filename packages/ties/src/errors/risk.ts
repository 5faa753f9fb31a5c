import type { Graph, Held } from '../graph.js';
import { levelsOf } from '../stability.js';
import { risingWeight, sinkingWeight, type TiedErrors } from './moves.js';

/** Receives weight for a half that would then block. */
type Charge = (half: number, weight: number) => void;

/**
 * The weight of the errors that break a stable matching. A *suitor* of an agent is one that wants it. An error
 * in the agent's list breaks the matching if it lifts a suitor above the agent's level, or sinks a partner
 * below a suitor.
 *
 * An edge that is held as 2 is neither a partner nor a suitor. With levels that are too good, the weight is
 * then a lower bound for every stable matching that agrees with the other edges.
 */
export class Risk {
  constructor(
    readonly graph: Graph,
    readonly errors: TiedErrors,
  ) {}

  /** Linear in the lists, and in the listed errors. */
  total(held: Held, level = levelsOf(this.graph, held), charge?: Charge): number {
    let total = 0;
    for (let agent = 0; agent < level.length; agent++) total += this.of(agent, held, level, charge);
    return total;
  }

  /** The part that falls in one agent's list. */
  of(agent: number, held: Held, level: Int32Array, charge?: Charge): number {
    const { firstGroup } = this.graph;
    if (level[agent] < firstGroup[agent] || level[agent] >= firstGroup[agent + 1]) return 0;
    const { builtIn } = this.errors;
    if (!builtIn) return this.ofListed(agent, held, level, charge);
    if (agent < builtIn.from || agent >= builtIn.to) return 0;

    const { groupStart, group, standing, other, edge } = this.graph;
    const own = level[agent];
    const reach = Math.max(1, builtIn.up.reach, builtIn.down.reach);
    const end = groupStart[Math.min(own + reach + 1, firstGroup[agent + 1])];
    let total = 0;
    let first = -1;
    for (let half = groupStart[own]; half < end; half++) {
      if (standing[half] >= level[other[half]] || held[edge[half]] !== 0) continue;
      const weight = risingWeight(this.graph, builtIn, agent, group[half], own);
      charge?.(half, weight);
      total += weight;
      if (first < 0 || (group[half] === group[first] && other[half] < other[first])) first = half;
    }
    if (first < 0 || builtIn.down.reach + builtIn.loneDown === 0) return total;
    const sinking = this.ofSinking(agent, held, own, group[first]);
    charge?.(first, sinking);
    return total + sinking;
  }

  /** The weight of the built-in moves that take a partner below the group `suitors`. */
  private ofSinking(agent: number, held: Held, own: number, suitors: number): number {
    const { firstGroup, groupStart, group, edge } = this.graph;
    const moves = this.errors.builtIn!;
    let total = 0;
    const highest = Math.max(firstGroup[agent], suitors - Math.max(1, moves.down.reach));
    for (let half = groupStart[highest]; half < groupStart[own + 1]; half++)
      if (held[edge[half]] === 1) total += sinkingWeight(this.graph, moves, agent, group[half], suitors);
    return total;
  }

  private ofListed(agent: number, held: Held, level: Int32Array, charge?: Charge): number {
    const moves = this.errors.listed.get(agent);
    if (!moves) return 0;
    const { start, groupStart, group, standing, other, edge } = this.graph;
    const isSuitor = (half: number) => standing[half] < level[other[half]] && held[edge[half]] === 0;
    let first = -1;
    for (let half = groupStart[level[agent]]; half < start[agent + 1]; half++) {
      if (isSuitor(half) && (first < 0 || (group[half] === group[first] && other[half] < other[first])))
        first = half;
    }
    let total = 0;
    for (const { half, group: passed, rises, weight } of moves) {
      const breaks = rises
        ? isSuitor(half) && passed <= level[agent]
        : held[edge[half]] === 1 && first >= 0 && group[first] <= passed;
      if (!breaks) continue;
      charge?.(rises ? half : first, weight);
      total += weight;
    }
    return total;
  }
}
