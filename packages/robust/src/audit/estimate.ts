/** A share of the trials, with its 95% Wilson interval. */
export interface Estimate {
  readonly value: number;
  readonly low: number;
  readonly high: number;
}

export function wilson(successes: number, trials: number): Estimate {
  const z = 1.959964;
  const centre = (successes + z ** 2 / 2) / (trials + z ** 2);
  const radius =
    (z * Math.sqrt((successes * (trials - successes)) / trials + z ** 2 / 4)) / (trials + z ** 2);
  return {
    value: successes / trials,
    low: successes === 0 ? 0 : centre - radius,
    high: successes === trials ? 1 : centre + radius,
  };
}
