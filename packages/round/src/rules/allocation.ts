import { Matching } from '@rsm/matching';
import {
  ifSo,
  locate,
  type Placements,
  placementsOf,
  quote,
  tallyChoices,
  withAppended,
} from '@rsm/matching/internal';
import type { Inputs } from '../inputs.js';
import type { Allocation, Closure } from '../outcome.js';
import type { Solver } from '../solvers/solver.js';
import { underfilled, withRegrets } from './minimums.js';
import type { Pair, PairList } from '../pairs.js';
import { WhyNot } from './reasons.js';
import type { Rules } from './rules.js';
import { supervisorsIn } from './supervisors.js';
import { allocationByPlace } from '../columns/by-place.js';
import { confirmations } from '../columns/confirmations.js';
import { cutoffsIn } from '../columns/cutoffs.js';

/** A matching of what the pins leave, and the closures that led to it. */
export interface WithClosures {
  readonly matching: Matching<string>;
  readonly closures: readonly Omit<Closure, 'wanting' | 'wouldReopen'>[];
  /** The last resorts that go with it, and are no pairs of its market. */
  readonly lastResorts?: PairList;
  /** The pairs who would rather be together, but for a place that has been given. Its market lacks them. */
  readonly keptApart?: PairList;
}

/** A matching with the pins and the last resorts put in, and what the round's rules did to it. */
export class FullMatching {
  readonly whole: Matching<string>;
  /** The same without the last resorts that the solver did not see. The other entries have the same positions in both. */
  readonly seen: Matching<string>;
  private readonly closed: string[];
  readonly whyNot: WhyNot;

  constructor(
    private readonly found: WithClosures,
    private readonly rules: Rules,
    private readonly solver: Solver,
  ) {
    this.closed = found.closures.map(({ name }) => name);
    const seen = (this.seen = solver.shown(
      rules.joined(found.matching, this.closed, Boolean(found.keptApart?.length)),
    ));
    const { lastResorts = [] } = found;
    const unknown = lastResorts.filter((pair) => !locate(seen.market, pair));
    this.whole =
      lastResorts.length > 0
        ? Matching.from(withAppended(seen.market, unknown), [...seen.pairs(), ...lastResorts])
        : seen;
    this.whyNot = new WhyNot(seen, rules, solver, this.closed, found.keptApart);
  }

  /** Who got what. A last resort is none of the `choices`. A pin outside a list counts as the last, if there is a list. */
  placements(): Placements<string> & { offList: Pair[] } {
    const placements = placementsOf(this.whole, (l) => this.whyNot.unplaced(l));
    const { matching, pairChoices } = placements;
    const isOff = matching.map((pair) => !this.rules.isListed(...pair));
    const offList = matching.filter((_, i) => isOff[i]);
    const isChoice = ([choice]: number[], i: number) => !isOff[i] || (!this.rules.lastResorts && choice > 1);
    if (offList.length === 0 || this.whole.market.isGroup) return { ...placements, offList };
    return {
      ...placements,
      offList,
      choices: tallyChoices(pairChoices.filter(isChoice), 'left'),
    };
  }

  /** `isStable` says that whoever seems to block is held back by a rule. */
  allocation(inputs: Inputs, isStable = true): Allocation {
    const { whole, rules, found, closed } = this;
    const { offList, ...placements } = this.placements();
    for (const { name, held, minimum, isPinned } of underfilled(rules, found))
      inputs.warn(
        'below-minimum',
        `${quote(name)} holds ${held}, below its minimum of ${minimum}.${isPinned ? ' It stays open because of a pin.' : ''}`,
      );
    const [lost, placedAtZero] = [rules.lostBy(whole), this.placedAtZero()];
    if (placedAtZero)
      inputs.warn('placed-at-zero', `${placedAtZero} of the pairs were scored 0 by one of the two.`, {
        remedies: [ifSo('0 means "no"', { change: { cutoff: 0 } })],
      });

    const hasClosures =
      rules.minimums.size + closed.length > 0 ||
      (rules.settled.running.size > 0 && !this.solver.ownsMinimums);
    const byPins = isStable && rules.pins.length > 0 ? this.solver.complaints(this.seen) : [];
    const once = (pairs: readonly Pair[]) => pairs.filter(this.solver.isShownIn(whole.market));
    const allocation = {
      ...placements,
      ...confirmations(whole, rules, inputs),
      cutoffs: cutoffsIn(whole, rules),
      ...supervisorsIn(rules.data, whole),
      ...(rules.pins.length > 0 && {
        pinned: once(rules.pins),
        complaints: isStable ? once(byPins) : undefined,
      }),
      ...(found.keptApart && {
        complaints: once(this.solver.held([...byPins, ...found.keptApart])),
      }),
      ...(hasClosures && {
        closed,
        closures: withRegrets(found.closures, whole, rules, (l, r) => this.whyNot.wouldCome(l, r)),
      }),
      ...(lost && { moved: once(lost).length, lostPairs: once(lost) }),
      placedAtZero,
      ...((inputs.round.unlisted === 'last' || rules.pins.length > 0) && { offList }),
    };
    return allocationByPlace(allocation, rules);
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
