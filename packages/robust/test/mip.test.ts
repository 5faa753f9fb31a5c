import { expect, it, vi } from 'vitest';
import { minimise } from '@rsm/robust/internal-mip';
import { askHighs } from '../src/mip/highs.js';

vi.mock('../src/mip/highs.js', { spy: true });

// Take at least one of two things, which cost 2 and 3.
const binary = { name: 'x', cost: 0, lower: 0, upper: 1, integer: true };
const program = {
  variables: [binary, binary],
  constraints: [{ name: 'one', terms: [0, 1].map((i) => [i, 1]), relation: '>=', bound: 1 }],
};
const solve = (request = {}) =>
  minimise(program, [2, 3], { known: 2, accepts: () => true, deadline: Infinity, ...request });
const claim = (values, objective, bound = objective) => ({
  values: Float64Array.from(values),
  objective,
  bound,
  optimal: true,
});

it.each([
  ['that a feasible program is not', undefined],
  ['a solution that breaks a constraint', claim([0, 0], 0)],
  ['a solution that is not whole', claim([0.9, 0.1], 2.1, 2)],
  ['a solution out of bounds', claim([2, -1], 1)],
  ["a cost that is not the solution's", claim([0, 1], 2)],
  ['an optimum that a known solution beats', claim([0, 1], 3, 2)],
  [
    'a bound that a known solution beats',
    { values: undefined, objective: Infinity, bound: 3, optimal: false },
  ],
  ['an optimum without a solution', { values: undefined, objective: Infinity, bound: 2, optimal: true }],
])('tries again without presolve when HiGHS claims %s', async (_, lie) => {
  askHighs.mockClear().mockResolvedValueOnce(lie);
  const { values, objective, optimal } = await solve();
  expect([[...values].map(Math.abs), objective, optimal]).toEqual([[1, 0], 2, true]);
  expect(askHighs.mock.calls.map(([, , { presolve }]) => presolve)).toEqual([true, false]);
});

it("proves nothing when the caller's own check refuses both answers", async () => {
  expect(await solve({ accepts: () => false })).toMatchObject({
    values: undefined,
    bound: -Infinity,
    optimal: false,
  });
});
