import { expect, it } from 'vitest';
import { seededRandom } from '@rsm/stable';
import { range, shuffled } from '../../stable/test/brute.js';
import { read } from './samples.js';
import { sweep } from '../../stable/test/sweep.js';

const csv = (rows) => rows.map((row) => row.join()).join('\n');
const longest = (lists) => range(Math.max(...lists.map(([, list]) => list.length)));

const LAYOUTS = {
  'bare rows': (lists) => csv(lists.map(([name, list]) => [name, ...list])),
  'headed rows': (lists) =>
    csv([
      ['Name', ...longest(lists).map((i) => `Choice ${i + 1}`)],
      ...lists.map(([name, list]) => [name, ...list]),
    ]),
  'foreign rows': (lists) =>
    csv([
      ['Nom', ...longest(lists).map((i) => `Vœu ${i + 1}`)],
      ...lists.map(([name, list]) => [name, ...list]),
    ]),
  columns: (lists) =>
    csv([lists.map(([name]) => name), ...longest(lists).map((i) => lists.map(([, list]) => list[i]))]),
  pairs: (lists) =>
    csv([
      ['Agent', 'Choice', 'Rank'],
      ...lists.flatMap(([name, list]) => list.map((choice, i) => [name, choice, i + 1])),
    ]),
  scores: (lists, others) =>
    csv([
      ['', ...others],
      ...lists.map(([name, list]) => [
        name,
        ...others.map((x) => (list.includes(x) ? 9.25 - list.indexOf(x) : '')),
      ]),
    ]),
  'one cell': (lists) =>
    csv([['Name', 'Ranking'], ...lists.map(([name, list]) => [name, `${list.join(';')};`])]),
};

it.each([
  ['words', (side, i) => `${side}${i + 1}`, 0.99],
  ['the same numbers on both sides', (_, i) => `${i + 1}`, 0.85],
])('never misreads random tables whose names are %s, and seldom asks', async (_, nameOf, leastRead) => {
  const random = seededRandom(1);
  const below = (limit) => Math.floor(random() * limit);
  const layouts = Object.keys(LAYOUTS);
  const [trials, misread] = [sweep(600, 3000), []];
  let asked = 0;
  for (let trial = 0; trial < trials; trial++) {
    const [left, right] = ['s', 'p'].map((side) => range(3 + below(6)).map((i) => nameOf(side, i)));
    const accepted = left.map((_, l) =>
      right.map((_, r) => random() < 0.7 || l === r % left.length || r === l % right.length),
    );
    const lists = [
      left.map((name, l) => [
        name,
        shuffled(
          right.filter((_, r) => accepted[l][r]),
          random,
        ),
      ]),
      right.map((name, r) => [
        name,
        shuffled(
          left.filter((_, l) => accepted[l][r]),
          random,
        ),
      ]),
    ];
    const chosen = [layouts[below(layouts.length)], layouts[below(layouts.length)]];
    const files = {
      'l.csv': LAYOUTS[chosen[0]](lists[0], right),
      'r.csv': LAYOUTS[chosen[1]](lists[1], left),
    };
    const { json, code } = await read(files).catch((error) => error);
    if (code === 'RSM_AMBIGUOUS') asked++;
    else if (
      JSON.stringify([json?.left.preferences, json?.right.preferences]) !==
      JSON.stringify(lists.map(Object.fromEntries))
    ) {
      misread.push([chosen.join(' + '), code ?? 'SILENT', files]);
    }
  }
  expect(misread).toEqual([]);
  expect(1 - asked / trials).toBeGreaterThanOrEqual(leastRead);
});
