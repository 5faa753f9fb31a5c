import { type Market, Matching, type Name, RsmError } from '@rsm/stable';
import { type Document, LIST, MAP, NULL, TEXT } from '../documents/document.js';
import { documentOf } from '../documents/parse.js';
import { Names } from '../names/names.js';
import { EMPTY } from '../input/pool.js';
import { Reading } from '../input/reading.js';
import { open, type Source } from '../input/source.js';
import { isPadding } from '../names/spelling.js';

import { tableOf } from '../tables/open.js';
import { type NamePairs, pairsInTable } from '../tables/matching.js';

/** What other tools write for "no partner". */
const isNobody = (text: string) => isPadding(text) || /^\(?(unmatched|unassigned|unplaced)\)?$/i.test(text);

/**
 * Reads a matching: JSON or YAML pairs, a result with a `matching` field, a map of name → partner or
 * partners, or a table with two columns of names. Linear in the file and the market's agents.
 * @throws {@link @rsm/stable!RsmError | RsmError} for an unknown name, an unacceptable pair, or an agent over capacity.
 */
export async function readMatching<N extends Name>(
  source: Source,
  market: Market<N>,
): Promise<{ matching: Matching<N>; notes: string[]; warnings: string[] }> {
  const reading = new Reading();
  const file = open(source, reading);
  const [left, right] = [Names.of(reading, market.left), Names.of(reading, market.right)];
  const document = await documentOf(file, reading);
  const { rows, describe, isLeftFirst } = document
    ? fromDocument(document)
    : pairsInTable(await tableOf(file, reading), { left, right }, market);

  const fits = (l: number, r: number) =>
    rows.filter(({ ids }) => left.find(ids[l]) >= 0 && right.find(ids[r]) >= 0).length;
  const isSwapped = !isLeftFirst && fits(1, 0) > fits(0, 1);
  const pairs: [N, N][] = [];
  for (const { ids, marks } of rows) {
    const [l, r] = [left, right].map((names, side) => {
      const column = side ^ +isSwapped;
      const agent = names.find(ids[column]);
      if (agent < 0 && !isNobody(reading.text(ids[column])))
        names.reportUnknown(ids[column], describe(marks[column]));
      return agent;
    });
    if (l >= 0 && r >= 0) pairs.push([market.left.nameOf(l), market.right.nameOf(r)]);
  }
  reading.throwProblems();
  try {
    return { matching: Matching.from(market, pairs), notes: reading.notes, warnings: reading.warnings };
  } catch (error) {
    throw new RsmError(`${source.name}: ${(error as Error).message}`);
  }
}

function fromDocument(document: Document): NamePairs {
  const inner = document.kind(0) === MAP ? document.fields(0).get('matching') : undefined;
  const root = inner !== undefined && document.kind(inner) >= LIST ? inner : 0;
  const rows: NamePairs['rows'] = [];
  const add = (...marks: [number, number]) => {
    const [a, b] = marks.map((node) =>
      document.kind(node) !== NULL && document.expect(node, TEXT, 'a name') ? document.id(node) : EMPTY,
    );
    rows.push({ ids: [a, b], marks });
  };
  if (document.kind(root) === MAP) {
    for (const key of document.keys(root)) {
      for (const partner of document.kind(key + 1) === LIST ? document.items(key + 1) : [key + 1])
        add(key, partner);
    }
    return { rows, describe: document.place };
  }
  for (const pair of document.expect(root, LIST, 'a list of [left name, right name] pairs')
    ? document.items(root)
    : []) {
    const names = document.kind(pair) === LIST ? document.items(pair) : [];
    if (names.length === 2) add(names[0], names[1]);
    else document.problem(pair, `found ${document.text(pair)}: expected a pair, [left name, right name].`);
  }
  return { rows, describe: document.place };
}
