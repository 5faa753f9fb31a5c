import { type Matching, type Name, opposite, type SideName } from '@rsm/stable';
import type { Probability } from '../errors/weights.js';
import { Partners } from './partners.js';
import { costOfChance, strictNoiseSums, type Sums } from './strict-noise.js';
import { Survival, type Threat } from './survival.js';
import type { Uncertainty } from './uncertainty.js';
import type { Wishes } from './wishes.js';

/** What may become of one matching under independent errors. Agents are numbered left side first, and a group has only that side. */
export class Prospects<N extends Name = Name> {
  private known: Wishes[] | undefined;
  private readonly firstOf: Record<SideName, number>;

  constructor(
    private readonly matching: Matching<N>,
    private readonly uncertainty: Uncertainty,
  ) {
    const { isGroup, left } = matching.market;

    this.firstOf = { left: 0, right: isGroup ? 0 : left.size };
  }

  get wishes(): Wishes[] {
    const { matching, uncertainty } = this;
    const wishesOn = (side: SideName) => {
      const partners = new Partners(matching, side);
      return Array.from(matching.market[side].capacities, (_, agent) =>
        uncertainty.wishesOf(side, agent, partners.of(agent)),
      );
    };
    return (this.known ??= wishesOn('left').concat(matching.market.isGroup ? [] : wishesOn('right')));
  }

  agentAt(index: number): { side: SideName; agent: N } {
    const { market } = this.matching;
    const side = index < market.left.size ? 'left' : 'right';
    return { side, agent: market[side].nameOf(index - this.firstOf[side]) };
  }

  /** Visits each pair that is apart and may block, with the chance that each of the two wants the other. */
  forEachThreat(visit: (threat: Threat, oneWants: number, otherWants: number) => void): void {
    const { wishes, firstOf, matching } = this;
    const { market } = matching;
    const reachOf = (side: SideName) =>
      market[side].capacities.reduce((sum, _, agent) => sum + wishes[firstOf[side] + agent].last, 0);
    const side = reachOf('left') <= reachOf('right') ? 'left' : 'right';
    const [own, isPartner, firstOther] = [market[side], matching.entryFlags(side), firstOf[opposite(side)]];
    for (let agent = 0; agent < own.size; agent++) {
      const one = firstOf[side] + agent;
      for (let position = 0, entry = own.start[agent]; position <= wishes[one].last; position++, entry++) {
        const other = firstOther + own.entries[entry];
        if (isPartner[entry] || (market.isGroup && other < one)) continue;
        const standing = own.positionAtPartner(agent, entry);
        if (standing > wishes[other].last) continue;
        const oneWants = wishes[one].chance(position);
        const otherWants = oneWants && wishes[other].chance(standing);
        if (otherWants > 0) visit({ one, position, other, standing }, oneWants, otherWants);
      }
    }
  }

  threats(): Threat[] {
    const threats: Threat[] = [];
    this.forEachThreat((threat) => threats.push(threat));
    return threats;
  }

  /** The chance of a break. It is an estimate only where too many doubts hang together to be counted. */
  breakProbability(): Probability {
    const { cost, expectedBlockingPairs } = this.sums();
    const chance = this.uncertainty.isPairwise
      ? { value: 0 - Math.expm1(-cost) }
      : new Survival(this.wishes, this.threats()).breaking();
    return { exact: null, ...chance, expectedBlockingPairs };
  }

  /** For a search: minus the logarithm of the chance of staying stable, in whole billionths. What is slow to count is approximated. */
  score(): { value: number; isExact: boolean } {
    const { cost, isExact } = this.uncertainty.isPairwise
      ? { ...this.sums(), isExact: true }
      : new Survival(this.wishes, this.threats()).quickly();
    return { value: Math.round(Math.min(cost, 1e6) * 1e9), isExact };
  }

  private sums(): Sums {
    if (this.uncertainty.strictSlips) return strictNoiseSums(this.matching, this.uncertainty.strictSlips);
    const sums = { cost: 0, expectedBlockingPairs: 0 };
    this.forEachThreat((_, oneWants, otherWants) => {
      sums.cost += costOfChance(oneWants * otherWants);
      sums.expectedBlockingPairs += oneWants * otherWants;
    });
    return sums;
  }
}
