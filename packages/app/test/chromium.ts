import { execFileSync } from 'node:child_process';
import { createServer } from 'node:http';
import { chromium } from 'playwright-core';
import sirv from 'sirv';

export function launchChromium() {
  return chromium.launch({
    executablePath: process.env.CHROMIUM ?? execFileSync('which', ['chromium'], { encoding: 'utf8' }).trim(),
    args: ['--disable-background-networking', '--disable-component-update', '--disable-sync'],
  });
}

/** Serves a folder to this machine, under the path `base`. */
export async function serve(folder, base = '') {
  const files = sirv(folder, { dev: true });
  const server = createServer((request, response) => {
    request.url = request.url.startsWith(base) ? request.url.slice(base.length) : '/outside-the-base';
    files(request, response);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  return { origin: `http://127.0.0.1:${server.address().port}`, close: () => server.close() };
}
