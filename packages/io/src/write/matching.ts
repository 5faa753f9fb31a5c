import type { Matching } from '@rsm/stable';
import { once, pairsOf, requireChoice } from '@rsm/stable/internal';
import { tidy } from '../names/spelling.js';
import { delimited, encode, requireSheet, type Row, workbook } from './sheets.js';

/** The formats that a matching can be written in. */
export const MATCHING_FORMATS = ['csv', 'tsv', 'xlsx', 'json'] as const;

/**
 * A matching as a file that {@link readMatching} reads back: the pairs, the rank and the choice that each
 * partner gives the other, and who is unmatched. JSON also takes the fields of `extra`. Linear in the pairs and agents.
 */
export async function writeMatching(
  matching: Matching,
  format: (typeof MATCHING_FORMATS)[number],
  extra: object = {},
): Promise<Uint8Array> {
  requireChoice('The format', format, MATCHING_FORMATS);
  const { market, positions } = matching;
  if (format === 'xlsx') requireSheet(1 + Math.max(matching.size, market.left.size), []);
  const { matching: pairs, pairChoices } = pairsOf(matching);
  const ranks = once(
    matching,
    Array.from(positions.left, (position, pair) => [position + 1, positions.right[pair] + 1]),
  );
  const unmatched = {
    left: matching.unmatched('left'),
    right: market.isGroup ? [] : matching.unmatched('right'),
  };
  if (format === 'json')
    return encode(`${JSON.stringify({ ...extra, matching: pairs, ranks, pairChoices, unmatched })}\n`);

  const given = [market.left.name, market.right.name].map((name) => tidy(name ?? ''));
  const [left, right] = given[0] && given[1] && given[0] !== given[1] ? given : ['left', 'right'];
  const blanks = new Array<undefined>(4).fill(undefined);
  const rows: Row[] = [
    [left, right, `${left} rank`, `${right} rank`, `${left} choice`, `${right} choice`],
    ...pairs.map((pair, i) => [...pair, ...ranks[i], ...pairChoices[i]]),
    ...unmatched.left.map((name) => [name, undefined, ...blanks]),
    ...unmatched.right.map((name) => [undefined, name, ...blanks]),
  ];
  return format === 'xlsx' ? workbook([{ name: 'Matching', rows }]) : delimited(rows, format);
}
