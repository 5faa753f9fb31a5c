import { blockingPairs, Matching, type Name, opposite, type SideName } from '@rsm/stable';
import { requireMatching } from '@rsm/stable/internal';
import { audit, type AuditOptions } from './audit.js';
import type { Audit } from './risks.js';

/** Why one agent of a blocking pair wants the other. */
export interface Motive<N extends Name = Name> {
  readonly agent: N;
  /** The rank, from 1, that it gives the other. */
  readonly rank: number;
  /** Which choice the other was, in its list as given. */
  readonly choice?: number;
  /** The partner that it would give up, or null if it has a free seat. */
  readonly drops: { readonly partner: N; readonly rank: number; readonly choice?: number } | null;
}

/** The verdict on an unstable matching. */
export interface Unstable<N extends Name = Name> {
  readonly stable: false;
  /** Pairs of `[left name, right name]` who each strictly prefer the other. */
  readonly blockingPairs: [N, N][];
  /** The reasons of the first `top` pairs. */
  readonly reasons: Record<SideName, Motive<N>>[];
}

/** The verdict on a stable matching. */
export interface Stable<N extends Name = Name> extends Audit<N> {
  readonly stable: true;
  readonly blockingPairs: [N, N][];
  /** Whether the figures rest on ties broken in the matching's favour. See {@link settleTies}. */
  readonly tiesRebroken: boolean;
}

/**
 * The matching itself if it is stable under its market's tie-breaking or there are no ties. Otherwise
 * the same pairs, in a market whose ties are broken in their favour. O(E) for E list entries.
 * @example
 * ```js
 * import { settleTies } from '@rsm/robust';
 * import { blockingPairs, createMarket, Matching } from '@rsm/stable';
 *
 * const market = createMarket({
 *   left: { preferences: { Ana: [['Optics', 'Maths']], Ben: ['Optics'] } },
 *   right: { preferences: { Optics: [['Ana', 'Ben']], Maths: ['Ana'] } },
 * });
 * blockingPairs(settleTies(Matching.from(market, [['Ana', 'Maths'], ['Ben', 'Optics']]))); // => []
 * ```
 */
export function settleTies<N extends Name>(matching: Matching<N>): Matching<N> {
  requireMatching(matching);
  if (!matching.market.hasTies || blockingPairs(matching).length === 0) return matching;
  return Matching.from(matching.market.favouring(matching), matching.pairs());
}

/**
 * Judges any matching by the lists as given, ties included, and audits it if it is stable. O(E) for E
 * list entries.
 * @example
 * ```js
 * import { check } from '@rsm/robust';
 * import { createMarket, Matching } from '@rsm/stable';
 *
 * const market = createMarket({
 *   left: { preferences: { Ana: ['Optics', 'Maths'], Ben: ['Optics'] } },
 *   right: { preferences: { Optics: ['Ana', 'Ben'], Maths: ['Ana'] } },
 * });
 * check(Matching.from(market, [['Ana', 'Maths']])).stable; // => false
 * ```
 */
export function check<N extends Name>(
  matching: Matching<N>,
  options: AuditOptions = {},
): Stable<N> | Unstable<N> {
  const pairs = blockingPairs(matching, { respectTies: true });
  if (pairs.length === 0) {
    const settled = settleTies(matching);
    return {
      stable: true,
      blockingPairs: pairs,
      tiesRebroken: settled !== matching,
      ...audit(settled, options),
    };
  }
  return unstable(matching, pairs, options.top);
}

export function unstable<N extends Name>(matching: Matching<N>, pairs: [N, N][], top = 10): Unstable<N> {
  const { market } = matching;
  const cutoffs = { left: matching.cutoffs('left'), right: matching.cutoffs('right') };
  const motive = (side: SideName, name: N, wanted: N): Motive<N> => {
    const [own, other] = [market[side], market[opposite(side)]];
    const agent = own.indexOf(name);
    const cutoff = cutoffs[side][agent];
    const isFull = cutoff < own.listLength(agent);
    const at = (position: number) => ({ rank: position + 1, choice: own.choiceAt(agent, position) });
    return {
      agent: name,
      ...at(market.position(side, agent, other.indexOf(wanted))),
      drops: isFull ? { partner: other.nameOf(own.list(agent)[cutoff]), ...at(cutoff) } : null,
    };
  };
  const reasons = pairs
    .slice(0, Math.max(0, top))
    .map(([l, r]) => ({ left: motive('left', l, r), right: motive('right', r, l) }));
  return { stable: false, blockingPairs: pairs, reasons };
}
