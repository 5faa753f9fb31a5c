import { type Market, Matching, type Message, type Name } from '@rsm/stable';
import { inFile, mirrored, toDo, warned } from '@rsm/stable/internal';
import { type Document, LIST, MAP, NULL, TEXT } from '../documents/document.js';
import { documentOf } from '../documents/parse.js';
import { Names } from '../input/names.js';
import { EMPTY } from '../input/pool.js';
import { Reading, Tally } from '../input/reading.js';
import type { Source } from '../input/file.js';
import { open } from '../input/source.js';
import { isPadding } from '../words/spelling.js';
import { isNameHeading, mentionsAssignment } from '../words/vocabulary.js';
import { tableOf } from './open.js';
import { type NamePairs, pairsInTable, titleOf } from './matching-table.js';
import { range, type Table } from '../grid/table.js';
import { GROUP_HEADINGS, SECTION_COLUMN } from '../write/matching.js';

/** What other tools write for "no partner". */
const isNobody = (text: string) => isPadding(text) || /^\(?(unmatched|unassigned|unplaced)\)?$/i.test(text);

/**
 * Reads a matching: JSON or YAML pairs, a result with a `matching` field, a map of name → partner or
 * partners, or a table with two columns of names. Linear in the file and the market's agents.
 * @throws {@link @rsm/stable!RsmError | RsmError} for an unknown name, an unacceptable pair, or an agent over capacity.
 * @example
 * ```js
 * import { readMatching } from '@rsm/io';
 * import { createMarket } from '@rsm/stable';
 *
 * const market = createMarket({
 *   left: { preferences: { Ana: ['Optics', 'Maths'], Ben: ['Optics'] } },
 *   right: { preferences: { Optics: ['Ana', 'Ben'], Maths: ['Ana'] } },
 * });
 * const file = { name: 'm.csv', bytes: new TextEncoder().encode('ana,optics') };
 * (await readMatching(file, market)).matching.pairs(); // => [['Ana', 'Optics']]
 * ```
 */
export async function readMatching<N extends Name>(
  source: Source,
  market: Market<N>,
): Promise<{ matching: Matching<N>; notes: string[]; warnings: string[]; messages: Message[] }> {
  const { pairs, ...found } = await readPairs(source, market);
  try {
    return { matching: Matching.from(market, market.isGroup ? mirrored(pairs) : pairs), ...found };
  } catch (error) {
    throw inFile(error, source.name);
  }
}

export interface PairOptions {
  /** Whether an unknown name is only a warning. */
  readonly mayBeGone?: boolean;
  /** A pair with such an unknown name is left out. */
  readonly hasLeft?: (name: string) => boolean;
  /** Whether the pairs are pinned or forbidden. A further column may then say which rows are meant, so it gets a warning. */
  readonly isRule?: boolean;
  /** Where the right agents are sections: a pair may then name a place, alone or with its section under this heading. */
  readonly sections?: { readonly heading: string; readonly places: readonly string[] };
}

/** The pairs in such a file, which need not be a matching. */
export async function readPairs<N extends Name>(
  source: Source,
  market: Market<N>,
  { mayBeGone, hasLeft, isRule, sections }: PairOptions = {},
): Promise<{ pairs: [N, N][]; notes: string[]; warnings: string[]; messages: Message[] }> {
  const reading = new Reading();
  const file = open(source, reading);
  const gone = new Tally('unknown-name');
  const titles = Array.from(market.right.capacities, (_, r) => market.right.nameOf(r));
  const rightNames = [...new Set([...titles, ...((sections?.places ?? []) as N[])])];
  const left = Names.of(reading, market.left);
  const right = sections
    ? Names.from(reading, market.right.label, rightNames as string[])
    : Names.of(reading, market.right);
  const document = await documentOf(file, reading);
  const {
    rows,
    describe,
    isLeftFirst,
    unread = [],
  } = document
    ? fromDocument(document)
    : pairsInTable(await tableOf(file, reading), { left, right }, market, sections?.heading);

  const fits = (l: number, r: number) =>
    rows.filter(({ ids }) => left.find(ids[l]) >= 0 && right.find(ids[r]) >= 0).length;
  const isSwapped = !isLeftFirst && fits(1, 0) > fits(0, 1);
  const pairs: [N, N][] = [];
  for (const { ids, marks } of rows) {
    const [l, r] = [left, right].map((names, side) => {
      const column = side ^ +isSwapped;
      const agent = names.find(ids[column]);
      if (agent >= 0 || isNobody(reading.text(ids[column])) || hasLeft?.(reading.text(ids[column])))
        return agent;
      if (!mayBeGone) names.reportUnknown(ids[column], describe(marks[column]));
      else
        gone.add(() => [
          describe(marks[column]),
          `the pair was left out, since ${names.whyUnknown(ids[column])}`,
        ]);
      return agent;
    });
    if (l >= 0 && r >= 0) pairs.push([market.left.nameOf(l), rightNames[r]]);
  }
  reading.throwProblems();
  gone.report(reading);
  for (const { place, text } of isRule ? unread : [])
    reading.warn(
      'unread-column',
      place,
      `${text} Every row counts as a pair. Remove the rows that should not, and this column.`,
    );
  if (gone.count > 0 && pairs.length === 0)
    reading.fail(
      'wrong-file',
      source.name,
      'none of its pairs is in this market. Check that it is the right file.',
    );
  return { pairs, notes: reading.notes, ...warned(reading.warnings) };
}

type BareRow = { ids: readonly [number, number]; choices: number[] };

/**
 * The pairs in a file for which there is no market: the first two columns. If rsm wrote it, they come with the
 * choices and the unplaced, and a pairing's come both ways round.
 */
export async function readBarePairs(
  source: Source,
): Promise<{ left: string; right?: string; choice?: number }[]> {
  const reading = new Reading();
  const file = open(source, reading);
  const document = await documentOf(file, reading);
  const { rows, isGroup } = document ? bareDocument(document) : bareTable(await tableOf(file, reading));
  reading.throwProblems();
  const named = (id: number) =>
    isNobody(reading.text(id)) && reading.text(id) !== '0' ? undefined : reading.text(id);
  return rows.flatMap(({ ids, choices }) =>
    (isGroup ? [0, 1] : [0]).flatMap((own) => {
      const left = named(ids[own]);
      return left === undefined
        ? []
        : { left, right: named(ids[1 - own]), choice: choices[own] || undefined };
    }),
  );
}

function bareDocument(document: Document): { rows: BareRow[]; isGroup: boolean } {
  const at = (node: number | undefined, key: string) =>
    node !== undefined && document.kind(node) === MAP ? document.fields(node).get(key) : undefined;
  const items = (node: number | undefined) =>
    node !== undefined && document.kind(node) === LIST ? document.items(node) : [];
  const choices = items(at(0, 'pairChoices')).map((pair) => items(pair).map((node) => +document.text(node)));
  const unplaced = items(at(at(0, 'unmatched'), 'left')).filter((node) => document.kind(node) === TEXT);
  const rows = [
    ...fromDocument(document).rows.map(({ ids }, i) => ({ ids, choices: choices[i] ?? [] })),
    ...unplaced.map((node): BareRow => ({ ids: [document.id(node), EMPTY], choices: [] })),
  ];
  return { rows, isGroup: at(at(0, 'market'), 'roommates') !== undefined };
}

function bareTable(table: Table): { rows: BareRow[]; isGroup: boolean } {
  const isOurs = table.text(0, 2) === `${table.text(0, 0)} rank`;
  if (!isOurs && table.columnCount !== 2)
    table.reading.fail(
      'which-columns',
      table.place(0, 0),
      'without a market, a matching must have just two columns.',
      { code: 'RSM_AMBIGUOUS', remedies: [toDo('Give the market', { needs: { market: 'FILE' } })] },
    );
  const hasHeader =
    isOurs || table.rowTexts(0).some((text) => isNameHeading(text) || mentionsAssignment(text));
  const rows = range(table.rowCount).map((row): BareRow => ({
    ids: [
      table.cell(row, 0),
      titleOf(table.reading, table.cell(row, 1), isOurs ? table.cell(row, SECTION_COLUMN) : EMPTY),
    ],
    choices: [4, 5].map((column) => Number(table.text(row, column))),
  }));
  const isGroup = isOurs && GROUP_HEADINGS.every((heading, column) => table.text(0, column) === heading);
  return { rows: rows.slice(+hasHeader), isGroup };
}

function fromDocument(document: Document): NamePairs {
  const inner = document.kind(0) === MAP ? document.fields(0).get('matching') : undefined;
  const root = inner !== undefined && document.kind(inner) >= LIST ? inner : 0;
  const rows: NamePairs['rows'] = [];
  const beside = root === 0 ? undefined : document.fields(0).get('sections');
  const sections = beside !== undefined && document.kind(beside) === LIST ? document.items(beside) : [];
  const idOf = (node: number | undefined) =>
    node !== undefined && document.kind(node) !== NULL && document.expect(node, TEXT, 'a name')
      ? document.id(node)
      : EMPTY;
  const add = (left: number, right: number, section?: number) =>
    rows.push({
      ids: [idOf(left), titleOf(document.reading, idOf(right), idOf(section))],
      marks: [left, right],
    });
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
    if (names.length === 2) add(names[0], names[1], sections[rows.length]);
    else
      document.problem(
        'bad-value',
        pair,
        `found ${document.text(pair)}: expected a pair, [left name, right name].`,
      );
  }
  return { rows, describe: document.place };
}
