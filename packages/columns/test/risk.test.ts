// The cut for sections, against brute force from the definitions.
import { expect, test } from 'vitest';
import { marketFromIndices, Matching, seededRandom } from '@rsm/stable';
import { range, shuffled } from '../../stable/test/brute.js';
import { sweep } from '../../stable/test/sweep.js';
import { SectionRisk } from '../src/risk/risk.js';
import { Sections } from '../src/sections.js';

/**
 * Places of one to three sections, which like best those who like them least, so that many matchings are stable. With
 * `reserved`, a section puts its own group first. With `shared`, all follow the place's order. With `own`, each has any order.
 */
function someMarket(seed, orders) {
  const random = seededRandom(seed);
  const placeOf = range(4).flatMap((place) =>
    range(1 + Math.floor(random() * (place < 2 ? 3 : 2))).map(() => place),
  );
  const seats = placeOf.map(() => (random() < 0.12 ? 2 : 1));
  const size = Math.min(7, seats.reduce((a, b) => a + b) + (seed % 4 === 0));
  const lists = range(size).map(() => shuffled(range(4), random).slice(0, random() < 0.15 ? 3 : 4));
  const orderOf = (place) =>
    range(size)
      .filter((l) => lists[l].includes(place))
      .map((l) => [l, 1.5 * random() - lists[l].indexOf(place)])
      .sort((a, b) => a[1] - b[1])
      .map(([l]) => l);
  const placeLists = range(4).map(orderOf);
  const isAllowed = range(size).map(() =>
    placeOf.map((place, r) => placeOf.indexOf(place) === r || random() < 0.85),
  );
  const sectionLists = placeOf.map((place, r) => {
    const isFavoured = (l) => orders === 'reserved' && l % 3 === r % 3;
    const order = orders === 'own' ? orderOf(place) : placeLists[place];
    return order.toSorted((a, b) => isFavoured(b) - isFavoured(a)).filter((l) => isAllowed[l][r]);
  });
  return { placeOf, seats, lists, placeLists, sectionLists, isAllowed };
}

const expanded = ({ lists, placeOf, isAllowed }) =>
  lists.map((list, l) =>
    list.flatMap((place) => [...placeOf.keys()].filter((r) => placeOf[r] === place && isAllowed[l][r])),
  );

/** `held` gives each left agent's section, or −1. */
function isStable(made, held) {
  return expanded(made).every((list, l) =>
    list.slice(0, held[l] < 0 ? undefined : list.indexOf(held[l])).every((r) => {
      const order = made.sectionLists[r];
      return order.slice(0, order.indexOf(l)).filter((other) => held[other] === r).length === made.seats[r];
    }),
  );
}

function stableMatchings(made) {
  let all = [[]];
  for (const [l, list] of expanded(made).entries())
    all = all.flatMap((held) =>
      [...list, -1]
        .filter((r) => r < 0 || held.filter((own) => own === r).length < made.seats[r])
        .map((r) => [...held, r])
        .filter((longer) => !blocksSoFar(made, longer, l)),
    );
  return all.filter((held) => isStable(made, held));
}

/** Whether the newest agent and an earlier one already show a blocking pair. This only prunes. */
function blocksSoFar(made, held, newest) {
  const lists = (made.cache ??= expanded(made));
  const envies = (a, b) => {
    const [r, list] = [held[b], lists[a]];
    if (r < 0 || !list.includes(r) || (held[a] >= 0 && list.indexOf(held[a]) <= list.indexOf(r)))
      return false;
    return made.sectionLists[r].indexOf(a) < made.sectionLists[r].indexOf(b);
  };
  return range(newest).some((other) => envies(newest, other) || envies(other, newest));
}

const moved = (list, from, to) => list.toSpliced(from, 1).toSpliced(to, 0, list[from]);

/** Each error of a kind: its weight, the market after it, and its entry in a listed model. */
function errorsOf(made, { kind, side, maxDistance = Infinity, decay = 1 }) {
  const fits = (from, to) =>
    Math.abs(from - to) <= maxDistance &&
    { swaps: to === from - 1, upward: to < from, downward: to > from, shifts: to < from || to > from + 1 }[
      kind
    ];
  const inLists = (lists, own, far, change) =>
    lists.flatMap((list, agent) =>
      list.flatMap((other, from) =>
        range(list.length)
          .filter((to) => fits(from, to))
          .map((to) => ({
            weight: decay ** (Math.abs(from - to) - 1),
            market: { ...made, ...change(agent, moved(list, from, to)) },
            entry: { agent: own + agent, move: far + other, [to < from ? 'above' : 'below']: far + list[to] },
          })),
      ),
    );
  const left = inLists(made.lists, 'l', 'p', (l, list) => ({ lists: made.lists.with(l, list) }));
  const right = inLists(made.placeLists, 'p', 'l', (place, list) => ({
    sectionLists: made.sectionLists.map((own, r) =>
      made.placeOf[r] === place ? list.filter((l) => own.includes(l)) : own,
    ),
  }));
  return side === 'left' ? left : [...left, ...right];
}

function solverFor(made) {
  const { placeOf, seats, sectionLists } = made;
  const right = {
    names: range(4).map((place) => `p${place}`),
    sections: { heading: 'Kind', placeOf, names: placeOf.map((_, r) => `s${r}`) },
  };
  const sections = new Sections(right, true);
  const market = marketFromIndices({
    left: { names: made.lists.map((_, l) => `l${l}`), preferences: expanded(made) },
    right: { names: sections.titles, preferences: sectionLists, capacities: seats },
  });
  const matchingOf = (held) =>
    Matching.from(
      market,
      held.flatMap((r, l) => (r < 0 ? [] : [[`l${l}`, sections.titles[r]]])),
    );
  return { risk: new SectionRisk(sections), market, matchingOf };
}

const LEFT_MODELS = [
  { kind: 'swaps' },
  { kind: 'upward' },
  { kind: 'downward' },
  { kind: 'shifts', decay: 0.5 },
  { kind: 'shifts', maxDistance: 2 },
].map((model) => ({ ...model, side: 'left' }));

test.each(['reserved', 'own', 'shared'])(
  'the robust matchings are those of brute force, with %s orders',
  (orders) => {
    const seen = { choices: 0, helpers: 0, matchings: 0 };
    for (const seed of range(sweep(150, 400))) {
      const made = someMarket(seed, orders);
      const stable = stableMatchings(made);
      const { risk, market, matchingOf } = solverFor(made);
      const random = seededRandom(seed);
      const some = errorsOf(made, orders === 'shared' ? { kind: 'swaps' } : { kind: 'shifts', side: 'left' })
        .filter(() => random() < 0.5)
        .map((error) => ({ ...error, weight: 1 + Math.floor(random() * 5) }));
      const cases = [
        ...[...LEFT_MODELS, ...(orders === 'shared' ? [{ kind: 'swaps' }] : [])].map((model) => [
          model,
          errorsOf(made, model),
        ]),
        [{ kind: 'listed', entries: some.map(({ entry, weight }) => ({ ...entry, weight })) }, some],
      ];
      for (const [errors, all] of cases) {
        const where = `seed ${seed}, ${errors.kind}`;
        const weightOf = (own) => own.reduce((sum, { weight }) => sum + weight, 0);
        const chances = stable.map(
          (held) => weightOf(all.filter((error) => !isStable(error.market, held))) / weightOf(all),
        );
        const least = Math.min(...chances);
        expect(risk.obstacle(market, errors), where).toBeUndefined();
        const solution = risk.solve(market, { errors });
        const robust = solution.lattice();
        stable.map(matchingOf).forEach((matching, at) => {
          expect(solution.breakProbability(matching).value, where).toBeCloseTo(chances[at], 12);
          expect(risk.audit(matching, { errors }).breakProbability.value, where).toBeCloseTo(chances[at], 12);
          expect(robust.has(matching), where).toBe(chances[at] < least + 1e-12);
        });
        expect(solution.breakProbability(solution.best()).value, where).toBeCloseTo(least, 12);
        seen.choices += least < Math.max(...chances);
        seen.helpers += solution.network.helpers.length > 0;
      }
      seen.matchings += stable.length;
    }
    // The markets must give the cut something to choose, and need its helper nodes.
    expect(seen.matchings).toBeGreaterThan(150);
    expect(seen.choices).toBeGreaterThan(100);
    if (orders === 'own') expect(seen.helpers).toBeGreaterThan(0);
  },
);

test("no figure is given for moves in a place's order that the cut cannot hold", () => {
  const obstacleTo = (orders, errors) => {
    const { risk, market } = solverFor(someMarket(1, orders));
    return risk.obstacle(market, errors);
  };
  expect(obstacleTo('shared', { kind: 'upward' })).toMatch('only swaps of neighbours');
  expect(obstacleTo('own', { kind: 'swaps' })).toMatch('do not share one strict order');
  expect(obstacleTo('shared', { kind: 'noise' })).toMatch('where one error happens');
});
