import type { Name, SideName } from '../market/input.js';
import type { Matching } from './matching.js';
import { requireMatching } from '../market/kind.js';

/** Options for {@link blockingPairs}. */
export interface BlockingOptions {
  /** Judge by the lists as given, where neither of two tied agents is preferred. The default is false. */
  readonly respectTies?: boolean;
}

/**
 * The pairs `[left name, right name]` who are not together and each want the other. A matching is
 * stable when there are none. O(E) for E list entries.
 * @example
 * ```js
 * import { blockingPairs, createMarket, Matching } from '@rsm/stable';
 *
 * const market = createMarket({
 *   left: { preferences: { Ana: ['Optics', 'Maths'], Ben: ['Optics'] } },
 *   right: { preferences: { Optics: ['Ana', 'Ben'], Maths: ['Ana'] } },
 * });
 * blockingPairs(Matching.from(market, [['Ana', 'Maths'], ['Ben', 'Optics']])); // => [['Ana', 'Optics']]
 * ```
 */
export function blockingPairs<N extends Name>(
  matching: Matching<N>,
  { respectTies = false }: BlockingOptions = {},
): [N, N][] {
  requireMatching(matching);
  const { market } = matching;
  const { left, right } = market;
  const cutoffsOf = (side: SideName) => {
    const { start, tiers } = market[side];
    const cutoffs = matching.cutoffs(side);
    if (!respectTies || !tiers) return cutoffs;
    // A tie's label is the index of its first entry.
    return cutoffs.map((cutoff, a) =>
      cutoff >= 0 && start[a] + cutoff < start[a + 1] ? tiers[start[a] + cutoff] - start[a] : cutoff,
    );
  };
  const [leftCutoff, rightCutoff] = [cutoffsOf('left'), cutoffsOf('right')];
  const isPartner = matching.entryFlags('left');
  const pairs: [N, N][] = [];
  for (let l = 0; l < left.size; l++) {
    for (let entry = left.start[l]; entry < left.start[l] + leftCutoff[l]; entry++) {
      const r = left.entries[entry];
      if (isPartner[entry] || left.positionAtPartner(l, entry) >= rightCutoff[r]) continue;
      pairs.push([left.nameOf(l), right.nameOf(r)]);
    }
  }
  return pairs;
}
