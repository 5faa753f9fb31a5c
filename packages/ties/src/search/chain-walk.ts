import type { Work } from '@rsm/robust/internal';
import type { Measure } from '../goals.js';
import { type Graph, type Held, ownerOf } from '../graph.js';
import { Chains } from './chains.js';
import { BATCH, type Dice } from './work.js';

/** One walk by chains. */
export interface ChainWalk {
  /** The last is improved, and the others are held. */
  readonly measures: readonly Measure[];
  /** The edges that may be forced. */
  readonly edges: Int32Array;
  /** The temperature at the start, as a share of the usual rise that a move makes. It falls to 0. */
  readonly heat: number;
  readonly steps: number;
}

/** The factors by which the usual rise follows each new one. */
const DRIFT = { up: 1.01, down: 0.99 };

/** Above 1, so that the walk ends with a stretch at no heat. */
const COOLING = 1.05;

/** The share of pairs that are tried although they make one or both of the two worse off. */
const TRIED = { oneLoses: 0.05, bothLose: 0.01 };

/** Simulated annealing over stable matchings, by {@link Chains}. */
export function* walkChains(
  graph: Graph,
  from: Held,
  walk: ChainWalk,
  dice: Dice,
  offer: (held: Held) => void,
): Work {
  const { measures, edges, heat, steps } = walk;
  const chains = new Chains(graph, from, dice);
  const meters = measures.map((measure) => meterOf(graph, chains, measure));
  let [usualRise, rises] = [0, 0];
  const isTaken = (temperature: number) => {
    let isBetter = false;
    for (let goal = 0; goal < meters.length - 1; goal++) {
      const rise = meters[goal].rise();
      if (rise > 0 && !isBetter) return false;
      isBetter ||= rise < 0;
    }
    const rise = meters.at(-1)!.rise();
    if (isBetter) return true;
    // This drifts to the median: a few huge rises must not set the scale.
    if (rise > 0) usualRise = rises++ === 0 ? rise : usualRise * (rise > usualRise ? DRIFT.up : DRIFT.down);
    return rise <= temperature * usualRise * dice.halvings();
  };
  const batch = Math.max(Math.min(BATCH, steps / 200), 20 * graph.edgeCount);
  while (chains.steps < steps) {
    const temperature = heat * Math.max(0, 1 - (COOLING * chains.steps) / steps);
    for (const end = chains.steps + batch; chains.steps < end; chains.steps += 4) {
      const edge = edges[dice.below(edges.length)];
      // A pair that makes one of the two worse off is mostly undone by its own chain, so few are tried.
      const losers =
        +(graph.group[edge] > chains.level[ownerOf(graph, edge)]) +
        +(graph.standing[edge] > chains.level[graph.other[edge]]);
      if (chains.held[edge] || (losers > 0 && dice.share() > (losers > 1 ? TRIED.bothLose : TRIED.oneLoses)))
        continue;
      if (!chains.force(edge) || !isTaken(temperature)) {
        chains.undo();
        continue;
      }
      for (const meter of meters) meter.keep();
      chains.keep();
    }
    offer(chains.held);
    yield;
  }
}

/** Follows one goal through a walk. `keep` comes after the `rise` of the same move. */
interface Meter {
  rise(): number;
  keep(): void;
}

function meterOf(graph: Graph, chains: Chains, { cost, risk }: Measure): Meter {
  const { held, level, flipped, touched } = chains;
  if (cost) {
    const rise = () => {
      // An edge flipped twice counts for nothing, so the flips are undone in turn to see which way each went.
      let sum = 0;
      for (let i = flipped.length - 1; i >= 0; i--) {
        sum += held[flipped[i]] ? cost[flipped[i]] : -cost[flipped[i]];
        held[flipped[i]] ^= 1;
      }
      for (const edge of flipped) held[edge] ^= 1;
      return sum;
    };
    return { rise, keep: () => {} };
  }
  const { start, groupStart, other } = graph;
  const present = Float64Array.from(level, (_, agent) => risk.of(agent, held, level));
  const changed = new Map<number, number>();
  const rise = () => {
    let sum = 0;
    const weigh = (agent: number) => {
      if (changed.has(agent)) return;
      const weight = risk.of(agent, held, level);
      changed.set(agent, weight);
      sum += weight - present[agent];
      chains.steps += 10 + (start[agent + 1] - start[agent]) / 2;
    };
    changed.clear();
    for (let i = 0; i < touched.length; i += 2) {
      const [agent, before] = [touched[i], touched[i + 1]];
      weigh(agent);
      // Those between its old and its new level have gained or lost a suitor.
      const end = groupStart[Math.max(before, level[agent])];
      for (let half = groupStart[Math.min(before, level[agent])]; half < end; half++) weigh(other[half]);
    }
    return sum;
  };
  return { rise, keep: () => changed.forEach((weight, agent) => (present[agent] = weight)) };
}
