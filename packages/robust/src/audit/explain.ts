import { galeShapley, type Matching, type Name, opposite, RsmError, type SideName, SIDES } from '@rsm/stable';
import { quote, requireChoice, requireMatching } from '@rsm/stable/internal';

/** An entry of an agent's list, with its rank from 1. */
export interface Ranked<N extends Name = Name> {
  readonly name: N;
  readonly rank: number;
  /** Which choice it was, in the list as given. */
  readonly choice: number;
}

/** Why an agent did not get a choice that it would have liked more. */
export type Refusal<N extends Name = Name> =
  /** The choice did not list the agent, so it has no rank. */
  | { readonly reason: 'not-listed'; readonly name: N; readonly choice: number }
  /** The choice has a capacity of 0, or it wants the agent too and the matching is not stable. */
  | (Ranked<N> & { readonly reason: 'no-seats' | 'blocking' })
  /** The project has room, and its supervisor is full of students whom it likes at least as well. */
  | (Ranked<N> & { readonly reason: 'supervisor'; readonly supervisor: N })
  /** A round's rule stands in the way: the pair is forbidden, the choice was closed or has withdrawn, or a pin took the seat. */
  | {
      readonly reason: 'forbidden' | 'closed' | 'withdrawn' | 'pinned';
      readonly name: N;
      readonly choice: number;
      /** Present where the pin is the agent's own. */
      readonly isOwnPin?: true;
    }
  /** The two would rather be together, but a late change may take no place that has been given. */
  | { readonly reason: 'published'; readonly name: N; readonly choice: number }
  /** The choice is full of agents that it prefers, or the last seat went to one tied with the agent. */
  | (Ranked<N> & {
      readonly reason: 'full' | 'tie';
      readonly seats: number;
      /** The rank that the choice gives its worst partner. */
      readonly lastAdmitted: number;
      /** The rank that the choice gives the agent. */
      readonly standing: number;
      /** The last two as choices, in that list as given. */
      readonly lastAdmittedChoice: number;
      readonly standingChoice: number;
      /** Present for a tie that no lottery decided, since those tied with the agent had been given their seats before. */
      readonly wasHeld?: true;
    });

/** The answer to "why did I not get my first choice?" */
export interface Explanation<N extends Name = Name> {
  readonly side: SideName;
  readonly agent: N;
  readonly capacity: number;
  readonly partners: Ranked<N>[];
  /** Every choice that the agent wants and lacks, best first. */
  readonly betterChoices: Refusal<N>[];
  /** Those of the better choices that its own list had level with its worst partner, before ties were broken. */
  readonly tiedWithPartner: N[];
  /** Its partners in the stable matching that is best for it. */
  readonly bestStable: Ranked<N>[];
  /** Its partners in the stable matching that is worst for it. */
  readonly worstStable: Ranked<N>[];
}

/**
 * Explains one agent's outcome in a matching. O(E) for E list entries.
 * @throws {@link @rsm/stable!RsmError | RsmError} if that side has no such agent.
 * @example
 * ```js
 * import { explain } from '@rsm/robust';
 * import { createMarket, galeShapley } from '@rsm/stable';
 *
 * const market = createMarket({
 *   left: { preferences: { Ana: ['Optics', 'Maths'], Ben: ['Optics'] } },
 *   right: { preferences: { Optics: ['Ana', 'Ben'], Maths: ['Ana'] } },
 * });
 * explain(galeShapley(market), 'left', 'Ben').betterChoices[0].reason; // => 'full'
 * ```
 */
export function explain<N extends Name>(matching: Matching<N>, side: SideName, name: Name): Explanation<N> {
  requireMatching(matching);
  const { market } = matching;
  const [own, other] = [market[requireChoice('The side', side, SIDES)], market[opposite(side)]];
  const agent = own.indexOf(name);
  if (agent < 0) throw new RsmError(`${quote(name)} is not among the ${own.label}. Correct the name.`);
  const list = own.list(agent);
  const ranked = (position: number) => ({
    name: other.nameOf(list[position]),
    rank: position + 1,
    choice: own.choiceAt(agent, position),
  });
  const positionsIn = (some: Matching<N>) => [
    ...some.positions[side].filter((_, pair) => some.agents[side][pair] === agent).sort(),
  ];
  const held = new Set(positionsIn(matching));
  const cutoff = matching.cutoffs(side)[agent];
  const otherCutoffs = matching.cutoffs(opposite(side));

  const refusal = (position: number): Refusal<N> => {
    const choice = list[position];
    const [standing, last] = [
      own.positionAtPartner(agent, own.start[agent] + position),
      otherCutoffs[choice],
    ];
    if (last < 0 || standing < last)
      return { ...ranked(position), reason: last < 0 ? 'no-seats' : 'blocking' };
    const reason = other.tied(choice, standing, last) ? 'tie' : 'full';
    return {
      ...ranked(position),
      reason,
      seats: other.capacities[choice],
      lastAdmitted: last + 1,
      standing: standing + 1,
      lastAdmittedChoice: other.choiceAt(choice, last),
      standingChoice: other.choiceAt(choice, standing),
    };
  };
  const dropped = market.oneSided(side, agent).reverse();
  const betterChoices: Refusal<N>[] = [];
  for (let position = 0; position <= cutoff; position++) {
    while (dropped.at(-1)?.entriesAbove === position) {
      const { other: unlisting, choice } = dropped.pop()!;
      betterChoices.push({ name: other.nameOf(unlisting), choice, reason: 'not-listed' });
    }
    if (position < cutoff && !held.has(position)) betterChoices.push(refusal(position));
  }
  return {
    side,
    agent: own.nameOf(agent),
    capacity: own.capacities[agent],
    partners: [...held].map(ranked),
    betterChoices,
    tiedWithPartner: [...list.keys()]
      .filter((at) => at < cutoff && !held.has(at) && cutoff < list.length && own.tied(agent, at, cutoff))
      .map((at) => ranked(at).name),
    bestStable: positionsIn(galeShapley(market, side)).map(ranked),
    worstStable: positionsIn(galeShapley(market, opposite(side))).map(ranked),
  };
}
