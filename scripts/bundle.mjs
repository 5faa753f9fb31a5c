// Builds every layer into the root package's dist/, for a git install.
import { execFile } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { promisify } from 'node:util';
import { build } from 'tsup';
import { buildOptions } from './build-options.mjs';

const TYPES = 'dist/types';
const { exports } = JSON.parse(fs.readFileSync('package.json', 'utf8'));

/** Each entry point that the manifest exports, as its source's path within packages/. */
const entries = [...JSON.stringify(exports).matchAll(/"\.\/dist\/(\w+)\.js"/g)].map(([, name]) => [
  name,
  name === 'scenarios' ? 'matching/src/scenarios' : `${name}/src/index`,
]);

function write(file, text) {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, text);
}

async function code() {
  const common = { ...buildOptions, config: false, tsconfig: 'tsconfig.json', silent: true };
  const entry = Object.fromEntries(entries.map(([name, source]) => [name, `packages/${source}.ts`]));
  await build({ ...common, entry, format: ['esm', 'cjs'] });
  await build({ ...common, entry: ['packages/cli/src/rsm.ts'], format: ['cjs'], outDir: 'dist/cli' });
  // The app is bundled from the sources, and so looks for this where @rsm/robust does.
  const highs = 'packages/robust/dist/highs-browser.js';
  await promisify(execFile)(process.execPath, ['scripts/highs.mjs', highs]);
  fs.copyFileSync(highs, 'dist/highs-browser.js');
  await promisify(execFile)(process.execPath, ['scripts/app.mjs', 'dist/cli/app.html']);
}

/** A file of declarations for each source file, unchecked. Bundling them takes ten times as long. */
async function types() {
  const project = `${TYPES}/tsconfig.json`;
  const compilerOptions = {
    noEmit: false,
    noCheck: true,
    declaration: true,
    emitDeclarationOnly: true,
    types: [],
  };
  write(
    project,
    JSON.stringify({
      extends: '../../tsconfig.json',
      compilerOptions: { ...compilerOptions, rootDir: '../../packages', outDir: 'esm' },
      include: entries.map(([, source]) => `../../packages/${source}.ts`),
    }),
  );
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  await promisify(execFile)(process.execPath, [tsc, '-p', project]);
  fs.rmSync(project);

  for (const file of fs
    .readdirSync(`${TYPES}/esm`, { recursive: true })
    .filter((name) => name.endsWith('.ts'))) {
    const up = '../'.repeat(file.split(path.sep).length - 1);
    const text = fs
      .readFileSync(`${TYPES}/esm/${file}`, 'utf8')
      .replace(
        /(?<=['"])@rsm\/(\w+)(?:\/([\w-]+))?(?=['"])/g,
        (_, layer, entry = 'index') => `${up}${layer}/src/${entry}.js`,
      );
    for (const format of ['esm', 'cjs']) write(`${TYPES}/${format}/${file}`, text);
  }
  write(`${TYPES}/cjs/package.json`, '{ "type": "commonjs" }\n');
  for (const [name, source] of entries) {
    write(`dist/${name}.d.ts`, `export * from './types/esm/${source}.js';\n`);
    write(`dist/${name}.d.cts`, `export * from './types/cjs/${source}.js';\n`);
  }
}

fs.rmSync('dist', { recursive: true, force: true });
await Promise.all([code(), types()]);
