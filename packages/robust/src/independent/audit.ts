import { type Matching, type Name, RsmError } from '@rsm/stable';
import { quote } from '@rsm/stable/internal';
import { Heaviest } from '../audit/heaviest.js';
import type { Audit } from '../audit/risks.js';
import { Prospects } from './prospects.js';
import type { Uncertainty } from './uncertainty.js';
import type { Suitor } from './wishes.js';

const NONE = { count: 0, probability: { value: 0, exact: '0/1' } };

/** The audit under independent errors. Their risks do not add up to the whole, so it names pairs and agents, and no entries. */
export function auditIndependent<N extends Name>(
  matching: Matching<N>,
  uncertainty: Uncertainty,
  top: number,
): Audit<N> {
  if (!(top >= 0)) throw new RsmError(`top is ${quote(top)}: expected a number, 0 or more.`);
  const prospects = new Prospects(matching, uncertainty);
  const breakProbability = prospects.breakProbability();
  const pairs = new Heaviest<{ ends: number[]; weight: number }>(top);
  const agents = new Heaviest<{ index: number; weight: number }>(top);
  if (top > 0) {
    const suitors = prospects.wishes.map((): Suitor[] => []);
    prospects.forEachThreat(({ one, position, other, standing }, oneWants, otherWants) => {
      pairs.offer({ ends: one < other ? [one, other] : [other, one], weight: oneWants * otherWants });
      suitors[one].push([position, otherWants]);
      suitors[other].push([standing, oneWants]);
    });
    prospects.wishes.forEach((wishes, index) => {
      const weight = suitors[index].length > 0 ? 1 - wishes.escapes(suitors[index]) : 0;
      if (weight > 0) agents.offer({ index, weight });
    });
  }
  return {
    breakProbability,
    expectedBlockingPairs: breakProbability.expectedBlockingPairs,
    likeliestPairs: pairs.sorted().map(({ ends, weight }) => ({
      pair: ends.map((end) => prospects.agentAt(end).agent) as [N, N],
      chance: weight,
    })),
    likeliestAgents: agents
      .sorted()
      .map(({ index, weight }) => ({ ...prospects.agentAt(index), chance: weight })),
    entriesToCheck: [],
    otherEntries: { ...NONE, asRisky: 0 },
    riskByAgent: [],
    otherAgents: NONE,
  };
}
