// The search's tuned numbers. A stored round must give the matching that it gave, so none of them may change.

/**
 * An effort of 1 allows `steps` in a market of `edges`, which takes about ten seconds. Larger markets get up to
 * `mostGrowth` times as many.
 */
export const BUDGET = { steps: 1.1e9, edges: 12_000, mostGrowth: 2 };

/** The goals' shares of the budget, in their order. The earlier ones matter more, and leave the later less to gain. */
export const GOAL_SHARES = [10, 7, 2, 1];

/** With one seat each, how the steps for `placed` are shared. Short runs come first, so that a good matching is in hand early. */
export const ONE_TO_ONE_SHARES = {
  shortBeliefs: [0.003, 0.015, 0.08],
  bound: 0.15,
  beliefs: 0.65,
  chains: 0.1,
};

export const BELIEFS = {
  /** Fewer rounds do not settle. Longer runs settle better, but past the most several do better than one. */
  fewestRounds: 10,
  mostRounds: 4000,
  /** Being alone comes to weigh e^−this. */
  alonePenalty: 8,
  /** The push to settle is the least, plus the other divided by the rounds: a short run must settle sooner. */
  leastPush: 4,
  pushByRounds: 8000,
};

/** The steps that a round of beliefs or of the bound costs even in the smallest market. */
export const ROUND_OVERHEAD = 50;

/** The share of a goal's steps for the walks over cutoffs, the rest being for chains. It is less where the tariff only estimates the risk. */
export const CUTOFF_SHARE = { exact: 0.95, estimated: 0.5 };

/** The walks over cutoffs, in order. The warm one does the work, and the cold ones pay off its debts. */
export const CUTOFF_WALKS = [
  { share: 0.08, isWarm: false },
  { share: 0.8, isWarm: true },
  { share: 0.12, isWarm: false },
];

/** What a unit of the goal in hand counts in a walk over cutoffs. The heats, weights and fines are on this scale. */
export const UNIT = 100;

/** What a unit of the next goal counts: just enough to steer between equals. */
export const NEXT_GOAL_WEIGHT = 2;

/**
 * `weights` count the goal in hand, and then each goal before it. A seat by which a matching is unstable is fined
 * `fine` times the dearest pair, and `riskFine` more when the goal is risk. A warm walk can afford both, and a cold one neither.
 */
export const WARM = { weights: [UNIT, 1e3, 1e4, 1e5], fine: 1.3, riskFine: 1e4 };
export const COLD = { weights: [UNIT, 1e4, 1e6, 1e8], fine: 10, riskFine: 1e6 };

/** Goal → the temperatures at the start and the end of a warm walk. */
export const HEAT = { placed: [16, 6], unmoved: [16, 6], ranks: [100, 20], robust: [150, 15] } as const;

/** Once the lists outgrow the processor's cache, at about `edges`, a step takes longer: by `mostSlowing` times more at the worst. */
export const CACHE = { edges: 180_000, mostSlowing: 1.6 };

/** The heat of the walk by chains, and what one of its steps costs in those of the other methods. */
export const CHAINS = { heat: 0.1, stepCost: 1.5 };
