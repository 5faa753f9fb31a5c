// What a round adds to its solver's judgement of a matching: the complaints and shortfalls that the solver cannot see.
import type { Complaint, RuleFacts } from '@rsm/matching/constrained';
import { shortfallsLeft } from './last-resorts/figures.js';
import { passedOver } from './last-resorts/hand-out.js';
import type { Pair } from './pairs.js';
import type { WithClosures } from './rules/allocation.js';
import type { Setup } from './setup.js';

type Judged = Partial<RuleFacts> & { readonly blockingPairs: Pair[] };

/** The fields that take the place of the solver's. */
export function shortfallsIn({ rules }: Setup, found: WithClosures, verdict: Judged): Partial<RuleFacts> {
  if (!verdict.shortfalls) return {};
  const shortfalls = shortfallsLeft(verdict.shortfalls, found, rules);
  return { shortfalls, shortfall: shortfalls.reduce((sum, { least, held }) => sum + least - held, 0) };
}

/** The verdict's complaints with those about last resorts. Undefined if there is none of those. */
export function withPassedOver(setup: Setup, found: WithClosures, verdict: Judged) {
  const more = passedOver(setup, found);
  if (more.length === 0) return undefined;
  const asComplaint = (pair: Pair): Complaint => ({ wanted: [pair], members: [pair[0]] });
  const own = verdict.grievances ?? verdict.blockingPairs.map(asComplaint);
  const grievances = [
    ...new Map([...more, ...own.toReversed()].map((one) => [one.members[0], one])).values(),
  ];
  return {
    complainers: grievances.flatMap(({ members }) => members),
    grievances,
    blockingPairs: [...verdict.blockingPairs, ...more.flatMap(({ wanted }) => wanted)],
  };
}
