import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { asTest, ROOT, sandbox } from './run.js';

const LIBRARIES = fs
  .readdirSync(path.join(ROOT, 'packages'))
  .filter((name) => !['bench', 'cli', 'app'].includes(name));

it.each(LIBRARIES)("the examples in @rsm/%s's reference run as shown", (name) => {
  const { cwd, write } = sandbox({}, true);
  const source = path.join(ROOT, 'packages', name, 'src');
  const examples = fs
    .readdirSync(source, { recursive: true })
    .filter((file) => file.endsWith('.ts'))
    .flatMap((file) => [
      ...fs.readFileSync(path.join(source, file), 'utf8').matchAll(/@example\n \* ```js\n([^]*?) \* ```/g),
    ])
    .map(
      ([, code], i) => (
        write(`${i}.mjs`, asTest(code.replace(/^ \* ?/gm, ''))),
        `await import('./${i}.mjs').catch(console.error);`
      ),
    );
  write('all.mjs', examples.join('\n'));
  expect(examples.length).toBeGreaterThan(0);
  expect(spawnSync(process.execPath, ['all.mjs'], { cwd, encoding: 'utf8' }).stderr).toBe('');
});
