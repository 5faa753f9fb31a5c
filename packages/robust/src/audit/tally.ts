import { type Matching, type Name, opposite, RsmError, type SideName, SIDES } from '@rsm/stable';
import { quote } from '@rsm/stable/internal';
import { probability, type Scale } from '../errors/weights.js';
import type { Audit, RiskyEntry } from './audit.js';
import type { Charge } from './exposure.js';
import { Heaviest } from './heaviest.js';

interface Charged {
  side: SideName;
  agent: number;
  position: number;
  weight: number;
}

/**
 * An audit from its charges. `weigh` charges each risky entry once, and returns the total. `placesBelow`
 * says how far an entry stands below the agent's worst partner, at `cutoff`.
 */
export function tallyRisks<N extends Name>(
  matching: Matching<N>,
  scale: Scale,
  top: number,
  weigh: (charge: Charge) => number,
  placesBelow = (entry: Omit<Charged, 'weight'>, cutoff: number) => entry.position - cutoff,
): Audit<N> {
  if (!(top >= 0)) throw new RsmError(`top is ${quote(top)}: expected a number, 0 or more.`);
  const { market } = matching;
  const { hasTies } = market;
  const cutoffs = { left: matching.cutoffs('left'), right: matching.cutoffs('right') };
  const isTied = ({ side, agent, position }: Charged) =>
    market[side].tied(agent, position, cutoffs[side][agent]);
  const [entries, slips] = [new Heaviest<Charged>(top), new Heaviest<Charged>(top)];
  const perAgent = () => ({
    left: new Float64Array(market.left.size),
    right: new Float64Array(market.right.size),
  });
  const [weightOf, entriesOf] = [perAgent(), perAgent()];
  let slipWeight = 0;
  const total = weigh((side, agent, position, weight) => {
    const entry = { side, agent, position, weight };
    entries.offer(entry);
    weightOf[side][agent] += weight;
    entriesOf[side][agent]++;
    if (!hasTies || isTied(entry)) return;
    slips.offer(entry);
    slipWeight += weight;
  });
  const agents = new Heaviest<{ side: SideName; agent: number; weight: number }>(top);
  for (const side of SIDES) {
    weightOf[side].forEach((weight, agent) => weight > 0 && agents.offer({ side, agent, weight }));
  }

  const chance = (weight: number) => probability(weight, scale);
  const rest = (all: Heaviest<{ weight: number }>, whole = total) => ({
    count: all.count - all.sorted().length,
    probability: chance(all.sorted().reduce((remaining, { weight }) => remaining - weight, whole)),
  });
  const described = (entry: Charged): RiskyEntry<N> => {
    const { side, agent, position, weight } = entry;
    const [own, cutoff] = [market[side], cutoffs[side][agent]];
    const nameAt = (at: number) => market[opposite(side)].nameOf(own.list(agent)[at]);
    return {
      side,
      agent: own.nameOf(agent),
      suitor: nameAt(position),
      partner: nameAt(cutoff),
      places: placesBelow(entry, cutoff),
      tied: isTied(entry),
      probability: chance(weight),
    };
  };
  return {
    breakProbability: chance(total),
    entriesToCheck: entries.sorted().map(described),
    otherEntries: { ...rest(entries), asRisky: entries.leftOutEquals() },
    riskByAgent: agents.sorted().map(({ side, agent, weight }) => ({
      side,
      agent: market[side].nameOf(agent),
      entries: entriesOf[side][agent],
      probability: chance(weight),
    })),
    otherAgents: rest(agents),
    ...(hasTies && {
      hiddenOrders: { count: entries.count - slips.count, probability: chance(total - slipWeight) },
      slips: {
        count: slips.count,
        probability: chance(slipWeight),
        entries: slips.sorted().map(described),
        others: { ...rest(slips, slipWeight), asRisky: slips.leftOutEquals() },
      },
    }),
  };
}
