import { describe, expect, it } from 'vitest';
import {
  blockingPairs,
  createMarket,
  galeShapley,
  generateMarket,
  MARKET_KINDS,
  marketFromIndices,
  Matching,
} from '@rsm/stable';
import { other, plain, range } from './brute.js';

const named = (left, right, capacities = undefined) => ({
  left: { preferences: left },
  right: { preferences: right, capacities },
});
const listOf = (market, side, name) =>
  [...market[side].list(market[side].indexOf(name))].map((x) => market[other(side)].nameOf(x));

describe('building a market', () => {
  it('drops one-sided entries with one warning, and remembers them', () => {
    const market = createMarket(named({ a: ['x', 'y'], b: [] }, { x: ['b'], y: ['b', 'a'] }));
    expect([listOf(market, 'left', 'a'), listOf(market, 'right', 'y')]).toEqual([['y'], ['a']]);
    expect(market.warnings).toEqual([
      expect.stringContaining('Dropped 1 one-sided choice of the left agents'),
    ]);
    expect(market.oneSided('left', 0)).toEqual([{ other: 0, entriesAbove: 0, choice: 1 }]);
  });

  it('does not warn of applicants who never applied', () => {
    expect(createMarket(named({ a: ['x'], b: [] }, { x: ['b', 'a'] })).warnings).toEqual([]);
  });

  it('counts choices as they were given, whatever is dropped or drawn', () => {
    const lists = { v: [], w: ['a'], x: ['a'], y: [], z: ['a'] };
    const market = createMarket(named({ a: ['v', ['w', 'x', 'y'], 'z'] }, lists));
    for (const { left } of [market, market.withTies({ seed: 3 })])
      expect([0, 1, 2].map((position) => left.choiceAt(0, position))).toEqual([2, 2, 3]);
    expect(market.oneSided('left', 0).map(({ choice }) => choice)).toEqual([1, 2]);
  });

  it('keeps the first place of a repeated choice, and takes numbers for names', () => {
    const market = createMarket(named({ 1: [2, 1, 2] }, { 1: [1], 2: [1] }));
    expect(listOf(market, 'left', 1)).toEqual(['2', '1']);
    expect(market.warnings[0]).toContain('repeated');
  });

  it('points to `unranked` when a side ranks nobody, and then appends a tie', () => {
    const json = named({ a: ['x'], b: ['x'], c: ['x'], d: [] }, { x: [] });
    expect(createMarket(json).warnings[0]).toContain('--unranked last');
    json.right.preferences.x = ['c'];
    const market = createMarket(json, { unranked: 'last', ties: 'listed' });
    expect(listOf(market, 'right', 'x')).toEqual(['c', 'a', 'b']);
    expect([market.right.tied(0, 0, 1), market.right.tied(0, 1, 2)]).toEqual([false, true]);
  });

  it('copies its input', () => {
    const list = [0, 1];
    const market = marketFromIndices(named([list], [[0], [0]]));
    list.reverse();
    expect(galeShapley(market).pairs()).toEqual([[0, 0]]);
  });

  it('handles more agents than 16 bits hold', () => {
    const n = 70_000;
    const market = marketFromIndices(
      named(
        range(n).map(() => [0]),
        [range(n).reverse()],
        [2],
      ),
    );
    expect(galeShapley(market).pairs()).toEqual([
      [n - 2, 0],
      [n - 1, 0],
    ]);
  });

  it.each([
    [named([[1]], [[0]]), 'left.preferences[0][0] is 1: expected a whole number from 0 to 0'],
    [named([[65536]], [[0]]), 'is 65536'],
    [named([[0.5]], [[0]]), 'is 0.5'],
    [named([['0']], [[0]]), 'is "0"'],
    [named([[0, 0]], [[0], [0]]), 'left.preferences[0][1] is 0: it is already in this list'],
    [named([[0, 1]], [[0], [0, 0]]), 'right.preferences[1][1] is 0: it is already in this list'],
    [named([null], [[0]]), 'left.preferences[0] is not a list'],
    [named([[0]], [[0]], [1.5]), 'is 1.5: expected a whole number'],
    [named([[0]], [[0]], [1, 1]), 'right.capacities has 2 values'],
    [{}, 'left.preferences is missing'],
    [
      { left: { preferences: [[], []], names: ['a', 'a'] }, right: { preferences: [], names: [] } },
      'left.names[1] is "a"',
    ],
  ])('refuses bad indices: %j', (input, message) => {
    expect(() => marketFromIndices(input)).toThrow(message);
  });

  it.each([
    [named({ a: ['z'] }, { x: [] }), 'names "z", who is not on the right side'],
    [named({ a: ['toString'] }, { x: [] }), 'names "toString"'],
    [named({ a: 'x' }, { x: [] }), 'expected an array of names'],
    [named({ a: [] }, { x: [] }, { y: 1 }), 'right.capacities names "y"'],
    [null, 'left.preferences is undefined'],
  ])('refuses bad names: %j', (json, message) => {
    expect(() => createMarket(json)).toThrow(message);
  });
});

describe('ties', () => {
  const names = [...'abcdefgh'];
  const tied = (order) =>
    named(Object.fromEntries(order.map((name) => [name, ['x', 'y']])), { x: [order], y: [order] });
  const draw = (order, options) =>
    ['x', 'y'].map((name) => listOf(createMarket(tied(order), options), 'right', name).join(''));

  it.each(['lottery', 'separate-lotteries'])('by %s depend on the seed, not on the order of rows', (ties) => {
    expect(draw(names.toReversed(), { ties })).toEqual(draw(names, { ties }));
    expect(draw(names, { ties, seed: 1 })).not.toEqual(draw(names, { ties }));
    expect(new Set(draw(names, { ties })).size).toBe(ties === 'lottery' ? 1 : 2);
  });

  it('are drawn the same way in every release', () => {
    expect([draw(names, {}), draw(names, { ties: 'separate-lotteries', seed: 7 })]).toMatchInlineSnapshot(`
      [
        [
          "hdfeabcg",
          "hdfeabcg",
        ],
        [
          "ehgbcfda",
          "ahdfgebc",
        ],
      ]
    `);
  });

  it('give each agent an equal chance', () => {
    const wins = range(1600).map((seed) => draw(names, { seed })[0][0]);
    const chiSquared = names.reduce(
      (sum, name) => sum + (wins.filter((w) => w === name).length - 200) ** 2 / 200,
      0,
    );
    expect(chiSquared).toBeLessThan(24.3); // 7 degrees of freedom, p = 0.001
  });

  it('block nobody when respected, and can be broken in favour of a matching', () => {
    const market = createMarket(tied(names), { ties: 'listed' });
    const matching = Matching.from(market, [
      ['h', 'x'],
      ['g', 'y'],
    ]);
    expect(blockingPairs(matching)).toHaveLength(13);
    expect(blockingPairs(matching, { respectTies: true })).toEqual([]);
    expect(blockingPairs(Matching.from(market.favouring(matching), matching.pairs()))).toEqual([]);
  });

  it('leave the fingerprint free of row order, but not of the draw', () => {
    const print = (order, seed) => createMarket(tied(order), { seed }).fingerprint();
    expect(print(names.toReversed(), 0)).toBe(print(names, 0));
    expect(print(names, 1)).not.toBe(print(names, 0));
  });
});

it('lists everything that is wrong with a matching', () => {
  const market = createMarket(named({ a: ['x'], b: ['x'] }, { x: ['a', 'b'], y: [] }));
  const pairs = [
    ['a', 'x'],
    ['a', 'x'],
    ['b', 'x'],
    ['b', 'y'],
    ['c', 'x'],
  ];
  expect(() => Matching.from(market, pairs)).toThrow(
    /paired twice.*not an acceptable pair.*"c" is not among.*"x" is over capacity/s,
  );
});

it.each(MARKET_KINDS)('generates a repeatable %s market whose lists are mutual', (kind) => {
  const make = () => marketFromIndices(generateMarket({ kind, size: 32, listLength: 3, seed: 5 }));
  expect(plain(make())).toEqual(plain(make()));
  expect([make().warnings, make().left.listLength(0)]).toEqual([[], kind === 'short' ? 3 : 32]);
});
