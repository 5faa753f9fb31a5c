// A published result, or the stored result of a change, stands as it is. Nothing is searched.
import { forbid, Matching, RsmError } from '@rsm/matching';
import { passedOver } from '../last-resorts/hand-out.js';
import { keyOf, type Pair } from '../pairs.js';
import type { WithClosures } from '../rules/allocation.js';
import { matchingGiven } from '../rules/given.js';
import type { Setup } from '../setup.js';
import { NO_ERRORS, type Solved } from '../solvers/solver.js';

/** What people were last told, unless a pending change calls for another result. */
export function storedResult(setup: Setup): (Solved & WithClosures) | undefined {
  const { inputs, rules, solver, errors } = setup;
  const { publication } = rules;
  if (!publication || !publication.pending.every(({ options }) => options)) return undefined;
  const isAskedAnew = publication.pending.length > 0;
  let found: WithClosures;
  let verdict;
  try {
    found = matchingGiven(setup, publication.told, 'The published result');
    if (publication.hasChanged) {
      // The ties are broken as they were for the change, so that the risks are the same.
      const favoured = publication.keepsPlaces ? publication.told : publication.pairs;
      const market = solver.keeping(found.matching.market, favoured, publication.isAsReleased);
      found = { ...found, matching: Matching.from(market, found.matching.pairs()) };
    }
    verdict = solver.check(found.matching, { errors: NO_ERRORS, top: 0 });
  } catch (error) {
    if (!(error instanceof RsmError)) throw error;
    if (!isAskedAnew)
      inputs.warn(
        'unfit-publication',
        'The published pairs do not fit the rules and options as they now stand. This result keeps as many of them as it can.',
      );
    return undefined;
  }
  const passed = passedOver(setup, found).flatMap(({ wanted }) => wanted);
  const isFaultless = verdict.stable && passed.length === 0;
  // Under other options it is still the best there is if it has no fault, since it keeps every pair.
  if (isAskedAnew && (!isFaultless || verdict.shortfall)) return undefined;

  const { complainers: allowed = 0, proven } = publication.result
    ? { ...publication.result, complainers: Infinity }
    : inputs.edition!;
  const isAsSolved =
    isFaultless || (verdict.complainers !== undefined && verdict.complainers.length <= allowed);
  if (!isAsSolved && !publication.keepsPlaces)
    inputs.warn(
      'unfit-publication',
      'The published pairs stand, though by the rules as they now are some have a complaint.',
    );
  if (!verdict.stable && (publication.keepsPlaces || !verdict.complainers))
    found = withoutBlockingPairs(setup, found);
  else if (verdict.stable && verdict.tiesRebroken)
    found = { ...found, matching: solver.favoured(found.matching) };
  if (publication.keepsPlaces && !isFaultless)
    found = {
      ...found,
      keptApart: [...(found.keptApart ?? []), ...passed],
    };
  const { breakProbability: own } = solver.audit(found.matching, { errors, top: 0 });
  return {
    ...found,
    figures: {
      proven: isAsSolved && !isAskedAnew && proven === true,
      baselines: { leftOptimal: own, rightOptimal: own },
    },
    messages: [],
  };
}

/** The same pairs in a market that lacks those who block them, so that the risks are those of the rest. */
function withoutBlockingPairs({ solver }: Setup, found: WithClosures): WithClosures {
  const pairs = found.matching.pairs();
  const held = new Set(pairs.map(keyOf));
  const keptApart: Pair[] = [];
  let { matching } = found;
  // A check may name only each party's best complaint, so it is repeated.
  for (;;) {
    const verdict = solver.check(matching, { errors: NO_ERRORS, top: 0, stability: 'weak' });
    const blocking = solver.held(verdict.blockingPairs).filter((pair) => !held.has(keyOf(pair)));
    if (blocking.length === 0)
      return { ...found, matching: verdict.stable ? solver.favoured(matching) : matching, keptApart };
    for (const pair of blocking) keptApart.push(pair);
    matching = Matching.from(forbid(matching.market, blocking), pairs);
  }
}
