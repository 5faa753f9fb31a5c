import { agentCount, type Lists, MAX_SHORT_INDEX, transpose } from './lists.js';

/**
 * Where one side's agents stand in the other side's lists. A dense market gets a 16-bit table over all
 * pairs, and a sparse one a number per entry, so memory is linear in the lists either way. Both hold
 * the position plus 1, and 0 where the other does not list the agent.
 */
export class CrossIndex {
  /** `other agent * own side's size + agent`, once it is built. */
  private table: Uint16Array | undefined;
  /** The list entries that may still be scanned, for lack of a table. */
  private scanBudget: number;

  constructor(
    private readonly size: number,
    private readonly other: Lists,
    /** By entry. */
    private readonly mirror?: Int32Array,
  ) {
    this.scanBudget = SCANS_PER_TABLE * other.entries.length;
  }

  /** `entry` is where `agent` lists `partner`. Any position from `limit` on may be given as `limit`. */
  position(agent: number, entry: number, partner: number, limit: number): number {
    if (this.mirror) return this.mirror[entry] - 1;
    return this.table ? this.table[partner * this.size + agent] - 1 : this.scan(agent, partner, limit);
  }

  /** Builds a dense market's table now, for a caller that will look up much of it. */
  prepare(): void {
    if (!this.mirror) this.table ??= invert(this.other, this.size);
  }

  /** The position for any pair, acceptable or not, or undefined in a sparse market. */
  positionOfPair(agent: number, partner: number): number | undefined {
    this.prepare();
    return this.table && this.table[partner * this.size + agent] - 1;
  }

  /** Gale–Shapley alone asks so little of a dense market that scanning beats building the table. */
  private scan(agent: number, partner: number, limit: number): number {
    const { start, entries } = this.other;
    const length = start[partner + 1] - start[partner];
    const position = entries
      .subarray(start[partner], start[partner] + Math.min(length, limit))
      .indexOf(agent);
    this.scanBudget -= SCAN_OVERHEAD + (position < 0 ? Math.min(length, limit) : position);
    if (this.scanBudget < 0) this.prepare();
    return position < 0 && limit < length ? limit : position;
  }
}

/** Building a table takes about as long as this many scans of all the lists. */
const SCANS_PER_TABLE = 6;

/** Starting a scan takes about as long as scanning this many entries. */
const SCAN_OVERHEAD = 100;

export function crossIndex(left: Lists, right: Lists): { left: CrossIndex; right: CrossIndex } {
  const [leftCount, rightCount] = [agentCount(left), agentCount(right)];
  const isDense =
    Math.max(leftCount, rightCount) <= MAX_SHORT_INDEX &&
    leftCount * rightCount <= Math.min(2 ** 31, 2 * (left.entries.length + right.entries.length));
  if (!isDense) return mirrors(left, right);
  return { left: new CrossIndex(leftCount, right), right: new CrossIndex(rightCount, left) };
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
  return {
    left: new CrossIndex(agentCount(left), right, leftMirror),
    right: new CrossIndex(agentCount(right), left, rightMirror),
  };
}
