import { IntList } from './int-list.js';
import { EMPTY } from './pool.js';
import type { Reading } from './reading.js';

/** Distinct names, whatever their spelling. */
export class NameSet {
  readonly keys = new IntList();
  private readonly flags = new IntList();

  constructor(private readonly reading: Reading) {}

  /** Returns whether the name is new. */
  add(id: number): boolean {
    const key = this.reading.key(id);
    if (this.hasKey(key)) return false;
    this.flags.reserve((key >> 5) + 1)[key >> 5] |= 1 << key;
    this.keys.push(key);
    return true;
  }

  has(id: number): boolean {
    return id !== EMPTY && this.hasKey(this.reading.key(id));
  }

  hasKey(key: number): boolean {
    return key >> 5 < this.flags.values.length && (this.flags.values[key >> 5] & (1 << key)) !== 0;
  }
}
