import { type Market, type Matching, MatchingLattice, type Name, Rotations, RsmError } from '@rsm/stable';
import { Prospects } from '../independent/prospects.js';
import { type Uncertainty, uncertaintyOf } from '../independent/uncertainty.js';
import { type Certificate, certify } from '../proofs/certificate.js';
import { Cuts } from './cut.js';
import { type Distribution, distributionOf } from '../errors/distribution.js';
import {
  DEFAULT_ERRORS,
  type ErrorEntry,
  type ErrorModel,
  isDoubts,
  isIndependent,
} from '../errors/error-model.js';
import { type LinearModel, linearModel, type ModelForm } from '../proofs/linear-model.js';
import { buildNetwork, costOf, type CutNetwork, networkOf, type OwnNetwork } from './network.js';
import { searched } from '../prefer/hard.js';
import { isHard, type Preference } from '../prefer/prefer.js';
import { noiseCosts } from './noise.js';
import { type RobustOptions, type SolveResult, summarise } from './result.js';
import { type Probability, probability } from '../errors/weights.js';

/**
 * A market solved against a distribution of shifts, or against noise, from which every robust matching can be read.
 * @example
 * ```js
 * import { RobustSolution } from '@rsm/robust';
 * import { generateMarket, marketFromIndices } from '@rsm/stable';
 *
 * const market = marketFromIndices(generateMarket({ kind: 'irving-leather', size: 4 }));
 * const solution = new RobustSolution(market);
 * solution.lattice().has(solution.best('egalitarian')); // => true
 * ```
 */
export class RobustSolution<N extends Name = Name> {
  readonly errors: ErrorModel;
  readonly rotations: Rotations<N>;
  /** The network whose minimum cuts are the robust matchings. */
  readonly network: CutNetwork;
  private readonly cuts: Cuts<N>;
  private readonly isNear: boolean;
  private readonly noise: Uncertainty | undefined;

  /**
   * Finds the rotations, sums the costs, and runs one max-flow. The costs take a binary search and a
   * few order queries for each entry that is ever wanted, plus one step for each term that needs an arc.
   * @throws {@link @rsm/stable!RsmError | RsmError} for a faulty error model; `RSM_UNSUPPORTED` if it holds scenarios.
   */
  constructor(
    readonly market: Market<N>,
    options: RobustOptions = {},
  ) {
    const { errors = DEFAULT_ERRORS, onProgress, near, network }: RobustOptions & OwnNetwork = options;
    if (isDoubts(errors))
      throw new RsmError(
        'Under these doubts the best matchings need not form a lattice. Find one with `searchSafest`.',
        'RSM_UNSUPPORTED',
      );
    this.noise = isIndependent(errors) ? uncertaintyOf(market, errors) : undefined;
    const distribution = (this.noise ?? network) ? undefined : shiftsOnly(distributionOf(market, errors));
    const build = () => {
      if (network) return network(this.rotations);
      if (distribution) return buildNetwork(this.rotations, distribution);
      const { costs, unit } = noiseCosts(this.rotations, this.noise!);
      return networkOf(costs, { total: unit, rounded: true });
    };
    onProgress?.('rotations');
    this.errors = structuredClone(errors);
    this.rotations = new Rotations(market);
    this.cuts = new Cuts(this.rotations, build, onProgress, near);
    this.isNear = near !== undefined;
    this.network = this.cuts.network;
  }

  /** The preferred robust matching. Linear in the network for `left` and `right`; see {@link RobustSolution.choose}. */
  best(prefer: Preference = 'left'): Matching<N> {
    return this.choose(prefer).matching;
  }

  /**
   * The same, and whether it is proven to be the preferred one. Only `fault-tolerant` and `equal` may not be: they are
   * exact within a budget of steps, which `effort` multiplies, and search beyond it. After `timeLimit` seconds they end with the best so far.
   */
  choose(
    prefer: Preference = 'left',
    effort = 1,
    timeLimit = Infinity,
  ): { matching: Matching<N>; proven: boolean } {
    return isHard(prefer)
      ? searched(this.lattice(), prefer, effort, performance.now() + 1000 * timeLimit)
      : { matching: this.cuts.best(prefer), proven: true };
  }

  /** All robust matchings. Near-linear in the network. */
  lattice(): MatchingLattice<N> {
    return this.cuts.lattice();
  }

  /** The chance that a stable matching of this market breaks. Linear in the network and the pairs. */
  breakProbability(matching: Matching<N>): Probability {
    const weight = this.weightOf(matching);
    return this.noise
      ? new Prospects(matching, this.noise).breakProbability()
      : probability(weight, this.network);
  }

  /** A stable matching of this market and its figures, as plain data. Linear in the network and the pairs. */
  result(matching: Matching<N> = this.best()): SolveResult<N> {
    return summarise(
      this.rotations,
      matching,
      (stable) => this.breakProbability(stable),
      this.noise ? undefined : this.network,
    );
  }

  /** The proof that a matching, which must be robust, is so. Linear in the network. */
  certificate(matching: Matching<N> = this.best()): Certificate {
    this.requireOneError('certificate');
    if (this.isNear)
      throw new RsmError(
        'A certificate proves a matching the safest of all, so it cannot be combined with an earlier matching.',
        'RSM_UNSUPPORTED',
      );
    if (this.weightOf(matching) !== this.cuts.flow.value + this.network.offset) {
      throw new RsmError(
        'The matching is not robust, so nothing can prove that it is. Certify best() instead.',
      );
    }
    return certify(this, matching, this.cuts.flow.flows());
  }

  /** The paper's integer program, its relaxation or the dual. Linear in the network. */
  model(form: ModelForm): LinearModel {
    this.requireOneError('linear program');
    return linearModel(this.network, form);
  }

  private requireOneError(what: string): void {
    if (this.noise)
      throw new RsmError(
        `Under noise the weights are rounded logarithms, so there is no ${what}. Choose a model of one error.`,
        'RSM_UNSUPPORTED',
      );
  }

  private weightOf(matching: Matching<N>): number {
    const { count, leftOptimal, rightOptimal } = this.rotations;
    const closed =
      matching === leftOptimal || matching === rightOptimal
        ? new Uint8Array(count).fill(matching === leftOptimal ? 0 : 1)
        : this.rotations.closedSetOf(matching);
    if (!closed) throw new RsmError('The matching is not stable. See its blockingPairs.');
    return costOf(this.network, closed);
  }
}

function shiftsOnly(distribution: Distribution): Distribution {
  if (distribution.scenarios.length === 0) return distribution;
  throw new RsmError(
    'The errors hold scenarios, whose best matchings need not form a lattice and have no flow to prove them. Remove the scenarios, or find one best matching with `solveScenarios`.',
    'RSM_UNSUPPORTED',
  );
}

/**
 * The stable matchings that one upward shift breaks: the paper's Π_AB. Linear in the rotation poset.
 * @throws {@link @rsm/stable!RsmError | RsmError} unless `entries` is exactly one upward shift.
 * @example
 * ```js
 * import { brokenLattice } from '@rsm/robust';
 * import { createMarket, Rotations } from '@rsm/stable';
 *
 * const market = createMarket({
 *   left: { preferences: { Ana: ['Optics', 'Maths'], Ben: ['Optics'] } },
 *   right: { preferences: { Optics: ['Ana', 'Ben'], Maths: ['Ana'] } },
 * });
 * const entries = [{ agent: 'Optics', move: 'Ben', above: 'Ana', weight: 1 }];
 * brokenLattice(new Rotations(market), entries).count().count; // => 1n
 * ```
 */
export function brokenLattice<N extends Name>(
  rotations: Rotations<N>,
  entries: readonly ErrorEntry[],
): MatchingLattice<N> {
  const { shifts, scenarios } = distributionOf(rotations.market, { kind: 'listed', entries });
  if (shifts.length !== 1 || scenarios.length > 0 || shifts[0].to > shifts[0].from + 1) {
    throw new RsmError(
      `${entries[0]?.source ?? 'The errors'}: expected exactly one upward shift, since only the matchings that it breaks must form a lattice. Give one entry that moves an agent above a better one.`,
    );
  }
  // One place down is the neighbour's one place up.
  const [{ from, to, ...list }] = shifts;
  return MatchingLattice.brokenBy(rotations, { ...list, from: Math.max(from, to), to: Math.min(from, to) });
}
