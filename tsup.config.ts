import { readFileSync } from 'node:fs';
import { defineConfig } from 'tsup';
import { buildOptions } from './scripts/build-options.mjs';

// Every package builds with this file, from its own folder. Its manifest names the entry points.
const { bin, exports } = JSON.parse(readFileSync('package.json', 'utf8'));
const isCommand = bin !== undefined;
const entries = new Set(
  [...JSON.stringify([bin, exports]).matchAll(/"\.\/dist\/([\w-]+)\.js"/g)].map(([, name]) => name),
);

export default defineConfig({
  ...buildOptions,
  entry: [...entries].map((name) => `src/${name}.ts`),
  // Node starts a CommonJS program sooner.
  format: isCommand ? ['cjs'] : ['esm', 'cjs'],
  dts: !isCommand,
  clean: true,
});
