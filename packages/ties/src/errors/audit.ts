import type { AuditOptions, Stable, Unstable } from '@rsm/robust';
import {
  auditIndependent,
  type Charge,
  type Charged,
  isIndependent,
  ledgerOf,
  tallyRisks,
  uncertaintyOf,
  unstable,
} from '@rsm/robust/internal';
import type { Matching, Name } from '@rsm/stable';
import { requireChoice, requireMatching } from '@rsm/stable/internal';
import { ownerOf, TiedMarket } from '../graph.js';
import { blockingEdges, isStable, STABILITIES, type Stability } from '../stability.js';
import { tiedErrors } from './moves.js';
import { Risk } from './risk.js';

/** Options for {@link checkTied}. */
export interface TiedCheckOptions extends AuditOptions {
  /** The level that the matching must have. The default is `weak`. */
  readonly stability?: Stability;
}

/** The verdict on a matching of tied lists. */
export type TiedVerdict<N extends Name = Name> = (Stable<N> | Unstable<N>) & {
  /** The highest level that the matching has, or null if it is not even weakly stable. */
  readonly stability: Stability | null;
};

/**
 * Judges a matching by its market's tied lists, and audits it if it is stable. Errors move entries out of their
 * ties and past whole groups, so no figure depends on a lottery. O(E + n log n) for E entries and n agents.
 * @throws {@link @rsm/stable!RsmError | RsmError} for a faulty error model; `RSM_UNSUPPORTED` if it holds scenarios.
 * @example
 * ```js
 * import { createMarket, Matching } from '@rsm/stable';
 * import { checkTied } from '@rsm/ties';
 *
 * const market = createMarket({
 *   left: { preferences: { Ana: [['Optics', 'Maths']], Ben: ['Optics'] } },
 *   right: { preferences: { Optics: [['Ana', 'Ben']], Maths: ['Ana'] } },
 * });
 * checkTied(Matching.from(market, [['Ana', 'Optics']])).stability; // => 'weak'
 * ```
 */
export function checkTied<N extends Name>(
  matching: Matching<N>,
  options: TiedCheckOptions = {},
): TiedVerdict<N> {
  requireMatching(matching);
  const { errors: model = { kind: 'swaps' }, top = 10 } = options;
  const tied = new TiedMarket(matching.market);
  const { graph } = tied;
  const held = tied.held(matching);
  const errors = isIndependent(model) ? uncertaintyOf(matching.market, model, true) : tiedErrors(tied, model);
  const stability = STABILITIES.findLast((level) => isStable(graph, held, level)) ?? null;
  const blocking = blockingEdges(
    graph,
    held,
    requireChoice('stability', options.stability ?? 'weak', STABILITIES),
  );
  if (blocking.length > 0)
    return {
      ...unstable(
        matching,
        blocking.map((edge) => tied.pairOf(edge)),
        top,
      ),
      stability,
    };

  const verdict = { stable: true as const, stability, blockingPairs: [], tiesRebroken: false };
  if ('wishesOf' in errors) return { ...verdict, ...auditIndependent(matching, errors, top) };

  const weigh = (charge: Charge) => {
    const weights = new Float64Array(graph.other.length);
    const total = new Risk(graph, errors).total(held, undefined, (half, weight) => (weights[half] += weight));
    weights.forEach((weight, half) => {
      const agent = weight > 0 ? ownerOf(graph, half) : -1;
      if (agent >= 0) charge(tied.sideOf(agent), tied.indexOf[agent], half - graph.start[agent], weight);
    });
    return total;
  };
  const placesBelow = ({ side, agent, position }: Charged, rival: number) =>
    tied.groupAt(side, agent, position) - tied.groupAt(side, agent, rival);
  const audit = tallyRisks({ ...ledgerOf(matching), placesBelow }, errors, top, weigh);
  return { ...verdict, ...audit };
}
