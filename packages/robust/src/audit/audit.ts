import type { Matching, Name, SideName } from '@rsm/stable';
import { distributionOf } from '../errors/distribution.js';
import { DEFAULT_ERRORS, type ErrorModel } from '../errors/error-model.js';
import type { Probability } from '../errors/weights.js';
import { Exposure } from './exposure.js';
import { ledgerOf, tallyRisks } from './tally.js';

/** An entry to check again: if `agent` really ranks `suitor` above `partner`, those two block. */
export interface RiskyEntry<N extends Name = Name> {
  readonly side: SideName;
  readonly agent: N;
  /** One who wants `agent`, and whom `agent` ranks below all its partners. */
  readonly suitor: N;
  /** The agent's worst partner. */
  readonly partner: N;
  /** How many places `suitor` stands below `partner`. */
  readonly places: number;
  /** Whether the agent's list has the two as a tie, so that only tie-breaking separates them. */
  readonly tied: boolean;
  /** The chance of an error that makes this pair block. */
  readonly probability: Probability;
  /** From a round's check: how many people would have to move if it were wrong, or null if nothing stable would be left. */
  readonly wouldMove?: number | null;
}

/** The chance of a break that comes from one agent's list. */
export interface AgentRisk<N extends Name = Name> {
  readonly side: SideName;
  readonly agent: N;
  /** How many entries of its list carry risk. */
  readonly entries: number;
  readonly probability: Probability;
}

/** Where a matching's risk lies. The listed entries and the rest add up to the whole, as do the agents. */
export interface Audit<N extends Name = Name> {
  readonly breakProbability: Probability;
  /** The riskiest entries, the riskiest first. */
  readonly entriesToCheck: RiskyEntry<N>[];
  /** The risky entries that are not listed, of which `asRisky` carry as much as the last listed one. */
  readonly otherEntries: {
    readonly count: number;
    readonly asRisky: number;
    readonly probability: Probability;
  };
  /** The agents whose lists carry most risk, the riskiest first. */
  readonly riskByAgent: AgentRisk<N>[];
  /** The agents with risk that are not listed. */
  readonly otherAgents: { readonly count: number; readonly probability: Probability };
  /** With ties: the risky entries that are tied with the partner, and break the matching only if the tie hides an order. */
  readonly hiddenOrders?: { readonly count: number; readonly probability: Probability };
  /** With ties: the other risky entries, which take a real slip, and the riskiest of them. */
  readonly slips?: {
    readonly count: number;
    readonly probability: Probability;
    readonly entries: RiskyEntry<N>[];
    readonly others: Audit['otherEntries'];
  };
}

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
  const distribution = distributionOf(matching.market, errors);
  return tallyRisks(ledgerOf(matching), distribution, top, (charge) =>
    new Exposure(matching).weigh(distribution, charge),
  );
}
