import { renderReport } from '@rsm/report';
import { today } from '@rsm/round/internal';
import type { Command } from 'commander';
import { formatOf } from '../files.js';
import { addCommand, MARKET_FILES, type RoundFlags, solveFlags } from '../flags.js';
import { start } from '../load.js';
import { showStage } from '../progress.js';
import { printJson } from '../terminal.js';

interface Flags extends RoundFlags {
  out: string;
  title?: string;
  matching?: string;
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
    .option('--matching <file>', 'report on this matching, not the one that `rsm solve` finds')
    .option('--json', 'also print the result as JSON');
  solveFlags(command).action((files: string[], flags: Flags) => act(files, flags, program.version()!));
}

async function act(files: string[], flags: Flags, version: string): Promise<void> {
  formatOf(flags.out, ['html', 'htm']);
  const { job, run } = await start(files, flags);
  const outcome = await run.outcome({ matching: flags.matching });
  showStage('Drawing');

  const html = await renderReport(outcome, {
    title: flags.title,
    date: today(),
    provenance: [...Object.entries(job.inputs.stored).flatMap(fieldInWords), ['Version', `rsm ${version}`]],
  });
  await job.write([[flags.out, html]]);
  if (flags.json) printJson({ ...outcome, structure: undefined });
}

/** The files and options that were given. The copies of files that a round holds are too long to show. */
function fieldInWords([field, value]: [string, unknown]): [string, string][] {
  if (value === undefined || ['embedded', 'checksums', 'editions'].includes(field)) return [];
  return [['Round', `${field}: ${typeof value === 'string' ? value : JSON.stringify(value)}`]];
}
