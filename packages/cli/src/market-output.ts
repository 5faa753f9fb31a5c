import { MARKET_FORMATS, type MarketData, RsmError, writeMarket } from '@rsm/round/internal';
import type { Command } from 'commander';
import { formatOf, type Output, writeFiles } from './files.js';
import { showStage } from './progress.js';
import { printRaw } from './terminal.js';

/** The flags of a command whose result is a market. */
export interface OutFlags {
  out?: string;
  outRight?: string;
  json?: boolean;
}

export function outFlags(command: Command): Command {
  return command
    .option('--out <file>', 'write .json, .yaml or .xlsx, or the left side as .csv or .tsv')
    .option('--out-right <file>', 'the right side, when --out is .csv or .tsv')
    .option('--json', 'print JSON, which is the default without --out');
}

export async function outputMarket(
  data: MarketData,
  { out, outRight, json }: OutFlags,
  write: (outputs: Output[]) => unknown = writeFiles,
): Promise<void> {
  const format = out === undefined ? 'json' : formatOf(out, MARKET_FORMATS);
  if (((format === 'csv' || format === 'tsv') && data.left !== data.right) !== (outRight !== undefined)) {
    throw new RsmError(
      'CSV and TSV hold one side each, and the other formats both. Give --out LEFT.csv --out-right RIGHT.csv, or --out alone with another format.',
    );
  }
  if (outRight !== undefined) formatOf(outRight, [format]);
  showStage('Writing');
  const files = [out, outRight].filter((file) => file !== undefined);
  await write(files.length > 0 ? (await writeMarket(data, format)).map((bytes, i) => [files[i], bytes]) : []);
  if (json || files.length === 0) printRaw(new TextDecoder().decode((await writeMarket(data, 'json'))[0]));
}
