import type { SideName } from '@rsm/matching';
import type { ConstrainedExplanation, Hindrance, Wish } from '@rsm/matching/constrained';
import type { UnplacedReason } from '@rsm/matching/internal';
import type { Companions, Missed, Reasons, RuleRefusal } from '../outcome.js';
import type { PairList } from '../pairs.js';
import { type Obstacles, Seating } from './seating.js';

type AnyRefusal = Reasons['betterChoices'][0];

/** The obstacles that teams, couples and limits make, and where those make none, the seats'. */
export class Hindrances implements Obstacles {
  private readonly seating: Seating;
  private last: { left: number; wishes: Wish[] } | undefined;

  /** `whole` explains the matching with its pins as if they could be undone. `complains` heeds them. */
  constructor(
    private readonly whole: ConstrainedExplanation,
    pins: PairList,
    private readonly complains: (left: string, wish: Wish) => boolean,
  ) {
    this.seating = new Seating(whole.matching, pins);
  }

  partyOf(left: number): Companions | undefined {
    return this.whole.partyOf(this.whole.matching.market.left.nameOf(left));
  }

  reason(side: SideName, agent: number, position: number): UnplacedReason {
    const refusal = this.refusal(side, agent, position);
    if (refusal.reason !== 'rule') return refusal.reason;
    const { reason } = refusal.rule;
    if (reason === 'formula') return 'rule';
    return reason === 'full' ? 'no-room' : reason === 'not-preferred' ? 'not-shared' : reason;
  }

  refusal(side: SideName, agent: number, position: number): AnyRefusal {
    const { market } = this.whole.matching;
    const other = market[side].list(agent)[position];
    const [left, right] = side === 'left' ? [agent, other] : [other, agent];
    const [wish, party] = [this.wishFor(left, right), this.partyOf(left)];
    const plain = this.seating.refusal(side, agent, position);
    if (wish?.isWanted && wish.hindrance?.isBarred) return this.refusalOf(left, wish, plain);
    const isPlain = !party && (!wish?.isWanted || wish.hindrance?.reason === 'full');
    const isOwnLimit = wish?.hindrance?.side === 'left';
    if (!party && !wish?.isWanted && plain.reason !== 'blocking') return plain;
    if (isPlain && (plain.reason !== 'blocking' || !wish?.isWanted) && !isOwnLimit) return plain;
    return this.refusalOf(left, wish, plain);
  }

  lackOfRoom(left: number, right: number): Omit<Missed, 'name'> | undefined {
    const [wish, party] = [this.wishFor(left, right), this.partyOf(left)];
    if (wish?.lackOfRoom?.isBarred) return inLetter(wish.lackOfRoom, party);
    const isFull = this.seating.lackOfRoom(left, right);
    if (isFull || !wish) return isFull;
    return wish.isWanted || !party ? inLetter(wish.lackOfRoom, party) : { reason: 'party' };
  }

  wouldCome(left: number, right: number): boolean {
    const wish = this.wishFor(left, right);
    return !wish?.hindrance?.isBarred && (!this.partyOf(left) || wish?.isWanted === true);
  }

  pairsMissed(left: number) {
    const party = this.partyOf(left);
    if (party?.kind !== 'couple') return undefined;
    return this.wishesOf(left)
      .filter(({ isWanted }) => isWanted)
      .map((wish) => ({
        refusal: this.refusalOf(left, wish, wish),
        missed: {
          name: wish.name,
          ...(inLetter(wish.lackOfRoom, party) ?? { reason: 'unavailable' as const }),
        },
      }));
  }

  private refusalOf(
    left: number,
    wish: Wish | undefined,
    { name, choice }: Pick<Wish, 'name' | 'choice'>,
  ): AnyRefusal {
    const applicant = this.whole.matching.market.left.nameOf(left);
    const by = (rule: RuleRefusal['rule']): RuleRefusal => ({
      reason: 'rule',
      name,
      choice,
      rule,
      applicant,
      party: this.partyOf(left),
    });
    if (!wish?.isWanted) return by({ reason: wish ? 'not-preferred' : 'not-shared' });
    if (wish.hindrance) return by(wish.hindrance);
    return this.complains(applicant, wish)
      ? { reason: 'blocking', name, choice, rank: choice }
      : { reason: 'pinned', name, choice };
  }

  /** The best option that would bring a left agent to a right one. */
  private wishFor(left: number, right: number): Wish | undefined {
    const name = this.whole.matching.market.right.nameOf(right);
    return this.wishesOf(left).find(({ place }) => place === name);
  }

  private wishesOf(left: number): Wish[] {
    if (this.last?.left !== left)
      this.last = { left, wishes: this.whole.wishesOf(this.whole.matching.market.left.nameOf(left)) };
    return this.last.wishes;
  }
}

function inLetter(
  hindrance: Hindrance | undefined,
  party: Companions | undefined,
): Omit<Missed, 'name'> | undefined {
  if (!hindrance || hindrance.reason === 'needed') return undefined;
  const { reason, side, limit } = hindrance;
  if (limit) return { reason: side === 'left' ? 'own-limit' : 'limit', limit };
  return { reason: reason === 'full' && party ? 'no-room' : reason };
}
