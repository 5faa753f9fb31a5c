// Builds HiGHS as one module for browsers: `node scripts/highs.mjs OUT`.
//
// The `highs` package imports Node's modules and fetches its WebAssembly from a file beside it, so it bundles only with
// configuration. Here Node's branch is left out, and the WebAssembly is inside the module, compressed. A package's
// `#highs` import picks this module in a browser, and the `highs` package itself anywhere else.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { gzipSync } from 'node:zlib';

const require = createRequire(import.meta.url);
const { build } = createRequire(require.resolve('tsup'))('esbuild');

const loader = require.resolve('highs');
const packed = gzipSync(fs.readFileSync(require.resolve('highs/runtime')), { level: 9 }).toString('base64');
const licence = fs.readFileSync(path.join(loader, '../../LICENSE'), 'utf8');

// The loader ignores `wasmBinary`, so it is handed an instance.
const contents = `
  import load from './${path.basename(loader)}';

  export default async function loadHighs() {
    const bytes = Uint8Array.from(atob(${JSON.stringify(packed)}), (character) => character.charCodeAt(0));
    const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip'));
    const compiled = await WebAssembly.compile(await new Response(stream).arrayBuffer());
    return new Promise((resolve, reject) => {
      const instantiateWasm = (imports, done) => WebAssembly.instantiate(compiled, imports).then(done, reject);
      load({ instantiateWasm }).then(resolve, reject);
    });
  }`;

const withoutNode = {
  name: 'without-node',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^node:/ }, ({ path: name }) => ({
      path: name.slice('node:'.length),
      namespace: 'empty',
    }));
    onLoad({ filter: /.*/, namespace: 'empty' }, () => ({ contents: '' }));
  },
};

await build({
  stdin: { contents, resolveDir: path.dirname(loader) },
  outfile: process.argv[2],
  bundle: true,
  format: 'esm',
  target: 'es2022',
  minify: true,
  logLevel: 'error',
  plugins: [withoutNode],
  // A test runner may pick the browser's modules while it runs in Node.
  define: { 'globalThis.process': 'undefined' },
  banner: { js: `/*! HiGHS and highs-js.\n${licence}*/` },
});
