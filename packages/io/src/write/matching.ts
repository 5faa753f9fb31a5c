import type { Matching } from '@rsm/stable';
import { once, pairsOf, requireChoice } from '@rsm/stable/internal';
import { tidy } from '../words/spelling.js';
import { encode, requireSheet, type Row, writeRows } from './sheets.js';

/** What a round's outcome adds to its matching. Where it has `sections`, its pairs name places, and the matching's name sections. */
interface Extra {
  /** The pairs whose left agent did not list the other. */
  readonly offList?: readonly (readonly [string, string])[];
  readonly matching?: readonly (readonly [string, string])[];
  readonly sections?: readonly (string | null)[];
  readonly market?: { readonly sections?: { readonly heading: string } };
}

/** A table has the sections last, from 0, so that the other columns are where they are without them. */
export const SECTION_COLUMN = 6;

/** The formats that a matching can be written in. */
export const MATCHING_FORMATS = ['csv', 'tsv', 'xlsx', 'json'] as const;

/** These show that a file holds a pairing, where each pair stands once for both its people. */
export const GROUP_HEADINGS = ['one', 'other'];

/**
 * A matching as a file that {@link readMatching} reads back: the pairs, the rank and the choice that each
 * partner gives the other, and who is unmatched. JSON also takes the fields of `extra`, and a table
 * gives no choice for the pairs in its `offList`. Linear in the pairs and agents.
 * @example
 * ```js
 * import { writeMatching } from '@rsm/io';
 * import { createMarket, galeShapley } from '@rsm/stable';
 *
 * const market = createMarket({
 *   left: { preferences: { Ana: ['Optics', 'Maths'], Ben: ['Optics'] } },
 *   right: { preferences: { Optics: ['Ana', 'Ben'], Maths: ['Ana'] } },
 * });
 * new TextDecoder().decode(await writeMatching(galeShapley(market), 'csv')).includes('Ana,Optics'); // => true
 * ```
 */
export async function writeMatching(
  matching: Matching,
  format: (typeof MATCHING_FORMATS)[number],
  extra: object = {},
): Promise<Uint8Array> {
  requireChoice('The format', format, MATCHING_FORMATS);
  if (format === 'json') return encode(`${JSON.stringify({ ...extra, ...fieldsOf(matching, extra) })}\n`);
  if (format === 'xlsx') requireSheet(1 + Math.max(matching.size, matching.market.left.size), []);
  return writeRows(matchingRows(matching, extra), format, 'Matching');
}

function fieldsOf(matching: Matching, extra: Extra) {
  const { market, positions } = matching;
  const { matching: pairs, pairChoices } = pairsOf(matching);
  const ranks = once(
    matching,
    Array.from(positions.left, (position, pair) => [
      extra.sections ? pairChoices[pair][0] : position + 1,
      positions.right[pair] + 1,
    ]),
  );
  const unmatched = {
    left: matching.unmatched('left'),
    right: market.isGroup ? [] : matching.unmatched('right'),
  };
  return { matching: extra.sections ? extra.matching! : pairs, ranks, pairChoices, unmatched };
}

/** The left agent's rank and choice stay blank for the pairs that are `offList`. */
export function matchingRows(matching: Matching, extra: Extra = {}): Row[] {
  const { offList = [], sections } = extra;
  const off = new Set(offList.map((pair) => JSON.stringify(pair)));
  const { matching: pairs, ranks, pairChoices, unmatched } = fieldsOf(matching, extra);
  const given = [matching.market.left.name, matching.market.right.name].map((name) => tidy(name ?? ''));
  const plain = matching.market.isGroup ? GROUP_HEADINGS : ['left', 'right'];
  const [left, right] = given[0] && given[1] && given[0] !== given[1] ? given : plain;
  const blanks = new Array<undefined>(4).fill(undefined);
  return [
    [
      left,
      right,
      `${left} rank`,
      `${right} rank`,
      `${left} choice`,
      `${right} choice`,
      ...(sections ? [extra.market?.sections?.heading ?? 'Section'] : []),
    ],
    ...pairs.map((pair, i) => [
      ...pair,
      ...(off.size > 0 && off.has(JSON.stringify(pair))
        ? [undefined, ranks[i][1], undefined, pairChoices[i][1]]
        : [...ranks[i], ...pairChoices[i]]),
      ...(sections ? [sections[i] ?? undefined] : []),
    ]),
    ...unmatched.left.map((name) => [name, undefined, ...blanks]),
    ...unmatched.right.map((name) => [undefined, name, ...blanks]),
  ];
}
