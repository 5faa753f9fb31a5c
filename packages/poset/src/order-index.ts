import type { Dag } from './dag.js';

/** The table never grows past this many 32-bit cells (64 MB). */
const MAX_TABLE_CELLS = 2 ** 24;

/** One search step takes about as long as filling this many cells of the table. */
const CELLS_PER_STEP = 4;

/**
 * Answers "is a below b?" by a search that depth prunes. Once searching has cost as much as a table
 * would, it builds one if it fits: for each element, the highest element below it on each chain of a
 * chain cover (Jagadish, 1990).
 */
export class OrderIndex {
  /** Element → its chain. */
  private readonly chainOf: Int32Array;
  private readonly chainCount: number;
  /** `element * chainCount + chain` → 1 + the depth of that chain's last element at or below it. */
  private table: Int32Array | undefined;
  private stepsUntilTable: number;
  /** Element → the number of the last search that reached it. */
  private readonly visitedBy: Float64Array;
  private readonly stack: Int32Array;
  private searches = 0;

  constructor(private readonly dag: Dag) {
    const { size, order, below } = dag;
    this.visitedBy = new Float64Array(size);
    this.stack = new Int32Array(size);
    this.chainOf = new Int32Array(size);
    const continued = new Uint8Array(size);
    let chains = 0;
    for (let i = 0; i < size; i++) {
      const v = order[i];
      let e = below.start[v];
      while (e < below.start[v + 1] && continued[below.target[e]]) e++;
      const opensChain = e === below.start[v + 1];
      if (!opensChain) continued[below.target[e]] = 1;
      this.chainOf[v] = opensChain ? chains++ : this.chainOf[below.target[e]];
    }
    this.chainCount = chains;
    const fits = size * chains <= MAX_TABLE_CELLS;
    this.stepsUntilTable = fits ? (below.target.length * chains) / CELLS_PER_STEP : Infinity;
  }

  precedes(a: number, b: number): boolean {
    const { depth } = this.dag;
    if (this.table) return this.table[b * this.chainCount + this.chainOf[a]] > depth[a];
    if (depth[a] >= depth[b]) return a === b;
    if (this.stepsUntilTable <= 0) this.table = this.buildTable();
    return this.search(a, b);
  }

  private search(a: number, b: number): boolean {
    const { chainOf, stack, visitedBy } = this;
    const { below, depth } = this.dag;
    const search = ++this.searches;
    stack[0] = b;
    for (let height = 1; height > 0;) {
      const v = stack[--height];
      this.stepsUntilTable -= below.start[v + 1] - below.start[v];
      for (let e = below.start[v]; e < below.start[v + 1]; e++) {
        const lower = below.target[e];
        if (chainOf[lower] === chainOf[a] && depth[lower] >= depth[a]) return true;
        if (depth[lower] <= depth[a] || visitedBy[lower] === search) continue;
        visitedBy[lower] = search;
        stack[height++] = lower;
      }
    }
    return false;
  }

  private buildTable(): Int32Array {
    const { size, order, below, depth } = this.dag;
    const width = this.chainCount;
    const table = new Int32Array(size * width);
    for (const v of order) {
      const row = v * width;
      for (let e = below.start[v]; e < below.start[v + 1]; e++) {
        const lowerRow = below.target[e] * width;
        for (let c = 0; c < width; c++) table[row + c] = Math.max(table[row + c], table[lowerRow + c]);
      }
      table[row + this.chainOf[v]] = depth[v] + 1;
    }
    return table;
  }
}
