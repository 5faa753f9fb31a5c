// Each line in api/ is a promise. After adding to the API, record that with `npm run test:release -- api -u`.
import fs from 'node:fs';
import path from 'node:path';
import { beforeAll, expect, it, onTestFinished } from 'vitest';
import { commandLines } from './api-commands.js';
import { Declarations } from './api-types.js';
import { PUBLIC, ROOT, scratch } from './shell.js';

/** Compares lines with a record. A missing line fails before the snapshot is touched, so `-u` can only add. */
async function expectRecorded(lines, file) {
  const present = new Set(lines);
  const recorded = fs.existsSync(file) ? fs.readFileSync(file, 'utf8').split('\n').filter(Boolean) : [];
  const removed = recorded.filter((line) => !present.has(line));
  if (removed.length > 0)
    throw new Error(`Released programs may rely on these, so put them back:\n${removed.join('\n')}`);
  await expect(`${[...present].sort().join('\n')}\n`).toMatchFileSnapshot(file);
}

const recordOf = (name) => path.join(ROOT, 'api', `${name}.txt`);

let declarations;
beforeAll(() => {
  declarations = new Declarations();
});

it.each(PUBLIC.filter((name) => name !== 'cli'))('@rsm/%s has its recorded API', async (name) => {
  await expectRecorded(declarations.linesOf(name), recordOf(name));
});

it('the command line has its recorded commands, flags and JSON fields', async () => {
  await expectRecorded(commandLines(), recordOf('cli'));
});

it('refuses to record a removal', async () => {
  const { folder, remove } = scratch();
  onTestFinished(remove);
  const file = path.join(folder('api', { 'trial.txt': 'solve\nsolve --out\n' }), 'trial.txt');
  await expect(expectRecorded(['solve', 'solve --output'], file)).rejects.toThrow(
    /put them back:\nsolve --out$/,
  );
});
