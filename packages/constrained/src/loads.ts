// The goal `even`: the least sum of load² ÷ seats, over the supervisors if there are any, and else over the right agents.
// That sum is least where each is filled to the same share of its seats.
import { UNLIMITED } from '@rsm/stable/internal';
import type { Model } from './model/model.js';

/** The sum is kept as a whole number. Every number of seats up to 16 divides this, and with others 1 ÷ seats is rounded. */
const FINEST_SCALE = 720_720;

/** Whose loads count, and how much. Each goes by the quota of its seats. */
export class LoadWeights {
  /** Place → the quota that its pairs load. */
  readonly quotaAt: Int32Array;
  /** Those quotas, each once. */
  readonly quotas: number[];
  /** Quota → `scale` ÷ its seats. */
  readonly weight: Float64Array;
  readonly scale: number;

  constructor(private readonly model: Model) {
    const { quotas, most, source } = model;
    this.quotaAt = source.rules.projects ? quotas.supervisorSeats : quotas.seats;
    this.quotas = [...new Set(this.quotaAt)].filter((quota) => most[quota] > 0).sort((a, b) => a - b);
    // One with no limit counts as having a seat for everyone.
    const seatsOf = (quota: number) => (most[quota] < UNLIMITED ? most[quota] : source.market.left.size || 1);
    let scale = 1;
    for (const quota of this.quotas)
      if (scale < FINEST_SCALE) scale = Math.min(FINEST_SCALE, leastCommonMultiple(scale, seatsOf(quota)));
    this.scale = scale;
    this.weight = new Float64Array(most.length);
    for (const quota of this.quotas) this.weight[quota] = Math.max(1, Math.round(scale / seatsOf(quota)));
  }

  /** The sum, for some counts by quota. */
  sumOf(count: ArrayLike<number>): number {
    return this.quotas.reduce((sum, quota) => sum + this.weight[quota] * count[quota] ** 2, 0);
  }

  /** What the sum gains when a load rises to `load`. */
  stepTo(quota: number, load: number): number {
    return this.weight[quota] * (2 * load - 1);
  }

  /** Quota → the greatest load that its seats and the lists allow. */
  greatestLoads(): Int32Array {
    const { quotas, most, place, optionCount } = this.model;
    const loads = Int32Array.from(quotas.pinned);
    for (let claim = optionCount; claim < place.length; claim++) loads[this.quotaAt[place[claim]]]++;
    return loads.map((load, quota) => Math.min(load, most[quota]));
  }

  /** No matching of so many pairs has a smaller sum than this, in which each pair takes the cheapest step that is left. */
  lowerBound(pairs: number): number {
    const { pinned } = this.model.quotas;
    const greatest = this.greatestLoads();
    const steps: number[] = [];
    for (const quota of this.quotas)
      for (let load = pinned[quota] + 1; load <= greatest[quota]; load++)
        steps.push(this.stepTo(quota, load));
    const cheapest = Float64Array.from(steps).sort().subarray(0, pairs);
    return cheapest.reduce((sum, step) => sum + step, this.sumOf(pinned));
  }
}

/** The sum for a matching that changes an option at a time. */
export class Loads {
  sum: number;
  private readonly load: Int32Array;

  constructor(
    private readonly model: Model,
    private readonly weights: LoadWeights,
  ) {
    this.load = Int32Array.from(model.quotas.pinned);
    this.sum = weights.sumOf(this.load);
  }

  /** `sign` is 1 for an option that is taken, and −1 for one that is given up. */
  change(option: number, sign: number): void {
    const { claimsOf, place } = this.model;
    const { weights, load } = this;
    for (let at = claimsOf.start[option] + 1; at < claimsOf.start[option + 1]; at++) {
      const quota = weights.quotaAt[place[claimsOf.items[at]]];
      if (sign > 0) this.sum += weights.stepTo(quota, ++load[quota]);
      else this.sum -= weights.stepTo(quota, load[quota]--);
    }
  }
}

function leastCommonMultiple(a: number, b: number): number {
  let [divisor, rest] = [a, b];
  while (rest > 0) [divisor, rest] = [rest, divisor % rest];
  return (a / divisor) * b;
}
