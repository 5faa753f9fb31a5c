import { END, opposite, type Rotations, type SideName, SIDES, START } from '@rsm/stable';
import type { Changes } from '../errors/listed.js';

/** The closed sets that hold every rotation of `inside` and none of `outside`. Only real rotations. */
export interface Box {
  readonly inside: readonly number[];
  readonly outside: readonly number[];
}

/** How often `coverEverything` goes over the boxes before it leaves them to the solver. */
const MAX_ROUNDS = 32;

/** A stretch of one agent's timeline, as `[rotation in, rotation out]`. */
type Stretch = [number, number];

/** Boxes whose union is the stable matchings that the changes break: one per pair and way to block. */
export function breakingBoxes(rotations: Rotations, changes: Changes): Box[] {
  const { market, timelines } = rotations;
  const wantsOn = (side: SideName) =>
    new Map(
      [...changes[side]].map(([agent, order]) => [
        agent,
        wantedStretches(rotations, side, agent, [...order]),
      ]),
    );
  const wants = { left: wantsOn('left'), right: wantsOn('right') };
  const boxes = new Map<string, Box>();
  for (const side of SIDES) {
    const [own, otherSide] = [market[side], opposite(side)];
    for (const [agent, stretchesAt] of wants[side]) {
      for (const [position, stretches] of stretchesAt) {
        const entry = own.start[agent] + position;
        const [other, standing] = [own.entries[entry], own.positionAtPartner(agent, entry)];
        const changed = wants[otherSide].get(other);
        const theirs = changed
          ? (changed.get(standing) ?? [])
          : [stretch(otherSide, timelines[otherSide].turn(other, standing), timelines[otherSide].never)];
        for (const a of stretches) {
          for (const box of theirs.map((b) => intersect(rotations, a, b)))
            if (box) boxes.set(JSON.stringify(box), box);
        }
      }
    }
  }
  return [...boxes.values()];
}

/**
 * Whether the boxes surely cover every closed set. It grows the least set that could escape them, for
 * as long as some box around it has only one way out. A false answer is no proof of the opposite.
 */
export function coverEverything(rotations: Rotations, boxes: readonly Box[]): boolean {
  const needed = new Set<number>();
  for (let round = 0, before = -1; round < MAX_ROUNDS && needed.size > before; round++) {
    before = needed.size;
    for (const box of boxes) {
      if (box.outside.length > 1 || !isInBox(box, (rotation) => needed.has(rotation))) continue;
      if (box.outside.length === 0) return true;
      for (const stack = [box.outside[0]]; stack.length > 0;) {
        const rotation = stack.pop()!;
        if (needed.has(rotation)) continue;
        needed.add(rotation);
        for (const earlier of rotations.poset.predecessors(rotation)) stack.push(earlier);
      }
    }
  }
  return false;
}

export function isInBox({ inside, outside }: Box, isApplied: (rotation: number) => unknown): boolean {
  return inside.every(isApplied) && !outside.some(isApplied);
}

function stretch(side: SideName, passed: number, pending: number): Stretch {
  return side === 'left' ? [passed, pending] : [pending, passed];
}

function intersect(rotations: Rotations, a: Stretch, b: Stretch): Box | undefined {
  const [ins, outs] = [0, 1].map((end) => [a[end], b[end]].sort((x, y) => x - y));
  if (outs.some((out) => ins.some((inside) => rotations.precedes(out, inside)))) return undefined;
  return {
    inside: (rotations.precedes(ins[0], ins[1]) ? [ins[1]] : ins).filter((rotation) => rotation !== START),
    outside: (rotations.precedes(outs[0], outs[1]) ? [outs[0]] : outs).filter((rotation) => rotation !== END),
  };
}

/** Position → the stretches in which the agent, with its list in a new order, wants that entry. */
function wantedStretches(
  rotations: Rotations,
  side: SideName,
  agent: number,
  order: number[],
): Map<number, Stretch[]> {
  const timeline = rotations.timelines[side];
  const { firstStep, stepCutoff, stepRotation, always, never } = timeline;
  const [first, end] = [firstStep[agent], firstStep[agent + 1]];
  const partners = new Set(
    order.filter((position) => position <= stepCutoff[first] && timeline.turn(agent, position) !== always),
  );
  const stretches = new Map<number, Stretch[]>();
  /** Position → the rotation that began its present stretch. */
  const since = new Map<number, number>();
  for (let step = first; step <= end; step++) {
    const rotation = step < end ? stepRotation[step] : never;
    if (step > first && step < end) {
      for (const position of partners)
        if (timeline.turn(agent, position) === rotation) partners.delete(position);
      partners.add(stepCutoff[step]);
    }
    const hasFreeSeat = stepCutoff[first] === order.length;
    const cutoff =
      step === end ? 0 : hasFreeSeat ? order.length : order.findLastIndex((at) => partners.has(at));
    order.forEach((position, place) => {
      const wanted = place < cutoff && !partners.has(position);
      if (wanted && !since.has(position)) since.set(position, rotation);
      if (wanted || !since.has(position)) return;
      stretches.set(position, [
        ...(stretches.get(position) ?? []),
        stretch(side, since.get(position)!, rotation),
      ]);
      since.delete(position);
    });
  }
  return stretches;
}
