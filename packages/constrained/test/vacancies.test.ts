import { describe, expect, test } from 'vitest';
import { sweep } from '../../stable/test/sweep.js';
import { createConstrainedMarket, fillVacancies } from '../src/index.js';
import { Brute, randomMarket } from './brute.js';

const pairsOf = (held) => held.flatMap(({ pairs }) => pairs);
const keyOf = (pairs) => String(pairs.map(String).sort());

describe.each([
  ['single agents', {}],
  ['teams, couples and limits', { teams: true, couples: 1, limits: 'nested' }],
  ['supervisors', { supervisors: true }],
  ['several seats', { seats: true, students: 5 }],
  ['teams with several seats', { teams: true, seats: true, students: 5 }],
])('filling vacancies, with %s', (_, on) => {
  test.each([false, true])(
    'gives a valid matching in which nobody loses, and no wanted seat is free; freeze: %s',
    (freeze) => {
      let changed = 0;
      for (let seed = 0; seed < sweep(3, 20); seed++) {
        const json = randomMarket(seed, on);
        const [market, brute] = [createConstrainedMarket(json), new Brute(json)];
        const all = new Map(brute.all().map((held) => [keyOf(pairsOf(held)), held]));
        for (const before of [...all.values()].filter((__, i) => i % 97 === 0)) {
          const after = all.get(keyOf(fillVacancies(market, pairsOf(before), { freeze }).pairs()));
          const context = `${seed} ${keyOf(pairsOf(before))}`;
          expect(after, context).toBeDefined();
          changed += +(after !== before);
          for (const { options, seats } of brute.parties) {
            const [had, has] = [before, after].map((held) =>
              options.filter((one) => held.includes(one)).sort((a, b) => a.rank - b.rank),
            );
            if (freeze) expect(has, context).toEqual(expect.arrayContaining(had));
            had.forEach((option, i) => expect(has[i].rank, context).toBeLessThanOrEqual(option.rank));
            const leaving = has.length < seats ? undefined : has.at(-1);
            if (freeze && had.includes(leaving)) continue;
            for (const better of options.filter(
              (one) => !has.includes(one) && one.rank < (leaving?.rank ?? Infinity),
            ))
              expect(
                all.has(keyOf(pairsOf([...after.filter((one) => one !== leaving), better]))),
                context,
              ).toBe(false);
          }
        }
      }
      expect(changed).toBeGreaterThan(2);
    },
  );
});
