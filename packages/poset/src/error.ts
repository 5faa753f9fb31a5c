/** Bad input to this package. Test `code`: `instanceof` fails between the ESM and CJS builds. */
export class PosetError extends Error {
  override readonly name = 'PosetError';

  constructor(
    readonly code: 'RSM_CYCLE' | 'RSM_BAD_ARGUMENT' | 'RSM_BUDGET',
    message: string,
    /** For `RSM_CYCLE`: the cycle's elements, each before the next and the last before the first. */
    readonly cycle: readonly number[] = [],
  ) {
    super(message);
  }
}

export function requireElement(element: number, size: number): void {
  if (element >>> 0 === element && element < size) return;
  throw new PosetError(
    'RSM_BAD_ARGUMENT',
    `${element} is not an element: expected a whole number from 0 to ${size - 1}.`,
  );
}

export function requireLength(what: string, found: number, expected: number): void {
  if (found === expected) return;
  throw new PosetError('RSM_BAD_ARGUMENT', `${what} has ${found} entries: expected ${expected}.`);
}
