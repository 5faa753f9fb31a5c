import type { Work } from '@rsm/robust/internal';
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
import {
  BELIEFS,
  BUDGET,
  CACHE,
  CHAINS,
  COLD,
  CUTOFF_SHARE,
  CUTOFF_WALKS,
  GOAL_SHARES,
  HEAT,
  NEXT_GOAL_WEIGHT,
  ONE_TO_ONE_SHARES,
  ROUND_OVERHEAD,
  UNIT,
  WARM,
} from './tuning.js';
import { type Dice } from './work.js';

/** The steps that an effort of 1 allows: more for more edges, but far less than in proportion once they are many. */
export function budgetFor(edgeCount: number): number {
  const size = edgeCount / BUDGET.edges;
  return (
    BUDGET.steps *
    (size < 1 ? size * Math.sqrt(Math.sqrt(size)) : Math.min(BUDGET.mostGrowth, Math.sqrt(size)))
  );
}

/** Improves one goal after another, each with the methods that suit it and the market's shape. */
export class Search {
  constructor(
    private readonly best: Incumbent,
    private readonly core: Core,
    private readonly dice: Dice,
  ) {}

  *run(steps: number): Work {
    const { best } = this;
    const shares = GOAL_SHARES.slice(0, best.measures.length);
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
      const shares = ONE_TO_ONE_SHARES;
      for (const share of shares.shortBeliefs) yield* this.believe(share * steps);
      yield* this.bound(shares.bound * steps);
      yield* this.believe(shares.beliefs * steps);
      yield* this.chains(goal, shares.chains * steps);
    } else if (singleSeatSide(graph) && hasTariff) {
      const isEstimated = risk && (goal > 0 || risk.errors.builtIn!.down.reach > 0);
      const share = isEstimated ? CUTOFF_SHARE.estimated : CUTOFF_SHARE.exact;
      for (const walk of CUTOFF_WALKS) yield* this.cutoffs(goal, walk.share * share * steps, walk.isWarm);
      yield* this.chains(goal, (1 - share) * steps);
    } else yield* this.chains(goal, steps);
  }

  private *bound(steps: number): Work {
    const { graph } = this.core;
    const fractional = new FractionalBound(graph);
    for (let spent = 0; spent < steps; spent += BOUND_STEPS * graph.edgeCount + ROUND_OVERHEAD) {
      this.best.raiseFloor(0, -fractional.step());
      yield;
    }
  }

  private *believe(steps: number): Work {
    const { graph } = this.core;
    const perRound = BELIEF_STEPS * graph.edgeCount + ROUND_OVERHEAD;
    const rounds = Math.min(BELIEFS.mostRounds, Math.floor((steps - tieBreakSteps(graph)) / perRound));
    if (rounds < BELIEFS.fewestRounds) return;
    for (let run = 0; run < Math.floor(steps / perRound / rounds); run++) {
      const beliefs = new Beliefs(graph, this.dice);
      yield* beliefs.run(rounds, BELIEFS.alonePenalty, BELIEFS.leastPush + BELIEFS.pushByRounds / rounds);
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
    const { weights, fine, riskFine } = isWarm ? WARM : COLD;
    const nextWeight = name === 'ranks' || risk ? 0 : NEXT_GOAL_WEIGHT;
    const cost = new Float64Array(graph.edgeCount);
    costs.slice(0, goal + 2).forEach((one, i) => {
      const weight = i > goal ? nextWeight : weights[goal - i];
      one?.forEach((value, edge) => (cost[edge] += weight * value));
    });
    const largest = cost.reduce((most, value) => Math.max(most, -value), 0);
    // A pair's share of the present risk is the unit of risk.
    const scale =
      risk && (UNIT * edgesIn(best.held).length) / Math.max(1, valueOf(best.measures[goal], best.held));
    const walk = {
      guests: singleSeatSide(graph)!,
      tariff: risk ? riskTariff(graph, risk.errors, cost, scale!) : fixedTariff(graph, cost),
      first: costs.slice(0, goal) as Int32Array[],
      fine: Math.round(fine * largest) + (risk ? riskFine : 0),
      heat: isWarm ? HEAT[name] : ([0, 0] as const),
      steps: steps / (1 + Math.min(CACHE.mostSlowing, graph.edgeCount / CACHE.edges)),
    };
    const from = risk ? best.held : Uint8Array.from(core.pick(best.held));
    yield* walkCutoffs(graph, from, walk, this.dice, risk ? (held) => best.offer(held) : this.offerFromCore);
  }

  private *chains(goal: number, steps: number): Work {
    const { best } = this;
    const walk = {
      measures: best.measures.slice(0, goal + 1),
      edges: this.core.edges,
      heat: CHAINS.heat,
      steps: steps / CHAINS.stepCost,
    };
    yield* walkChains(best.graph, best.held, walk, this.dice, (held) => best.offer(held));
  }

  private readonly offerFromCore = (held: Held) => void this.best.offer(this.core.lift(held));
}
