// Limits and last resorts as whole commands, against a plain solve of the same people.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { seededRandom } from '@rsm/matching';
import type { Outcome } from '@rsm/round';
import { withCouples } from './constrained-markets.js';
import { type Benchmarks, race, type Ratio } from './measure.js';
import { measured, node, RSM } from './run-node.js';

const answer = () => JSON.parse(readFileSync('answer.json', 'utf8')) as Outcome;

function against(work: string, plain: string[], more: string[], target: number): Ratio {
  const solve = (args: string[]) => () => node('answer.json', RSM, 'solve', ...args, '--json');
  const [baselineTime, time] = race([solve(plain), solve([...plain, ...more])], {
    rounds: 7,
    iterations: 1,
    warmup: 0,
  });
  assert.deepEqual(answer().complainers, []);
  return { table: 'speed', work, baseline: 'the same command without', time, baselineTime, target };
}

/** Writes pupils with four choices, of which the first places get most, and places with a fifth more seats than needed. */
function school(pupils: number, places: number): string[] {
  const random = seededRandom(1);
  const rows = Array.from({ length: pupils }, (_, pupil) => {
    const choices = new Set<string>();
    while (choices.size < 4) choices.add(`w${Math.floor(places * random() ** 3)}`);
    return [`p${pupil}`, 5 + Math.floor(6 * random()), ...choices].join();
  });
  const seats = Array.from(
    { length: places },
    (_, place) => `w${place},${Math.ceil((1.2 * pupils) / places)}`,
  );
  writeFileSync('pupils.csv', ['Pupil,Year,Choice 1,Choice 2,Choice 3,Choice 4', ...rows].join('\n'));
  writeFileSync('places.csv', ['Workshop,Capacity', ...seats].join('\n'));
  return ['pupils.csv', 'places.csv', '--unranked', 'last', '--column', 'Year=attribute'];
}

const lastResorts = (most: number) => ['--unlisted', 'last', '--limit', `Year at most ${most}`];

export const limits: Benchmarks = {
  'limits at most'() {
    writeFileSync('market.json', JSON.stringify(withCouples(45_000, 0, 9, 13)));
    return against(
      '`rsm solve` for 45,000 with `at most` on one column',
      ['market.json'],
      ['--limit', 'Degree at most 3'],
      3,
    );
  },

  'limits and last resorts'() {
    const row = against(
      '`rsm solve` for 6,000 and 600 places with `at most` and `--unlisted last`',
      school(6000, 600),
      lastResorts(3),
      5,
    );
    assert.equal(answer().placed, 6000);
    return row;
  },

  'limits and last resorts, large'() {
    const { time, bytes } = measured('solve', ...school(20_000, 900), ...lastResorts(6), '--json');
    assert.equal(answer().placed, 20_000);
    const work = '`rsm solve` for 20,000 and 900 places with `at most` and `--unlisted last`, whole process';
    return {
      table: 'growth',
      work,
      entries: 2 * answer().market.pairs,
      time,
      bytes,
      limit: { text: '1 GB', holds: bytes < 1e9 },
    };
  },
};
