import type { SideName } from '../market/input.js';
import type { Market } from '../market/market.js';
import type { Matching } from '../matchings/matching.js';
import { Seats } from '../matchings/seats.js';
import { START, Timeline } from './timeline.js';

/** A move is one left agent's part in a rotation: it loses one partner and gains another. */
export interface Moves {
  /** Rotation → its first move. One last value gives the total. */
  readonly first: number[];
  readonly rotation: number[];
  readonly left: number[];
  /** Move → the position of the lost partner in the left agent's list. */
  readonly lost: number[];
  /** Move → the position of the gained partner in the left agent's list. */
  readonly gained: number[];
}

/**
 * Walks from the left-optimal to the right-optimal matching, one rotation at a time (Gusfield, 1987),
 * in O(E). A full right agent points to the next agent who would take its worst partner, and rotations
 * are the cycles of those pointers. That needs no clones for capacities.
 */
export class Elimination {
  readonly moves: Moves = { first: [0], rotation: [], left: [], lost: [], gained: [] };
  /** Pairs of rotations that generate their order. */
  readonly order = { from: [] as number[], to: [] as number[] };
  readonly timelines: Record<SideName, Timeline>;
  private readonly seats: Seats;
  /** Left agent → the position of its worst partner. */
  private readonly leftCutoff: Int32Array;
  /** Left agent → the first position past its cutoff that has not yet turned it down. */
  private readonly candidate: Int32Array;
  /** Side → agent → the last rotation that moved it. */
  private readonly lastRotation: Record<SideName, Int32Array>;
  /** Rotation → the last rotation that was put after it, so that no pair is recorded twice. */
  private readonly lastFollower: number[] = [];
  /** Move → the right agent that it leaves, and where the mover stands in that agent's list. */
  private readonly leftBehind = { agent: [] as number[], position: [] as number[] };

  constructor(
    private readonly market: Market,
    leftOptimal: Matching,
    rightOptimal: Matching,
  ) {
    this.timelines = {
      left: new Timeline('left', leftOptimal, rightOptimal),
      right: new Timeline('right', rightOptimal, leftOptimal),
    };
    this.seats = new Seats(market.right);
    leftOptimal.agents.right.forEach((r, pair) => this.seats.accept(r, leftOptimal.positions.right[pair]));
    this.leftCutoff = leftOptimal.cutoffs('left');
    this.candidate = this.leftCutoff.map((cutoff) => cutoff + 1);
    this.lastRotation = {
      left: new Int32Array(market.left.size).fill(START),
      right: new Int32Array(market.right.size).fill(START),
    };
    this.followPointers(rightOptimal.cutoffs('right'));
    this.timelines.left.setSteps(this.moves.left, this.moves.gained, this.moves.rotation);
    this.timelines.right.setSteps(this.leftBehind.agent, this.leftBehind.position, this.moves.rotation);
  }

  private followPointers(finalCutoff: Int32Array): void {
    const path = new Int32Array(finalCutoff.length);
    /** Right agent → its index on the path, or −1. */
    const placeOnPath = new Int32Array(finalCutoff.length).fill(-1);
    let length = 0;
    for (let root = 0; root < finalCutoff.length; root++) {
      while (length > 0 || this.seats.cutoff[root] !== finalCutoff[root]) {
        const next = length > 0 ? this.nextTaker(this.worstPartner(path[length - 1])) : root;
        const cycleStart = placeOnPath[next];
        if (cycleStart < 0) {
          placeOnPath[next] = length;
          path[length++] = next;
          continue;
        }
        this.eliminate(path, cycleStart, length);
        while (length > cycleStart) placeOnPath[path[--length]] = -1;
      }
    }
  }

  private worstPartner(r: number): number {
    return this.market.right.entries[this.market.right.start[r] + this.seats.cutoff[r]];
  }

  /**
   * The first right agent past `l`'s worst partner that wants `l`. For each agent that it skips, it
   * parks in `l`'s turn where `l` stands with that agent, for `moveDown` to pick up.
   */
  private nextTaker(l: number): number {
    const { left } = this.market;
    const { cutoff } = this.seats;
    const { turns, firstTurn } = this.timelines.left;
    const first = left.start[l];
    for (let position = this.candidate[l]; ; position++) {
      const r = left.entries[first + position];
      const standing = left.positionAtPartner(l, first + position);
      if (standing < cutoff[r]) {
        this.candidate[l] = position;
        return r;
      }
      turns[firstTurn[l] + position] = standing;
    }
  }

  private eliminate(path: Int32Array, from: number, to: number): void {
    const { moves } = this;
    const rotation = this.lastFollower.push(START) - 1;
    const firstMove = moves.left.length;
    for (let i = from; i < to; i++) this.moveDown(path[i], rotation);
    for (let move = firstMove; move < moves.left.length; move++) {
      this.moveUp(moves.left[move], moves.gained[move], rotation);
    }
    moves.first.push(moves.left.length);
  }

  /** The worst partner of `r` leaves it for the agent that `nextTaker` found. */
  private moveDown(r: number, rotation: number): void {
    const { left, right } = this.market;
    const { moves } = this;
    const timeline = this.timelines.left;
    const l = this.worstPartner(r);
    const lost = right.positionAtPartner(r, right.start[r] + this.seats.cutoff[r]);
    const gained = this.candidate[l]++;
    const { turns } = timeline;
    const first = timeline.firstTurn[l];
    for (let skipped = this.leftCutoff[l] + 1; skipped < gained; skipped++) {
      this.require(
        this.timelines.right.turn(left.entries[left.start[l] + skipped], turns[first + skipped]),
        rotation,
      );
      turns[first + skipped] = rotation;
    }
    timeline.setTurn(l, lost, rotation);
    this.leftCutoff[l] = gained;
    this.require(this.lastRotation.left[l], rotation);
    this.lastRotation.left[l] = rotation;
    moves.rotation.push(rotation);
    moves.left.push(l);
    moves.lost.push(lost);
    moves.gained.push(gained);
    this.leftBehind.agent.push(r);
    this.leftBehind.position.push(this.seats.cutoff[r]);
  }

  /** The agent at `position` of `l`'s list takes `l` in place of its worst partner. */
  private moveUp(l: number, position: number, rotation: number): void {
    const { left } = this.market;
    const { turns, firstTurn } = this.timelines.right;
    const r = left.entries[left.start[l] + position];
    const standing = left.positionAtPartner(l, left.start[l] + position);
    const oldCutoff = this.seats.accept(r, standing);
    const first = firstTurn[r];
    for (let slot = first + this.seats.cutoff[r] + 1; slot < first + oldCutoff; slot++)
      turns[slot] = rotation;
    turns[first + standing] = rotation;
    this.require(this.lastRotation.right[r], rotation);
    this.lastRotation.right[r] = rotation;
  }

  private require(earlier: number, rotation: number): void {
    if (earlier === START || this.lastFollower[earlier] === rotation) return;
    this.lastFollower[earlier] = rotation;
    this.order.from.push(earlier);
    this.order.to.push(rotation);
  }
}
