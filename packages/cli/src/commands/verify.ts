import { formatPercent } from '@rsm/report';
import { StoredCertificate } from '@rsm/round/internal';
import type { Command } from 'commander';
import { readSource } from '../files.js';
import { addCommand, errorFlags, MARKET_FILES, type RoundFlags } from '../flags.js';
import { start } from '../load.js';
import { EXIT, printJson, printLines } from '../terminal.js';
import { pinLine, preface } from '../views.js';

interface Flags extends RoundFlags {
  certificate: string;
  matching?: string;
}

export function addVerify(program: Command): void {
  const description = 'check a certificate, by default under its own errors and lottery';
  const command = addCommand(program, 'verify', description, 'students.csv labs.csv --certificate proof.json')
    .argument('<market...>', MARKET_FILES)
    .requiredOption('--certificate <file>', 'a file from `rsm solve --certificate`')
    .option('--matching <file>', 'prove this matching best, not the one in the certificate')
    .option('--json', 'print JSON');
  errorFlags(command).action(act);
}

async function act(files: string[], flags: Flags): Promise<void> {
  const certificate = new StoredCertificate(await readSource(flags.certificate));
  const { job, run } = await start(files, flags, certificate.lottery());
  const verdict = await certificate.verify(run, flags.matching);
  await job.write();
  if (!verdict.valid) process.exitCode = EXIT.failedCheck;
  if (flags.json) return printJson(verdict);
  if (!verdict.valid) return printLines(['The certificate is false.', ...verdict.reason.split('\n')]);
  const { value, exact } = verdict.breakProbability;
  printLines([
    ...preface(verdict),
    pinLine(run),
    { heading: 'The certificate holds.' },
    `  The matching is stable, and breaks with a chance of ${formatPercent(value)} (${exact ?? 'rounded'}). No stable matching does better.`,
  ]);
}
