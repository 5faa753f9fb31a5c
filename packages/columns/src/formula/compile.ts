// A formula's tree as a function of a pair. Each node becomes a closure over the columns, so no text is ever run as code.
// A cell has no type of its own: the operator above it asks for a number, or for the cell as it is.
import { isPadding } from '@rsm/io/internal-values';
import type { Place } from '@rsm/stable';
import { errorOf, quote } from '@rsm/stable/internal';
import { Cell, rounded } from './cell.js';
import { asWritten, faultAt, shown, type Written } from './fault.js';
import { type Call, COMPARISONS, isReference, type Node, type Reference } from './parse.js';
import { distanceBetween, type Position } from './distance.js';
import type { OfPair } from './of-pair.js';

/** Where a reference gets its values. */
export interface Source {
  /** What the user calls it. */
  readonly label: string;
  /** These two are functions, so that a column is put only into the forms that are used. NaN is no number. */
  cells(): OfPair<Cell>;
  numbers(): OfPair<number>;
  areNumbers(): boolean;
  /** The side whose column it is, and how many agents that has. A choice or a score belongs to neither. */
  readonly side?: Position['owner'];
  /** Whose cell that is, and where it stands if that is known. */
  readonly owner: OfPair<string>;
  readonly place?: OfPair<Place | undefined>;
}

/** All that a formula can reach. */
export interface Scope {
  sourceOf(reference: Reference, formula: Written): Source;
  /** A pair in a message. */
  describe: OfPair<string>;
}

const LOGIC = ['and', 'or', 'not'];

export function isTruth(node: Node): boolean {
  if (node.kind !== 'call') return false;
  if (node.name === 'if') return node.args.slice(1).every(isTruth);
  return LOGIC.includes(node.name) || COMPARISONS.includes(node.name);
}

/** Whether it can be nothing but a number. A truth counts as 1 or 0. */
function isNumber(node: Node): boolean {
  if (node.kind !== 'call') return node.kind === 'number';
  return !['if', 'default'].includes(node.name) || node.args.slice(-2).every(isNumber);
}

/** Whether it is a name or a text in quotes. That is one value whatever commas it has, and "1.10" is then not "1.1". */
const isName = (node: Node): boolean =>
  node.kind === 'text' ||
  (node.kind === 'built-in' && ['left.name', 'right.name', 'section'].includes(node.name));

export class Compiler {
  constructor(
    private readonly formula: Written,
    private readonly scope: Scope,
  ) {}

  truth(node: Node): OfPair<boolean> {
    if (node.kind !== 'call' || !isTruth(node))
      throw faultAt(
        this.formula,
        node.at,
        'something true or false was expected. Compare it, as in Paid = "yes" or Mark > 0.',
      );
    const { name, args } = node;
    if (name === 'if') return this.branch(node, (own) => this.truth(own));
    if (name === 'in') return this.membership(node);
    if (name === '=' || name === '<>') {
      const isEqual = this.equality(node);
      return name === '=' ? isEqual : (l, r) => !isEqual(l, r);
    }
    if (LOGIC.includes(name)) {
      const [a, b] = args.map((arg) => this.truth(arg));
      if (name === 'not') return (l, r) => !a(l, r);
      return name === 'and' ? (l, r) => a(l, r) && b(l, r) : (l, r) => a(l, r) || b(l, r);
    }
    const [a, b] = args.map((arg) => this.result(arg));
    if (name === '<') return (l, r) => a(l, r) < b(l, r);
    if (name === '>') return (l, r) => a(l, r) > b(l, r);
    return name === '<=' ? (l, r) => a(l, r) <= b(l, r) : (l, r) => a(l, r) >= b(l, r);
  }

  /** A number as it is compared, or given out. */
  result(node: Node): OfPair<number> {
    const value = this.number(node);
    return (l, r) => {
      const number = value(l, r);
      if (Number.isFinite(number)) return rounded(number);
      throw this.faultFor(node, l, r, 'the number is too large. Scale it down.');
    };
  }

  private number(node: Node): OfPair<number> {
    if (node.kind !== 'call') return this.numberIn(node);
    if (isTruth(node)) {
      const holds = this.truth(node);
      return (l, r) => (holds(l, r) ? 1 : 0);
    }
    if (node.name === 'if' || node.name === 'default') return this.branch(node, (own) => this.number(own));
    if (node.name === 'shared') return this.shared(node);
    if (node.name !== 'distance') return this.arithmetic(node);
    const [lat1, lon1, lat2, lon2] = node.args;
    return distanceBetween(this.position(lat1, lon1), this.position(lat2, lon2));
  }

  private numberIn(node: Exclude<Node, Call>): OfPair<number> {
    if (!isReference(node)) {
      const { number } = new Cell(node.value);
      if (!Number.isNaN(number)) return () => number;
      const remedy = node.kind === 'text' ? `If that is a column, write [${node.value}].` : 'Scale it down.';
      throw faultAt(this.formula, node.at, `${quote(node.value)} cannot serve as a number. ${remedy}`);
    }
    const numberOf = this.scope.sourceOf(node, this.formula).numbers();
    return (l, r) => {
      const number = numberOf(l, r);
      if (Number.isNaN(number)) throw this.noNumber(node, this.cell(node)(l, r), l, r);
      return number;
    };
  }

  private arithmetic({ name, args }: Call): OfPair<number> {
    const values = args.map((arg) => this.number(arg));
    const [a, b] = values;
    if (name === 'negate') return (l, r) => -a(l, r);
    if (name === 'abs') return (l, r) => Math.abs(a(l, r));
    if (name === '+') return (l, r) => a(l, r) + b(l, r);
    if (name === '-') return (l, r) => a(l, r) - b(l, r);
    if (name === '*') return (l, r) => a(l, r) * b(l, r);
    if (name === '/')
      return (l, r) => {
        const [dividend, divisor] = [a(l, r), b(l, r)];
        if (divisor !== 0) return dividend / divisor;
        throw this.faultFor(args[1], l, r, 'it divides by 0. Guard it, as in if(b = 0, 0, a / b).');
      };
    const pick = name === 'min' ? Math.min : Math.max;
    return values.reduce((best, value) => (l, r) => pick(best(l, r), value(l, r)));
  }

  private cell(node: Node): OfPair<Cell> {
    if (isReference(node)) return this.scope.sourceOf(node, this.formula).cells();
    if (node.kind !== 'call') {
      const cell = new Cell(node.value);
      return () => cell;
    }
    if (node.name === 'if' || node.name === 'default') return this.branch(node, (own) => this.cell(own));
    const value = this.result(node);
    return (l, r) => new Cell(String(value(l, r)));
  }

  /** `if` and `default` work out only the value that they give. */
  private branch<T>({ name, args }: Call, compile: (node: Node) => OfPair<T>): OfPair<T> {
    const takesFirst = name === 'if' ? this.truth(args[0]) : this.isGiven(args[0]);
    const [first, second] = args.slice(-2).map(compile);
    return (l, r) => (takesFirst(l, r) ? first(l, r) : second(l, r));
  }

  /** Whether it is neither empty nor a filler such as "n/a". */
  private isGiven(node: Node): OfPair<boolean> {
    if (isNumber(node)) return () => true;
    const cellOf = this.cell(node);
    return (l, r) => {
      const { number, text } = cellOf(l, r);
      return !Number.isNaN(number) || !isPadding(text);
    };
  }

  /** Two empty cells say nothing, so they are not equal. Only the text "" equals one. */
  private equality({ args }: Call): OfPair<boolean> {
    if (args.every(isNumber)) {
      const [a, b] = args.map((arg) => this.result(arg));
      return (l, r) => a(l, r) === b(l, r);
    }
    const [a, b] = args.map((arg) => this.cell(arg));
    const byName = args.some(isName);
    const testsForEmpty = args.some((arg) => arg.kind === 'text' && arg.value === '');
    return (l, r) => {
      const one = a(l, r);
      const other = b(l, r);
      if (one.isDoubtful && typeof other.key === 'number' && !other.isDoubtful)
        throw this.noNumber(args[0], one, l, r);
      if (other.isDoubtful && typeof one.key === 'number' && !one.isDoubtful)
        throw this.noNumber(args[1], other, l, r);
      if (byName ? one.name === other.name : one.key === other.key) return testsForEmpty || one.key !== '';
      if (!one.hasSeveral && !other.hasSeveral) return false;
      if (![...one.values.pieces].some((key) => other.values.pieces.has(key))) return false;
      const [node, cell] = one.hasSeveral ? [args[0], one] : [args[1], other];
      throw this.faultIn(
        node,
        cell,
        [l, r],
        'compares whole cells',
        'To ask whether two cells have a value in common, write shared(a, b) > 0.',
      );
    };
  }

  private membership({ args }: Call): OfPair<boolean> {
    const [valueOf, listOf] = args.map((arg) => this.cell(arg));
    const byName = isName(args[0]);
    // A text in the list can then match nobody, as with "all", or the date that a spreadsheet makes of 7-9.
    const onlyNumbers = () =>
      isReference(args[0]) ? this.scope.sourceOf(args[0], this.formula).areNumbers() : isNumber(args[0]);
    return (l, r) => {
      const list = listOf(l, r);
      if (list.text === '') return true;
      const value = valueOf(l, r);
      const { parts, pieces, names, ranges } = list.values;
      if (value.text === '') return false;
      if (byName ? names.has(value.name) : parts.has(value.key) || pieces.has(value.key)) return true;
      if (list.values.text !== undefined && onlyNumbers())
        throw this.faultIn(
          args[1],
          list,
          [l, r],
          'looks for a number',
          'Write numbers and ranges, as in 7; 8 or 7-9. Leave it empty to allow all, or write 0 for none.',
        );
      if (ranges.length === 0) return false;
      if (typeof value.key !== 'number' || value.isDoubtful) throw this.noNumber(args[0], value, l, r);
      return ranges.some((range) => range[0] <= value.number && value.number <= range[1]);
    };
  }

  private shared({ args }: Call): OfPair<number> {
    const [a, b] = args.map((arg) => this.cell(arg));
    const name = args.findIndex((arg) => arg.kind === 'built-in' && isName(arg));
    if (name >= 0) {
      const [nameOf, listOf] = name === 0 ? [a, b] : [b, a];
      return (l, r) => (listOf(l, r).values.names.has(nameOf(l, r).name) ? 1 : 0);
    }
    return (l, r) => {
      const others = b(l, r).values.parts;
      let count = 0;
      for (const key of a(l, r).values.parts) if (others.has(key)) count++;
      return count;
    };
  }

  private position(lat: Node, lon: Node): Position {
    const [one, other] = [lat, lon].map((node) =>
      isReference(node) ? this.scope.sourceOf(node, this.formula).side : undefined,
    );
    return {
      lat: this.radians(lat, true),
      lon: this.radians(lon, false),
      owner: one?.isLeft === other?.isLeft ? one : undefined,
    };
  }

  private radians(node: Node, isLatitude: boolean): OfPair<number> {
    const [value, most] = [this.number(node), isLatitude ? 90 : 360];
    return (l, r) => {
      const degrees = value(l, r);
      if (Math.abs(degrees) <= most) return (degrees * Math.PI) / 180;
      const what = isLatitude ? 'latitude' : 'longitude';
      throw this.faultFor(
        node,
        l,
        r,
        `${degrees} is no ${what}. Give degrees, with each latitude before its longitude.`,
      );
    };
  }

  private faultFor(node: Node, l: number, r: number, what: string) {
    return faultAt(this.formula, node.at, `for ${this.scope.describe(l, r)}, ${what}`);
  }

  private noNumber(node: Node, cell: Cell, l: number, r: number) {
    const { text, isDoubtful } = cell;
    const written =
      node.kind === 'column' ? asWritten(node.heading) : node.kind === 'built-in' ? node.name : 'x';
    const remedy = isDoubtful
      ? `That could be ${text.replace(/[.,]/, '')} or ${Number(text.replace(',', '.'))}. Write one of those.`
      : isPadding(text)
        ? `Fill it in, or write default(${written}, 0).`
        : `Give a number, or compare it, as in ${written} = "${text}".`;
    return this.faultIn(node, cell, [l, r], 'needs a number', remedy);
  }

  /** A cell that does not fit what the formula does with it. */
  private faultIn(node: Node, { text }: Cell, [l, r]: [number, number], does: string, remedy: string) {
    if (!isReference(node))
      return this.faultFor(node, l, r, `it ${does}, and finds ${quote(text)}. ${remedy}`);
    const { label, owner, place } = this.scope.sourceOf(node, this.formula);
    return errorOf(
      'bad-formula',
      place?.(l, r) ?? { field: this.formula.field },
      `${quote(owner(l, r))} has ${text === '' ? 'nothing' : quote(text)} under ${quote(label)}, where ${shown(this.formula.text)} ${does}. ${remedy}`,
      { values: [label] },
    );
  }
}
