import { describe, expect, test } from 'vitest';
import { audit } from '@rsm/robust';
import { galeShapley, Matching, seededRandom } from '@rsm/stable';
import { checkTied, TiedSimulation } from '@rsm/ties';
import { forMarkets, shapes, shuffled } from '../../stable/test/brute.js';
import {
  allMatchings,
  breakChance,
  errorsOf,
  forLists,
  isStable,
  listedErrors,
  marketOf,
  MODELS,
  stableMatchings,
  tiedLists,
} from './brute.js';
import { sweep } from '../../stable/test/sweep.js';

describe.each(shapes)('%s', (shape) => {
  test('the break probability is the share of errors after which two block', () =>
    forLists(shape, { runs: sweep(8, 25) }, (lists, random) => {
      const market = marketOf(lists, { seed: Math.floor(100 * random()) });
      const cases = [
        ...MODELS.map((model) => ({ model, outcomes: errorsOf(lists, model) })),
        listedErrors(lists, random),
      ];
      for (const pairs of shuffled(stableMatchings(lists), random).slice(0, 2)) {
        for (const { model, outcomes } of cases) {
          const verdict = checkTied(Matching.from(market, pairs), { errors: model, top: Infinity });
          const expected = breakChance(outcomes, pairs);
          expect(verdict.breakProbability.value).toBeCloseTo(expected, 12);
          expect(verdict.entriesToCheck.reduce((sum, entry) => sum + entry.probability.value, 0)).toBeCloseTo(
            expected,
            12,
          );
          if (market.hasTies)
            expect(verdict.slips.entries).toEqual(verdict.entriesToCheck.filter(({ places }) => places > 0));
        }
      }
    }));

  test('without ties, the models are the strict ones', () =>
    forMarkets(shape, { runs: 10 }, (market) => {
      const matching = galeShapley(market);
      for (const errors of MODELS)
        expect(checkTied(matching, { errors })).toMatchObject({
          breakProbability: audit(matching, { errors }).breakProbability,
        });
    }));

  test('a check gives the highest level that holds', () =>
    forLists(shape, { runs: sweep(8, 25) }, (lists, random) => {
      const market = marketOf(lists);
      for (const pairs of [
        ...stableMatchings(lists),
        ...shuffled(allMatchings(lists), random).slice(0, 10),
      ]) {
        const level = ['super', 'strong', 'weak'].find((one) => isStable(lists, pairs, one)) ?? null;
        expect(checkTied(Matching.from(market, pairs))).toMatchObject({
          stability: level,
          stable: level !== null,
        });
        expect(checkTied(Matching.from(market, pairs), { stability: 'super' }).stable).toBe(
          level === 'super',
        );
      }
    }));
});

test.each([...MODELS.slice(0, 5), 'listed'])(
  'trials of one error agree with the exact figure: %j',
  (model) => {
    const lists = tiedLists('many-to-one', 5, 0.8, [0.4, 0.4]);
    const errors = model === 'listed' ? listedErrors(lists, seededRandom(2)).model : model;
    const matching = galeShapley(marketOf(lists));
    const { low, high } = new TiedSimulation(matching, { errors }).run(3000).result().staysStable.matching;
    const exact = checkTied(matching, { errors }).breakProbability.value;
    expect(exact).toBeGreaterThan(0);
    expect(Math.abs(1 - exact - (low + high) / 2)).toBeLessThan(high - low);
  },
);

test('scenarios and new lotteries are refused', () => {
  const lists = tiedLists('one-to-one', 1);
  const matching = galeShapley(marketOf(lists));
  const errors = { kind: 'listed', entries: [{ weight: 1, left: { 0: lists.left.groups[0].flat() } }] };
  expect(() => checkTied(matching, { errors })).toThrow(/scenario.*no meaning while ties are kept/);
  expect(() => new TiedSimulation(matching, { redrawTies: true })).toThrow(/cannot be drawn again/);
});
