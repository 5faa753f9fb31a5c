import { utils, write } from '@e965/xlsx';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { inspectMarket } from '../src/index.js';

const sourceOf = ([name, content]) => ({
  name,
  bytes: typeof content === 'string' ? new TextEncoder().encode(content) : content,
});
const inspect = (files, options = {}) => inspectMarket(Object.entries(files).map(sourceOf), options);
const alone = (text, options = {}) => inspect({ 'a.csv': text }, { seats: 1, ...options });
const WISHES = 'Name,Choice 1,Choice 2\nIda,Kelp,Dunes\nOle,Dunes,Kelp';
const BACK = ['Ida: Kelp, then Dunes', 'Ole: Dunes, then Kelp'];

describe('roles and flags', () => {
  test.each([
    ['ranks from 0', 'N,P,R\nIda,Dunes,1\nIda,Kelp,0\nOle,Dunes,0\nOle,Kelp,1', { columns: ['R=rank'] }],
    [
      'a number before its choice',
      'N,R,P,S,Q\nIda,1,Dunes,2,Kelp\nOle,5,Dunes,1,Kelp',
      { columns: ['R=score', 'P=choice', 'S=score', 'Q=choice'] },
    ],
    [
      'a question for its grid',
      'N,Order [Kelp],Order [Dunes]\nIda,1,2\nOle,2,1',
      { columns: ['Order=rank'] },
    ],
    ['bare headings', 'N,Kelp,Dunes\nIda,9,2\nOle,2,3', { columns: ['{}=score'] }],
    ['a header further down', '2\nName,Choice 1,Choice 2\nIda,Kelp,Dunes\nOle,Dunes,Kelp', { header: ['2'] }],
    ['no header', 'Ida,Kelp,Dunes\nOle,Dunes,Kelp', { header: ['left:0'] }],
    ['two spellings', WISHES.replace('Ole,Dunes', 'Olle,dune'), { same: ['Dune=Dunes', 'Olle=Ole'] }],
    ['a fence', `\`\`\`csv\n${WISHES}\n\`\`\`\n`, {}],
    [
      'the afternoon',
      'Timestamp,Name,Choice 1,Choice 2\n2026. 3. 2 오후 1:15:00,Ida,Kelp,Dunes\n2026. 3. 2 오전 9:15:00,Ida,Dunes,Kelp\n2026. 3. 2 오전 9:16:00,Ole,Dunes,Kelp',
      { repeats: 'last' },
    ],
  ])('%s', async (_, text, options) =>
    expect((await alone(text, options)).readBack?.slice(0, 2)).toEqual(BACK),
  );

  test('ticks of one question are a tie, and ticks can veto', async () => {
    const { readBack, data } = await alone('N,A:Kelp,A:Dunes,B:Reefs,No:Reefs\nIda,x,x,x,\nOle,,x,,x', {
      columns: ['A:{}=choice', 'B:{}=choice', 'No:{}=veto'],
    });
    expect(readBack![0]).toBe('Ida: Kelp or Dunes, then Reefs');
    expect(data!.left.refused!.get(1)).toEqual(new Set([2]));
  });

  test('joined columns make one choice, and the plan says so', async () => {
    const { readBack, tables } = await alone('N,Town,Field\nIda,Vigo,Kelp\nOle,Soria,Kelp', {
      columns: ['Town+Field=choice'],
    });
    expect([readBack![1], tables[0].rules]).toEqual([
      'Ole: Soria Kelp',
      ['left:N=name', 'left:Town+Field=choice'],
    ]);
  });

  test('roles reach the fields of JSON', async () => {
    const json = {
      pupils: [
        { who: 'Ida', wants: ['Kelp', 'Dunes'] },
        { who: 'Ole', wants: ['Dunes', 'Kelp'] },
      ],
      sites: { Kelp: { beds: 2, marks: { Ida: 1, Ole: 5 } }, Dunes: { beds: 1, marks: { Ida: 3 } } },
    };
    const { readBack } = await inspect(
      { 'm.json': JSON.stringify(json) },
      { columns: ['who=name', 'wants=choice', 'beds=capacity', 'marks=score'] },
    );
    expect(readBack).toEqual([...BACK, 'Kelp: 2 seats; Ole, then Ida', 'Dunes: 1 seat; Ida']);
  });

  test('the files of single agents lose what their names share, and two orders in one are a question', async () => {
    const files = {
      'a.csv': WISHES,
      'Marks (Kelp).csv': 'Name,Grade,Order\nIda,91,2\nOle,64,1',
      'Marks (Dunes).csv': 'Name,Grade,Order\nIda,70,1',
    };
    const { questions } = await inspect(files);
    expect((await inspect(files, questions[0].answers[1].options)).readBack![2]).toBe('Kelp: Ole, then Ida');
  });

  test('rows add up their seats, and a place that stands only among the capacities is one that nobody chose', async () => {
    const right = { 'a.csv': WISHES, 'b.csv': 'Site,Choice 1\nKelp,Ida\nDunes,Ole' };
    const { data, warnings } = await inspect(right, {
      repeats: 'add',
      capacities: sourceOf(['c.csv', 'Site,Seats\nKelp,1\nKelp,2\nDunas,4\nReefs,5']),
    });
    expect([data!.right.names, data!.right.capacities]).toEqual([
      ['Kelp', 'Dunes', 'Dunas', 'Reefs'],
      [3, 1, 4, 5],
    ]);
    expect(warnings.filter((text) => text.includes('--same'))).toEqual([
      expect.stringContaining('Dunas=Dunes'),
    ]);
  });

  test('an encoding is used, and sides are named by the flag and never by what is chosen', async () => {
    const bytes = Uint8Array.from([...new TextEncoder().encode('Name,Choice 1\n'), 0x93, 0x63, 0x2c, 0x4b]);
    expect(
      (await inspectMarket([{ name: 'a.csv', bytes, encoding: 'shift_jis' }], { seats: 1 })).data!.left.names,
    ).toEqual(['田']);
    expect((await inspect({ 'Project choices.csv': WISHES }, { seats: 1 })).data!.left.name).toBeUndefined();
    const { data } = await alone(WISHES, { sides: ['pupils', 'sites'] });
    expect([data!.left.name, data!.right.name]).toEqual(['pupils', 'sites']);
  });
});

describe('nothing is misread in silence', () => {
  test.each([
    ['two numbers in a cell', ',Kelp,Dunes\nIda,"1,1","2,2"\nOle,"2,2","1,1"', /could be scores/],
    [
      'an unknown word for the afternoon',
      'Timestamp,Name,Choice 1\n2026/03/02 9:15:00 xx,Ida,Kelp\n2026/03/02 1:15:00 yy,Ida,Dunes\n2026/03/02 1:16:00 yy,Ole,Kelp\n2026/03/02 1:17:00 yy,Una,Kelp',
      /before noon or after/,
    ],
    ['a failed formula', WISHES.replace('Ole,Dunes', 'Ole,#DIV/0!'), /row 3, column B.*#DIV\/0!/],
    [
      'numbers beside the choices',
      'Name,Choice 1,Zz 1,Choice 2,Zz 2\nIda,Kelp,2,Dunes,1\nOle,Kelp,1,Dunes,2',
      /"Ida: Dunes, then Kelp".*'left:Zz 1=rank'/,
    ],
  ])('%s is a question or a fault', async (_, text, fault) =>
    expect((await alone(text, { keepLast: true })).fault?.message).toMatch(fault),
  );

  test('previews and unfinished responses take no seat and replace no answer', async () => {
    const rows = [
      'StartDate,Status,Finished,Q1,Q2',
      'Start Date,Response Type,Finished,Name,Choice 1',
      'x,Survey Preview,True,Test,Kelp',
      'x,IP Address,True,Ida,Kelp',
      'x,IP Address,False,Ida,Dunes',
    ];
    const { data, readBack, warnings } = await alone(rows.join('\n'), { keepLast: true });
    expect([data!.left.names, readBack![0], warnings.length]).toEqual([['Ida'], 'Ida: Kelp', 2]);
  });

  test('one address under two names gets a warning whose remedy makes them one', async () => {
    const text =
      'Name,Email,Choice 1\nIda,i@example.org,Kelp\nOle,o@example.org,Kelp\nIda M,i@example.org,Dunes';
    const { questions } = await alone(text);
    expect((await alone(text, questions[0].answers[0].options)).readBack![0]).toBe('Ida: Dunes');
  });

  test('a title is named, and so are remarks after the last list', async () => {
    expect((await alone(`Wishes\nof 2026\n${WISHES}`)).notes[0]).toContain('the title in rows 1 to 2');
    const { data, notes } = await inspect({
      'm.txt': '1 1 1\n1: 1\n1: 1: 2: 1\n1: 0: 1: 2: 1\n\nhow this was made\n',
    });
    expect([data!.right.minimums, data!.supervisors!.capacities, notes[0]]).toEqual([
      [1],
      [2],
      expect.stringContaining('remarks'),
    ]);
  });

  function workbook(cell, edit = (part) => part) {
    const book = utils.book_new();
    const sheet = utils.aoa_to_sheet([
      ['Name', 'Choice 1', 'Choice 2'],
      ['Ida', cell, 'Kelp'],
    ]);
    utils.book_append_sheet(book, sheet, 'Wishes');
    const parts = unzipSync(new Uint8Array(write(book, { type: 'array', bookType: 'xlsx' })));
    const edited = Object.entries(parts).map(([name, bytes]) => [name, strToU8(edit(strFromU8(bytes)))]);
    return inspect({ 'a.xlsx': zipSync(Object.fromEntries(edited)) }, { seats: 1 });
  }

  test('a workbook shows its times, its hidden rows, and formulas that were stored as 0', async () => {
    expect((await workbook({ t: 'n', v: 0.375, z: 'h:mm' })).readBack![0]).toBe('Ida: 9:00, then Kelp');
    expect((await workbook({ t: 'n', v: 46083, z: 'd mmm' })).readBack![0]).toBe('Ida: 2 Mar, then Kelp');
    expect(
      (await workbook('Dunes', (part) => part.replace('<row r="2"', '<row r="2" hidden="1"'))).warnings[0],
    ).toContain('hidden rows');
    const stale = (part) => part.replace('</sheets>', '</sheets><calcPr fullCalcOnLoad="1"/>');
    expect((await workbook({ t: 'n', v: 0, f: 'Z1' }, stale)).fault!.message).toContain('never computed');
  });
});
