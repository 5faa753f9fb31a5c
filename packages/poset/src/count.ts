import { PosetError } from './error.js';
import type { ElementSet, Poset } from './poset.js';
import { Splitter } from './splitter.js';

/** Options for {@link countClosedSets}. */
export interface CountOptions {
  /** The most work to spend, in elements visited. The default, 200 million, is some seconds. */
  budget?: number;
}

/** The result of a count, which also holds the table that makes sampling quick. */
export interface Census<Member = ElementSet> {
  /** The number of members, or a lower bound on it if `exact` is false. */
  readonly count: bigint;
  /** False when the budget ran out. */
  readonly exact: boolean;
  /**
   * A member drawn uniformly, given a source like `Math.random` with at least 32 random bits a call.
   * O(n × (n + m)) at worst.
   * @throws {@link PosetError} `RSM_BUDGET` unless the count is exact.
   */
  sample(random: () => number): Member;
}

const DEFAULT_BUDGET = 200_000_000;

/** A connected part's closed sets: first those without the pivot, then those with it. */
interface Tally {
  pivot: number;
  without: bigint;
  total: bigint;
}

/**
 * Counts closed sets without listing them: splits the poset into components, branches on a central
 * element, and remembers the parts it has met. The problem is #P-hard, so time and memory are bounded
 * by the budget, not by a polynomial. The bound after that is still true, only not tight.
 * @example
 * ```js
 * import { countClosedSets, Poset } from '@rsm/poset';
 *
 * countClosedSets(new Poset(40, { from: [], to: [] })).count; // => 2n ** 40n
 * ```
 */
export function countClosedSets(poset: Poset, { budget = DEFAULT_BUDGET }: CountOptions = {}): Census {
  if (!(budget >= 0)) {
    throw new PosetError('RSM_BAD_ARGUMENT', `The budget is ${budget}: expected a number, 0 or more.`);
  }
  const splitter = new Splitter(poset);
  const tallies = new Map<string, Tally>();
  const everything = Array.from({ length: poset.size }, (_, v) => v);
  let exact = true;

  // Yields each smaller part that it needs counted, so that the stack is ours and not the engine's.
  function* countPart(part: number[]): Generator<number[], bigint, bigint> {
    let product = 1n;
    for (const component of splitter.components(part)) {
      if (component.length <= 2) {
        product *= BigInt(component.length + 1);
        continue;
      }
      const key = keyOf(component);
      let tally = tallies.get(key);
      if (!tally && splitter.work < budget) {
        const pivot = splitter.pivot(component);
        const without = yield splitter.divide(component, pivot, 'above').rest;
        tally = { pivot, without, total: without + (yield splitter.divide(component, pivot, 'below').rest) };
        tallies.set(key, tally);
      }
      if (!tally) exact = false;
      product *= tally?.total ?? splitter.lowerBound(component);
    }
    return product;
  }

  let count = 1n;
  for (const stack = [countPart(everything)]; stack.length > 0;) {
    const step = stack.at(-1)!.next(count);
    if (step.done) {
      count = step.value;
      stack.pop();
    } else {
      stack.push(countPart(step.value));
    }
  }

  function sample(random: () => number): ElementSet {
    if (!exact) {
      throw new PosetError('RSM_BUDGET', 'Uniform samples need an exact count. Raise the budget.');
    }
    const order = poset.linearExtension();
    const set = new Uint8Array(poset.size);
    for (const open = splitter.components(everything); open.length > 0;) {
      const part = open.pop()!;
      const { pivot, without, total } = tallies.get(keyOf(part)) ?? {
        pivot: part[0],
        without: 1n,
        total: BigInt(part.length + 1),
      };
      const taken = randomBelow(total, random) >= without;
      const { cone, rest } = splitter.divide(part, pivot, taken ? 'below' : 'above');
      if (taken) for (const v of cone) set[order[v]] = 1;
      for (const component of splitter.components(rest)) open.push(component);
    }
    return set;
  }

  return { count, exact, sample };
}

/** A short string that identifies a rising array: its gaps, one character each. */
function keyOf(part: number[]): string {
  const codes: number[] = [];
  part.forEach((v, i) => {
    let gap = i > 0 ? v - part[i - 1] : v;
    for (; gap >= 0x80; gap >>= 7) codes.push(0x80 | (gap & 0x7f));
    codes.push(gap);
  });
  let key = '';
  for (let i = 0; i < codes.length; i += 8192) key += String.fromCharCode(...codes.slice(i, i + 8192));
  return key;
}

function randomBelow(limit: bigint, random: () => number): bigint {
  const bits = limit.toString(2).length;
  for (;;) {
    let value = 0n;
    for (let drawn = 0; drawn < bits; drawn += 32) {
      value = (value << 32n) | BigInt(Math.floor(random() * 2 ** 32));
    }
    value = BigInt.asUintN(bits, value);
    if (value < limit) return value;
  }
}
