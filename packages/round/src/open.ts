import type { Inspection } from '@rsm/io';
import { Inputs, type RunOptions } from './inputs.js';
import type { Outcome } from './outcome.js';
import type { Files, Round } from './round/round.js';
import { type OpenRound, type OutcomeOptions, Run } from './run.js';

/**
 * Reads a round's files, for several questions about it. It loads only the solver that the round needs.
 * @throws {@link @rsm/stable!RsmError | RsmError} for a faulty round or file, with the place and the remedy.
 */
export async function openRound(round: Round, files: Files, options: RunOptions = {}): Promise<OpenRound> {
  return Run.open(new Inputs(round, files, options));
}

/**
 * Reads a round's files and solves it.
 * @throws {@link @rsm/stable!RsmError | RsmError} for a faulty round or file, with the place and the remedy.
 */
export async function runRound(
  round: Round,
  files: Files,
  options: RunOptions & OutcomeOptions = {},
): Promise<Outcome> {
  return (await openRound(round, files, options)).outcome(options);
}

/** How a round's files are read: each column's role and the reason, and what to ask. A fault is part of the answer. */
export async function inspectRound(round: Round, files: Files): Promise<Inspection> {
  return new Inputs(round, files, {}).inspect();
}
