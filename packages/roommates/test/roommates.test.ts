import { expect, test } from 'vitest';
import {
  checkPairing,
  createGroup,
  groupFromIndices,
  pairingFrom,
  pairsIn,
  solveRoommates,
  stablePairing,
  stablePairings,
} from '@rsm/roommates';
import { seededRandom } from '@rsm/stable';
import { keyOf, range, shuffled } from '../../stable/test/brute.js';
import { compare, errorsOf, listedErrors, MODELS } from '../../ties/test/brute.js';
import { sweep } from '../../stable/test/sweep.js';

const randomLists = (size, random) =>
  range(size).map((a) =>
    shuffled(
      range(size).filter((b) => b !== a),
      random,
    ),
  );

/** People at odds, so that there are many stable pairings. Some groups lose pairs. */
function contested(seed) {
  const random = seededRandom(seed);
  const [size, noise, sparse] = [5 + (seed % 4), random() * 0.6, random() < 0.3 ? 0.2 : 0];
  const pull = range(size).map(() => range(size).map(random));
  const score = (a, b) => (a < b ? pull[a][b] : 1 - pull[b][a]) + noise * random();
  return range(size).map((a) =>
    range(size)
      .filter((b) => b !== a && pull[Math.max(a, b)][Math.min(a, b)] >= sparse)
      .map((b) => [score(a, b), b])
      .sort((x, y) => x[0] - y[0])
      .map(([, b]) => b),
  );
}

function blocking(lists, pairs, among = range(lists.length)) {
  const partner = new Map(
    pairs.flatMap(([a, b]) => [
      [a, b],
      [b, a],
    ]),
  );
  const wants = (a, b) =>
    lists[a].includes(b) && (!partner.has(a) || lists[a].indexOf(b) < lists[a].indexOf(partner.get(a)));
  return among.flatMap((a) => among.filter((b) => a < b && wants(a, b) && wants(b, a)).map((b) => [a, b]));
}

function allPairings(lists) {
  const edges = lists.flatMap((list, a) => list.filter((b) => a < b).map((b) => [a, b]));
  return edges.reduce(
    (all, edge) =>
      all.concat(
        all.filter((pairs) => !pairs.flat().some((x) => edge.includes(x))).map((pairs) => [...pairs, edge]),
      ),
    [[]],
  );
}

function someErrors(lists, seed) {
  const side = { groups: lists.map((list) => list.map((b) => [b])) };
  const model = MODELS[seed % (MODELS.length + 1)];
  if (model)
    return {
      model: { ...model, side: undefined },
      outcomes: errorsOf({ left: side }, { ...model, side: 'left' }),
    };
  const { model: listed, outcomes } = listedErrors(
    { left: side, right: { groups: [[]] } },
    seededRandom(seed),
  );
  return { model: listed, outcomes };
}

test('pairings, rings and risks agree with the definitions', async () => {
  const seen = { none: 0, several: 0 };
  const seeds = range(sweep(150, 500));
  for (const seed of seeds) {
    const lists = contested(seed);
    const [group, all] = [groupFromIndices({ preferences: lists }), allPairings(lists)];
    const stable = all.filter((pairs) => blocking(lists, pairs).length === 0);
    expect([...stablePairings(group)].map((pairing) => keyOf(pairsIn(pairing))).sort()).toEqual(
      stable.map(keyOf).sort(),
    );
    const some = shuffled(all, seededRandom(seed))[0];
    expect(keyOf(checkPairing(pairingFrom(group, some)).blockingPairs)).toBe(keyOf(blocking(lists, some)));
    const first = stablePairing(group);
    expect(first.exists).toBe(stable.length > 0);
    if (!first.exists) {
      seen.none++;
      for (const ring of first.oddRings) {
        expect(ring.length % 2).toBe(1);
        ring.forEach((a, i) =>
          expect(lists[a].indexOf(ring[(i + 1) % ring.length])).toBeLessThan(
            lists[a].indexOf(ring.at(i - 1)),
          ),
        );
      }
      const largest = pairsIn(first.largest);
      expect(
        blocking(
          lists,
          largest,
          range(lists.length).filter((a) => !first.leftOut.includes(a)),
        ),
      ).toEqual([]);
      continue;
    }
    seen.several += stable.length > 1;
    expect(stable.map(keyOf)).toContain(keyOf(pairsIn(first.pairing)));
    const { model, outcomes } = someErrors(lists, seed);
    const weigh = (cases) => cases.reduce((sum, { weight }) => sum + weight, 0);
    const risk = (pairs) =>
      weigh(
        outcomes.filter(
          ({ lists: { left } }) =>
            blocking(
              left.groups.map((list) => list.flat()),
              pairs,
            ).length > 0,
        ),
      ) / (weigh(outcomes) || 1);
    const near = seed % 3 === 0 ? some : undefined;
    const score = (pairs) => [
      (near ?? []).filter((pair) => !pairs.map(String).includes(String(pair))).length,
      risk(pairs),
    ];
    const result = await solveRoommates(group, { errors: model, near });
    expect([result.proven, score(pairsIn(result.pairing))]).toEqual([
      true,
      stable.map(score).sort(compare)[0],
    ]);
    for (const { breakProbability } of [result, checkPairing(result.pairing, { errors: model })])
      expect(breakProbability.value).toBeCloseTo(risk(pairsIn(result.pairing)), 12);
  }
  expect(Math.min(seen.none, seen.several)).toBeGreaterThan(0.12 * seeds.length);
});

test.each([
  [4, 26 / 27],
  [6, 181431847 / 194400000],
])('the known share of groups of %i is solvable', (size, share) => {
  const [random, trials] = [seededRandom(1), 12_000];
  const solvable = range(trials).filter(
    () => stablePairing(groupFromIndices({ preferences: randomLists(size, random) })).exists,
  ).length;
  expect(Math.abs(solvable / trials - share)).toBeLessThan(3.5 * Math.sqrt((share * (1 - share)) / trials));
});

test('ties get one lottery, one-sided entries go, and nobody lists themselves', () => {
  const preferences = { Ana: [['Ben', 'Cy']], Ben: [['Ana', 'Cy']], Cy: [['Ana', 'Ben']], Di: ['Ana'] };
  const pairs = range(20).map((seed) =>
    keyOf(pairsIn(stablePairing(createGroup({ preferences }, { seed })).pairing)),
  );
  expect(new Set(pairs)).toEqual(new Set(['Ana,Ben', 'Ana,Cy', 'Ben,Cy']));
  expect(() => createGroup({ preferences: { Ana: ['Ana'] } })).toThrow('"Ana" is on their own list');
});
