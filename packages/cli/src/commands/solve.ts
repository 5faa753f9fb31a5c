import { describeGain, describePlacement } from '@rsm/report';
import { comparedChances, preferenceSentences } from '@rsm/report/internal';
import { certificateOf, MATCHING_FORMATS, writeMatching } from '@rsm/round/internal';
import type { Command } from 'commander';
import { formatOf, type Output } from '../files.js';
import { addCommand, MARKET_FILES, type RoundFlags, solveFlags, topOption } from '../flags.js';
import { start } from '../load.js';
import { printJson, printLines } from '../terminal.js';
import {
  chanceLines,
  entryLines,
  matchingRows,
  preface,
  tallyLines,
  tieLines,
  unmatchedLines,
} from '../views.js';

interface Flags extends RoundFlags {
  out?: string;
  certificate?: string;
  top: number;
}

export function addSolve(program: Command): void {
  const command = addCommand(
    program,
    'solve',
    'find the stable matching least likely to break',
    'students.csv labs.csv --errors upward --out matching.csv',
  )
    .argument('<market...>', MARKET_FILES)
    .option('--json', 'print JSON')
    .option('--out <file>', 'write the matching as .csv, .tsv, .xlsx or .json')
    .option('--certificate <file>', 'write the proof that the matching is best, for `rsm verify`')
    .addOption(topOption('how many entries to check again to list', 3));
  solveFlags(command).action(act);
}

async function act(files: string[], flags: Flags): Promise<void> {
  const format = flags.out === undefined ? undefined : formatOf(flags.out, MATCHING_FORMATS);
  const { job, run } = await start(files, flags);
  const outputs: Output[] = [];
  if (flags.certificate !== undefined)
    outputs.push([flags.certificate, `${JSON.stringify(await certificateOf(run))}\n`]);
  const outcome = await run.outcome({ top: flags.top, brief: true, glance: !flags.json });
  if (format)
    outputs.unshift([flags.out!, await writeMatching(run.told(await run.solved()).whole, format, outcome)]);
  await job.write(outputs);
  if (flags.json) return printJson(outcome);
  const { market } = outcome;
  printLines([
    ...preface(outcome),
    { heading: describePlacement(outcome) },
    ...tallyLines(outcome),
    ...tieLines(outcome),
    ...matchingRows(market, outcome),
    ...unmatchedLines(outcome),
    ...(outcome.errorModel.kind === 'none'
      ? [outcome.rotations === 0 && '  This is the only stable matching.']
      : [...chanceLines(comparedChances(outcome)), `  ${describeGain(market, outcome)}`]),
    ...preferenceSentences(outcome).map((sentence) => `  ${sentence}`),
    ...entryLines(outcome),
  ]);
}
