// From the tarballs, every entry point must bundle with no configuration, and give in Chromium what it gives in Node.
import fs from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { launchChromium, serve } from '../../packages/app/test/chromium.js';
import { ONE_CALL, PROGRAMS, sourceOf } from './browser-programs.js';
import { entriesOf, installInto, pack, PUBLIC, ROOT, scratch, sh, tool } from './shell.js';

const LIBRARIES = PUBLIC.filter((name) => name !== 'cli');
const ENTRIES = LIBRARIES.flatMap((name) =>
  entriesOf(name).map((entry) => path.posix.join('@rsm', name, entry)),
);
const pageOf = (specifier) => specifier.slice('@rsm/'.length).replace('/', '-');
const PAGES = [...ENTRIES.map(pageOf), 'one-call'];

const { folder, remove } = scratch();
const project = folder('project', { 'package.json': '{ "type": "module" }' });
const write = (name, text) => fs.writeFileSync(path.join(project, name), text);
const html = (script) =>
  `<!doctype html><title>A page</title><link rel="icon" href="data:,"><script type="module" src="${script}"></script>`;

/** Each builds the pages as a new user would, and gives the address of one. */
const BUNDLERS = {
  esbuild: {
    build: () => esbuild('single', []),
    address: (page) => `single/${page}.html`,
    splits: false,
  },
  'esbuild, splitting': {
    build: () => esbuild('split', ['--splitting', '--format=esm']),
    address: (page) => `split/${page}.html`,
    splits: true,
  },
  Vite: {
    // With no configuration Vite builds one page, so that page loads the program that its address names.
    build() {
      const loaders = PAGES.map((page) => `'#${page}': () => import('./${page}.page.js')`);
      write('main.js', `({ ${loaders.join(', ')} })[location.hash]();`);
      write('index.html', html('/main.js'));
      sh(project, tool('vite'), 'build', '--base=./');
    },
    address: (page) => `dist/index.html#${page}`,
    splits: true,
  },
};

function esbuild(out, flags) {
  sh(
    project,
    tool('esbuild'),
    ...PAGES.map((page) => `${page}.page.js`),
    '--bundle',
    `--outdir=${out}`,
    ...flags,
  );
  for (const page of PAGES) write(`${out}/${page}.html`, html(`${page}.page.js`));
}

let browser, server, inNode;

beforeAll(async () => {
  installInto(project, ...LIBRARIES.map((name) => pack(name, folder('tarballs'))));
  for (const specifier of ENTRIES) write(`${pageOf(specifier)}.js`, sourceOf(specifier));
  write('one-call.js', ONE_CALL);
  for (const page of PAGES)
    write(`${page}.page.js`, `import { run } from './${page}.js';\nglobalThis.run = run;`);
  const results = PAGES.map((page) => `'${page}': await (await import('./${page}.js')).run()`);
  write('all.js', `console.log(JSON.stringify({ ${results.join(', ')} }));`);
  inNode = JSON.parse(sh(project, 'node', 'all.js'));
  [browser, server] = await Promise.all([launchChromium(), serve(project)]);
});

afterAll(async () => {
  await browser?.close();
  server?.close();
  remove();
});

/** Runs a page's program. It gives the result, and how much was fetched and how much WebAssembly compiled, before and after. */
async function runPage(address) {
  const page = await browser.newPage();
  onTestFinished(() => page.close());
  await page.addInitScript(() => {
    globalThis.compiled = 0;
    for (const name of ['compile', 'instantiate', 'compileStreaming', 'instantiateStreaming']) {
      const original = WebAssembly[name];
      WebAssembly[name] = (...args) => (globalThis.compiled++, original(...args));
    }
  });
  const measure = () =>
    page.evaluate(() => ({
      compiled: globalThis.compiled,
      fetched: performance
        .getEntriesByType('resource')
        .reduce((sum, { decodedBodySize }) => sum + decodedBodySize, 0),
    }));
  await page.goto(`${server.origin}/${address}`);
  await page.waitForFunction(() => globalThis.run);
  const before = await measure();
  const result = JSON.parse(await page.evaluate(async () => JSON.stringify(await globalThis.run())));
  return { result, before, after: await measure() };
}

/** HiGHS and Graphviz are each larger than this, and all else that a page loads at once is smaller. */
const MEGABYTE = 1e6;

describe.each(Object.entries(BUNDLERS))('with %s', (_, { build, address, splits }) => {
  beforeAll(build);

  it.each(ENTRIES)('%s runs, and loads WebAssembly only when it needs it', async (specifier) => {
    const { result, before, after } = await runPage(address(pageOf(specifier)));
    expect(result).toEqual(inNode[pageOf(specifier)]);
    expect([before.compiled > 0, after.compiled > 0]).toEqual([false, PROGRAMS[specifier].needsWasm]);
    if (splits) expect(before.fetched).toBeLessThan(MEGABYTE);
    if (splits && PROGRAMS[specifier].needsWasm) expect(after.fetched).toBeGreaterThan(MEGABYTE);
  });

  it('solveMarket does without HiGHS where no proof is needed', async () => {
    const { result, after } = await runPage(address('one-call'));
    expect([result, after.compiled]).toEqual([inNode['one-call'], 0]);
    if (splits) expect(after.fetched).toBeLessThan(MEGABYTE);
  });
});

describe('solveMarket loads no reader of files', () => {
  /** Words that only the readers of tables, JSON, YAML and workbooks hold. */
  const READERS = [
    'one table is only one side',
    'this is not valid JSON',
    'YAMLParseError',
    'SheetJS',
    'CsvError',
  ];
  const readersIn = (text) => READERS.filter((words) => text.includes(words));

  it('into a bundle', () => {
    const bundleOf = (file) =>
      buildSync({ absWorkingDir: project, entryPoints: [file], bundle: true, write: false, format: 'esm' })
        .outputFiles[0].text;
    expect(readersIn(bundleOf('round.js'))).toEqual(READERS);
    expect(readersIn(bundleOf('one-call.js'))).toEqual([]);
  });

  it('in Node', () => {
    const loadedBy = (call) => {
      const program = `const round = require('@rsm/round'); Promise.allSettled([${call}]).then(() => console.log(Object.keys(require.cache).join('\\n')));`;
      const files = sh(project, 'node', '--input-type=commonjs', '-e', program).trim().split('\n');
      return files.map((file) => fs.readFileSync(file, 'utf8')).join('\n');
    };
    const market = fs.readFileSync(path.join(ROOT, 'docs/examples/market.json'), 'utf8');
    expect(readersIn(loadedBy("round.runRound({ market: ['m.json'] }, {})"))).not.toEqual([]);
    expect(readersIn(loadedBy(`round.solveMarket(${market})`))).toEqual([]);
  });
});

/** Kilobytes, minified and gzipped: what a module loads at once, and all that it may load later. */
function sizesOf(contents) {
  const options = {
    bundle: true,
    minify: true,
    splitting: true,
    format: 'esm',
    outdir: 'sized',
    write: false,
    metafile: true,
  };
  const { outputFiles, metafile } = buildSync({
    ...options,
    absWorkingDir: project,
    stdin: { contents, resolveDir: project },
  });
  const reached = (isFollowed) => {
    const files = new Set(['sized/stdin.js']);
    for (const file of files)
      for (const one of metafile.outputs[file].imports.filter(isFollowed)) files.add(one.path);
    const own = outputFiles.filter((file) => files.has(path.relative(project, file.path)));
    return own.reduce((sum, file) => sum + gzipSync(file.contents).length / 1000, 0);
  };
  const atOnce = reached(({ kind }) => kind === 'import-statement');
  return [atOnce, reached(() => true) - atOnce].map(Math.round);
}

it("states each entry point's size, to within a tenth", () => {
  const page = fs.readFileSync(path.join(ROOT, 'docs/library.md'), 'utf8');
  const rows = [...page.matchAll(/^\| (`.+?) +\| +([\d,]+) kB +\| +(?:([\d,]+) kB)? *\|$/gm)];
  const stated = new Map(
    rows.flatMap(([, names, ...sizes]) =>
      [...names.matchAll(/`(.+?)`/g)].map(([, name]) => [
        name,
        sizes.map((size = '0') => Number(size.replace(',', ''))),
      ]),
    ),
  );
  const measured = [
    ...ENTRIES.map((specifier) => [specifier, sizesOf(`export * from '${specifier}';`)]),
    ['solveMarket', sizesOf("export { solveMarket } from '@rsm/round';")],
  ];
  const isStated = ([name, sizes]) =>
    sizes.every((size, i) => Math.abs(size - stated.get(name)?.[i]) <= Math.max(1, size / 10));
  expect(measured.filter((one) => !isStated(one)).map(String)).toEqual([]);
});
