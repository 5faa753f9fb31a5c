// Whether some of the parties who want a closed place could run it. With teams and limits that is a knapsack problem of several
// dimensions, so this is a depth-first search that takes each party or leaves it out. Mostly its first, greedy path succeeds, or a
// count of those who remain shows at once that none can.
import { errorOf, quote } from '@rsm/stable/internal';
import type { Judge } from './judge.js';

/** An option at a closed place that its party would rather have. */
export interface Candidate {
  readonly option: number;
  readonly party: number;
  /** Quota → what the option would add to it. */
  readonly adds: ReadonlyMap<number, number>;
}

/** The first `next` parties have been taken or left out. */
interface Branch {
  readonly next: number;
  readonly taken: readonly number[];
  /** Quota → what those who are taken add. */
  readonly counts: ReadonlyMap<number, number>;
}

const MAX_BRANCHES = 2_000_000;

/** Options that together reach every least of a place and pass no most, with at most one for each party. */
export function findRunners(
  judge: Judge,
  place: number,
  candidates: readonly Candidate[],
): number[] | undefined {
  const { model, count: held } = judge.state;
  const { quotas, least, most } = model;
  const needs = quotas.floors.get(place)!;
  const parties = byParty(candidates, quotas.supervisorSeats[place]);
  /** Need → party → the most that the parties from that one on could add. */
  const supply = needs.map((quota) =>
    suffixSums(parties.map((own) => Math.max(...own.map(({ adds }) => adds.get(quota) ?? 0)))),
  );
  /** Quota → the last party that adds to it. Past that one, its count no longer tells two branches apart. */
  const lastUse = new Map(
    parties.flatMap((own, at) => own.flatMap(({ adds }) => [...adds.keys()].map((quota) => [quota, at]))),
  );

  const seen = new Set<string>();
  const branches: Branch[] = [{ next: 0, taken: [], counts: new Map() }];
  for (let branch; (branch = branches.pop());) {
    const { next, taken, counts } = branch;
    const missing = needs.map((quota) => least[quota] - (counts.get(quota) ?? 0));
    judge.steps += 20;
    if (missing.every((lack) => lack <= 0)) return [...taken];
    if (missing.some((lack, need) => lack > supply[need][next])) continue;
    const live = [...counts].filter(([quota]) => lastUse.get(quota)! >= next).sort((a, b) => a[0] - b[0]);
    const key = `${next} ${live.join(' ')}`;
    if (seen.has(key)) continue;
    if (seen.add(key).size > MAX_BRANCHES) throw tooHard(quotas.agentAt(place).name);

    branches.push({ next: next + 1, taken, counts });
    for (const { option, adds } of parties[next]) {
      const after = new Map(counts);
      for (const [quota, added] of adds) after.set(quota, (after.get(quota) ?? 0) + added);
      const fits = [...adds.keys()].every((quota) => held[quota] + after.get(quota)! <= most[quota]);
      if (fits) branches.push({ next: next + 1, taken: [...taken, option], counts: after });
    }
  }
  return undefined;
}

/**
 * Each party's candidates. Those who free a supervisor's seats come first, so that no count falls once it has risen. Then those
 * who add to the same quotas stand together, which lets the search forget a quota early.
 */
function byParty(candidates: readonly Candidate[], supervisorSeats: number): Candidate[][] {
  const parties = new Map<number, Candidate[]>();
  for (const one of candidates) parties.set(one.party, [...(parties.get(one.party) ?? []), one]);
  const frees = (own: Candidate[]) => own.some(({ adds }) => (adds.get(supervisorSeats) ?? 0) < 0);
  const firstQuota = ([{ adds }]: Candidate[]) => adds.keys().next().value!;
  return [...parties.values()].sort(
    (a, b) => Number(frees(b)) - Number(frees(a)) || firstQuota(a) - firstQuota(b),
  );
}

/** Index → the sum of the values from there on. One last entry is 0. */
function suffixSums(values: readonly number[]): number[] {
  const sums = [...values, 0];
  for (let i = values.length - 1; i >= 0; i--) sums[i] += sums[i + 1];
  return sums;
}

function tooHard(place: string) {
  const text = `Too many limits overlap at ${quote(place)} to decide whether those who want it could run it. Remove a limit, or its minimum.`;
  return errorOf('too-large', undefined, text, { code: 'RSM_TOO_LARGE' });
}
