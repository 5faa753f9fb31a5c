// The last release, built from git's history so that the working tree can be compared with it.
import fs from 'node:fs';
import path from 'node:path';
import { ROOT, sh } from './shell.js';

/** After a release, put its commit here and empty the list in `intended.ts`. */
export const RELEASED = '9f5747a';

/** The folder of a built copy of the last release. It is built once, by its own scripts and with its own lockfile. */
export function buildReleased() {
  const folder = path.join(ROOT, '.released', RELEASED);
  const finished = path.join(folder, '.git/built');
  if (fs.existsSync(finished)) return folder;
  fs.rmSync(path.dirname(folder), { recursive: true, force: true });
  sh(ROOT, 'git', 'clone', '--quiet', '--no-checkout', '.', folder);
  sh(folder, 'git', 'checkout', '--quiet', RELEASED);
  sh(folder, 'npm', 'run', 'build');
  fs.writeFileSync(finished, '');
  return folder;
}
