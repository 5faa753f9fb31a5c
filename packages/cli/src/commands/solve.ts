import { describeGain, describePlacement, letterRows, rosterRows } from '@rsm/report';
import { allSheets, comparedChances, preferenceSentences } from '@rsm/report/internal';
import type { Outcome } from '@rsm/round';
import {
  certificateOf,
  MATCHING_FORMATS,
  matchingRows as sheetOf,
  RsmError,
  workbook,
  writeMatching,
  writeRows,
} from '@rsm/round/internal';
import type { Command } from 'commander';
import { formatOf, type Output } from '../files.js';
import { addCommand, MARKET_FILES, type RoundFlags, solveFlags, topOption } from '../flags.js';
import { start } from '../load.js';
import { printJson, printLines, warn } from '../terminal.js';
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
  rosters?: string;
  letters?: string;
  workbook?: string;
  certificate?: string;
  changed?: boolean;
  top: number;
}

export function addSolve(program: Command): void {
  const command = addCommand(
    program,
    'solve',
    'find the best stable matching, and write the outputs',
    'students.csv labs.csv --errors upward --out matching.csv',
  )
    .argument('<market...>', MARKET_FILES)
    .optionsGroup('The outputs:')
    .option('--json', 'print JSON')
    .option('--out <file>', 'write the matching as .csv, .tsv, .xlsx or .json')
    .option('--rosters <file>', "write each right agent's people, empty seats and waiting list")
    .option('--letters <file>', 'write a row for each applicant, for a mail merge')
    .option(
      '--changed',
      'letters only for those whose place differs from the published or the last saved one',
    )
    .option('--workbook <file>', 'write the matching, the rosters and the letters as one .xlsx')
    .option('--certificate <file>', 'write the proof that the matching is best, for `rsm verify`')
    .addOption(topOption('how many entries to check again to list', 3));
  solveFlags(command).action(act);
}

async function act(files: string[], flags: Flags): Promise<void> {
  const format = flags.out === undefined ? undefined : formatOf(flags.out, MATCHING_FORMATS);
  const tables = (
    [
      ['rosters', rosterRows, 'Rosters'],
      ['letters', (outcome: Outcome) => letterRows(outcome, flags), 'Letters'],
    ] as const
  ).flatMap(([flag, rowsOf, sheet]) => {
    const file = flags[flag];
    return file === undefined
      ? []
      : { file, rowsOf, sheet, format: formatOf(file, ['csv', 'tsv', 'xlsx'] as const) };
  });
  if (flags.changed && flags.letters === undefined)
    throw new RsmError('--changed is about the letters. Add --letters FILE.');
  if (flags.changed && flags.takeBack)
    warn([
      'Those who get their published places back have no letter here. If you told them of the change, write to them again.',
    ]);
  if (flags.workbook !== undefined) formatOf(flags.workbook, ['xlsx']);
  const { job, run } = await start(files, flags);
  if (flags.rosters !== undefined) run.require('rosters');
  const outputs: Output[] = [];
  if (flags.certificate !== undefined)
    outputs.push([flags.certificate, `${JSON.stringify(await certificateOf(run))}\n`]);
  const details = tables.length > 0 || flags.workbook !== undefined;
  const full = await run.outcome({ top: flags.top, brief: true, glance: !flags.json, details });
  const outcome = { ...full, details: undefined };
  for (const { file, rowsOf, sheet, format: kind } of tables)
    outputs.push([file, await writeRows(rowsOf(full), kind, sheet)]);
  if (flags.workbook !== undefined)
    outputs.push([
      flags.workbook,
      await workbook([{ name: 'Matching', rows: sheetOf(await run.matching(), full) }, ...allSheets(full)]),
    ]);
  if (format) outputs.unshift([flags.out!, await writeMatching(await run.matching(), format, outcome)]);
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
    ...entryLines(outcome, flags.top),
  ]);
}
