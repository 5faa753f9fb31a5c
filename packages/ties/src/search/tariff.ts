import { hasMates, risingWeight, sinkingWeight, type TiedErrors } from '../errors/moves.js';
import type { Graph } from '../graph.js';
import type { Tariff } from './assignment.js';

export function fixedTariff({ agentCount }: Graph, edgeCost: Float64Array): Tariff {
  return { edgeCost, unplacedCost: new Float64Array(agentCount) };
}

/**
 * Fixed costs plus the risk of a built-in model, times `scale`. Once the hosts' levels are known, risk is nearly
 * a sum over the guests: a guest's seat decides to which hosts it is a suitor, and what can go wrong in its own
 * list. Only a host's partner sinking depends on other guests. For that, a suitor is taken to be next in line.
 */
export function riskTariff(graph: Graph, errors: TiedErrors, fixed: Float64Array, scale: number): Tariff {
  const { start, firstGroup, groupStart, other, edge, group, standing } = graph;
  const moves = errors.builtIn!;
  const { down, loneDown, from, to } = moves;
  const { edgeCost, unplacedCost } = fixedTariff(graph, fixed.slice());
  const sinks = down.reach + loneDown > 0;
  const rising = (agent: number, suitor: number, level: number) =>
    risingWeight(graph, moves, agent, suitor, level);
  const sinking = (agent: number, partner: number, suitor: number) =>
    agent < from || agent >= to || suitor >= firstGroup[agent + 1]
      ? 0
      : sinkingWeight(graph, moves, agent, partner, suitor);
  /** The guest's halves whose hosts want it. None is above its guarantee. */
  const suitors = new Int32Array(graph.agentCount);

  const update = (guest: number, level: Int32Array) => {
    let count = 0;
    for (let half = start[guest]; guest >= from && guest < to && half < start[guest + 1]; half++)
      if (standing[half] < level[other[half]]) suitors[count++] = half;
    // The risk in the lists of the hosts that the guest would want, from the group `at`.
    let wanting = 0;
    for (let at = firstGroup[guest]; at <= level[guest] && at < firstGroup[guest + 1]; at++) {
      let risk = wanting;
      for (let i = 0; i < count; i++) risk += rising(guest, group[suitors[i]], at);
      for (let half = groupStart[at]; half < groupStart[at + 1]; half++) {
        const host = other[half];
        const cutoff = level[host];
        if (standing[half] >= cutoff && host >= from && host < to && cutoff >= firstGroup[host])
          wanting += rising(host, standing[half], cutoff);
        if (standing[half] > cutoff) continue;
        // A partner is no suitor.
        let own = count > 0 && standing[half] < cutoff ? -rising(guest, at, at) : 0;
        const first = count > 0 && suitors[0] === half ? 1 : 0;
        if (sinks && first < count) own += sinking(guest, at, group[suitors[first]]);
        if (sinks && cutoff < firstGroup[host + 1])
          own += sinking(host, standing[half], cutoff + 1 - hasMates(graph, cutoff));
        edgeCost[edge[half]] = fixed[edge[half]] + Math.round(scale * (risk + own));
      }
    }
    unplacedCost[guest] = Math.round(scale * wanting);
  };
  return { edgeCost, unplacedCost, update };
}
