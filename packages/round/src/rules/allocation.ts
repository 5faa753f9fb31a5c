import type { Matching } from '@rsm/matching';
import { ifSo, placementsOf, quote } from '@rsm/matching/internal';
import type { Inputs } from '../inputs.js';
import type { Allocation, Closure } from '../outcome.js';
import type { Solver } from '../solvers/solver.js';
import { underfilled, withRegrets } from './minimums.js';
import type { Pair } from '../pairs.js';
import { WhyNot } from './reasons.js';
import type { Rules } from './rules.js';
import { supervisorsIn } from './supervisors.js';

/** A matching of what the pins leave, and the closures that led to it. */
export interface WithClosures {
  readonly matching: Matching<string>;
  readonly closures: readonly Omit<Closure, 'wanting' | 'wouldReopen'>[];
}

/** A matching with the pins put back, and what the round's rules did to it. */
export class FullMatching {
  readonly whole: Matching<string>;
  private readonly closed: string[];
  readonly whyNot: WhyNot;

  constructor(
    private readonly found: WithClosures,
    private readonly rules: Rules,
    private readonly solver: Solver,
  ) {
    this.closed = found.closures.map(({ name }) => name);
    this.whole = solver.shown(rules.joined(found.matching, this.closed));
    this.whyNot = new WhyNot(this.whole, rules, solver, this.closed);
  }

  /** `isStable` says that whoever seems to block is held back by a rule. */
  allocation(inputs: Inputs, isStable = true): Allocation {
    const { whole, rules, found, closed } = this;
    const placements = placementsOf(whole, (l) => this.whyNot.unplaced(l));
    for (const { name, held, minimum, isPinned } of underfilled(rules, found.matching))
      inputs.warn(
        'below-minimum',
        `${quote(name)} holds ${held}, below its minimum of ${minimum}.${isPinned ? ' It stays open because of a pin.' : ''}`,
      );
    const [lost, placedAtZero] = [rules.lostBy(whole), this.placedAtZero()];
    if (placedAtZero)
      inputs.warn('placed-at-zero', `${placedAtZero} of the pairs were scored 0 by one of the two.`, {
        remedies: [ifSo('0 means "no"', { change: { cutoff: 0 } })],
      });

    const once = (pairs: readonly Pair[]) => pairs.filter(this.solver.isShownIn(whole.market));
    return {
      ...placements,

      ...supervisorsIn(rules.data, whole),
      ...(rules.pins.length > 0 && {
        pinned: once(rules.pins),
        complaints: isStable ? once(this.solver.complaints(whole)) : undefined,
      }),
      ...(rules.minimums.size > 0 && {
        closed,
        closures: withRegrets(found.closures, whole, rules, (l, r) => this.whyNot.wouldCome(l, r)),
      }),
      ...(lost && { moved: once(lost).length, lostPairs: once(lost) }),
      placedAtZero,
      ...((inputs.round.unlisted === 'last' || rules.pins.length > 0) && {
        offList: placements.matching.filter((pair) => !rules.isListed(...pair)),
      }),
    };
  }

  private placedAtZero(): number | undefined {
    const { left, right } = this.rules.data;
    if (!left.zeros && !right.zeros) return undefined;
    const [lefts, rights] = [left, right].map(
      ({ names }) => new Map(names.map((name, agent) => [name, agent])),
    );
    const shown = this.whole.pairs().filter(this.solver.isShownIn(this.whole.market));
    const pairs = shown.map(([l, r]) => [lefts.get(l)!, rights.get(r)!]);
    return pairs.filter(([l, r]) => left.zeros?.get(l)?.includes(r) || right.zeros?.get(r)?.includes(l))
      .length;
  }
}
