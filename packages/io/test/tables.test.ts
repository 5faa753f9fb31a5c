import { randomBytes } from 'node:crypto';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import writeWorkbook from 'write-excel-file/universal';
import { LEFT, MARKET, RANKS, read, RIGHT, rowsOf, SEATS } from './samples.js';

const body = (text) => text.slice(text.indexOf('\n') + 1);
const quoted = (text) =>
  rowsOf(text)
    .map((row) => row.map((cell) => `"${cell}"`).join(','))
    .join('\n');
const utf16 = (text) => new Uint8Array(Buffer.from(text, 'utf16le'));
const BARE_RIGHT = 'Optics,Cy,Björn,Di,Ana\nCafé,Ana,Cy,Björn\nMaths,Ana,Cy\n';

async function workbook(sheets) {
  const cell = (text) => (text === '' ? null : /^\d+$/.test(text) ? Number(text) : text);
  const data = Object.entries(sheets).map(([sheet, text]) => ({
    sheet,
    data: rowsOf(text).map((row) => row.map(cell)),
  }));
  return new Uint8Array(await (await writeWorkbook(data).toBlob()).arrayBuffer());
}

describe('both tables, saved or typed', () => {
  it.each(
    Object.entries({
      cleanly: (text) => text,
      'with a byte-order mark and CRLF': (text) => `\ufeff${text.replaceAll('\n', '\r\n')}`,
      'with mixed line ends': (text) => text.replace('\n', '\r').replace('\n', '\r\n'),
      'with quotes and mixed line ends': (text) => quoted(text).replace('\n', '\r').replace('\n', '\r\n'),
      'with quotes and tabs': (text) => quoted(text).replaceAll(',', '\t').replaceAll('""', ''),
      'with a space before each quote': (text) => quoted(text).replaceAll(',', ', '),
      'in UTF-16 with tabs': (text) => utf16(`\ufeff${text.replaceAll(',', '\t')}`),
      'in big-endian UTF-16 without a mark': (text) => Buffer.from(utf16(text)).swap16(),
      'in windows-1252 with semicolons': (text) => Buffer.from(text.replaceAll(',', ';'), 'latin1'),
      'under a sep= line': (text) => `sep=|\n${text.replaceAll(',', '|')}`,
      'under a title, with empty rows': (text) => `Round 2,,,\n,,,\n${text.replace('\n', '\n\n')},,,\n`,
      'under a title of two cells': (text) => `Round 2,autumn\n${text}`,
      'under a title with a comma, and semicolons': (text) => `Round 2, autumn\n${text.replaceAll(',', ';')}`,
      'from the second column on': (text) => text.replace(/^(?=.)/gm, ','),
      'with stray spaces and decomposed accents': (text) => text.normalize('NFD').replaceAll(',', '\u00a0, '),
      'padded with NA': (text) => text.replace(/,(?=,|\n)/g, ',NA'),
      'padded with 0': (text) => text.replace(/,(?=,|\n)/g, ',0'),
      'with 2.0 for 2': (text) => text.replace(',2,', ',2.0,'),
      'with headings in another language': (text) => text.replace('Name', 'Nom').replaceAll('Choice', 'Vœu'),
      'with bare numbers for headings': (text) => text.replaceAll('Choice ', ''),
      'with a column of emails': (text) =>
        text.replace(
          /^(.+?),/gm,
          (_, name) => `${name},${name === 'Name' ? 'Email' : `${name}@example.org`},`,
        ),
      'with their row numbers': (text) =>
        text
          .trim()
          .split('\n')
          .map((line, i) => `${i > 0 ? i - 1 : ''},${line}`)
          .join('\n'),
    }),
  )('%s', async (_, change) => {
    expect((await read({ 'l.csv': change(LEFT), 'r.csv': change(RIGHT) })).json).toEqual(MARKET);
  });
});

describe('the left table', () => {
  const form = (question, heads) => heads.map((head) => `${question} [${head}]`).join();
  it.each(
    Object.entries({
      'without a header': [body(LEFT), 'no header'],
      'in another case': [LEFT.replaceAll(',Café', ',CAFÉ').replaceAll(',Optics', ',optics'), 'layout lists'],
      'with its choice columns out of order': [
        rowsOf(LEFT)
          .map(([n, a, b, c]) => [n, c, a, b].join())
          .join('\n'),
        'layout lists',
      ],
      'with the names last': [
        rowsOf(LEFT)
          .map(([name, ...rest]) => [...rest, name].join())
          .join('\n'),
        'names under "Name"',
      ],
      'with all its columns reversed': [
        rowsOf(LEFT)
          .map((row) => row.reverse().join())
          .join('\n'),
        'layout lists',
      ],
      'as ranks with the names last': [
        rowsOf(`Name${RANKS}`)
          .map((row) => row.reverse().join())
          .join('\n'),
        'layout ranks',
        { layout: 'ranks' },
      ],
      'as columns': [
        'Ana,Björn,Cy,Di\nOptics,Café,Maths,Optics\nCafé,Optics,Optics,\nMaths,,Café,\n',
        'layout columns',
      ],
      'as numbered columns': [
        'Rank,Ana,Björn,Cy,Di\n1,Optics,Café,Maths,Optics\n2,Café,Optics,Optics,\n3,Maths,,Café,\n',
        'layout columns',
      ],
      'as columns beside "Choice 1"': [
        ',Ana,Björn,Cy,Di\nChoice 1,Optics,Café,Maths,Optics\nChoice 2,Café,Optics,Optics,\nChoice 3,Maths,,Café,\n',
        'layout columns',
      ],
      'as ranks': [RANKS, 'layout ranks', { layout: 'ranks' }],
      'as ranks padded with 0': [RANKS.replace(/,(?=,|\n)/g, ',0'), 'layout ranks', { leftLayout: 'ranks' }],
      'as scores with decimal commas': [
        ';Optics;Café;Maths\nAna;9,5;2;1,25\nBjörn;0,1;3;\nCy;2;1;3\nDi;1;;\n',
        'layout scores',
      ],
      'as scores with a cutoff, turned': [
        ',Ana,Björn,Cy,Di\nOptics,3,1,2,1\nCafé,2,2,1,0\nMaths,1,0,3,0\n',
        'a column per agent',
        { cutoff: 0 },
      ],
      'as a form grid of ranks': [
        `Timestamp,Who?,${form('Rank [1 = best]', ['Optics', 'Café', 'Maths'])}\nt1,Ana,1st,2nd,3rd\nt2,Björn,2nd,1st,\nt3,Cy,2nd,3rd,1st\nt4,Di,1st,,\n`,
        'a form grid',
      ],
      'as a form grid of choices': [
        `Timestamp,Email,Who?,${form('Pick', ['Second choice', 'First choice', 'Third choice'])}\nt1,a@x,Ana,Café,Optics,Maths\nt2,b@x,Björn,Optics,Café,\nt3,c@x,Cy,Optics,Maths,Café\nt4,d@x,Di,,Optics,\n`,
        'a row of choices per agent',
      ],
      'as a form with the ranking in one cell': [
        'Id,Start time,Email,Name,Who are you?,Order these\n1,t,anonymous,,Ana,Optics;Café;Maths;\n2,t,anonymous,,Björn,Café;Optics;\n3,t,anonymous,,Cy,Maths;Optics;Café;\n4,t,anonymous,,Di,Optics;\n',
        'in one cell',
      ],
      'as pairs with ranks': [
        'Student,Lab,Rank\nAna,Maths,3\nBjörn,Café,1\nAna,Optics,1\nAna,Café,2\nBjörn,Optics,2\nCy,Maths,1\nCy,Optics,2\nCy,Café,3\nDi,Optics,1\n',
        'with ranks',
      ],
      'as pairs with scores, choice first': [
        'Lab,Student,Score\nMaths,Ana,1\nOptics,Ana,3\nCafé,Ana,2\nCafé,Björn,2\nOptics,Björn,1\nMaths,Cy,9\nOptics,Cy,8\nCafé,Cy,7\nOptics,Di,1\n',
        'with scores',
      ],
      'as bare pairs': [
        'Ana,Optics\nAna,Café\nAna,Maths\nBjörn,Café\nBjörn,Optics\nCy,Maths\nCy,Optics\nCy,Café\nDi,Optics\n',
        'best first',
      ],
      'beside a column of present labs': [
        LEFT.replace(
          /^(.+?),/gm,
          (_, name) => `${name},${name === 'Name' ? 'Current lab' : 'Maths'},`,
        ).replaceAll('Choice', 'Lab'),
        'passing over "Current lab"',
      ],
      'beside reasons': [
        rowsOf(LEFT)
          .map((row, i) => row.toSpliced(2, 0, i ? 'I like it' : 'Why this choice?').join())
          .join('\n'),
        'passing over "Why this choice?"',
      ],
      'from a top pick on': [LEFT.replace('Choice 1', 'Top pick'), 'layout lists'],
      'as lists from a data frame': [
        `Name,Labs\nAna,"['Optics', 'Café', 'Maths']"\nBjörn,"['Café', 'Optics']"\nCy,"['Maths', 'Optics', 'Café']"\nDi,['Optics']`,
        'in one cell',
      ],
      'as ranks padded with -1': [`Rank${RANKS.replace(/,(?=,|\n)/g, ',-1')}`, 'layout ranks'],
      'as one of two grids': [
        rowsOf(RANKS)
          .map((row, i) =>
            (i ? [...row, 1] : ['Name', form('Rank', row.slice(1)), 'Experience [Optics]']).join(),
          )
          .join('\n'),
        'a form grid',
        { skipColumns: ['experience'] },
      ],
      'as pairs with both ranks': [
        'Student,Lab,Lab rank,Student rank\nAna,Maths,1,3\nBjörn,Café,3,1\nAna,Optics,4,1\nAna,Café,1,2\nBjörn,Optics,2,2\nCy,Maths,2,1\nCy,Optics,1,2\nCy,Café,2,3\nDi,Optics,3,1\n',
        'with ranks',
      ],
      'with a resubmission': [LEFT.replace('Ana,', 'Ana,Maths,,\nAna,'), 'layout lists', { keepLast: true }],
    }),
  )('%s', async (_, [left, note, options]) => {
    const { json, notes } = await read({ 'l.csv': left, 'r.csv': RIGHT }, options);
    expect(json).toEqual(MARKET);
    expect(notes[0]).toContain(note);
  });
});

describe('capacities', () => {
  it.each([
    SEATS,
    body(SEATS),
    'Title\nSeats,Lab\n2,Optics\n1,Café\n1,Maths',
    'Optics,Café,Maths\n2,1,1',
    'Lab,Floor,Max capacity\noptics,3,2\nCafé,1,1\nMaths,2,1',
  ])('in a file: %j', async (seats) => {
    expect((await read({ 'l.csv': LEFT, 'r.csv': BARE_RIGHT, 'seats.csv': seats })).json).toEqual(MARKET);
  });

  it.each(['Max students', 'Number of students', 'How many students can you take?', 'Kapazität'])(
    'under %j',
    async (heading) => {
      expect((await read({ 'l.csv': LEFT, 'r.csv': RIGHT.replace('Capacity', heading) })).json).toEqual(
        MARKET,
      );
    },
  );

  it('under an unknown heading are not lost in silence', async () => {
    const files = { 'l.csv': LEFT, 'r.csv': RIGHT.replace('Capacity', 'Intake') };
    await expect(read(files)).rejects.toThrow('--column right:Intake=capacity');
    expect((await read(files, { columns: ['right:Intake=capacity'] })).json).toEqual(MARKET);
    expect(
      (await read({ 'l.csv': LEFT, 'r.csv': BARE_RIGHT, 'seats.csv': SEATS.replace('Seats', 'Room') }))
        .warnings,
    ).toEqual([expect.stringContaining('"Room"')]);
  });

  it('stand for a side that ranks nobody', async () => {
    const { json } = await read({ 'l.csv': LEFT, 'seats.csv': SEATS }, { unranked: 'last' });
    expect(json).toEqual({
      left: MARKET.left,
      right: { preferences: { Optics: [], Café: [], Maths: [] }, capacities: { Optics: 2 } },
    });
  });

  it('that are left out are 1, with a warning', async () => {
    const { warnings } = await read({ 'l.csv': LEFT, 'r.csv': BARE_RIGHT, 'seats.csv': 'Optics,2\nMaths,1' });
    expect(warnings).toEqual(['seats.csv: it gives no capacity for "Café", so that is 1.']);
  });
});

describe('names', () => {
  it('that are numbers on both sides are read as rows', async () => {
    const { json } = await read(
      { 'l.csv': '1,1,2\n2,2.0,1\n3,1\n', 'r.csv': 'id,1,2,3\n1,3,1,2\n2,1,2\n' },
      { layout: 'lists' },
    );
    expect([json.left.preferences, json.right.preferences]).toEqual([
      { 1: ['1', '2'], 2: ['2', '1'], 3: ['1'] },
      { 1: ['3', '1', '2'], 2: ['1', '2'] },
    ]);
  });

  it('stay distinct as declared, and win over padding', async () => {
    const { json, warnings } = await read({ 'l.csv': '007,NA\n7,NA,0\n', 'r.csv': 'NA,7,007\n0,7\n' });
    expect([json.left.preferences, json.right.preferences]).toEqual([
      { '007': ['NA'], 7: ['NA', '0'] },
      { NA: ['7', '007'], 0: ['7'] },
    ]);
    expect(warnings).toEqual([expect.stringContaining('"7" and "007" were read as two different names')]);
  });

  it('are not taken from headers that mirror each other', async () => {
    const { json } = await read({
      'l.csv': 'Student,Project\nAna,Optics\n',
      'r.csv': 'Project,Student\nOptics,Ana\n',
    });
    expect(json.left.preferences).toEqual({ Ana: ['Optics'] });
  });

  it('are not lost to a header, nor replaced by row numbers', async () => {
    const alone = (left) => read({ 'l.csv': left, 'seats.csv': SEATS }, { unranked: 'last' });
    expect((await alone('Ana,NA,NA\nBen,Optics,Café')).data.left.names).toEqual(['Ana', 'Ben']);
    await expect(alone('Ana,Optcs\nBen,Optics\nCy,Café')).rejects.toThrow('Did you mean "Optics"?');
    expect((await alone('Ana,Drama\nBen,Optics\nCy,Café')).warnings[0]).toContain(
      '"Ana" was taken as the header',
    );
    await expect(alone('No.,Your name?,Choice 1\n1,Ana,Optics\n2,Ben,Café\n3,Ana,Café')).rejects.toThrow(
      '"Ana" is already given',
    );
  });

  it('come from the column that a flag names', async () => {
    const files = { 'l.csv': 'Name,Code,Choice 1\nAna,s1,Optics\n', 'seats.csv': SEATS };
    expect((await read(files, { unranked: 'last', nameColumns: ['code'] })).data.left.names).toEqual(['s1']);
  });

  it('keep € and ’ in windows-1252', async () => {
    const { data } = await read({
      'l.csv': Buffer.from('O\x92Hara,\x80\n', 'latin1'),
      'r.csv': "€,O'Hara\n",
    });
    expect(data.left.names).toEqual(['O’Hara']);
  });
});

it('reads equal values as a tie, and a repeated choice once', async () => {
  const tied = await read({ 'l.csv': RANKS.replace('1,2,3', '2,1,2'), 'r.csv': RIGHT }, { layout: 'ranks' });
  expect(tied.json.left.preferences.Ana).toEqual(['Café', ['Optics', 'Maths']]);
  const repeated = await read({ 'l.csv': LEFT.replace('Di,Optics,,', 'Di,Optics,optics,'), 'r.csv': RIGHT });
  expect([repeated.json, repeated.warnings]).toEqual([
    MARKET,
    [expect.stringContaining('l.csv, row 5, column C: "Di" lists "Optics" twice')],
  ]);
});

it('keeps a score of 0 unless there is a cutoff, and says so', async () => {
  const { json, warnings } = await read(
    { 'l.csv': RANKS.replace('Di,1,,', 'Di,1,0,'), 'r.csv': RIGHT },
    { layout: 'scores' },
  );
  expect([json.left.preferences.Di, warnings]).toEqual([
    ['Optics', 'Café'],
    [expect.stringContaining('--cutoff 0')],
  ]);
});

describe('workbooks', () => {
  it.each([
    [{ One: LEFT, Two: RIGHT }],
    [{ One: RIGHT, Two: LEFT }],
    [{ Notes: 'Made up', Labs: BARE_RIGHT, Capacities: SEATS, Students: LEFT }],
    [{ A: LEFT, B: 'x,y,z', C: RIGHT }, { sheets: ['a', 'c'] }],
  ])('hold a whole market: %#', async (sheets, options = {}) => {
    expect((await read({ 'm.xlsx': await workbook(sheets) }, options)).json).toEqual(MARKET);
  });

  it('hold one side each', async () => {
    expect((await read({ 'l.xlsx': await workbook({ S: LEFT }), 'r.csv': RIGHT })).json).toEqual(MARKET);
  });

  it('name the sheet and cell of a fault, or ask which sheets to read', async () => {
    const faulty = await workbook({ A: `,\n${LEFT.replace('Di,Optics', 'Di,Optcs')}`, B: RIGHT });
    await expect(read({ 'm.xlsx': faulty })).rejects.toThrow('m.xlsx, sheet "A", row 6, column B: "Optcs"');
    await expect(read({ 'm.xlsx': await workbook({ A: LEFT, B: LEFT, C: RIGHT }) })).rejects.toThrow(
      '--sheet NAME',
    );
  });

  it('report a cell that holds an error', async () => {
    const parts = unzipSync(await workbook({ A: LEFT }));
    const sheet = new TextDecoder()
      .decode(parts['xl/worksheets/sheet1.xml'])
      .replace(/<c r="B2".*?<\/c>/, '<c r="B2" t="e"><v>#REF!</v></c>');
    const faulty = zipSync({ ...parts, 'xl/worksheets/sheet1.xml': strToU8(sheet) });
    await expect(read({ 'l.xlsx': faulty, 'r.csv': RIGHT })).rejects.toThrow(
      'row 2, column B: a formula failed here, and shows #REF!',
    );
  });

  it('are refused when they would unpack or spread too far', async () => {
    const parts = unzipSync(await workbook({ A: LEFT }));
    const sheet =
      '<worksheet><sheetData><row r="900000"><c r="XFD900000"><v>1</v></c></row></sheetData></worksheet>';
    await expect(
      read({ 'm.xlsx': zipSync({ ...parts, 'xl/worksheets/sheet1.xml': strToU8(sheet) }) }),
    ).rejects.toThrow('900000 rows × 16384 columns');
    const bomb = Buffer.from(zipSync({ 'noise.xml': randomBytes(7e5), ...parts }));
    bomb.writeUInt32LE(6e8, bomb.readUInt32LE(bomb.length - 6) + 24);
    await expect(read({ 'm.xlsx': bomb })).rejects.toThrow('the unpacked size');
  });
});

describe('a fault names its place, value and remedy', () => {
  it.each([
    [
      { 'l.csv': `Title\n\n${LEFT.replace('Cy,Maths', 'Cy,Mahts')}` },
      'l.csv, row 6, column B: "Mahts" is not a name in r.csv. Did you mean "Maths"?',
    ],
    [
      { 'l.csv': `${LEFT}Ana,Maths\n` },
      /row 6, column A: "Ana" is already given at l.csv, row 2, column A.*--keep-last/,
    ],
    [{ 'l.csv': `${LEFT},Maths\n` }, 'row 6, column A: the name is missing beside "Maths"'],
    [{ 'r.csv': RIGHT.replace(',2,', ',1.5,') }, 'r.csv, row 2, column B: the capacity of "Optics" is "1.5"'],
    [{ 'r.csv': RIGHT.replace(',2,', ',1.000,') }, 'the capacity of "Optics" is "1.000"'],
    [{ 'seats.csv': 'Optics,two\nCafé,1' }, 'the capacity of "Optics" is "two"'],
    [{ 'seats.csv': `${SEATS}Optics,3` }, '"Optics" is already given at seats.csv, row 2'],
    [{ 'l.csv': RANKS }, /could be scores.*--left-layout scores.*--left-layout ranks/],
    [{ 'l.csv': RANKS.replace('2,3,1', '2,x,1') }, 'row 4, column C: "x" is not a number'],
    [{ 'l.csv': RANKS.replace('Maths', 'Café') }, '"Café" is already given at l.csv, row 1, column C'],
    [{ 'l.csv': RANKS.replace('1,2,3', '900,"1,200",3') }, '"1,200" could hold a thousands separator'],
    [
      {
        'l.csv':
          'Ana,Optics,1\nAna,Café,2\nAna,Maths,3\nCy,Maths,1\nCy,Café,2\nDi,Optics,1\nBjörn,Café,1\nBjörn,Optics,2',
      },
      '=rank',
    ],
    [
      { 'l.csv': '1,2,3\n2,3,1\n3,1,2', 'r.csv': '1,2,3\n2,3,1\n3,1,2' },
      /--left-layout lists.*--left-layout columns/,
    ],
    [{ 'l.csv': LEFT.replace('Cy,', '"Cy,') }, 'l.csv, row 4: a quote opens and never closes'],
    [{ 'l.csv': `${RANKS}Average,1.67,2.33,2` }, 'could be scores'],
    [
      {
        'l.csv': RANKS.replace(
          /^.*/,
          'Name,How interested? [Optics],How interested? [Café],How interested? [Maths]',
        ),
      },
      'could be scores',
    ],
    [
      {
        'l.csv': RANKS.replace(
          /^.*/,
          'Name,Rank (1 = least) [Optics],Rank (1 = least) [Café],Rank (1 = least) [Maths]',
        ),
      },
      'could be scores',
    ],
    [{ 'r.csv': RIGHT.replace('Choice 4', 'Seats') }, 'could be the capacity'],
    [{ 'l.csv': 'Name,Choice 1' }, 'no rows follow the header'],
    [{ 'l.csv': 'Name,Rank [Optics]\nAna,#DIV/0!\nBjörn,1\nCy,1\nDi,1' }, 'shows #DIV/0!'],
    [{ 'l.csv': ' \n' }, 'l.csv: the file is empty'],
    [{ 'l.csv': ',,\n,,' }, 'l.csv: every cell is empty'],
    [{ 'l.csv': Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0) }, 'Save it as plain .xlsx'],
  ])('%#', async (files, message) => {
    await expect(read({ 'l.csv': LEFT, 'r.csv': RIGHT, ...files })).rejects.toThrow(message);
  });

  it('and twenty are listed at once', async () => {
    const rows = Array.from({ length: 30 }, (_, i) => `S${i},Nowhere,,\n`).join('');
    const { message } = await read({ 'l.csv': LEFT + rows, 'r.csv': RIGHT }).catch((error) => error);
    expect(message.split('\n')).toEqual([
      ...Array(20).fill(expect.stringContaining('"Nowhere"')),
      '… and there are more problems.',
    ]);
  });

  it('also when one table is all there is', async () => {
    await expect(read({ 'l.csv': LEFT, 'seats.csv': SEATS })).rejects.toThrow('--unranked last');
  });
});
