import { describe, expect, it } from 'vitest';
import { audit, check, explain, RobustSolution, Simulation } from '@rsm/robust';
import { createMarket, galeShapley, Matching, seededRandom } from '@rsm/stable';
import { blocking, contestedMarket, forMarkets, plain, shapes } from '../../stable/test/brute.js';
import { outcomes, randomEntries } from './brute.js';

const labs = {
  left: {
    preferences: {
      Ana: ['Optics', 'Closed', 'Picky', 'Robotics'],
      Ben: ['Optics', 'Robotics'],
      Cy: ['Robotics'],
    },
  },
  right: {
    preferences: { Optics: [['Ben', 'Ana']], Robotics: ['Ana', 'Ben', 'Cy'], Closed: ['Ana'], Picky: [] },
    capacities: { Closed: 0 },
  },
};
const market = createMarket(labs, { ties: 'listed' });

it.each(shapes)('charges each error to the highest suitor that it frees, in %s markets', (shape) =>
  forMarkets(shape, { runs: 20 }, (contested, random) => {
    const lists = plain(contested);
    const matching = galeShapley(contested);
    for (const errors of [{ kind: 'shifts' }, randomEntries(lists, random, { shifts: 40 })]) {
      const possible = outcomes(lists, errors);
      const total = possible.reduce((sum, [, weight]) => sum + weight, 0);
      const [byEntry, byAgent] = [{}, {}];
      for (const [changed, weight] of possible) {
        const pairs = blocking(changed, matching.pairs());
        if (pairs.length === 0) continue;
        const side = JSON.stringify(changed.left) === JSON.stringify(lists.left) ? 'right' : 'left';
        const own = side === 'left' ? 0 : 1;
        const agent = pairs[0][own];
        const suitor = changed[side].preferences[agent].find((x) =>
          pairs.some((pair) => pair[1 - own] === x),
        );
        byEntry[[side, agent, suitor]] = (byEntry[[side, agent, suitor]] ?? 0) + weight;
        byAgent[[side, agent]] = (byAgent[[side, agent]] ?? 0) + weight;
      }
      const weights = (rows, key) =>
        Object.fromEntries(rows.map((row) => [key(row), Math.round(row.probability.value * total)]));
      const full = audit(matching, { errors, top: Infinity });
      expect(weights(full.entriesToCheck, (e) => [e.side, e.agent, e.suitor])).toEqual(byEntry);
      expect(weights(full.riskByAgent, (e) => [e.side, e.agent])).toEqual(byAgent);
      const short = audit(matching, { errors, top: 2 });
      expect(short.entriesToCheck).toEqual(full.entriesToCheck.slice(0, 2));
      const asRisky = full.entriesToCheck
        .slice(2)
        .filter((e) => e.probability.value === short.entriesToCheck[1].probability.value);
      expect(short.otherEntries.asRisky).toBe(asRisky.length);
      const listed = short.entriesToCheck.reduce((sum, entry) => sum + entry.probability.value, 0);
      expect(listed + short.otherEntries.probability.value).toBeCloseTo(full.breakProbability.value, 12);
    }
  }),
);

describe('check', () => {
  it("accepts a matching from someone else's lottery, and breaks ties in its favour", () => {
    const result = check(
      Matching.from(market, [
        ['Ana', 'Optics'],
        ['Ben', 'Robotics'],
      ]),
    );
    expect(result).toMatchObject({ stable: true, tiesRebroken: true, breakProbability: { exact: '1/3' } });
    expect(result.entriesToCheck).toContainEqual(
      expect.objectContaining({ agent: 'Optics', suitor: 'Ben', partner: 'Ana', places: 1, tied: true }),
    );
    expect(check(galeShapley(market)).tiesRebroken).toBe(false);
  });

  it('gives the reason for each blocking pair', () => {
    expect(
      check(
        Matching.from(market, [
          ['Ben', 'Optics'],
          ['Cy', 'Robotics'],
        ]),
      ),
    ).toEqual({
      stable: false,
      blockingPairs: [['Ana', 'Robotics']],
      reasons: [
        {
          left: { agent: 'Ana', rank: 3, choice: 4, drops: null },
          right: { agent: 'Robotics', rank: 1, choice: 1, drops: { partner: 'Cy', rank: 3, choice: 3 } },
        },
      ],
    });
  });
});

it('explains each better choice', () => {
  const ana = explain(galeShapley(market), 'left', 'Ana');
  expect(ana.betterChoices.map(({ name, reason }) => `${name} ${reason}`)).toEqual([
    'Optics tie',
    'Closed no-seats',
    'Picky not-listed',
  ]);
  expect([ana.partners, ana.bestStable, ana.worstStable]).toEqual(
    Array(3).fill([{ name: 'Robotics', rank: 3, choice: 4 }]),
  );
  expect(explain(galeShapley(market), 'left', 'Cy').betterChoices).toEqual([
    {
      name: 'Robotics',
      rank: 1,
      choice: 1,
      lastAdmittedChoice: 1,
      standingChoice: 3,
      reason: 'full',
      seats: 1,
      lastAdmitted: 1,
      standing: 3,
    },
  ]);
});

it('tells a better choice from one that was only tied', () => {
  const tied = createMarket(
    {
      left: { preferences: { a: ['w', ['x', 'y']] } },
      right: { preferences: { w: ['a'], x: ['a'], y: ['a'] }, capacities: { w: 0, x: 0 } },
    },
    { ties: 'listed' },
  );
  expect(explain(galeShapley(tied), 'left', 'a').tiedWithPartner).toEqual(['x']);
});

describe('simulation', () => {
  const contested = contestedMarket('many-to-one', 2, 1.4);
  const listed = randomEntries(plain(contested), seededRandom(1), {
    shifts: 30,
  });

  it.each([[{ kind: 'swaps' }], [{ kind: 'shifts', decay: 0.5 }], [listed]])(
    'of one error agrees with the exact figure: %#',
    (errors) => {
      const solution = new RobustSolution(contested, { errors });
      const { breakProbability, baselines } = solution.result();
      const { staysStable } = new Simulation(solution.best(), { errors }).run(4000).result();
      for (const [name, exact] of Object.entries({ matching: breakProbability, ...baselines })) {
        const { value, low, high } = staysStable[name];
        expect(Math.abs(1 - exact.value - value)).toBeLessThan(0.8 * (high - low)); // about 3 standard errors
      }
    },
  );

  it('does not depend on how the trials are batched, and breaks more with more errors', () => {
    const start = (atOnce) => new Simulation(galeShapley(contested), { atOnce, seed: 4 });
    expect(start(5).run(100).run(200).result()).toEqual(start(5).run(300).result());
    const survives = (atOnce) => start(atOnce).run(300).result().staysStable.matching.value;
    expect(survives(8)).toBeLessThan(survives(1));
  });

  it('shows whom a new lottery would move', () => {
    const { agents, placed } = new Simulation(galeShapley(market), { atOnce: 0, redrawTies: true })
      .run(1000)
      .result();
    const of = (name) => agents.find(({ agent }) => agent === name);
    expect(of('Ana').changed).toBeCloseTo(0.5, 1);
    expect([of('Cy'), placed]).toEqual([
      { side: 'left', agent: 'Cy', changed: 0, unplaced: 1 },
      { given: 2, min: 2, low: 2, mean: 2, high: 2, max: 2 },
    ]);
  });
});
