import type { RsmError } from '@rsm/stable';
import { errorOf, type Particulars } from '@rsm/stable/internal';

/** A formula as it was given: its text, and the field of the round that holds it. */
export interface Written {
  readonly field: string;
  readonly text: string;
}

/** A formula in a message. It has quotes of its own, so it stands between backticks. */
export const shown = (text: string): string => `\`${text.replace(/\s+/g, ' ').trim()}\``;

/** A mistake in a formula. `at` counts its characters from 0. */
export function faultAt({ field, text }: Written, at: number, what: string, more?: Particulars): RsmError {
  const where = at < text.length ? `at character ${at + 1} of` : 'at the end of';
  return errorOf('bad-formula', { field }, `${where} ${shown(text)}, ${what}`, more);
}

/** A heading as a formula must write it. */
export const asWritten = (heading: string): string =>
  /[^\p{L}\p{N}_]/u.test(heading) ? `[${heading}]` : heading;
