import { generatedMarket, type GenerateOptions, MARKET_KINDS } from '@rsm/round/internal';
import { Argument, type Command } from 'commander';
import { addCommand, anyNumber, anyWhole, wholeFrom } from '../flags.js';
import { type OutFlags, outFlags, outputMarket } from '../market-output.js';
import { showStage } from '../progress.js';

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
    .option('--ties <chance>', 'the chance that an entry is tied with the one before (default: 0)', anyNumber)
    .option('--grades <n>', 'cut each left list into n equal ties', wholeFrom(1))
    .option('--right-grades <n>', 'the same for the right lists; with 1 they rank nobody', wholeFrom(1))
    .option('--couples <n>', 'so many couples on the left', wholeFrom(0))
    .option('--teams <n>', 'so many teams of two or three', wholeFrom(0))
    .option('--roommates', 'one group, whose members rank each other')
    .option('--seed <n>', 'the seed (default: 0)', anyWhole);
  outFlags(command).action(async (kind: GenerateOptions['kind'], flags: GenerateOptions & OutFlags) => {
    showStage('Generating');
    await outputMarket(generatedMarket({ ...flags, kind }), flags);
  });
}
