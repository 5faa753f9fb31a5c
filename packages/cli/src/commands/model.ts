import { cutOf, type ModelForm, writeDimacs, writeLp, writeMps } from '@rsm/round/internal';
import type { Command } from 'commander';
import { formatOf } from '../files.js';
import { addCommand, choice, errorFlags, MARKET_FILES, type RoundFlags } from '../flags.js';
import { start } from '../load.js';
import { printJson, printRaw } from '../terminal.js';

const FORMATS = ['lp', 'mps', 'dimacs'] as const;

interface Flags extends RoundFlags {
  form: ModelForm;
  format?: (typeof FORMATS)[number];
  out?: string;
}

export function addModel(program: Command): void {
  const command = addCommand(
    program,
    'model',
    "write the paper's integer program, relaxation, dual or network",
    'students.csv labs.csv --form dual --out dual.lp',
  )
    .argument('<market...>', MARKET_FILES)
    .addOption(choice('--form <form>', 'which program', ['ip', 'lp', 'dual']).default('ip'))
    .addOption(
      choice(
        '--format <format>',
        "CPLEX LP, free MPS, or the network as DIMACS (default: --out's extension, else lp)",
        FORMATS,
      ),
    )
    .option('--out <file>', 'write to this file, not standard output')
    .option('--json', 'print the program as JSON, where null is an infinite bound');
  errorFlags(command).action(act);
}

async function act(files: string[], flags: Flags): Promise<void> {
  const format = flags.format ?? (flags.out === undefined ? 'lp' : formatOf(flags.out, FORMATS));
  const { job, run } = await start(files, flags);
  const solution = cutOf(run, 'model');
  const text = () =>
    format === 'dimacs'
      ? writeDimacs(solution.network)
      : (format === 'lp' ? writeLp : writeMps)(solution.model(flags.form));
  await job.write(flags.out === undefined ? [] : [[flags.out, text()]]);
  if (flags.json) printJson({ ...solution.model(flags.form), warnings: run.inputs.warnings });
  else if (flags.out === undefined) printRaw(text());
}
