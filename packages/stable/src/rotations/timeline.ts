import type { SideName } from '../market/input.js';
import { accumulate } from '../market/lists.js';
import type { Matching } from '../matchings/matching.js';

/** The paper's s: a pseudo-rotation that is in every closed set, numbered below all real ones. */
export const START = -1;

/** The paper's t: a pseudo-rotation that is in no closed set, numbered above all real ones. */
export const END = 0x3fffffff;

/**
 * How one side's agents fare across the stable matchings, from their best to their worst. A left agent
 * has *passed* a rotation when it is in the closed set, and a right agent when it is not. So passing
 * rotations only makes an agent worse off, and the same code serves both sides. The arrays must not be
 * written to. Methods do not check their indices.
 */
export class Timeline {
  /** The pseudo-rotation that this side has always passed. */
  readonly always: number;
  /** The pseudo-rotation that this side never passes. */
  readonly never: number;
  /** Agent → its first slot in `turns`. It has one for each position above its worst cutoff. */
  readonly firstTurn: Int32Array;
  /** Slot → the rotation that an agent must have passed to want the agent at that position. */
  readonly turns: Int32Array;
  /** Agent → its first step. Step by step its cutoff falls from its best to its worst. */
  readonly firstStep: Int32Array;
  /** Step → the cutoff (see {@link Matching.cutoffs}). After the first step, a new partner stands there. */
  stepCutoff!: Int32Array;
  /** Step → the rotation that the agent passes to get there: `always` for its first step. */
  stepRotation!: Int32Array;

  /** Starts as if there were no rotations. @internal */
  constructor(
    private readonly side: SideName,
    /** The stable matching that is best for this side. */
    readonly best: Matching,
    worst: Matching,
  ) {
    [this.always, this.never] = side === 'left' ? [START, END] : [END, START];
    const cutoffs = worst.cutoffs(side);
    this.firstStep = new Int32Array(cutoffs.length + 1);
    this.firstTurn = new Int32Array(cutoffs.length + 1);
    for (let a = 0; a < cutoffs.length; a++)
      this.firstTurn[a + 1] = this.firstTurn[a] + Math.max(cutoffs[a], 0);
    this.turns = new Int32Array(this.firstTurn[cutoffs.length]).fill(this.always);
    const [agents, positions] = [worst.agents[side], worst.positions[side]];
    for (let pair = 0; pair < worst.size; pair++) this.setTurn(agents[pair], positions[pair], this.never);
  }

  /** The rotation that `agent` must have passed to want the agent at `position` of its list. O(1). */
  turn(agent: number, position: number): number {
    const slot = this.firstTurn[agent] + position;
    return slot < this.firstTurn[agent + 1] ? this.turns[slot] : this.never;
  }

  /** The agent's first step whose cutoff is at least `position`, or one past its last. O(log steps). */
  stepReaching(agent: number, position: number): number {
    let low = this.firstStep[agent];
    for (let high = this.firstStep[agent + 1]; low < high;) {
      const middle = (low + high) >> 1;
      if (this.stepCutoff[middle] < position) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** @internal */
  setTurn(agent: number, position: number, rotation: number): void {
    const slot = this.firstTurn[agent] + position;
    if (slot < this.firstTurn[agent + 1]) this.turns[slot] = rotation;
  }

  /** Takes each move's agent, worst position and rotation, in the order of elimination. @internal */
  setSteps(agents: ArrayLike<number>, cutoffs: ArrayLike<number>, rotations: ArrayLike<number>): void {
    const firstStep = this.firstStep.fill(1, 1);
    for (let move = 0; move < agents.length; move++) firstStep[agents[move] + 1]++;
    const nextStep = accumulate(firstStep).slice();
    this.stepCutoff = new Int32Array(firstStep.at(-1)!);
    this.stepRotation = new Int32Array(firstStep.at(-1)!).fill(this.always);
    const bestCutoffs = this.best.cutoffs(this.side);
    for (let a = 0; a < bestCutoffs.length; a++) this.stepCutoff[nextStep[a]++] = bestCutoffs[a];
    for (let i = 0; i < agents.length; i++) {
      const move = this.side === 'left' ? i : agents.length - 1 - i;
      const step = nextStep[agents[move]]++;
      this.stepCutoff[step] = cutoffs[move];
      this.stepRotation[step] = rotations[move];
    }
  }
}
