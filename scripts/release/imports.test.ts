import fs from 'node:fs';
import path from 'node:path';
import { ESLint } from 'eslint';
import ts from 'typescript';
import { expect, it } from 'vitest';
import { ROOT } from './shell.js';

/** File → the files of its own package that it imports, for types too. */
function importsIn(folder) {
  const files = fs.readdirSync(folder, { recursive: true }).filter((file) => /\.tsx?$/.test(file));
  const stem = (file) => file.replace(/\.\w+$/, '');
  const importsOf = (file) =>
    ts
      .preProcessFile(fs.readFileSync(path.join(folder, file), 'utf8'))
      .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
      .map(({ fileName }) => stem(path.join(path.dirname(file), fileName)));
  return new Map(files.map((file) => [stem(file), importsOf(file)]));
}

/** What is left once files that import nothing of the rest are taken away, again and again. */
function inCircles(imports) {
  for (let size = Infinity; imports.size < size;) {
    size = imports.size;
    for (const [file, others] of imports)
      if (!others.some((other) => imports.has(other))) imports.delete(file);
  }
  return [...imports.keys()];
}

it.each(fs.readdirSync(path.join(ROOT, 'packages')))('%s has no circle of imports', (name) => {
  expect(inCircles(importsIn(path.join(ROOT, 'packages', name, 'src')))).toEqual([]);
});

async function brokenRules(folder, code) {
  const [{ messages }] = await new ESLint({ cwd: ROOT }).lintText(code, { filePath: `${folder}/trial.ts` });
  return messages.map(({ ruleId }) => ruleId);
}

it.each([
  ['poset', "import '@rsm/flow';"],
  ['stable', "await import('@rsm/robust');"],
  ['robust', "import 'node:fs';"],
  ['io', "await import('fs/promises');"],
  ['io', "export { check } from '@rsm/robust';"],
  ['cli', "import '../../stable/src/index.js';"],
])('lint keeps %s from `%s`', async (layer, code) => {
  expect(await brokenRules(`packages/${layer}/src`, code)).toEqual([
    expect.stringContaining('no-restricted'),
  ]);
});

it.each([
  ['words', "import '../grid/table.js';"],
  ['detect/recognise', "import type { Plan } from '../../roles/plan.js';\nexport type { Plan };"],
  ['facts', "await import('../read/market.js');"],
  ['read', "import '../index.js';"],
])('lint keeps io/%s from `%s`', async (folder, code) => {
  expect(await brokenRules(`packages/io/src/${folder}`, code)).toEqual([
    expect.stringContaining('no-restricted'),
  ]);
});

it('lint knows every folder of io', async () => {
  const entries = fs.readdirSync(path.join(ROOT, 'packages/io/src'), { withFileTypes: true });
  for (const { name } of entries.filter((entry) => entry.isDirectory()))
    expect(await brokenRules(`packages/io/src/${name}`, "import '../index.js';"), name).toHaveLength(1);
});
