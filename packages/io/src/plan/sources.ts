/** Where a row states some of its facts: whom it chooses, and by what rank, score or tick. A layout is only a set of these. */
export interface FactSource {
  /** The cell that names the choice. With `option`, it holds the number or the tick. */
  readonly column: number;
  /** The id of the name that the column is about. */
  readonly option?: number;
  /** The column of the rank or score. Without it, the sources' order is the list's. */
  readonly value?: number;
  /** Ticks of one question are a tie. */
  readonly question?: string;
}
