import { expect, test } from 'vitest';
import { seededRandom } from '@rsm/stable';
import { range } from '../../stable/test/brute.js';
import { KeyOrder } from '../src/read/key-order.js';

const KINDS = [
  (random) => -Math.floor(2 * random()),
  (random) => (random() < 0.2 ? Infinity : Math.floor(30 * random())),
  (random) => 100 * random() - 50,
  (random) => 2 ** (600 * random()),
  (random) => (random() - 0.5) * 2 * Number.MAX_VALUE,
  (random) => Math.floor(4 * random()) * Number.MIN_VALUE,
  () => Infinity,
];

test('items come in the order that a stable sort gives, whatever their keys', () => {
  for (const seed of range(500)) {
    const random = seededRandom(seed);
    const kinds = range(seed % 4).map(() => KINDS[Math.floor(random() * KINDS.length)]);
    const order = new KeyOrder(200, kinds.length);
    for (const count of [Math.floor(201 * random()), 200]) {
      const keys = range(count).map(() => kinds.map((kind) => kind(random)));
      order.keys.set(keys.flat());
      const expected = range(count).sort((a, b) => {
        const at = keys[a].findIndex((key, i) => key !== keys[b][i]);
        return at < 0 ? 0 : keys[a][at] < keys[b][at] ? -1 : 1;
      });
      expect([...order.sorted(count).subarray(0, count)], `seed ${seed}`).toEqual(expected);
    }
  }
});
