import { read as readWorkbook, utils, write } from '@e965/xlsx';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { expect, it, onTestFinished, vi } from 'vitest';
import { readMarket, writeMarket } from '@rsm/io';
import { LEFT, MARKET, read, RIGHT } from './samples.js';

const cell = (text) => (text === '' ? null : /^[\d.]+$/.test(text) ? Number(text) : text);

/** `change` edits the library's workbook, and `edit` each part's XML. */
function book(sheets, { change = undefined, edit = undefined, bookType = 'xlsx' } = {}) {
  const workbook = utils.book_new();
  for (const [name, text] of Object.entries(sheets))
    utils.book_append_sheet(
      workbook,
      utils.aoa_to_sheet(
        text
          .trim()
          .split('\n')
          .map((line) => line.split(',').map(cell)),
      ),
      name,
    );
  change?.(workbook);
  const parts = unzipSync(new Uint8Array(write(workbook, { type: 'array', bookType })));
  return zipSync(
    Object.fromEntries(
      Object.entries(parts).map(([path, bytes]) => [
        path,
        strToU8(edit?.(strFromU8(bytes), path) ?? strFromU8(bytes)),
      ]),
    ),
  );
}
const BOTH = { Students: LEFT, Labs: RIGHT };
const OLD = { ...BOTH, 'Old seats': 'Lab,Seats\nOptics,0' };

it('passes over hidden sheets and charts', async () => {
  const hidden = book(OLD, { change: (workbook) => utils.book_set_sheet_visibility(workbook, 2, 1) });
  expect((await read({ 'm.xlsx': hidden })).json).toEqual(MARKET);
  const edit = (xml, path) =>
    path.endsWith('sheet3.xml')
      ? '<chartsheet></chartsheet>'
      : xml.replace(/worksheet(?=" Target="worksheets\/sheet3)/, 'chartsheet');
  expect((await read({ 'm.xlsx': book(OLD, { edit }) })).json).toEqual(MARKET);
});

it('reads .ods, less its hidden sheets', async () => {
  const edit = (xml) =>
    xml
      .replace(
        '</office:automatic-styles>',
        '<style:style style:name="h" style:family="table"><style:table-properties table:display="false"/></style:style>$&',
      )
      .replace(/(?<=table:name="Old seats" table:style-name=")\w+/, 'h');
  expect((await read({ 'm.ods': book(OLD, { bookType: 'ods', edit }) })).json).toEqual(MARKET);
});

it('refuses a formula without a value, unless its column is skipped', async () => {
  const files = {
    'm.xlsx': book(BOTH, {
      edit: (xml, path) =>
        path.endsWith('sheet1.xml') ? xml.replace(/<c r="D2".*?<\/c>/, '<c r="D2"><f>A1</f><v/></c>') : xml,
    }),
  };
  await expect(read(files)).rejects.toThrow('row 2, column D: this formula was never computed');
  expect((await read(files, { columns: ['left:D=skip'] })).json.left.preferences.Ana).toEqual([
    'Optics',
    'Café',
  ]);
});

it('spreads a merged cell, and says so', async () => {
  const change = ({ Sheets: { Labs } }) => {
    delete Labs.B3;
    Labs['!merges'] = [utils.decode_range('B2:B3')];
  };
  const { json, warnings } = await read({ 'm.xlsx': book(BOTH, { change }) });
  expect([json.right.capacities, warnings]).toEqual([
    { Optics: 2, Café: 2 },
    [expect.stringContaining('merged')],
  ]);
});

it('keeps the zeros that an ID shows, and needs no guess about separators', async () => {
  const sheets = { Students: 'Score,Optics,Café\n7,1.234,900', Labs: 'Lab,Choice 1\nOptics,7\nCafé,7' };
  const { json } = await read({
    'm.xlsx': book(sheets, { change: ({ Sheets }) => (Sheets.Students.A2.z = '00000') }),
  });
  expect(json.left.preferences).toEqual({ '00007': ['Café', 'Optics'] });
});

it('refuses to write what Excel could not open', async () => {
  const side = (names, length) => ({
    names,
    preferences: { start: [0, length], entries: new Int32Array(length) },
  });
  await expect(writeMarket({ left: side(['a'], 1_100_000), right: side(['b'], 0) }, 'xlsx')).rejects.toThrow(
    'this needs 1100001',
  );
  await expect(
    writeMarket({ left: side(['a'.repeat(40_000)], 0), right: side(['b'], 0) }, 'xlsx'),
  ).rejects.toThrow('32,767');
});

it('keeps every character of a name through its own workbook', async () => {
  const names = ['A\ufffdb', 'c\ufffe', 'd\ufdd0', 'e\u{1fffe}f'];
  const preferences = (count, list) => ({
    start: [0, ...Array(count).keys()].map((_, i) => i * list.length),
    entries: Array(count).fill(list).flat(),
  });
  const data = {
    left: { names, preferences: preferences(4, [0]) },
    right: { names: ['X'], preferences: preferences(1, [0, 1, 2, 3]) },
  };
  const [bytes] = await writeMarket(data, 'xlsx');
  expect((await readMarket([{ name: 'm.xlsx', bytes }])).data.left.names).toEqual(names);
});

it("prints none of the library's warnings about an .ods", async () => {
  const style = '<number:date-style style:name="N9"><number:quarter/></number:date-style>';
  const edit = (xml) => xml.replace('<office:automatic-styles>', `$&${style}`);
  const bytes = book(BOTH, { bookType: 'ods', edit });
  const printed = vi.spyOn(console, 'error').mockImplementation(() => {});
  onTestFinished(() => printed.mockRestore());
  expect((await read({ 'm.ods': bytes })).json).toEqual(MARKET);
  expect(printed).not.toHaveBeenCalled();
  readWorkbook(bytes);
  expect(printed).toHaveBeenCalled();
});
