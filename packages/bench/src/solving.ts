import assert from 'node:assert/strict';
import {
  audit,
  blockingPairs,
  type BuiltInErrors,
  galeShapley,
  generateMarket,
  marketFromIndices,
  Matching,
  Rotations,
  seededRandom,
  solve,
} from '@rsm/matching';
import { solveScenarios } from '@rsm/matching/scenarios';
import rival from 'stable-marriage';
import { type Benchmarks, race } from './measure.js';

type Kind = BuiltInErrors['kind'] | 'noise';

export type Lists = ReturnType<typeof generateMarket>;

/** Inverts both sides' lists once into fresh 16-bit rank tables. */
function floor(lists: Lists): Uint16Array[] {
  return [lists.left, lists.right].map(({ preferences }) => {
    const n = preferences.length;
    const table = new Uint16Array(n * n);
    for (let a = 0; a < n; a++) {
      const list = preferences[a];
      for (let i = 0; i < n; i++) table[a * n + list[i]] = i;
    }
    return table;
  });
}

export const solveLists = (lists: Lists, kind: Kind) => solve(marketFromIndices(lists), { errors: { kind } });

/** The audit shares no code with the network, so it checks the solver's figure. */
export function checkSolved(lists: Lists, kind: Kind, result = solveLists(lists, kind)): void {
  const matching = Matching.from(marketFromIndices(lists), result.matching);
  assert.deepEqual(blockingPairs(matching), []);
  assert.deepEqual(audit(matching, { errors: { kind }, top: 0 }).breakProbability, result.breakProbability);
  for (const baseline of Object.values(result.baselines))
    assert(result.breakProbability.value <= baseline.value);
}

export const solving: Benchmarks = {};

for (const kind of ['swaps', 'upward', 'shifts'] as const) {
  for (const size of [2000, 5000]) {
    solving[`solve ${kind} ${size}`] = () => {
      const lists = generateMarket({ kind: 'uniform', size, seed: 1 });
      const [time, baselineTime] = race([() => solveLists(lists, kind), () => floor(lists)]);
      checkSolved(lists, kind);
      const [target, aim] = kind === 'shifts' ? [14, 7] : [7, 4];
      const work = `Build and solve, uniform, ${size.toLocaleString('en-US')} a side, \`${kind}\``;
      return { table: 'speed', work, baseline: 'the floor', time, baselineTime, target, aim };
    };
  }
}

for (const [name, words, options] of [
  ['complete', 'uniform, 2,000 a side', { kind: 'uniform', size: 2000, seed: 1 }],
  ['short', '45,000 applicants', { kind: 'short', size: 45_000, listLength: 13, seats: 9, seed: 1 }],
] as const) {
  solving[`solve noise ${name}`] = () => {
    const lists = generateMarket(options);
    const [time, baselineTime] = race([() => solveLists(lists, 'noise'), () => solveLists(lists, 'swaps')], {
      iterations: 3,
      warmup: 1,
    });
    checkSolved(lists, 'noise');
    return {
      table: 'speed',
      work: `Build and solve, ${words}, \`noise\``,
      baseline: 'the same under `swaps`',
      time,
      baselineTime,
      target: 3,
    };
  };
}

solving['gale-shapley'] = () => {
  const lists = generateMarket({ kind: 'uniform', size: 2000, seed: 1 });
  const ours = () => galeShapley(marketFromIndices(lists)).pairs();
  const theirs = () => {
    const [left, right] = [lists.left, lists.right].map(({ preferences }) =>
      preferences.map((_, agent) => new rival.Person(agent)),
    );
    const listOf = (list: Int32Array, people: typeof left) => {
      const chosen = [];
      for (let i = 0; i < list.length; i++) chosen.push(people[list[i]]);
      return chosen;
    };
    left.forEach((person, l) => person.generatePreferences(listOf(lists.left.preferences[l], right)));
    right.forEach((person, r) => person.generatePreferences(listOf(lists.right.preferences[r], left)));
    return rival.stableMarriage(left).map((person) => [person.name, person.fiance?.name]);
  };
  const [time, baselineTime] = race([ours, theirs]);
  assert.deepEqual(ours(), theirs());
  const work = 'Build and Gale–Shapley, uniform, 2,000 a side';
  return {
    table: 'speed',
    work,
    baseline: 'npm `stable-marriage`, from the same index lists',
    time,
    baselineTime,
    target: 1 / 10,
    aim: 1 / 20,
  };
};

solving['irving-leather'] = () => {
  const lists = generateMarket({ kind: 'irving-leather', size: 256 });
  const [time, baselineTime] = race([() => solveLists(lists, 'shifts'), () => solveLists(lists, 'swaps')]);
  for (const kind of ['shifts', 'swaps'] as const) checkSolved(lists, kind);
  const work = 'Build and solve, Irving–Leather, 256 a side, `shifts`';
  return {
    table: 'speed',
    work,
    baseline: 'the same under `swaps`',
    time,
    baselineTime,
    target: 3,
    aim: 1.5,
  };
};

for (const kind of ['uniform', 'opposed'] as const) {
  solving[`scenarios ${kind}`] = async () => {
    const market = marketFromIndices(generateMarket({ kind, size: 200, seed: 1 }));
    const random = seededRandom(1);
    const below = (limit: number) => Math.floor(random() * limit);
    // Swaps drawn from all places rarely matter. These each move a stable partner, so the solver has work.
    const { timelines } = new Rotations(market);
    const entries = Array.from({ length: 500 }, () => {
      const lists: Record<'left' | 'right', Record<string, number[]>> = { left: {}, right: {} };
      for (let swap = 0; swap < 5; swap++) {
        const [side, agent] = [random() < 0.5 ? 'left' : 'right', below(200)] as const;
        const { firstStep, stepCutoff } = timelines[side];
        const at = Math.min(
          198,
          stepCutoff[firstStep[agent] + below(firstStep[agent + 1] - firstStep[agent])],
        );
        const list = (lists[side][agent] ??= [...market[side].list(agent)]);
        [list[at], list[at + 1]] = [list[at + 1], list[at]];
      }
      return { ...lists, weight: 1 + below(9) };
    });
    const errors = { kind: 'listed', entries } as const;
    const started = performance.now();
    const result = await solveScenarios(market, { errors });
    const time = performance.now() - started;
    assert(result.proven);
    assert.deepEqual(
      audit(Matching.from(market, result.matching), { errors }).breakProbability,
      result.breakProbability,
    );
    const [baselineTime] = race([() => solve(market)]);
    const work = `500 scenarios of 5 swaps, ${kind}, 200 a side (${result.rotations} rotations), loading HiGHS included`;
    return { table: 'speed', work, baseline: 'the same market under `swaps`', time, baselineTime };
  };
}
