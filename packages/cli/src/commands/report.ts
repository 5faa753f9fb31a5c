import { renderReport } from '@rsm/report';
import type { Command } from 'commander';
import { choose } from '../choose.js';
import { formatOf, writeFiles } from '../files.js';
import { addCommand, MARKET_FILES, type SolveFlags, solveFlags } from '../flags.js';
import { Inputs } from '../load.js';
import { showStage } from '../progress.js';
import { printJson } from '../terminal.js';

interface Flags extends SolveFlags {
  out: string;
  title?: string;
}

export function addReport(program: Command): void {
  const command = addCommand(
    program,
    'report',
    'write one HTML file to hand to a committee',
    'students.csv labs.csv --out report.html',
  )
    .argument('<market...>', MARKET_FILES)
    .requiredOption('--out <file>', 'the .html file to write')
    .option('--title <text>', "the report's heading")
    .option('--json', 'also print the result as JSON');
  solveFlags(command).action((files: string[], flags: Flags) => run(files, flags, program.version()!));
}

async function run(files: string[], flags: Flags, version: string): Promise<void> {
  formatOf(flags.out, ['html', 'htm']);
  const inputs = await Inputs.load(files, flags);
  const errors = await inputs.errors();
  const { matching, result, solution } = await choose(inputs, errors, flags);
  showStage('Drawing');
  const words = process.argv
    .slice(2)
    .map((word) => (/^[\w./=-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`));
  const html = await renderReport({
    matching,
    result,
    errors,
    robust: solution?.lattice(),
    title: flags.title,
    warnings: inputs.warnings.filter((warning) => !result.warnings.includes(warning)),
    provenance: [
      ...inputs.notes.map((note) => ['Input', note] as const),
      ['Command', `rsm ${words.join(' ')}`],
      ['Version', `rsm ${version}`],
    ],
  });
  writeFiles([[flags.out, html]]);
  if (flags.json) printJson({ ...result, warnings: inputs.warnings });
}
