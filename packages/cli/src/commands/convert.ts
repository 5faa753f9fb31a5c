import { marketFromIndices } from '@rsm/matching';
import type { Command } from 'commander';
import { addCommand, MARKET_FILES, type MarketFlags, marketFlags } from '../flags.js';
import { loadData } from '../load.js';
import { dataOf, type OutFlags, outFlags, outputMarket } from '../market-output.js';
import { warn } from '../terminal.js';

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
      await outputMarket(filled ? dataOf(filled, (side, agent) => filled[side].nameOf(agent)) : data, flags);
    },
  );
}
