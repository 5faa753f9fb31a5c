import { SectionRisk, type Sections } from '@rsm/columns/internal';
import {
  type AuditOptions,
  check,
  type ErrorModel,
  type Market,
  type Matching,
  type RiskyEntry,
  type RobustOptions,
  settleTies,
  type Stable,
} from '@rsm/matching';
import { promote } from '@rsm/matching/internal';
import type { Inputs } from '../inputs.js';
import { NO_ERRORS } from './solver.js';
import { StrictSolver } from './strict.js';

/** The strict solver where places have sections. Only the risk differs, since an error moves a place with all of its sections. */
export class SectionSolver extends StrictSolver {
  private readonly risk: SectionRisk;

  constructor(
    inputs: Inputs,
    private readonly sections: Sections,
  ) {
    super(inputs);
    this.risk = new SectionRisk(sections);
  }

  override listsOf(market: Market<string>) {
    const places = this.inputs.hasOwnErrors ? this.risk.placesIn(market).market : market;
    return { left: places, right: places };
  }

  override obstacleToRisk(market: Market<string>, errors: ErrorModel): string | undefined {
    return this.risk.obstacle(market, errors);
  }

  override check(matching: Matching<string>, options: AuditOptions) {
    const verdict = check(matching, { ...options, errors: NO_ERRORS });
    return verdict.stable ? { ...verdict, ...this.audit(settleTies(matching), options) } : verdict;
  }

  override audit(matching: Matching<string>, { errors = NO_ERRORS, top }: AuditOptions) {
    if (errors.kind === 'none') return super.audit(matching, { errors, top });
    return this.risk.audit(matching, { errors, top }) as Stable<string>;
  }

  protected override solution(market: Market<string>, options: RobustOptions & { errors: ErrorModel }) {
    return options.errors.kind === 'none'
      ? super.solution(market, options)
      : this.risk.solve(market, options);
  }

  protected override withError(market: Market<string>, { side, agent, suitor, partner }: RiskyEntry<string>) {
    const listOf = (name: string) =>
      Array.from(market[side].list(market[side].indexOf(name)), (other) =>
        market[side === 'left' ? 'right' : 'left'].nameOf(other),
      );
    if (side === 'right')
      return this.sections
        .titlesOf(agent)
        .filter(
          (title) =>
            market.right.indexOf(title) >= 0 && [suitor, partner].every((l) => listOf(title).includes(l)),
        )
        .reduce((changed, title) => promote(changed, side, title, suitor, partner), market);
    const sectionsOf = (place: string) =>
      listOf(agent).filter((title) => this.sections.partsOf(title).place === place);
    const [first] = sectionsOf(partner);
    return sectionsOf(suitor).reduce((changed, title) => promote(changed, side, agent, title, first), market);
  }
}
