/** A set of small whole numbers, with a constant-time add, delete and look-up by place. */
export class IndexSet {
  readonly items: number[] = [];
  /** Number → 1 + its place among the items. */
  private readonly placeOf: Int32Array;

  constructor(limit: number) {
    this.placeOf = new Int32Array(limit);
  }

  has(item: number): boolean {
    return this.placeOf[item] > 0;
  }

  add(item: number): void {
    if (this.placeOf[item] === 0) this.placeOf[item] = this.items.push(item);
  }

  delete(item: number): void {
    const place = this.placeOf[item];
    if (place === 0) return;
    const last = this.items.pop()!;
    this.placeOf[item] = 0;
    if (last === item) return;
    this.items[place - 1] = last;
    this.placeOf[last] = place;
  }

  /** Takes out the last item, or gives −1. */
  pop(): number {
    const item = this.items.pop() ?? -1;
    if (item >= 0) this.placeOf[item] = 0;
    return item;
  }

  clear(): void {
    while (this.pop() >= 0);
  }
}
