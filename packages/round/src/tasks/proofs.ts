import { readCertificate } from '@rsm/io';
import {
  type Certificate,
  type ErrorModel,
  type RobustSolution,
  RsmError,
  TIE_RULES,
  type Verdict,
  verifyCertificate,
} from '@rsm/matching';
import { errorFacts } from '@rsm/matching/internal';
import type { Source } from '@rsm/io';
import type { Basis } from '../outcome.js';
import { MODEL_FIELDS } from '../round/fields.js';
import type { Round } from '../round/round.js';
import type { Run } from '../run.js';
import { StrictSolver } from '../solvers/strict.js';

/** The round's minimum cut. `what` names the thing that needs it. */
export function cutOf(run: Run, what: string): RobustSolution<string> {
  return strictSolver(run, what).cut(run.market, run.errors, run.rules.near);
}

/** Refuses a round whose stable matchings have no rotations, or whose market depends on its solving. */
export function strictSolver({ solver, rules }: Run, what: string): StrictSolver {
  if (rules.minimums.size > 0)
    throw unfit(
      what,
      'minimums, since closing is a heuristic. Withdraw the closed ones with --without, and remove the minimums',
    );
  if (solver instanceof StrictSolver) return solver;
  if (solver.kind !== '--ties keep')
    throw unfit(what, `${solver.kind}, for whom no single flow proves a matching best`);
  throw new RsmError(
    `${what} needs strict lists: with ties kept, the stable matchings form no lattice and no flow proves one best. Use --ties lottery, or \`rsm solve --prove\` for a proof.`,
    'RSM_UNSUPPORTED',
  );
}

export function unfit(what: string, other: string): RsmError {
  return new RsmError(`${what} cannot be combined with ${other}.`, 'RSM_UNSUPPORTED');
}

export async function certificateOf(run: Run): Promise<Certificate> {
  return cutOf(run, 'A certificate').certificate((await run.solved()).matching);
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
  async verify(run: Run, matching?: string): Promise<Verdict & Basis & { errors: ErrorModel }> {
    strictSolver(run, 'A certificate');
    const certificate = {
      ...this.stored,
      ...(setsErrors(run.inputs.round) && { errors: run.errors }),
      ...(matching !== undefined && { matching: (await run.given(matching)).matching.pairs() }),
    };
    run.inputs.options.onProgress?.('Verifying');
    try {
      const verdict = verifyCertificate(run.market, certificate);
      const { errors } = certificate;
      return { ...verdict, errors, ...run.basis(), ...(verdict.valid && { errorModel: errorFacts(errors) }) };
    } catch (error) {
      throw error instanceof RsmError
        ? new RsmError(`${this.source.name}: ${error.message}`, error.code)
        : error;
    }
  }
}
