import type { Work } from '@rsm/robust/internal';
import { BATCH } from '@rsm/ties/internal';
import type { Incumbent } from '../incumbent.js';
import { type Model, rowOf } from '../model/model.js';
import { Position } from '../position.js';

/** How many sets of options there are at most, capacities of places aside. */
export function countAtMost({ lists, firstClaim, most, partySeats }: Model): number {
  let product = 1;
  for (let party = 0; party < lists.leftCount && product < Infinity; party++) {
    const options = firstClaim[party + 1] - firstClaim[party];
    let [sets, ofSize] = [1, 1];
    for (let size = 1; size <= Math.min(options, most[partySeats[party]]); size++)
      sets += ofSize *= (options - size + 1) / size;
    product *= sets;
  }
  return product;
}

/** Looks at every valid matching, unless that takes more than `steps`. The best is then proven by every goal. */
export function* exhaust(best: Incumbent, steps: number): Work {
  const position = new Position(best.problem);
  const { trail, judge, state } = position;
  const { optionCount, claimsOf, quotasOf, most } = state.model;
  const quotasAt = Array.from({ length: optionCount }, (_, option) =>
    [...rowOf(claimsOf, option)].flatMap((claim) => [...rowOf(quotasOf, claim)]),
  );
  best.offer(position);
  // The trail holds the options taken, in rising order. Each set is met once, as its last option is taken.
  for (let next = 0, pauseAt = BATCH; next < optionCount || trail.length > 0; next++) {
    const isBack = next === optionCount;
    if (isBack) next = trail.at(-1)!;
    else position.flip(next);
    if (isBack || quotasAt[next].some((quota) => state.count[quota] > most[quota]))
      position.undoTo(trail.length - 1);
    else best.offer(position);
    if (judge.steps < pauseAt) continue;
    if (judge.steps > steps) return;
    pauseAt = judge.steps + BATCH;
    yield;
  }
  best.settleAll();
}
