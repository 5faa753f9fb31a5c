import { quote, RsmError } from './error.js';

/** Scrambles 32 bits one-to-one, so that near inputs give unrelated outputs. */
export function scramble(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return (bits ^ (bits >>> 16)) >>> 0;
}

/** Lotteries and stored certificates depend on these exact values, so this must never change. */
export function hashText(text: string, salt: number): number {
  let hash = salt;
  for (let i = 0; i < text.length; i++) hash = scramble((hash + 0x9e3779b9) ^ text.charCodeAt(i));
  return scramble(hash ^ text.length);
}

export function requireSeed(seed: number): number {
  if (Number.isSafeInteger(seed)) return seed;
  throw new RsmError(`The seed is ${quote(seed)}: expected a whole number.`);
}

/**
 * A repeatable stand-in for `Math.random`, for any whole seed: Doty-Humphrey's sfc32, two outputs to a
 * number. O(1) a call. It is not for secrets.
 * @example
 * ```js
 * import { seededRandom } from '@rsm/stable';
 *
 * seededRandom(7)() === seededRandom(7)(); // => true
 * ```
 */
export function seededRandom(seed: number): () => number {
  requireSeed(seed);
  let [a, b, c, counter] = [1, 2, 3, 4].map((salt) => hashText(String(seed), salt) | 0);
  const next = () => {
    const output = (a + b + counter) | 0;
    counter = (counter + 1) | 0;
    a = b ^ (b >>> 9);
    b = (c + (c << 3)) | 0;
    c = (((c << 21) | (c >>> 11)) + output) | 0;
    return output >>> 0;
  };
  return () => (next() + (next() >>> 11) / 2 ** 21) / 2 ** 32;
}
