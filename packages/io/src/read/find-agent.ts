import { type Market, type Name, type SideName, SIDES } from '@rsm/stable';
import { errorOf, quote, toDo } from '@rsm/stable/internal';
import { Names } from '../input/names.js';
import { Reading } from '../input/reading.js';

/**
 * The agent that typed text means, whatever its case or spacing. An exact name wins. Linear in the agents.
 * @throws {@link @rsm/stable!RsmError | RsmError} with the nearest name if there is none, or if both sides have it and `side` is not given.
 * @example
 * ```js
 * import { findAgent } from '@rsm/io';
 * import { createMarket } from '@rsm/stable';
 *
 * const market = createMarket({
 *   left: { preferences: { Ana: ['Optics', 'Maths'], Ben: ['Optics'] } },
 *   right: { preferences: { Optics: ['Ana', 'Ben'], Maths: ['Ana'] } },
 * });
 * findAgent(market, 'OPTICS'); // => { side: 'right', name: 'Optics' }
 * ```
 */
export function findAgent<N extends Name>(
  market: Market<N>,
  text: string,
  side?: SideName,
): { side: SideName; name: N } {
  const reading = new Reading();
  const id = reading.pool.add(text);
  const sides = side ? [side] : SIDES;
  const names = sides.map((own) => Names.of(reading, market[own]));
  // Someone who types 15 may well mean the agent that a spreadsheet saved as 15.0.
  const finders = /^\d+$/.test(text) ? (['find'] as const) : (['findExact', 'find'] as const);
  for (const find of finders) {
    const found = sides.flatMap((own, i) =>
      names[i][find](id) < 0 ? [] : { side: own, name: market[own].nameOf(names[i][find](id)) },
    );
    if (found.length === 1) return found[0];
    if (found.length > 1)
      throw errorOf('name-on-both-sides', undefined, `${quote(text)} is a name on both sides.`, {
        code: 'RSM_AMBIGUOUS',
        values: [text],
        remedies: [toDo('Choose', { needs: { agentSide: 'left|right' } })],
      });
  }
  return reading.fail(
    'unknown-name',
    undefined,
    Names.of(reading, ...sides.map((own) => market[own])).whyUnknown(id),
  );
}
