import type { Work } from '@rsm/robust/internal';
import type { Graph } from '../graph.js';
import { type Dice } from './work.js';

/** What one round of messages costs for each edge, in steps. */
export const STEPS_PER_EDGE = 6;

/**
 * Estimates how likely each edge is to be in a large stable matching, where every agent has one seat. This is
 * belief propagation over all stable matchings, with a penalty for each agent left alone. Each round multiplies
 * an edge's weight by a little of its own belief, which slowly drives the beliefs to a single matching
 * (reinforcement: Braunstein and Zecchina, 2006).
 *
 * An edge is held; or out, with a given end content without it; or out, with that end wanting it, which
 * needs the other end to be content. A message gives an agent the odds of these, from the other end's view.
 */
export class Beliefs {
  /** Edge → the belief that it is held. */
  readonly belief: Float64Array;
  private readonly weight: Float64Array;
  /** Half → the odds that the edge is held, against being out with the half's owner content. */
  private readonly heldOdds: Float64Array;
  /** Half → the chance that the other end is content without the edge, so that the owner may want it. */
  private readonly mayWant: Float64Array;
  /** Group, from the list's first → its sum of `heldOdds`, its product of `mayWant`, and the odds of all below it. */
  private readonly sums: Float64Array;
  private readonly products: Float64Array;
  private readonly tails: Float64Array;

  constructor(
    private readonly graph: Graph,
    dice: Dice,
  ) {
    const { edgeCount, firstGroup, capacity } = graph;
    const mostGroups = capacity.reduce(
      (most, _, agent) => Math.max(most, firstGroup[agent + 1] - firstGroup[agent]),
      0,
    );
    this.belief = new Float64Array(edgeCount);
    this.weight = this.belief.map(() => 1 + dice.share() / 100);
    this.heldOdds = new Float64Array(2 * edgeCount).fill(1);
    this.mayWant = new Float64Array(2 * edgeCount).fill(0.5);
    [this.sums, this.products, this.tails] = [0, 1, 2].map(() => new Float64Array(mostGroups + 1));
  }

  /** Being alone comes to weigh e^−`penalty`. Fewer rounds need a stronger `push` to settle. */
  *run(rounds: number, penalty: number, push: number): Work {
    const { weight, belief } = this;
    let alone = 1;
    for (let round = 0; round < rounds; round++) {
      if (3 * round < rounds) alone /= 1 + (3 * penalty) / rounds;
      for (let agent = 0; agent < this.graph.agentCount; agent++) this.send(agent, alone);
      const rate = (push * round) / rounds / rounds;
      for (let edge = 0; edge < weight.length; edge++)
        weight[edge] = Math.min(1e9, weight[edge] * (1 + rate * belief[edge]));
      yield;
    }
  }

  private send(agent: number, alone: number): void {
    const { firstGroup, groupStart, twin, edge } = this.graph;
    const { heldOdds, mayWant, sums, products, tails, weight, belief } = this;
    const first = firstGroup[agent];
    const groups = firstGroup[agent + 1] - first;
    tails[groups] = alone;
    for (let g = groups - 1; g >= 0; g--) {
      let sum = 0;
      let product = 1;
      for (let half = groupStart[first + g]; half < groupStart[first + g + 1]; half++) {
        sum += heldOdds[half];
        product *= mayWant[half];
      }
      sums[g] = sum;
      products[g] = product;
      tails[g] = sum + product * tails[g + 1];
    }
    // The odds that all better edges may be wanted, and that the partner is one of them.
    let passing = 1;
    let better = 0;
    for (let g = 0; g < groups; g++) {
      const worse = passing * products[g] * tails[g + 1];
      for (let half = groupStart[first + g]; half < groupStart[first + g + 1]; half++) {
        const content = better + passing * Math.max(0, sums[g] - heldOdds[half]);
        const scale = 1 / (content + worse / mayWant[half] + 1e-12 * passing + 1e-300);
        heldOdds[twin[half]] = weight[edge[half]] * passing * scale + 1e-12;
        mayWant[twin[half]] = content * scale + 1e-9;
        if (half < belief.length) belief[half] = (heldOdds[half] * passing) / (tails[0] + 1e-300);
      }
      better += passing * sums[g];
      passing *= products[g];
    }
  }
}
