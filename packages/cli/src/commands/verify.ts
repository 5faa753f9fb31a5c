import { readCertificate } from '@rsm/io';
import { RsmError, TIE_RULES, type Verdict, verifyCertificate } from '@rsm/matching';
import { formatPercent } from '@rsm/report';
import type { Command } from 'commander';
import { readSource } from '../files.js';
import { addCommand, type ErrorFlags, errorFlags, MARKET_FILES } from '../flags.js';
import { Inputs } from '../load.js';
import { showStage } from '../progress.js';
import { EXIT, printJson, printLines } from '../terminal.js';
import { preface } from '../views.js';

interface Flags extends ErrorFlags {
  certificate: string;
  matching?: string;
}

export function addVerify(program: Command): void {
  const description =
    'check a certificate; the error model and the lottery are its own, unless flags say otherwise';
  const command = addCommand(program, 'verify', description, 'students.csv labs.csv --certificate proof.json')
    .argument('<market...>', MARKET_FILES)
    .requiredOption('--certificate <file>', 'a file from `rsm solve --certificate`')
    .option('--matching <file>', 'prove this matching best, not the one in the certificate')
    .option('--json', 'print JSON');
  errorFlags(command).action(run);
}

async function run(files: string[], flags: Flags): Promise<void> {
  const stored = readCertificate(await readSource(flags.certificate));
  const ties = TIE_RULES.find((rule) => rule === stored?.market?.ties);
  const seed = Number.isSafeInteger(stored?.market?.seed) ? stored.market.seed : undefined;
  const inputs = await Inputs.load(files, { ties, seed, ...flags });
  const certificate = {
    ...stored,
    ...(inputs.hasErrorFlags && { errors: await inputs.errors() }),
    ...(flags.matching !== undefined && { matching: (await inputs.matching(flags.matching)).pairs() }),
  };
  showStage('Verifying');
  let verdict: Verdict;
  try {
    verdict = verifyCertificate(inputs.market, certificate);
  } catch (error) {
    throw error instanceof RsmError
      ? new RsmError(`${flags.certificate}: ${error.message}`, error.code)
      : error;
  }
  if (!verdict.valid) process.exitCode = EXIT.failedCheck;
  if (flags.json) return printJson({ ...verdict, errors: certificate.errors, warnings: inputs.warnings });
  if (!verdict.valid) return printLines(['The certificate is false.', ...verdict.reason.split('\n')]);
  const { value, exact } = verdict.breakProbability;
  printLines([
    ...preface(inputs.market, certificate.errors),
    { heading: 'The certificate holds.' },
    `  The matching is stable, and breaks with a chance of ${formatPercent(value)} (${exact ?? 'rounded'}). No stable matching does better.`,
  ]);
}
