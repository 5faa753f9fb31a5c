import { describe, expect, it } from 'vitest';
import { inspectMarket, readMarket } from '@rsm/io';
import { seededRandom } from '@rsm/stable';
import { range, shuffled } from '../../stable/test/brute.js';
import { asJson, file, LEFT, MARKET, RANKS, read, RIGHT, rowsOf, SEATS } from './samples.js';
import { sweep } from '../../stable/test/sweep.js';

const csv = (rows) =>
  rows
    .map((row) => row.map((cell) => (/[",]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell)).join())
    .join('\n');
const withColumn = (text, at, cells) =>
  csv(rowsOf(text).map((row, i) => row.toSpliced(at, 0, cells[i] ?? '')));
const headed = (text, ...headings) => text.replace(/^.*/, headings.join());
const left = async (text, options = {}) =>
  (await read({ 'l.csv': text, 'r.csv': RIGHT }, options)).json.left.preferences;
const alone = (text, options = {}) =>
  read({ 'l.csv': text, 'seats.csv': SEATS }, { unranked: 'last', ...options });
const LISTS = MARKET.left.preferences;

describe('a column of names outside the series is no choice', () => {
  it.each([
    ['first_choice', 'second_choice', 'third_choice'],
    ['Erstwunsch', 'Zweitwunsch', 'Drittwunsch'],
    ['第１希望', '第２希望', '第３希望'],
    ['第一志愿', '第二志愿', '第三志愿'],
    ['الرغبة ١', 'الرغبة ٢', 'الرغبة ٣'],
    ['Primera', 'Segunda', 'Tercera'].map((word) => `${word} elección`),
    ['Valinta I', 'Valinta II', 'Valinta III'],
  ])('%s', async (...headings) => {
    expect(
      await left(withColumn(headed(LEFT, 'Xx', ...headings), 1, ['Yy', 'Maths', 'Maths', 'Café', 'Café'])),
    ).toEqual(LISTS);
  });
});

it('takes refusals for refusals, and asks where nothing says what names are', async () => {
  const words = headed(LEFT, 'Name', 'Favourite', 'Backup', 'Veto');
  expect((await left(words)).Ana).toEqual(['Optics', 'Café']);
  const unknown = headed(LEFT, 'Name', 'Aa', 'Bb', 'Cc');
  await expect(left(unknown)).rejects.toThrow(/--column left:Aa=choice.*--column left:Aa=veto/);
  expect((await left(unknown, { columns: ['Bb=choice', 'left:B=choice', 'cc=veto'] })).Ana).toEqual([
    'Café',
    'Optics',
  ]);
  await expect(left(LEFT, { columns: ['Choise 1=skip'] })).rejects.toThrow('Did you mean "Choice 1"?');
  await expect(left(LEFT, { columns: ['B=skip'] })).rejects.toThrow('left:B=skip');
  await expect(left(LEFT, { columns: ['Name=boss'] })).rejects.toThrow('of the form HEADING=ROLE');
});

it('adds a given choice to the series, and loses none', async () => {
  const text = headed(LEFT, 'Name', 'Choice 1', 'Choice 2', 'Fallback');
  await expect(left(text)).rejects.toThrow('left:Fallback=choice');
  expect(await left(text, { columns: ['Fallback=choice'] })).toEqual(LISTS);
});

describe('two rows of one name', () => {
  const form = (...times) =>
    `Quand,Qui,Pourquoi,V1,V2\n${['Ana,a,Maths,Café', 'Ben,b,Café,Optics', 'Cy,c,Café,Maths', 'Ana,d,Optics,Café'].map((row, i) => `${times[i]},${row}`).join('\n')}`;
  const ana = async (...times) =>
    (await alone(form(...times), { keepLast: true })).json.left.preferences.Ana[0];

  it('do not make another column the names', () =>
    expect(alone(form(...range(4).map((i) => `3/2/2026 9:1${i}`)))).rejects.toThrow(/"Ana".*--keep-last/));

  it('go by their timestamps', async () => {
    expect(await ana('2026-03-02 13:00', '', '2026-03-01 9:00', '2026-03-02 9:00')).toBe('Maths');
    expect(await ana('3/2/2026 1:00 PM', '3/2/2026 1:00 PM', '', '3/2/2026 9:00 AM')).toBe('Maths');
    expect(await ana('3/2/2026 9:00', '25/2/2026 9:00', '', '2/3/2026 9:00')).toBe('Optics');
    expect(await ana('3/2/2026 9:00', '2/25/2026 9:00', '', '2/3/2026 9:00')).toBe('Maths');
    await expect(ana('3/2/2026 9:00', '3/2/2026 9:00', '', '2/3/2026 9:00')).rejects.toThrow(
      'its day or its month first',
    );
  });

  it('are two people if a first name or an address says so', async () => {
    const parts = await alone('Surname,First name,Choice 1\nRoy,Ana,Optics\nRoy,Ben,Café\nLee,Cy,Maths', {
      keepLast: true,
    });
    expect(parts.data.left.names).toEqual(['Ana Roy', 'Ben Roy', 'Cy Lee']);
    const mails = 'Name,Email,Choice 1\nRoy,a@x,Optics\nRoy,b@x,Café\nLee,c@x,Maths';
    await expect(alone(mails, { keepLast: true })).rejects.toThrow(
      '--column left:Name=name --column left:Email=name',
    );
    expect(
      (await alone(mails, { columns: ['left:Name=name', 'left:Email=name'] })).data.left.names,
    ).toHaveLength(3);
  });
});

it.each(['Max. Personen', '定員'])('reads capacities under %s', async (heading) =>
  expect((await read({ 'l.csv': LEFT, 'r.csv': RIGHT.replace('Capacity', heading) })).json).toEqual(MARKET),
);

it('does not exchange the sides when one matrix lacks a row', async () => {
  const matrix = (rows) =>
    csv([['', 1, 2, 3], ...rows.map((row) => [row, 0.1, 0.2, 0.3])].map((row) => row.map(String)));
  await expect(
    read({ 'l.csv': matrix([1, 2, 3, 4, 6]), 'r.csv': matrix([1, 2, 3, 4, 5, 6]) }),
  ).rejects.toThrow('"5" is not a name in l.csv');
});

it('reports a prompt among the choices until it is declared blank', async () => {
  const text = LEFT.replace(/,(?=,|\n)/g, ',Pick one');
  await expect(left(text)).rejects.toThrow("--blank 'Pick one'");
  expect(await left(text, { blanks: ['pick one'] })).toEqual(LISTS);
});

it.each(
  Object.entries({
    Qualtrics: csv([
      ['StartDate', 'Progress', 'ResponseId', 'Q1', 'Q2_1', 'Q2_2', 'Q2_3'],
      [
        'Start Date',
        'Progress',
        'Response ID',
        'Who',
        ...['Optics', 'Café', 'Maths'].map((lab) => `Rank them - ${lab}`),
      ],
      range(7).map((i) => `{"ImportId":"${i}"}`),
      ...rowsOf(RANKS)
        .slice(1)
        .map((row, i) => [`2026-03-02 09:1${i}:00`, '100', `R_${i}`, ...row]),
    ]),
    Moodle: csv([
      ['Name', 'State', 'Response 1'],
      ...Object.entries(LISTS).map(([name, list]) => [
        name,
        'Finished',
        list.map((lab) => `{${lab}}`).join(' '),
      ]),
    ]),
    spaces: Object.entries(LISTS)
      .map((entry) => entry.flat().join(' '))
      .join('\n'),
    'spaces in one cell': csv([
      ['Name', 'Ranking'],
      ...Object.entries(LISTS).map(([name, list]) => [name, list.join(' ')]),
    ]),
  }),
)('reads %s', async (_, text) => expect(await left(text)).toEqual(LISTS));

it('reads ties within a cell', async () => {
  const tied = [['Optics', 'Café'], 'Maths'];
  expect((await left(LEFT.replace('Optics,Café,Maths', 'Optics; Café,Maths,'))).Ana).toEqual(tied);
  expect((await alone('Name,Ranking\nAna,Optics = Café > Maths')).json.left.preferences.Ana).toEqual(tied);
  expect(
    (await alone('Name,Labs\nAna,Optics;Café', { columns: ['Labs=choice'] })).json.left.preferences.Ana,
  ).toEqual([tied[0]]);
});

it('reads an anonymous grid, and asks when its legend may turn it round', async () => {
  const grid = (question) =>
    `Timestamp,${['Optics', 'Café'].map((lab) => `${question} [${lab}]`)}\n3/2/2026 9:10,1,2\n3/2/2026 9:11,2,1`;
  expect((await alone(grid('Rank'))).json.left.preferences['3/2/2026 9:11']).toEqual(['Café', 'Optics']);
  await expect(alone(grid('Rank (2 = lievelings)'))).rejects.toThrow('--left-layout scores');
});

it('reads options chosen by number', async () => {
  const { json } = await read({
    'l.csv': 'eleve,groupe,v1,v2\nAna,5B,1,2\nBen,5B,2,1',
    'r.csv': 'atelier,titre,Places\n1,Optics,1\n2,Maths,1',
  });
  expect(json.left.preferences).toEqual({ Ana: ['1', '2'], Ben: ['2', '1'] });
});

it('reads a file for each right agent', async () => {
  const files = {
    'l.csv': LEFT,
    'labs/Optics.txt': 'Cy\nBjörn\nDi\nAna',
    'labs/Café.csv': 'Student,Score\nCy,5\nAna,9\nBjörn,1',
    'labs/Maths.csv': 'Ana,Cy',
    'seats.csv': SEATS,
  };
  expect((await read(files)).json).toEqual(MARKET);
  const titled = `Our ranking,\nMarch,2026\n${files['labs/Café.csv']}`;
  expect((await read({ ...files, 'labs/Café.csv': titled })).json).toEqual(MARKET);
  await expect(read({ ...files, 'labs/Optics.txt': 'Cyy\nBjörnn\nDi\nAna' })).rejects.toThrow('"Cyy"');
  expect((await read({ ...files, 'labs/Maths.csv': '' })).warnings.join()).toContain(
    'Maths.csv: it is empty',
  );
  await expect(read({ ...files, 'labs/Maths.csv': 'Anna\nCy' })).rejects.toThrow(
    'labs/Maths.csv, row 1, column A: "Anna"',
  );
});

it('makes a market of one table, in order of a priority', async () => {
  const text = withColumn(LEFT, 1, ['Mark', '7', '9', '7', '']);
  const { json } = await read({ 'l.csv': text }, { seats: 2, columns: ['Mark=priority-high'] });
  expect(json.left.preferences).toEqual(LISTS);
  expect([json.right.preferences.Optics, json.right.capacities.Maths]).toEqual([
    ['Björn', ['Ana', 'Cy'], 'Di'],
    2,
  ]);
  for (const other of [LEFT.replace(/^.*\n/, ''), `Rank${RANKS}`, headed(LEFT, 'Wer', 'W 1', 'W 2', 'W 3')])
    expect((await read({ 'l.csv': other }, { seats: 1 })).json.left.preferences).toEqual(LISTS);
});

it('warns of scores that differ only by rounding, and ties them on request', async () => {
  const files = {
    'l.csv': 'Score,Optics,Café\nAna,0.81,0.8099999999999999',
    'r.csv': 'Optics,Ana\nCafé,Ana',
  };
  expect((await read(files)).warnings).toEqual([expect.stringContaining('--score-digits 10')]);
  expect((await read(files, { scoreDigits: 10 })).json.left.preferences.Ana).toEqual([['Optics', 'Café']]);
});

it('shows the plan and the question when the market cannot be read, and an answer settles it', async () => {
  const sources = [file('l.csv', LEFT), file('r.csv', RIGHT.replace('Capacity', 'Intake'))];
  const { fault, tables, questions } = await inspectMarket(sources);
  expect([fault.code, tables[1].columns.map(({ role }) => role).slice(0, 3)]).toEqual([
    'RSM_AMBIGUOUS',
    ['name', 'unknown', 'choice'],
  ]);
  expect(asJson((await readMarket(sources, questions[0].answers[0].options)).data)).toEqual(MARKET);
});

it('gives the right market or a refusal after harmless changes, and its own plan reads the same', async () => {
  const random = seededRandom(1);
  const pick = (items) => items[Math.floor(random() * items.length)];
  let [refused, trials] = [0, 0];
  for (; trials < sweep(60, 1500); trials++) {
    const isNumeric = random() < 0.3;
    const sides = [5 + pick(range(4)), 3 + pick(range(2))].map((size, s) =>
      range(size).map((i) => (isNumeric ? `${i + 1}` : `${['Kim', 'Lab'][s]} ${'abcdefghi'[i]}`)),
    );
    const lists = sides.map((own, s) =>
      own.map(() => shuffled(sides[1 - s], random).slice(0, s === 0 ? 3 : undefined)),
    );
    const gone = random() < 0.3 ? pick(range(sides[0].length)) : -1;
    const tableOf = (s) => {
      const [own, others, word] = [sides[s], sides[1 - s], pick(['Choice #', '#. Wahl', '第#希望', 'q_#'])];
      const columns = [
        [pick(['Name', 'Nom', 'Kuka']), ...own],
        ...(s === 1 ? [[pick(['Capacity', 'Seats']), ...own.map(() => '2')]] : []),
        ...(random() < 0.3
          ? others.map((other) => [
              other,
              ...lists[s].map((list) => (list.includes(other) ? `${9.3 - list.indexOf(other)}` : '')),
            ])
          : lists[s][0].map((_, i) => [word.replace('#', i + 1), ...lists[s].map((list) => list[i])])),
      ];
      const harmless = [
        ['Email', (i) => `p${i}@example.org`],
        ['Comments', () => pick(['', 'none', 'Thanks, all!', 'I would like to be near home'])],
        ['Timestamp', (i) => `3/2/2026 9:1${i}`],
        ['Room', () => pick(['B12', 'C7'])],
        ['Year', () => pick(['2', '3'])],
        ['Current lab', () => pick(others)],
      ];
      for (const [heading, cell] of shuffled(harmless, random).slice(0, pick([0, 1, 2, 3])))
        columns.splice(pick(range(columns.length + 1)), 0, [
          random() < 0.3 ? `Zz${heading.length}x${heading[0]}` : heading,
          ...own.map((_, i) => cell(i)),
        ]);
      return csv(
        range(own.length + 1)
          .filter((row) => s === 1 || row - 1 !== gone || gone < 0)
          .map((row) => columns.map((column) => column[row])),
      );
    };
    const files = { 'l.csv': tableOf(0), 'r.csv': tableOf(1) };
    const result = await read(files).catch((error) => error);
    if (result.code) {
      refused += gone < 0;
      continue;
    }
    const expected = sides.map((own, s) => Object.fromEntries(own.map((name, i) => [name, lists[s][i]])));
    expect([result.json.left.preferences, result.json.right.preferences], JSON.stringify(files)).toEqual(
      expected,
    );
    const [leftLayout, rightLayout] = result.tables.map(({ layout }) => layout);
    const columns = result.tables.flatMap(({ rules }) => rules);
    expect((await read(files, { leftLayout, rightLayout, columns })).json, JSON.stringify(files)).toEqual(
      result.json,
    );
  }
  expect(refused / trials).toBeLessThan(0.15);
});

describe('with one table and no names to go by', () => {
  const one = (text, options = {}) => read({ 'l.csv': text }, { seats: 1, ...options });

  it.each([
    ['Name,Address 1,Address 2,Preferred lab\nAna,High St,York,Optics\nBen,Low Rd,York,Maths', '"Address 1"'],
    [
      'Name,Q1 [Optics],Q1 [Maths],Skill [C],Skill [R]\nAna,1,2,1,4\nBen,2,1,5,2',
      "--column 'left:Q1 [{}]=rank'",
    ],
    [headed(LEFT, 'Name', 'First choice', 'Second choice', 'Last choice'), '"Last choice"'],
    [LEFT.replace('Di,Optics,', 'Di,Optics,No preference'), "--blank 'No preference'"],
  ])('asks about %j', (text, message) => expect(one(text)).rejects.toThrow(message));

  it('takes a comma for a tie only between known choices', async () => {
    const { json } = await one('Name,Choice 1,Choice 2\nAna,Optics,Maths\nBen,"Optics, Maths","Art, Design"');
    expect(json.left.preferences.Ben).toEqual([['Optics', 'Maths'], 'Art, Design']);
  });
});

it('loses no veto, and invents none', async () => {
  await expect(left(headed(LEFT, 'Name', 'Choice 1', 'Choice 2', 'Other (do not repeat)'))).rejects.toThrow(
    'not clearly a choice',
  );
  await expect(
    read({ 'l.csv': LEFT, 'seats.csv': 'Lab,Seats,Veto\nOptics,2,Ana' }, { unranked: 'last' }),
  ).rejects.toThrow('would be lost');
  const group = await read(
    { 'g.csv': 'Name,Choice 1,Veto\nAna,Ben,Cy\nBen,Ana,\nCy,Ana,' },
    { roommates: true },
  );
  expect(group.data.vetoed).toEqual([[2, 0]]);
});

it('fills the gap before a series, and takes no minimum for a score', async () => {
  expect(await left(headed(LEFT, 'Name', 'Dream lab', 'Second choice', 'Third choice'))).toEqual(LISTS);
  const { data } = await read({
    'l.csv': LEFT,
    'r.csv': 'Lab,Capacity,Minimum\nOptics,2,0\nCafé,1,0\nMaths,3,2',
  });
  expect(data.right.minimums).toEqual([0, 0, 2]);
});

it.each([
  ['Optics.', 'Maths'],
  ['Optcis', 'Optics'],
  ['Optics.', 'Optics.'],
])('warns when one table names %s beside %s and Optics', async (slip, other) => {
  const text = `Student,Choice 1,Choice 2\nAna,Optics,Café\nBen,${slip},Café\nCy,${other},Café`;
  const { warnings } = await readMarket([file('l.csv', text)], { seats: 1 });
  expect(warnings.join()).toMatch(/names "Opt.*which got seats of its own\. If it means "Optics/);
});

it('says that a numbered name may be a missing row', async () => {
  const files = {
    'l.csv': 'Student,Choice 1\ns1,X\ns2,X',
    'r.csv': 'Lab,Choice 1,Choice 2,Choice 3\nX,s1,s2,s3',
  };
  await expect(read(files)).rejects.toThrow(
    '"s3" is not a name in l.csv. If its row is missing, put it back.',
  );
});

it.each([4, 30])('reads a group of %i from a form that has both an Id and a Name', async (size) => {
  const names = range(size).map((i) => `P${'abcdef'[i % 6]}${'ghijk'[Math.floor(i / 6)]}`);
  const listOf = (i) => [1, 2, 3].map((step) => names[(i + step) % size]);
  const rows = names.map(
    (name, i) => `${i + 1},3/2/26 9:${10 + i},anonymous,${name},${listOf(i).join(';')};`,
  );
  const text = ['Id,Start time,Email,Name,Put them in order', ...rows].join('\n');
  expect((await read({ 'g.csv': text }, { roommates: true })).json.left.preferences).toEqual(
    Object.fromEntries(names.map((name, i) => [name, listOf(i)])),
  );
});

describe('in one table alone, the other cells tell whether punctuation parts names', () => {
  const choices = (...rows) =>
    readMarket([file('l.csv', ['Name,Choice 1,Choice 2', ...rows].join('\n'))], { seats: 1 });

  it.each(['Bio; wet', '<i>Art</i>', 'E=mc2', 'Web | mobile'])('keeps %s whole', async (name) => {
    const { data, warnings } = await choices(`Ana,${name},Maths`, `Ben,Maths,${name}`);
    expect(data.right.names).toEqual([name, 'Maths']);
    expect(warnings).toEqual([expect.stringMatching(/row 2, column B.*read as one choice/)]);
  });

  it('reads a tie of known choices, and warns of a part that stands nowhere else', async () => {
    const known = await choices('Ana,Art;Maths,', 'Ben,Maths,Art');
    expect([known.data.right.names, known.warnings]).toEqual([['Art', 'Maths'], []]);
    const { warnings } = await choices('Ana,Art;Maths,', 'Ben,Maths,');
    expect(warnings).toEqual([expect.stringContaining('no other cell names "Art"')]);
  });

  it('is not swayed by another spacing of the same cell, and warns of parts that never stand alone', async () => {
    const spaced = await choices('Ana,Bio;\u00a0wet,Maths', 'Ben,Maths,Bio; wet');
    expect(spaced.data.right.names).toHaveLength(2);
    const { warnings } = await choices('Ana,Bio; wet,Geo; dry', 'Ben,Bio; dry,Geo; wet');
    expect(warnings).toEqual([expect.stringContaining('none of them ever stands alone')]);
  });

  it('asks where they cannot tell', () =>
    expect(choices('Ana,Bio; wet,Bio; dry', 'Ben,Bio; dry,Bio; wet')).rejects.toThrow(
      /"Bio; wet" could be one choice, or several/,
    ));
});
