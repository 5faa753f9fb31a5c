import type { Work } from '@rsm/robust/internal';
import { IN, Narrowing, OUT, UNDECIDED } from '../bounds/narrow.js';
import { compareScores } from '../goals.js';
import type { Graph } from '../graph.js';
import type { Incumbent } from '../incumbent.js';

/**
 * Branch and bound over the edges, within a budget of steps. If it finishes, it has seen every stable matching
 * that could be better, and the incumbent is proven. It needs no outside solver.
 */
export function* exhaust(best: Incumbent, edges: Iterable<number>, steps: number): Work {
  const { graph, measures } = best;
  const root = new Uint8Array(graph.edgeCount);
  for (const edge of edges) root[edge] = UNDECIDED;
  const open = [root];
  for (let nodes = 0; open.length > 0 && !best.isProven; nodes++) {
    if (nodes * (40 * graph.edgeCount + 500) > steps) return;
    if (nodes % 64 === 63) yield;
    const state = open.pop()!;
    const narrowing = new Narrowing(graph, state);
    if (!narrowing.run()) continue;
    const { provenGoals } = best;
    const bounds = measures.map(({ cost, risk, judge }, goal) => {
      if (judge) return 0;
      const bound = cost ? leastSum(graph, state, cost) : risk.total(state, narrowing.best);
      return goal < provenGoals ? Math.max(bound, best.score[goal]) : bound;
    });
    if (compareScores(bounds, best.score) >= 0) continue;
    const edge = state.indexOf(UNDECIDED);
    if (edge < 0) best.offer(state);
    else open.push(state.with(edge, OUT), state.with(edge, IN));
  }
  best.score.forEach((value, goal) => best.raiseFloor(goal, value));
}

/** The cost if every agent of one side could fill its seats with its cheapest undecided edge. */
function leastSum(
  { leftCount, agentCount, start, capacity, edge }: Graph,
  state: Uint8Array,
  cost: Int32Array,
): number {
  const sums = [0, 0];
  for (let agent = 0; agent < agentCount; agent++) {
    let [held, free, cheapest, undecided] = [0, capacity[agent], 0, 0];
    for (let half = start[agent]; half < start[agent + 1]; half++) {
      const [known, price] = [state[edge[half]], cost[edge[half]]];
      if (known === IN) [held, free] = [held + price, free - 1];
      if (known === UNDECIDED) [cheapest, undecided] = [Math.min(cheapest, price), undecided + price];
    }
    sums[+(agent >= leftCount)] += held + Math.max(undecided, free * cheapest);
  }
  return Math.max(...sums);
}
