// What a round adds to its solver's judgement of a matching: the complaints and shortfalls that the solver cannot see.
import type { Complaint, RuleFacts } from '@rsm/matching/constrained';
import { shortfallsLeft } from './last-resorts/figures.js';
import { passedOver } from './last-resorts/hand-out.js';
import type { Pair } from './pairs.js';
import type { WithClosures } from './rules/allocation.js';
import type { Setup } from './setup.js';

type Judged = Partial<RuleFacts> & { readonly blockingPairs: Pair[] };

/** The solver's shortfalls, and those of the places that stay open since publication. */
export function shortfallsIn({ rules }: Setup, found: WithClosures, verdict: Judged): Partial<RuleFacts> {
  const { whole, pins, settled } = rules;
  const counts = new Map<string, number>();
  for (const [, place] of settled.running.size > 0 ? [...pins, ...found.matching.pairs()] : [])
    counts.set(place, (counts.get(place) ?? 0) + 1);
  // A place with no seats has been cancelled.
  const running = [...settled.running]
    .filter(([agent]) => whole.right.capacities[whole.right.indexOf(agent)] > 0)
    .map(([agent, least]) => ({ side: 'right' as const, agent, held: counts.get(agent) ?? 0, least }));
  const shortfalls = shortfallsLeft([...(verdict.shortfalls ?? []), ...running], found, rules);
  if (!verdict.shortfalls && shortfalls.length === 0) return {};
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
