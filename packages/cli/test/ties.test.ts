import { expect, it } from 'vitest';
import { outcome, sandbox } from './run.js';

const TIED = 'applicants.csv centres.csv';

it('says what keeping ties would gain, and sets ties apart from slips', () => {
  const { run, json, read } = sandbox();
  const gain = /Keeping the ties would place 8 \(2 more\)/;
  expect(run(`solve ${TIED}`).stdout).toMatch(new RegExp(`${gain.source}.*--ties keep`));
  run(`report ${TIED} --out r.html`);
  expect(read('r.html')).toMatch(gain);
  const { hiddenOrders, slips, entriesToCheck } = json(`solve ${TIED} --top all`);
  expect([hiddenOrders.count, slips.count]).toEqual([2, 3]);
  expect(slips.entries).toEqual(entriesToCheck.filter(({ tied }) => !tied));
});

it('gives every command the same kept matching', () => {
  const { run, json, read } = sandbox();
  const solved = json(`solve ${TIED} --ties keep --goals placed,robust --save r.yaml --out m.csv`);
  expect(solved).toMatchObject({
    placed: 8,
    placedAtMost: 8,
    proven: true,
    baselines: { lottery: { placed: 6 } },
  });
  expect(json('check r.yaml --matching m.csv')).toMatchObject({
    stability: 'weak',
    breakProbability: solved.breakProbability,
  });
  expect(json('explain r.yaml Grace').partners[0].name).toBe(new Map(solved.matching).get('Grace'));
  expect(1 - json('simulate r.yaml --trials 3000').staysStable.matching.value).toBeCloseTo(
    solved.breakProbability.value,
    1,
  );
  run('report r.yaml --out r.html');
  expect(read('r.html')).toContain('A lottery would place 6');
  expect(json('solve r.yaml --ties lottery').placed).toBe(6);
});

it('exits with 1 where no such matching exists', () => {
  const { status, stdout } = sandbox().run(`solve ${TIED} --ties keep --stability super --json`);
  expect([status, JSON.parse(stdout).exists]).toEqual([1, false]);
});

it.each([
  ['lattice @ --ties keep', /stable matchings cannot be combined with keeping ties.*remove --ties/],
  ['solve @ --ties keep --certificate c.json', /certificate cannot be combined with keeping ties/],
  ['model @ --ties keep', /program cannot be combined with keeping ties/],
  ['simulate @ --ties keep --redraw-ties', /other lotteries cannot be combined with keeping ties/],
  ['solve @ --stability strong', /use --ties keep/],
  ['solve @ --ties keep --goals most', /Expected some of placed/],
])('refuses %s', (command, message) => {
  const { status, stderr } = sandbox().run(command.replace('@', TIED));
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});

it.each([
  ['a search', '--effort 1000', 'So far'],
  ['a proof', '--effort 0 --prove', 'Proving'],
])('ends %s at Ctrl-C with the best so far', async (_, flags, stage) => {
  const { run, onTerminal } = sandbox();
  run('generate short --size 2000 --list-length 4 --grades 2 --ties 0.1 --out m.json');
  const child = onTerminal(`solve m.json --ties keep ${flags} --json`);
  const onData = (data) =>
    String(data).includes(stage) && child.stderr.off('data', onData) && child.kill('SIGINT');
  child.stderr.on('data', onData);
  const { status, stdout } = await outcome(child);
  expect([status, JSON.parse(stdout)]).toMatchObject([
    130,
    { cutShort: true, proven: false, stability: 'weak' },
  ]);
});
