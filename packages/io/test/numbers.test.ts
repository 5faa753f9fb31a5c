import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { read } from './samples.js';

/** One person's scores of Kelp and Dunes, in each layout that holds numbers. */
const LAYOUTS = {
  'a matrix': (a, b) => [{ 'l.csv': `Student,Kelp,Dunes\nIda,${a},${b}` }, { layout: 'scores' }],
  'a row for each choice': (a, b) => [
    { 'l.csv': `Student,Project,Score\nIda,Kelp,${a}\nIda,Dunes,${b}` },
    {},
  ],
  'a number beside each choice': (a, b) => [
    { 'l.csv': `Student,P1,S1,P2,S2\nIda,Kelp,${a},Dunes,${b}` },
    { columns: ['Student=name', 'P1=choice', 'S1=score', 'P2=choice', 'S2=score'] },
  ],
  'a map': (a, b) => [
    {
      'm.json': `{"left": {"Ida": {"Kelp": ${a}, "Dunes": ${b}}}, "right": {"Kelp": ["Ida"], "Dunes": ["Ida"]}}`,
    },
    { layout: 'scores' },
  ],
};

describe.each(Object.entries(LAYOUTS))('scores in %s', (_, write) => {
  const readScores = (a, b, more = {}) => {
    const [files, options] = write(a, b);
    return read(files, { ...options, seats: 1, ...more });
  };
  const listOf = async (...given) => (await readScores(...given)).json.left.preferences.Ida;

  it('are unacceptable at the cutoff, and acceptable just above it', async () => {
    expect(await listOf(0.1, 0.9, { cutoff: 0.1 })).toEqual(['Dunes']);
    expect(await listOf(0.30000000000000004, 0.3, { cutoff: 0.3 })).toEqual(['Kelp']);
  });

  it('keep their order, however small or close they are', async () => {
    expect(await listOf(0.9215686274509801, 0.9215686274509803)).toEqual(['Dunes', 'Kelp']);
    expect(await listOf(1e-20, 3e-20)).toEqual(['Dunes', 'Kelp']);
    expect(await listOf(2 ** 53 - 1, 2 ** 53)).toEqual(['Dunes', 'Kelp']);
  });

  it('keep every digit', async () => {
    const score = fc.double({ min: 1e-300, max: 0.99, noNaN: true });
    const property = fc.asyncProperty(score, score, async (a, b) => {
      const { data } = await readScores(a, b, { keepScores: true });
      const kept = ['Kelp', 'Dunes'].map((name) =>
        data.left.scores.get(0).get(data.right.names.indexOf(name)),
      );
      expect(kept).toEqual([a, b]);
    });
    await fc.assert(property, { seed: 1, numRuns: 30 });
  });
});
