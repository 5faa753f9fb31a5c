import { type Graph, ownerOf } from '../graph.js';

/** What one round costs for each edge, in steps. */
export const STEPS_PER_EDGE = 5;

/** Scales the multipliers' steps, and the shares' the other way. Found by trial. */
const BALANCE = 0.5;

/**
 * A bound on the size of a stable matching where every agent has one seat, from the linear relaxation: the
 * largest Σx in which each agent's edges add up to at most 1, and for each edge, those that either end likes at
 * least as well add up to at least 1.
 *
 * Primal–dual steps with diagonal scaling (Pock and Chambolle, 2011) approach the optimum. The bound does not
 * rest on their converging, since any multipliers that are not negative give one.
 */
export class FractionalBound {
  /** Edge → its share, and the share that the last step points to. */
  private readonly share: Float64Array;
  private readonly ahead: Float64Array;
  /** The multipliers: agent → that of its seat, and edge → that of its stability. */
  private readonly seatPrice: Float64Array;
  private readonly edgePrice: Float64Array;
  /** Edge → the step sizes of its share and of its multiplier. */
  private readonly shareStep: Float64Array;
  private readonly priceStep: Float64Array;
  /** Group → a sum over its list's edges: those at least as good, or those at least as bad. */
  private readonly sums: Float64Array;
  private readonly left: Int32Array;

  constructor(private readonly graph: Graph) {
    const { edgeCount, agentCount, groupStart, group, standing } = graph;
    [this.share, this.ahead, this.edgePrice] = [0, 1, 2].map(() => new Float64Array(edgeCount));
    this.seatPrice = new Float64Array(agentCount);
    this.sums = new Float64Array(groupStart.length);
    this.left = new Int32Array(edgeCount).map((_, edge) => ownerOf(graph, edge));
    const ones = new Float64Array(edgeCount).fill(1);
    this.sumDownTo(ones);
    this.priceStep = ones.map(
      (_, edge) => BALANCE / (this.sums[group[edge]] + this.sums[standing[edge]] - 1),
    );
    this.sumFrom(ones);
    this.shareStep = ones.map(
      (_, edge) => 1 / BALANCE / (this.sums[group[edge]] + this.sums[standing[edge]] + 1),
    );
  }

  /** Takes a step. Returns the bound that the multipliers gave before it. */
  step(): number {
    const { agentCount, edgeCount, start, firstGroup, other, group, standing } = this.graph;
    const { share, ahead, seatPrice, edgePrice, sums, left, shareStep, priceStep } = this;
    let bound = 0;
    this.sumFrom(edgePrice);
    for (let edge = 0; edge < edgeCount; edge++) {
      const gain =
        1 -
        seatPrice[left[edge]] -
        seatPrice[other[edge]] +
        sums[group[edge]] +
        sums[standing[edge]] -
        edgePrice[edge];
      bound += (gain + Math.abs(gain)) / 2 - edgePrice[edge];
      const next = Math.min(1, Math.max(0, share[edge] + shareStep[edge] * gain));
      ahead[edge] = 2 * next - share[edge];
      share[edge] = next;
    }
    this.sumDownTo(ahead);
    for (let edge = 0; edge < edgeCount; edge++) {
      const shortfall = 1 - sums[group[edge]] - sums[standing[edge]] + ahead[edge];
      edgePrice[edge] = Math.max(0, edgePrice[edge] + priceStep[edge] * shortfall);
    }
    for (let agent = 0; agent < agentCount; agent++) {
      if (start[agent] === start[agent + 1]) continue;
      bound += seatPrice[agent];
      const excess = sums[firstGroup[agent + 1] - 1] - 1;
      seatPrice[agent] = Math.max(
        0,
        seatPrice[agent] + (BALANCE * excess) / (start[agent + 1] - start[agent]),
      );
    }
    // The margin is far above what rounding can lose.
    return Math.floor(bound + 1e-6 + 1e-9 * edgeCount);
  }

  private sumDownTo(values: Float64Array): void {
    const { agentCount, start, group, edge } = this.graph;
    for (let agent = 0; agent < agentCount; agent++) {
      for (let half = start[agent], sum = 0; half < start[agent + 1]; half++)
        this.sums[group[half]] = sum += values[edge[half]];
    }
  }

  private sumFrom(values: Float64Array): void {
    const { agentCount, start, group, edge } = this.graph;
    for (let agent = 0; agent < agentCount; agent++) {
      for (let half = start[agent + 1] - 1, sum = 0; half >= start[agent]; half--)
        this.sums[group[half]] = sum += values[edge[half]];
    }
  }
}
