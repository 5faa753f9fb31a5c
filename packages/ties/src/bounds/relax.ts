import type { Work } from '@rsm/robust/internal';
import { groupCosts, valueOf } from '../goals.js';
import { edgesIn, type Graph } from '../graph.js';
import type { Incumbent } from '../incumbent.js';
import { breakTiesBy } from '../search/tie-break.js';
import { isStable } from '../stability.js';
import { CheapestMatchings } from './cheapest.js';
import type { Core } from './narrow.js';

/** About what the flows cost. */
const FLOW_STEPS_PER_EDGE = 2000;

/**
 * Bounds the leading goals that are sums, by forgetting stability. If one side ranks nobody, the best matching
 * for `placed` and `ranks` is stable anyway: whoever blocked could move, which would make it better still. So
 * what ties goes to each side's better groups in turn. Otherwise the flows are worth only `steps`.
 */
export function* relax(best: Incumbent, core: Core, steps: number): Work {
  const { graph } = core;
  const placed = new Int32Array(graph.edgeCount).fill(-1);
  const largest = new CheapestMatchings(graph);
  best.placedAtMost = edgesIn(largest.narrowBy(placed)).length;
  const leadsWithSize = best.measures[0].goal === 'placed';
  if (leadsWithSize) best.raiseFloor(0, -best.placedAtMost);
  // No matching keeps more of the earlier pairs than the core holds.
  if (best.measures[0].goal === 'unmoved')
    best.raiseFloor(
      0,
      core.pick(best.measures[0].cost!).reduce((sum, cost) => sum + cost, 0),
    );
  const isOneSided =
    ranksNobody(graph, 0, graph.leftCount) || ranksNobody(graph, graph.leftCount, graph.agentCount);
  yield;
  if (!best.measures[0].cost || !(isOneSided || FLOW_STEPS_PER_EDGE * graph.edgeCount < steps)) return;

  const cheapest = leadsWithSize ? largest : new CheapestMatchings(graph);
  for (const [goal, measure] of best.measures.entries()) {
    if (!measure.cost) break;
    if (goal > 0 || !leadsWithSize)
      best.raiseFloor(goal, valueOf(measure, core.lift(cheapest.narrowBy(core.pick(measure.cost)))));
    yield;
  }
  for (const cost of [placed, groupCosts(graph, 'left'), groupCosts(graph, 'right')]) {
    if (!isOneSided || isStable(graph, cheapest.held)) break;
    cheapest.narrowBy(cost);
    yield;
  }
  best.offer(core.lift(isStable(graph, cheapest.held) ? cheapest.held : breakTiesBy(graph, cheapest.held)));
}

function ranksNobody({ firstGroup }: Graph, from: number, to: number): boolean {
  return firstGroup.subarray(from, to).every((first, i) => firstGroup[from + i + 1] - first <= 1);
}
