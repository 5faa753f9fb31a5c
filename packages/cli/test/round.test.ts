import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { sandbox } from './run.js';

const FLAGS = 'student-form.csv labs.csv --keep-last --errors upward';

it('gives every command the same round, from any folder', () => {
  const { run, json, cwd } = sandbox();
  fs.mkdirSync(path.join(cwd, 'saved'));
  run(`solve ${FLAGS} --save saved/r.yaml --out m.csv --certificate c.json`);
  for (const command of [
    'solve @',
    'explain @ Ben',
    'check @ --matching m.csv',
    'lattice @ --robust',
    'simulate @ --trials 9',
    'model @',
    'verify @ --certificate c.json',
  ])
    expect(json(command.replace('@', 'saved/r.yaml'))).toEqual(json(command.replace('@', FLAGS)));
  expect(run('solve r.yaml', { cwd: path.join(cwd, 'saved') }).stdout).toBe(run(`solve ${FLAGS}`).stdout);
});

it('lets a flag override a round, and saves over it', () => {
  const { run, json, read } = sandbox();
  run('solve market.json --errors-file errors.csv --save r.json');
  expect(json('solve r.json --errors swaps --save r.json').breakProbability.exact).toBe('5/51');
  expect(Object.keys(JSON.parse(read('r.json')).checksums)).toEqual(['market.json']);
  expect(run('solve r.json --out r.json').stderr).toContain('one of the inputs');
  expect(run('solve market.json --save market.json').stderr).toContain('one of the inputs');
});

it('says when an input has changed', () => {
  const { run, json, read, write } = sandbox();
  run('solve students.csv labs.csv --save r.yaml');
  expect(json('solve r.yaml').warnings).toEqual([]);
  write('labs.csv', read('labs.csv').replace('Optics,2', 'Optics,3'));
  expect(json('solve r.yaml').warnings).toEqual([expect.stringContaining('labs.csv: the file has changed')]);
});

it('cannot save standard input', () => {
  const { run, read } = sandbox();
  expect(run('solve - --save r.yaml', { input: read('market.json') })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('cannot name standard input'),
  });
});
