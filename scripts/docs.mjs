// Builds the guides, the API reference and the app into site/. Every link in it is relative.
import fs from 'node:fs';
import { Application, IndexEvent, JSX } from 'typedoc';
import { tidyReference } from './site-reference.mjs';

const app = await Application.bootstrapWithPlugins();
tidyReference(app);
// Search shows ten results and favours short texts, which would bury the manual under the names of options.
app.renderer.on(IndexEvent.PREPARE_INDEX, ({ searchFieldWeights }) => {
  searchFieldWeights.document = 25;
});
app.renderer.hooks.on('sidebar.begin', (context) =>
  JSX.createElement(
    'p',
    null,
    JSX.createElement('a', { href: context.relativeURL('app/index.html') }, 'Open the app'),
  ),
);
const project = await app.convert();
if (project) {
  app.validate(project);
  await app.generateOutputs(project);
}
if (app.logger.hasErrors() || app.logger.hasWarnings()) process.exit(1);

fs.mkdirSync('site/app');
fs.copyFileSync('packages/app/dist/app.html', 'site/app/index.html');
console.log('The site is in site/. `npm run docs:serve` serves it.');
