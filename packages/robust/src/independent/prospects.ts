import { type Matching, type Name, opposite, type SideName } from '@rsm/stable';
import type { Probability } from '../errors/weights.js';
import { Survival, type Threat } from './survival.js';
import type { Uncertainty } from './uncertainty.js';
import type { Wishes } from './wishes.js';

/** What a pair that blocks with this chance adds to minus the logarithm of the chance of staying stable. */
export const costOfChance = (chance: number): number => -Math.log1p(-chance);

/** Agent → the positions of its partners. */
export function partnersOn(matching: Matching, side: SideName): number[][] {
  const partners = Array.from(matching.market[side].capacities, (): number[] => []);
  matching.agents[side].forEach((agent, pair) => partners[agent].push(matching.positions[side][pair]));
  return partners;
}

/** What may become of one matching under independent errors. Agents are numbered left side first, and a group has only that side. */
export class Prospects<N extends Name = Name> {
  readonly wishes: Wishes[];
  private readonly firstOf: Record<SideName, number>;

  constructor(
    private readonly matching: Matching<N>,
    private readonly uncertainty: Uncertainty,
  ) {
    const { isGroup, left } = matching.market;
    const wishesOn = (side: SideName) =>
      partnersOn(matching, side).map((partners, agent) => uncertainty.wishesOf(side, agent, partners));
    this.wishes = wishesOn('left').concat(isGroup ? [] : wishesOn('right'));
    this.firstOf = { left: 0, right: isGroup ? 0 : left.size };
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
    let [cost, expectedBlockingPairs] = [0, 0];
    this.forEachThreat((_, oneWants, otherWants) => {
      cost += costOfChance(oneWants * otherWants);
      expectedBlockingPairs += oneWants * otherWants;
    });
    const chance = this.uncertainty.isPairwise
      ? { value: 0 - Math.expm1(-cost) }
      : new Survival(this.wishes, this.threats()).breaking();
    return { exact: null, ...chance, expectedBlockingPairs };
  }

  /** For a search: minus the logarithm of the chance of staying stable, in whole billionths. What is slow to count is approximated. */
  score(): { value: number; isExact: boolean } {
    let [cost, isExact] = [0, true];
    if (this.uncertainty.isPairwise)
      this.forEachThreat((_, oneWants, otherWants) => (cost += costOfChance(oneWants * otherWants)));
    else ({ cost, isExact } = new Survival(this.wishes, this.threats()).quickly());
    return { value: Math.round(Math.min(cost, 1e6) * 1e9), isExact };
  }
}
