import type { Doubt, Doubts, ErrorEntry, ListedErrors } from '@rsm/robust';
import {
  type Market,
  type Message,
  type Name,
  opposite,
  type Place,
  type SideName,
  SIDES,
} from '@rsm/stable';
import { errorOf, placeWords, quote, warned } from '@rsm/stable/internal';
import { type Document, LIST, MAP, TEXT } from '../documents/document.js';
import { isNothing } from '../documents/lists.js';
import { documentOf } from '../documents/parse.js';
import { Names } from '../input/names.js';
import { EMPTY } from '../input/pool.js';
import { Reading } from '../input/reading.js';
import type { Source } from '../input/file.js';
import { open } from '../input/source.js';
import { fold, isPadding, looksGrouped } from '../words/spelling.js';

import { tableOf } from './open.js';
import { PREAMBLE, type Table } from '../grid/table.js';
import { unreadThatMatter } from '../roles/unread/simple-files.js';

const COLUMNS = ['side', 'agent', 'move', 'above', 'below', 'weight'] as const;
const DOUBT_COLUMNS = ['side', 'agent', 'prefers', 'over', 'chance'] as const;

/** A text of the file, and where it stands. */
interface Cell {
  readonly id: number;
  readonly place: () => Place;
}

type Cells = Partial<Record<(typeof COLUMNS | typeof DOUBT_COLUMNS)[number], Cell>>;

const MODELS = {
  listed: 'a weighted error',
  comparisons: 'a doubtful comparison',
  lists: 'another possible list',
};

function modelOf(entry: ErrorEntry | Doubt): keyof typeof MODELS {
  if ('weight' in entry) return 'listed';
  return entry.list ? 'lists' : 'comparisons';
}

/**
 * Reads a distribution of errors from JSON, YAML or a table, and spells its names as the market does.
 * Linear in the file and the market's agents. Whether each entry fits the lists is left to the solver,
 * whose messages then name the entry's place.
 * @throws {@link @rsm/stable!RsmError | RsmError} with up to 20 problems, each with its place and remedy.
 * @example
 * ```js
 * import { readFileSync } from 'node:fs';
 * import { readErrors, readMarket } from '@rsm/io';
 * import { marketFromIndices } from '@rsm/stable';
 *
 * const source = (name) => ({ name, bytes: readFileSync(name) });
 * const { data } = await readMarket([source('market.json')]);
 * (await readErrors(source('errors.csv'), marketFromIndices(data))).errors.kind; // => 'listed'
 * ```
 */
export async function readErrors(
  source: Source,
  market: Market,
): Promise<{ errors: ListedErrors; warnings: string[]; messages: Message[] }> {
  const { errors, ...rest } = await readErrorsOf(source, { left: market, right: market });
  if (errors.kind === 'listed') return { errors, ...rest };
  throw errorOf(
    'independent-errors',
    source.name,
    "it holds independent doubts, and no weighted errors. Give it as a round's errors file.",
  );
}

/** The same for doubts too, and where each side's lists are in a market of their own, as students' and supervisors' are. */
export async function readErrorsOf(
  source: Source,
  markets: Record<SideName, Market>,
): Promise<{ errors: ListedErrors | Doubts; warnings: string[]; messages: Message[] }> {
  const reading = new Reading();
  const file = open(source, reading);
  const resolver = new Resolver(reading, markets);
  const document = await documentOf(file, reading);
  const entries = document
    ? fromDocument(document, resolver)
    : fromTable(await tableOf(file, reading), resolver);
  const kind = entries.length > 0 ? modelOf(entries[0]) : 'listed';
  const odd = entries.find((entry) => modelOf(entry) !== kind);
  if (odd)
    reading.problem(
      'mixed-models',
      { field: odd.source },
      `this is ${MODELS[modelOf(odd)]}, and the first entry is ${MODELS[kind]}. Keep each file to one model.`,
    );
  reading.throwProblems();
  return { errors: { kind, entries } as ListedErrors | Doubts, ...warned(reading.warnings) };
}

class Resolver {
  /** Those who own a side's lists, and those whom they list. */
  private readonly names: Record<SideName, Names>;
  private readonly listed: Record<SideName, Names>;

  constructor(
    readonly reading: Reading,
    private readonly markets: Record<SideName, Market>,
  ) {
    this.names = {
      left: Names.of(reading, markets.left.left),
      right: Names.of(reading, markets.right.right),
    };
    this.listed = {
      left: markets.left === markets.right ? this.names.right : Names.of(reading, markets.left.right),
      right: this.names.left,
    };
  }

  knows(id: number): boolean {
    return SIDES.some((side) => this.names[side].find(id) >= 0);
  }

  /** An agent of `side`, as the lists of `owner` know it. */
  name(side: SideName, { id, place }: Cell, owner = side): Name {
    const names = owner === side ? this.names[side] : this.listed[owner];
    const agent = names.find(id);
    // An entry of a couple's list is a pair of places.
    const pair = agent < 0 && owner === 'left' && side === 'right' ? this.reading.text(id).split(' + ') : [];
    if (pair.length === 2)
      return pair
        .map((text) =>
          text === '-' ? text : this.name(side, { id: this.reading.pool.add(text), place }, owner),
        )
        .join(' + ');
    if (agent < 0) names.reportUnknown(id, place());
    return agent < 0 ? '' : this.markets[owner][side].nameOf(agent);
  }

  doubt(cells: Cells, list: Cell[] | undefined, entry: Place): Doubt {
    const { agent, prefers, over, chance } = cells;
    const stray = (['move', 'above', 'below', 'weight'] as const).find((field) => cells[field]);
    if (stray)
      this.reading.problem(
        'mixed-models',
        entry,
        `a doubt has a "chance", and no ${quote(stray)}. Keep to one model.`,
      );
    else if (!agent || !chance)
      this.reading.problem('missing-field', entry, `the ${agent ? 'chance' : 'agent'} is missing. Give it.`);
    const side = this.sideOf({ ...cells, move: prefers ?? list?.at(0), above: over ?? list?.at(-1) }, entry);
    const listed = (cell: Cell) => this.name(opposite(side), cell, side);
    return {
      side,
      agent: agent ? this.name(side, agent) : '',
      prefers: prefers && listed(prefers),
      over: over && listed(over),
      list: list?.map(listed),
      chance: this.reading.text(chance?.id ?? EMPTY).replace(/^(\d*),(?=[^,.]*$)/, '$1.'),
      source: placeWords(entry),
    };
  }

  entry(cells: Cells, entry: Place): ErrorEntry {
    const source = placeWords(entry);
    const written = this.reading.text(cells.weight?.id ?? EMPTY);
    const weight = written.replace(/^(\d*),(?=[^,.]*$)/, '$1.');
    if (weight !== written && looksGrouped(written)) {
      this.reading.problem(
        'bad-number',
        entry,
        `the weight ${quote(written)} could hold a thousands separator. Write it with a decimal point, or with neither.`,
      );
    }
    if (!cells.weight)
      this.reading.problem('missing-weight', entry, 'the weight is missing. Give a number, 0 or more.');
    const { agent, move, above, below } = cells;
    if (!(cells.side ?? agent ?? move ?? above ?? below)) return { weight, source };
    const side = this.sideOf(cells, entry);
    const listed = (cell?: Cell) => cell && this.name(opposite(side), cell, side);
    return {
      side,
      agent: agent && this.name(side, agent),
      move: listed(move),
      above: listed(above),
      below: listed(below),
      weight,
      source,
    };
  }

  private sideOf({ side, agent, move, above, below }: Cells, entry: Place): SideName {
    if (side) {
      const text = this.reading.text(side.id);
      const named =
        SIDES.find((name) => name === fold(text)) ??
        SIDES.find((name) => fold(this.markets[name][name].label) === fold(text));
      if (!named)
        this.reading.problem(
          'bad-value',
          side.place(),
          `the side is ${quote(text)}: expected left or right.`,
        );
      if (named) return named;
    }
    const known = (names: Names, cell?: Cell) => (cell && names.find(cell.id) >= 0 ? 1 : 0);
    const [left, right] = SIDES.map(
      (on) =>
        known(this.names[on], agent) + known(this.listed[on], move) + known(this.listed[on], above ?? below),
    );
    if (!side && left === 3 && right === 3 && !this.markets.left.isGroup) {
      this.reading.problem(
        'name-on-both-sides',
        entry,
        `${quote(this.reading.text(agent!.id))} is a name on both sides. Add "side": left or right.`,
      );
    }
    return left >= right ? 'left' : 'right';
  }
}

function fromDocument(document: Document, resolver: Resolver): (ErrorEntry | Doubt)[] {
  const cellAt = (node: number): Cell => ({
    id: document.expect(node, TEXT, 'a name or a number') ? document.id(node) : EMPTY,
    place: () => document.place(node),
  });
  if (!document.expect(0, LIST, 'a list of errors in square brackets')) return [];
  return document.items(0).flatMap((node, i): ErrorEntry | Doubt | [] => {
    if (!document.expect(node, MAP, 'an error in curly brackets')) return [];
    const fields = document.fields(node, [...new Set([...COLUMNS, ...SIDES, ...DOUBT_COLUMNS, 'list'])]);
    const cells: Cells = {};
    for (const column of [...COLUMNS, ...DOUBT_COLUMNS]) {
      const value = fields.get(column);
      if (
        value !== undefined &&
        (!isNothing(document, value) || (document.kind(value) === TEXT && resolver.knows(document.id(value))))
      )
        cells[column] = cellAt(value);
    }
    const [place, list] = [{ file: document.name, field: `entry ${i + 1}` }, fields.get('list')];
    if (list !== undefined && !document.expect(list, LIST, 'a list of names')) return [];
    if (cells.prefers ?? cells.over ?? cells.chance ?? list) {
      if (SIDES.some((side) => fields.has(side)))
        resolver.reading.problem(
          'mixed-models',
          place,
          'it is both a doubt and a scenario. Keep to one model.',
        );
      return resolver.doubt(cells, list === undefined ? undefined : document.items(list).map(cellAt), place);
    }
    const lists = (side: SideName) => {
      const map = fields.get(side);
      if (map === undefined || !document.expect(map, MAP, 'a map of name → list')) return undefined;
      const reordered = [...document.fields(map).values()].filter((list) =>
        document.expect(list, LIST, 'a list of names'),
      );
      const namesIn = (list: number) =>
        document.items(list).map((item) => resolver.name(opposite(side), cellAt(item)));
      return Object.fromEntries(
        reordered.map((list) => [resolver.name(side, cellAt(list - 1)), namesIn(list)]),
      );
    };
    return {
      ...resolver.entry(cells, place),
      left: lists('left'),
      right: lists('right'),
    };
  });
}

function fromTable(table: Table, resolver: Resolver): (ErrorEntry | Doubt)[] {
  const holdsDoubts = (texts: string[]) =>
    texts.includes('prefers') && !texts.includes('weight') && !texts.includes('move');
  const headingsOf = (row: number) => {
    const texts = table.rowTexts(row).map(fold);
    return texts.map((text) => text.replace(/^probability$/, holdsDoubts(texts) ? 'chance' : 'weight'));
  };
  const isHeader = (texts: string[]) =>
    texts.includes('agent') && (texts.includes('weight') || holdsDoubts(texts));
  let header = 0;
  while (header < PREAMBLE && !isHeader(headingsOf(header))) header++;
  if (header === PREAMBLE)
    table.reading.fail(
      'no-header',
      table.place(0, 0),
      `no row has both the headings "agent" and "weight". Head the columns ${COLUMNS.join(', ')}, or for doubtful comparisons ${DOUBT_COLUMNS.join(', ')}.`,
    );
  const headings = headingsOf(header);
  const isDoubts = holdsDoubts(headings);
  const columns: readonly (keyof Cells)[] = isDoubts ? DOUBT_COLUMNS : COLUMNS;
  const twice = columns.find((name) => headings.indexOf(name) !== headings.lastIndexOf(name));
  if (twice)
    table.reading.fail(
      'repeated-heading',
      table.place(header, headings.lastIndexOf(twice)),
      `${quote(twice)} heads two columns. Remove one.`,
    );
  const read = columns.map((name) => headings.indexOf(name));
  const isName = (text: string) => resolver.knows(table.reading.pool.add(text));
  for (const { column, place, text } of unreadThatMatter(table, header, header + 1, read, isName))
    if (headings[column])
      table.reading.warn('unread-column', place, `${text} The columns that count are ${columns.join(', ')}.`);
  const entries: (ErrorEntry | Doubt)[] = [];
  for (let row = header + 1; row < table.rowCount; row++) {
    const cells: Cells = {};
    for (const name of columns) {
      const column = headings.indexOf(name);
      const id = table.cell(row, column);
      const isBlank =
        id === EMPTY ||
        (name !== 'weight' && name !== 'chance' && isPadding(table.text(row, column)) && !resolver.knows(id));
      if (!isBlank) cells[name] = { id, place: () => table.place(row, column) };
    }
    const last = table.width(row) - 1;
    if (last >= headings.length)
      table.reading.problem(
        'no-heading',
        table.place(row, last),
        `${quote(table.text(row, last))} has no heading. If it is part of a number, put the number in quotes.`,
      );
    const place = { ...table.place(row, 0), column: undefined };
    entries.push(isDoubts ? resolver.doubt(cells, undefined, place) : resolver.entry(cells, place));
  }
  return entries;
}
