import { rowOf } from '../model/model.js';
import { LAST_RESORT } from '../model/parties.js';
import type { Position } from '../position.js';

/**
 * Gives last resorts to those who have some of their seats free. Whoever has a place does not ask for one, so no settling does
 * this. Each is kept only if it fits, and `isBetter` says so of the position with it.
 */
export function topUp(position: Position, isBetter: () => boolean): void {
  const { state } = position;
  const { lists, firstClaim, partySeats, most, parties, claimsOf, quotasOf } = state.model;
  /** Whether each quota of an option has at least this many free. */
  const hasFree = (option: number, count: number) =>
    rowOf(claimsOf, option).every((claim) =>
      rowOf(quotasOf, claim).every((quota) => state.count[quota] + count <= most[quota]),
    );
  for (let party = 0; party < lists.leftCount; party++) {
    const seats = partySeats[party];
    for (let option = firstClaim[party]; option < firstClaim[party + 1]; option++) {
      if (state.count[seats] === 0 || state.count[seats] >= most[seats]) break;
      if (
        state.held[option] ||
        parties.choice[parties.firstLeg[option]] !== LAST_RESORT ||
        !hasFree(option, 1)
      )
        continue;
      position.flip(option);
      // A team takes several seats at once.
      if (!hasFree(option, 0) || state.underfilled.items.length > 0 || !isBetter())
        position.undoTo(position.trail.length - 1);
    }
  }
}
