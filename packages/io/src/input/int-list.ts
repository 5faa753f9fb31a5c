/** A growing array of 32-bit integers. */
export class IntList {
  length = 0;
  values: Int32Array;

  constructor(room = 64) {
    this.values = new Int32Array(Math.ceil(room) + 1);
  }

  push(value: number): void {
    if (this.length === this.values.length) this.reserve(this.length + 1);
    this.values[this.length++] = value;
  }

  /** Makes `values` at least this long. New places hold 0. */
  reserve(room: number): Int32Array {
    if (room > this.values.length) {
      const old = this.values;
      (this.values = new Int32Array(Math.max(room, 2 * old.length))).set(old);
    }
    return this.values;
  }

  view(): Int32Array {
    return this.values.subarray(0, this.length);
  }
}
