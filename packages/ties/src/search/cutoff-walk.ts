import type { Work } from '@rsm/robust/internal';
import { compareScores } from '../goals.js';
import type { Graph, Held } from '../graph.js';
import { levelsOf } from '../stability.js';
import { Assignment, type Tariff } from './assignment.js';
import { breakTiesBy } from './tie-break.js';
import { BATCH, type Dice } from './work.js';

/** After this share of a walk, no move may cost more. */
const WARM_SHARE = 0.92;

/** A draw below the first lets an unplaced guest in, one below the second corrects a cutoff, and the rest jump. */
const MOVES = { admit: 0.25, correct: 0.4 };

/** About how many groups a cutoff jumps. Most jumps are shorter, and a few far longer. */
const JUMP = 12;

/** One walk over the cutoffs. */
export interface CutoffWalk {
  /** The agents with one seat. */
  readonly guests: readonly [number, number];
  readonly tariff: Tariff;
  /** Costs by edge that count before the tariff, one after another, when the best matching is picked. */
  readonly first: readonly Int32Array[];
  /** What each seat costs by which a matching is not stable. */
  readonly fine: number;
  /** The temperature at the start and at the end: a rise of that much is taken about half the time. */
  readonly heat: readonly [number, number];
  readonly steps: number;
}

/**
 * Simulated annealing over the hosts' cutoffs, each judged by its cheapest {@link Assignment}. The walk may pass
 * through unstable matchings, at a fine. Only stable ones are offered.
 */
export function* walkCutoffs(
  graph: Graph,
  from: Held,
  walk: CutoffWalk,
  dice: Dice,
  offer: (held: Held) => void,
): Work {
  const { guests, tariff, first, fine, heat, steps } = walk;
  const state = new Assignment(graph, guests, tariff, fine, from, levelsOf(graph, from));
  const hosts = [...graph.capacity.keys()].filter(
    (agent) =>
      !state.isGuest(agent) && graph.capacity[agent] > 0 && graph.start[agent] < graph.start[agent + 1],
  );
  const heldBy = (seats: Int32Array) => {
    const held = new Uint8Array(graph.edgeCount);
    for (const half of seats) if (half >= 0) held[graph.edge[half]] = 1;
    return held;
  };
  state.settle(Infinity);
  state.keep();
  const scoreOf = () => [
    ...first.map((cost) =>
      state.seat.reduce((sum, half) => (half < 0 ? sum : sum + cost[graph.edge[half]]), 0),
    ),
    state.cost,
  ];
  let least = [Infinity];
  let best: Int32Array | undefined;
  let nextLook = 0;
  const look = () => {
    if (state.value > state.cost || state.steps < nextLook) return;
    const score = scoreOf();
    if (compareScores(score, least) < 0) [least, best] = [score, state.seat.slice()];
    nextLook = state.steps + 8 * graph.agentCount;
  };
  look();
  while (state.steps < steps) {
    const progress = state.steps / steps / WARM_SHARE;
    const temperature = progress < 1 ? heat[0] + (heat[1] - heat[0]) * progress : 0;
    for (const end = state.steps + Math.min(BATCH, steps / 50); state.steps < end; state.steps += 20) {
      const limit = state.value + Math.floor(temperature * dice.halvings());
      if (!propose(graph, state, hosts, dice)) continue;
      if (!state.settle(limit)) {
        state.undo();
        continue;
      }
      state.keep();
      look();
    }
    if (best) offer(heldBy(best));
    best = undefined;
    yield;
  }
  // In a large market some fine is nearly always due. Ties broken the walk's way give a stable matching close by.
  offer(breakTiesBy(graph, heldBy(state.seat)));
}

/** Changes one cutoff, or returns false. */
function propose(graph: Graph, state: Assignment, hosts: number[], dice: Dice): boolean {
  const { start, firstGroup, capacity, other, standing } = graph;
  const { level, load, outside } = state;
  let host = hosts[dice.below(hosts.length)];
  let cutoff: number;
  const kind = dice.share();
  if (kind < MOVES.admit && load[outside] > 0) {
    // Let an unplaced guest in, or stop a host from wanting it.
    const guest = state.guestAt(outside, dice.below(load[outside]));
    if (start[guest] === start[guest + 1]) return false;
    const half = start[guest] + dice.below(start[guest + 1] - start[guest]);
    host = other[half];
    cutoff = standing[half];
  } else if (kind < MOVES.correct) {
    // Move the cutoff to the host's true level.
    cutoff = load[host] < capacity[host] ? firstGroup[host + 1] : firstGroup[host];
    for (let i = 0; i < load[host]; i++)
      cutoff = Math.max(cutoff, standing[state.seat[state.guestAt(host, i)]]);
  } else {
    const reach = 1 + Math.floor(dice.halvings() * JUMP * dice.share());
    cutoff = level[host] + (dice.below(2) ? reach : -reach);
    cutoff = Math.max(firstGroup[host], Math.min(firstGroup[host + 1], cutoff));
  }
  if (cutoff === level[host] || capacity[host] === 0) return false;
  state.setCutoff(host, cutoff);
  return true;
}
