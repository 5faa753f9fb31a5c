import { expect, it } from 'vitest';
import { createMarket, marketFromIndices, solve } from '@rsm/matching';

function frozen(value) {
  if (typeof value === 'object') Object.values(value).forEach(frozen);
  return Object.freeze(value);
}

it('solves by name and by index, and changes none of its arguments', () => {
  const options = frozen({ errors: { kind: 'upward', side: 'left' }, prefer: 'left' });
  const byName = createMarket(
    frozen({
      left: { preferences: { a: ['x', 'y'], b: ['y', 'x'] } },
      right: { preferences: { x: ['b', 'a'], y: ['a', 'b'] } },
    }),
  );
  const byIndex = marketFromIndices(
    frozen({
      left: {
        preferences: [
          [0, 1],
          [1, 0],
        ],
      },
      right: {
        preferences: [
          [1, 0],
          [0, 1],
        ],
      },
    }),
  );
  const figures = {
    breakProbability: { exact: '0/1' },
    baselines: { leftOptimal: { exact: '1/1' } },
    rotations: 1,
  };
  expect(solve(byName, options)).toMatchObject({
    matching: [
      ['a', 'y'],
      ['b', 'x'],
    ],
    ...figures,
  });
  expect(solve(byIndex, options)).toMatchObject({
    matching: [
      [0, 1],
      [1, 0],
    ],
    ...figures,
  });
});

it('solves a market with nobody in it', () => {
  const result = solve(createMarket({ left: { preferences: {} }, right: { preferences: {} } }), {
    errors: { kind: 'shifts' },
  });
  expect(result).toMatchObject({ matching: [], breakProbability: { value: 0, exact: '0/1' } });
});
