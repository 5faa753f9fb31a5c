import { type Matching, RsmError } from '@rsm/matching';
import type { FileInputs } from './file-inputs.js';
import type { Outcome } from './outcome.js';
import { today } from './round/editions.js';
import type { Edition, Round } from './round/round.js';
import type { WithClosures } from './rules/allocation.js';
import { underfilled } from './rules/minimums.js';
import type { Setup } from './setup.js';
import type { Solved } from './solvers/solver.js';
import { compare, partnersIn } from './tasks/compare.js';
import { matchingGiven } from './rules/given.js';

/** The published pairs, if nothing has changed and they still keep every rule. Nothing is searched. */
export function asPublished(setup: Setup): (Solved & WithClosures) | undefined {
  const { inputs, rules, solver, errors } = setup;
  const { edition } = inputs;
  if (!edition || inputs.changes().length > 0) return undefined;
  try {
    const found = matchingGiven(setup, solver.held(edition.matching), 'The published result');
    const { matching } = found;
    const verdict = solver.check(matching, { errors, top: 0 });
    const isSound =
      verdict.stable ||
      (verdict.complainers !== undefined && verdict.complainers.length <= (edition.complainers ?? 0));
    if (isSound && underfilled(rules, found).every(({ isPinned }) => isPinned)) {
      const shown = verdict.stable && verdict.tiesRebroken ? solver.favoured(matching) : matching;
      const { breakProbability: own } = verdict.stable ? verdict : solver.audit(shown, { errors, top: 0 });
      return {
        ...found,
        matching: shown,
        figures: { proven: edition.proven ?? false, baselines: { leftOptimal: own, rightOptimal: own } },
        messages: [],
      };
    }
  } catch (error) {
    if (!(error instanceof RsmError)) throw error;
  }
  inputs.warn(
    'unfit-publication',
    'The published pairs do not fit the rules and options as they now stand. This result keeps as many of them as it can.',
  );
  return undefined;
}

/** The right agents that the published result left closed. They stay so. */
export function closedByPublication({ inputs, rules }: Setup): string[] {
  if (!inputs.edition || rules.minimums.size === 0) return [];
  const open = new Set([...inputs.edition.matching, ...rules.pins].map(([, right]) => right));
  return [...rules.minimums.keys()].filter((name) => !open.has(name));
}

/** The edition in force, its changes, and whose place differs from the published one. */
export function publicationOf(
  { inputs, rules, solver }: Setup,
  whole: Matching<string>,
): Pick<Outcome, 'published' | 'changes' | 'sincePublication'> {
  const { edition, stored } = inputs;
  if (!edition) return {};
  const rowsOf = (pairs: Edition['matching'], unplaced: readonly string[]) => [
    ...pairs.map(([left, right]) => ({ left, right })),
    ...unplaced.map((left) => ({ left })),
  ];
  const [before, after] = [
    rowsOf(solver.held(edition.matching), edition.unplaced),
    rowsOf(whole.pairs(), whole.unmatched('left')),
  ];
  return {
    published: { date: edition.date, edition: stored.editions!.length },
    changes: inputs.changes(),
    sincePublication: compare(partnersIn(before, rules.given), partnersIn(after, rules.given)),
  };
}

/** The round to store, with its result as its next edition. */
export async function publishedRound(
  { inputs }: Setup<FileInputs>,
  outcome: Outcome,
  date = today(),
): Promise<Round> {
  const round = await inputs.toSave();
  const { matching, unmatched, complainers = [], proven } = outcome;
  const edition = {
    date,
    matching,
    unplaced: unmatched.left,
    complainers: complainers.length || undefined,
    proven,
    checksums: round.checksums,
  };
  return { ...round, editions: [...(round.editions ?? []), edition] };
}
