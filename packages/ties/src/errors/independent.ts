import type { Doubts, ErrorModel, IndependentErrors } from '@rsm/robust';
import { DEFAULT_NOISE, Prospects, type Uncertainty, uncertaintyOf } from '@rsm/robust/internal';
import { Matching, type Name } from '@rsm/stable';
import type { Held, TiedMarket } from '../graph.js';

/** Slips further than this add too little to steer a search. */
const GUIDING_DISTANCE = 4;

/** Independent errors in tied lists. The searches are steered by a like model of one error, and this judges what they find. */
export class IndependentRisk<N extends Name> {
  /** Whether every score so far was counted, and none approximated. */
  isExact = true;
  readonly guide: ErrorModel;
  private readonly uncertainty: Uncertainty;

  constructor(
    private readonly tied: TiedMarket<N>,
    errors: IndependentErrors | Doubts,
  ) {
    this.uncertainty = uncertaintyOf(tied.market, errors, true);
    if ('entries' in errors) this.guide = { kind: 'swaps' };
    else if (errors.kind === 'ties') this.guide = { kind: 'swaps', side: errors.side };
    else {
      const { side, decay = DEFAULT_NOISE.decay, maxDistance = Infinity } = errors;
      this.guide = { kind: 'upward', side, decay, maxDistance: Math.min(maxDistance, GUIDING_DISTANCE) };
    }
  }

  readonly score = (held: Held): number => {
    const { value, isExact } = new Prospects(this.tied.matching(held), this.uncertainty).score();
    this.isExact &&= isExact;
    return value;
  };

  breakProbability(matching: Matching<N>) {
    return new Prospects(matching, this.uncertainty).breakProbability();
  }
}
