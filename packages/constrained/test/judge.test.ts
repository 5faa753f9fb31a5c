import { Matching } from '@rsm/stable';
import { describe, expect, test } from 'vitest';
import { checkConstrained } from '../src/index.js';
import { Brute, randomMarket } from './brute.js';
import { MIXTURES, ruledMarket, WITH_LAST_RESORTS } from './mixtures.js';
import { sweep } from '../../stable/test/sweep.js';

describe.each([...MIXTURES, ...WITH_LAST_RESORTS.slice(0, sweep(2, 4))])('the judge, with %s', (_, on) => {
  test('agrees with the definitions on complaints, shortfall and risk', () => {
    const seen = new Set();
    for (let seed = 0; seed < sweep(3, 12); seed++) {
      const json = randomMarket(seed, on);
      const minimums = seed % 3 === 0 ? 'meet' : 'choose';
      const [ruled, brute] = [ruledMarket(json, { minimums }), new Brute(json, minimums)];
      const all = brute.all().sort((a, b) => b.length - a.length);
      for (const held of all.filter((__, i) => i < 15 || i % Math.ceil(all.length / 15) === 0)) {
        const matching = Matching.from(
          ruled.market,
          held.flatMap(({ pairs }) => pairs),
        );
        const verdict = checkConstrained(ruled, matching, { keepTies: true });
        const context = JSON.stringify([seed, matching.pairs()]);
        expect(verdict.complainers.toSorted(), context).toEqual(brute.complainers(held));
        expect(verdict.shortfall, context).toBe(brute.value('shortfall', held));
        if (!on.ties && !on.oneSided)
          expect(verdict.breakProbability.value, context).toBeCloseTo(brute.risk(held), 12);
        seen.add(verdict.complainers.length);
      }
    }
    expect(seen.size).toBeGreaterThan(3);
  });
});
