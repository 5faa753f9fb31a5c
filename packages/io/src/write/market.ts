import { opposite, RsmError, type SideName, SIDES } from '@rsm/stable';
import { quote, requireChoice } from '@rsm/stable/internal';
import type { MarketData } from '../read/market.js';
import { tidy } from '../names/spelling.js';
import { delimited, encode, type Row, workbook } from './sheets.js';

/** The formats that a market can be written in. */
export const MARKET_FORMATS = ['json', 'yaml', 'xlsx', 'csv', 'tsv'] as const;

/** Longer lists are written as pairs, since a sheet has only so many columns. */
const MAX_CHOICE_COLUMNS = 1000;

/**
 * A market as files that {@link readMarket} reads back, ties intact: two files for `csv` and `tsv`, left
 * first, and otherwise one. Linear in the lists.
 * @throws {@link @rsm/stable!RsmError | RsmError} if a table cannot keep a name as it is.
 */
export async function writeMarket(
  data: MarketData,
  format: (typeof MARKET_FORMATS)[number],
): Promise<Uint8Array[]> {
  requireChoice('The format', format, MARKET_FORMATS);
  if (format === 'json') return [encode(`{\n${SIDES.map((side) => jsonSide(data, side)).join(',\n')}\n}\n`)];
  if (format === 'yaml') return [encode(await yaml(data))];
  const sheets = SIDES.map((side) => ({ name: side, rows: rowsOf(data, side) }));
  return format === 'xlsx' ? [await workbook(sheets)] : sheets.map(({ rows }) => delimited(rows, format));
}

/** An agent's list as its ties, each of one name or more. */
function tiesOf(data: MarketData, side: SideName, agent: number): string[][] {
  const { start, entries, tiers } = data[side].preferences;
  const { names } = data[opposite(side)];
  const ties: string[][] = [];
  for (let e = start[agent]; e < start[agent + 1]; e++) {
    if (tiers && e > start[agent] && tiers[e] === tiers[e - 1]) ties.at(-1)!.push(names[entries[e]]);
    else ties.push([names[entries[e]]]);
  }
  return ties;
}

const listOf = (data: MarketData, side: SideName, agent: number) =>
  tiesOf(data, side, agent).map((tie) => (tie.length > 1 ? tie : tie[0]));

function seatsOf({ names, capacities }: MarketData[SideName]): [string, number][] {
  return names.flatMap((name, agent): [string, number][] =>
    capacities && capacities[agent] !== 1 ? [[name, capacities[agent]]] : [],
  );
}

/** By hand, a list to a line: an object would put names like "7" first. */
function jsonSide(data: MarketData, side: SideName): string {
  const { name, names } = data[side];
  const map = (pairs: [string, unknown][]) =>
    `{${pairs.map(([key, value]) => `\n      ${JSON.stringify(key)}: ${JSON.stringify(value)}`).join(',')}\n    }`;
  const seats = seatsOf(data[side]);
  const fields = [
    ...(name === undefined ? [] : [`"name": ${JSON.stringify(name)}`]),
    `"preferences": ${map(names.map((own, agent) => [own, listOf(data, side, agent)]))}`,
    ...(seats.length > 0 ? [`"capacities": ${map(seats)}`] : []),
  ];
  return `  "${side}": {\n    ${fields.join(',\n    ')}\n  }`;
}

async function yaml(data: MarketData): Promise<string> {
  const { Document, visit } = await import('yaml');
  const sideOf = (side: SideName) => {
    const seats = seatsOf(data[side]);
    const preferences = new Map(data[side].names.map((own, agent) => [own, listOf(data, side, agent)]));
    return { name: data[side].name, preferences, capacities: seats.length > 0 ? new Map(seats) : undefined };
  };
  const document = new Document({ left: sideOf('left'), right: sideOf('right') });
  visit(document, { Seq: (_, list) => void (list.flow = true) });
  return document.toString({
    lineWidth: 0,
    flowCollectionPadding: false,
    doubleQuotedAsJSON: true,
    blockQuote: false,
  });
}

function rowsOf(data: MarketData, side: SideName): Row[] {
  const { names, capacities } = data[side];
  const lost = names.find((name) => name === '' || name !== tidy(name));
  if (lost !== undefined) {
    throw new RsmError(
      `A table cannot keep the name ${quote(lost)}, which is empty or has outer spaces or loose accents. Tidy it, or write JSON.`,
    );
  }
  const lists = names.map((_, agent) => tiesOf(data, side, agent));
  const longest = lists.reduce((length, ties) => Math.max(length, ties.length), 1);
  const hasSeats = seatsOf(data[side]).length > 0;
  const lead = (agent: number): Row => (hasSeats ? [names[agent], capacities![agent]] : [names[agent]]);
  const headings = hasSeats ? ['Name', 'Capacity'] : ['Name'];
  if (longest <= MAX_CHOICE_COLUMNS && lists.every((ties) => ties.every((tie) => tie.length === 1))) {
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
