import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { sandbox } from './run.js';

const LABS = 'students.csv labs.csv';
const STAFFED = {
  's.csv': 'Student,Email,Choice 1,Choice 2\nAna,a@x,Lasers,Maps\nBen,b@x,Lenses,Maps\n=Cy,c@x,Lenses,',
  'p.csv': 'Project,Capacity,Supervisor\nLasers,1,Roy\nLenses,1,Roy\nMaps,2,Lee',
  'v.csv': 'Supervisor,Capacity,Choice 1,Choice 2,Choice 3\nRoy,1,Ana,Ben,=Cy\nLee,2,Ben,Ana',
};
const PROJECTS = 's.csv p.csv --supervisors v.csv';

it('inspects a market that cannot be read, and saves the plan once it can', () => {
  const { run, read, write, json } = sandbox();
  write('labs.csv', read('labs.csv').replace('Capacity', 'Intake'));
  const { status, stdout, stderr } = run(`inspect ${LABS}`);
  expect([status, stdout, stderr]).toEqual([
    2,
    expect.stringMatching(/Intake .* \? +it holds numbers/),
    expect.stringContaining('right:Intake=capacity'),
  ]);
  run(`inspect ${LABS} --column Intake=capacity --save r.yaml`);
  expect(read('r.yaml')).toContain('right:Intake=capacity');
  expect(json('solve r.yaml').placed).toBe(8);
  expect(
    json('inspect r.yaml --column left:C=skip')
      .tables[0].columns.map(({ role }) => role)
      .slice(0, 4),
  ).toEqual(['name', 'choice', 'skip', 'choice']);
});

it('takes a folder with a file for each right agent', () => {
  const { json, write, cwd } = sandbox({ 's.csv': 'Ana,X,Y\nBen,X,Y' });
  fs.mkdirSync(path.join(cwd, 'labs'));
  write('labs/X.txt', 'Ben\nAna');
  write('labs/Y.txt', 'Ana\nBen');
  expect(json('solve s.csv labs').matching).toEqual([
    ['Ana', 'Y'],
    ['Ben', 'X'],
  ]);
});

it('takes a folder with a file for each left agent, and saves it as a round', () => {
  const { json, write, cwd } = sandbox({ 'r.csv': 'X,Ben,Ana\nY,Ana,Ben' });
  fs.mkdirSync(path.join(cwd, 'pupils'));
  write('pupils/Ana.txt', 'X\nY');
  write('pupils/Ben.txt', 'X\nY');
  const pairs = [
    ['Ana', 'Y'],
    ['Ben', 'X'],
  ];
  expect(json('solve pupils r.csv --save round.yaml').matching).toEqual(pairs);
  expect(json('solve round.yaml').matching).toEqual(pairs);
  expect(json('solve pupils --seats 2').matching.map(([, place]) => place)).toEqual(['X', 'X']);
});

it('compares matchings and rounds', () => {
  const { run, json } = sandbox();
  run(`solve ${LABS} --out old.csv --save old.yaml`);
  run('solve old.yaml --errors none --without Hugo --out new.json --save new.yaml');
  const { changes, withdrew } = json('compare old.yaml new.yaml');
  expect([withdrew, changes.some(({ change }) => change === 'gained')]).toEqual([1, true]);
  const verdicts = (args) =>
    json(`compare ${args}`)
      .changes.map(({ name, change }) => `${name} ${change}`)
      .sort();
  for (const args of ['old.csv new.yaml', 'old.csv new.json'])
    expect(verdicts(args)).toEqual(verdicts('old.yaml new.yaml'));
});

it('gives a letter no choice for a pin that its reader never listed', () => {
  const { run, read } = sandbox({
    's.csv': 'Student,Choice 1\nAna,Optics\nBen,Maths',
    'p.csv': 'Ben,Optics',
  });
  run('solve s.csv --seats 2 --pin p.csv --letters l.csv');
  expect(read('l.csv')).toContain('Ben,Optics,,You are placed with Optics: Maths could not be offered.');
});

it('runs every view on supervisors, and writes rosters and letters that keep text as text', () => {
  const { run, json, read } = sandbox({
    ...STAFFED,
    'e.csv': 'agent,move,above,weight\nRoy,Ben,Ana,1\nAna,Maps,Lasers,3',
  });
  run(`solve ${PROJECTS} --column Email=carry --rosters r.csv --letters l.csv --workbook w.xlsx`);
  expect(read('r.csv')).toMatch(/Lenses,Roy,1,1,nobody placed\r\nLenses,Roy,1,1,waiting 1,Ben,,b@x/);
  expect(read('l.csv')).toContain(
    `Ben,Maps,2,"You are placed with Maps, under Lee, your choice 2: Lenses had no place left within the supervisor's limit.",b@x`,
  );
  expect(read('l.csv')).toContain("'=Cy,Not placed");
  expect(json(`check ${PROJECTS} --matching w.xlsx --errors-file e.csv`)).toMatchObject({
    breakProbability: { exact: '1/1' },
    unplaced: [{ reason: 'supervisor' }],
  });
  expect(run(`explain ${PROJECTS} Ben`).stdout).toContain('its supervisor Roy is full');
  run(`report ${PROJECTS} --matching w.xlsx --out r.html`);
  expect(read('r.html')).toContain('The supervisors');
  expect(json(`solve ${PROJECTS} --without Roy`).matching).toEqual([
    ['Ana', 'Maps'],
    ['Ben', 'Maps'],
  ]);
});

it('runs every view on roommates', () => {
  const { run, json, read } = sandbox();
  run('generate uniform --roommates --size 9 --seed 3 --out g.csv');
  const { matching, unmatched } = json('solve g.csv --roommates --out m.csv --letters l.csv --save g.yaml');
  expect([matching.length, unmatched.left.length, read('l.csv').trim().split('\n').length]).toEqual([
    4, 1, 10,
  ]);
  expect(json('check g.yaml --matching m.csv')).toMatchObject({ stable: true, placed: 4 });
  expect(json(`explain g.yaml ${matching[0][1]}`).partners[0].name).toBe(matching[0][0]);
  expect(json('lattice g.yaml --robust --list 9').matchings).toContainEqual(matching);
  expect(json('solve g.yaml --near m.csv').moved).toBe(0);
  run('report g.yaml --out r.html');
  expect(read('r.html')).toContain('8 of 9 people are placed.');
});

it("keeps the method's words out of a report until its last section", () => {
  const { run, read } = sandbox({
    'm.json': {
      left: { preferences: { 1: [1, 2], 2: [2, 1], 3: [1] } },
      right: { preferences: { 1: [2, 1, 3], 2: [1, 2] } },
    },
  });
  run('report m.json --out r.html');
  const [body] = read('r.html').split('<main>')[1].split('<h2>The method');
  expect(body).toContain('2 of 3 applicants');
  expect(body).not.toMatch(/agent|block|rotation/i);
});

it.each([
  [`simulate ${PROJECTS}`, /simulation cannot be combined with supervisors/],
  [`solve ${PROJECTS} --certificate c.json`, /certificate cannot be combined with supervisors/],
  [`solve ${PROJECTS} --ties keep --stability strong`, /cannot be combined with supervisors/],
  [`solve ${LABS} --near m.csv --certificate c.json`, /cannot be combined with staying near.*remove --near/],
  [
    `solve ${LABS} --near m.csv --errors-file scenarios.json`,
    /cannot be combined with staying near.*remove --near/,
  ],
  ['solve g.csv --roommates --ties keep', /cannot be combined with roommates/],
  [`solve ${LABS} --pin typo.csv`, /typo.csv, row 1, column B: "Optcs".*Did you mean "Optics"/],
])('refuses %s', (command, message) => {
  const { status, stderr } = sandbox({
    ...STAFFED,
    'm.csv': 'Ana,Optics',
    'typo.csv': 'Ana,Optcs',
    'g.csv': 'Name,Choice 1\na,b\nb,a',
  }).run(command);
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});

it("keeps a lab's veto through convert, and names a choice that has withdrawn", () => {
  const { run, json } = sandbox({ 's.csv': 'Ana,X,Y\nBen,X,Y', 'l.csv': 'Lab,Capacity,Veto\nX,2,Ana\nY,2,' });
  run('convert s.csv l.csv --unranked last --out m.json');
  expect(json('solve m.json').matching).toEqual([
    ['Ana', 'Y'],
    ['Ben', 'X'],
  ]);
  expect(json('explain m.json Ben --without X').betterChoices).toEqual([
    { name: 'X', choice: 1, reason: 'withdrawn' },
  ]);
  expect(run('explain m.json Ben --without Ben').stderr).toContain('has withdrawn');
});

const RING =
  'Name,Choice 1,Choice 2,Choice 3\nAna,Ben,Cy,Di\nBen,Cy,Di,Ana\nCy,Di,Ana,Ben\nDi,Ana,Ben,Cy\nEd,,,';

it.each(['csv', 'json'])('compares both people of each pair, in pairings written as %s', (format) => {
  const { run, json } = sandbox({ 'g.csv': RING, 'pin.json': '[["Ana","Ben"],["Cy","Di"]]' });
  run(`solve g.csv --roommates --out a.${format}`);
  run(`solve g.csv --roommates --pin pin.json --out b.${format}`);
  expect(json(`compare a.${format} b.${format}`)).toMatchObject({ same: 1, gained: 2, lost: 2, withdrew: 0 });
  expect(run(`check g.csv --roommates --matching a.${format}`).stderr).not.toContain('warning');
});

it('tells the unplaced from the withdrawn when it compares JSON results', () => {
  const { run, json } = sandbox({ 's.csv': 'Ana,X\nBen,X', 'l.csv': 'X,Ana,Ben' });
  run('solve s.csv l.csv --out a.json');
  run('solve s.csv l.csv --without Ana --out b.json');
  expect(json('compare a.json b.json')).toMatchObject({ gained: 1, withdrew: 1, joined: 0 });
});

it('reports on a pairing whatever the lottery, and counts both of each pair', () => {
  const { run, read } = sandbox({
    'g.json': '{"roommates":{"preferences":{"A":[["B","C"]],"B":["C","A"],"C":["A","B"]}}}',
    'm.json': '[["A","C"]]',
  });
  const none = run('solve g.json --seed 4 --out x.csv');
  expect([none.status, none.stderr]).toEqual([1, expect.stringContaining('No file was written')]);
  expect(run('report g.json --seed 4 --matching m.json --out r.html').status).toBe(0);
  expect(read('r.html')).toMatch(/Choice 1<\/span><div[^>]*><\/div><span>2</);
});

it('says which rule a matching breaks, and counts pins in a simulation', () => {
  const { run, json } = sandbox({ 'pair.json': '[["Ana","Optics"]]' });
  run(`solve ${LABS} --out m.csv`);
  const fault = (rule) => run(`check ${LABS} --matching m.csv ${rule}`).stderr;
  expect(fault('--without Farid')).toContain('"Farid" has withdrawn');
  expect(fault('--forbid pair.json')).toContain('"Ana" with "Optics", but that pair is forbidden');
  expect(json(`simulate ${LABS} --pin pair.json --trials 20`).placed).toMatchObject({ given: 8, max: 8 });
  expect(run(`lattice ${LABS} --pin pair.json`).stdout).toContain('1 pair is pinned');
});

it('speaks of a tie as a tie', () => {
  const { run } = sandbox();
  const tied = 'applicants.csv centres.csv --ties keep';
  expect(run(`solve ${tied} --out m.csv --top all`).stdout).toContain('Grace above Ana (given as a tie)');
  expect(run(`check ${tied} --matching m.csv --stability super`).stdout).toContain(
    'Ana ranks Harbour level with Museum (choice 1)',
  );
});
