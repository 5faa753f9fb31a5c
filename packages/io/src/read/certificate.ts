import type { Certificate } from '@rsm/robust';
import { toDo } from '@rsm/stable/internal';
import { parseJson } from '../documents/json.js';
import { Reading } from '../input/reading.js';
import type { Source } from '../input/file.js';
import { open } from '../input/source.js';

/**
 * Reads a certificate's JSON, in linear time. Its content is left to `verifyCertificate`.
 * @throws {@link @rsm/stable!RsmError | RsmError} with the place of a fault in the JSON.
 * @example
 * ```js
 * import { readCertificate } from '@rsm/io';
 * import { RobustSolution } from '@rsm/robust';
 * import { generateMarket, marketFromIndices } from '@rsm/stable';
 *
 * const market = marketFromIndices(generateMarket({ kind: 'irving-leather', size: 4 }));
 * const solution = new RobustSolution(market);
 * const file = { name: 'proof.json', bytes: new TextEncoder().encode(JSON.stringify(solution.certificate())) };
 * readCertificate(file).version; // => 1
 * ```
 */
export function readCertificate(source: Source): Certificate {
  const reading = new Reading();
  const file = open(source, reading);
  if (file.format === 'xlsx')
    return reading.fail('not-a-certificate', source.name, 'a certificate is JSON.', {
      remedies: [toDo('Make one', { command: 'solve --certificate FILE' })],
    });
  // This parser says where a fault is, and limits the nesting.
  parseJson(file.name, file.text, reading);
  return JSON.parse(file.text);
}
