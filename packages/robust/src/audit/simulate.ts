import {
  blockingPairs,
  galeShapley,
  type Market,
  Matching,
  type Name,
  RsmError,
  seededRandom,
  type SideName,
  SIDES,
} from '@rsm/stable';
import { quote, requireMatching } from '@rsm/stable/internal';
import { type Distribution, distributionOf } from '../errors/distribution.js';
import { drawErrors } from '../errors/draw.js';
import { DEFAULT_ERRORS, type ErrorModel } from '../errors/error-model.js';
import { type Estimate, wilson } from './estimate.js';

/** What each trial does. */
export interface SimulationOptions {
  /** The default is `{ kind: 'swaps' }`. */
  readonly errors?: ErrorModel;
  /** How many independent errors happen in a trial. The default is 1, and 0 is allowed. */
  readonly atOnce?: number;
  /** Whether each trial first breaks ties by a new lottery. The default is false. */
  readonly redrawTies?: boolean;
  /** The default is 0. */
  readonly seed?: number;
}

/** The trials so far. A *rerun* is Gale–Shapley, left side proposing, on a trial's lists. */
export interface SimulationResult<N extends Name = Name> {
  readonly trials: number;
  /** How often the given matching, and each Gale–Shapley matching, is stable under the trial's strict lists. */
  readonly staysStable: Record<'matching' | 'leftOptimal' | 'rightOptimal', Estimate>;
  /** Left agents with a partner: on the lists as given, and over the reruns. `low` to `high` is the middle 80%. */
  readonly placed: Record<'given' | 'min' | 'low' | 'mean' | 'high' | 'max', number>;
  /** For each agent, most affected first: the share of reruns that change its partners, and that give it none. */
  readonly agents: {
    readonly side: SideName;
    readonly agent: N;
    readonly changed: number;
    readonly unplaced: number;
  }[];
}

/**
 * Seeded trials that can be run in batches: the result depends only on the number of trials.
 * @example
 * ```js
 * import { Simulation } from '@rsm/robust';
 * import { createMarket, galeShapley } from '@rsm/stable';
 *
 * const market = createMarket({
 *   left: { preferences: { Ana: ['Optics', 'Maths'], Ben: ['Optics'] } },
 *   right: { preferences: { Optics: ['Ana', 'Ben'], Maths: ['Ana'] } },
 * });
 * new Simulation(galeShapley(market)).run(100).result().staysStable.matching.value; // => 0
 * ```
 */
export class Simulation<N extends Name = Name> {
  /** @hidden */
  protected readonly respectTies: boolean = false;
  /** @hidden */
  protected readonly options: Required<SimulationOptions>;
  private readonly distribution: Distribution;
  /** @hidden */
  protected readonly random: () => number;
  private readonly baseline: Matching<N>;
  /** The given matching, the left-optimal and the right-optimal one. Equal ones share an object. */
  private readonly watched: { readonly pairs: [N, N][]; survived: number }[];
  private readonly changed: Record<SideName, Int32Array>;
  private readonly unplaced: Record<SideName, Int32Array>;
  /** Trial → the left agents that its rerun placed. */
  private readonly placed: number[] = [];

  /** Prepares trials of a matching, usually the robust one. O(E) for E list entries. */
  constructor(
    matching: Matching<N>,
    { errors = DEFAULT_ERRORS, atOnce = 1, redrawTies = false, seed = 0 }: SimulationOptions = {},
  ) {
    requireMatching(matching);
    if (!Number.isInteger(atOnce) || atOnce < 0) {
      throw new RsmError(
        `The number of errors at once is ${quote(atOnce)}: expected a whole number, 0 or more.`,
      );
    }
    const { market } = matching;
    this.options = { errors, atOnce, redrawTies, seed };
    this.distribution = distributionOf(market, errors);
    this.random = seededRandom(seed);
    this.baseline = galeShapley(market, 'left');
    const three = [matching, this.baseline, galeShapley(market, 'right')];
    const records = three.map((one) => ({ pairs: one.pairs(), survived: 0 }));
    this.watched = three.map((one) => records[three.findIndex((other) => other.equals(one))]);
    const perAgent = () => ({
      left: new Int32Array(market.left.size),
      right: new Int32Array(market.right.size),
    });
    [this.changed, this.unplaced] = [perAgent(), perAgent()];
  }

  /** Runs more trials. Each takes O(E) per error, and O(E log E) with a new lottery. */
  run(trials: number): this {
    for (let trial = 0; trial < trials; trial++) {
      const market = this.drawMarket();
      for (const record of new Set(this.watched)) {
        if (
          blockingPairs(Matching.from(market, record.pairs), { respectTies: this.respectTies }).length === 0
        )
          record.survived++;
      }
      this.tally(galeShapley(market, 'left'));
    }
    return this;
  }

  /** The figures so far. At least one trial must have run. O(n log n) for n agents. */
  result(): SimulationResult<N> {
    const { baseline } = this;
    const placed = Int32Array.from(this.placed).sort();
    const trials = placed.length;
    if (trials === 0) throw new RsmError('No trial has run. Call run() first.');
    const [matching, leftOptimal, rightOptimal] = this.watched.map(({ survived }) =>
      wilson(survived, trials),
    );
    const agents = SIDES.flatMap((side) =>
      Array.from(this.changed[side], (count, agent) => ({
        side,
        agent: baseline.market[side].nameOf(agent),
        changed: count / trials,
        unplaced: this.unplaced[side][agent] / trials,
      })),
    );
    return {
      trials,
      staysStable: { matching, leftOptimal, rightOptimal },
      placed: {
        given: placedIn(baseline),
        min: placed[0],
        low: placed[Math.floor(trials / 10)],
        mean: placed.reduce((a, b) => a + b, 0) / trials,
        high: placed[trials - 1 - Math.floor(trials / 10)],
        max: placed[trials - 1],
      },
      agents: agents.sort((a, b) => b.changed - a.changed),
    };
  }

  /** @hidden */
  protected drawMarket(): Market<N> {
    const { errors, atOnce, redrawTies } = this.options;
    let { market } = this.baseline;
    let { distribution } = this;
    if (redrawTies) {
      const ties = market.tieBreaking.ties === 'listed' ? 'lottery' : market.tieBreaking.ties;
      market = market.withTies({ ties, seed: Math.floor(this.random() * 2 ** 53) });
      if (errors.kind === 'listed') distribution = distributionOf(market, errors);
    }
    if (atOnce === 0) return market;
    const changes = drawErrors(market, distribution, atOnce, this.random);
    const lists = (side: SideName) =>
      new Map(
        [...changes[side]].map(([agent, order]) => {
          const list = market[side].list(agent);
          return [agent, Array.from(order, (position) => list[position])];
        }),
      );
    return market.reordered({ left: lists('left'), right: lists('right') });
  }

  private tally(rerun: Matching<N>): void {
    const { baseline } = this;
    const { market } = baseline;
    const keyOf = ({ agents }: Matching<N>, pair: number) =>
      agents.left[pair] * market.right.size + agents.right[pair];
    const differing = new Set<number>();
    for (const matching of [baseline, rerun]) {
      for (let pair = 0; pair < matching.size; pair++) {
        if (!differing.delete(keyOf(matching, pair))) differing.add(keyOf(matching, pair));
      }
    }
    const keys = [...differing];
    for (const l of new Set(keys.map((key) => Math.floor(key / market.right.size)))) this.changed.left[l]++;
    for (const r of new Set(keys.map((key) => key % market.right.size))) this.changed.right[r]++;
    for (const side of SIDES) {
      rerun.partnerCounts(side).forEach((count, agent) => (this.unplaced[side][agent] += +(count === 0)));
    }
    this.placed.push(placedIn(rerun));
  }
}

function placedIn(matching: Matching): number {
  return matching.market.left.size - matching.unmatched('left').length;
}
