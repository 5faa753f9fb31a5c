import { LIMITS, pastLimit } from './limits.js';

/** The id of the empty text. */
export const EMPTY = 0;

/** Per slot: three words of key, and 1 + the text's id. */
const STRIDE = 4;

/** A key holds this many ASCII characters whole. Other texts get a hash, and `HASHED` as the last word. */
const INLINE = 12;
const HASHED = -1;

/**
 * Gives each distinct text a small number, straight from a range of the file. A name that occurs a
 * million times is then cut out, cleaned and looked up once. Short names are their own keys, so finding
 * one takes a single visit to memory.
 */
export class Pool {
  readonly texts: string[] = [];
  private slots = new Int32Array(1024 * STRIDE);

  constructor() {
    this.add('');
  }

  add(source: string, from = 0, to = source.length): number {
    // The three words are one shift register, a byte to a character.
    let a = 0;
    let b = 0;
    let c = 0;
    let outOfRange = to - from > INLINE ? -1 : 0;
    for (let i = from; i < to && outOfRange === 0; i++) {
      const code = source.charCodeAt(i);
      outOfRange = (code | (code - 1)) >> 7;
      c = (c << 8) | (b >>> 24);
      b = (b << 8) | (a >>> 24);
      a = (a << 8) | code;
    }
    if (outOfRange !== 0) {
      a = 0x811c9dc5 | 0;
      b = to - from;
      c = HASHED;
      for (let i = from; i < to; i++) a = Math.imul(a ^ source.charCodeAt(i), 0x01000193);
    }

    const { slots, texts } = this;
    const mask = slots.length - STRIDE;
    let slot = firstSlot(a, b, c) & mask;
    for (; slots[slot + 3] !== 0; slot = (slot + STRIDE) & mask) {
      if (slots[slot] !== a || slots[slot + 1] !== b || slots[slot + 2] !== c) continue;
      if (c !== HASHED || source.startsWith(texts[slots[slot + 3] - 1], from)) return slots[slot + 3] - 1;
    }
    slots[slot] = a;
    slots[slot + 1] = b;
    slots[slot + 2] = c;
    slots[slot + 3] = texts.push(source.slice(from, to));
    if (texts.length > LIMITS.distinctValues) {
      throw pastLimit(undefined, 'The number of distinct values', LIMITS.distinctValues, 'Split the market.');
    }
    if (2 * STRIDE * texts.length > slots.length) this.grow();
    return texts.length - 1;
  }

  private grow(): void {
    const old = this.slots;
    const slots = (this.slots = new Int32Array(2 * old.length));
    const mask = slots.length - STRIDE;
    for (let from = 0; from < old.length; from += STRIDE) {
      if (old[from + 3] === 0) continue;
      let slot = firstSlot(old[from], old[from + 1], old[from + 2]) & mask;
      while (slots[slot + 3] !== 0) slot = (slot + STRIDE) & mask;
      for (let i = 0; i < STRIDE; i++) slots[slot + i] = old[from + i];
    }
  }
}

function firstSlot(a: number, b: number, c: number): number {
  const mixed = Math.imul(a, 0x9e3779b1) ^ Math.imul(b, 0x85ebca6b) ^ Math.imul(c, 0xc2b2ae35);
  const hash = Math.imul(mixed ^ (mixed >>> 15), 0x2c1b3c6d);
  return (hash ^ (hash >>> 15)) << 2;
}
