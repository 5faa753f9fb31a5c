// The solver takes the best of several engines, which would hide a faulty one. Here each stands alone.
import { describe, expect, test } from 'vitest';
import { galeShapley } from '@rsm/stable';
import { keyOf, range, shapes, shuffled } from '../../stable/test/brute.js';
import { FractionalBound } from '../src/bounds/fractional.js';
import { Core } from '../src/bounds/narrow.js';
import { tiedErrors } from '../src/errors/moves.js';
import { Risk } from '../src/errors/risk.js';
import { measureOf, valueOf } from '../src/goals.js';
import { singleSeatSide, TiedMarket } from '../src/graph.js';
import { Incumbent } from '../src/incumbent.js';
import { prove } from '../src/proof/prove.js';
import { Assignment } from '../src/search/assignment.js';
import { walkChains } from '../src/search/chain-walk.js';
import { fixedTariff, riskTariff } from '../src/search/tariff.js';
import { Dice } from '../src/search/work.js';
import { isStable, levelsOf } from '../src/stability.js';
import { bestScore, forLists, marketOf, scoreOf, someErrors, stableMatchings } from './brute.js';
import { sweep } from '../../stable/test/sweep.js';

function setUp(lists, goals = ['placed'], model = { kind: 'upward' }) {
  const tied = new TiedMarket(marketOf(lists));
  const risk = new Risk(tied.graph, tiedErrors(tied, model));
  const best = new Incumbent(
    tied.graph,
    goals.map((goal) => measureOf(goal, tied, risk)),
    'weak',
  );
  best.offer(tied.held(galeShapley(tied.market)));
  return { tied, graph: tied.graph, risk, best, core: new Core(tied.graph) };
}

describe.each(shapes)('%s', (shape) => {
  test('the core keeps every stable matching', () =>
    forLists(shape, { runs: 40 }, (lists) => {
      const { tied, core } = setUp(lists);
      const kept = Array.from(core.edges, (edge) => String(tied.pairOf(edge)));
      expect(kept).toEqual(expect.arrayContaining(stableMatchings(lists).flat().map(String)));
    }));

  test('the integer program proves the best score', () =>
    forLists(shape, { runs: sweep(8, 25) }, async (lists, random) => {
      const [{ model, outcomes }, goals] = [
        someErrors(lists, random),
        shuffled(['placed', 'ranks', 'robust'], random),
      ];
      const { tied, best, core } = setUp(lists, goals, model);
      await prove(best, core.edges, { variables: 1e5, deadline: Infinity });
      expect(best.isProven).toBe(true);
      expect(scoreOf(lists, tied.matching(best.held).pairs(), goals, outcomes)).toEqual(
        bestScore(lists, stableMatchings(lists), goals, outcomes),
      );
    }));

  test('chains visit only stable matchings, and nearly always reach the best', async () => {
    let misses = 0;
    await forLists(shape, { runs: 30 }, (lists, random) => {
      const [{ model, outcomes }, goals] = [
        someErrors(lists, random),
        shuffled(['placed', 'ranks', 'robust'], random).slice(2),
      ];
      const { tied, graph, best, core } = setUp(lists, goals, model);
      const walk = { measures: best.measures, edges: core.edges, heat: 1, steps: 1e6 };
      const visited = new Set();
      const offer = (held) => visited.add(keyOf(tied.matching(held).pairs())) && best.offer(held);
      Array.from(walkChains(graph, best.held, walk, new Dice(random), offer));
      const all = stableMatchings(lists);
      expect(all.map(keyOf)).toEqual(expect.arrayContaining([...visited]));
      misses +=
        scoreOf(lists, tied.matching(best.held).pairs(), goals, outcomes)[0] >
        bestScore(lists, all, goals, outcomes)[0];
    });
    expect(misses).toBeLessThan(3);
  });
});

describe.each(shapes.slice(0, 3))('%s', (shape) => {
  test.each(['ranks', 'robust'])('an assignment stays cheapest by %s as its cutoffs change', (goal) =>
    forLists(shape, { runs: sweep(4, 15), scale: 2 }, (lists, random) => {
      const { graph, best, risk } = setUp(lists, [goal]);
      const [guests, dice] = [singleSeatSide(graph), new Dice(random)];
      if (!guests) return;
      const fixed = Float64Array.from(best.measures[0].cost ?? new Int32Array(graph.edgeCount));
      const tariff = () =>
        goal === 'ranks' ? fixedTariff(graph, fixed) : riskTariff(graph, risk.errors, fixed, 1);
      const open = (levels) => new Assignment(graph, guests, tariff(), 1000, best.held, levels);
      const state = open(levelsOf(graph, best.held));
      state.settle(Infinity);
      expect(state.value).toBeLessThanOrEqual(best.score[0]);
      const hosts = range(graph.agentCount).filter(
        (agent) => !state.isGuest(agent) && graph.capacity[agent] > 0,
      );
      for (let move = 0; move < 60; move++) {
        state.keep();
        const host = hosts[dice.below(hosts.length)];
        const limit = state.value + dice.below(1500);
        state.setCutoff(
          host,
          graph.firstGroup[host] + dice.below(graph.firstGroup[host + 1] - graph.firstGroup[host] + 1),
        );
        if (!state.settle(limit)) state.undo();
        const fresh = open(state.level);
        fresh.settle(Infinity);
        expect(state.value).toBe(fresh.value);
        if (state.value > state.cost) continue;
        const held = new Uint8Array(graph.edgeCount);
        for (const half of state.seat) if (half >= 0) held[graph.edge[half]] = 1;
        expect(isStable(graph, held)).toBe(true);
        expect(valueOf(best.measures[0], held)).toBeLessThanOrEqual(state.cost);
      }
    }),
  );
});

test('the linear relaxation bounds the size at every step, and mostly meets it', async () => {
  let met = 0;
  await forLists('one-to-one', { runs: 60 }, (lists) => {
    const { graph, core } = setUp(lists);
    const largest = Math.max(...stableMatchings(lists).map(({ length }) => length));
    const fractional = new FractionalBound(core.graph);
    const bound = Math.min(...range(500).map(() => fractional.step()));
    if (graph.capacity.some((seats) => seats > 1)) return;
    expect(bound).toBeGreaterThanOrEqual(largest);
    met += bound === largest;
  });
  expect(met).toBeGreaterThan(35);
});
