import { type Matching, opposite, type SideName } from '@rsm/matching';
import type { UnplacedReason } from '@rsm/matching/internal';
import type { BrokenRule } from '@rsm/columns/internal';
import type { Missed, Reasons } from '../outcome.js';
import { keyOf, type Pair, type PairList, partnersByName } from '../pairs.js';
import type { Obstacles } from '../solvers/seating.js';
import type { Solver } from '../solvers/solver.js';
import type { Rules } from './rules.js';
import { tiesWithHolders } from '../late/ties.js';
import { statedObstacles } from '../columns/obstacles.js';

/** A choice that is not in the market as it was solved. */
interface Lost {
  readonly name: string;
  readonly choice: number;
  readonly reason: 'withdrawn' | 'forbidden' | 'not-listed' | 'rule';
  readonly broken?: BrokenRule;
}

/** Of the reasons that an unplaced agent's choices give, the first of these that any has speaks for all. */
const TELLING = [
  'blocking',
  'pinned',
  'published',
  'limit',
  'apart',
  'needed',
  'supervisor',
  'no-room',
  'tie',
  'full',
  'no-seats',
] as const;

/** Why agents lack their better choices. The list of the unplaced, `explain` and the letters all come from here. */
export class WhyNot {
  private readonly closed: ReadonlySet<string>;
  private readonly keptApart: ReadonlySet<string>;
  private heldTies: ReturnType<typeof tiesWithHolders> | undefined;
  private known: Obstacles | undefined;
  private partners: ReadonlyMap<string, string[]> | undefined;

  /** The matching holds the pins. */
  constructor(
    private readonly matching: Matching<string>,
    private readonly rules: Rules,
    private readonly solver: Solver,
    closed: readonly string[],
    keptApart: PairList = [],
  ) {
    this.keptApart = new Set(keptApart.map(keyOf));
    this.closed = new Set(closed);
  }

  get obstacles(): Obstacles {
    return (this.known ??= statedObstacles(
      this.solver.obstacles(this.matching, this.rules.pins),
      this.matching,
      this.rules,
    ));
  }

  unplaced(l: number): UnplacedReason {
    const { left, right } = this.matching.market;
    if (left.capacities[l] === 0) return 'no-seats';
    const reasons = new Set<string>();
    left.list(l).forEach((r, position) => {
      const reason = this.closed.has(right.nameOf(r)) ? 'closed' : this.obstacles.reason('left', l, position);
      const isGiven =
        this.keptApart.has(keyOf([left.nameOf(l), right.nameOf(r)])) ||
        (reason === 'tie' && this.wasHeld(l, position));
      reasons.add(isGiven ? 'published' : reason);
    });
    const telling = TELLING.find((reason) => reasons.has(reason));
    if (telling) return telling === 'no-seats' ? 'full' : telling;
    for (const { reason } of this.lost('left', l)) reasons.add(reason);
    if (reasons.size === 0) return this.withNoChoice(left.nameOf(l));
    return reasons.size === 1 ? ([...reasons][0] as UnplacedReason) : 'unavailable';
  }

  private withNoChoice(name: string): UnplacedReason {
    const { leftOut, lastResorts, columns, lists } = this.rules;
    if (leftOut.has(name)) return 'left-out';
    if (!lastResorts && !columns?.isListMade(lists.indexOf('left', name))) return 'no-choices';
    return columns?.sections.titles.every((title) => this.rules.ruleAgainst(name, title)) ? 'rule' : 'full';
  }

  /** A solver's explanation knows nothing of the rules. This gives each of its better choices the reason under them. */
  explained(plain: Reasons): Reasons {
    const { market } = this.matching;
    const { side, partners, capacity } = plain;
    const agent = market[side].indexOf(plain.agent);
    const worst = partners.length < capacity ? Infinity : (partners.at(-1)?.choice ?? 0);
    const lost = this.lost(side, agent);
    const lostByName = new Map(lost.map((choice) => [choice.name, choice]));
    const asRefusal = ({ name, choice, reason, broken }: Lost): Reasons['betterChoices'][0] =>
      reason === 'rule'
        ? {
            reason,
            name,
            choice,
            rule: { reason: 'formula', ...broken! },
            applicant: side === 'left' ? plain.agent : name,
          }
        : { name, choice, reason };
    const pairs = side === 'left' ? this.obstacles.pairsMissed?.(agent) : undefined;
    if (pairs)
      return {
        ...plain,
        betterChoices: pairs.map(({ refusal }) =>
          refusal.reason === 'blocking' && this.keptApart.size > 0
            ? { name: refusal.name, choice: refusal.choice, reason: 'published' }
            : refusal,
        ),
        tiedWithPartner: [],
      };
    const judged = plain.betterChoices.flatMap((given): Reasons['betterChoices'][0] | [] => {
      const { name, choice } = given;
      if (lostByName.has(name)) return asRefusal(lostByName.get(name)!);
      if (side === 'left' && this.closed.has(name)) return { name, choice, reason: 'closed' };
      const position = market.position(side, agent, market[opposite(side)].indexOf(name));
      if (this.keptApart.has(keyOf(side === 'left' ? [plain.agent, name] : [name, plain.agent])))
        return { name, choice, reason: 'published' };
      const refusal = this.obstacles.refusal(side, agent, position);
      if (refusal.reason === 'tie' && side === 'left' && this.wasHeld(agent, position))
        return { ...refusal, wasHeld: true };
      // A lottery put this one above the partner, and the agent itself has no wish to move there.
      if (choice === worst && ['blocking', 'pinned', 'rule'].includes(refusal.reason)) return [];
      if (refusal.reason === 'rule') return refusal;
      return refusal.reason === given.reason
        ? given
        : { ...refusal, ...('rank' in refusal && 'rank' in given && { rank: given.rank }) };
    });
    const withdrawn = lost.filter(({ reason, choice }) => reason === 'withdrawn' && choice < worst);
    // Pins and closures narrow the stable matchings, or change them, so the solver's extremes are not this round's.
    const isNarrowed = this.rules.pins.length + this.closed.size + this.keptApart.size > 0;
    return {
      ...plain,
      betterChoices: [...judged, ...withdrawn.map(asRefusal)].sort((a, b) => a.choice - b.choice),
      ...(side === 'right' && this.closed.has(plain.agent) && { isClosed: true }),
      ...(isNarrowed && { bestStable: undefined, worstStable: undefined }),
    };
  }

  private wasHeld(l: number, position: number): boolean {
    return (this.heldTies ??= tiesWithHolders(this.matching, this.rules))(l, position);
  }

  /** Whether a left agent who ranks a right one above what it has did ask for it, may be there, and would go. */
  wouldCome(l: number, r: number): boolean {
    const { left, right } = this.matching.market;
    return (
      this.rules.isListed(left.nameOf(l), right.nameOf(r)) &&
      !this.hasPlaceOf(l, r) &&
      (this.obstacles.wouldCome?.(l, r) ?? true)
    );
  }

  /** Whether a left agent is in any section of a right agent's place. */
  private hasPlaceOf(l: number, r: number): boolean {
    const { rules, matching } = this;
    if (!rules.columns?.sections.hasSeveral) return false;
    const place = rules.placeOf(matching.market.right.nameOf(r));
    this.partners ??= partnersByName(matching.pairs());
    return (this.partners.get(matching.market.left.nameOf(l)) ?? []).some(
      (title) => rules.placeOf(title) === place,
    );
  }

  /** What a letter says of a choice. It is the same whether or not that choice listed the reader. */
  inLetter(l: number, name: string): Missed {
    if (this.closed.has(name)) return { name, reason: 'closed' };
    const broken = this.rules.ruleAgainst(this.matching.market.left.nameOf(l), name);
    // The place's own rank or score of the reader is not for a letter.
    const isTold = ({ column }: { column: string }) => !['right.choice', 'right.score'].includes(column);
    if (broken) return { name, reason: 'rule', values: broken.values.filter(isTold) };
    const r = this.matching.market.right.indexOf(name);
    return { name, ...((r < 0 ? undefined : this.obstacles.lackOfRoom(l, r)) ?? { reason: 'unavailable' }) };
  }

  lost(side: SideName, agent: number): Lost[] {
    const { market } = this.matching;
    const own = market[side].nameOf(agent);
    const dropped = market.oneSided(side, agent).map(({ other, choice }): Lost => {
      const name = market[opposite(side)].nameOf(other);
      const pair: Pair = side === 'left' ? [own, name] : [name, own];
      if (this.rules.forbidden.has(keyOf(pair))) return { name, choice, reason: 'forbidden' };
      const isAsked = this.rules.columns && (side === 'left' || this.rules.lists.hasPair(...pair));
      const broken = isAsked ? this.rules.ruleAgainst(...pair) : undefined;
      return broken ? { name, choice, reason: 'rule', broken } : { name, choice, reason: 'not-listed' };
    });
    const gone = this.rules
      .withdrawnFrom(side, own)
      .filter(({ name }) => side === 'right' || this.rules.isListed(own, name));
    return [...dropped, ...gone.map((choice): Lost => ({ ...choice, reason: 'withdrawn' }))];
  }
}
