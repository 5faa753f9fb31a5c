import { quote } from '@rsm/stable/internal';
import type { Reading } from '../input/reading.js';
import { type Document, LIST, MAP, NULL, NUMBER, TEXT } from './document.js';
import { documentFor } from './text.js';

const [QUOTE, COMMA, COLON, BACKSLASH] = [0x22, 0x2c, 0x3a, 0x5c];
const [OPEN_LIST, CLOSE_LIST, OPEN_MAP, CLOSE_MAP] = [0x5b, 0x5d, 0x7b, 0x7d];
const LITERAL = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null/y;

/** Parses strict JSON (RFC 8259). `Document` says why `JSON.parse` will not do. */
export function parseJson(name: string, text: string, reading: Reading): Document {
  return new Parser(documentFor(reading, name, text), text).parse();
}

class Parser {
  private at = 0;

  constructor(
    private readonly document: Document,
    private readonly text: string,
  ) {}

  parse(): Document {
    const { document } = this;
    let inside = -1;
    for (;;) {
      if (inside === MAP) this.key();
      const first = this.peek();
      if (first === OPEN_LIST || first === OPEN_MAP) {
        inside = first === OPEN_LIST ? LIST : MAP;
        document.begin(inside, this.at++);
        if (this.peek() !== (inside === LIST ? CLOSE_LIST : CLOSE_MAP)) continue;
      } else if (first === QUOTE) {
        this.string();
      } else {
        this.literal();
      }
      let next = this.peek();
      for (; inside >= 0 && next === (inside === LIST ? CLOSE_LIST : CLOSE_MAP); next = this.peek()) {
        this.at++;
        inside = document.end();
      }
      if (inside < 0) return this.at < this.text.length ? this.fail('the end of the file') : document;
      if (next !== COMMA) this.fail(`a comma or ${inside === LIST ? ']' : '}'}`);
      this.at++;
    }
  }

  /** The next character that is not white space, or −1 at the end. */
  private peek(): number {
    const { text } = this;
    for (; this.at < text.length; this.at++) {
      const code = text.charCodeAt(this.at);
      if (code > 0x20 || (code !== 0x20 && code !== 0x0a && code !== 0x0d && code !== 0x09)) return code;
    }
    return -1;
  }

  private key(): void {
    if (this.peek() !== QUOTE) this.fail('a key in double quotes');
    this.string();
    if (this.peek() !== COLON) this.fail('a colon');
    this.at++;
  }

  private string(): void {
    const { text, document } = this;
    const from = this.at;
    let escaped = false;
    let to = from + 1;
    for (; to < text.length; to++) {
      const code = text.charCodeAt(to);
      if (code === QUOTE || code < 0x20) break;
      if (code === BACKSLASH) [escaped, to] = [true, to + 1];
    }
    this.at = to;
    if (to >= text.length || text.charCodeAt(to) !== QUOTE) this.fail('a closing quote');
    const { pool } = document.reading;
    document.add(TEXT, escaped ? pool.add(this.unescape(from, to)) : pool.add(text, from + 1, to), from);
    this.at++;
  }

  private unescape(from: number, to: number): string {
    try {
      return JSON.parse(this.text.slice(from, to + 1));
    } catch {
      this.at = from;
      return this.fail('text in which each backslash begins an escape such as \\\\ or \\"');
    }
  }

  private literal(): void {
    const { text, document, at } = this;
    LITERAL.lastIndex = at;
    if (!LITERAL.test(text)) this.fail('a value');
    const kind = text[at] === 'n' ? NULL : text[at] > '9' ? TEXT : NUMBER;
    this.at = LITERAL.lastIndex;
    document.add(kind, document.reading.pool.add(text, at, this.at), at);
  }

  private fail(expected: string): never {
    const { document, text, at } = this;
    const found =
      at < text.length
        ? `found ${quote(text.slice(at, at + 12))}`
        : 'the file ends early, and may be cut off';
    return document.reading.fail(
      'syntax',
      document.placeAt(at),
      `this is not valid JSON: ${found}. Expected ${expected}.`,
    );
  }
}
