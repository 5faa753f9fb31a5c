import { galeShapley, type Matching, seededRandom } from '@rsm/stable';
import { wilson } from '../audit/estimate.js';
import type { SimulationResult } from '../audit/simulate.js';
import { Prospects } from './prospects.js';
import type { Uncertainty } from './uncertainty.js';

/** Trials under independent errors. Comparisons that are drawn one by one need not form a list, so nothing is solved again. */
export class IndependentTrials {
  private readonly random: () => number;
  private readonly watched;
  private trials = 0;

  constructor(matching: Matching, uncertainty: Uncertainty, seed = 0) {
    this.random = seededRandom(seed);
    const three = [matching, galeShapley(matching.market, 'left'), galeShapley(matching.market, 'right')];
    const records = three.map((one) => {
      const prospects = new Prospects(one, uncertainty);
      return { wishes: prospects.wishes, threats: prospects.threats(), survived: 0 };
    });
    this.watched = three.map((one) => records[three.findIndex((other) => other.equals(one))]);
  }

  run(trials: number): this {
    for (let trial = 0; trial < trials; trial++, this.trials++) {
      for (const record of new Set(this.watched)) {
        const wants = record.wishes.map((wishes) => wishes.draw(this.random));
        if (
          !record.threats.some(
            ({ one, position, other, standing }) => wants[one](position) && wants[other](standing),
          )
        )
          record.survived++;
      }
    }
    return this;
  }

  result(): Pick<SimulationResult, 'trials' | 'staysStable'> {
    const [matching, leftOptimal, rightOptimal] = this.watched.map(({ survived }) =>
      wilson(survived, this.trials),
    );
    return { trials: this.trials, staysStable: { matching, leftOptimal, rightOptimal } };
  }
}
