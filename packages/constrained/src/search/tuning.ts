/** Every number that steers the search. A stored round gives the matching that it gave, so none of them may change. */
export const TUNING = {
  /** A team or couple that moves this often while one change settles is going round a cycle, and is set aside. */
  cycleMoves: 5,
  /** The steps for one goal: so many for each option, within these limits. Shortfall and complaints get `urgent` times as many. */
  steps: { perOption: 3000, least: 3e5, most: 1e7, urgent: 12 },
  /** Each gain renews those steps, up to so many times as many in all. */
  renewals: 4,
  /** The chance that a worse matching is taken, and the trials after which the walk turns back if it has not made up for that. */
  detourChance: 0.1,
  detourTrials: 12,
  /** The walk starts afresh after this many trials for each party have brought no gain. */
  patience: 20,
  /** The chances that a trial starts at a complaint or a shortfall, if there is one, and that it closes or opens a place. */
  focusChance: 0.8,
  siteChance: 0.15,
  /** The chance of each further kick, next to the last one. */
  againChance: 0.35,
  /** The chance that the kicked do not look through their lists again. */
  stayChance: 0.15,
  /** The share of a goal's steps that is taken before the MIP solver is asked. */
  shareBeforeProof: 0.25,
  /** A market with more options is large. The other layers are then not asked if deferred acceptance goes past the limits by more than `excess`. */
  large: { options: 100_000, excess: 100 },
  /** All matchings are gone through if there can be no more than this many. */
  exhaust: { sets: 1e6, steps: 4e7 },
  /**
   * Unasked, the MIP solver gets markets of so many options: more while the goals are sums, since complaints and risk
   * make its work hard. HiGHS has 2 GB, which sets the limits when it is asked.
   */
  proof: {
    options: 150,
    optionsForSums: 40_000,
    mostOptions: 500_000,
    /** So many goals may be blended into one sum, each this much heavier than the next. */
    blended: 4,
    blendWeight: 16,
    unasked: { nodes: 300, terms: 200_000, rounds: 12 },
    asked: { terms: 5_000_000, rounds: Infinity },
  },
} as const;

/** The steps that the walk takes for a goal, among parties with so many options. */
export function stepsFor(options: number, goal: string): number {
  const { perOption, least, most, urgent } = TUNING.steps;
  return (
    Math.max(least, Math.min(most, perOption * options)) *
    (goal === 'stable' || goal === 'shortfall' ? urgent : 1)
  );
}
