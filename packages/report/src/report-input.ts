import { audit, type ErrorModel, type SolveResult } from '@rsm/robust';
import { errorFacts, structureOf } from '@rsm/robust/internal';
import type { Outcome } from '@rsm/round';
import type { Matching, MatchingLattice } from '@rsm/stable';
import { marketFacts, messageOf, placementsOf } from '@rsm/stable/internal';

/** A solved market, and what a reader needs to repeat the run. */
export interface ReportInput {
  /** The chosen matching, which must be stable. */
  readonly matching: Matching;
  /** Its figures. */
  readonly result: SolveResult;
  readonly errors: ErrorModel;
  /** The robust matchings, to colour the rotations by. Scenarios have no such lattice. */
  readonly robust?: MatchingLattice;
  /** The default is "Matching report". */
  readonly title?: string;
  /** When the report was made. */
  readonly date?: string;
  /** Warnings beyond those in `result`, such as a reader's. */
  readonly warnings?: readonly string[];
  /** Pairs of a label and text for the last section: the files, the options, the version. */
  readonly provenance?: readonly (readonly [string, string])[];
}

/** The outcome of a market that was solved without a round. */
export function outcomeOf({ matching, result, errors, robust, warnings = [] }: ReportInput): Outcome {
  const { market } = matching;
  return {
    exists: true,
    proven: true,
    ...result,
    ...placementsOf(matching),
    ...audit(matching, { errors }),
    market: marketFacts(market),
    tieBreaking: market.tieBreaking,
    tiesRebroken: false,
    errorModel: errorFacts(errors),
    notes: [],
    warnings: [...warnings, ...result.warnings],
    messages: [...warnings.map((text) => messageOf('given', undefined, text)), ...(result.messages ?? [])],
    fingerprint: market.fingerprint(),
    structure: result.rotations > 0 ? structureOf(matching, errors, robust) : undefined,
  } as Outcome;
}
