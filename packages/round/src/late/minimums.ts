// Once a published round has changed, a place that was closed stays closed, and one that was running stays open.
import type { MarketData } from '@rsm/io';
import type { Inputs } from '../inputs.js';
import type { Directory } from '../rules/names.js';
import type { Solver } from '../solvers/solver.js';
import type { Publication } from './publication.js';

/** Place → its minimum. A place that is in neither is new, and opens if enough want it. */
export interface Settled {
  readonly closed: ReadonlyMap<string, number>;
  readonly running: ReadonlyMap<string, number>;
}

/** The places whose minimum no longer decides whether they run. A change of its seats opens a closed one. */
export function settledPlaces(
  { right }: MarketData,
  publication: Publication | undefined,
  { round }: Inputs,
  directory: Directory,
  solver: Solver,
): Settled {
  const [closed, running] = [new Map<string, number>(), new Map<string, number>()];
  if (!publication || round.minimums === 'meet' || (!publication.hasChanged && solver.ownsMinimums))
    return { closed, running };
  const keepsOpen = publication.hasChanged && !publication.isAsReleased;
  const resized = publication.pending.flatMap(({ newCapacities = {} }) =>
    Object.keys(newCapacities).flatMap((text) =>
      directory.findAll(text, 'newCapacities', ['right', 'supervisors']),
    ),
  );
  const opened = new Set(
    resized.filter(({ party }) => keepsOpen && party === 'right').map(({ name }) => name),
  );
  right.names.forEach((name, r) => {
    const state = !right.minimums?.[r] ? 'new' : opened.has(name) ? 'running' : publication.stateOf(name);
    if (state === 'closed') closed.set(name, right.minimums![r]);
    if (state === 'running' && keepsOpen) running.set(name, right.minimums![r]);
  });
  return { closed, running };
}

/** A solver gets no minimum for a place that stays open. It would otherwise close the place, or move others there to fill it. */
export function withoutMinimums(data: MarketData, { running }: Settled): MarketData {
  const { right } = data;
  if (running.size === 0) return data;
  return {
    ...data,
    right: {
      ...right,
      minimums: right.minimums!.map((count, r) => (running.has(right.names[r]) ? 0 : count)),
    },
  };
}
