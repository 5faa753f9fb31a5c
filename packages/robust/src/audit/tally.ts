import { type Market, type Matching, type Name, opposite, RsmError, type SideName, SIDES } from '@rsm/stable';
import { quote } from '@rsm/stable/internal';
import { probability, type Scale } from '../errors/weights.js';
import type { Audit, RiskyEntry } from './risks.js';
import type { Charge } from './exposure.js';
import { Heaviest } from './heaviest.js';

/** An entry that carries risk: a position in an agent's list. */
export interface Charged {
  side: SideName;
  agent: number;
  position: number;
  weight: number;
}

/** The lists of one side, as far as an audit speaks of them. */
export interface AuditedLists<N extends Name> {
  readonly size: number;
  readonly hasTies: boolean;
  tied(agent: number, a: number, b: number): boolean;
  nameOf(agent: number): N;
  nameAt(agent: number, position: number): N;
}

export function listsIn<N extends Name>(market: Market<N>, side: SideName): AuditedLists<N> {
  const own = market[side];
  return {
    size: own.size,
    hasTies: own.tiers !== undefined,
    tied: (agent, a, b) => own.tied(agent, a, b),
    nameOf: (agent) => own.nameOf(agent),
    nameAt: (agent, position) => market[opposite(side)].nameOf(own.list(agent)[position]),
  };
}

/** Where the risky entries of one kind of market stand. */
export interface Ledger<N extends Name> {
  listsOf(side: SideName): AuditedLists<N>;
  /** The position of the partner whom an entry would have to pass. */
  rivalOf(entry: Charged): number;
  /** How far the entry stands below that position. */
  placesBelow?(entry: Charged, rival: number): number;
}

/** In a market of two sides, the rival is the agent's worst partner. */
export function ledgerOf<N extends Name>(matching: Matching<N>): Ledger<N> {
  const cutoffs = { left: matching.cutoffs('left'), right: matching.cutoffs('right') };
  return {
    listsOf: (side) => listsIn(matching.market, side),
    rivalOf: ({ side, agent }) => cutoffs[side][agent],
  };
}

/** An audit from its charges. `weigh` charges each risky entry once, and returns the total. */
export function tallyRisks<N extends Name>(
  ledger: Ledger<N>,
  scale: Scale,
  top: number,
  weigh: (charge: Charge) => number,
): Audit<N> {
  if (!(top >= 0)) throw new RsmError(`top is ${quote(top)}: expected a number, 0 or more.`);
  const market = { left: ledger.listsOf('left'), right: ledger.listsOf('right') };
  const hasTies = market.left.hasTies || market.right.hasTies;
  const isTied = (entry: Charged) =>
    market[entry.side].tied(entry.agent, entry.position, ledger.rivalOf(entry));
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
    const [own, cutoff] = [market[side], ledger.rivalOf(entry)];
    return {
      side,
      agent: own.nameOf(agent),
      suitor: own.nameAt(agent, position),
      partner: own.nameAt(agent, cutoff),
      places: ledger.placesBelow?.(entry, cutoff) ?? position - cutoff,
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
