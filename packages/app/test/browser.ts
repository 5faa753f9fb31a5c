import path from 'node:path';
import axe from 'axe-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { ROOT } from '../../cli/test/run.js';
import { launchChromium, serve } from './chromium.js';

const BASE = '/some/base';
export const soon = (read) => expect.poll(read, { timeout: 30_000 });

let browser, server, origin;

beforeAll(async () => {
  [server, browser] = await Promise.all([serve(path.join(ROOT, 'site'), BASE), launchChromium()]);
  ({ origin } = server);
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
