import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../../', import.meta.url));
export const PUBLIC = [
  'poset',
  'flow',
  'stable',
  'robust',
  'ties',
  'projects',
  'roommates',
  'constrained',
  'matching',
  'io',
  'columns',
  'round',
  'report',
  'cli',
];
export const tool = (name) => path.join(ROOT, 'node_modules/.bin', name);
export const manifest = (...folder) =>
  JSON.parse(fs.readFileSync(path.join(...folder, 'package.json'), 'utf8'));

/** A package's public entry points, such as `.` and `./scenarios`. */
export const entriesOf = (name) =>
  Object.keys(manifest(ROOT, 'packages', name).exports).filter((entry) => !/internal|\.json$/.test(entry));

/** A newcomer's environment: nothing that npm, pnpm or vitest added for this run. */
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) =>
        !/^(npm_(?!config_(registry|cafile|cache))|INIT_CWD|NODE_(ENV|PATH)|VITEST|PNPM)/.test(name),
    ),
  ),
  PATH: process.env.PATH.split(path.delimiter)
    .filter((folder) => !folder.startsWith(ROOT))
    .join(path.delimiter),
};

/** Runs a command and returns its standard output. If it fails, the error holds all that it printed. */
export function sh(cwd, command, ...args) {
  const { status, stdout, stderr } = spawnSync(command, args, { cwd, env, encoding: 'utf8' });
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} failed:\n${stdout}${stderr}`);
  return stdout;
}

/** Packs a package into a folder, and gives the tarball's path. */
export function pack(name, folder) {
  sh(path.join(ROOT, 'packages', name), tool('pnpm'), 'pack', '--pack-destination', folder);
  return path.join(folder, `rsm-${name}-${manifest(ROOT, 'packages', name).version}.tgz`);
}

export function installInto(project, ...specs) {
  sh(project, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', ...specs);
}

/** A new folder outside the checkout, and the means to remove it. */
export function scratch() {
  const base = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'rsm-release-')));
  return {
    folder(name, files = {}) {
      const folder = path.join(base, name);
      fs.mkdirSync(folder, { recursive: true });
      for (const [file, text] of Object.entries(files)) fs.writeFileSync(path.join(folder, file), text);
      return folder;
    },
    remove: () => fs.rmSync(base, { recursive: true }),
  };
}

/** Commits the working tree, less what git ignores, to a new repository in `folder`. */
export function copyAsRepository(folder) {
  for (const file of sh(ROOT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split(
    '\0',
  )) {
    if (file && fs.existsSync(path.join(ROOT, file)))
      fs.cpSync(path.join(ROOT, file), path.join(folder, file));
  }
  sh(folder, 'git', 'init', '--quiet', '--initial-branch=main');
  sh(folder, 'git', 'add', '--all');
  sh(
    folder,
    'git',
    '-c',
    'user.name=rsm',
    '-c',
    'user.email=rsm@example.org',
    'commit',
    '--quiet',
    '--message=Copy',
  );
  return folder;
}
