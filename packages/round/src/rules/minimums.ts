import type { Matching } from '@rsm/matching';
import type { Closure } from '../outcome.js';
import type { PairList } from '../pairs.js';
import type { Rules } from './rules.js';

/** The open right agents that hold too few, the least share of its minimum first. Names decide between equals. */
export function underfilled(
  { minimums, pins }: Rules,
  { matching: rest, lastResorts = [] }: { matching: Matching<string>; lastResorts?: PairList },
): { name: string; held: number; minimum: number; isPinned: boolean }[] {
  if (minimums.size === 0) return [];
  const { right } = rest.market;
  const counts = rest.partnerCounts('right');
  for (const [, name] of lastResorts) counts[right.indexOf(name)]++;
  const pinned = new Map<string, number>();
  for (const [, name] of pins) pinned.set(name, (pinned.get(name) ?? 0) + 1);
  return [...minimums]
    .map(([name, minimum]) => ({
      name,
      minimum,
      held: counts[right.indexOf(name)] + (pinned.get(name) ?? 0),
      isPinned: pinned.has(name),
    }))
    .filter(
      ({ name, held, minimum, isPinned }) =>
        held < minimum && (isPinned || right.capacities[right.indexOf(name)] > 0),
    )
    .sort((a, b) => a.held * b.minimum - b.held * a.minimum || (a.name < b.name ? -1 : 1));
}

/** Adds to each closure how many would rather be there than where they ended. */
export function withRegrets(
  closures: readonly Omit<Closure, 'wanting' | 'wouldReopen'>[],
  matching: Matching<string>,
  { rest }: Rules,
  wouldCome: (left: number, right: number) => boolean,
): Closure[] {
  const { left, right } = matching.market;
  const cutoffs = closures.length > 0 ? matching.cutoffs('left') : [];
  return closures.map((closure) => {
    const r = right.indexOf(closure.name);
    const wanting = right.list(r).filter((l, at) => {
      const position = right.positionAtPartner(r, right.start[r] + at);
      const isLevel = cutoffs[l] < left.listLength(l) && left.tied(l, position, cutoffs[l]);
      return position < cutoffs[l] && !isLevel && rest.left.capacities[l] > 0 && wouldCome(l, r);
    }).length;
    return { ...closure, wanting, wouldReopen: wanting >= closure.minimum };
  });
}
