import type { SideName } from '@rsm/stable';
import { quote } from '@rsm/stable/internal';
import { faultAt, type Written } from './fault.js';

export interface Token {
  /** A `word` is bare, and a `heading` stands in square brackets. */
  readonly kind: 'number' | 'text' | 'word' | 'heading' | 'symbol' | 'end';
  readonly value: string;
  /** The side that stands in front of a word or a heading. */
  readonly side?: SideName;
  readonly at: number;
}

const SPACE = /\s*/y;
const SIDE = /(left|right)\./iy;
const NUMBER = /(\d+(\.\d*)?|\.\d+)(?![\p{L}\p{N}_.])/uy;
const WORD = /[\p{L}\p{N}_][\p{L}\p{M}\p{N}_]*/uy;
const SYMBOL = /<=|>=|<>|[-+*/=<>(),]/y;

/** An opening mark → the one that closes it. Word processors turn straight quotes into curly ones. */
const CLOSING = new Map([
  ['"', '"'],
  ["'", "'"],
  ['“', '”'],
  ['„', '“'],
  ['‘', '’'],
  ['[', ']'],
]);

/** What other languages write → how it is written here. */
const FOREIGN = new Map([
  ['==', '='],
  ['!=', '<>'],
  ['&', 'and'],
  ['|', 'or'],
  ['!', 'not'],
  ['≤', '<='],
  ['≥', '>='],
  ['≠', '<>'],
  [';', ','],
  ['×', '*'],
  ['−', '-'],
]);

/** The last token is the `end`. */
export function tokensOf(formula: Written): Token[] {
  const { text } = formula;
  const tokens: Token[] = [];
  let next = 0;
  const take = (pattern: RegExp) => {
    pattern.lastIndex = next;
    const [found] = pattern.exec(text) ?? [];
    next += found?.length ?? 0;
    return found;
  };
  /** Inside, the closing mark is written twice. */
  const takeEnclosed = () => {
    const [opening, mark] = [next, CLOSING.get(text[next])!];
    let end = text.indexOf(mark, opening + 1);
    while (end >= 0 && text[end + 1] === mark) end = text.indexOf(mark, end + 2);
    if (end < 0) throw faultAt(formula, opening, `the ${text[opening]} is never closed. Add a ${mark}.`);
    next = end + 1;
    return text.slice(opening + 1, end).replaceAll(mark + mark, mark);
  };
  const takeToken = (): Omit<Token, 'at'> => {
    const side = take(SIDE)?.slice(0, -1).toLowerCase() as SideName | undefined;
    if (text[next] === '[') return { kind: 'heading', value: takeEnclosed(), side };
    const number = side ? undefined : take(NUMBER);
    if (number !== undefined) return { kind: 'number', value: number };
    const word = take(WORD);
    if (word !== undefined) return { kind: 'word', value: word, side };
    if (side) throw faultAt(formula, next, `a column's heading must follow "${side}.".`);
    if (CLOSING.has(text[next])) return { kind: 'text', value: takeEnclosed() };
    for (const [foreign, own] of FOREIGN)
      if (text.startsWith(foreign, next)) throw faultAt(formula, next, `write "${own}" for "${foreign}".`);
    const symbol = take(SYMBOL);
    if (symbol !== undefined) return { kind: 'symbol', value: symbol };
    throw faultAt(
      formula,
      next,
      `${quote(String.fromCodePoint(text.codePointAt(next)!))} has no meaning. If it is part of a heading, put that in square brackets.`,
    );
  };
  for (take(SPACE); next < text.length; take(SPACE)) tokens.push({ at: next, ...takeToken() });
  return [...tokens, { kind: 'end', value: '', at: text.length }];
}
