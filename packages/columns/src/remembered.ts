import type { OfPair } from './formula/of-pair.js';

/** A table of answers takes at most this many bytes. */
const MAX_TABLE = 1 << 22;

/** An entry of that table. */
const [UNKNOWN, HOLDS, FAILS] = [0, 1, 2];

/**
 * A test that is worked out once for each kind of left and right agent, as for each school year and each cell of years.
 * `left` and `right` give each agent a text, which two agents share only if the test cannot tell them apart.
 */
export function remembered(
  test: OfPair<boolean>,
  left: readonly string[],
  right: readonly string[],
): OfPair<boolean> {
  const [lefts, rights] = [left, right].map(kindsOf);
  if (lefts.count * rights.count > MAX_TABLE) return test;
  const table = new Uint8Array(lefts.count * rights.count);
  return (l, r) => {
    const at = rights.kindOf[r] * lefts.count + lefts.kindOf[l];
    if (table[at] === UNKNOWN) table[at] = test(l, r) ? HOLDS : FAILS;
    return table[at] === HOLDS;
  };
}

function kindsOf(texts: readonly string[]): { kindOf: Int32Array; count: number } {
  const kinds = new Map<string, number>();
  const kindOf = new Int32Array(texts.length);
  texts.forEach((text, agent) => (kindOf[agent] = kinds.get(text) ?? kinds.set(text, kinds.size).size - 1));
  return { kindOf, count: kinds.size };
}
