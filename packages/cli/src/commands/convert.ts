import { MARKET_FORMATS, type MarketData, writeMarket } from '@rsm/io';
import {
  generateMarket,
  type GenerateOptions,
  type Market,
  MARKET_KINDS,
  marketFromIndices,
  RsmError,
  type SideName,
} from '@rsm/matching';
import { Argument, type Command } from 'commander';
import { formatOf, writeFiles } from '../files.js';
import {
  addCommand,
  anyNumber,
  anyWhole,
  MARKET_FILES,
  type MarketFlags,
  marketFlags,
  wholeFrom,
} from '../flags.js';
import { loadData } from '../load.js';
import { showStage } from '../progress.js';
import { printError, printRaw, warn } from '../terminal.js';

/** The two commands whose result is a market. */
interface OutFlags {
  out?: string;
  outRight?: string;
  json?: boolean;
}

function outFlags(command: Command): Command {
  return command
    .option('--out <file>', 'write .json, .yaml or .xlsx, or the left side as .csv or .tsv')
    .option('--out-right <file>', 'the right side, when --out is .csv or .tsv')
    .option('--json', 'print JSON, which is the default without --out');
}

export function addConvert(program: Command): void {
  const command = addCommand(
    program,
    'convert',
    'rewrite a market in another format, with its ties intact',
    'students.csv labs.csv --out market.json',
  );
  marketFlags(outFlags(command.argument('<market...>', MARKET_FILES))).action(
    async (files: string[], flags: MarketFlags & OutFlags) => {
      const { data, warnings } = await loadData(files, flags);
      const filled =
        flags.unranked === 'last' ? marketFromIndices(data, { unranked: 'last', ties: 'listed' }) : undefined;
      warn([...warnings, ...(filled?.warnings ?? [])]);
      await output(filled ? dataOf(filled, (side, agent) => filled[side].nameOf(agent)) : data, flags);
    },
  );
}

export function addGenerate(program: Command): void {
  const command = addCommand(
    program,
    'generate',
    'make up a seeded market',
    'opposed --size 30 --seed 1 --out market.json',
  )
    .addArgument(
      new Argument(
        '<kind>',
        'complete lists at random, in broad agreement, or at odds; short lists with seats; or very many stable matchings',
      ).choices(MARKET_KINDS),
    )
    .requiredOption('--size <n>', 'left agents; for irving-leather, a power of two', wholeFrom(1))
    .option('--right-size <n>', 'right agents (default: enough to seat the left side)', wholeFrom(1))
    .option('--seats <n>', 'seats per right agent (default: 1, or 10 for short)', wholeFrom(1))
    .option('--list-length <n>', 'for short: the length of the left lists (default: 10)', wholeFrom(1))
    .option(
      '--noise <share>',
      'for correlated and opposed: the share of private taste (default: 0.2)',
      anyNumber,
    )
    .option('--seed <n>', 'the seed (default: 0)', anyWhole);
  outFlags(command).action(async (kind: GenerateOptions['kind'], flags: GenerateOptions & OutFlags) => {
    showStage('Generating');
    const market = marketFromIndices(generateMarket({ ...flags, kind }));
    await output(
      dataOf(market, (side, agent) => `${side[0]}${agent + 1}`),
      flags,
    );
  });
}

function dataOf(market: Market, nameOf: (side: SideName, agent: number) => string): MarketData {
  const sideOf = (side: SideName) => {
    const { name, size, capacities } = market[side];
    return {
      name,
      names: Array.from({ length: size }, (_, agent) => nameOf(side, agent)),
      preferences: market[side],
      capacities,
    };
  };
  return { left: sideOf('left'), right: sideOf('right') };
}

async function output(data: MarketData, { out, outRight, json }: OutFlags): Promise<void> {
  const format = out === undefined ? 'json' : formatOf(out, MARKET_FORMATS);
  if ((format === 'csv' || format === 'tsv') !== (outRight !== undefined)) {
    throw new RsmError(
      'CSV and TSV hold one side each, and the other formats both. Give --out LEFT.csv --out-right RIGHT.csv, or --out alone with another format.',
    );
  }
  if (outRight !== undefined) formatOf(outRight, [format]);
  showStage('Writing');
  const files = [out, outRight].filter((file) => file !== undefined);
  if (files.length > 0) writeFiles((await writeMarket(data, format)).map((bytes, i) => [files[i], bytes]));
  for (const file of files) printError(`wrote ${file}`);
  if (json || files.length === 0) printRaw(new TextDecoder().decode((await writeMarket(data, 'json'))[0]));
}
