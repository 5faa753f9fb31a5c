import {
  type Audit,
  type AuditOptions,
  type ErrorModel,
  RobustSolution,
  type RobustOptions,
} from '@rsm/robust';
import { distributionOf, isIndependent, type OwnNetwork } from '@rsm/robust/internal';
import type { Market, Matching } from '@rsm/stable';
import type { Sections } from '../sections.js';
import { auditPlaces } from './audit.js';
import { lengthOf } from './moves.js';
import { sectionNetwork } from './network.js';
import { Places } from './places.js';

/** Risk in a strict market of sections, where each left agent has one seat. An error moves a place with all of its sections. */
export class SectionRisk {
  private readonly known = new WeakMap<Market<string>, Places>();

  constructor(private readonly sections: Sections) {}

  /** The market whose lists the errors are about. */
  placesIn(market: Market<string>): Places {
    return this.known.get(market) ?? this.known.set(market, new Places(market, this.sections)).get(market)!;
  }

  /** Why no true figure can be given for some errors, as the end of a sentence. Undefined if one can. */
  obstacle(market: Market<string>, errors: ErrorModel): string | undefined {
    if (errors.kind === 'none') return undefined;
    if (isIndependent(errors)) return 'with sections it is known only where one error happens';
    const places = this.placesIn(market);
    if (!places.keepsPlacesWhole)
      return "some list ties a place that has sections with another place, or parts a place's sections";
    const { moves, shifts, scenarios } = distributionOf(places.market, errors);
    if (scenarios.length > 0) return 'with sections it is known only where one error happens';
    const longest = moves?.sides.includes('right')
      ? Math.max(moves.up.reach, moves.down.reach)
      : shifts.reduce((most, shift) => Math.max(most, shift.side === 'right' ? lengthOf(shift) : 0), 0);
    if (longest > 0 && !places.sharesOrders) return 'the sections of a place do not share one strict order';
    return longest > 1
      ? "with sections, only swaps of neighbours can be counted in a place's order"
      : undefined;
  }

  /** The errors must have no `obstacle`. */
  solve(market: Market<string>, options: RobustOptions & { errors: ErrorModel }): RobustSolution<string> {
    const places = this.placesIn(market);
    const distribution = distributionOf(places.market, options.errors);
    const own: OwnNetwork = { network: (rotations) => sectionNetwork(rotations, places, distribution) };
    return new RobustSolution(market, { ...options, ...own });
  }

  audit(
    matching: Matching<string>,
    { errors, top = 10 }: AuditOptions & { errors: ErrorModel },
  ): Audit<string> {
    const places = this.placesIn(matching.market);
    return auditPlaces(matching, places, distributionOf(places.market, errors), top);
  }
}
