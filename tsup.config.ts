import { readFileSync } from 'node:fs';
import { defineConfig } from 'tsup';
import { buildOptions } from './scripts/build-options.mjs';

// Every package builds with this file, from its own folder. Its manifest names the entry points.
const manifest = readFileSync('package.json', 'utf8');
const isCommand = 'bin' in JSON.parse(manifest);
const entries = new Set([...manifest.matchAll(/"\.\/dist\/([\w-]+)\.js"/g)].map(([, name]) => name));

export default defineConfig({
  ...buildOptions,
  entry: [...entries].map((name) => `src/${name}.ts`),
  // Node starts a CommonJS program sooner.
  format: isCommand ? ['cjs'] : ['esm', 'cjs'],
  dts: !isCommand,
  clean: true,
});
