import { MATCHING_FORMATS, writeMatching } from '@rsm/io';
import { audit } from '@rsm/matching';
import { comparison, describeGain, describePlacement, formatPercent } from '@rsm/report';
import type { Command } from 'commander';
import { choose, type Chosen, solveShifts } from '../choose.js';
import { formatOf, writeFiles } from '../files.js';
import { addCommand, MARKET_FILES, type SolveFlags, solveFlags, topOption } from '../flags.js';
import { Inputs } from '../load.js';
import { showStage } from '../progress.js';
import { printError, printJson, printLines } from '../terminal.js';
import { chanceRows, entryLines, matchingRows, preface, unmatchedLines } from '../views.js';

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
  const proof = flags.certificate === undefined ? undefined : solveShifts(market, errors);
  const best = proof?.best(flags.prefer);
  const { matching, result }: Chosen =
    proof && best ? { matching: best, result: proof.result(best) } : await choose(market, errors, flags);
  inputs.warn(result.warnings);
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
  if (proof) outputs.push([flags.certificate!, `${JSON.stringify(proof.certificate(matching))}\n`]);
  writeFiles(outputs);
  for (const [file] of outputs) printError(`wrote ${file}`);
  if (flags.json) return printJson(json);
  printLines([
    ...preface(market, errors),
    { heading: describePlacement(matching) },
    ...matchingRows(matching),
    ...unmatchedLines(matching),
    { heading: 'Chance that one error breaks the matching' },
    ...chanceRows(comparison(market, result)),
    result.proven === false
      ? `  Not proven best. No stable matching breaks less often than ${formatPercent(result.lowerBound!.value)}.`
      : `  ${describeGain(market, result)}`,
    ...entryLines(market, risks),
  ]);
}
