import { readPairs } from '@rsm/io/internal';
import { type AuditOptions, RsmError } from '@rsm/matching';
import { compareRisks, errorOf, inFile, mirrored, toDo } from '@rsm/matching/internal';
import type { FileInputs } from './file-inputs.js';
import type { Checked } from './outcome.js';
import type { WithClosures } from './rules/allocation.js';
import { search } from './search.js';
import type { Setup } from './setup.js';
import { NO_ERRORS, type Solver } from './solvers/solver.js';
import { wouldMove } from './would-move.js';
import { matchingGiven } from './rules/given.js';
import { shortfallsIn, withPassedOver } from './verdict.js';
import { inOneSection, sectionOptions } from './columns/pairs.js';

/** A matching to speak of: the round's own, or one from a file, which may be from another lottery. */
export interface Subject extends WithClosures {
  readonly tiesRebroken?: boolean;
}

/** The pairs in a file, as the round's market holds them. */
export async function pairsGiven({ inputs, rules }: Setup<FileInputs>, path: string) {
  const source = await inputs.outside(path);
  const { pairs, ...reading } = await readPairs(source, rules.given, sectionOptions(rules.columns));
  inputs.tell(reading);
  return {
    pairs: rules.given.isGroup ? mirrored(pairs) : inOneSection(pairs, rules.columns, source.name),
    file: source.name,
  };
}

export async function readGiven(setup: Setup<FileInputs>, path: string): Promise<WithClosures> {
  const { pairs, file } = await pairsGiven(setup, path);
  return matchingGiven(setup, pairs, file);
}

function judged(
  setup: Setup,
  given: WithClosures,
  path: string,
  options: AuditOptions,
): ReturnType<Solver['check']> {
  try {
    const own = setup.solver.check(given.matching, options);
    const verdict = { ...own, ...shortfallsIn(setup, given, own) };
    const complaints = withPassedOver(setup, given, own);
    return complaints ? { reasons: [], ...verdict, ...complaints, stable: false } : verdict;
  } catch (error) {
    throw error instanceof RsmError && error.messages[0].kind === 'invalid-matching'
      ? inFile(error, path)
      : error;
  }
}

/** The matching in a file, with ties broken in its favour if need be. */
export async function subjectIn(
  setup: Setup<FileInputs>,
  path: string,
  mustBeStable = false,
): Promise<Subject> {
  const { solver, inputs } = setup;
  const given = await readGiven(setup, path);
  const verdict = judged(setup, given, path, { errors: NO_ERRORS, top: 0 });
  // Where a stable matching need not exist, one with complaints has risks to report too.
  if (solver.isOneModel) return given;
  if (verdict.stable) {
    const { tiesRebroken } = verdict;
    return {
      ...given,
      matching: tiesRebroken ? solver.favoured(given.matching) : given.matching,
      tiesRebroken,
    };
  }
  const remedies = [toDo('See why', { command: 'check' })];
  if (mustBeStable)
    throw errorOf('unstable', path, 'this matching is not stable, so it has no risks to report.', {
      remedies,
    });
  inputs.warn('unstable', 'The matching is not stable.', { remedies });
  return given;
}

/** Judges the matching in a file, and compares a stable one with the safest. */
export async function checkGiven(
  setup: Setup<FileInputs>,
  path: string,
  top: number | undefined,
): Promise<Checked> {
  const { solver, errors, inputs } = setup;
  const given = await readGiven(setup, path);
  inputs.options.onProgress?.('Auditing');
  const verdict = judged(setup, given, path, { errors, top });
  const allocation = setup.full(given).allocation(inputs, verdict.stable);
  if (!verdict.stable) return { ...verdict, ...allocation, ...setup.facts() };

  const matching = verdict.tiesRebroken ? solver.favoured(given.matching) : given.matching;
  const best = await search(setup, solver, matching.market, { errors, aim: 'safest' });
  inputs.note(best.messages);
  const rival = solver.audit(best.matching, { errors, top: 0 });
  const { breakProbability } = rival.stable ? rival : verdict;
  const { lowerBound, proven, rotations } = best.figures;
  const { entriesToCheck, slips } = verdict;
  const withMoves = await wouldMove(matching, solver, inputs, [...(slips?.entries ?? []), ...entriesToCheck]);
  return {
    ...setup.facts(),
    ...verdict,
    ...allocation,
    entriesToCheck: entriesToCheck.map(withMoves),
    slips: slips && { ...slips, entries: slips.entries.map(withMoves) },
    bestPossible:
      compareRisks(breakProbability, verdict.breakProbability) < 0
        ? breakProbability
        : verdict.breakProbability,
    rotations,
    ...((lowerBound ?? !proven) && { proven, lowerBound }),
    ...((given.closures.length > 0 || !rival.stable) && { proven: false, lowerBound: undefined }),
    ...solver.repairOf?.(matching),
  };
}
