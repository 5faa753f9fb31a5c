// Serves site/ to this machine only. PORT picks the port.
import { existsSync } from 'node:fs';
import { createServer } from 'node:http';

if (!existsSync('site/app')) {
  console.error('There is no site yet. Run `npm run docs` first.');
  process.exit(2);
}
const { default: sirv } = await import('sirv');
const server = createServer(sirv('site', { dev: true }));
server.on('error', ({ message }) => {
  console.error(`${message}. Set PORT to a free port.`);
  process.exitCode = 2;
});
server.listen(Number(process.env.PORT ?? 8080), '127.0.0.1', () => {
  const address = `http://localhost:${server.address().port}/`;
  console.log(`Docs: ${address}\nApp: ${address}app/index.html`);
});
