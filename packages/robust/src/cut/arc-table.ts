/** Sums weights by pair of nodes, in an open-addressing table: a `Map` is several times slower. */
export class ArcTable {
  size = 0;
  from = new Int32Array(256);
  to = new Int32Array(256);
  weight = new Float64Array(256);
  /** Slot → 1 + an arc, or 0. At most half are in use. */
  private slots = new Int32Array(512);

  add(from: number, to: number, weight: number): void {
    const slot = this.find(from, to);
    if (this.slots[slot] > 0) {
      this.weight[this.slots[slot] - 1] += weight;
      return;
    }
    this.from[this.size] = from;
    this.to[this.size] = to;
    this.weight[this.size] = weight;
    this.slots[slot] = ++this.size;
    if (this.size === this.from.length) this.grow();
  }

  private find(from: number, to: number): number {
    const { slots } = this;
    const mask = slots.length - 1;
    const hash = Math.imul(Math.imul(from, 0x9e3779b1) ^ to, 0x85ebca6b);
    for (let slot = (hash ^ (hash >>> 15)) & mask; ; slot = (slot + 1) & mask) {
      const arc = slots[slot] - 1;
      if (arc < 0 || (this.from[arc] === from && this.to[arc] === to)) return slot;
    }
  }

  private grow(): void {
    const { from, to, weight, size } = this;
    (this.from = new Int32Array(2 * size)).set(from);
    (this.to = new Int32Array(2 * size)).set(to);
    (this.weight = new Float64Array(2 * size)).set(weight);
    this.slots = new Int32Array(4 * size);
    for (let arc = 0; arc < size; arc++) this.slots[this.find(from[arc], to[arc])] = arc + 1;
  }
}
