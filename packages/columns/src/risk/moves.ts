// A distribution of errors, as the weights of the moves in each list of places.
import type { Distribution } from '@rsm/robust/internal';
import type { Market, Shift, SideName } from '@rsm/stable';

/** The errors in one list. */
export interface ListMoves {
  /** No entry moves further than this. */
  readonly reach: number;
  /** The weight of the entry at `from` rising to `to` or above, and of its sinking to `to` or below. */
  up(from: number, to: number): number;
  down(from: number, to: number): number;
}

/** Gives each list's errors, or undefined for a list that has none. */
export function movesIn(
  market: Market<string>,
  { moves, shifts }: Distribution,
  side: SideName,
): (agent: number) => ListMoves | undefined {
  if (moves) {
    const { up, down, sides } = moves;
    const reach = Math.max(up.reach, down.reach);
    if (!sides.includes(side) || reach === 0) return () => undefined;
    return (agent) => {
      const last = market[side].listLength(agent) - 1;
      return {
        reach,
        up: (from, to) => (to < 0 ? 0 : up.upTo[from] - up.upTo[from - to - 1]),
        down: (from, to) => (to > last ? 0 : down.upTo[last - from] - down.upTo[to - from - 1]),
      };
    };
  }
  const byAgent = new Map<number, (typeof shifts)[0][]>();
  for (const shift of shifts.filter((own) => own.side === side))
    byAgent.set(shift.agent, [...(byAgent.get(shift.agent) ?? []), shift]);
  return (agent) => {
    const own = byAgent.get(agent);
    const weightOf = (from: number, lands: (to: number) => boolean) =>
      own!.reduce((sum, shift) => sum + (shift.from === from && lands(shift.to) ? shift.weight : 0), 0);
    return (
      own && {
        reach: own.reduce((most, shift) => Math.max(most, lengthOf(shift)), 0),
        up: (from, to) => weightOf(from, (landing) => landing <= to),
        down: (from, to) => weightOf(from, (landing) => landing >= to),
      }
    );
  };
}

export const lengthOf = ({ from, to }: Shift): number => Math.abs(to - from);

/** The weight of two neighbours changing places, where no move is longer. `lower` is the second one's position. */
export const swapWeight = (moves: ListMoves, lower: number): number =>
  moves.up(lower, lower - 1) + moves.down(lower - 1, lower);
