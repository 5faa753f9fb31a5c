import {
  type Market,
  type MarketOptions,
  Matching,
  type Message,
  type Name,
  type SideInput,
  type SideJson,
} from '@rsm/stable';
import {
  buildMarket,
  mirrored,
  once,
  packNames,
  requireKind,
  requireMatching,
  withIgnoredRules,
} from '@rsm/stable/internal';

/**
 * A group's *double*: the market with every person on both sides, and the same list on each. Its pairings are its
 * matchings that equal their mirror image. An inner array in a list is a tie, which one lottery breaks. O(E log E).
 * @throws {@link @rsm/stable!RsmError | RsmError} for an unknown name, or a person on their own list.
 * @example
 * ```js
 * import { createGroup } from '@rsm/roommates';
 *
 * const group = createGroup({ preferences: { Ana: ['Ben', 'Cy'], Ben: ['Ana', 'Cy'], Cy: ['Ana', 'Ben'] } });
 * group.left.size; // => 3
 * ```
 */
export function createGroup(
  people: Pick<SideJson, 'name' | 'preferences'>,
  options: MarketOptions = {},
): Market<string> {
  const { input, warnings } = packNames({ left: people, right: people });
  return withWarnings('createGroup', doubled(input.left, options, warnings), people, options);
}

/**
 * The same from lists of indices. People go by their `names`, or else by index. O(E) without ties.
 * @example
 * ```js
 * import { groupFromIndices, stablePairing } from '@rsm/roommates';
 *
 * stablePairing(groupFromIndices({ preferences: [[1, 2], [2, 0], [0, 1]] })).oddRings; // => [[0, 1, 2]]
 * ```
 */
export function groupFromIndices(
  people: SideInput & { readonly names: readonly string[] },
  options?: MarketOptions,
): Market<string>;
export function groupFromIndices(people: SideInput, options?: MarketOptions): Market<number>;
export function groupFromIndices(people: SideInput, options: MarketOptions = {}): Market {
  return withWarnings('groupFromIndices', doubled(people, options, []), people, options);
}

function withWarnings<N extends Name>(
  caller: string,
  group: Market<N>,
  people: object,
  options: object,
): Market<N> {
  const { teams, couples, minimums, limits } = people as Record<string, unknown>;
  const rules = { left: { teams, couples }, right: { minimums }, limits };
  return withIgnoredRules(caller, group, rules, options, { options: { roommates: true } });
}

function doubled<N extends Name>(people: SideInput, options: MarketOptions, warnings: Message[]): Market<N> {
  const side = { ...people, name: people?.name ?? 'people' };
  return buildMarket({ left: side, right: side }, options, warnings, true);
}

/**
 * A pairing from its pairs, each given either way round or both. Linear in the pairs.
 * @throws {@link @rsm/stable!RsmError | RsmError} for an unknown name, an unacceptable pair, or a person with two partners.
 * @example
 * ```js
 * import { createGroup, pairingFrom, pairsIn } from '@rsm/roommates';
 *
 * const group = createGroup({ preferences: { Ana: ['Ben', 'Cy'], Ben: ['Ana', 'Cy'], Cy: ['Ana', 'Ben'] } });
 * pairsIn(pairingFrom(group, [['Cy', 'Ana']])); // => [['Ana', 'Cy']]
 * ```
 */
export function pairingFrom<N extends Name>(
  group: Market<N>,
  pairs: Iterable<readonly [Name, Name]>,
): Matching<N> {
  requireKind(group, 'group');
  return Matching.from(group, mirrored(pairs));
}

/**
 * A pairing's pairs, each once, with the person declared first in front.
 * @example
 * ```js
 * import { createGroup, pairsIn, stablePairing } from '@rsm/roommates';
 *
 * const group = createGroup({ preferences: { Ana: ['Ben', 'Cy'], Ben: ['Ana', 'Cy'], Cy: ['Ana', 'Ben'] } });
 * pairsIn(stablePairing(group).pairing); // => [['Ana', 'Ben']]
 * ```
 */
export function pairsIn<N extends Name>(pairing: Matching<N>): [N, N][] {
  requireMatching(pairing);
  return once(pairing, pairing.pairs());
}
