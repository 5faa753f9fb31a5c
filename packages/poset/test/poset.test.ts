import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { closedSets, countClosedSets, join, meet, members, Poset, Sublattice } from '@rsm/poset';

const range = (n) => [...Array(n).keys()];
const check = (property) => fc.assert(property, { seed: 1, numRuns: 300 });

/** A random DAG under a random labelling, with its order and closed sets from the definitions. */
const dags = fc.integer({ min: 1, max: 9 }).chain((n) =>
  fc
    .tuple(
      fc.shuffledSubarray(range(n), { minLength: n }),
      fc.array(fc.tuple(fc.nat(n - 1), fc.nat(n - 1)), { maxLength: 18, size: 'max' }),
    )
    .map(([label, pairs]) => {
      const edges = pairs.filter(([a, b]) => a !== b).map((pair) => pair.sort().map((v) => label[v]));
      const below = range(n).map((a) => range(n).map((b) => a === b));
      for (const [a, b] of edges) below[a][b] = true;
      for (const k of range(n)) {
        for (const a of range(n)) for (const b of range(n)) below[a][b] ||= below[a][k] && below[k][b];
      }
      const subsets = range(2 ** n).map((mask) => Uint8Array.from(range(n), (v) => (mask >> v) & 1));
      const closed = subsets.filter((set) => edges.every(([a, b]) => set[a] >= set[b]));
      const poset = new Poset(n, { from: edges.map((e) => e[0]), to: edges.map((e) => e[1]) });
      return { n, below, subsets, closed, poset };
    }),
);
const keys = (sets) => [...sets].map((set) => set.join('')).sort();

function grid(side) {
  const cells = range(side * side);
  const edges = cells.flatMap((v) => [
    ...(v % side > 0 ? [[v - 1, v]] : []),
    ...(v >= side ? [[v - side, v]] : []),
  ]);
  return new Poset(cells.length, { from: edges.map((e) => e[0]), to: edges.map((e) => e[1]) });
}

describe('Poset', () => {
  it('answers order queries, by search and then by table', () =>
    check(
      fc.property(dags, ({ n, below, poset }) => {
        for (let round = 0; round < 3; round++) {
          expect(range(n).map((a) => range(n).map((b) => poset.precedes(a, b)))).toEqual(below);
        }
      }),
    ));

  it('answers order queries on a poset too large for a table', () => {
    const side = 300;
    const poset = grid(side);
    for (const [a, b] of fc.sample(fc.tuple(fc.nat(side ** 2 - 1), fc.nat(side ** 2 - 1)), { seed: 2 })) {
      expect(poset.precedes(a, b)).toBe(a % side <= b % side && a <= b);
    }
  });

  it('keeps exactly the covers in the Hasse diagram', () =>
    check(
      fc.property(dags, ({ n, below, poset }) => {
        const between = (a, b) => range(n).filter((k) => below[a][k] && below[k][b]).length;
        const covers = range(n).flatMap((a) =>
          range(n).flatMap((b) => (between(a, b) === 2 ? `${a}${b}` : [])),
        );
        const { from, to } = poset.hasse();
        expect([...from].map((a, e) => `${a}${to[e]}`).sort()).toEqual(covers);
      }),
    ));

  it('finds closures, and tells closed sets', () =>
    check(
      fc.property(dags, ({ n, below, poset, subsets, closed }) => {
        expect(members(poset.closure([0]))).toEqual(range(n).filter((v) => below[v][0]));
        expect(members(poset.upwardClosure([0]))).toEqual(range(n).filter((v) => below[0][v]));
        expect(subsets.filter((set) => poset.isClosed(set))).toEqual(closed);
      }),
    ));

  it('keeps the order through elements that a restriction leaves out', () =>
    check(
      fc.property(dags, ({ n, below, poset }) => {
        const kept = range(n).filter((v) => v % 2 === 0);
        const smaller = poset.restrict(kept);
        kept.forEach((a, i) => kept.forEach((b, j) => expect(smaller.precedes(i, j)).toBe(below[a][b])));
      }),
    ));

  it('shows a cycle', () => {
    const build = () => new Poset(5, { from: [1, 2, 3, 3, 0], to: [2, 3, 1, 4, 1] });
    expect(build).toThrow(expect.objectContaining({ code: 'RSM_CYCLE', cycle: [1, 2, 3] }));
    expect(build).toThrow('1 → 2 → 3 → 1');
  });

  it('refuses what is not an element', () => {
    expect(() => new Poset(2, { from: [0], to: [2] })).toThrow('2 is not an element');
    expect(() => new Poset(2).closure([0.5])).toThrow('0.5 is not an element');
    expect(() => new Poset(-1)).toThrow('The size is -1');
  });
});

describe('closed sets', () => {
  it('are listed once each, and counted', () =>
    check(
      fc.property(dags, ({ poset, closed }) => {
        expect(keys(closedSets(poset))).toEqual(keys(closed));
        expect(countClosedSets(poset)).toMatchObject({ count: BigInt(closed.length), exact: true });
      }),
    ));

  it('meet and join as intersection and union', () => {
    const [a, b] = [Uint8Array.of(1, 1, 0, 0), Uint8Array.of(1, 0, 1, 0)];
    expect([members(meet(a, b)), members(join(a, b))]).toEqual([[0], [0, 1, 2]]);
  });

  it('get a true lower bound under any budget', () =>
    check(
      fc.property(dags, fc.nat(60), ({ poset, closed }, budget) => {
        const { count, exact } = countClosedSets(poset, { budget });
        expect(exact ? Number(count) === closed.length : count <= closed.length).toBe(true);
      }),
    ));

  it('are not sampled from a count that ran out', () => {
    const census = countClosedSets(grid(8), { budget: 10 });
    expect(census.exact).toBe(false);
    expect(() => census.sample(Math.random)).toThrow('Raise the budget');
  });

  it('of a grid number a binomial coefficient', () => {
    expect(countClosedSets(grid(14)).count).toBe(40116600n);
  });

  it('of a long chain are counted without overflowing the stack', () => {
    const n = 100_000;
    const chain = new Poset(n, { from: range(n - 1), to: range(n - 1).map((v) => v + 1) });
    expect(countClosedSets(chain).count).toBe(BigInt(n + 1));
  });

  it('are sampled uniformly', () => {
    let state = 7;
    const random = () => (state = (state * 48271) % 2147483647) / 2147483647;
    const census = countClosedSets(grid(3));
    const seen = new Map();
    for (let i = 0; i < 10_000; i++) {
      const key = census.sample(random).join('');
      seen.set(key, (seen.get(key) ?? 0) + 1);
    }
    expect([...seen.keys()].sort()).toEqual(keys(closedSets(grid(3))));
    const chiSquared = [...seen.values()].reduce((sum, count) => sum + (count - 500) ** 2 / 500, 0);
    expect(chiSquared).toBeLessThan(43.8); // 19 degrees of freedom, p = 0.001
  });
});

describe('Sublattice', () => {
  it('holds exactly the closed sets of an interval', () =>
    check(
      fc.property(dags, ({ n, poset, subsets, closed }) => {
        const expected = closed.filter((set) => set[0] && !set[n - 1]);
        const interval = Sublattice.interval(poset, [0], [n - 1]);
        const found = interval ? [...closedSets(interval.poset)].map((set) => interval.expand(set)) : [];
        expect(keys(found)).toEqual(keys(expected));
        expect(subsets.filter((set) => interval?.locate(set))).toEqual(expected);
      }),
    ));
});
