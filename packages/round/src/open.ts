import type { Inspection } from '@rsm/io';
import type { OutcomeOptions } from './assemble.js';
import type { RunOptions } from './inputs.js';
import type { Outcome } from './outcome.js';
import type { Files, Round } from './round/round.js';
import type { OpenRound } from './run.js';

// The readers of files are loaded at the first call, so that a program which only calls `solveMarket` does without them.
const loadFileInputs = async () => (await import('./file-inputs.js')).FileInputs;

/**
 * Reads a round's files, for several questions about it. It loads only the solver that the round needs.
 * @throws {@link @rsm/stable!RsmError | RsmError} for a faulty round or file, with the place and the remedy.
 * @example
 * ```js
 * import { readFile } from 'node:fs/promises';
 * import { openRound } from '@rsm/round';
 *
 * const round = await openRound({ market: ['students.csv', 'labs.csv'] }, readFile);
 * (await round.explain('Ben')).partners[0].name; // => 'Acoustics'
 * ```
 */
export async function openRound(round: Round, files: Files, options: RunOptions = {}): Promise<OpenRound> {
  const [FileInputs, { Run }] = await Promise.all([loadFileInputs(), import('./run.js')]);
  return Run.open(new FileInputs(round, files, options));
}

/**
 * Reads a round's files and solves it.
 * @throws {@link @rsm/stable!RsmError | RsmError} for a faulty round or file, with the place and the remedy.
 * @example
 * ```js
 * import { readFile } from 'node:fs/promises';
 * import { runRound } from '@rsm/round';
 *
 * const outcome = await runRound({ market: ['students.csv', 'labs.csv'] }, readFile);
 * outcome.choices; // => [4, 4]
 * ```
 */
export async function runRound(
  round: Round,
  files: Files,
  options: RunOptions & OutcomeOptions = {},
): Promise<Outcome> {
  return (await openRound(round, files, options)).outcome(options);
}

/**
 * How a round's files are read: each column's role and the reason, and what to ask. A fault is part of the answer.
 * @example
 * ```js
 * import { readFile } from 'node:fs/promises';
 * import { inspectRound } from '@rsm/round';
 *
 * const { tables } = await inspectRound({ market: ['students.csv', 'labs.csv'] }, readFile);
 * tables[1].columns[1].role; // => 'capacity'
 * ```
 */
export async function inspectRound(round: Round, files: Files): Promise<Inspection> {
  const FileInputs = await loadFileInputs();
  return new FileInputs(round, files, {}).inspect();
}
