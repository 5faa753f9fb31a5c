/** Small whole numbers that wait their turn, each at most once. */
export class Queue {
  private readonly ring: Int32Array;
  private readonly isWaiting: Uint8Array;
  private head = 0;
  size = 0;

  constructor(limit: number) {
    this.ring = new Int32Array(limit);
    this.isWaiting = new Uint8Array(limit);
  }

  add(item: number): void {
    if (this.isWaiting[item]) return;
    this.isWaiting[item] = 1;
    this.ring[(this.head + this.size++) % this.ring.length] = item;
  }

  /** Takes out the one that has waited longest. */
  next(): number {
    const item = this.ring[this.head];
    this.head = (this.head + 1) % this.ring.length;
    this.size--;
    this.isWaiting[item] = 0;
    return item;
  }
}
