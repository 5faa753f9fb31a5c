import type { Place } from '@rsm/stable';
import { quote } from '@rsm/stable/internal';
import { IntList } from '../input/int-list.js';
import { requireRoom } from '../input/limits.js';
import type { Names } from '../input/names.js';
import type { Reading } from '../input/reading.js';
import type { SideBuilder } from '../input/side-builder.js';
import { placeIn } from '../input/source.js';

/** The tokens of a text format, without its `#` comments. */
export class Tokens {
  private readonly ids = new IntList();
  private readonly offsets = new IntList();

  /** `pattern` is global and matches one token. */
  constructor(
    readonly reading: Reading,
    readonly name: string,
    private readonly source: string,
    pattern: RegExp,
  ) {
    for (const { 0: token, index } of source.matchAll(new RegExp(`#[^\\r\\n]*|${pattern.source}`, 'g'))) {
      if (token[0] === '#') continue;
      requireRoom(name, this.length, 'values');
      this.ids.push(reading.pool.add(token));
      this.offsets.push(index);
    }
  }

  get length(): number {
    return this.ids.length;
  }

  id(token: number): number {
    return this.ids.values[token];
  }

  /** The empty text past the end. */
  text(token: number): string {
    return token < this.length ? this.reading.text(this.id(token)) : '';
  }

  readonly place = (token: number): Place =>
    placeIn(this.name, this.source, token < this.length ? this.offsets.values[token] : this.source.length);

  fail(token: number, expected: string): never {
    const text = this.text(token);
    const found =
      text === '' ? 'the file ends' : /^[\r\n]/.test(text) ? 'the line ends' : `found ${quote(text)}`;
    return this.reading.fail('syntax', this.place(token), `${found}: expected ${expected}.`);
  }

  /** Reads one agent's list, with ties in brackets, from a range of tokens. Commas are passed over. */
  readList(from: number, to: number, builder: SideBuilder, others: Names): void {
    /** The names in the open bracket so far, or −1 outside one. */
    let inTie = -1;
    for (let token = from; token < to; token++) {
      const text = this.text(token);
      if (text === '(' || text === '[') inTie = inTie < 0 ? 0 : this.fail(token, 'a closing bracket first');
      else if (text === ')' || text === ']')
        inTie = inTie >= 0 ? -1 : this.fail(token, 'an opening bracket first');
      else if (text !== ',') builder.choose(others, this.id(token), token, inTie >= 0 && inTie++ > 0);
    }
    if (inTie >= 0) this.fail(to, 'a closing bracket');
    builder.endList();
  }
}
