/**
 * Puts items in the order of several keys each, lowest first, and keeps the order of equals. It is a merge sort over typed
 * arrays, which is quicker than `Array.prototype.sort` with a comparison to call at each step.
 */
export class KeyOrder {
  /** Item → its keys, side by side. */
  readonly keys: Float64Array;
  private readonly buffers: [Int32Array, Int32Array];

  constructor(
    mostItems: number,
    private readonly width: number,
  ) {
    this.keys = new Float64Array(mostItems * width);
    this.buffers = [new Int32Array(mostItems), new Int32Array(mostItems)];
  }

  compare(a: number, b: number): number {
    const { keys, width } = this;
    for (let i = a * width, j = b * width, end = i + width; i < end; i++, j++)
      if (keys[i] !== keys[j]) return keys[i] < keys[j] ? -1 : 1;
    return 0;
  }

  /** Its first `count` values are the items from 0 to `count` − 1, in order. The next call overwrites them. */
  sorted(count: number): Int32Array {
    let [from, to] = this.buffers;
    for (let item = 0; item < count; item++) from[item] = item;
    for (let run = 1; run < count; run *= 2) {
      for (let first = 0; first < count; first += 2 * run) {
        const middle = Math.min(first + run, count);
        const end = Math.min(middle + run, count);
        for (let a = first, b = middle, next = first; next < end; next++)
          to[next] = b === end || (a < middle && this.compare(from[a], from[b]) <= 0) ? from[a++] : from[b++];
      }
      [from, to] = [to, from];
    }
    return from;
  }
}
