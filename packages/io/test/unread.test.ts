// Nothing that could matter is passed over without a word. All the tables are made up.
import { describe, expect, it } from 'vitest';
import { inspectMarket, readErrors, readMarket } from '@rsm/io';
import { readPairs } from '@rsm/io/internal';
import { marketFromIndices } from '@rsm/stable';
import { asJson, file, LEFT, MARKET, read, RIGHT } from './samples.js';

const BARE = 'Ana,Optics,Maths\nBen,Optics,Maths\nCy,Maths,Optics\n';
const inspect = (files, options = {}) =>
  inspectMarket(
    Object.entries(files).map(([name, text]) => file(name, text)),
    options,
  );
const kindsAndColumns = (messages) => messages.map(({ kind, place }) => [kind, place.column]);

/** The first question's place, and the market after its first answer. */
async function answered(files, options = {}) {
  const { fault, questions } = await inspect(files, options);
  expect(fault?.code).toBe('RSM_AMBIGUOUS');
  const { answers, message } = questions[0];
  const { data } = await inspect(files, { ...options, ...answers[0].options });
  return { column: message.place.column, json: data && asJson(data), last: answers.at(-1).options };
}

describe('seats that would be lost are asked about', () => {
  it.each([
    ['before the name', '2,Optics,Cy,Ana,Ben\n1,Maths,Ana,Ben,Cy', 'A'],
    ['after the list', 'Optics,Cy,Ana,Ben,2\nMaths,Ana,Ben,Cy,1', 'E'],
    ['under "Max"', 'Lab,Max,Choice 1,Choice 2\nOptics,2,Cy,Ana\nMaths,1,Ana,Ben', 'B'],
    [
      'under a word that rsm does not know',
      'Lab,Choice 1,Choice 2,Sedes\nOptics,Cy,Ana,2\nMaths,Ana,Ben,1',
      'D',
    ],
    ['beside a minimum', 'Lab,Min,Max,Choice 1\nOptics,1,2,Cy\nMaths,0,1,Ana', 'C'],
  ])('%s', async (_, right, column) => {
    const found = await answered({ 'l.csv': BARE, 'r.csv': right });
    expect(found.column).toBe(column);
    expect(found.json.right.capacities).toEqual({ Optics: 2 });
    // The last answer passes over the column, and says what the seats then are.
    expect(found.last).toEqual({ columns: [expect.stringMatching(/=skip$/)], seats: 1 });
  });

  it.each(['Seats,2,1', 'Max: 2 1', '2,1'])('in the row %j above the lists', async (row) => {
    const { fault } = await inspect({
      'l.csv': BARE,
      'r.csv': `${row}\nOptics,Cy,Ana,Ben\nMaths,Ana,Ben,Cy`,
    });
    expect(fault.messages[0].place).toMatchObject({ file: 'r.csv', row: 1 });
  });

  it('but only warned of, if seats are given or the round was saved', async () => {
    const files = { 'l.csv': BARE, 'r.csv': 'Lab,Max,Choice 1\nOptics,2,Cy\nMaths,1,Ana' };
    expect(kindsAndColumns((await read(files, { seats: 3 })).messages)).toEqual([['unread-column', 'B']]);
    expect(kindsAndColumns((await read(files, { wasSaved: true })).messages)).toEqual([['which-role', 'B']]);
  });
});

describe('lists that would be lost', () => {
  it('are asked about, where their side seems to rank nobody', async () => {
    const right = 'Lab,Capacity,Wanted\nOptics,2,Cy; Ana; Zed; Yan\nMaths,1,Ana; Xi\nArt,1,Zed; Yan; Xi';
    await expect(read({ 'l.csv': BARE, 'r.csv': right }, { unranked: 'last' })).rejects.toThrow(
      /r\.csv.*column C/,
    );
    const seats = 'Lab,Capacity,Wanted\nOptics,2,Cy; Ana\nMaths,1,Ana; Ben';
    await expect(read({ 'l.csv': BARE, 'seats.csv': seats }, { unranked: 'last' })).rejects.toThrow(
      '"Wanted" holds names',
    );
  });

  it('are read, where the other side joins two columns of a name', async () => {
    const { json } = await read({
      'l.csv': 'Q1,Q2,Choice 1\nAna,Roth,Optics\nBen,Sand,Optics',
      'r.csv': 'Lab,Capacity,Pick 1,Pick 2\nOptics,1,Ben Sand,Ana Roth',
    });
    expect(json.right.preferences).toEqual({ Optics: ['Ben Sand', 'Ana Roth'] });
  });

  it.each(['Q1:Optics', 'Q1 : Optics', 'q1:  Optics'])(
    'are read under %j, which is spaced unlike its pattern',
    async (heading) => {
      const left = `Name,${heading},Q1: Maths\nAna,1,2\nBen,2,1`;
      const { json } = await read({ 'l.csv': left }, { seats: 1, columns: ['Q1: {}=rank'] });
      expect(json.left.preferences).toEqual({ Ana: ['Optics', 'Maths'], Ben: ['Maths', 'Optics'] });
    },
  );
});

describe('what is no choice does not become one', () => {
  it('a column is skipped by its letter, though a cell holds that letter', async () => {
    const { json } = await read({ 'l.csv': 'Ana,5,C,B\nBen,8,B,C' }, { seats: 1, columns: ['B=skip'] });
    expect(json.left.preferences).toEqual({ Ana: ['C', 'B'], Ben: ['B', 'C'] });
  });

  it.each([
    ['a weight', 'Ana,0.5,Optics,Maths\nBen,1.5,Maths,Optics\nCy,1,Maths,Optics'],
    ['a count', '11,2,7,9\n12,3,9,7,8\n13,1,8'],
    ['a second name', 'a@example.org,Ana,Optics,Maths\nb@example.org,Ben,Maths,Optics'],
  ])('%s is asked about', async (_, left) => {
    const { fault } = await inspect({ 'l.csv': left }, { seats: 1, leftLayout: 'lists' });
    expect(kindsAndColumns(fault.messages)).toEqual([
      ['which-role', 'B'],
      ['no-layout', undefined],
    ]);
  });

  it('a table of two rows is not read sideways', async () => {
    const left = 'Kid,A_1,A_2,B_1,B_2\n71,Optics,Maths,Maths,Café\n72,Café,Optics,Optics,Maths';
    const files = { 'l.csv': left, 'r.csv': 'Lab,Capacity\nOptics,2\nMaths,2\nCafé,2' };
    const { json } = await answered(files, { unranked: 'last' });
    expect(json.left.preferences).toEqual({ 71: ['Optics', 'Maths'], 72: ['Café', 'Optics'] });
  });

  it('two ranks in a cell are no decimal', () =>
    expect(
      read({ 'l.csv': ',Optics,Maths\nAna,"2,1","1,2"\nBen,"1,2","2,1"' }, { seats: 1, leftLayout: 'ranks' }),
    ).rejects.toThrow('two ranks in one cell'));

  it.each(['Jdo', 'Jduo', 'Judoo'])('%j beside "Judo" is offered as a slip', async (slip) => {
    const left = `Name,Choice 1,Choice 2\nAna,Judo,Art\nBen,${slip},Art\nCy,Art,Judo\nDi,Judo,Art`;
    const { questions } = await inspect({ 'l.csv': left }, { seats: 2 });
    expect(questions[0].answers[0].options).toEqual({ same: [`${slip}=Judo`] });
  });
});

it('offers numbers as names', async () => {
  const files = { 'l.csv': 'Ana,14,3,8\nBen,3,8,21\nCy,8,14,21' };
  const { questions } = await inspect(files, { seats: 1 });
  expect(questions[0].answers.map(({ options }) => options.leftLayout)).toContain('lists');
  expect((await read(files, { seats: 1, leftLayout: 'lists' })).json.left.preferences.Ana).toEqual([
    '14',
    '3',
    '8',
  ]);
});

describe('further columns get a warning', () => {
  const market = async () => marketFromIndices((await read({ 'l.csv': LEFT, 'r.csv': RIGHT })).data);

  it('in a table of seats', async () => {
    const seats = 'Lab,Capacity,Spare,Room\nOptics,1,1,East\nMaths,1,2,West';
    const { messages } = await read({ 'l.csv': BARE, 'seats.csv': seats }, { unranked: 'last' });
    expect(kindsAndColumns(messages)).toEqual([['unread-column', 'C']]);
  });

  it('in a table of pinned or forbidden pairs', async () => {
    const { pairs, messages } = await readPairs(file('p.csv', 'Ana,Optics,0\nCy,Maths,1'), await market(), {
      isRule: true,
    });
    expect(pairs).toHaveLength(2);
    expect(kindsAndColumns(messages)).toEqual([['unread-column', 'C']]);
  });

  it('in a table of errors', async () => {
    const text = 'agent,move,above,weight,times\nAna,Café,Optics,1,3';
    const { messages } = await readErrors(file('e.csv', text), await market());
    expect(kindsAndColumns(messages)).toEqual([['unread-column', 'E']]);
  });
});

describe('late rows', () => {
  const withLate = (left, late) => read({ 'l.csv': left }, { seats: 2, add: [file('late.csv', late)] });

  it('keep the order of columns that share a heading', async () => {
    const { json } = await withLate(
      'Name,Choice,Choice\nAna,Optics,Maths',
      'Choice,Choice,Name\nMaths,Optics,Ben',
    );
    expect(json.left.preferences.Ben).toEqual(['Maths', 'Optics']);
  });

  it('lose no cell beyond their headings', () =>
    expect(
      withLate('Name,Choice 1,Choice 2\nAna,Optics,Maths', 'Choice 1,Name\nMaths,Ben,Optics'),
    ).rejects.toThrow('late.csv, row 2, column C: "Optics" has no column'));
});

describe('the small forms', () => {
  it.each([
    ["['Optics', 'Café', 'Maths']", "['Café', 'Optics']", "['Maths', 'Optics', 'Café']", "['Optics']"],
    ['["Optics","Caf\\u00e9","Maths"]', '["Café","Optics"]', '["Maths","Optics","Café"]', '["Optics"]'],
    ['[Optics, Café, Maths]', '[Café, Optics]', '[Maths, Optics, Café]', '[Optics]'],
  ])('a list in brackets: %s', async (...lists) => {
    const rows = ['Ana', 'Björn', 'Cy', 'Di'].map((name, at) => `${name}\t${lists[at]}`);
    expect((await read({ 'l.tsv': ['id\tprefs', ...rows].join('\n'), 'r.csv': RIGHT })).json).toEqual(MARKET);
  });

  it('an inner list in brackets is a tie', async () => {
    const { json } = await read({ 'l.tsv': 'id\tranking\nAna\t[[7, 8], 9]\nBen\t[9, 7, 8]' }, { seats: 1 });
    expect(json.left.preferences).toEqual({ Ana: [['7', '8'], '9'], Ben: ['9', '7', '8'] });
  });

  it('rows that go by their numbers, from 1', async () => {
    const options = { columns: ['left:#=name', 'right:#=name'], header: ['0'], layout: 'lists' };
    const { json } = await read({ 'l.csv': '2,1\n1,2\n2,1', 'r.csv': '3,1,2\n1,2,3' }, options);
    expect(json.left.preferences).toEqual({ 1: ['2', '1'], 2: ['1', '2'], 3: ['2', '1'] });
    expect(json.right.preferences).toEqual({ 1: ['3', '1', '2'], 2: ['1', '2', '3'] });
    await expect(read({ 'l.csv': '1,0\n0,1', 'r.csv': '0,1\n1,0' }, options)).rejects.toThrow('count from 0');
    await expect(read({ 'l.csv': '2,1\n\n1,2', 'r.csv': '1,2\n2,1' }, options)).rejects.toThrow('row 2');
  });

  it('supervisors who list their projects', async () => {
    const supervisors = file('s.csv', 'Supervisor,Capacity,Offers\nRoy,1,Optics; Art\nLee,2,Maths');
    const found = await inspect({ 'l.csv': BARE }, { seats: 2, supervisors });
    const { data } = await inspect(
      { 'l.csv': BARE },
      { seats: 2, supervisors, ...found.questions[0].answers[0].options },
    );
    const owners = data.right.names.map((name, at) => [
      name,
      data.supervisors.names[data.supervisors.supervisorOf[at]],
    ]);
    expect(Object.fromEntries(owners)).toEqual({ Optics: 'Roy', Maths: 'Lee', Art: 'Roy' });
  });

  it('a file for each left agent', async () => {
    const own = Object.entries(MARKET.left.preferences).map(([name, list]) =>
      file(`forms/list of ${name}.txt`, list.join('\n')),
    );
    const { data } = await readMarket([...own, file('r.csv', RIGHT)], { leftFiles: own.length });
    expect(asJson(data)).toEqual(MARKET);
  });
});

it.each([
  [
    'equal ranks',
    'Name,Pair,Lab 1,Rank 1,Lab 2,Rank 2\nAna,x,Optics,1,Maths,1\nBen,x,Maths,1,Optics,2',
    ['Rank 1=rank', 'Rank 2=rank'],
  ],
  ['two names in a cell', 'Name,Pair,Choice 1,Choice 2\nAna,x,Optics; Maths,Optics\nBen,x,Maths,Optics', []],
])("refuses a couple's tie by name: %s", (_, left, columns) =>
  expect(read({ 'l.csv': left }, { seats: 2, columns: ['Pair=couple', ...columns] })).rejects.toThrow(
    'the couple "x" has a tie',
  ),
);

describe('a file for each agent', () => {
  const LABS = 'Lab,Capacity,Choice 1,Choice 2\nOptics,1,Ana,Ben\nMaths,1,Ben,Ana';
  const withAna = (text, options = {}) =>
    inspect({ 'Ana.csv': text, 'Ben.csv': 'Maths\nOptics', 'labs.csv': LABS }, { leftFiles: 2, ...options });

  it.each([
    'Lab,Choice\nMaths,2nd\nOptics,1st',
    'Second choice,Maths\nFirst choice,Optics',
    'Second choice,First choice\nMaths,Optics',
    'Choice 2,Choice 1\nMaths,Optics',
    '2. Maths\n1. Optics',
  ])('goes by the order that its words give: %j', async (text) => {
    expect(asJson((await withAna(text)).data).left.preferences.Ana).toEqual(['Optics', 'Maths']);
  });

  it.each([
    'Lab,Interested\nOptics,no\nMaths,yes',
    'Lab,Choice\nOptics,\nMaths,x',
    'First choice,Optics\nNever,Maths',
  ])('is asked about if words beside the names may say which count: %j', async (text) => {
    expect((await withAna(text)).fault.messages[0].kind).toBe('which-role');
  });

  it.each(['Optics (2 places)\nStudent\nBen\nAna', 'Seats,2\nBen\nAna'])(
    'is asked about if a row may give its seats: %j',
    async (text) => {
      const files = { 'l.csv': BARE, 'Optics.csv': text, 'Maths.csv': 'Ana\nCy' };
      expect((await inspect(files)).fault.messages.map(({ kind }) => kind)).toEqual(['unread-row']);
      expect((await inspect(files, { seats: 2 })).fault).toBeUndefined();
    },
  );
});

describe('words that matter', () => {
  const LABS = 'Lab,Choice 1,Choice 2\nOptics,Ana,Ben\nMaths,Ben,Ana\nArt,Ana,Ben';
  const listOfAna = async (text, options) =>
    asJson((await inspect({ 'l.csv': text, 'r.csv': LABS }, options)).data).left.preferences.Ana;

  it.each(['Backup,Favourite', 'Least preferred,Most preferred'])(
    '%s is read best first',
    async (headings) => {
      expect(await listOfAna(`Student,${headings}\nAna,Maths,Optics\nBen,Optics,Maths`)).toEqual([
        'Optics',
        'Maths',
      ]);
    },
  );

  it('a last choice comes last', async () => {
    const text = 'Student,First choice,Last choice,Second choice\nAna,Optics,Art,Maths\nBen,Art,Maths,Optics';
    expect(await listOfAna(text, { columns: ['Last choice=choice'] })).toEqual(['Optics', 'Maths', 'Art']);
  });

  it.each([
    ['which-role', 'Student,Labs (worst to best)\nAna,Maths; Optics\nBen,Optics; Maths', LABS],
    ['bad-value', 'Ana,[Optics, Maths]\nBen,[Maths, Optics]', LABS],
    ['which-role', BARE, 'Lab,We can take,Choice 1\nOptics,2 students,Ana\nMaths,1 student,Cy'],
    ['which-role', BARE, 'Lab,Max,Choice 1\nOptics,two,Ana\nMaths,one,Cy'],
  ])('%s for %j and %j', async (kind, left, right) => {
    expect((await inspect({ 'l.csv': left, 'r.csv': right })).fault.messages[0].kind).toBe(kind);
  });

  it('a column of yes and no beside pins gets a warning', async () => {
    const market = marketFromIndices((await inspect({ 'l.csv': BARE, 'r.csv': LABS })).data);
    const pins = file('p.csv', 'Student,Lab,Approved\nAna,Maths,no\nBen,Optics,yes');
    expect(kindsAndColumns((await readPairs(pins, market, { isRule: true })).messages)).toEqual([
      ['unread-column', 'C'],
    ]);
  });

  it("a supervisor's projects in one cell are asked about", async () => {
    const supervisors = file(
      's.csv',
      'Supervisor,Capacity,Projects,Ranking\nRoy,2,Optics; Maths,Cy; Ben; Ana',
    );
    const { questions } = await inspect(
      { 'l.csv': BARE, 'r.csv': 'Project,Capacity\nOptics,2\nMaths,1' },
      { supervisors },
    );
    expect(questions[0].answers[0].options).toEqual({ columns: ['supervisors:Projects=projects'] });
  });
});

it('says where an unknown name stands, if the other table has it in its first rows', async () => {
  const { fault } = await inspect({
    'l.csv': `Student,Choice 1,Choice 2\n${BARE}`,
    'r.csv': '2,1\nOptics,Maths\nAna,Cy\nBen,Ana\nCy,Ben',
  });
  expect(fault.messages[0].text).toMatch(
    '"Maths" stands in r.csv, row 2, column B, but was not read as a name',
  );
});

it("asks where a matrix is headed by other cells than were taken for the other side's names", async () => {
  const left =
    'Nom,Email,Choice 1\nAna,a@example.org,Optics\nBen,b@example.org,Maths\nCy,c@example.org,Maths';
  const right =
    'Lab,Capacity,Email,Ana,Ben,Cy,Dee\nOptics,2,a@example.org,3,2,1,4\nMaths,1,b@example.org,1,2,3,4\nArt,1,c@example.org,4,1,2,3';
  expect((await inspect({ 'l.csv': left, 'r.csv': right })).data).toBeUndefined();
});

it('reads a matrix whose names look like ticks', async () => {
  const { tables } = await inspect({ 'l.csv': 'Score,x,y\na,2,1\nb,2,1', 'r.csv': 'x,a,b\ny,a,b' });
  expect(tables[0].layout).toBe('scores');
});
