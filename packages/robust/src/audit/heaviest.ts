/** Keeps the heaviest items of a stream, and among equals the earliest. Weights must be above 0. */
export class Heaviest<T extends { weight: number }> {
  /** The number of items offered. */
  count = 0;
  private items: T[] = [];
  /** The weight of the lightest item kept, once some have been left out. */
  private threshold = 0;
  private leftOutAtThreshold = 0;

  constructor(private readonly limit: number) {}

  offer(item: T): void {
    this.count++;
    if (item.weight === this.threshold) this.leftOutAtThreshold++;
    if (item.weight > this.threshold && this.items.push(item) > 2 * this.limit + 1000) this.sorted();
  }

  sorted(): T[] {
    const leftOut = this.items.sort((a, b) => b.weight - a.weight).splice(this.limit);
    if (leftOut.length === 0) return this.items;
    const lightest = this.items.at(-1)?.weight ?? Infinity;
    if (lightest > this.threshold) [this.threshold, this.leftOutAtThreshold] = [lightest, 0];
    this.leftOutAtThreshold += leftOut.filter(({ weight }) => weight === lightest).length;
    return this.items;
  }

  /** How many items that were left out weigh as much as the lightest one kept. */
  leftOutEquals(): number {
    this.sorted();
    return this.leftOutAtThreshold;
  }
}
