import { type ElementSet, Poset } from '@rsm/poset';
import { Elimination, type Moves } from './eliminate.js';
import { RsmError } from '../error.js';
import { galeShapley } from '../matchings/gale-shapley.js';
import { type Name, opposite, type SideName } from '../market/input.js';
import type { Market } from '../market/market.js';
import { Matching } from '../matchings/matching.js';
import { END, START, type Timeline } from './timeline.js';
import { requireKind } from '../market/kind.js';

/** One left agent's part in a rotation, by index: it leaves right agent `from` for right agent `to`. */
export interface Move {
  readonly left: number;
  readonly from: number;
  readonly to: number;
}

/** The entry at position `from` of an agent's list moves to position `to`. Positions count from 0. */
export interface Shift {
  readonly side: SideName;
  readonly agent: number;
  readonly from: number;
  readonly to: number;
}

/** The closed sets that hold `rotationIn` and not `rotationOut`. Either may be {@link START} or {@link END}. */
export interface Span {
  readonly rotationIn: number;
  readonly rotationOut: number;
}

/**
 * A market's rotations and their order. The closed sets of the poset correspond to the stable
 * matchings: the empty set to the left-optimal one, and the full set to the right-optimal one.
 * Rotations are numbered from 0, each after all that precede it.
 * @example
 * ```js
 * import { generateMarket, marketFromIndices, Rotations } from '@rsm/stable';
 *
 * const market = marketFromIndices(generateMarket({ kind: 'irving-leather', size: 4 }));
 * new Rotations(market).count; // => 6
 * ```
 */
export class Rotations<N extends Name = Name> {
  /** The number of rotations. */
  readonly count: number;
  readonly poset: Poset;
  readonly leftOptimal: Matching<N>;
  readonly rightOptimal: Matching<N>;
  /** Who wants whom, and from which rotation on. */
  readonly timelines: Readonly<Record<SideName, Timeline>>;
  private readonly allMoves: Moves;

  /** Finds them all in O(E) time and memory for E list entries, plus sorting the pairs. */
  constructor(readonly market: Market<N>) {
    requireKind(market, 'twoSided');
    // The walk looks up a large share of the left lists, and only a few entries of the right ones.
    market.left.index.prepare();
    this.leftOptimal = galeShapley(market, 'left');
    this.rightOptimal = galeShapley(market, 'right');
    const { moves, order, timelines } = new Elimination(market, this.leftOptimal, this.rightOptimal);
    this.count = moves.first.length - 1;
    this.poset = new Poset(this.count, order);
    this.timelines = timelines;
    this.allMoves = moves;
  }

  /** Like {@link Poset.precedes}, but it also takes {@link START} and {@link END}. */
  precedes(a: number, b: number): boolean {
    if (a >= b) return a === b;
    return a === START || b === END || this.poset.precedes(a, b);
  }

  /** Who moves in a rotation, which must be in range. O(its size). */
  moves(rotation: number): Move[] {
    const { first, left, lost, gained } = this.allMoves;
    const { start, entries } = this.market.left;
    return left.slice(first[rotation], first[rotation + 1]).map((l, i) => ({
      left: l,
      from: entries[start[l] + lost[first[rotation] + i]],
      to: entries[start[l] + gained[first[rotation] + i]],
    }));
  }

  /**
   * The stable matching that a closed set generates. Linear in the poset and the stable pairs.
   * @throws {@link RsmError} if the set is not closed.
   */
  matchingAt(closed: ElementSet): Matching<N> {
    if (!this.poset.isClosed(closed)) throw new RsmError('The set is not closed. Take its closure first.');
    if (!closed.includes(1)) return this.leftOptimal;
    const { rotation, left, gained } = this.allMoves;
    const entries = new Int32Array(this.leftOptimal.size);
    let size = 0;
    const keepUnlessLost = (l: number, position: number) => {
      const leave = this.timelines.left.turn(l, position);
      if (leave === END || !closed[leave]) entries[size++] = this.market.left.start[l] + position;
    };
    this.leftOptimal.agents.left.forEach((l, pair) =>
      keepUnlessLost(l, this.leftOptimal.positions.left[pair]),
    );
    for (let move = 0; move < left.length; move++)
      if (closed[rotation[move]]) keepUnlessLost(left[move], gained[move]);
    return new Matching(this.market, entries);
  }

  /** The closed set that generates a matching of this market, or undefined if it is not stable. Linear. */
  closedSetOf(matching: Matching<N>): ElementSet | undefined {
    if (matching.market !== this.market) {
      throw new RsmError('The matching belongs to another market. Rebuild it with Matching.from.');
    }
    const { first, left, gained } = this.allMoves;
    const cutoffs = matching.cutoffs('left');
    const closed = new Uint8Array(this.count).map((_, r) => +(cutoffs[left[first[r]]] >= gained[first[r]]));
    return this.poset.isClosed(closed) && this.matchingAt(closed).equals(matching) ? closed : undefined;
  }

  /**
   * The paper's ρ_in and ρ_out: the stable matchings that an upward shift breaks, or undefined if it
   * breaks none. One binary search and one order query.
   * @throws {@link RsmError} unless `to` is a position above `from`.
   */
  brokenBy({ side, agent, from, to }: Shift): Span | undefined {
    const own = this.market[side];
    if (!(to >= 0 && to < from && from < own.listLength(agent))) {
      throw new RsmError(
        `Position ${from} to ${to} is no upward shift in the list of ${side} agent ${agent}.`,
      );
    }
    const entry = own.start[agent] + from;
    const timeline = this.timelines[side];
    const step = timeline.stepReaching(agent, to);
    if (step === timeline.firstStep[agent + 1] || timeline.stepCutoff[step] >= from) return undefined;
    const ownTurn = timeline.stepRotation[step];
    const otherTurn = this.timelines[opposite(side)].turn(
      own.entries[entry],
      own.positionAtPartner(agent, entry),
    );
    const [rotationIn, rotationOut] = side === 'left' ? [ownTurn, otherTurn] : [otherTurn, ownTurn];
    return this.precedes(rotationOut, rotationIn) ? undefined : { rotationIn, rotationOut };
  }
}
