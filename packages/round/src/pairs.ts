export type Pair = [left: string, right: string];

export type PairList = readonly (readonly [string, string])[];

export const keyOf = (pair: readonly [string, string]): string => `${pair[0].length} ${pair[0]}${pair[1]}`;

/** Left agent → its partners, for those who have any. */
export function partnersByName(pairs: PairList): Map<string, string[]> {
  const partners = new Map<string, string[]>();
  for (const [left, right] of pairs) if (!partners.get(left)?.push(right)) partners.set(left, [right]);
  return partners;
}
