import { expect, it } from 'vitest';
import { outcome, sandbox } from './run.js';

const FILES = {
  'a.csv': 'Student,Mark,Choice 1,Choice 2\nIda,80,Kelp,Dunes\nOle,70,Kelp,Dunes\nUna,60,Kelp,Dunes',
  'late.csv': 'Sol,90,Kelp,Dunes',
  'one.csv': 'Student,Club\nIda,Kelp',
  'other.csv': 'Student,Club\nOle,Dunes',
};
const MARKET = 'a.csv --seats 1 --column Mark=priority-high';

function published(flags = '') {
  const box = sandbox(FILES);
  box.run(`publish ${MARKET} ${flags}--save r.yaml`);
  return { ...box, pairs: (args) => box.json(`solve r.yaml ${args}`.trim()).matching.join(' ') };
}

it('offers the other rules when a bystander loses, and says that a saved change keeps its result', () => {
  const { run, pairs } = published();
  expect(run('solve r.yaml --add late.csv --save r.yaml').stderr).toMatch(
    /1 got a worse place and 1 lost their place: "Ida", "Ole"\..*--late improve.*--late freeze/,
  );
  expect(run('solve r.yaml --late improve').stderr).toContain('--take-back');
  expect(pairs('--late improve')).toBe('Ida,Dunes Sol,Kelp');
  expect(pairs('--late improve --take-back 1 --add late.csv')).toBe('Ida,Kelp Ole,Dunes');
});

it('makes changes in the order in which they are typed', () => {
  const { pairs } = published('--late improve ');
  expect(pairs('--add late.csv --without Ida')).toBe('Ole,Dunes Sol,Kelp');
  expect(pairs('--without Ida --add late.csv')).toBe('Ole,Kelp Una,Dunes');
});

it('stores the result of an older log before another rule may apply', () => {
  const matching = [
    ['Ida', 'Kelp'],
    ['Ole', 'Dunes'],
  ];
  const editions = [{ date: '2026-03-02', matching, unplaced: ['Una'], changes: [{ add: ['late.csv'] }] }];
  const round = {
    format: 'rsm-round',
    version: 2,
    market: ['a.csv'],
    seats: 1,
    column: ['Mark=priority-high'],
    editions,
  };
  const { run, json } = sandbox({ ...FILES, 'r.json': round });
  expect(run('solve r.json --late freeze')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--save'),
  });
  run('solve r.json --save r.json');
  expect(json('solve r.json --late freeze --without Sol').matching.join(' ')).toBe('Ida,Dunes Ole,Kelp');
});

it('adds up the flags that can be repeated, and refuses any other', () => {
  const { run, pairs } = published();
  expect(pairs('--forbid one.csv --forbid other.csv')).toBe('Ida,Dunes Ole,Kelp');
  run('solve r.yaml --without Ida --without Ole --new-seats kelp=2 --save r.yaml');
  expect(pairs('--take-back 2 --take-back 1')).toBe('Ida,Kelp Ole,Kelp Una,Dunes');
  for (const flags of [
    '--seed 1 --seed 2',
    '--out x.csv --out y.csv',
    '--ties keep --ties listed',
    '--pin one.csv --pin other.csv',
  ])
    expect(run(`solve ${MARKET} ${flags}`)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('is given twice'),
    });
  expect(run(`solve ${MARKET} --seed 1 --seed 1`).status).toBe(0);
});

it('ends a search under doubtful comparisons at Ctrl-C, with the best so far', async () => {
  const { run, json, write, onTerminal } = sandbox();
  // It has too many stable matchings for the search ever to end first.
  run('generate irving-leather --size 64 --out m.json');
  const doubts = Object.entries(json('convert m.json').left.preferences).flatMap(([agent, list]) =>
    list.slice(1).map((prefers, i) => ({ agent, prefers, over: list[i], chance: 0.01 })),
  );
  write('doubts.json', doubts);
  const child = onTerminal('solve m.json --errors-file doubts.json --effort 100000 --json');
  const onData = (data) =>
    String(data).includes('Searching') && child.stderr.off('data', onData) && child.kill('SIGINT');
  child.stderr.on('data', onData);
  const { status, stdout } = await outcome(child);
  expect([status, JSON.parse(stdout)]).toMatchObject([130, { cutShort: true, proven: false, placed: 64 }]);
});
