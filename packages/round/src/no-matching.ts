import { type Message, RsmError } from '@rsm/matching';
import type { Absence } from './outcome.js';

/** The kind of matching that a round asks for does not exist. Its code is `RSM_NO_MATCHING`, and its message says why. */
export class NoMatching extends RsmError {
  constructor(
    why: string | Message,
    readonly absence: Absence,
  ) {
    super(typeof why === 'string' ? why : [why], 'RSM_NO_MATCHING');
  }
}
