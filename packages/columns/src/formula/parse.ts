// A formula's text as a tree. The parser and all that walk the tree recurse, which the two limits below make safe.
import { nearest } from '@rsm/io/internal-values';
import type { SideName } from '@rsm/stable';
import { errorOf, quote } from '@rsm/stable/internal';
import { faultAt, type Written } from './fault.js';
import { type Token, tokensOf } from './tokens.js';

export const MAX_LENGTH = 1000;
export const MAX_DEPTH = 40;

/** What every market has, whatever its columns. Any other spelling of these is a column's heading. */
export const BUILT_IN = [
  'left.name',
  'right.name',
  'section',
  'left.choice',
  'right.choice',
  'left.score',
  'right.score',
] as const;

/** A column or a built-in value. `at` is where a node starts in the text. */
export type Reference =
  | { readonly kind: 'column'; readonly heading: string; readonly side?: SideName; readonly at: number }
  | { readonly kind: 'built-in'; readonly name: (typeof BUILT_IN)[number]; readonly at: number };

/** An operator or a function, with what it applies to. */
export interface Call {
  readonly kind: 'call';
  readonly name: string;
  readonly args: readonly Node[];
  readonly at: number;
}

export type Node =
  Reference | Call | { readonly kind: 'number' | 'text'; readonly value: string; readonly at: number };

/** Function → the fewest and the most arguments. */
const FUNCTIONS = new Map([
  ['if', [3, 3]],
  ['min', [2, Infinity]],
  ['max', [2, Infinity]],
  ['abs', [1, 1]],
  ['default', [2, 2]],
  ['shared', [2, 2]],
  ['distance', [4, 4]],
]);

/** How tightly each kind of operator binds. */
const BINDING = { or: 1, and: 2, not: 3, comparison: 4, sum: 5, product: 6, sign: 7 };

export const COMPARISONS = ['=', '<>', '<', '<=', '>', '>=', 'in'];

const INFIX = new Map([
  ['or', BINDING.or],
  ['and', BINDING.and],
  ...COMPARISONS.map((name) => [name, BINDING.comparison] as const),
  ['+', BINDING.sum],
  ['-', BINDING.sum],
  ['*', BINDING.product],
  ['/', BINDING.product],
]);

export function parse(formula: Written): Node {
  const { field, text } = formula;
  if (text.length > MAX_LENGTH)
    throw errorOf(
      'too-large',
      { field },
      `the formula has ${text.length} characters, and the limit is ${MAX_LENGTH}. Work part of it out in a column.`,
      { code: 'RSM_TOO_LARGE' },
    );
  if (text.trim() === '') throw errorOf('bad-formula', { field }, 'the formula is empty. Give one, or none.');
  return new Parser(formula).whole();
}

export const isReference = (node: Node): node is Reference =>
  node.kind === 'column' || node.kind === 'built-in';

/** All the nodes of a tree, with its leaves in the order written. */
export const nodesIn = (node: Node): Node[] => [
  node,
  ...(node.kind === 'call' ? node.args.flatMap(nodesIn) : []),
];

/** An operator's name, whatever its case. */
const operatorOf = ({ kind, side, value }: Token) =>
  kind === 'symbol' || (kind === 'word' && !side) ? value.toLowerCase() : '';

/** Precedence climbing. */
class Parser {
  private readonly tokens: Token[];
  private position = 0;
  private depth = 0;

  constructor(private readonly formula: Written) {
    this.tokens = tokensOf(formula);
  }

  whole(): Node {
    const node = this.expression(0);
    if (this.next.kind !== 'end') throw this.unexpected('an operator');
    return node;
  }

  private get next(): Token {
    return this.tokens[this.position];
  }

  private skip(operator: string): boolean {
    if (operatorOf(this.next) !== operator) return false;
    this.position++;
    return true;
  }

  /** An operand, with the operators after it that bind more tightly than `outer`. */
  private expression(outer: number): Node {
    if (++this.depth > MAX_DEPTH)
      throw faultAt(this.formula, this.next.at, `it is nested over ${MAX_DEPTH} deep. Make it simpler.`);
    let node = this.operand();
    for (let previous = 0; ;) {
      const name = operatorOf(this.next);
      const binding = INFIX.get(name) ?? 0;
      if (binding <= outer) break;
      if (binding === BINDING.comparison && previous === binding)
        throw faultAt(this.formula, this.next.at, 'comparisons cannot be chained. Join them with "and".');
      this.position++;
      node = { kind: 'call', name, args: [node, this.expression(binding)], at: node.at };
      previous = binding;
    }
    this.depth--;
    return node;
  }

  private operand(): Node {
    const token = this.next;
    const { kind, value, side, at } = token;
    if (this.skip('not')) return { kind: 'call', name: 'not', args: [this.expression(BINDING.not)], at };
    if (this.skip('-')) return { kind: 'call', name: 'negate', args: [this.expression(BINDING.sign)], at };
    if (this.skip('(')) return this.closed(this.expression(0), 'an operator or ")"');
    if (kind === 'symbol' || kind === 'end' || INFIX.has(operatorOf(token))) throw this.unexpected('a value');
    this.position++;
    if (kind === 'number' || kind === 'text') return { kind, value, at };
    if (kind === 'word' && !side && this.skip('(')) return this.call(token);
    const name = kind === 'word' && BUILT_IN.find((own) => own === (side ? `${side}.${value}` : value));
    return name ? { kind: 'built-in', name, at } : { kind: 'column', heading: value, side, at };
  }

  private call({ value, at }: Token): Call {
    const name = value.toLowerCase();
    const [fewest, most] = FUNCTIONS.get(name) ?? [];
    if (fewest === undefined) {
      const known = [...FUNCTIONS.keys()];
      const near = known[nearest(name, known)];
      const remedy = near ? `Did you mean ${quote(near)}?` : `Use one of ${known.join(', ')}.`;
      throw faultAt(this.formula, at, `there is no function ${quote(value)}. ${remedy}`);
    }
    const args = [this.expression(0)];
    while (this.skip(',')) args.push(this.expression(0));
    const call = this.closed<Call>({ kind: 'call', name, args, at }, 'an operator, "," or ")"');
    if (args.length >= fewest && args.length <= most!) return call;
    const wanted = `${fewest}${most === fewest ? '' : ' or more'} ${most === 1 ? 'value' : 'values'}`;
    throw faultAt(this.formula, at, `${quote(name)} takes ${wanted}, and has ${args.length}.`);
  }

  private closed<T extends Node>(node: T, expected: string): T {
    if (!this.skip(')')) throw this.unexpected(expected);
    return node;
  }

  private unexpected(expected: string) {
    const [before, { kind, value, at }] = [this.tokens[this.position - 1], this.next];
    if (kind === 'end') return faultAt(this.formula, at, `${expected} is missing.`);
    const isSplitHeading =
      before?.kind === 'word' && ['word', 'number'].includes(kind) && expected !== 'a value';
    const remedy = isSplitHeading
      ? ` A heading with spaces goes in square brackets, as in [${before.value} ${value}].`
      : '';
    return faultAt(this.formula, at, `${expected} was expected, and not ${quote(value)}.${remedy}`);
  }
}
