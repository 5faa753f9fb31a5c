/** A range of at most this many items is sorted by insertion. */
const FEW = 12;

/**
 * Puts items in the order of several keys each, lowest first, and keeps the order of equals. It spreads them over buckets by
 * one key at a time, which takes linear time for keys such as marks, distances and truths. Other keys take n log n.
 */
export class KeyOrder {
  /** Item → its keys, side by side. A key may be +Infinity. */
  readonly keys: Float64Array;
  private readonly order: Int32Array;
  private readonly spare: Int32Array;
  private readonly bucketOf: Int32Array;
  private readonly bucketEnd: Int32Array;
  /** The ranges of `order` that are still to be sorted, each with the first key in which its items may differ. */
  private readonly pending: [first: number, end: number, key: number][] = [];

  constructor(
    mostItems: number,
    private readonly width: number,
  ) {
    this.keys = new Float64Array(mostItems * width);
    [this.order, this.spare, this.bucketOf, this.bucketEnd] = [0, 1, 2, 3].map(
      () => new Int32Array(mostItems + 2),
    );
  }

  compare(a: number, b: number): number {
    const { keys, width } = this;
    for (let i = a * width, j = b * width, end = i + width; i < end; i++, j++)
      if (keys[i] !== keys[j]) return keys[i] < keys[j] ? -1 : 1;
    return 0;
  }

  /** Its first `count` values are the items from 0 to `count` − 1, in order. The next call overwrites them. */
  sorted(count: number): Int32Array {
    for (let item = 0; item < count; item++) this.order[item] = item;
    if (count <= FEW) this.insertionSort(0, count);
    else this.pending.push([0, count, 0]);
    for (let range; (range = this.pending.pop());) if (range[2] < this.width) this.spread(...range);
    return this.order;
  }

  private spread(first: number, end: number, key: number): void {
    const { keys, width, order, spare, bucketOf, bucketEnd } = this;
    const count = end - first;
    let [least, most] = [Infinity, -Infinity];
    for (let at = first; at < end; at++) {
      const value = keys[order[at] * width + key];
      if (value < least) least = value;
      if (value > most && value < Infinity) most = value;
    }
    // There is a bucket for each item, and a last one for infinity.
    const scale = most > least ? Math.min((count - 1) / (most - least), Number.MAX_VALUE) : 0;
    bucketEnd.fill(0, 0, count + 2);
    for (let at = first; at < end; at++) {
      const value = keys[order[at] * width + key];
      bucketOf[at] = value === Infinity ? count : (value - least) * scale;
      bucketEnd[bucketOf[at] + 1]++;
    }
    for (let bucket = 0; bucket < count; bucket++) bucketEnd[bucket + 1] += bucketEnd[bucket];
    for (let at = first; at < end; at++) spare[first + bucketEnd[bucketOf[at]]++] = order[at];
    order.set(spare.subarray(first, end), first);
    for (let bucket = 0, from = first; bucket <= count; from = first + bucketEnd[bucket++])
      if (first + bucketEnd[bucket] - from > 1) this.sortBucket(from, first + bucketEnd[bucket], key);
  }

  private sortBucket(first: number, end: number, key: number): void {
    if (end - first <= FEW) return this.insertionSort(first, end);
    const { keys, width, order } = this;
    let at = first + 1;
    while (at < end && keys[order[at] * width + key] === keys[order[first] * width + key]) at++;
    if (at === end) this.pending.push([first, end, key + 1]);
    else order.subarray(first, end).sort((a, b) => this.compare(a, b) || a - b);
  }

  private insertionSort(first: number, end: number): void {
    const { order } = this;
    for (let next = first + 1; next < end; next++) {
      const item = order[next];
      let at = next;
      for (; at > first && this.compare(order[at - 1], item) > 0; at--) order[at] = order[at - 1];
      order[at] = item;
    }
  }
}
