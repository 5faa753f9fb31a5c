import type { Market, MatchingLattice, Rotations } from '@rsm/stable';
import { type MarketFacts, type RotationFacts, rotationFacts } from '@rsm/stable/internal';
import { mention } from './wording.js';

/** A market's rotations, as plain data. */
export interface Diagram {
  readonly market: Market | MarketFacts;
  readonly rotations: readonly RotationFacts[];
}

export function diagramOf(source: MatchingLattice | Diagram): Diagram {
  return 'market' in source ? source : { market: source.rotations.market, rotations: rotationFacts(source) };
}

/**
 * Who moves in a rotation: a phrase for each of the first `limit`, and one for the rest.
 * @example
 * ```js
 * import { describeMoves, rotationFacts } from '@rsm/report';
 * import { RobustSolution } from '@rsm/robust';
 * import { generateMarket, marketFromIndices } from '@rsm/stable';
 *
 * const market = marketFromIndices(generateMarket({ kind: 'irving-leather', size: 4 }));
 * const solution = new RobustSolution(market);
 * const lattice = solution.lattice();
 * describeMoves(lattice.rotations, rotationFacts(lattice)[0], 10).length; // => 2
 * ```
 */
export function describeMoves(
  { market }: Rotations | { readonly market: Market | MarketFacts },
  { moves }: RotationFacts,
  limit: number,
): string[] {
  const phrases = moves
    .slice(0, limit)
    .map(
      ({ agent, from, to }) =>
        `${mention(market, 'left', agent)}: ${mention(market, 'right', from)} → ${mention(market, 'right', to)}`,
    );
  return moves.length > limit ? [...phrases, `and ${moves.length - limit} more`] : phrases;
}
