import type { MarketData } from '@rsm/io';
import type { Matching, SideName } from '@rsm/matching';
import { type Party, UNLIMITED } from '@rsm/matching/internal';
import type { Allocation } from '../outcome.js';

/** Who leaves the market when an agent withdraws. A supervisor takes their projects along. */
export function leavingWith(
  data: MarketData,
  party: Party,
  agent: number,
): { side: SideName; names: string[] } {
  if (party !== 'supervisors') return { side: party, names: [data[party].names[agent]] };
  return {
    side: 'right',
    names: data.right.names.filter((_, project) => data.supervisors!.supervisorOf[project] === agent),
  };
}

/** How full each supervisor is who still has a project. */
export function supervisorsIn(
  { right, supervisors }: MarketData,
  matching: Matching<string>,
): Pick<Allocation, 'supervisors'> {
  if (!supervisors) return {};
  const all = supervisors.names.map((name, v) => {
    const seats = supervisors.capacities?.[v] ?? 1;
    return { name, seats: seats < UNLIMITED ? seats : null, filled: 0, projects: [] as string[] };
  });
  const counts = matching.partnerCounts('right');
  right.names.forEach((name, project) => {
    const here = matching.market.right.indexOf(name);
    if (here < 0) return;
    const owner = all[supervisors.supervisorOf[project]];
    owner.filled += counts[here];
    owner.projects.push(name);
  });
  return { supervisors: all.filter(({ projects }) => projects.length > 0) };
}
