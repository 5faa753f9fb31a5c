import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const packages = fileURLToPath(new URL('packages', import.meta.url));

const project = (name: string, include: string[], testTimeout: number) => ({
  extends: true as const,
  test: { name, include, testTimeout, hookTimeout: testTimeout },
});

export default defineConfig({
  resolve: {
    alias: [
      { find: /^@rsm\/(\w+)$/, replacement: `${packages}/$1/src/index.ts` },
      { find: /^@rsm\/(\w+)\/([\w-]+)$/, replacement: `${packages}/$1/src/$2.ts` },
    ],
  },
  test: {
    // By default one core stays idle, which on a small machine is half of them.
    maxWorkers: '100%',
    projects: [
      project('unit', ['packages/*/test/**/*.test.ts'], 120_000),
      project('browser', ['packages/*/test/**/*.browser.ts'], 120_000),
      project('release', ['scripts/release/*.test.ts'], 900_000),
    ],
  },
});
