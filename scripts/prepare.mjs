// npm runs this when it installs rsm from a git URL: it bundles every layer into the root package.
// Under pnpm, which builds the workspace through turbo, it does nothing.
import { buildOptions } from './build-options.mjs';

if (!process.env.npm_config_user_agent?.startsWith('pnpm')) {
  const { build } = await import('tsup');
  const common = { ...buildOptions, config: false, tsconfig: 'tsconfig.json', silent: true };
  const layers = ['poset', 'flow', 'stable', 'robust', 'matching', 'io', 'report'];
  const entry = Object.fromEntries(layers.map((name) => [name, `packages/${name}/src/index.ts`]));
  await build({
    ...common,
    entry: { ...entry, scenarios: 'packages/matching/src/scenarios.ts' },
    format: ['esm', 'cjs'],
    dts: true,
    clean: true,
  });
  await build({ ...common, entry: ['packages/cli/src/rsm.ts'], format: ['cjs'], outDir: 'dist/cli' });
}
