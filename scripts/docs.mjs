// Builds the guides, the API reference and the playground into site/. Every link in it is relative.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { build } from 'esbuild';
import { Application, JSX } from 'typedoc';

const app = await Application.bootstrapWithPlugins();
app.renderer.hooks.on('sidebar.begin', (context) =>
  JSX.createElement(
    'p',
    null,
    JSX.createElement('a', { href: context.relativeURL('playground/index.html') }, 'Open the playground'),
  ),
);
const project = await app.convert();
if (project) {
  app.validate(project);
  await app.generateOutputs(project);
}
if (app.logger.hasErrors() || app.logger.hasWarnings()) process.exit(1);

const out = 'site/playground';
await build({
  entryPoints: ['main', 'worker'].map((name) => `packages/playground/src/${name}.ts`),
  outdir: out,
  bundle: true,
  splitting: true,
  minify: true,
  format: 'esm',
  target: 'es2022',
});
for (const file of ['index.html', 'style.css'])
  fs.copyFileSync(`packages/playground/${file}`, `${out}/${file}`);
fs.cpSync('docs/examples', `${out}/examples`, { recursive: true });
for (const [name, options] of [
  ['opposed', 'opposed --size 24 --seed 3'],
  ['admissions', 'short --size 2000 --right-size 90 --seats 20 --list-length 6'],
]) {
  const args = ['generate', ...options.split(' '), '--out', `${out}/examples/${name}.json`];
  execFileSync(process.execPath, ['packages/cli/dist/rsm.js', ...args], { stdio: 'pipe' });
}
console.log('The site is in site/. `npm run docs:serve` serves it.');
