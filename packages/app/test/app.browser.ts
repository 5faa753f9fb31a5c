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
  const asked = Object.assign([], { answer: true });
  const drop = async (some) => {
    await page.click('.tabs >> text=Files');
    await page.setInputFiles(
      '#drop input',
      Object.entries(some).map(([name, content]) => ({
        name,
        mimeType: 'text/plain',
        buffer: Buffer.from(content),
      })),
    );
  };
  if (files) await drop(files);
  page.on(
    'dialog',
    (dialog) => (asked.push(dialog.message()), asked.answer ? dialog.accept() : dialog.dismiss()),
  );
  const go = (step) => page.click(`.tabs >> text=${step}`);
  const press = (name) => page.getByRole('button', { name, exact: true }).click();
  const text = (selector) => soon(() => page.textContent(selector));
  const download = async (label) => {
    const [file] = await Promise.all([page.waitForEvent('download'), press(label)]);
    await file.saveAs(path.join(box.cwd, file.suggestedFilename()));
  };
  const late = async (kind, first, more = async () => {}) => {
    await page.getByLabel('Change', { exact: true }).selectOption(kind);
    await page.getByLabel(/to change$/).fill(first);
    await more();
    await press('Make the change');
  };
  const lookUp = async (party, name) => {
    await page.getByLabel('Look among').selectOption(party);
    await page.getByLabel('Name to look up').fill(name);
    await press('Look up');
  };
  const seats = async (count) => {
    await go('Check');
    await page.getByLabel('How many can each take?').fill(String(count));
    await press('Use this number');
  };
  const publish = async () => {
    await go('Publish');
    await press('Publish this outcome');
    await text('.finding').toContain('Published on');
  };
  const rows = (selector) => soon(() => page.locator(`${selector} tbody tr`).allInnerTexts());
  const inForce = () => soon(() => page.locator('.in-force span').allTextContents());
  const status = () => text('#status');
  return {
    ...box,
    page,
    asked,
    drop,
    go,
    press,
    text,
    download,
    late,
    lookUp,
    seats,
    publish,
    rows,
    inForce,
    status,
  };
}

const STUDENTS = 'Student,Choice 1,Choice 2\nAna,Optics,Maths\nBen,Optics,Maths\nCleo,Maths,Optics';

it('takes a round through all five steps', async () => {
  const applicants = example('applicants.csv').replace(
    /^(.+?),/gm,
    (_, name) => `${name},${name === 'Rank' ? 'Email' : `${name}@example.org`},`,
  );
  const centres =
    'Centre,Intake,Choice 1,Choice 2\nHarbour,2,Ana;Farid,Ben;Dev;Hugo\nLibrary,2,Chloé;Eun-ji,Ben;Farid;Hugo\nMuseum,2,Chloé,Ana;Dev;Grace\nZoo,2,Grace,Ana;Chloé;Eun-ji';
  const {
    page,
    status,
    go,
    press,
    text,
    rows,
    late,
    lookUp,
    publish,
    download,
    drop,
    read,
    json,
    run,
    asked,
  } = await app({
    'centres.csv': centres,
    'applicants.csv': applicants,
  });

  await status().toContain('your answer');
  await go('Check');
  await expectAccessible(page);
  await page.locator('.question button', { hasText: /capacit/ }).click();
  await status().toContain('6 of 8');

  await go('Rules');
  await soon(() => page.locator('.way').allTextContents()).toEqual([
    expect.stringContaining('6 placed'),
    expect.stringContaining('8 placed'),
  ]);
  await page.getByLabel('Keep the ties').check();
  await status().toContain('All 8');

  await go('Outcome');
  await page.getByLabel('Search who got what').fill('grace');
  await rows('#who-got-what').toEqual(['Grace\tZoo\t2']);
  await rows('#demand').toHaveLength(4);
  await lookUp('left', 'grace');
  await text('#explanation').toMatch(/Grace is placed with Zoo.*Museum ranks Grace level/);
  await download('Sheet for an appeal');
  expect(read('appeal Grace.html')).toContain('Placed with Zoo');
  await lookUp('right', 'Museum');
  await press('Who would gain from one more seat?');
  await text('#explanation').toMatch(/gained.*Museum \(choice 1\)/);
  await expectAccessible(page);

  await publish();
  await late('without', 'Ana');
  await text('#difference').toMatch(/1 gained, 1 withdrew.*GraceZoo \(choice 2\)Museum/);
  await late('pin', 'Ben', () => page.getByLabel('With', { exact: true }).fill('Library'));
  await text('.in-force').toContain('pinned');
  await press('Undo');
  await text('.in-force').not.toContain('pinned');
  await late('forbid', 'Dev', () => page.getByLabel('With', { exact: true }).fill('Harbour'));
  await text('#difference').toContain('DevHarbour');
  await late('capacity', 'Museum', () => page.getByLabel('Seats from now on').fill('3'));
  await status().toContain('All 7');
  await late('list', 'Hugo', async () => {
    await soon(() => page.inputValue('textarea')).toBe('Library\nHarbour');
    await page.fill('textarea', 'Harbour');
  });
  await text('#difference').toContain('HugoLibrary');
  await expectAccessible(page);

  for (const label of [
    'Workbook',
    'Report',
    'Matching',
    'Rosters',
    'Letters',
    'Letters to those who moved',
    'Save the round',
  ])
    await download(label);
  expect(read('letters.csv')).toMatch(/^Hugo,Harbour,1,.*,Hugo@example.org/m);
  expect(read('letters-changed.csv')).not.toContain('Farid');
  expect(read('report.html')).toMatch(/All 7 applicants are placed[^]*Ana withdrew/);
  run('solve round.json --out again.csv --rosters rosters-again.csv');
  expect([read('again.csv'), read('rosters-again.csv')]).toEqual([read('matching.csv'), read('rosters.csv')]);
  expect(json('check round.json --matching round.xlsx').stable).toBe(true);

  await page.reload();
  await status().toContain('All 7');
  asked.answer = false;
  await press('Start again');
  await status().toContain('All 7');
  asked.answer = true;
  await press('Start again');
  await status().toContain('Begin');
  await drop({ 'round.json': read('round.json') });
  await status().toContain('All 7');
  await go('Outcome');
  await page.click('text=Check a matching from elsewhere');
  await page
    .getByLabel('A file of its pairs')
    .setInputFiles({ name: 'm.csv', mimeType: 'text/csv', buffer: Buffer.from('Ben,Library') });
  await text('main').toContain('It is not stable');
});

it('counts two quick changes, keeps them across a reload, and gives the published outcome when they are taken back', async () => {
  const { page, status, go, text, late, drop, seats, publish, inForce } = await app({
    'students.csv': STUDENTS,
  });
  await seats(2);
  await publish();
  await late('without', 'Ana');
  await late('pin', 'Ben', () => page.getByLabel('With', { exact: true }).fill('Maths'));
  await inForce().toEqual(['Ana withdrew', 'Ben and Maths are pinned']);
  await page.getByLabel('Change', { exact: true }).selectOption('add');
  await page.getByLabel('A file with only their rows').setInputFiles({
    name: 'late.csv',
    mimeType: 'text/csv',
    buffer: Buffer.from('Student,Choice 1,Choice 2\nDee,Optics,Maths'),
  });
  await text('#difference').toContain('1 joined');
  await page.reload();
  await inForce().toHaveLength(3);
  for (const words of ['Ana withdrew', 'the late rows', 'Ben and'])
    await page.getByLabel(`Take back: ${words}`).click();
  await text('#difference').toContain("Nobody's outcome differs");

  await late('without', 'Ana');
  await status().toContain('All 2');
  await drop({ 'students.csv': STUDENTS.replace(/\nAna.*/, '') });
  await go('Publish');
  await text('main').toContain('students.csv is not the file that was published');
  await status().toContain('All 2');
});

it('warns of a bystander, and lets nobody lose under another rule', async () => {
  const { page, status, text, late, publish } = await app({
    'students.csv': 'Student,Choice 1,Choice 2\nAna,Optics,Maths\nBen,Maths,',
    'labs.csv': 'Lab,Capacity,Choice 1,Choice 2\nOptics,1,Ana,\nMaths,1,Ana,Ben',
  });
  await status().toContain('All 2');
  await publish();
  await page.getByLabel('Who', { exact: true }).selectOption('right');
  await late('without', 'Optics');
  await text('main').toContain('1 lost their place: "Ben"');
  await page.getByLabel('What a change may do to the others').selectOption('improve');
  await text('#difference').toMatch(/Ana.*Optics.*unplaced/s);
  await text('main').not.toContain('lost their place');
});

it('puts the files in place of the example, and says nothing of an outcome while a spelling is in doubt', async () => {
  const { page, status, go, press, text, drop, seats, rows } = await app();
  await press('Try a made-up example');
  await status().toContain('6 of 8');
  const answers = ['Ana', 'Ben', 'Cleo', 'Dev', 'Eve'].map(
    (name, i) =>
      `3/${i + 1}/2026 10:00:00,${name}@example.org,${name},${name === 'Eve' ? 'Robotcs' : 'Robotics'},Chess`,
  );
  await drop({
    'form.csv': ['Timestamp,Email Address,Name,First choice,Second choice', ...answers].join('\n'),
  });
  await soon(() => page.locator('.files strong').allTextContents()).toEqual(['form.csv']);
  await seats(4);
  await text('.question').toContain('Robotcs');
  for (const step of ['Rules', 'Outcome', 'Publish']) {
    await go(step);
    await text('main').toContain('Go on without answering');
    expect(await page.innerText('body')).not.toMatch(/placed|Letters|Publish this/);
  }
  await go('Check');
  await press('It means "Robotics"');
  await soon(() => page.getByLabel('Put the email addresses').isChecked()).toBe(true);
  await go('Outcome');
  await rows('#demand').toEqual([
    expect.stringMatching(/^Robotics\t4\t5\t4\t1\t\w+$/),
    'Chess\t4\t0\t1\t0\t',
  ]);
  for (const step of ['Files', 'Check', 'Rules', 'Outcome', 'Publish']) {
    await go(step);
    expect(await page.innerText('body')).not.toMatch(/market|agent|seed|minimum cut/i);
  }
});

it('sets teams and a limit from menus, and takes back an exception', async () => {
  const { page, status, go, press, seats, late, rows } = await app({
    'students.csv':
      'Student,Friends,Class,Choice 1,Choice 2\nAna,x,7a,Optics,Maths\nBen,x,7b,Maths,Optics\nCleo,,7a,Optics,Maths',
  });
  await go('Check');
  for (const heading of ['Friends', 'Class'])
    await page.getByLabel(`Role of ${heading}`).selectOption('carry');
  await seats(3);
  await go('Rules');
  await page.getByLabel('Teams that stay together').selectOption({ label: 'Friends' });
  await page.getByLabel('Limit by').selectOption('Class');
  await press('Add the limit');
  await late('forbid', 'Cleo', () => page.getByLabel('With', { exact: true }).fill('Optics'));
  await late('without', 'Ana');
  await status().toContain('All 2');
  await page.getByLabel('Take back: Ana').click();
  await go('Outcome');
  await rows('#who-got-what').toEqual(['Ana\tOptics\t1', 'Ben\tOptics\t2', 'Cleo\tMaths\t2']);
});

it('looks a supervisor up', async () => {
  const { go, lookUp, rows } = await app({
    'students.csv': STUDENTS,
    'projects.csv': 'Project,Capacity,Supervisor\nOptics,2,Roy\nMaths,1,Lee',
    'supervisors.csv': 'Supervisor,Capacity\nRoy,2\nLee,1',
  });
  await go('Outcome');
  await lookUp('supervisors', 'roy');
  await rows('#explanation').toEqual(['Optics\tAna; Ben']);
});

it('asks about a name that fits nothing, and keeps names as text', async () => {
  const { page, status, go, press, text, late, publish } = await app({
    'left.csv': `${HOSTILE},xx,yy\nb,yyy,xx`,
    'right.csv': `xx,b,${HOSTILE}\nyy,${HOSTILE},b`,
  });
  await go('Check');
  await text('.question').toMatch(/left.csv, row 2, column B/);
  await press('It means "yy"');
  await status().toContain('All 2');
  await publish();
  await late('without', HOSTILE);
  await text('#difference').toContain(HOSTILE);
  expect(await page.evaluate(() => [window.hacked, document.images.length])).toEqual([undefined, 0]);
});

it('goes past an open question only when that is confirmed, and reads a workbook', async () => {
  const { status, go, press, drop, run, cwd, asked } = await app({
    'students.csv': 'Score,x,y\na,1,0\nb,1,0',
    'labs.csv': 'x,a,b\ny,a,b',
  });
  await go('Publish');
  await press('Go on without answering');
  await status().toContain('All 2');
  expect(asked).toHaveLength(1);
  await press('Undo');
  await go('Check');
  await press('0 means "no"');
  await status().toContain('1 of 2');
  await press('Start again');
  run('convert market.json --out m.xlsx');
  await drop({ 'm.xlsx': fs.readFileSync(path.join(cwd, 'm.xlsx')) });
  await status().toContain('All 8');
});

it('says when the browser cannot keep the work', async () => {
  const { page, text, drop } = await app();
  await page.evaluate(() => {
    IDBObjectStore.prototype.put = () => {
      throw new Error('The disk is full.');
    };
  });
  await drop({ 'students.csv': STUDENTS });
  await text('.fault').toContain('could not keep your work');
});

it('opens a saved round with a joined table, formulas and sections, and changes a list in it', async () => {
  const { page, go, text, drop, run, read, write, rows, late } = await app();
  const files = {
    'a.csv': 'Pupil,Choice 1,Choice 2\nAna,North,South\nBen,North,South\nCy,North,South',
    'b.csv': 'School,open seats,rural seats\nNorth,1,1\nSouth,2,',
    'c.csv': 'Pupil,Group,Mark\nAna,,90\nBen,,80\nCy,rural,70',
  };
  for (const [name, content] of Object.entries(files)) write(name, content);
  run(
    'solve a.csv b.csv --join c.csv --column "{} seats=capacity" --sections ordered --priority "Group = section" --priority Mark --save r.yaml',
  );
  await drop({ ...files, 'r.yaml': read('r.yaml') });
  await text('.files').toContain('More columns, by name');
  await go('Outcome');
  await rows('#who-got-what').toEqual([
    'Ana\tNorth (open)\t1',
    'Ben\tSouth (open)\t2',
    'Cy\tNorth (rural)\t1',
  ]);
  await go('Rules');
  await late('list', 'Ana', async () => {
    await soon(() => page.locator('textarea').inputValue()).toBe('North\nSouth');
    await page.locator('textarea').fill('South');
  });
  await go('Outcome');
  await rows('#who-got-what').toContain('Ben\tNorth (open)\t1');
});

it('warns of a saved round whose file has changed', async () => {
  const { go, text, drop, run, read } = await app();
  run('solve students.csv labs.csv --save r.yaml');
  await drop({
    'r.yaml': read('r.yaml'),
    'students.csv': `${read('students.csv')}\n`,
    'labs.csv': read('labs.csv'),
  });
  await go('Check');
  await text('main').toContain('students.csv: the file has changed');
});

it('offers the largest pairing to a group that has no stable one', async () => {
  const { go, press, status } = await app({
    'people.csv': 'Name,Choice 1,Choice 2\nAna,Ben,Cy\nBen,Cy,Ana\nCy,Ana,Ben',
  });
  await go('Check');
  await press('These people pair up with each other');
  await go('Outcome');
  await press('Pair the others');
  await status().toContain('2 of 3 people');
});

it('solves scenarios, with the MIP solver inside the file', async () => {
  const { page, status, drop } = await app({ 'market.json': example('market.json') });
  await drop({ 'scenarios.json': example('scenarios.json') });
  await soon(() => page.getByLabel('What scenarios.json holds').inputValue()).toBe('errorsFile');
  await status().toContain('All 8');
});

it('keeps the best matching when a proof is stopped', async () => {
  const { page, status, go, press, text, drop, run, read } = await app();
  run('generate short --size 2000 --list-length 5 --ties 0.6 --out m.json');
  await drop({
    'm.json': read('m.json'),
    'r.yaml': 'format: rsm-round\nversion: 2\nmarket: [m.json]\nties: keep\neffort: 0.01\nprove: true',
  });
  await go('Outcome');
  await status().toMatch(/prov/i);
  await press('Stop');
  await text('main').toContain('cut short');
  expect(await page.textContent('.lead')).toContain('2,000 applicants are placed');
}, 120_000);

it('stops a long search in a market of 45,000, and saves what gives that matching again', async () => {
  const { page, status, go, press, text, drop, download, run, read } = await app();
  run('generate short --size 45000 --list-length 6 --ties 0.3 --out m.json');
  await drop({ 'm.json': read('m.json') });
  await status().toContain('of 45,000');
  await go('Rules');
  await page.getByLabel('Keep the ties').check();
  await status().toContain('So far');
  await press('Stop');
  await go('Outcome');
  await text('main').toContain('cut short');
  expect(await page.locator('*').count()).toBeLessThan(1500);
  await go('Publish');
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
  await tabTo('Next: Rules');
  await page.keyboard.press('Enter');
  await tabTo('Draw a lottery');
  await page.keyboard.press('ArrowDown');
  await status().toContain('All 8');
  await tabTo('Applicant to change');
  await page.keyboard.type('Ben\n');
  await status().toContain('All 7');
  expect(await overflows(page)).toBe(false);
  await expectAccessible(page);
});
