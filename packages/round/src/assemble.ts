import type { Matching } from '@rsm/matching';
import { structureOf } from '@rsm/matching/internal';
import type { Subject } from './check.js';
import type { Outcome } from './outcome.js';
import { publicationOf } from './late/outcome.js';
import { detailsOf } from './rules/details.js';
import type { Setup } from './setup.js';
import type { Solved } from './solvers/solver.js';
import { handOut } from './last-resorts/hand-out.js';
import { shortfallsIn, withPassedOver } from './verdict.js';

/** Past this many pairs, even a quick pass at keeping ties takes too long to be taken unasked. */
const MAX_QUICK_PASS = 1_000_000;

/** How much an outcome holds. */
export interface OutcomeOptions {
  /** How many risky entries, agents or blocking pairs to describe. The default is 10. */
  readonly top?: number;
  /** Whether to leave out what only a report shows, which saves time. */
  readonly brief?: boolean;
  /** Whether to take a quick look at what keeping ties would gain. The default is the opposite of `brief`. */
  readonly glance?: boolean;
  /** Whether to add what rosters and letters need. */
  readonly details?: boolean;
  /** The path of a stable matching from any tool, to stand in for the round's own. */
  readonly matching?: string;
}

/** The outcome for a stable matching. `solved` is the round's own, which gives the baselines. */
export async function assemble(
  setup: Setup,
  subject: Subject,
  solved: Solved,
  options: OutcomeOptions,
): Promise<Outcome> {
  const { errors, solver, inputs, rules } = setup;
  const { top, brief, glance = !brief, details, matching: path } = options;
  const { matching } = subject;
  const { figures, robust } = solved;
  const isOwn = path === undefined;
  inputs.options.onProgress?.('Auditing');
  // Only a check says whether a matching is stable.
  const verdict = solver.audit(matching, { errors, top });
  const audit = {
    ...verdict,
    ...shortfallsIn(setup, subject, verdict),
    ...(rules.lastResorts?.offered === 'some' &&
      !subject.keptApart &&
      withPassedOver(setup, subject, verdict)),
    // The level of stability would be that of the market without the pairs who are kept apart.
    ...(subject.keptApart?.length && { stability: null }),
    stable: undefined,
    blockingPairs: undefined,
  };
  const full = setup.full(subject);
  const allocation = full.allocation(inputs);
  return {
    exists: true,
    ...allocation,
    details: details ? detailsOf(full.whole, rules, full.whyNot) : undefined,
    ...audit,
    ...(isOwn ? figures : { baselines: figures.baselines, proven: false, given: path }),
    // Last resorts that the solver did not see may have made up some of its shortfall.
    ...(isOwn &&
      rules.lastResorts &&
      figures.standings && {
        standings: figures.standings.map((own) =>
          own.goal === 'shortfall' ? { ...own, value: audit.shortfall ?? own.value } : own,
        ),
      }),
    ...setup.facts(subject.tiesRebroken),
    ...(isOwn && publicationOf(setup, full.whole)),
    keepingTies: glance && isOwn ? await quickPass(setup, matching) : undefined,
    fingerprint: brief ? undefined : rules.whole.fingerprint(),
    structure:
      !brief && isOwn && !inputs.edition && figures.rotations && !rules.columns?.sections.hasSeveral
        ? structureOf(matching, errors, robust?.())
        : undefined,
  };
}

/** What keeping the ties would gain over a lottery's matching. */
async function quickPass(setup: Setup, matching: Matching<string>): Promise<Outcome['keepingTies']> {
  const { solver, rules, inputs } = setup;
  const { hasTies, left } = matching.market;
  // A quick pass heeds neither minimums nor an earlier matching, so with those it would speak of another round.
  if (rules.near || rules.minimums.size > 0) return undefined;
  if (!solver.withTiesKept || !hasTies || left.entries.length > MAX_QUICK_PASS) return undefined;
  inputs.options.onProgress?.('Looking at what keeping ties would gain');
  const found = { matching: await solver.withTiesKept(matching), closures: [] };
  const { placed, choices } = setup.full({ ...found, lastResorts: handOut(setup, found) }).placements();
  return { placed, choices };
}
