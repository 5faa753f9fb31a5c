import type { Rotations, SideName } from '@rsm/stable';
import { ArcTable } from './arc-table.js';

/** A node that stands for several rotations at once, which a downward shift may need. */
export interface Helper {
  /** `all` may be in the closed set only when all members are. `any` must be in it when any member is. */
  readonly kind: 'all' | 'any';
  /** The members, as nodes, in rising order. None precedes another. */
  readonly members: readonly number[];
}

/** Nodes run s, the rotations, t, the helpers. */
export function nodeOf(rotation: number, rotationCount: number): number {
  return Math.min(rotation, rotationCount) + 1;
}

export const helperKey = ({ kind, members }: Helper): string => `${kind} ${members.join()}`;

/** The cost of a closed set, as it is being summed. */
export class Costs {
  /** Node → what it costs to have it in the set. That of s is the constant. */
  readonly perNode: Float64Array;
  /** An arc costs its weight when its head is in the set and its tail is not. */
  readonly arcs = new ArcTable();
  readonly helpers: Helper[] = [];
  private readonly helperNodes = new Map<string, number>();

  constructor(readonly rotations: Rotations) {
    this.perNode = new Float64Array(rotations.count + 2);
  }

  /** Equal sets share a node. */
  helperNode(helper: Helper): number {
    const key = helperKey(helper);
    if (!this.helperNodes.has(key))
      this.helperNodes.set(key, this.perNode.length + this.helpers.push(helper) - 1);
    return this.helperNodes.get(key)!;
  }
}

/**
 * Adds terms in one side's own direction of travel (see `Timeline`): each costs its weight when the
 * side has passed one rotation and not another.
 */
export class Terms {
  /** Multiplying rotation numbers by this makes them rise in the order that the side passes them. */
  readonly direction: number;
  readonly rotations: Rotations;

  constructor(
    private readonly costs: Costs,
    readonly side: SideName,
  ) {
    this.direction = side === 'left' ? 1 : -1;
    this.rotations = costs.rotations;
  }

  /** Whether the side must pass `a` in order to pass `b`. */
  before(a: number, b: number): boolean {
    return this.direction > 0 ? this.rotations.precedes(a, b) : this.rotations.precedes(b, a);
  }

  add(passed: number, pending: number, weight: number): void {
    if (this.before(pending, passed)) return;
    if (!this.before(passed, pending)) return this.addUnordered(passed, pending, weight);
    this.addForPassing(passed, weight);
    this.addForPassing(pending, -weight);
  }

  /** Half of a term whose rotations are in order. The halves' weights must add up to 0. */
  addForPassing(rotation: number, weight: number): void {
    this.costs.perNode[this.node(rotation)] += this.direction * weight;
  }

  /** A term whose two rotations are incomparable. */
  addUnordered(passed: number, pending: number, weight: number): void {
    this.addArc(this.node(passed), this.node(pending), weight);
  }

  /** Costs when the side has passed `passed` and not all of `pending`, an antichain. */
  addUntilAll(passed: number, pending: readonly number[], weight: number): void {
    if (pending.length === 1) return this.add(passed, pending[0], weight);
    const members = pending.map((rotation) => this.node(rotation)).sort((a, b) => a - b);
    const helper = this.costs.helperNode({ kind: this.direction > 0 ? 'all' : 'any', members });
    this.addArc(this.node(passed), helper, weight);
  }

  private addArc(passed: number, pending: number, weight: number): void {
    if (this.direction > 0) this.costs.arcs.add(pending, passed, weight);
    else this.costs.arcs.add(passed, pending, weight);
  }

  private node(rotation: number): number {
    return nodeOf(rotation, this.rotations.count);
  }
}
