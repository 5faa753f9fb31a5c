import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { outcome, sandbox } from './run.js';

const ESCAPE = '\x1b';

describe('files', () => {
  it('are never written over an input, by any name', () => {
    const { run, read, cwd } = sandbox();
    const before = read('students.csv');
    fs.symlinkSync('students.csv', path.join(cwd, 'link.csv'));
    for (const out of ['students.csv', './link.csv']) {
      expect(run(`solve students.csv labs.csv --out ${out}`)).toMatchObject({
        status: 2,
        stderr: expect.stringContaining('one of the inputs'),
      });
    }
    expect(read('students.csv')).toBe(before);
  });

  it('are written all or none', () => {
    const { run, cwd } = sandbox();
    const before = fs.readdirSync(cwd);
    expect(run('solve market.json --out m.csv --certificate nowhere/c.json').status).toBe(2);
    expect(fs.readdirSync(cwd)).toEqual(before);
  });
});

it.each([
  ['solve missing.json', 'missing.json: there is no such file'],
  ['solve market.json --capacities .', 'this is a folder'],
  ['solve market.json --out m.doc', 'End the name in .csv'],
  ['solve market.json --errors sideways', 'Allowed choices are'],
  ['solve market.json --seed x', 'Expected a whole number'],
  ['solve market.json --errors upward --decay 7', 'The decay is "7"'],
  ['solve market.json --errors upward --errors-file errors.csv', 'cannot be used with'],
  ['solve a b c', 'no such file'],
  ['lattice market.json --broken-by errors.csv', 'exactly one upward shift'],
  ['verify market.json --certificate market.json', 'market.json: This is not a certificate'],
  ['generate irving-leather --size 3', 'equal sides of 1, 2, 4'],
  ['generate uniform --size 1000000', 'Ask for a smaller market'],
  ['explain market.json Anna', 'Did you mean "Ana"?'],
  ['slove', 'Did you mean solve?'],
])('exits 2 on `%s`, with a remedy', (args, message) => {
  expect(sandbox().run(args)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});

it('keeps control characters in names from the terminal, and whole in JSON', () => {
  const name = `A${ESCAPE}[2J\x9b\n\u202e`;
  const market = {
    left: { name, preferences: { [name]: ['x', 'y'], b: ['x'] } },
    right: { preferences: { x: [name, 'b'], y: [] } },
  };
  const { run, json } = sandbox({ 'm.json': market, 'none.json': [], 'bad.json': [[`${name}!`, 'x']] });
  for (const args of [
    'solve m.json',
    'solve m.json --json',
    'convert m.json',
    'check m.json --matching none.json',
    'check m.json --matching bad.json',
  ]) {
    const { stdout, stderr } = run(args);
    expect(stdout + stderr).toContain('\\u001b');
    expect(stdout + stderr).not.toMatch(/[^\P{Cc}\n]|\u202e/u);
  }
  expect(json('solve m.json').matching).toEqual([[name, 'x']]);
});

it('cuts a long matching short on a terminal only, and respects NO_COLOR', async () => {
  const { run, onTerminal } = sandbox();
  run('generate uniform --size 50 --out m.json');
  const [styled, plain] = await Promise.all(
    [{}, { NO_COLOR: '1' }].map((env) => outcome(onTerminal('solve m.json', env))),
  );
  expect(plain.stdout).toContain('30 more pairs. Use --out FILE');
  expect([styled, plain].map(({ stdout }) => stdout.includes(ESCAPE))).toEqual([true, false]);
  expect(run('solve m.json').stdout).toMatch(/^ {2}l50 /m);
});

it('ends quietly when its pipe closes', async () => {
  const child = sandbox().start('generate uniform --size 500');
  child.stdout.once('data', () => child.stdout.destroy());
  expect(await outcome(child)).toMatchObject({ status: 0, stderr: '' });
});

it("has an example in every command's help, which runs", () => {
  const { run } = sandbox();
  const help = run('--help').stdout;
  const commands = [...help.matchAll(/^ {2}(\w+) {2}/gm)].map(([, name]) => name);
  expect([commands.length, help.trimEnd().split('\n').length <= 24]).toEqual([15, true]);
  run('solve market.json --certificate proof.json --out published.csv');
  run('solve market.json --errors none --out new.csv --save round.yaml');
  for (const command of commands) {
    const [, example] = /Example:\n {2}rsm (.*)/.exec(run(`${command} --help`).stdout);
    expect([example, run(example).status]).toEqual([expect.stringMatching(`^${command} `), 0]);
  }
});
