import { describe, expect, it } from 'vitest';
import { outcome, sandbox } from './run.js';

const TIED = {
  left: {
    name: 'students',
    preferences: { Ana: ['Optics', 'Maths'], Ben: ['Optics', 'Maths'], Cy: ['Optics'] },
  },
  right: { name: 'labs', preferences: { Optics: [['Ana', 'Ben'], 'Cy'], Maths: ['Ana', 'Ben'] } },
};

describe('solve', () => {
  it('finds a matching for the example that beats both Gale–Shapley ones, however it is given', () => {
    const { json, run, read } = sandbox();
    const result = json('solve students.csv labs.csv');
    expect(result).toMatchObject({
      breakProbability: { exact: '5/51' },
      baselines: { leftOptimal: { exact: '8/51' }, rightOptimal: { exact: '7/51' } },
      unmatched: { left: [], right: [] },
      rotations: 4,
      warnings: [],
    });
    expect(JSON.parse(run('solve - --json', { input: read('market.json') }).stdout).matching).toEqual(
      result.matching,
    );
  });

  it('says when there is one stable matching, a lottery, and someone unmatched', () => {
    const { stdout } = sandbox({ 'm.json': TIED }).run('solve m.json');
    for (const phrase of ['only one stable matching', 'one lottery, with seed 0', 'Unmatched students: Cy']) {
      expect(stdout).toContain(phrase);
    }
  });

  it('sends scenarios to their own solver, which nothing that needs a lattice accepts', () => {
    const { json, run } = sandbox();
    expect(json('solve market.json --errors-file scenarios.json')).toMatchObject({ proven: true });
    for (const args of [
      'lattice market.json --robust',
      'solve market.json --certificate c.json',
      'model market.json',
    ]) {
      expect(run(`${args} --errors-file scenarios.json`)).toMatchObject({
        status: 2,
        stderr: expect.stringContaining('cannot be combined with scenarios'),
      });
    }
  });
});

describe('check', () => {
  it.each(['csv', 'xlsx', 'json'])('agrees with solve on its own %s output', (format) => {
    const { json } = sandbox();
    const { breakProbability } = json(`solve market.json --errors shifts --out m.${format}`);
    expect(json(`check market.json --errors shifts --matching m.${format}`)).toMatchObject({
      stable: true,
      breakProbability,
      bestPossible: breakProbability,
    });
  });

  it('exits 1 with reasons when unstable, and 2 when invalid', () => {
    const { run } = sandbox({
      'm.json': TIED,
      'weak.csv': 'Cy,Optics\nAna,Maths',
      'bad.csv': 'Cy,Maths',
      'other.csv': 'Ben,Optics\nAna,Maths',
    });
    expect(run('check m.json --matching weak.csv')).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('Ben has room for Optics (choice 1), and Optics prefers Ben'),
    });
    expect(run('check m.json --matching bad.csv')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('not an acceptable pair'),
    });
    expect(run('check m.json --matching other.csv --ties listed')).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('broken in its favour'),
    });
  });
});

it('explains a lost lottery and a full lab', () => {
  const { run, json } = sandbox({ 'm.json': TIED });
  const [loser] = json('solve m.json').matching.find(([, lab]) => lab === 'Maths');
  expect(run(`explain m.json ${loser}`).stdout).toContain('lost the tie in the lottery');
  expect(run('explain m.json cy').stdout).toContain('is taken by its choice 1, and Cy is its choice 2');
});

it('verifies a certificate, and fails a changed market, matching, error model or flow', () => {
  const { run, json, read, write } = sandbox({ 'm.json': TIED });
  run('solve m.json --seed 5 --ties separate-lotteries --certificate tied.json');
  expect(run('verify m.json --certificate tied.json').status).toBe(0);
  run('solve market.json --certificate c.json');
  expect(json('verify students.csv labs.csv --certificate c.json').valid).toBe(true);
  write('usual.json', json('solve market.json --errors none'));
  write('less.json', { ...JSON.parse(read('c.json')), flow: [[0, 1, 5]] });
  for (const args of [
    'm.json --certificate c.json',
    'market.json --certificate c.json --matching usual.json',
    'market.json --certificate c.json --errors downward',
    'market.json --certificate less.json',
  ]) {
    expect(run(`verify ${args}`)).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('The certificate is false.'),
    });
  }
});

it('counts, lists and samples a generated market, and is honest when the budget runs out', () => {
  const { run, json } = sandbox();
  run('generate irving-leather --size 8 --out m.yaml');
  const { count, matchings, samples, rotations } = json('lattice m.yaml --list 1000 --sample 3 --seed 2');
  expect([count, new Set(matchings.map(String)).size, rotations.length]).toEqual(['268', 268, 28]);
  expect(matchings).toEqual(expect.arrayContaining(samples));
  expect(json('lattice m.yaml --sample 3 --seed 2').samples).toEqual(samples);
  expect(run('lattice m.yaml --budget 0 --sample 1').stdout).toMatch(/At least \d+ stable matchings/);
  expect(run('lattice m.yaml --format dot').stdout.match(/ -> /g)).toHaveLength(
    rotations.flatMap(({ after }) => after).length,
  );
});

it('converts with ties intact', () => {
  const { run, json } = sandbox({ 'm.json': TIED });
  run('convert m.json --out students.tsv --out-right labs.tsv');
  expect(json('convert students.tsv labs.tsv')).toEqual(TIED);
});

it('simulates with progress on a terminal, and reports what it has on Ctrl-C', async () => {
  const child = sandbox().onTerminal('simulate market.json --trials 1000000000 --json');
  let isSent = false;
  child.stderr.on('data', (data) => (isSent ||= /Trial [\d,]+ of/.test(data) && child.kill('SIGINT')));
  const { status, stdout } = await outcome(child);
  expect([status, JSON.parse(stdout)]).toMatchObject([130, { interrupted: true, atOnce: 1 }]);
});
