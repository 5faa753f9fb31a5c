import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { ROOT, sandbox } from '../../cli/test/run.js';
import { expectAccessible, open, overflows, soon } from './browser.js';

const HOSTILE = '<img src=x onerror=top.hacked=1></script>';
const example = (name) => fs.readFileSync(path.join(ROOT, 'docs/examples', name), 'utf8');

/** The app as `rsm app` writes it, opened from a file, offline. */
async function app(files, options = {}) {
  const box = sandbox();
  box.run('app --out rsm.html');
  const page = await open(`file://${box.cwd}/rsm.html`, { offline: true, ...options });
  const drop = (some) =>
    page.setInputFiles(
      '#drop input',
      Object.entries(some).map(([name, content]) => ({
        name,
        mimeType: 'text/plain',
        buffer: Buffer.from(content),
      })),
    );
  if (files) await drop(files);
  const download = async (label) => {
    const [file] = await Promise.all([
      page.waitForEvent('download'),
      page.getByRole('button', { name: label, exact: true }).click(),
    ]);
    await file.saveAs(path.join(box.cwd, file.suggestedFilename()));
  };
  const status = () => soon(() => page.textContent('#status'));
  const late = async (kind, first, more = async () => {}) => {
    await page.getByLabel('Change', { exact: true }).selectOption(kind);
    await page.getByLabel(/to change$/).fill(first);
    await more();
    await page.click('text=Solve again');
  };
  return { ...box, page, drop, download, status, late };
}

it('takes a round through all five steps', async () => {
  const applicants = example('applicants.csv').replace(
    /^(.+?),/gm,
    (_, name) => `${name},${name === 'Rank' ? 'Email' : `${name}@example.org`},`,
  );
  const centres =
    'Centre,Intake,Choice 1,Choice 2\nHarbour,2,Ana;Farid,Ben;Dev;Hugo\nLibrary,2,Chloé;Eun-ji,Ben;Farid;Hugo\nMuseum,2,Chloé,Ana;Dev;Grace\nZoo,2,Grace,Ana;Chloé;Eun-ji';
  const { page, status, late, download, drop, read, json, run } = await app({
    'centres.csv': centres,
    'applicants.csv': applicants,
  });

  await status().toContain('need your answer');
  await expectAccessible(page);
  await page.click('.question button:text("The capacities")');
  await status().toContain('6 of 8');
  await page.getByLabel('Role of Email in applicants.csv').selectOption('carry');

  await soon(() => page.locator('.way').allTextContents()).toEqual([
    expect.stringContaining('6 placed'),
    expect.stringContaining('8 placed'),
  ]);
  await page.getByLabel('Keep the ties').check();
  await status().toContain('All 8');

  await page.getByLabel('Name to look up').fill('grace');
  await page.getByLabel('Name to look up').press('Enter');
  await soon(() => page.textContent('#explanation')).toMatch(
    /Grace is placed with Zoo.*Museum ranks Grace level/,
  );

  await late('without', 'Ana');
  await soon(() => page.textContent('#difference')).toMatch(
    /1 gained, 1 withdrew.*GraceZoo \(choice 2\)Museum/,
  );
  await late('pin', 'Ben', () => page.getByLabel('With', { exact: true }).fill('Library'));
  await soon(() => page.textContent('.finding')).toContain('1 pair is pinned');
  await page.click('header >> text=Undo');
  await soon(() => page.textContent('.finding')).not.toContain('pinned');
  await late('forbid', 'Dev', () => page.getByLabel('With', { exact: true }).fill('Harbour'));
  await soon(() => page.textContent('#difference')).toContain('DevHarbour');
  await late('capacity', 'Museum', () => page.getByLabel('New capacity').fill('3'));
  await status().toContain('All 7');
  await late('list', 'Hugo', async () => {
    await soon(() => page.inputValue('textarea')).toBe('Library\nHarbour');
    await page.fill('textarea', 'Harbour');
  });
  await soon(() => page.textContent('#difference')).toContain('HugoLibrary');
  await expectAccessible(page);

  for (const label of ['Workbook', 'Report', 'Matching', 'Rosters', 'Letters', 'Save the round'])
    await download(label);
  expect(read('letters.csv')).toMatch(/^Hugo,Harbour,1,.*,Hugo@example.org/m);
  expect(read('report.html')).toContain('All 7 applicants are placed.');
  run('solve round.json --out again.csv --rosters rosters-again.csv');
  expect([read('again.csv'), read('rosters-again.csv')]).toEqual([read('matching.csv'), read('rosters.csv')]);
  expect(json('check round.json --matching round.xlsx').stable).toBe(true);

  await page.reload();
  await status().toContain('All 7');
  await page.click('button:has-text("Start again")');
  await status().toContain('Begin');
  await drop({ 'round.json': read('round.json') });
  await status().toContain('All 7');
  await page.click('summary');
  await page
    .getByLabel('A file of its pairs')
    .setInputFiles({ name: 'm.csv', mimeType: 'text/csv', buffer: Buffer.from('Ben,Library') });
  await soon(() => page.textContent('details')).toContain('It is not stable');
});

it('lists the late changes across a reload, and takes back one that corrected files no longer fit', async () => {
  const students = 'Student,Choice 1,Choice 2\nAna,Optics,Maths\nBen,Optics,Maths\nCleo,Maths,Optics';
  const { page, status, late, drop } = await app({ 'students.csv': students });
  const inForce = () => soon(() => page.locator('#in-force span').allTextContents());
  await soon(() => page.textContent('main')).toContain('give their seats below');
  await page.getByLabel('Seats where none are given').fill('2');
  await page.keyboard.press('Tab');
  await status().toContain('All 3');
  await late('without', 'Ana');
  await status().toContain('All 2');
  await late('pin', 'Ben', () => page.getByLabel('With', { exact: true }).fill('Maths'));
  await soon(() => page.textContent('.finding')).toContain('1 pair is pinned');
  await page.reload();
  await inForce().toEqual(['Ana withdrew', 'Ben and Maths are pinned']);

  await drop({ 'students.csv': students.replace(/\nAna.*/, '') });
  await soon(() => page.textContent('.fault')).toMatch(/^A late change does not fit: "Ana"/);
  await page.getByLabel('Take back: Ana withdrew').click();
  await status().toContain('All 2');
  await inForce().toEqual(['Ben and Maths are pinned']);
  await page.getByLabel('Take back: Ben').click();
  await soon(() => page.textContent('#difference')).toContain('BenMaths');
  await page.click('text=Solve afresh');
  await soon(() => page.textContent('main')).not.toContain('Solve afresh');

  await late('without', 'Ben');
  await inForce().toEqual(['Ben withdrew']);
  await page.getByLabel('Remove students.csv').click();
  await page.click('text=Try a made-up example');
  await status().toContain('6 of 8');
});

it('reports a fault, recovers, and keeps names as text', async () => {
  const files = { 'left.csv': `${HOSTILE},xx,yy\nb,yy,xx`, 'right.csv': `xx,b,${HOSTILE}\nyy,${HOSTILE},b` };
  const { page, status, drop, late } = await app({
    ...files,
    'left.csv': files['left.csv'].replace('b,yy', 'b,yyy'),
  });
  await soon(() => page.textContent('.fault')).toMatch(/left.csv, row 2, column B.*Did you mean "yy"/);
  await drop({ 'left.csv': files['left.csv'] });
  await status().toContain('All 2');
  await late('without', HOSTILE);
  await soon(() => page.textContent('#difference')).toContain(HOSTILE);
  expect(await page.evaluate(() => [window.hacked, document.images.length])).toEqual([undefined, 0]);
});

it('asks what a score of 0 means, and reads a workbook', async () => {
  const { page, status, drop, run, cwd } = await app({
    'students.csv': 'Score,x,y\na,1,0\nb,1,0',
    'labs.csv': 'x,a,b\ny,a,b',
  });
  await soon(() => page.textContent('main')).toContain('1 of the pairs were scored 0');
  await page.click('text=0 means "no"');
  await status().toContain('1 of 2');
  await page.click('button:has-text("Start again")');
  run('convert market.json --out m.xlsx');
  await drop({ 'm.xlsx': fs.readFileSync(path.join(cwd, 'm.xlsx')) });
  await status().toContain('All 8');
});

it('offers the largest pairing to a group that has no stable one', async () => {
  const { page, status } = await app({
    'people.csv': 'Name,Choice 1,Choice 2\nAna,Ben,Cy\nBen,Cy,Ana\nCy,Ana,Ben',
  });
  await page.getByLabel('It is one group').check();
  await page.click('text=Pair the others');
  await status().toContain('2 of 3 people');
});

it('solves scenarios, with the MIP solver inside the file', async () => {
  const { page, status, drop } = await app({ 'market.json': example('market.json') });
  await drop({ 'scenarios.json': example('scenarios.json') });
  await soon(() => page.getByLabel('What scenarios.json holds').inputValue()).toBe('errorsFile');
  await status().toContain('All 8');
});

it('stops a long search in a market of 45,000, and saves what gives that matching again', async () => {
  const { page, status, drop, download, run, read } = await app();
  run('generate short --size 45000 --list-length 6 --ties 0.3 --out m.json');
  await drop({ 'm.json': read('m.json') });
  await status().toContain('of 45,000');
  expect(await page.locator('*').count()).toBeLessThan(1500);
  await page.getByLabel('Keep the ties').check();
  await status().toContain('So far');
  await page.click('header >> text=Stop');
  await soon(() => page.textContent('main')).toContain('cut short');
  for (const label of ['Matching', 'Save the round']) await download(label);
  run('solve round.json --out again.csv', { maxBuffer: 1e8 });
  expect(read('again.csv') === read('matching.csv')).toBe(true);
  await page.reload();
  await status().toContain('of 45,000');
  await download('Matching');
  expect(read('again.csv') === read('matching.csv')).toBe(true);
}, 300_000);

it.each(['light', 'dark'])('works by keyboard on a phone, in %s', async (colorScheme) => {
  const { page, status } = await app(undefined, { colorScheme, viewport: { width: 360, height: 700 } });
  const tabTo = async (text) => {
    for (let presses = 0; presses < 80; presses++) {
      await page.keyboard.press('Tab');
      if (
        (
          await page.evaluate(
            () => (document.activeElement.labels?.[0] ?? document.activeElement).textContent,
          )
        ).includes(text)
      )
        return;
    }
    throw new Error(`Tab never reaches ${text}.`);
  };
  await tabTo('Try a made-up example');
  await page.keyboard.press('Enter');
  await status().toContain('6 of 8');
  await tabTo('Draw a lottery');
  await page.keyboard.press('ArrowDown');
  await status().toContain('All 8');
  await tabTo('Applicant to change');
  await page.keyboard.type('Ben\n');
  await status().toContain('All 7');
  expect(await overflows(page)).toBe(false);
  await expectAccessible(page);
});
