import { writeDimacs, writeLp, writeMps } from '@rsm/io';
import type { ModelForm } from '@rsm/matching';
import type { Command } from 'commander';
import { solveShifts } from '../choose.js';
import { formatOf, writeFiles } from '../files.js';
import { addCommand, choice, type ErrorFlags, errorFlags, MARKET_FILES } from '../flags.js';
import { Inputs } from '../load.js';
import { printJson, printRaw } from '../terminal.js';

const FORMATS = ['lp', 'mps', 'dimacs'] as const;

interface Flags extends ErrorFlags {
  form: ModelForm;
  format?: (typeof FORMATS)[number];
  out?: string;
}

export function addModel(program: Command): void {
  const command = addCommand(
    program,
    'model',
    "write the paper's integer program, its relaxation, the dual, or the network",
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
  errorFlags(command).action(run);
}

async function run(files: string[], flags: Flags): Promise<void> {
  const format = flags.format ?? (flags.out === undefined ? 'lp' : formatOf(flags.out, FORMATS));
  const inputs = await Inputs.load(files, flags);
  const solution = solveShifts(inputs.market, await inputs.errors());
  const text = () =>
    format === 'dimacs'
      ? writeDimacs(solution.network)
      : (format === 'lp' ? writeLp : writeMps)(solution.model(flags.form));
  if (flags.out !== undefined) {
    writeFiles([[flags.out, text()]]);
  }
  if (flags.json) printJson({ ...solution.model(flags.form), warnings: inputs.warnings });
  else if (flags.out === undefined) printRaw(text());
}
