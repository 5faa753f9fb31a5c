import { agentCount, type Lists, MAX_SHORT_INDEX, transpose } from './lists.js';

/**
 * Where one side's agents stand in the other side's lists. A dense market gets a 16-bit table over all
 * pairs, and a sparse one a number per entry, so memory is linear in the lists either way. Both hold
 * the position plus 1, and 0 where the other does not list the agent.
 */
export interface CrossIndex {
  /** `other agent * own side's size + agent`. Built when first needed. */
  readonly buildTable?: () => Uint16Array;
  /** By entry. */
  readonly mirror?: Int32Array;
}

export function crossIndex(left: Lists, right: Lists): { left: CrossIndex; right: CrossIndex } {
  const [leftCount, rightCount] = [agentCount(left), agentCount(right)];
  const isDense =
    Math.max(leftCount, rightCount) <= MAX_SHORT_INDEX &&
    leftCount * rightCount <= Math.min(2 ** 31, 2 * (left.entries.length + right.entries.length));
  if (!isDense) return mirrors(left, right);
  return {
    left: { buildTable: () => invert(right, leftCount) },
    right: { buildTable: () => invert(left, rightCount) },
  };
}

function invert({ start, entries }: Lists, otherCount: number): Uint16Array {
  const table = new Uint16Array((start.length - 1) * otherCount);
  for (let a = 0; a < start.length - 1; a++) {
    const row = a * otherCount;
    const before = start[a] - 1;
    for (let e = start[a], end = start[a + 1]; e < end; e++) table[row + entries[e]] = e - before;
  }
  return table;
}

function mirrors(left: Lists, right: Lists): { left: CrossIndex; right: CrossIndex } {
  const suitors = transpose(left, agentCount(right));
  const leftMirror = new Int32Array(left.entries.length);
  const rightMirror = new Int32Array(right.entries.length);
  /** Left agent → its latest entry in a right list. */
  const entryOf = new Int32Array(agentCount(left)).fill(-1);
  for (let r = 0; r < agentCount(right); r++) {
    const first = right.start[r];
    for (let e = first; e < right.start[r + 1]; e++) entryOf[right.entries[e]] = e;
    for (let s = suitors.start[r]; s < suitors.start[r + 1]; s++) {
      const l = suitors.lister[s];
      if (entryOf[l] < first) continue;
      leftMirror[suitors.entry[s]] = entryOf[l] - first + 1;
      rightMirror[entryOf[l]] = suitors.entry[s] - left.start[l] + 1;
    }
  }
  return { left: { mirror: leftMirror }, right: { mirror: rightMirror } };
}
