import { readCertificate } from '@rsm/io';
import {
  type Certificate,
  type ErrorModel,
  type RobustSolution,
  TIE_RULES,
  type Verdict,
  verifyCertificate,
} from '@rsm/matching';
import { errorFacts, inFile } from '@rsm/matching/internal';
import type { Source } from '@rsm/io';
import { readGiven } from '../check.js';
import type { RoundFacts } from '../outcome.js';
import { MODEL_FIELDS } from '../round/fields.js';
import type { Round } from '../round/round.js';
import type { Run } from '../run.js';
import type { Feature } from '../solvers/abilities.js';

/** The round's minimum cut, for a task that needs it. */
export function cutOf(run: Run, task: Feature): RobustSolution<string> {
  run.require(task);
  return run.solver.cut!(run.market, run.errors, run.rules.near);
}

export async function certificateOf(run: Run): Promise<Certificate> {
  return cutOf(run, 'certificate').certificate((await run.solved()).matching);
}

/** Whether a round says anything of its errors. */
export function setsErrors(round: Partial<Round>): boolean {
  return [...MODEL_FIELDS, 'errorsFile' as const].some((name) => round[name] !== undefined);
}

/** A certificate's file, whose lottery and errors stand in for those that a round does not set. */
export class StoredCertificate {
  private readonly stored: Certificate;

  constructor(private readonly source: Source) {
    this.stored = readCertificate(source);
  }

  lottery(): Partial<Round> {
    const market = this.stored?.market;
    return {
      ties: TIE_RULES.find((rule) => rule === market?.ties),
      seed: Number.isSafeInteger(market?.seed) ? market.seed : undefined,
    };
  }

  /** With a `matching` file, it proves that one best. */
  async verify(run: Run, matching?: string): Promise<Verdict & RoundFacts & { errors: ErrorModel }> {
    run.require('verification');
    const certificate = {
      ...this.stored,
      ...(setsErrors(run.inputs.round) && { errors: run.errors }),
      ...(matching !== undefined && { matching: (await readGiven(run, matching)).matching.pairs() }),
    };
    run.inputs.options.onProgress?.('Verifying');
    try {
      const verdict = verifyCertificate(run.market, certificate);
      const { errors } = certificate;
      return { ...verdict, errors, ...run.facts(), ...(verdict.valid && { errorModel: errorFacts(errors) }) };
    } catch (error) {
      throw inFile(error, this.source.name);
    }
  }
}
