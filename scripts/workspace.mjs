// Installs and builds the workspace with nothing but node and npm. All it prints goes to standard
// error, so that `npm start -- … --json` can be piped.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync } from 'node:fs';

const { packageManager } = JSON.parse(readFileSync('package.json', 'utf8'));
const env = { ...process.env, TURBO_TELEMETRY_DISABLED: '1', TURBO_NO_UPDATE_NOTIFIER: '1' };

function run(command, { quiet = false } = {}) {
  const stdio = quiet ? ['ignore', 'pipe', 'pipe'] : ['ignore', 2, 2];
  const { status, stdout, stderr } = spawnSync(command, { shell: true, env, stdio });
  if (status === 0) return;
  if (quiet) process.stderr.write(`${stdout}${stderr}`);
  process.exit(status ?? 1);
}

export function install() {
  // pnpm keeps a copy of the lockfile that it last installed.
  const installed = 'node_modules/.pnpm/lock.yaml';
  if (existsSync(installed) && readFileSync(installed).equals(readFileSync('pnpm-lock.yaml'))) return;
  // Over an older install, pnpm does not hoist the tools of scripts/package.json.
  rmSync('node_modules', { recursive: true, force: true });
  run(`npx -y ${packageManager} install --frozen-lockfile --config.confirmModulesPurge=false`);
}

export function build() {
  if (!existsSync('packages/cli/dist')) console.error('Building rsm. This happens once.');
  run('npx turbo run build --output-logs=errors-only', { quiet: true });
}
