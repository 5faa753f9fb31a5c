import { seededRandom } from '@rsm/stable';
import { wilson } from '../audit/estimate.js';
import type { Probability } from '../errors/weights.js';
import type { Wishes } from './wishes.js';

/** Two agents who may block: `other` stands at `position` in the list of `one`, and `one` at `standing` in its list. */
export interface Threat {
  readonly one: number;
  readonly position: number;
  readonly other: number;
  readonly standing: number;
}

/** The steps for counting, in all and within a search. A part with at most `always` threats is counted regardless. */
const COUNTING = { steps: 2e7, quickSteps: 2e5, always: 6, mostThreats: 200 };
const SAMPLING = { steps: 1e7, fewest: 30, most: 20_000 };

/**
 * The chance that no pair blocks, where an agent's wishes hang together. A threat that is sure on one side concerns the
 * other agent alone. The rest fall into parts that share no agent, and so multiply.
 */
export class Survival {
  /** Minus the logarithm of the chance for the threats that are settled so far. */
  private cost = 0;
  /** Agent → its wishes, given that it has survived the threats that are sure on their other side. */
  private readonly wishes: Wishes[];
  private readonly open: Threat[] = [];

  constructor(wishes: readonly Wishes[], threats: readonly Threat[]) {
    this.wishes = [...wishes];
    for (const threat of threats) {
      const { one, position, other, standing } = threat;
      if (wishes[one].chance(position) === 1) this.resist(other, standing);
      else if (wishes[other].chance(standing) === 1) this.resist(one, position);
      else this.open.push(threat);
      if (this.cost === Infinity) break;
    }
  }

  /** The cost, where the threats of a part that is slow to count are taken to be independent. */
  quickly(): { cost: number; isExact: boolean } {
    const rest = this.countParts(COUNTING.quickSteps);
    for (const { one, position, other, standing } of rest)
      this.cost -= Math.log1p(-this.wishes[one].chance(position) * this.wishes[other].chance(standing));
    return { cost: this.cost, isExact: rest.length === 0 };
  }

  /** The chance of a break, where the parts that are too large to count are sampled. */
  breaking(): Pick<Probability, 'value' | 'interval'> {
    const rest = this.countParts(COUNTING.steps);
    const breakingIf = (share: number) => 0 - Math.expm1(Math.log(share) - this.cost);
    if (rest.length === 0 || breakingIf(1) === 1) return { value: breakingIf(1) };
    const trials = Math.max(
      SAMPLING.fewest,
      Math.min(SAMPLING.most, Math.floor(SAMPLING.steps / (rest.length + this.wishes.length))),
    );
    const random = seededRandom(0);
    let sum = 0;
    for (let trial = 0; trial < trials; trial++) sum += this.sample(rest, random);
    // A trial gives a value from 0 to 1, which varies less than a coin with the same mean, so the interval is on the safe side.
    const { value, low, high } = wilson(sum, trials);
    return { value: breakingIf(value), interval: { low: breakingIf(high), high: breakingIf(low) } };
  }

  private resist(agent: number, position: number): void {
    this.cost -= Math.log1p(-this.wishes[agent].chance(position));
    this.wishes[agent] = this.wishes[agent].given(position, false);
  }

  /** Adds the cost of the parts that it can count, the smallest first, and gives the threats of the others. */
  private countParts(steps: number): Threat[] {
    if (this.cost === Infinity) return [];
    const budget = { steps };
    return partsOf(this.open, this.wishes.length)
      .sort((a, b) => a.length - b.length)
      .flatMap((part) => {
        const chance = this.count(part, part.length <= COUNTING.always ? { steps: Infinity } : budget);
        if (chance !== undefined) this.cost -= Math.log(chance);
        return chance === undefined ? part : [];
      });
  }

  /** Goes through every way in which no threat of a part blocks. Undefined if the steps run out. */
  private count(part: readonly Threat[], budget: { steps: number }): number | undefined {
    if (part.length > COUNTING.mostThreats) return undefined;
    const agents = [...new Set(part.flatMap(({ one, other }) => [one, other]))];
    const local = part.map((threat) => ({
      ...threat,
      one: agents.indexOf(threat.one),
      other: agents.indexOf(threat.other),
    }));
    const stack = [{ done: 0, weight: 1, wishes: agents.map((agent) => this.wishes[agent]) }];
    let sum = 0;
    while (stack.length > 0) {
      if ((budget.steps -= 20 + agents.length) < 0) return undefined;
      const { done, weight, wishes } = stack.pop()!;
      if (done === local.length) sum += weight;
      else
        waysPast(local[done], wishes).forEach((chance, way) => {
          if (chance > 0)
            stack.push({
              done: done + 1,
              weight: weight * chance,
              wishes: settle(local[done], [...wishes], way),
            });
        });
    }
    return Math.min(sum, 1);
  }

  /** Takes one way past each threat, by its chance. The mean of the result is the chance that none blocks. */
  private sample(threats: readonly Threat[], random: () => number): number {
    const wishes = [...this.wishes];
    let weight = 1;
    for (const threat of threats) {
      const [first, second] = waysPast(threat, wishes);
      weight *= first + second;
      if (weight === 0) break;
      settle(threat, wishes, +(random() * (first + second) >= first));
    }
    return Math.min(weight, 1);
  }
}

/** The chances of the two ways not to block: the one does not want the other, or it does and is not wanted. */
function waysPast({ one, position, other, standing }: Threat, wishes: readonly Wishes[]): [number, number] {
  const wants = wishes[one].chance(position);
  return [1 - wants, wants * (1 - wishes[other].chance(standing))];
}

function settle({ one, position, other, standing }: Threat, wishes: Wishes[], way: number): Wishes[] {
  wishes[one] = wishes[one].given(position, way === 1);
  if (way === 1) wishes[other] = wishes[other].given(standing, false);
  return wishes;
}

/** The threats, grouped so that no two groups share an agent. */
function partsOf(threats: readonly Threat[], agentCount: number): Threat[][] {
  const leader = new Int32Array(agentCount).map((_, agent) => agent);
  const leaderOf = (agent: number) => {
    while (leader[agent] !== agent) agent = leader[agent] = leader[leader[agent]];
    return agent;
  };
  for (const { one, other } of threats) leader[leaderOf(one)] = leaderOf(other);
  const parts = new Map<number, Threat[]>();
  for (const threat of threats) {
    const key = leaderOf(threat.one);
    if (!parts.has(key)) parts.set(key, []);
    parts.get(key)!.push(threat);
  }
  return [...parts.values()];
}
