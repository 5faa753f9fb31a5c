import type { Matching, Refusal } from '@rsm/matching';
import { ifSo, placementsOf, quote, type UnplacedReason } from '@rsm/matching/internal';
import type { Inputs } from '../inputs.js';
import type { Allocation, Closure, Reasons } from '../outcome.js';
import type { Solver } from '../solvers/solver.js';
import { underfilled, withRegrets } from './minimums.js';
import { keyOf, type Pair } from '../pairs.js';
import type { Rules } from './rules.js';

/** A matching of what the pins leave, and the closures that led to it. */
export interface WithClosures {
  readonly matching: Matching<string>;
  readonly closures: readonly Omit<Closure, 'wanting' | 'wouldReopen'>[];
}

/** A matching with the pins put back, and what the round's rules did to it. */
export class FullMatching {
  readonly whole: Matching<string>;
  private readonly closed: string[];
  private blocking: Pair[] | undefined;

  constructor(
    private readonly found: WithClosures,
    private readonly rules: Rules,
    private readonly solver: Solver,
  ) {
    this.closed = found.closures.map(({ name }) => name);
    this.whole = rules.joined(found.matching, this.closed);
  }

  /** `isStable` says that whoever seems to block is held back by a rule. */
  allocation(inputs: Inputs, isStable = true): Allocation {
    const { whole, rules, found, closed } = this;
    const placements = placementsOf(whole);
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
    const complaining = new Set(this.complaints().map(([name]) => name));
    const once = (pairs: readonly Pair[]) => pairs.filter(this.solver.isShownIn(whole.market));
    return {
      ...placements,
      unplaced: placements.unplaced.map(({ name, reason }) => ({
        name,
        reason: this.reasonOf(name, reason, isStable, complaining),
      })),
      ...this.solver.fillAbove?.(whole),
      ...(rules.pins.length > 0 && {
        pinned: once(rules.pins),
        complaints: isStable ? once(this.complaints()) : undefined,
      }),
      ...(rules.minimums.size > 0 && { closed, closures: withRegrets(found.closures, whole, rules) }),
      ...(lost && { moved: once(lost).length, lostPairs: once(lost) }),
      placedAtZero,
    };
  }

  /** An explanation in the words of the rules. */
  reasons(plain: Reasons, isStable: boolean): Reasons {
    const { rules, closed } = this;
    const betterChoices = plain.betterChoices.map((refusal): Refusal<string> => {
      const { name, choice, reason } = refusal;
      const pair: Pair = plain.side === 'left' ? [plain.agent, name] : [name, plain.agent];
      if (rules.forbidden.has(keyOf(pair))) return { name, choice, reason: 'forbidden' };
      if (reason === 'no-seats' && plain.side === 'left' && closed.includes(name))
        return { name, choice, reason: 'closed' };
      return reason === 'blocking' && isStable ? { name, choice, reason: 'pinned' } : refusal;
    });
    const worst = plain.partners.length < plain.capacity ? Infinity : (plain.partners.at(-1)?.choice ?? 0);
    for (const gone of rules.withdrawnFrom(plain.side, plain.agent))
      if (gone.choice < worst) betterChoices.push({ ...gone, reason: 'withdrawn' });
    betterChoices.sort((a, b) => a.choice - b.choice);
    // With pins, the extremes of the whole market are not this round's.
    return {
      ...plain,
      betterChoices,
      ...(plain.side === 'right' && closed.includes(plain.agent) && { isClosed: true }),
      ...(rules.pins.length > 0 && { bestStable: undefined, worstStable: undefined }),
    };
  }

  private complaints(): Pair[] {
    const { rules, solver, whole } = this;
    return (this.blocking ??= rules.pins.length === 0 ? [] : solver.complaints(whole));
  }

  private reasonOf(
    name: string,
    reason: UnplacedReason,
    isStable: boolean,
    complaining: Set<string>,
  ): UnplacedReason {
    const { market } = this.whole;
    const l = market.left.indexOf(name);
    if (reason === 'blocking' && isStable) return complaining.has(name) ? 'pinned' : 'supervisor';
    if (
      reason === 'full' &&
      this.closed.length > 0 &&
      market.left.list(l).every((r) => this.closed.includes(market.right.nameOf(r)))
    )
      return 'closed';
    const isForbidden = ({ other }: { other: number }) =>
      this.rules.forbidden.has(keyOf([name, market.right.nameOf(other)]));
    return reason === 'not-listed' && market.oneSided('left', l).every(isForbidden) ? 'forbidden' : reason;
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
