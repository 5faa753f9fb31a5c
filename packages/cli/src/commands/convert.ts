import { convertedMarket } from '@rsm/round/internal';
import type { Command } from 'commander';
import { addCommand, MARKET_FILES, marketFlags, type RoundFlags } from '../flags.js';
import { Job } from '../load.js';
import { type OutFlags, outFlags, outputMarket } from '../market-output.js';

export function addConvert(program: Command): void {
  const command = addCommand(
    program,
    'convert',
    'rewrite a market in another format, with its ties intact',
    'students.csv labs.csv --out market.json',
  );
  marketFlags(outFlags(command.argument('<market...>', MARKET_FILES))).action(
    async (files: string[], flags: RoundFlags & OutFlags) => {
      const job = await Job.from(files, flags);
      await outputMarket(await convertedMarket(job.inputs), flags, (outputs) => job.write(outputs));
    },
  );
}
