// `npm run test:package -- NAME [vitest's flags]`: one package's tests, straight from the sources.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { build, install } from './workspace.mjs';

const hasTests = (name) =>
  existsSync(`packages/${name}/test`) &&
  readdirSync(`packages/${name}/test`).some((file) => file.endsWith('.test.ts'));
const names = readdirSync('packages').filter(hasTests);
const [name, ...flags] = process.argv.slice(2);
if (!names.includes(name)) {
  console.error(
    `Name a package, as in \`npm run test:package -- flow\`. These have tests: ${names.join(', ')}.`,
  );
  process.exit(2);
}

install();
// The command line's tests start the built command.
if (name === 'cli') build();
const vitest = ['node_modules/vitest/vitest.mjs', 'run', '--project', 'unit', `packages/${name}/`, ...flags];
process.exit(spawnSync(process.execPath, vitest, { stdio: 'inherit' }).status ?? 1);
