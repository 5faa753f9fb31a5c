import type { Matching, Name } from '@rsm/stable';
import { requireMatching } from '@rsm/stable/internal';
import { distributionOf } from '../errors/distribution.js';
import { DEFAULT_ERRORS, type ErrorModel, isIndependent } from '../errors/error-model.js';
import { auditIndependent } from '../independent/audit.js';
import { uncertaintyOf } from '../independent/uncertainty.js';
import { Exposure } from './exposure.js';
import type { Audit } from './risks.js';
import { ledgerOf, tallyRisks } from './tally.js';

/** Options for {@link audit}. */
export interface AuditOptions {
  /** The default is `{ kind: 'swaps' }`. */
  readonly errors?: ErrorModel;
  /** How many entries, and how many agents, to list. The default is 10, and `Infinity` lists all. */
  readonly top?: number;
}

/**
 * The break probability of a matching, which must be stable, split by entry and by agent. An error
 * that makes several pairs block counts once, for the highest-ranked suitor in the first list that it
 * changes. It needs no rotations: O(E) for E list entries, plus the lists that listed errors name.
 * @example
 * ```js
 * import { audit } from '@rsm/robust';
 * import { createMarket, galeShapley } from '@rsm/stable';
 *
 * const market = createMarket({
 *   left: { preferences: { Ana: ['Optics', 'Maths'], Ben: ['Optics'] } },
 *   right: { preferences: { Optics: ['Ana', 'Ben'], Maths: ['Ana'] } },
 * });
 * audit(galeShapley(market)).breakProbability.exact; // => '1/1'
 * ```
 */
export function audit<N extends Name>(
  matching: Matching<N>,
  { errors = DEFAULT_ERRORS, top = 10 }: AuditOptions = {},
): Audit<N> {
  requireMatching(matching);
  if (isIndependent(errors)) return auditIndependent(matching, uncertaintyOf(matching.market, errors), top);
  const distribution = distributionOf(matching.market, errors);
  return tallyRisks(ledgerOf(matching), distribution, top, (charge) =>
    new Exposure(matching).weigh(distribution, charge),
  );
}
