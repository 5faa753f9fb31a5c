import { type Market, Matching, type Name, RsmError, type SideName } from '@rsm/stable';
import { type Document, LIST, MAP, NULL, TEXT } from './documents/document.js';
import { documentOf } from './documents/parse.js';
import { Names } from './names.js';
import { EMPTY } from './pool.js';
import { Reading } from './reading.js';
import { open, type Source } from './source.js';
import { fold, isPadding } from './spelling.js';
import { PREAMBLE } from './tables/frames.js';
import { tableOf } from './tables/open.js';
import type { Table } from './tables/table.js';

/** Two columns of names, in either order. Each name has a mark, which `describe` turns into its place. */
interface Columns {
  readonly rows: { readonly ids: [number, number]; readonly marks: [number, number] }[];
  readonly describe: (mark: number) => string;
  /** The side of the first column, where the file says. */
  readonly first?: SideName;
}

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
): Promise<{ matching: Matching<N>; warnings: string[] }> {
  const reading = new Reading();
  const file = open(source, reading);
  const [left, right] = [Names.of(reading, market.left), Names.of(reading, market.right)];
  const document = await documentOf(file, reading);
  const { rows, describe, first } = document
    ? fromDocument(document)
    : fromTable(await tableOf(file, reading), left, right, market);

  const fits = (l: number, r: number) =>
    rows.filter(({ ids }) => left.find(ids[l]) >= 0 && right.find(ids[r]) >= 0).length;
  const isSwapped = first ? first === 'right' : fits(1, 0) > fits(0, 1);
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
    return { matching: Matching.from(market, pairs), warnings: reading.warnings };
  } catch (error) {
    throw new RsmError(`${source.name}: ${(error as Error).message}`);
  }
}

function fromDocument(document: Document): Columns {
  const inner = document.kind(0) === MAP ? document.fields(0).get('matching') : undefined;
  const root = inner !== undefined && document.kind(inner) >= LIST ? inner : 0;
  const rows: Columns['rows'] = [];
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

function fromTable(table: Table, left: Names, right: Names, market: Market): Columns {
  const isName = (row: number, column: number) =>
    [left, right].some((names) => names.find(table.cell(row, column)) >= 0);
  const isOurHeader = (row: number) => table.text(row, 2) === `${table.text(row, 0)} rank`;
  const all = Array.from({ length: table.rowCount }, (_, row) => row);
  const start = all
    .slice(0, PREAMBLE)
    .find((row) => !isOurHeader(row) && table.rowTexts(row).some((_, column) => isName(row, column)));
  const body = all.slice(start ?? 1);
  // A table saved from a data frame may begin with row numbers, which have no heading.
  const hasIndex =
    start !== undefined && start > 0 && table.cell(start - 1, 0) === EMPTY && table.columnCount > 2;
  const named = Array.from({ length: table.columnCount }, (_, column) => column).filter(
    (column) => !(hasIndex && column === 0) && body.slice(0, 1000).some((row) => isName(row, column)),
  );
  const [a, b] = named.length >= 2 ? named : [0, 1];
  if (table.columnCount < 2)
    table.reading.fail(table.place(0, 0), 'expected two columns, a left name and a right name.');
  const heading = fold(table.text((start ?? 1) - 1, a));
  const headed = (['left', 'right'] as const).filter(
    (side) => heading === side || heading === fold(market[side].label),
  );
  return {
    rows: body.map((row) => ({
      ids: [table.cell(row, a), table.cell(row, b)],
      marks: [table.mark(row, a), table.mark(row, b)],
    })),
    describe: table.describe,
    first: headed[0],
  };
}
