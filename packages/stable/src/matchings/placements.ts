import type { Name, SideName } from '../market/input.js';
import type { Market } from '../market/market.js';
import type { Matching } from './matching.js';
import { type Terms, TWO_SIDED_TERMS } from './terms.js';

/** A capacity this large stands for "no limit", and was cut to 32 bits. */
export const UNLIMITED = 2 ** 31 - 1;

/** One side of a market, as plain data. */
export interface SideFacts {
  /** The name that the input gave the side, if any. */
  readonly name?: string;
  /** What to call its agents in text. */
  readonly label: string;
  readonly size: number;
  /** The sum of its capacities. Left out where every agent has one seat, or one has no limit. */
  readonly seats?: number;
}

/** A market's size, as plain data. */
export interface MarketFacts extends Readonly<Record<SideName, SideFacts>> {
  /** The number of acceptable pairs. */
  readonly pairs: number;
  readonly hasTies: boolean;
  /** Whether both sides are one group. A pair then appears once, with the person declared first in front. */
  readonly roommates?: boolean;
  readonly supervisors?: SideFacts;
  /** Where places have sections: what their table calls those, and how many there are. The other figures count places. */
  readonly sections?: { readonly heading: string; readonly size: number };
  readonly terms?: Terms;
}

/** A matching's pairs, as plain data. */
export interface Pairs<N extends Name = Name> {
  /** Pairs of `[left name, right name]`. */
  readonly matching: [N, N][];
  /** For each pair, which choice each of the two made the other, from 1, in the lists as given. */
  readonly pairChoices: [number, number][];
}

/**
 * Why a left agent has no partner: it has no seats, it listed nobody, none of its choices listed it, it lost
 * a tie for a last seat, all its choices are full of agents that they prefer, or one would take it.
 * A round's rules add: a supervisor is full, a pin took the seat, its choices were all closed, all forbidden
 * or all withdrawn, they were `unavailable` for a mixture of those, or it was `left-out` by an empty new list.
 * Or a `limit` stood in the way, others were `needed` for a least, there was `no-room` for its whole team or couple, or
 * its choices were `not-shared` by those. After a late change, a choice may be held by others to whom it was `published`.
 * A `rule` may allow none of its choices, or a choice may hold someone whom it is kept `apart` from.
 */
export type UnplacedReason =
  | 'no-seats'
  | 'no-choices'
  | 'not-listed'
  | 'tie'
  | 'full'
  | 'blocking'
  | 'supervisor'
  | 'pinned'
  | 'closed'
  | 'forbidden'
  | 'withdrawn'
  | 'unavailable'
  | 'left-out'
  | 'limit'
  | 'needed'
  | 'no-room'
  | 'not-shared'
  | 'published'
  | 'rule'
  | 'apart';

/** Who got what in a matching, as plain data. */
export interface Placements<N extends Name = Name> extends Pairs<N> {
  /** The number of pairs. */
  readonly placed: number;
  /** How many pairs are the left agent's first, second, … choice. Among roommates, each person's counts. */
  readonly choices: number[];
  /** The agents with no partner. */
  readonly unmatched: Record<SideName, N[]>;
  /** Why each of `unmatched.left` has none. */
  readonly unplaced: { readonly name: N; readonly reason: UnplacedReason }[];
  /** How full each right agent is. `seats` is null where it has no limit. */
  readonly fill: { readonly name: N; readonly seats: number | null; readonly filled: number }[];
  /** The right side's free seats, among agents that have a limit. */
  readonly emptySeats: number;
}

export function marketFacts(market: Market): MarketFacts {
  const [left, right] = [market.left, market.right].map(({ name, label, size, capacities }) => {
    const seats = capacities.reduce((sum, count) => sum + count, 0);
    const isPlain = seats >= UNLIMITED || capacities.every((count) => count === 1);
    return { name, label, size, seats: isPlain ? undefined : seats };
  });
  const { isGroup, hasTies } = market;
  return {
    left,
    right,
    pairs: market.left.entries.length / (isGroup ? 2 : 1),
    hasTies,
    ...(isGroup && { roommates: true, terms: { ...TWO_SIDED_TERMS, parties: ['left'] } }),
  };
}

export function pairsOf<N extends Name>(matching: Matching<N>): Pairs<N> {
  const { market, agents, positions } = matching;
  return {
    matching: once(matching, matching.pairs()),
    pairChoices: once(
      matching,
      Array.from(agents.left, (l, pair): [number, number] => [
        market.left.choiceAt(l, positions.left[pair]),
        market.right.choiceAt(agents.right[pair], positions.right[pair]),
      ]),
    ),
  };
}

/** Values by pair, less the mirror images that a group's matching holds. */
export function once<T>({ market, agents }: Matching, values: T[]): T[] {
  return market.isGroup ? values.filter((_, pair) => agents.left[pair] < agents.right[pair]) : values;
}

/** How often each choice occurs, from the first to the last that does. */
export function tallyChoices(pairChoices: Pairs['pairChoices'], side: SideName): number[] {
  const counts: number[] = [];
  for (const both of pairChoices) {
    const choice = both[side === 'left' ? 0 : 1];
    while (counts.length < choice) counts.push(0);
    counts[choice - 1]++;
  }
  return counts;
}

/** Linear in the pairs, the agents, and the lists of the unplaced. */
export function placementsOf<N extends Name>(
  matching: Matching<N>,
  why = whyUnplacedIn(matching),
): Placements<N> {
  const { left, right, isGroup } = matching.market;
  const pairs = pairsOf(matching);
  const fill = Array.from(isGroup ? [] : matching.partnerCounts('right'), (filled, r) => ({
    name: right.nameOf(r),
    seats: right.capacities[r] < UNLIMITED ? right.capacities[r] : null,
    filled,
  }));
  const unplaced: Placements<N>['unplaced'] = [];
  matching.partnerCounts('left').forEach((count, l) => {
    if (count === 0) unplaced.push({ name: left.nameOf(l), reason: why(l) });
  });
  return {
    ...pairs,
    placed: pairs.matching.length,
    choices: tallyChoices(
      isGroup
        ? pairs.pairChoices.flatMap(([a, b]): Pairs['pairChoices'] => [
            [a, b],
            [b, a],
          ])
        : pairs.pairChoices,
      'left',
    ),
    unmatched: { left: unplaced.map(({ name }) => name), right: isGroup ? [] : matching.unmatched('right') },
    unplaced,
    fill,
    emptySeats: fill.reduce((sum, { seats, filled }) => sum + (seats ?? filled) - filled, 0),
  };
}

function whyUnplacedIn(matching: Matching): (l: number) => UnplacedReason {
  const cutoffs = matching.cutoffs('right');
  return (l) => whyUnplaced(matching.market, l, cutoffs);
}

function whyUnplaced(market: Market, l: number, rightCutoffs: Int32Array): UnplacedReason {
  const { left, right } = market;
  if (left.capacities[l] === 0) return 'no-seats';
  if (left.listLength(l) === 0) return market.oneSided('left', l).length > 0 ? 'not-listed' : 'no-choices';
  let reason: UnplacedReason = 'full';
  for (let entry = left.start[l]; entry < left.start[l + 1]; entry++) {
    const r = left.entries[entry];
    const [standing, cutoff] = [left.positionAtPartner(l, entry), rightCutoffs[r]];
    if (cutoff >= 0 && cutoff < right.listLength(r) && right.tied(r, standing, cutoff)) reason = 'tie';
    else if (standing < cutoff) return 'blocking';
  }
  return reason;
}
