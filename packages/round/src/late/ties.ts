import type { Matching } from '@rsm/matching';
import { locate } from '@rsm/matching/internal';
import type { Rules } from '../rules/rules.js';

/**
 * Gives the test of whether a left agent, who is tied with some at the choice at a position, never had a draw against them: they
 * hold published seats, and the agent has come since, has a new list, or had no need of that choice at the time.
 */
export function tiesWithHolders({ market }: Matching<string>, { publication, relisted }: Rules) {
  if (!publication?.hasChanged) return () => false;
  const { left, right } = market;
  /** Left agent → the worst choice that it was published at. Right agent → the positions of its published partners. */
  const [worst, holders] = [
    new Map(publication.unplaced.map((name) => [name, Infinity])),
    new Map<number, number[]>(),
  ];
  for (const pair of publication.pairs) {
    const found = locate(market, pair);
    worst.set(pair[0], Math.max(worst.get(pair[0]) ?? 0, found ? left.choiceAt(found.l, found.position) : 0));
    if (!found) continue;
    if (!holders.has(found.r)) holders.set(found.r, []);
    holders.get(found.r)!.push(left.positionAtPartner(found.l, left.start[found.l] + found.position));
  }
  return (l: number, position: number): boolean => {
    const [name, entry] = [left.nameOf(l), left.start[l] + position];
    const hadDraw = !relisted.has(name) && left.choiceAt(l, position) < (worst.get(name) ?? 0);
    const [r, standing] = [left.entries[entry], left.positionAtPartner(l, entry)];
    return (
      !hadDraw && (holders.get(r) ?? []).some((other) => other !== standing && right.tied(r, standing, other))
    );
  };
}
