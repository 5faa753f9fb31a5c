import { existsSync } from 'node:fs';
import { defineConfig } from 'tsup';

// Every package builds with this file, from its own folder.
const isCommand = existsSync('src/rsm.ts');

export default defineConfig({
  entry: ['src/index.ts', 'src/scenarios.ts', 'src/rsm.ts'].filter((file) => existsSync(file)),
  // Node starts a CommonJS program sooner.
  format: isCommand ? ['cjs'] : ['esm', 'cjs'],
  dts: !isCommand,
  target: 'es2022',
  clean: true,
  // Left for the user's runtime or bundler, which picks the browser build where it needs it.
  external: ['#csv-parse'],
});
