import { MATCHING_FORMATS, writeMatching } from '@rsm/io';
import { audit } from '@rsm/matching';
import { captions, describeGain, describePlacement } from '@rsm/report';
import type { Command } from 'commander';
import { choose } from '../choose.js';
import { formatOf, writeFiles } from '../files.js';
import { addCommand, MARKET_FILES, type SolveFlags, solveFlags, topOption } from '../flags.js';
import { Inputs } from '../load.js';
import { showStage } from '../progress.js';
import { printJson, printLines } from '../terminal.js';
import { chanceLines, entryLines, matchingRows, preface, unmatchedLines } from '../views.js';

interface Flags extends SolveFlags {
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
  solveFlags(command).action(run);
}

async function run(files: string[], flags: Flags): Promise<void> {
  const format = flags.out === undefined ? undefined : formatOf(flags.out, MATCHING_FORMATS);
  const inputs = await Inputs.load(files, flags);
  const { market, notes, warnings } = inputs;
  const errors = await inputs.errors();
  const { matching, result, solution } = await choose(inputs, errors, flags);
  showStage('Auditing');
  const risks = audit(matching, { errors, top: flags.top });
  const json = {
    ...result,
    entriesToCheck: risks.entriesToCheck,
    tieBreaking: market.tieBreaking,
    notes,
    warnings,
  };

  const outputs: [string, Uint8Array | string][] = [];
  if (format) outputs.push([flags.out!, await writeMatching(matching, format, json)]);
  if (flags.certificate !== undefined)
    outputs.push([flags.certificate, `${JSON.stringify(solution!.certificate(matching))}\n`]);
  writeFiles(outputs);
  if (flags.json) return printJson(json);
  const figures = [result.breakProbability, result.baselines.leftOptimal, result.baselines.rightOptimal];
  const chances = [
    ...chanceLines(figures.map((chance, i) => ({ caption: captions(market)[i], chance }))),
    `  ${describeGain(market, result)}`,
  ];
  printLines([
    ...preface(market, errors),
    { heading: describePlacement(matching) },
    ...matchingRows(matching),
    ...unmatchedLines(matching),
    ...(errors.kind === 'none' ? [result.rotations === 0 && '  This is the only stable matching.'] : chances),
    ...entryLines(market, risks),
  ]);
}
