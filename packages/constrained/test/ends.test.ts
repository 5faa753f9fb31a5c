import { generateMarket } from '@rsm/stable';
import { expect, onTestFinished, test } from 'vitest';
import { sweep } from '../../stable/test/sweep.js';
import { constrainedMarketFromIndices, createConstrainedMarket, solveConstrained } from '../src/index.js';
import { matchingOf } from '../src/judge/matchings.js';
import { modelOf } from '../src/model/model.js';
import { endsOf, hasPlainEnds, withVaryingRisk } from '../src/search/ends.js';
import { TUNING } from '../src/search/tuning.js';
import { Brute, randomMarket } from './brute.js';

test('the ends of a lattice with limits are the stable matchings with the best and the worst choices', () => {
  let apart = 0;
  for (let seed = 0; seed < sweep(8, 40); seed++) {
    const json = randomMarket(seed, { limits: 'nested' });
    const [model, brute] = [modelOf(createConstrainedMarket(json), false), new Brute(json)];
    const stable = brute.all().filter((held) => brute.complainers(held).length === 0);
    stable.sort((a, b) => brute.value('ranks', a) - brute.value('ranks', b));
    expect(hasPlainEnds(model)).toBe(true);
    expect(Object.values(endsOf(model)).map((end) => matchingOf(model, end).pairs())).toEqual(
      [stable[0], stable.at(-1)].map((held) => held.flatMap(({ pairs }) => pairs)),
    );
    apart += +(stable.length > 1);
  }
  expect(apart).toBeGreaterThan(2);
});

test('a search that counts only the risk that can vary finds the same least risk', async () => {
  const { options } = TUNING.large;
  onTestFinished(() => void Object.assign(TUNING.large, { options }));
  let inPart = 0;
  for (let seed = 0; seed < sweep(8, 30); seed++) {
    const { left, right } = generateMarket({ kind: 'short', size: 200, listLength: 6, seats: 2, seed });
    const namesOf = ({ preferences }) => preferences.map((_, agent) => `a${agent}`);
    const market = constrainedMarketFromIndices({
      left: {
        ...left,
        names: namesOf(left),
        attributes: [{ heading: 'Year', values: left.preferences.map((_, l) => [`${l % 5}`]) }],
      },
      right: { ...right, names: namesOf(right) },
      limits: [{ side: 'right', column: 'Year', most: 1 }],
    });
    const risks = [];
    for (const large of [Infinity, 0]) {
      Object.assign(TUNING.large, { options: large });
      risks.push(
        (await solveConstrained(market, { effort: 0.3 })).standings.find(({ goal }) => goal === 'robust')
          .value,
      );
    }
    expect(risks[1], `seed ${seed}`).toBe(risks[0]);
    const varies = withVaryingRisk(modelOf(market, false));
    inPart += +(varies.includes(0) && varies.includes(1));
  }
  expect(inPart).toBeGreaterThan(0);
});
