// What is in api/ is a promise. After adding to it, record that with `npm run test:release -- api -u`.
import fs from 'node:fs';
import path from 'node:path';
import { ESLint } from 'eslint';
import ts from 'typescript';
import { expect, it } from 'vitest';
import { sandbox } from '../../packages/cli/test/run.js';
import { PUBLIC, ROOT } from './shell.js';

/** The declarations of what a package exports from the internal entry point of another. */
function borrowed(entry, printer) {
  if (!/^export .* from '@rsm\/\w+\/internal'/m.test(fs.readFileSync(entry, 'utf8'))) return [];
  const program = ts.createProgram([entry], { module: ts.ModuleKind.Node16, types: [], noLib: true });
  const checker = program.getTypeChecker();
  return checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry)))
    .flatMap((symbol) => checker.getAliasedSymbol(symbol).declarations ?? [])
    .filter((node) => node.getSourceFile().fileName.endsWith('/internal.d.ts'))
    .map((node) => printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile()));
}

it.each(PUBLIC.filter((name) => name !== 'cli'))('@rsm/%s has its recorded API', async (name) => {
  const dist = path.join(ROOT, 'packages', name, 'dist');
  const printer = ts.createPrinter({ removeComments: true });
  const declarations = fs
    .readdirSync(dist)
    .filter((file) => file.endsWith('.d.ts') && !file.startsWith('internal'))
    .sort()
    .map((file) =>
      printer.printFile(
        ts.createSourceFile(file, fs.readFileSync(path.join(dist, file), 'utf8'), ts.ScriptTarget.Latest),
      ),
    );
  const text = [...declarations, ...borrowed(path.join(dist, 'index.d.ts'), printer)]
    .join('\n')
    .replace(/^ +private (?!constructor).*\n/gm, '')
    .replace(/-[\w-]{8}\.js/g, '.js');
  await expect(text).toMatchFileSnapshot(`../../api/${name}.txt`);
});

it('the command line has its recorded flags and JSON fields', async () => {
  const { run, json } = sandbox({ 'none.json': [] });
  const fields = (value, prefix) => {
    if (Array.isArray(value)) return [prefix, ...value.flatMap((item) => fields(item, `${prefix}[]`))];
    if (typeof value !== 'object' || value === null) return [prefix];
    return Object.entries(value).flatMap(([key, item]) => fields(item, `${prefix}.${key}`));
  };
  const runs = {
    solve: ['--out m.json --certificate c.json', '--errors-file scenarios.json'],
    check: ['--matching m.json', '--matching none.json'],
    explain: ['Ben'],
    simulate: ['--trials 5'],
    lattice: ['--robust --list 1 --sample 1'],
    verify: ['--certificate c.json', '--certificate c.json --matching none.json'],
    model: ['--form ip'],
    report: ['--out r.html'],
    inspect: [''],
    compare: [],
    app: [],
    convert: [],
    generate: [],
  };
  const lines = Object.entries(runs).flatMap(([command, variants]) => {
    const flags = [...run(`${command} --help`).stdout.matchAll(/^ {2}((?:-\w, )?--[\w-]+)/gm)].map(
      ([, flag]) => ` ${flag}`,
    );
    const printed = variants.flatMap((args) => fields(json(`${command} market.json ${args}`.trim()), ' '));
    return [...new Set([...flags, ...printed])].sort().map((item) => `${command}${item}\n`);
  });
  await expect(lines.join('')).toMatchFileSnapshot('../../api/cli.txt');
});

it.each([
  ['poset', "import '@rsm/flow';"],
  ['stable', "await import('@rsm/robust');"],
  ['robust', "import 'node:fs';"],
  ['io', "await import('fs/promises');"],
  ['io', "export { check } from '@rsm/robust';"],
  ['cli', "import '../../stable/src/index.js';"],
])('lint keeps %s from `%s`', async (layer, code) => {
  const [{ messages }] = await new ESLint({ cwd: ROOT }).lintText(code, {
    filePath: `packages/${layer}/src/trial.ts`,
  });
  expect(messages.map(({ ruleId }) => ruleId)).toEqual([expect.stringContaining('no-restricted')]);
});
