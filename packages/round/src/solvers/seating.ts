import { type Matching, opposite, type Refusal, type SideName } from '@rsm/matching';
import { locate, type UnplacedReason } from '@rsm/matching/internal';
import type { Companions, Missed, Reasons } from '../outcome.js';
import type { PairList } from '../pairs.js';

/** What keeps two agents apart in one matching. A `position` is in the agent's list, above its worst partner. */
export interface Obstacles {
  /** Why an agent lacks the choice at a position. */
  reason(side: SideName, agent: number, position: number): UnplacedReason;
  /** The same with its particulars. */
  refusal(side: SideName, agent: number, position: number): Reasons['betterChoices'][0];
  /** Whether a right agent has no room for a left one. Nobody's list has a part in this, so a letter may say it. */
  lackOfRoom(left: number, right: number): Omit<Missed, 'name'> | undefined;
  /** Those whom a left agent moves with. */
  partyOf?(left: number): Companions | undefined;
  /** Whether a left agent's party may be at a choice that the agent itself prefers, and would gain by it. */
  wouldCome?(left: number, right: number): boolean;
  /** For one of a couple, whose choices are pairs of places: the better ones, and what a letter says of each. */
  pairsMissed?(left: number): { refusal: Reasons['betterChoices'][0]; missed: Missed }[] | undefined;
}

/** What an agent would say to one who asked for a seat. With `blocking` it would give one. */
type Answer = 'no-seats' | 'blocking' | 'pinned' | 'tie' | 'full';

/** The obstacles that seats and pins make. */
export class Seating implements Obstacles {
  /** Side → agent → its cutoff, and its cutoff among the partners that no pin holds, or −1 if pins hold every seat. */
  private readonly cutoffs: Record<SideName, { all: Int32Array; open: Int32Array }>;
  private readonly filled: Int32Array;

  constructor(
    private readonly matching: Matching<string>,
    pins: PairList,
  ) {
    const { market } = matching;
    const pinned = new Set(
      pins
        .flatMap((pair) => locate(market, pair) ?? [])
        .map(({ l, position }) => market.left.start[l] + position),
    );
    const cutoffsOf = (side: SideName) => {
      const all = matching.cutoffs(side);
      if (pinned.size === 0) return { all, open: all };
      const open = all.map((cutoff, agent) => (cutoff < market[side].listLength(agent) ? -1 : cutoff));
      const { agents, positions } = matching;
      agents[side].forEach((agent, pair) => {
        if (pinned.has(market.left.start[agents.left[pair]] + positions.left[pair])) return;
        open[agent] = Math.max(open[agent], positions[side][pair]);
      });
      return { all, open };
    };
    this.cutoffs = { left: cutoffsOf('left'), right: cutoffsOf('right') };
    this.filled = matching.partnerCounts('right');
  }

  hasRoom(right: number): boolean {
    return this.filled[right] < this.matching.market.right.capacities[right];
  }

  lackOfRoom(_left: number, right: number) {
    return this.hasRoom(right) ? undefined : ({ reason: 'full' } as const);
  }

  /** `standing` is the position of the one who asks, in the agent's list. */
  answer(side: SideName, agent: number, standing: number): Answer {
    const own = this.matching.market[side];
    const [last, lastOpen] = [this.cutoffs[side].all[agent], this.cutoffs[side].open[agent]];
    if (last < 0) return 'no-seats';
    if (last === own.listLength(agent)) return 'blocking';
    if (lastOpen < 0) return 'pinned';
    if (own.tied(agent, standing, lastOpen)) return own.tied(agent, standing, last) ? 'tie' : 'pinned';
    if (standing < lastOpen) return 'blocking';
    return standing < last || own.tied(agent, standing, last) ? 'pinned' : 'full';
  }

  reason(side: SideName, agent: number, position: number): Answer {
    if (this.isHeldByPin(side, agent, position)) return 'pinned';
    const own = this.matching.market[side];
    const entry = own.start[agent] + position;
    return this.answer(opposite(side), own.entries[entry], own.positionAtPartner(agent, entry));
  }

  refusal(side: SideName, agent: number, position: number): Refusal<string> {
    const [own, far] = [this.matching.market[side], this.matching.market[opposite(side)]];
    const entry = own.start[agent] + position;
    const other = own.entries[entry];
    const listed = { name: far.nameOf(other), choice: own.choiceAt(agent, position) };
    const reason = this.reason(side, agent, position);
    if (reason === 'pinned')
      return { ...listed, reason, ...(this.isHeldByPin(side, agent, position) && { isOwnPin: true }) };
    if (reason === 'no-seats' || reason === 'blocking') return { ...listed, rank: position + 1, reason };
    const standing = own.positionAtPartner(agent, entry);
    const last = this.cutoffs[opposite(side)][reason === 'tie' ? 'open' : 'all'][other];
    return {
      ...listed,
      rank: position + 1,
      reason,
      seats: far.capacities[other],
      lastAdmitted: last + 1,
      standing: standing + 1,
      lastAdmittedChoice: far.choiceAt(other, last),
      standingChoice: far.choiceAt(other, standing),
    };
  }

  /** Whether the agent prefers a choice only to partners whom it is pinned to. */
  private isHeldByPin(side: SideName, agent: number, position: number): boolean {
    const [last, lastOpen] = [this.cutoffs[side].all[agent], this.cutoffs[side].open[agent]];
    if (lastOpen === last) return false;
    return position > lastOpen || this.matching.market[side].tied(agent, position, lastOpen);
  }
}
