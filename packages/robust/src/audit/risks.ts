import type { Name, SideName } from '@rsm/stable';
import type { Probability } from '../errors/weights.js';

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

/** Where a matching's risk lies. The listed entries and the rest add up to the whole, as do the agents.
 * Under independent errors nothing adds up so, and the likeliest pairs and agents take their place. */
export interface Audit<N extends Name = Name> {
  readonly breakProbability: Probability;
  /** Under independent errors: how many pairs block on average, the likeliest to, and those likeliest to be in such a pair. */
  readonly expectedBlockingPairs?: number;
  readonly likeliestPairs?: { readonly pair: [N, N]; readonly chance: number }[];
  readonly likeliestAgents?: { readonly side: SideName; readonly agent: N; readonly chance: number }[];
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
