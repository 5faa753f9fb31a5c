import type { Matching, RiskyEntry } from '@rsm/matching';
import type { Inputs } from './inputs.js';
import type { Solver } from './solvers/solver.js';
import { keyOf } from './pairs.js';

/** Each risky entry's cost takes a solve, so a check gives it for this many. */
const MAX_MENDED = 50;

/** Gives a function that adds to an entry how many would have to move if it were wrong. */
export async function wouldMove(
  matching: Matching<string>,
  solver: Solver,
  inputs: Inputs,
  entries: RiskyEntry<string>[],
): Promise<(entry: RiskyEntry<string>) => RiskyEntry<string>> {
  const idOf = ({ side, agent, suitor }: RiskyEntry<string>) => side + keyOf([agent, suitor]);
  const costs = new Map<string, number | null>();
  const pairs = matching.pairs();
  const before = new Set(pairs.map(keyOf));
  for (const entry of entries) {
    if (!solver.mend || costs.has(idOf(entry)) || costs.size === MAX_MENDED) continue;
    await inputs.clock.pause();
    if (inputs.clock.isLongOver) break;
    inputs.options.onProgress?.(`Trying out risky entry ${costs.size + 1}`);
    const after = (await solver.mend(matching, entry))?.pairs();
    const kept = new Set(after?.map(keyOf));
    const changed = [
      ...pairs.filter((pair) => !kept.has(keyOf(pair))),
      ...(after ?? []).filter((pair) => !before.has(keyOf(pair))),
    ];
    costs.set(idOf(entry), after ? new Set(changed.map(([name]) => name)).size : null);
  }
  return (entry) => ({ ...entry, wouldMove: costs.get(idOf(entry)) });
}
