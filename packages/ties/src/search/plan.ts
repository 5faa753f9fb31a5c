import { FractionalBound, STEPS_PER_EDGE as BOUND_STEPS } from '../bounds/fractional.js';
import type { Core } from '../bounds/narrow.js';
import { valueOf } from '../goals.js';
import { edgesIn, type Held, singleSeatSide } from '../graph.js';
import type { Incumbent } from '../incumbent.js';
import { Beliefs, STEPS_PER_EDGE as BELIEF_STEPS } from './beliefs.js';
import { walkChains } from './chain-walk.js';
import { walkCutoffs } from './cutoff-walk.js';
import { fixedTariff, riskTariff } from './tariff.js';
import { breakTiesBy, tieBreakSteps } from './tie-break.js';
import type { Dice, Work } from './work.js';

/** The steps that an effort of 1 allows: more for more edges, but far less than in proportion once they are many. */
export function budgetFor(edgeCount: number): number {
  const size = edgeCount / 12_000;
  return 1.1e9 * (size < 1 ? size * Math.sqrt(Math.sqrt(size)) : Math.min(2, Math.sqrt(size)));
}

/** The goals' shares of the budget, in their order. */
const SHARES = [10, 7, 2, 1];

/** Longer runs of belief propagation settle better, but past this several do better than one. */
const MOST_ROUNDS = 4000;

/** Goal → the temperatures of a warm walk over the cutoffs, where a unit of the goal counts 100. */
const HEAT = { placed: [16, 6], unmoved: [16, 6], ranks: [100, 20], robust: [150, 15] } as const;

/** Improves one goal after another, each with the methods that suit it and the market's shape. */
export class Search {
  constructor(
    private readonly best: Incumbent,
    private readonly core: Core,
    private readonly dice: Dice,
  ) {}

  *run(steps: number): Work {
    const { best } = this;
    const shares = SHARES.slice(0, best.measures.length);
    for (const [goal, share] of shares.entries()) {
      const work = this.improve(goal, (steps * share) / shares.reduce((a, b) => a + b));
      while (best.provenGoals <= goal && !work.next().done) yield;
    }
  }

  private *improve(goal: number, steps: number): Work {
    const { graph, measures } = this.best;
    const { risk, goal: name } = measures[goal];
    const isOneToOne = graph.capacity.every((seats) => seats <= 1);
    const hasTariff = measures.slice(0, goal).every(({ cost }) => cost) && (!risk || risk.errors.builtIn);
    if (isOneToOne && goal === 0 && name === 'placed') {
      // Short runs first, so that a good matching is in hand early.
      for (const share of [0.003, 0.015, 0.08]) yield* this.believe(share * steps);
      yield* this.bound(0.15 * steps);
      yield* this.believe(0.65 * steps);
      yield* this.chains(goal, 0.1 * steps);
    } else if (singleSeatSide(graph) && hasTariff) {
      const share = risk && (goal > 0 || risk.errors.builtIn!.down.reach > 0) ? 0.5 : 0.95;
      yield* this.cutoffs(goal, 0.08 * share * steps, false);
      yield* this.cutoffs(goal, 0.8 * share * steps, true);
      yield* this.cutoffs(goal, 0.12 * share * steps, false);
      yield* this.chains(goal, (1 - share) * steps);
    } else yield* this.chains(goal, steps);
  }

  private *bound(steps: number): Work {
    const { graph } = this.core;
    const fractional = new FractionalBound(graph);
    for (let spent = 0; spent < steps; spent += BOUND_STEPS * graph.edgeCount + 50) {
      this.best.raiseFloor(0, -fractional.step());
      yield;
    }
  }

  private *believe(steps: number): Work {
    const { graph } = this.core;
    const perRound = BELIEF_STEPS * graph.edgeCount + 50;
    const rounds = Math.min(MOST_ROUNDS, Math.floor((steps - tieBreakSteps(graph)) / perRound));
    if (rounds < 10) return;
    for (let run = 0; run < Math.floor(steps / perRound / rounds); run++) {
      const beliefs = new Beliefs(graph, this.dice);
      yield* beliefs.run(rounds, 8, 4 + 8000 / rounds);
      this.offerFromCore(breakTiesBy(graph, beliefs.belief));
    }
  }

  /**
   * A warm walk may give up stability or an earlier goal for a while. In a large market it is then never rid of all
   * such debts at once, so cold walks, which make none, go before and after it.
   */
  private *cutoffs(goal: number, steps: number, isWarm: boolean): Work {
    const { best, core } = this;
    const { goal: name, risk } = best.measures[goal];
    // Risk lies in whole lists, and sums need only the core.
    const graph = risk ? best.graph : core.graph;
    const costs = best.measures.map(({ cost }) => cost && (risk ? cost : core.pick(cost)));
    // The goal in hand counts 100 a unit, each before it many times more, and the next a little.
    const cost = new Float64Array(graph.edgeCount);
    costs.slice(0, goal + 2).forEach((one, i) => {
      const weight =
        i > goal
          ? 2 * +(name !== 'ranks' && !risk)
          : (isWarm ? [100, 1e3, 1e4, 1e5] : [100, 1e4, 1e6, 1e8])[goal - i];
      one?.forEach((value, edge) => (cost[edge] += weight * value));
    });
    const largest = cost.reduce((most, value) => Math.max(most, -value), 0);
    // A pair's share of the present risk is the unit of risk.
    const scale =
      risk && (100 * edgesIn(best.held).length) / Math.max(1, valueOf(best.measures[goal], best.held));
    const walk = {
      guests: singleSeatSide(graph)!,
      tariff: risk ? riskTariff(graph, risk.errors, cost, scale!) : fixedTariff(graph, cost),
      first: costs.slice(0, goal) as Int32Array[],
      fine: Math.round((isWarm ? 1.3 : 10) * largest) + (risk ? (isWarm ? 1e4 : 1e6) : 0),
      heat: isWarm ? HEAT[name] : ([0, 0] as const),
      // A step takes longer once the lists outgrow the processor's cache.
      steps: steps / (1 + Math.min(1.6, graph.edgeCount / 180_000)),
    };
    const from = risk ? best.held : Uint8Array.from(core.pick(best.held));
    yield* walkCutoffs(graph, from, walk, this.dice, risk ? (held) => best.offer(held) : this.offerFromCore);
  }

  private *chains(goal: number, steps: number): Work {
    const { best } = this;
    const walk = {
      measures: best.measures.slice(0, goal + 1),
      edges: this.core.edges,
      heat: 0.1,
      steps: steps / 1.5,
    };
    yield* walkChains(best.graph, best.held, walk, this.dice, (held) => best.offer(held));
  }

  private readonly offerFromCore = (held: Held) => void this.best.offer(this.core.lift(held));
}
