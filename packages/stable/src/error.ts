/** What went wrong: the input is malformed, ambiguous or too large, the request cannot be met, or no such matching exists. */
export type RsmErrorCode =
  'RSM_BAD_INPUT' | 'RSM_AMBIGUOUS' | 'RSM_TOO_LARGE' | 'RSM_UNSUPPORTED' | 'RSM_NO_MATCHING';

/**
 * An error whose message is written for the person who gave the input. Test `code`: `instanceof` fails
 * between the ESM and CJS builds.
 */
export class RsmError extends Error {
  override readonly name: string = 'RsmError';

  constructor(
    message: string,
    readonly code: RsmErrorCode = 'RSM_BAD_INPUT',
  ) {
    super(message);
  }
}

/** A value as a message shows it: quoted if it is text, and cut short if it is long. @hidden */
export function quote(value: unknown): string {
  const isPlain = typeof value === 'string' || (typeof value === 'object' && value !== null);
  const text = isPlain ? JSON.stringify(value) : String(value);
  return text.length > 80 ? `${text.slice(0, 77)}…` : text;
}

/** Returns `value` if it is one of `choices`, and otherwise throws an error that lists them. @hidden */
export function requireChoice<T extends string>(what: string, value: T, choices: readonly T[]): T {
  if (choices.includes(value)) return value;
  throw new RsmError(`${what} is ${quote(value)}: expected one of ${choices.join(', ')}.`);
}
