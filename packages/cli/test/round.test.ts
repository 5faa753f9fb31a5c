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

const WISHES = 'Student,Choice 1,Choice 2\nIda,Kelp,Dunes\nOle,Kelp,Dunes\n';
const EMBEDDING = {
  'a.csv': WISHES,
  'pins.csv': 'Ole,Kelp',
  'r.json': {
    format: 'rsm-round',
    version: 2,
    market: ['a.csv'],
    seats: 1,
    pin: 'pins.csv',
    embedded: { 'a.csv': btoa(WISHES), 'pins.csv': btoa('Ida,Kelp') },
  },
};

it("says that it reads a round's own copy, unless a flag names the file", () => {
  const { run, json } = sandbox(EMBEDDING);
  const { pinned, notes, messages } = json('solve r.json');
  expect([pinned, notes]).toEqual([
    [['Ida', 'Kelp']],
    expect.arrayContaining(['a.csv: the copy inside the round.']),
  ]);
  expect(messages).toMatchObject([{ kind: 'stale-copy', place: { file: 'pins.csv' } }]);
  expect(json('check r.json --pin ./pins.csv --matching pins.csv').matching).toEqual([['Ole', 'Kelp']]);
  expect(run('check r.json --matching pins.csv').stderr).toContain('lacks the pinned pair "Ida"');
  run('solve r.json --pin ./pins.csv --save r.json');
  expect(json('solve r.json').pinned).toEqual([['Ole', 'Kelp']]);
});

it.each(['solve r.json --out a.csv', 'convert r.json --out x.csv --out-right pins.csv'])(
  "writes over none of a round's files: %s",
  (command) => {
    const { run, read } = sandbox(EMBEDDING);
    expect([run(command).status, read('a.csv'), read('pins.csv')]).toEqual([2, WISHES, 'Ole,Kelp']);
  },
);

it('reads paths as Windows writes them, and keeps every comment when it saves', () => {
  const comments = ['the form', 'in May', 'built in June', 'drawn in public'];
  const { run, read, json } = sandbox({
    'a.csv': WISHES,
    'r.yaml': `format: rsm-round\nversion: 1\nmarket:\n  - .\\a.csv # the form\nseats: 1\nwithout:\n  # in May\n  - Ida\nnewCapacities:\n  Kelp: 2 # built in June\nseed: 1 # drawn in public\n`,
  });
  run('solve r.yaml --without Dunes --seed 2 --save r.yaml');
  expect(comments.filter((comment) => !read('r.yaml').includes(`# ${comment}`))).toEqual([]);
  expect(json('solve r.yaml')).toMatchObject({ matching: [['Ole', 'Kelp']], tieBreaking: { seed: 2 } });
});

it('gives each warning as data, and shows no flag in a report', () => {
  const { run, json, read } = sandbox({ 'l.csv': 'Lab,Choice 1\nKelp,Ida\nDunes,Ole', 'a.csv': WISHES });
  const { warnings, messages } = json('solve a.csv l.csv');
  expect(warnings).toEqual([expect.stringContaining('use --unranked last')]);
  expect(messages).toMatchObject([{ kind: 'one-sided', remedies: [{ change: { unranked: 'last' } }] }]);
  run('report a.csv l.csv --decay 0.5 --out r.html');
  const page = read('r.html').split('<main>')[1].split('<script>')[0];
  expect(page).toContain('Dropped 2 one-sided');
  expect(page).not.toMatch(/--[a-z]|`rsm/);
});
