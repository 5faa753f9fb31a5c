import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { createServer } from 'node:http';
import path from 'node:path';
import { chromium } from 'playwright-core';
import sirv from 'sirv';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { ROOT, sandbox } from '../../cli/test/run.js';

const BASE = '/some/base';
const HOSTILE = '<img src=x onerror="top.hacked=1"></script>';
const example = (name) => fs.readFileSync(path.join(ROOT, 'docs/examples', name), 'utf8');
const upload = (files) =>
  Object.entries(files).map(([name, text]) => ({ name, mimeType: 'text/plain', buffer: Buffer.from(text) }));
const LABS = { 'labs.csv': example('labs.csv'), 'students.csv': example('students.csv') };
const soon = (read) => expect.poll(read, { timeout: 30_000 });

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
async function open(url, options = {}) {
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
      request.url().startsWith(origin) ||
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

async function playground(files, options = {}) {
  const page = await open('playground/index.html', options);
  await page.setInputFiles('#upload', upload(files));
  return page;
}

const status = (page) => soon(() => page.textContent('#status'));

describe('the report', () => {
  it('searches, sorts and shows who moves, offline', async () => {
    const { run, cwd } = sandbox();
    run('report students.csv labs.csv --out r.html');
    const page = await open(`file://${cwd}/r.html`, { offline: true });
    const names = () => page.locator('#matching tbody tr:visible td:first-child').allTextContents();
    await page.fill('#search', 'chloe');
    expect(await names()).toEqual(['Chloé']);
    await page.fill('#search', 'robotics');
    await page.dblclick('#matching th:has-text("Choice of labs")');
    expect(await names()).toEqual(['Hugo', 'Chloé']);
    await page.locator('.rotation').first().click();
    expect(await page.textContent('#moves')).toContain('Ben: Ecology → Acoustics');
    await page.locator('.rotation').last().press('Enter');
    expect(await page.textContent('#moves')).toContain('Rotation 4, not applied');
    await page.emulateMedia({ media: 'print' });
    expect(await page.isVisible('#search')).toBe(false);
  });
});

describe('the playground', () => {
  it('solves uploads, says how it read them, and follows the error model', async () => {
    const page = await playground(LABS);
    await status(page).toContain('9.8%');
    expect(await page.textContent('#files li:has-text("labs.csv")')).toContain(
      'The right side, layout lists',
    );
    const report = page.frameLocator('#report');
    await report.locator('.rotation').first().click();
    expect(await report.locator('#moves').textContent()).toContain('Dev: Acoustics → Ecology');
    await page.selectOption('[name=kind]', 'upward');
    await status(page).toContain('14.8%');
  });

  it('takes dropped files', async () => {
    const page = await open('playground/index.html');
    const dataTransfer = await page.evaluateHandle((text) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], 'market.json'));
      return transfer;
    }, example('market.json'));
    await page.dispatchEvent('#drop', 'drop', { dataTransfer });
    await status(page).toContain('9.8%');
  });

  it('judges an edit by keyboard, by button and by dragging', async () => {
    const page = await playground(LABS);
    const verdict = () => soon(() => page.textContent('#verdict'));
    const entry = (name) => page.locator('#list li', { hasText: name });
    await entry('Acoustics').press('ArrowUp');
    await verdict().toContain('Ana prefers Acoustics (choice 1) to Optics');
    await page.click('[aria-label="Move Acoustics down"]');
    await verdict().toContain('survives');
    await entry('Genomics').dragTo(entry('Optics'));
    await verdict().toContain('Ana prefers Genomics (choice 1)');
    await page.click('#undo');
    await verdict().toContain('is stable');
  });

  it('downloads what the command line accepts', async () => {
    const { json, read, cwd } = sandbox();
    const page = await playground(LABS);
    for (const format of ['csv', 'xlsx', 'html']) {
      const [download] = await Promise.all([
        page.waitForEvent('download'),
        page.click(`[data-download=${format}]`),
      ]);
      await download.saveAs(path.join(cwd, `out.${format}`));
      if (format === 'html') expect(read('out.html')).toContain('5/51');
      else expect(json(`check market.json --matching out.${format}`).breakProbability.exact).toBe('5/51');
    }
  });

  it.each(['xlsx', 'yaml'])('reads %s', async (format) => {
    const { run, cwd } = sandbox();
    run(`convert market.json --out m.${format}`);
    await status(
      await playground({ [`m.${format}`]: fs.readFileSync(path.join(cwd, `m.${format}`)) }),
    ).toContain('9.8%');
  });

  it('shows a fault by its file, and recovers when the file is mended', async () => {
    const page = await playground({
      ...LABS,
      'students.csv': LABS['students.csv'].replace('Dev,Acoustics', 'Dev,Acustics'),
    });
    expect(await page.textContent('#files li:has(strong:text("students.csv")) .problem')).toMatch(
      /Row 5, column B.*Did you mean "Acoustics"/,
    );
    expect(await page.isVisible('#outcome')).toBe(false);
    await page.setInputFiles('#upload', upload({ 'students.csv': LABS['students.csv'] }));
    await status(page).toContain('9.8%');
  });

  it('asks about an ambiguous layout', async () => {
    const page = await playground({ 'left.csv': ',x,y\na,1,2', 'right.csv': 'x,a\ny,a' });
    await page.click('.question button:has-text("Scores")');
    expect(await page.textContent('#list .partner .name')).toBe('y');
  });

  it('shows a name that holds HTML as text', async () => {
    const quoted = `"${HOSTILE.replaceAll('"', '""')}"`;
    const page = await playground({
      [`left ${HOSTILE.slice(0, 34)}.csv`]: `${quoted},x,y\nb,y,x`,
      'right.csv': `x,b,${quoted}\ny,${quoted},b`,
    });
    await page.locator('#list li').first().press('ArrowDown');
    await soon(() => page.textContent('#verdict')).toContain(HOSTILE);
    expect(await page.frameLocator('#report').locator('#matching td').first().textContent()).toBe(HOSTILE);
    expect(
      await page.evaluate(() => [window.hacked, document.images.length, frames[0].document.images.length]),
    ).toEqual([undefined, 0, 0]);
  });

  it('can be cancelled, and run again', async () => {
    const page = await open('playground/index.html');
    await page.evaluate(() => {
      const cancel = document.querySelector('#cancel');
      const observer = new MutationObserver(() => cancel.hidden || (observer.disconnect(), cancel.click()));
      observer.observe(cancel, { attributes: true });
    });
    await page.click('text=2,000 applicants');
    await status(page).toBe('Cancelled.');
    await soon(() => page.workers().length).toBe(0);
    await page.click('#retry');
    await status(page).toContain('of 2,000');
  });

  it.each(['light', 'dark'])('fits a phone in %s', async (colorScheme) => {
    const page = await open('playground/index.html', { colorScheme, viewport: { width: 360, height: 700 } });
    await page.click('text=Many stable matchings');
    await page.frameLocator('#report').locator('.rotation').first().waitFor();
    const looks = await page.evaluate(() =>
      [document, frames[0].document].map(({ documentElement: root, body }) => [
        root.scrollWidth > root.clientWidth,
        getComputedStyle(body).backgroundColor,
      ]),
    );
    expect(looks).toEqual(
      Array(2).fill([false, colorScheme === 'light' ? 'rgb(255, 255, 255)' : 'rgb(20, 25, 31)']),
    );
  });
});

it('links the reference across packages, and to the playground, under any base path', async () => {
  const page = await open('functions/_rsm_matching.solve.html');
  await page.click('.tsd-signature a:text("Market")');
  expect(page.url()).toContain('_rsm_stable.Market');
  await page.click('text=Open the playground');
  expect(await page.title()).toBe('rsm playground');
});
