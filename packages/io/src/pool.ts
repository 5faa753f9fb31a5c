import { LIMITS, pastLimit } from './limits.js';

/** The id of the empty text. */
export const EMPTY = 0;

/** Per slot: the text's hash, and 1 + its id. */
const STRIDE = 2;

/**
 * Gives each distinct text a small number, straight from a range of the file. A name that occurs a
 * million times is then cut out, cleaned and looked up once.
 */
export class Pool {
  readonly texts: string[] = [];
  private slots = new Int32Array(1024 * STRIDE);

  constructor() {
    this.add('');
  }

  add(source: string, from = 0, to = source.length): number {
    let hash = 0x811c9dc5 | 0;
    for (let i = from; i < to; i++) hash = Math.imul(hash ^ source.charCodeAt(i), 0x01000193);
    const { slots, texts } = this;
    const mask = slots.length - STRIDE;
    let slot = firstSlot(hash) & mask;
    for (; slots[slot + 1] !== 0; slot = (slot + STRIDE) & mask) {
      if (slots[slot] === hash && matches(texts[slots[slot + 1] - 1], source, from, to))
        return slots[slot + 1] - 1;
    }
    slots[slot] = hash;
    slots[slot + 1] = texts.push(source.slice(from, to));
    if (2 * STRIDE * texts.length > slots.length) this.grow();
    return texts.length - 1;
  }

  private grow(): void {
    if (this.texts.length > LIMITS.distinctValues) {
      throw pastLimit(
        'The input',
        'the number of distinct values',
        LIMITS.distinctValues,
        'Split the market.',
      );
    }
    const old = this.slots;
    const slots = (this.slots = new Int32Array(2 * old.length));
    const mask = slots.length - STRIDE;
    for (let from = 0; from < old.length; from += STRIDE) {
      if (old[from + 1] === 0) continue;
      let slot = firstSlot(old[from]) & mask;
      while (slots[slot + 1] !== 0) slot = (slot + STRIDE) & mask;
      for (let i = 0; i < STRIDE; i++) slots[slot + i] = old[from + i];
    }
  }
}

const firstSlot = (hash: number) => (hash ^ (hash >>> 15)) * STRIDE;

function matches(text: string, source: string, from: number, to: number): boolean {
  if (text.length !== to - from) return false;
  for (let i = from; i < to; i++) if (text.charCodeAt(i - from) !== source.charCodeAt(i)) return false;
  return true;
}
