import fs from 'node:fs';
import path from 'node:path';
import { buildSync } from 'esbuild';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { asTest } from '../../packages/cli/test/run.js';
import { copyAsRepository, installInto, manifest, pack, PUBLIC, ROOT, scratch, sh, tool } from './shell.js';

const { folder, remove } = scratch();
afterAll(remove);

const EXAMPLE = ['students.csv', 'labs.csv'].map((name) => path.join(ROOT, 'docs/examples', name));

/** A program that reaches every lazily loaded dependency. It is valid TypeScript and JavaScript. */
const PROGRAM = `
async function main() {
  const files = [{ name: 'l.csv', bytes: new TextEncoder().encode('"a",x,y\\nb,y,x') }, { name: 'r.csv', bytes: new TextEncoder().encode('x,b,a\\ny,a,b') }];
  let { data } = await io.readMarket(files);
  data = (await io.readMarket([{ name: 'm.xlsx', bytes: (await io.writeMarket(data, 'xlsx'))[0] }])).data;
  data = (await io.readMarket([{ name: 'm.yaml', bytes: (await io.writeMarket(data, 'yaml'))[0] }])).data;
  const market = stable.marketFromIndices(data);
  const best = await scenarios.solveScenarios(market, { errors: { kind: 'listed', entries: [{ left: { a: ['y', 'x'] }, weight: 1 }] } });
  const svg = await report.renderSvg(new robust.RobustSolution(market).lattice());
  await report.renderReport(await round.runRound({ market: ['l.csv', 'r.csv'] }, { 'l.csv': files[0].bytes, 'r.csv': files[1].bytes }));
  const { value } = flow.maxFlow({ nodeCount: 2, source: 0, sink: 1, from: [0], to: [1], capacity: [7] });
  console.log(matching.solve(market).breakProbability.exact, best.matching[0].join(), svg.slice(0, 4), value, poset.countClosedSets(new poset.Poset(3)).count);
}
main();`;

function install(name, ...specs) {
  const project = folder(name, { 'package.json': '{}' });
  installInto(project, ...specs);
  return project;
}

function expectWorking(project, specifierOf) {
  expect(
    JSON.parse(sh(project, 'node_modules/.bin/rsm', 'solve', ...EXAMPLE, '--json')).breakProbability.exact,
  ).toBe('5/51');
  const names = [...PUBLIC.filter((name) => name !== 'cli'), 'scenarios'];
  const headers = {
    mjs: (name) => `import * as ${name} from '${specifierOf(name)}';`,
    cjs: (name) => `const ${name} = require('${specifierOf(name)}');`,
    mts: (name) => `import * as ${name} from '${specifierOf(name)}';`,
    cts: (name) => `import ${name} = require('${specifierOf(name)}');`,
  };
  for (const [extension, header] of Object.entries(headers)) {
    fs.writeFileSync(path.join(project, `use.${extension}`), names.map(header).join('\n') + PROGRAM);
  }
  for (const file of ['use.mjs', 'use.cjs'])
    expect(sh(project, 'node', '--no-experimental-require-module', file).replace(/\p{Cc}\[\d+m/gu, '')).toBe(
      '1/2 a,y <svg 7 8n\n',
    );
  expect(
    sh(
      project,
      tool('tsc'),
      '--noEmit',
      '--strict',
      '--module',
      'node16',
      '--target',
      'es2022',
      'use.mts',
      'use.cts',
    ),
  ).toBe('');
}

describe('from a fresh copy of the repository', () => {
  let repository;
  beforeAll(() => {
    repository = copyAsRepository(folder('repository'));
  });

  it('npm installs a working command and library from its git URL', () => {
    const project = install('from-git', `git+file://${repository}`);
    expectWorking(project, (name) => (name === 'matching' ? 'rsm' : `rsm/${name}`));
    const bundled = buildSync({
      absWorkingDir: project,
      entryPoints: ['use.mjs'],
      bundle: true,
      write: false,
    });
    expect(bundled.outputFiles[0].text).toContain('DecompressionStream');
  });

  it("`npm start` bootstraps, and reads files from the caller's folder", () => {
    const output = sh(
      path.join(repository, 'docs'),
      'npm',
      'start',
      '--silent',
      '--',
      'solve',
      'examples/market.json',
      '--json',
    );
    expect(JSON.parse(output).breakProbability.exact).toBe('5/51');
    expect(sh(repository, 'git', 'status', '--porcelain')).toBe('');
  });

  it.each([
    ['poset', ['poset']],
    ['report', ['report', 'cli']],
    ['projects', ['projects', 'constrained', 'matching', 'round', 'report', 'cli']],
  ])('a patch to %s versions only %j, which pin it', (layer, expected) => {
    const copy = copyAsRepository(folder(`versions-${layer}`));
    fs.symlinkSync(path.join(ROOT, 'node_modules'), path.join(copy, 'node_modules'));
    for (const file of fs.readdirSync(path.join(copy, '.changeset'))) {
      if (file.endsWith('.md')) fs.rmSync(path.join(copy, '.changeset', file));
    }
    fs.writeFileSync(
      path.join(copy, '.changeset/trial.md'),
      `---\n'@rsm/${layer}': patch\n---\n\nA trial.\n`,
    );
    sh(copy, tool('changeset'), 'version');
    expect(
      PUBLIC.filter(
        (name) => manifest(copy, 'packages', name).version !== manifest(ROOT, 'packages', name).version,
      ),
    ).toEqual(expected);
  });
});

describe('from tarballs', () => {
  const tarballs = folder('tarballs');
  const packed = new Map();
  const tarball = (name) => packed.get(name);
  const installed = (project) =>
    Object.keys(JSON.parse(fs.readFileSync(path.join(project, 'package-lock.json'), 'utf8')).packages).filter(
      Boolean,
    );
  beforeAll(() => {
    for (const name of PUBLIC) packed.set(name, pack(name, tarballs));
  });

  it('npm installs a working command and library', () => {
    expectWorking(install('from-tarballs', ...PUBLIC.map(tarball)), (name) =>
      name === 'scenarios' ? '@rsm/matching/scenarios' : `@rsm/${name}`,
    );
  });

  it.each([[['flow']], [['poset']], [['poset', 'stable']]])('%j installs with nothing else', (names) => {
    const project = install(`only-${names.at(-1)}`, '--offline', ...names.map(tarball));
    expect(installed(project)).toEqual(names.map((name) => `node_modules/@rsm/${name}`));
    expect(sh(project, 'node', '-p', `typeof require('@rsm/${names.at(-1)}')`)).toBe('object\n');
  });

  const CORE = ['poset', 'flow', 'stable', 'robust'];
  it.each([
    ['ties', CORE],
    ['roommates', CORE],
    ['projects', [...CORE, 'ties']],
    ['constrained', [...CORE, 'ties', 'projects']],
  ])("@rsm/%s installs with only its layers, and runs its README's example", (name, layers) => {
    const project = install(`only-${name}`, ...[name, ...layers].map(tarball));
    expect(installed(project).sort()).toEqual(
      [...[name, ...layers].map((each) => `node_modules/@rsm/${each}`), 'node_modules/highs'].sort(),
    );
    const readme = fs.readFileSync(path.join(project, 'node_modules/@rsm', name, 'README.md'), 'utf8');
    fs.writeFileSync(
      path.join(project, 'example.mjs'),
      `${asTest(/```js\n(.*?)```/s.exec(readme)[1])}console.log('held');`,
    );
    expect(sh(project, 'node', 'example.mjs')).toBe('held\n');
  });

  it.each(PUBLIC)('@rsm/%s is complete, and clean by publint and attw', (name) => {
    const listing = sh(tarballs, 'tar', '-tzf', tarball(name)).split('\n');
    expect(listing).toEqual(
      expect.arrayContaining(['package/README.md', 'package/LICENSE', 'package/CHANGELOG.md']),
    );
    expect(Object.keys(manifest(ROOT, 'packages', name))).toEqual(
      expect.arrayContaining(['description', 'keywords', 'license', 'engines']),
    );
    expect(sh(ROOT, tool('publint'), '--strict', tarball(name))).toContain('All good');
    expect(
      sh(
        ROOT,
        tool('attw'),
        tarball(name),
        '--no-definitely-typed',
        '--exclude-entrypoints',
        'market.schema.json',
        'round.schema.json',
      ),
    ).toMatch(/No problems found|does not contain types/);
  });
});

it('bundles Gale–Shapley without the flow, the solvers or the readers', () => {
  const bundle = (names) =>
    buildSync({
      stdin: {
        contents: `export { ${names} } from '@rsm/matching';`,
        resolveDir: path.join(ROOT, 'packages/round'),
      },
      tsconfigRaw: {},
      bundle: true,
      write: false,
      format: 'esm',
    }).outputFiles[0].text;
  const others = ['PushRelabel', 'RobustSolution', 'Elimination', 'highs', 'readMarket'];
  expect(others.filter((word) => bundle('galeShapley, createMarket').includes(word))).toEqual([]);
  expect(others.filter((word) => bundle('solve').includes(word))).toEqual([
    'PushRelabel',
    'RobustSolution',
    'Elimination',
  ]);
});

it("repeats the layers' own dependencies at the root, and locks no URL", () => {
  const needed = PUBLIC.flatMap((name) =>
    Object.entries(manifest(ROOT, 'packages', name).dependencies ?? {}),
  );
  expect(manifest(ROOT).dependencies).toEqual(
    Object.fromEntries(needed.filter(([name]) => !name.startsWith('@rsm/'))),
  );
  expect(fs.readFileSync(path.join(ROOT, 'pnpm-lock.yaml'), 'utf8')).not.toMatch(/https?:/);
});
