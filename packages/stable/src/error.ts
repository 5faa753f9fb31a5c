import { withFlags } from './flags.js';
import { type Message, messageOf, type Particulars, type Where } from './message.js';
import type { MessageKind } from './message-kind.js';

/** What went wrong: the input is malformed, ambiguous or too large, the request cannot be met, or no such matching exists. */
export type RsmErrorCode =
  'RSM_BAD_INPUT' | 'RSM_AMBIGUOUS' | 'RSM_TOO_LARGE' | 'RSM_UNSUPPORTED' | 'RSM_NO_MATCHING';

/**
 * An error whose message is written for the person who gave the input. Test `code`: `instanceof` fails
 * between the ESM and CJS builds.
 */
export class RsmError extends Error {
  override readonly name: string = 'RsmError';

  /** Each fault as data. `message` has the same as a line for each. */
  readonly messages: readonly Message[];

  constructor(
    /** A program's own messages may be of kinds of its own. */
    message: string | readonly Message[] | readonly (Omit<Message, 'kind'> & { readonly kind: string })[],
    readonly code: RsmErrorCode = 'RSM_BAD_INPUT',
  ) {
    const kind = code.replace('RSM_', '').replace('_', '-').toLowerCase() as MessageKind;
    const messages = Array.isArray(message) ? message : [messageOf(kind, undefined, message as string)];
    super(messages.map(withFlags).join('\n'));
    this.messages = messages;
  }
}

export interface Fault extends Particulars {
  readonly code?: RsmErrorCode;
}

/** An error of one message. */
export function errorOf(kind: MessageKind, where: Where, text: string, more: Fault = {}): RsmError {
  return new RsmError([messageOf(kind, where, text, more)], more.code);
}

/** What was thrown, as a fault of a file if it is one of ours. */
export function inFile(error: unknown, file: string): unknown {
  if (!(error instanceof RsmError)) return error;
  const messages = error.messages.map((message) => ({ ...message, place: { file, ...message.place } }));
  return new RsmError(messages, error.code);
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

export function requireOptions<T>(options: T): T {
  if (typeof options === 'object' && options !== null) return options;
  throw new RsmError(`The options are ${quote(options)}: expected an object.`);
}
