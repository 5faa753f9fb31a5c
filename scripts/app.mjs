// Builds the app into one HTML file: `node scripts/app.mjs OUT`. It works from the sources, so a git install can run it.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const source = path.join(root, 'packages/app/src');
const require = createRequire(import.meta.url);
const { build } = createRequire(require.resolve('tsup'))('esbuild');

async function bundle(entry) {
  const { outputFiles } = await build({
    entryPoints: [path.join(source, entry)],
    tsconfig: path.join(root, 'tsconfig.json'),
    bundle: true,
    minify: true,
    write: false,
    target: 'es2022',
    logLevel: 'error',
  });
  return outputFiles[0].text;
}

const worker = await bundle('worker/main.ts');
const examples = Object.fromEntries(
  ['applicants.csv', 'centres.csv'].map((name) => [
    name,
    fs.readFileSync(path.join(root, 'docs/examples', name), 'utf8'),
  ]),
);
const parts = {
  STYLE: await bundle('style.css'),
  // As JSON with every "<" escaped, nothing in it can end its element.
  DATA: JSON.stringify({ worker, examples }).replaceAll('<', '\\u003c'),
  SCRIPT: await bundle('main.tsx'),
};
const page = fs
  .readFileSync(path.join(source, 'index.html'), 'utf8')
  .replace(/\/\* (\w+) \*\//g, (_, name) => parts[name]);
const [out] = process.argv.slice(2);
fs.mkdirSync(path.dirname(out), { recursive: true });
fs.writeFileSync(out, page);
