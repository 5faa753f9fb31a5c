import { END, type Rotations, type SideName, type Timeline } from '@rsm/stable';
import { MAX_TOTAL } from '../errors/weights.js';
import { Partners } from '../independent/partners.js';
import { costOfChance } from '../independent/strict-noise.js';
import type { Uncertainty } from '../independent/uncertainty.js';
import type { Wishes } from '../independent/wishes.js';
import { Costs, Terms } from './terms.js';

/** A cost of 1 is this many whole units, unless their sum would then not fit. */
const FINEST_UNIT = 2 ** 40;

/** The greatest chance below 1. Two who are apart in a stable matching never block for certain, however the figures round. */
const ALL_BUT_CERTAIN = 1 - Number.EPSILON;

/** The costs under noise, in whole units, less those of the pairs whose prospects are the same in every stable matching. */
export function noiseCosts(rotations: Rotations, uncertainty: Uncertainty): { costs: Costs; unit: number } {
  const [left, right] = (['left', 'right'] as const).map((side) => new Wanting(rotations, side, uncertainty));
  for (let unit = FINEST_UNIT; ;) {
    const terms = new NoiseTerms(rotations, left, right, unit);
    if (terms.weight <= MAX_TOTAL) return { costs: terms.costs, unit };
    unit /= 2 ** Math.ceil(Math.log2((2 * terms.weight) / MAX_TOTAL));
  }
}

/** How one side's wish for an entry grows, step by step along each agent's timeline. */
class Wanting {
  readonly timeline: Timeline;
  /** For the entry in hand: the steps at which the chance rises, as their rotations, and the chance from there on. */
  readonly rotation: number[] = [];
  readonly chance: number[] = [];
  count = 0;
  /** While the entry is a partner the chance stays at `held`. That is from passing `gain` until passing `loss`. */
  held = 0;
  gain = END;
  loss = END;
  /** Step → the agent's partners, and its wishes. They are worked out when an agent is first needed. */
  private readonly steps: { partners: number[]; wishes: Wishes }[];
  private readonly bestPartners: Partners;

  constructor(
    rotations: Rotations,
    private readonly side: SideName,
    private readonly uncertainty: Uncertainty,
  ) {
    this.timeline = rotations.timelines[side];
    this.steps = new Array(this.timeline.stepCutoff.length);
    this.bestPartners = new Partners(this.timeline.best, side);
  }

  moves(agent: number): boolean {
    return this.timeline.firstStep[agent + 1] - this.timeline.firstStep[agent] > 1;
  }

  /** The last position that an agent may ever want. */
  last(agent: number): number {
    const end = this.timeline.firstStep[agent + 1] - 1;
    if (!this.steps[end]) this.follow(agent);
    return this.steps[end].wishes.last;
  }

  /** Takes an entry in hand, after `last` has been asked for its agent. */
  take(agent: number, position: number): void {
    const { firstStep, stepRotation } = this.timeline;
    let [chance, wasPartner] = [0, false];
    [this.count, this.held, this.loss] = [0, 0, END];
    for (let step = firstStep[agent]; step < firstStep[agent + 1]; step++) {
      const { partners, wishes } = this.steps[step];
      if (position > wishes.last && position > this.timeline.stepCutoff[step]) continue;
      const isPartner = partners.includes(position);
      if (isPartner && !wasPartner) [this.gain, this.held] = [stepRotation[step], chance];
      if (wasPartner && !isPartner) this.loss = stepRotation[step];
      wasPartner = isPartner;
      const now = isPartner ? chance : wishes.chance(position);
      if (now <= chance) continue;
      this.rotation[this.count] = stepRotation[step];
      this.chance[this.count++] = chance = now;
    }
  }

  private follow(agent: number): void {
    const { timeline } = this;
    let partners = this.bestPartners.of(agent);
    for (let step = timeline.firstStep[agent]; step < timeline.firstStep[agent + 1]; step++) {
      const stays = (position: number) => timeline.turn(agent, position) !== timeline.stepRotation[step];
      if (step > timeline.firstStep[agent]) partners = [...partners.filter(stays), timeline.stepCutoff[step]];
      this.steps[step] = { partners, wishes: this.uncertainty.wishesOf(this.side, agent, partners) };
    }
  }
}

/** A pair costs −log(1 − p·q), where p rises as rotations are applied and q as they are undone. Its second differences are terms. */
class NoiseTerms {
  readonly costs: Costs;
  /** The sum of the terms' sizes. */
  weight = 0;
  private readonly terms: Terms;
  /** For each of the right agent's chances: the cost with the left agent's previous one. */
  private readonly previous: number[] = [];

  constructor(
    rotations: Rotations,
    private readonly left: Wanting,
    private readonly right: Wanting,
    private readonly unit: number,
  ) {
    this.costs = new Costs(rotations);
    this.terms = new Terms(this.costs, 'left');
    const own = rotations.market.left;
    for (let l = 0; l < own.size; l++) {
      const end = left.moves(l) ? left.last(l) : own.listLength(l) - 1;
      for (let position = 0, entry = own.start[l]; position <= end; position++, entry++) {
        const r = own.entries[entry];
        if (!left.moves(l) && !(right.moves(r) && position <= left.last(l))) continue;
        const standing = own.positionAtPartner(l, entry);
        if (standing > right.last(r)) continue;
        left.take(l, position);
        right.take(r, standing);
        this.addPair();
      }
    }
  }

  private addPair(): void {
    const { left, right, terms, previous } = this;
    for (let i = 0; i < left.count; i++) {
      const passed = left.rotation[i];
      // Once the two steps cannot be reached together, no later ones can.
      for (let j = 0, rise = 0; j < right.count && !terms.before(right.rotation[j], passed); j++) {
        const cost = this.cost(left.chance[i], right.chance[j]);
        const now = cost - (i > 0 ? previous[j] : 0);
        // Only rounding can make a difference negative, and an arc cannot carry that.
        if (now > rise || terms.before(passed, right.rotation[j]))
          this.add(passed, right.rotation[j], now - rise);
        previous[j] = cost;
        rise = now;
      }
    }
    // Two who are together cannot block, so what the terms charge them meanwhile comes off again.
    if (left.held * right.held > 0) this.add(left.gain, left.loss, -this.cost(left.held, right.held));
  }

  private cost(p: number, q: number): number {
    return Math.round(this.unit * costOfChance(Math.min(p * q, ALL_BUT_CERTAIN)));
  }

  private add(passed: number, pending: number, weight: number): void {
    this.weight += 2 * Math.abs(weight);
    if (weight !== 0) this.terms.add(passed, pending, weight);
  }
}
