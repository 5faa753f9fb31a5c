import { opposite, type SideName, SIDES } from '@rsm/stable';
import { errorOf, quote, requireChoice, tiesOf } from '@rsm/stable/internal';
import type { MarketData, SideData } from '../input/market-data.js';
import { tidy } from '../words/spelling.js';
import { delimited, encode, requireSheet, type Row, workbook } from './sheets.js';

/** The formats that a market can be written in. */
export const MARKET_FORMATS = ['json', 'yaml', 'xlsx', 'csv', 'tsv'] as const;

/** Longer lists are written as pairs, since a sheet has only so many columns. */
const MAX_CHOICE_COLUMNS = 1000;

/**
 * A market as files that {@link readMarket} reads back, ties intact: two files for `csv` and `tsv`, left
 * first, and otherwise one. Linear in the lists.
 * @throws {@link @rsm/stable!RsmError | RsmError} if a table cannot keep a name as it is.
 * @example
 * ```js
 * import { readFileSync } from 'node:fs';
 * import { readMarket, writeMarket } from '@rsm/io';
 *
 * const source = (name) => ({ name, bytes: readFileSync(name) });
 * const { data } = await readMarket([source('market.json')]);
 * (await writeMarket(data, 'csv')).length; // => 2
 * ```
 */
export async function writeMarket(
  data: MarketData,
  format: (typeof MARKET_FORMATS)[number],
): Promise<Uint8Array[]> {
  requireChoice('The format', format, MARKET_FORMATS);
  if (format === 'json') return [encode(json(data))];
  if (format === 'yaml') return [encode(await yaml(data))];
  const unfit =
    (data.supervisors && 'supervisors') ??
    (data.limits && 'limits') ??
    (data.formulas && 'formulas') ??
    (data.right.sections && 'sections') ??
    ((data.left.friends ?? data.left.apart) && 'friends, or people to keep apart') ??
    (data.left.couples && !fitsRows(data.left) && 'couples beside ties');
  if (unfit)
    throw errorOf('unfit-format', undefined, `Two tables cannot hold ${unfit}. Write JSON or YAML.`, {
      code: 'RSM_UNSUPPORTED',
    });
  const sides = data.roommates ? (['left'] as const) : SIDES;
  for (const side of format === 'xlsx' ? sides : []) requireSheet(rowCount(data[side]), data[side].names);
  const sheets = sides.map((side) => ({
    name: data.roommates ? 'roommates' : side,
    rows: rowsOf(data, side),
  }));
  return format === 'xlsx' ? [await workbook(sheets)] : sheets.map(({ rows }) => delimited(rows, format));
}

/** Whether a side fits a row of single choices for each agent. Otherwise it is written as pairs. */
function fitsRows({ names, preferences: { start, tiers } }: SideData): boolean {
  for (let agent = 0; agent < names.length; agent++) {
    if (start[agent + 1] - start[agent] > MAX_CHOICE_COLUMNS) return false;
    for (let e = start[agent] + 1; tiers && e < start[agent + 1]; e++)
      if (tiers[e] === tiers[e - 1]) return false;
  }
  return true;
}

function rowCount(side: SideData): number {
  const { start } = side.preferences;
  return fitsRows(side)
    ? 1 + side.names.length
    : side.names.reduce((rows, _, a) => rows + Math.max(1, start[a + 1] - start[a]), 1);
}

function namedTies({ preferences }: SideData, { names }: SideData, agent: number): string[][] {
  return tiesOf(preferences, agent).map((tie) => tie.map((other) => names[other]));
}

/** The columns that limits count, and those that formulas name. */
function attributesOf({ attributes = [], columns = [] }: Pick<SideData, 'attributes' | 'columns'>) {
  const named = columns.filter(
    ({ heading, isHighFirst }) =>
      isHighFirst === undefined && !attributes.some((own) => own.heading === heading),
  );
  return [
    ...attributes,
    ...named.map(({ heading, cells }) => ({ heading, values: cells.map((cell) => (cell ? [cell] : [])) })),
  ];
}

/** Place → its sections. */
function sectionsOf({ names, sections }: SideData): Map<string, object[]> {
  const byPlace = new Map<string, object[]>();
  const attributes = sections ? attributesOf(sections) : [];
  sections?.placeOf.forEach((place, at) => {
    const section = {
      name: sections.names[at] || undefined,
      capacity: sections.capacities[at],
      minimum: sections.minimums?.[at] || undefined,
      attributes:
        attributes.length > 0
          ? Object.fromEntries(attributes.map(({ heading, values }) => [heading, values[at]]))
          : undefined,
    };
    byPlace.set(names[place], [...(byPlace.get(names[place]) ?? []), section]);
  });
  return byPlace;
}

type Tree = Map<string, unknown>;

/** Maps, since an object would put names like "7" first. */
function treeOf(data: MarketData): Tree {
  const listOf = (own: SideData, other: SideData, agent: number) =>
    namedTies(own, other, agent).map((tie) => (tie.length > 1 ? tie : tie[0]));
  const counts = ({ names }: SideData, values: ArrayLike<number> | undefined, usual: number) =>
    new Map(
      names.flatMap((name, agent) =>
        values && values[agent] !== usual ? [[name, values[agent]] as const] : [],
      ),
    );
  const sideOf = (own: SideData, other: SideData): Tree => {
    const coupled = new Set(own.couples?.flatMap(({ members }) => members));
    const parted = new Set(own.sections?.placeOf);
    const named = (agents: readonly number[], { names }: SideData) =>
      agents.map((agent) => names[agent] ?? null);
    const fields = Object.entries({
      name: own.name,
      preferences: new Map(
        own.names.map((name, agent) => [name, coupled.has(agent) ? [] : listOf(own, other, agent)]),
      ),
      capacities: counts(
        own,
        own.names.map((_, agent) => (parted.has(agent) ? 1 : (own.capacities?.[agent] ?? 1))),
        1,
      ),
      minimums: counts(own, own.minimums, 0),
      sections: sectionsOf(own),
      sectionOrder: own.sections?.isOrdered ? 'ordered' : undefined,
      friends: new Map(
        [...(own.friends ?? [])].map(([agent, others]) => [own.names[agent], named(others, own)]),
      ),
      apart: new Map([...(own.apart ?? [])].map(([agent, others]) => [own.names[agent], named(others, own)])),
      attributes: new Map(
        attributesOf(own).map(({ heading, values }) => [
          heading,
          new Map(own.names.map((name, agent) => [name, values[agent]])),
        ]),
      ),
      teams: new Map(own.teams?.map(({ name, members }) => [name, named(members, own)])),
      couples: new Map(
        own.couples?.map(({ name, members, choices }) => [
          name,
          { members: named(members, own), preferences: choices.map((pair) => named(pair, other)) },
        ]),
      ),
    });
    return new Map(
      fields.filter(
        ([key, value]) =>
          key === 'preferences' || (value instanceof Map ? value.size > 0 : value !== undefined),
      ),
    );
  };
  if (data.roommates) return new Map([['roommates', sideOf(data.left, data.left)]]);
  const tree: Tree = new Map(SIDES.map((side) => [side, sideOf(data[side], data[opposite(side)])]));
  if (data.limits) tree.set('limits', data.limits);
  if (data.formulas) tree.set('formulas', data.formulas);
  const { supervisors: staff } = data;
  if (!staff) return tree;
  const projects = staff.names.map((): string[] => []);
  staff.supervisorOf.forEach((owner, project) => projects[owner].push(data.right.names[project]));
  const entry = (v: number) => ({
    capacity: staff.capacities?.[v] ?? 1,
    ...(staff.minimums?.[v] && { minimum: staff.minimums[v] }),
    projects: projects[v],
    preferences: listOf(staff, data.left, v),
  });
  return tree.set('supervisors', new Map(staff.names.map((name, v) => [name, entry(v)])));
}

/** A list to a line. */
function json(data: MarketData): string {
  const text = (value: unknown, indent: string): string =>
    value instanceof Map
      ? `{${[...value].map(([key, inner]) => `\n${indent}  ${JSON.stringify(key)}: ${text(inner, `${indent}  `)}`).join(',')}\n${indent}}`
      : JSON.stringify(value);
  return `${text(treeOf(data), '')}\n`;
}

async function yaml(data: MarketData): Promise<string> {
  const { Document, visit } = await import('yaml');
  const document = new Document(treeOf(data), { aliasDuplicateObjects: false });
  visit(document, { Seq: (_, list) => void (list.flow = true) });
  return document.toString({
    lineWidth: 0,
    flowCollectionPadding: false,
    doubleQuotedAsJSON: true,
    blockQuote: false,
  });
}

function rowsOf(data: MarketData, side: SideName): Row[] {
  const { names, capacities, minimums } = data[side];
  const lost = names.find((name) => name === '' || name !== tidy(name));
  if (lost !== undefined) {
    throw errorOf(
      'unfit-format',
      undefined,
      `A table cannot keep the name ${quote(lost)}, which is empty or has outer spaces or loose accents. Tidy it, or write JSON.`,
    );
  }
  const lists = names.map((_, agent) => namedTies(data[side], data[opposite(side)], agent));
  const { teams, couples } = data[side];
  for (const { members, choices } of couples ?? [])
    members.forEach(
      (member, i) => (lists[member] = choices.map((pair) => [data.right.names[pair[i]] ?? '-'])),
    );
  const partyColumn = (heading: string, parties: typeof teams) => {
    const nameOf = new Map(parties?.flatMap(({ name, members }) => members.map((member) => [member, name])));
    return parties ? [{ heading, cellOf: (agent: number) => nameOf.get(agent) }] : [];
  };
  const more = [
    ...partyColumn('Team', teams),
    ...partyColumn('Couple', couples),
    ...attributesOf(data[side]).map(({ heading, values }) => ({
      heading,
      cellOf: (agent: number) => values[agent].join('; '),
    })),
  ];
  const longest = lists.reduce((length, ties) => Math.max(length, ties.length), 1);
  const hasSeats = minimums !== undefined || names.some((_, agent) => (capacities?.[agent] ?? 1) !== 1);
  const width = minimums ? 3 : hasSeats ? 2 : 1;
  const lead = (agent: number): Row => [
    ...[names[agent], capacities?.[agent] ?? 1, minimums?.[agent]].slice(0, width),
    ...more.map(({ cellOf }) => cellOf(agent)),
  ];
  const headings = [
    ...['Name', 'Capacity', 'Minimum'].slice(0, width),
    ...more.map(({ heading }) => heading),
  ];
  if (fitsRows(data[side])) {
    const choices = Array.from({ length: longest }, (_, i) => `Choice ${i + 1}`);
    return [[...headings, ...choices], ...lists.map((ties, agent) => [...lead(agent), ...ties.flat()])];
  }
  const pairs = lists.flatMap((ties, agent) =>
    ties.length === 0
      ? [lead(agent)]
      : ties.flatMap((tie, place) => tie.map((choice) => [...lead(agent), choice, place + 1])),
  );
  return [[...headings, 'Choice', 'Rank'], ...pairs];
}
