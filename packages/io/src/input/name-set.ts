import { IntList } from './int-list.js';
import { EMPTY } from './pool.js';
import type { Reading } from './reading.js';

/** Distinct names, whatever their spelling. */
export class NameSet {
  readonly keys = new IntList();
  private readonly flags = new IntList();

  /** The first spellings that were added, for messages. */
  private readonly spellings: number[] = [];

  constructor(readonly reading: Reading) {}

  static of(reading: Reading, ids: Iterable<number>): NameSet {
    const names = new NameSet(reading);
    for (const id of ids) names.add(id);
    return names;
  }

  get size(): number {
    return this.keys.length;
  }

  /** Returns whether the name is new. */
  add(id: number): boolean {
    if (id === EMPTY) return false;
    const key = this.reading.key(id);
    if (this.hasKey(key)) return false;
    this.flags.reserve((key >> 5) + 1)[key >> 5] |= 1 << key;
    this.keys.push(key);
    if (this.spellings.length < 2) this.spellings.push(id);
    return true;
  }

  addText(text: string): void {
    this.add(this.reading.pool.add(text));
  }

  readonly hasText = (text: string): boolean => this.has(this.reading.pool.add(text));

  /** One or two of the names, as they were spelt. */
  examples(): string[] {
    return this.spellings.map((id) => this.reading.text(id));
  }

  /** These names and some more. */
  with(more: NameSet): NameSet {
    if (more.size === 0) return this;
    return NameSet.of(this.reading, [...this.spellings, ...this.keys.view(), ...more.keys.view()]);
  }

  has(id: number): boolean {
    return id !== EMPTY && this.hasKey(this.reading.key(id));
  }

  hasKey(key: number): boolean {
    return key >> 5 < this.flags.values.length && (this.flags.values[key >> 5] & (1 << key)) !== 0;
  }
}
