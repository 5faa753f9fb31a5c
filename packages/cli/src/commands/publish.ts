import { describePlacement } from '@rsm/report';
import { RsmError } from '@rsm/round/internal';
import type { Command } from 'commander';
import { addCommand, type RoundFlags, solveFlags } from '../flags.js';
import { Job } from '../load.js';
import { printJson, printLines } from '../terminal.js';
import { tallyLines } from '../views.js';

export function addPublish(program: Command): void {
  const command = addCommand(
    program,
    'publish',
    'store the result in a round, so that late changes keep to it',
    'round.yaml',
  )
    .argument('<round...>', 'a saved round, or its files with --save')
    .option('--json', 'print JSON');
  solveFlags(command).action(async (files: string[], flags: RoundFlags) => {
    const job = await Job.from(files, flags);
    if (!job.hasHome)
      throw new RsmError('A result is published in a saved round. Name one, or add --save round.yaml.');
    const run = await job.open();
    const [round, outcome] = [await run.publish(), await run.outcome({ brief: true, top: 0 })];
    await job.write([], round);
    const published = { date: round.editions!.at(-1)!.date, edition: round.editions!.length };
    if (flags.json)
      return printJson({
        ...outcome,
        published,
        changes: [],
        sincePublication: undefined,
        sinceSaved: undefined,
      });
    printLines([
      {
        heading: `Published on ${published.date}, as edition ${published.edition}. ${describePlacement(outcome)}`,
      },
      ...tallyLines(outcome),
    ]);
  });
}
