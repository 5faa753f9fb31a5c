import type { Name } from './input.js';
import type { Market } from './market.js';

/** Each pair both ways round, once. */
export function mirrored<N extends Name>(pairs: Iterable<readonly [N, N]>): [N, N][] {
  const both = Array.from(pairs).flatMap(([a, b]): [N, N][] => [
    [a, b],
    [b, a],
  ]);
  return [...new Map(both.map((pair) => [JSON.stringify(pair), pair])).values()];
}

/** A pair's two agents, and its position in the left one's list. Undefined if the market lacks either, or the pair. */
export function locate(
  market: Market,
  [left, right]: readonly [Name, Name],
): { l: number; r: number; position: number } | undefined {
  const [l, r] = [market.left.indexOf(left), market.right.indexOf(right)];
  const position = l < 0 || r < 0 ? -1 : market.position('left', l, r);
  return position < 0 ? undefined : { l, r, position };
}

/** The market whose ties are broken in favour of some pairs, which need be no matching of it. */
export function favouringPairs<N extends Name>(
  market: Market<N>,
  pairs: readonly (readonly [Name, Name])[],
): Market<N> {
  const flags = {
    left: new Uint8Array(market.left.entries.length),
    right: new Uint8Array(market.right.entries.length),
  };
  for (const { l, r, position } of pairs.flatMap((pair) => locate(market, pair) ?? [])) {
    flags.left[market.left.start[l] + position] = 1;
    flags.right[market.right.start[r] + market.position('right', r, l)] = 1;
  }
  return market.favouring({ entryFlags: (side) => flags[side] });
}
