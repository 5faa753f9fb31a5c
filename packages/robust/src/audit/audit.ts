import { type Matching, type Name, opposite, RsmError, type SideName, SIDES } from '@rsm/stable';
import { quote } from '@rsm/stable/internal';
import { distributionOf } from '../errors/distribution.js';
import { DEFAULT_ERRORS, type ErrorModel } from '../errors/error-model.js';
import { Exposure } from './exposure.js';
import { Heaviest } from './heaviest.js';
import { type Probability, probability } from '../errors/weights.js';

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
 */
export function audit<N extends Name>(
  matching: Matching<N>,
  { errors = DEFAULT_ERRORS, top = 10 }: AuditOptions = {},
): Audit<N> {
  if (!(top >= 0)) throw new RsmError(`top is ${quote(top)}: expected a number, 0 or more.`);
  const { market } = matching;
  const distribution = distributionOf(market, errors);
  const exposure = new Exposure(matching);
  const entries = new Heaviest<{ side: SideName; agent: number; position: number; weight: number }>(top);
  const perAgent = () => ({
    left: new Float64Array(market.left.size),
    right: new Float64Array(market.right.size),
  });
  const [weightOf, entriesOf] = [perAgent(), perAgent()];
  const total = exposure.weigh(distribution, (side, agent, position, weight) => {
    entries.offer({ side, agent, position, weight });
    weightOf[side][agent] += weight;
    entriesOf[side][agent]++;
  });
  const agents = new Heaviest<{ side: SideName; agent: number; weight: number }>(top);
  for (const side of SIDES) {
    weightOf[side].forEach((weight, agent) => weight > 0 && agents.offer({ side, agent, weight }));
  }

  const chance = (weight: number) => probability(weight, distribution);
  const rest = (all: Heaviest<{ weight: number }>) => ({
    count: all.count - all.sorted().length,
    probability: chance(all.sorted().reduce((remaining, { weight }) => remaining - weight, total)),
  });
  return {
    breakProbability: chance(total),
    entriesToCheck: entries.sorted().map(({ side, agent, position, weight }) => {
      const [own, cutoff] = [market[side], exposure.cutoffs[side][agent]];
      const nameAt = (at: number) => market[opposite(side)].nameOf(own.list(agent)[at]);
      return {
        side,
        agent: own.nameOf(agent),
        suitor: nameAt(position),
        partner: nameAt(cutoff),
        places: position - cutoff,
        tied: own.tied(agent, position, cutoff),
        probability: chance(weight),
      };
    }),
    otherEntries: { ...rest(entries), asRisky: entries.leftOutEquals() },
    riskByAgent: agents.sorted().map(({ side, agent, weight }) => ({
      side,
      agent: market[side].nameOf(agent),
      entries: entriesOf[side][agent],
      probability: chance(weight),
    })),
    otherAgents: rest(agents),
  };
}
