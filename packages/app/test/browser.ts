import { execFileSync } from 'node:child_process';
import { createServer } from 'node:http';
import path from 'node:path';
import axe from 'axe-core';
import { chromium } from 'playwright-core';
import sirv from 'sirv';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { ROOT } from '../../cli/test/run.js';

const BASE = '/some/base';
export const soon = (read) => expect.poll(read, { timeout: 30_000 });

let browser, server, origin;

beforeAll(async () => {
  const files = sirv(path.join(ROOT, 'site'), { dev: true });
  server = createServer((request, response) => {
    request.url = request.url.startsWith(BASE) ? request.url.slice(BASE.length) : '/outside-the-base';
    files(request, response);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  origin = `http://127.0.0.1:${server.address().port}`;
  browser = await chromium.launch({
    executablePath: process.env.CHROMIUM ?? execFileSync('which', ['chromium'], { encoding: 'utf8' }).trim(),
    args: ['--disable-background-networking', '--disable-component-update', '--disable-sync'],
  });
});

afterAll(async () => {
  await browser?.close();
  server.close();
});

/** Any script error, missing file or request to another origin fails the test. */
export async function open(url, options = {}) {
  const context = await browser.newContext(options);
  const faults = [];
  context.on('weberror', (error) => faults.push(error.error().message));
  context.on(
    'response',
    (response) =>
      response.status() >= 400 && !response.url().endsWith('favicon.ico') && faults.push(response.url()),
  );
  context.on(
    'request',
    (request) =>
      /^(file|blob|data):/.test(request.url()) ||
      (!url.startsWith('file:') && request.url().startsWith(origin)) ||
      faults.push(request.url()),
  );
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
  });
  const page = await context.newPage();
  await page.goto(url.startsWith('file:') ? url : `${origin}${BASE}/${url}`);
  return page;
}

export async function expectAccessible(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate('axe.run()');
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  expect(serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
}

export const overflows = (page) =>
  page.evaluate(() => document.documentElement.scrollWidth > document.documentElement.clientWidth);
