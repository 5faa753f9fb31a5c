import { describe, expect, it } from 'vitest';
import { sandbox } from '../../cli/test/run.js';
import { expectAccessible, open, overflows, soon } from './browser.js';

describe('the report', () => {
  it('searches, sorts and shows who moves, offline', async () => {
    const { run, cwd } = sandbox();
    run('report students.csv labs.csv --out r.html');
    const page = await open(`file://${cwd}/r.html`, { offline: true });
    const names = () => page.locator('#matching tbody tr:visible td:first-child').allTextContents();
    await page.fill('#search', 'chloe');
    expect(await names()).toEqual(['Chloé']);
    await page.fill('#search', 'robotics');
    await page.dblclick('#matching th:has-text("Lab’s choice")');
    expect(await names()).toEqual(['Hugo', 'Chloé']);
    await page.locator('.rotation').first().click();
    expect(await page.textContent('#moves')).toContain('Ben: Ecology → Acoustics');
    await page.locator('.rotation').last().press('Enter');
    expect(await page.textContent('#moves')).toContain('Rotation 4, not applied');
    await expectAccessible(page);
    await page.emulateMedia({ media: 'print' });
    expect(await page.isVisible('#search')).toBe(false);
    expect(await page.isVisible('#matching th .print')).toBe(true);
  });

  it('finds a numbered project without its namesakes', async () => {
    const lists = (size, list) =>
      Object.fromEntries(Array.from({ length: size }, (_, i) => [i + 1, list(i + 1)]));
    const market = {
      students: lists(40, (i) => [1 + (i % 13)]),
      projects: lists(13, () => ({ capacity: 9 })),
    };
    const { run, cwd } = sandbox({ 'm.json': market });
    run('report m.json --unranked last --out r.html');
    const page = await open(`file://${cwd}/r.html`);
    await page.fill('#search', 'project 3');
    expect(await page.locator('#matching tbody tr:visible td:nth-child(2)').allTextContents()).toEqual([
      '3',
      '3',
      '3',
    ]);
  });
});

describe('the site', () => {
  it('links the reference across packages, and to the app, under any base path', async () => {
    const page = await open('functions/_rsm_matching.solve.html');
    await page.click('.tsd-signature a:text("Market")');
    expect(page.url()).toContain('_rsm_stable.Market');
    await page.click('text=Open the app');
    await page.click('text=Try a made-up example');
    await soon(() => page.textContent('#status')).toContain('6 of 8');
  });

  it("finds the manual's words, and fits a phone", async () => {
    const page = await open('documents/command-line.html', { viewport: { width: 360, height: 700 } });
    expect(await overflows(page)).toBe(false);
    await page.click('#tsd-search-trigger');
    await soon(async () => {
      await page.fill('#tsd-search-input', '');
      await page.fill('#tsd-search-input', 'lottery');
      await page.waitForTimeout(400);
      return page.locator('#tsd-search-results a[href*="documents/"]').count();
    }).toBeGreaterThan(0);
  });
});
