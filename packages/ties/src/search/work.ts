/** Steps between pauses: about a hundredth of a second. */
export const BATCH = 1e6;

/** Marsaglia's xorshift. Searches use it and plain arithmetic alone, so every JavaScript engine agrees on them. */
export class Dice {
  private state: number;

  constructor(random: () => number) {
    this.state = (1 + random() * (2 ** 32 - 1)) | 0;
  }

  /** A whole number from 0 to `count` − 1. */
  below(count: number): number {
    return ((this.bits() * count) / 2 ** 32) | 0;
  }

  /** From 0 up to 1. */
  share(): number {
    return this.bits() / 2 ** 32;
  }

  /** Passes x with a chance of about 2^−x. */
  halvings(): number {
    return Math.clz32(this.bits()) + this.share();
  }

  private bits(): number {
    let bits = this.state;
    bits ^= bits << 13;
    bits ^= bits >>> 17;
    return (this.state = bits ^ (bits << 5)) >>> 0;
  }
}
