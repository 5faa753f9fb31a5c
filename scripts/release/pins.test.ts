// An `/internal` entry point promises nothing, so a package must get the very version that it was built against.
import fs from 'node:fs';
import path from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { manifest, pack, PUBLIC, ROOT, scratch, sh } from './shell.js';

const { folder, remove } = scratch();
afterAll(remove);

/** The packages whose internal entry points a package's built code or types import. */
function internalsUsedBy(name) {
  const dist = path.join(ROOT, 'packages', name, 'dist');
  const files = fs.readdirSync(dist).filter((file) => /\.c?[jt]s$/.test(file));
  const texts = files.map((file) => fs.readFileSync(path.join(dist, file), 'utf8'));
  return new Set(
    texts.flatMap((text) =>
      [...text.matchAll(/['"]@rsm\/(\w+)\/internal[\w-]*['"]/g)].map(([, used]) => used),
    ),
  );
}

const ownDependencies = ({ dependencies = {} }) =>
  Object.entries(dependencies).flatMap(([name, range]) =>
    name.startsWith('@rsm/') ? [[name.slice('@rsm/'.length), range]] : [],
  );

it.each(PUBLIC)('the tarball of @rsm/%s pins what it must, and no more', (name) => {
  const packed = JSON.parse(sh(ROOT, 'tar', '-xzOf', pack(name, folder('tarballs')), 'package/package.json'));
  const used = internalsUsedBy(name);
  const declared = ownDependencies(packed);
  expect([...used].filter((other) => !declared.some(([one]) => one === other))).toEqual([]);
  // A later version of a package that pins would bring a second copy of what it pins.
  const expected = declared.map(([other]) => {
    const { version } = manifest(ROOT, 'packages', other);
    return [other, used.has(other) || internalsUsedBy(other).size > 0 ? version : `^${version}`];
  });
  expect(declared).toEqual(expected);
});

it('sees the internal imports', () => {
  expect([...internalsUsedBy('ties')].sort()).toEqual(['flow', 'robust', 'stable']);
});
