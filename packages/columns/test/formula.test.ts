import { describe, expect, test } from 'vitest';
import { columnsIn } from '@rsm/columns';
import { RsmError, seededRandom } from '@rsm/stable';
import { range } from '../../stable/test/brute.js';
import { sweep } from '../../stable/test/sweep.js';
import { Formula } from '../src/formula/formula.js';
import { MarketScope } from '../src/scope.js';
import { Sections } from '../src/sections.js';

/** A scope whose sides have these columns. Each left agent lists the right ones in order. */
function scopeOf(leftColumns, rightColumns = {}) {
  const side = (prefix, columns, others) => {
    const size = Object.values(columns)[0]?.length ?? 1;
    return {
      names: range(size).map((agent) => prefix + agent),
      preferences: {
        start: range(size + 1).map((agent) => agent * others),
        entries: range(size).flatMap(() => range(others)),
      },
      headings: Object.keys(columns),
      columns: Object.entries(columns).map(([heading, cells]) => ({
        heading,
        cells,
        placeOf: (agent) => ({ file: `${prefix}.csv`, row: agent + 2 }),
      })),
    };
  };
  const right = side('r', rightColumns, 0);
  return new MarketScope(
    { left: side('l', leftColumns, right.names.length), right },
    new Sections(right, false),
  );
}

const valueOf = (text, scope, l = 0, r = 0) => new Formula('priority', text).asNumber(scope)(l, r);

describe('values', () => {
  const scope = scopeOf(
    {
      Mark: ['71,5'],
      'School year': ['8'],
      Wants: ['SQL; Chess, go'],
      Town: ['  saint  Ives'],
      Blank: [''],
      Also: [''],
      Filler: ['n/a'],
      Lat: ['52.520'],
      Lon: ['13.405'],
      'a]b': ['3'],
    },
    {
      Years: ['7-9', '10+', '7; 9', '', '7,8'],
      Offers: ['chess;Go;Art', '', '', '', ''],
      Lat: ['48.857', '', '', '', ''],
      Lon: ['2.352', '', '', '', ''],
    },
  );

  test.each([
    ['1 + 2 * 3', 7],
    ['(1 + 2) * 3', 9],
    ['8 - 4 - 2', 2],
    ['8 / 4 / 2', 1],
    ['-2 * -3', 6],
    ['0.1 + 0.2 = 0.3', 1],
    ['not 1 > 2 and 2 > 3', 0],
    ['1 = 1 OR 1 = 2 and 1 = 3', 1],
    ['(2 > 1) * 5', 5],
    ['mark * 2', 143],
    ['left.[School year] + [a]]b]', 11],
    ['[School year] = "08"', 1],
    ['Town = "Saint Ives"', 1],
    ['Town = “saint ives”', 1],
    ['Town = 0', 0],
    ['Blank = Also', 0],
    ['Blank <> "x"', 1],
    ['Blank = ""', 1],
    ['Blank = 0', 0],
    ['default(Blank, 4) + default(Filler, 1) + default(Mark, 0)', 76.5],
    ['default(Blank, "x") = "X"', 1],
    ['if(Blank = "", 1, Blank * 2)', 1],
    ['Blank <> "" and Blank > 3', 0],
    ['min(3, Mark, 2) + max(1, 4) + abs(-1)', 7],
    ['shared(Wants, Offers)', 2],
    ['shared(Blank, Also)', 0],
    ['shared([School year], Years)', 1],
    ['left.name = "L0" and right.name = "r0"', 1],
  ])('%s is %s', (text, value) => expect(valueOf(text, scope)).toBe(value));

  test('a cell holds values and ranges, and an empty one allows all', () => {
    const holds = (text) => range(5).map((r) => valueOf(text, scope, 0, r));
    expect(holds('[School year] in Years')).toEqual([1, 0, 0, 1, 1]);
    expect(holds('12 in Years')).toEqual([0, 1, 0, 1, 0]);
    expect(holds('Blank in Years')).toEqual([0, 0, 0, 1, 0]);
    expect(holds('left.choice')).toEqual([1, 2, 3, 4, 5]);
  });

  test('Berlin is 877 km from Paris', () => {
    expect(valueOf('distance(left.Lat, left.Lon, right.Lat, right.Lon)', scope)).toBeCloseTo(877.4, 0);
    expect(valueOf('distance(left.Lat + 0, left.Lon, 48.857, 2.352)', scope)).toBeCloseTo(877.4, 0);
  });

  test.each([
    ['Mrak > 3', 'at character 1 of `Mrak > 3`, there is no column "Mrak". Did you mean "Mark"?'],
    ['Town = Paris', 'there is no column "Paris". If it is text, put it in quotes.'],
    ['right.Mark', 'the right side has no column "Mark"'],
    ['Lat', 'both sides have a column "Lat". Write left.Lat or right.Lat.'],
    ['School year in Years', 'at character 8 of `School year in Years`, an operator was expected'],
    ['School year > 1', 'as in [School year]'],
    ['Mark >', 'at the end of `Mark >`, a value is missing.'],
    ['(1 + 2', 'an operator or ")" is missing'],
    ['"open', 'the " is never closed'],
    ['Mark == 2', 'write "=" for "=="'],
    ['1 < Mark < 3', 'comparisons cannot be chained'],
    ['distanse(1, 2, 3, 4)', 'Did you mean "distance"?'],
    ['abs(1, 2)', '"abs" takes 1 value, and has 2.'],
    ['not Mark', 'something true or false was expected'],
    ['"Mark" * 2', 'If that is a column, write [Mark].'],
    ['Blank * 2', 'l.csv, row 2: "l0" has nothing under "Blank", where `Blank * 2` needs a number.'],
    ['Town > 1', 'l.csv, row 2: "l0" has "  saint  Ives" under "Town"'],
    ['Town in Years', 'needs a number'],
    ['Wants <> "sql"', 'compares whole cells. To ask whether two cells have a value in common'],
    ['1 / (Mark - 71.5)', 'for "l0" at "r0", it divides by 0'],
    ['distance(100, 0, 0, 0)', '100 is no latitude'],
    ['section = "am"', 'no place has sections'],
    ['right.choice', 'the right side gave no choices'],
    ['left.score', 'the left side gave no scores'],
    ['', 'the formula is empty'],
    ['('.repeat(41) + '1' + ')'.repeat(41), 'nested over 40 deep'],
    ['1+'.repeat(500) + '1', 'the limit is 1000'],
  ])('%s is refused', (text, words) => expect(() => valueOf(text, scope)).toThrow(words));

  test.each(['constructor', '__proto__', 'left.toString', 'right.names', 'valueOf()', 'constructor(1)'])(
    '%s reaches nothing',
    (text) => expect(() => valueOf(text, scope)).toThrow(/no column|no function/),
  );

  test('a number that may have its thousands parted is asked about', () => {
    const numbers = (...cells) => valueOf('Rent + 0', scopeOf({ Rent: cells }));
    expect(() => numbers('1,200', '950')).toThrow('That could be 1200 or 1.2.');
    expect(() => numbers('1.200', '950')).toThrow('That could be 1200 or 1.2.');
    expect(() => numbers('1.250', '980,5')).toThrow('That could be 1250 or 1.25.');
    expect([numbers('1,200', '0,5'), numbers('3.125', '4')]).toEqual([1.2, 3.125]);
    expect(() => valueOf('Rent = 1200', scopeOf({ Rent: ['1,200'] }))).toThrow('That could be');
  });

  test('long codes that differ in their last digit are not equal', () => {
    const codes = scopeOf({ Code: ['12345678901234567891'] }, { Own: ['12345678901234567892'] });
    expect(valueOf('Code = Own', codes)).toBe(0);
  });
});

test('a formula says which columns it names', () => {
  expect(columnsIn('if(section = Group, right.[Extra seats], left.choice)')).toEqual([
    { heading: 'Group' },
    { heading: 'Extra seats', side: 'right' },
  ]);
});

describe('fuzzing', () => {
  const [A, B] = [
    [3, 0, -2, 7],
    [1, 4, 0],
  ];
  const scope = scopeOf({ A: A.map(String), Gaps: ['', 'x', '2', '7-9'] }, { 'B b': B.map(String) });

  /** A random formula, with only the brackets that it needs, and its value by JavaScript's own operators. */
  function someFormula(random) {
    const pick = (items) => items[Math.floor(random() * items.length)];
    const within = (part, level) => (part.level < level ? `(${part.text})` : part.text);
    const infix = (a, b, [operator, level, apply]) => ({
      text: `${within(a, level + (level === 4))} ${operator} ${within(b, level + 1)}`,
      level,
      at: (l, r) => apply(a.at(l, r), b.at(l, r)),
    });
    const call = (name, args, apply) => ({
      text: `${name}(${args.map(({ text }) => text).join(', ')})`,
      level: 9,
      at: (l, r) => apply(...args.map(({ at }) => at(l, r))),
    });
    const leaf = (text, at) => ({ text, level: 9, at });
    const number = (depth) => {
      const [constant, next] = [Math.floor(random() * 9), () => number(depth - 1)];
      if (depth <= 0)
        return pick([
          leaf('A', (l) => A[l]),
          leaf('[B b]', (_, r) => B[r]),
          leaf(`${constant}`, () => constant),
        ]);
      return pick([
        () => infix(next(), next(), ['+', 5, (a, b) => a + b]),
        () => infix(next(), next(), ['-', 5, (a, b) => a - b]),
        () => infix(next(), next(), ['*', 6, (a, b) => a * b]),
        () =>
          infix(
            next(),
            leaf('4', () => 4),
            ['/', 6, (a, b) => a / b],
          ),
        (part = next()) => ({ text: `-${within(part, 7)}`, level: 7, at: (l, r) => -part.at(l, r) }),
        () => call('min', [next(), next(), next()], Math.min),
        () => call('max', [next(), next()], Math.max),
        () => call('abs', [next()], Math.abs),
        () => call('if', [truth(depth - 1), next(), next()], (holds, a, b) => (holds ? a : b)),
        (part = truth(depth - 1)) => ({ ...part, at: (l, r) => Number(part.at(l, r)) }),
      ])();
    };
    const comparisons = [
      ['=', 4, (a, b) => a === b],
      ['<>', 4, (a, b) => a !== b],
      ['<', 4, (a, b) => a < b],
      ['<=', 4, (a, b) => a <= b],
      ['>', 4, (a, b) => a > b],
      ['>=', 4, (a, b) => a >= b],
    ];
    const truth = (depth) => {
      if (depth <= 0 || random() < 0.4) return infix(number(depth - 1), number(depth - 1), pick(comparisons));
      return pick([
        () => infix(truth(depth - 1), truth(depth - 1), ['or', 1, (a, b) => a || b]),
        () => infix(truth(depth - 1), truth(depth - 1), ['and', 2, (a, b) => a && b]),
        (part = truth(depth - 1)) => ({
          text: `not ${within(part, 3)}`,
          level: 3,
          at: (l, r) => !part.at(l, r),
        }),
      ])();
    };
    return number(1 + Math.floor(random() * 4));
  }

  test('a sound formula has the value that JavaScript gives it', () => {
    for (const seed of range(sweep(1000, 10_000))) {
      const { text, at } = someFormula(seededRandom(seed));
      const value = new Formula('score', text).asNumber(scope);
      for (const l of A.keys())
        for (const r of B.keys()) if (Math.abs(value(l, r) - at(l, r)) > 1e-8) expect.fail(text);
      expect(value(0, 0), text).toBeCloseTo(at(0, 0), 8);
    }
  });

  test('a damaged formula gives a finite number, or a refusal that says where', () => {
    const scraps = [
      ...'()[]"\',.+-*/<>=\\$`{};\n\u0000é😀',
      ' in ',
      ' not ',
      'Gaps',
      'left.',
      'default(',
      'shared(Gaps,',
      '9'.repeat(400),
      '__proto__',
      'section',
    ];
    const counts = { values: 0, refusals: 0 };
    for (const seed of range(sweep(3000, 30_000))) {
      const random = seededRandom(seed);
      let { text } = someFormula(random);
      for (let edits = 1 + Math.floor(random() * 3); edits > 0; edits--) {
        const at = Math.floor(random() * (text.length + 1));
        const scrap = random() < 0.7 ? scraps[Math.floor(random() * scraps.length)] : '';
        text = text.slice(0, at) + scrap + text.slice(at + Math.floor(random() * 3));
      }
      if (seed % 3 === 0) text = someFormula(random).text.replaceAll('A', 'Gaps');
      let values;
      try {
        const value = new Formula('score', text).asNumber(scope);
        values = A.flatMap((_, l) => B.map((_b, r) => value(l, r)));
      } catch (error) {
        expect(error, text).toBeInstanceOf(RsmError);
        expect(error.message, text).toMatch(/at character \d+ of|at the end of|row \d|is empty|the limit is/);
        counts.refusals++;
        continue;
      }
      expect(values.every(Number.isFinite), text).toBe(true);
      counts.values++;
    }
    expect(Math.min(counts.values, counts.refusals)).toBeGreaterThan(200);
  });
});
