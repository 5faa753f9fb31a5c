import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { asTest, ROOT, sandbox } from './run.js';

const inFolder = (folder) => fs.readdirSync(path.join(ROOT, folder)).map((name) => `${folder}/${name}`);
const pages = [
  'README.md',
  ...inFolder('docs'),
  ...inFolder('packages').map((folder) => `${folder}/README.md`),
]
  .filter((page) => page.endsWith('.md') && fs.existsSync(path.join(ROOT, page)))
  .map((page) => [page, fs.readFileSync(path.join(ROOT, page), 'utf8')]);

/** A line of `…` stands for any lines. */
function patternOf(expected) {
  const lines = expected.trimEnd().split('\n');
  return new RegExp(
    `^${lines.map((line) => (line === '…' ? '(?:.*\\n)*' : `${line.replace(/[^\w ]/g, '\\$&')}\\n`)).join('')}$`,
  );
}

it.each(pages.filter(([, text]) => /```(console|js)\n/.test(text)))(
  'the commands and code in %s run as shown',
  (_, text) => {
    const { run, write, cwd } = sandbox({}, true);
    for (const [, file, language, body] of text.matchAll(
      /(?:^`([\w.]+\.\w+)`.*(?:\n.+)*\n\n)?^```(\w+)\n([^]*?)^```$/gm,
    )) {
      if (language === 'js') {
        write('example.mjs', asTest(body));
        expect(spawnSync(process.execPath, ['example.mjs'], { cwd, encoding: 'utf8' })).toMatchObject({
          stderr: '',
          status: 0,
        });
      } else if (language === 'console') {
        for (const [, args, shown] of body.matchAll(/^\$ rsm (.*)\n((?:(?!\$ ).*\n)*)/gm)) {
          const { status, stdout, stderr } = run(args);
          expect(status, `${args}\n${stderr}`).toBe(shown.startsWith('error:') ? 2 : 0);
          if (shown) expect(stdout || stderr).toMatch(patternOf(shown));
        }
      } else if (file) {
        write(file, body);
      }
    }
  },
);

it.each(pages.filter(([, text]) => text.includes('](')))('the links in %s lead somewhere', (page, text) => {
  const targets = [...text.matchAll(/\]\((?!https:)([^)#]+)/g)].map(([, target]) =>
    path.join(ROOT, path.dirname(page), target),
  );
  expect(targets.filter((target) => !fs.existsSync(target))).toEqual([]);
});
