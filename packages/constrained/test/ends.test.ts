import { expect, test } from 'vitest';
import { sweep } from '../../stable/test/sweep.js';
import { createConstrainedMarket } from '../src/index.js';
import { matchingOf } from '../src/judge/matchings.js';
import { modelOf } from '../src/model/model.js';
import { hasPlainEnds, leftEnd, rightEnd } from '../src/search/ends.js';
import { Brute, randomMarket } from './brute.js';

test('the ends of a lattice with limits are the stable matchings with the best and the worst choices', () => {
  let apart = 0;
  for (let seed = 0; seed < sweep(8, 40); seed++) {
    const json = randomMarket(seed, { limits: 'nested' });
    const [model, brute] = [modelOf(createConstrainedMarket(json), false), new Brute(json)];
    const stable = brute.all().filter((held) => brute.complainers(held).length === 0);
    stable.sort((a, b) => brute.value('ranks', a) - brute.value('ranks', b));
    expect(hasPlainEnds(model)).toBe(true);
    expect([leftEnd, rightEnd].map((end) => matchingOf(model, end(model)).pairs())).toEqual(
      [stable[0], stable.at(-1)].map((held) => held.flatMap(({ pairs }) => pairs)),
    );
    apart += +(stable.length > 1);
  }
  expect(apart).toBeGreaterThan(2);
});
