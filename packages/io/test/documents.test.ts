import { readFileSync } from 'node:fs';
import Ajv from 'ajv';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { writeMarket } from '@rsm/io';
import { stringify } from 'yaml';
import { LIMITS } from '@rsm/io';
import { GLASGOW, MARKET, PARTITION, read } from './samples.js';

const [students, labs] = [MARKET.left.preferences, MARKET.right.preferences];
const perAgent = Object.fromEntries(
  Object.entries(labs).map(([name, preferences]) => [
    name,
    { capacity: name === 'Optics' ? 2 : 1, preferences },
  ]),
);

describe.each([
  ['m.json', JSON.stringify],
  ['m.yaml', stringify],
  ['no extension', (value) => JSON.stringify(value, null, 2)],
  ['none either', stringify],
])('%s', (name, write) => {
  it.each([
    [MARKET],
    [{ $schema: 'x', right: MARKET.right, left: MARKET.left }],
    [{ hospital_prefs: labs, resident_prefs: students, hospital_capacities: { Optics: 2 } }],
    [{ b: labs, a: students, limits: { Optics: 2, Café: 1 } }],
    [{ b: perAgent, a: students }],
  ])('is read in form %#', async (document) => {
    expect((await read({ [name]: write(document) })).json).toEqual(MARKET);
  });
});

it('takes the first map as the left side when nothing else decides, and "women" is not "men"', async () => {
  const left = async (document) => (await read({ 'm.json': JSON.stringify(document) })).data.left.names;
  expect(await left({ b: { x: ['y'] }, a: { y: ['x'] } })).toEqual(['x']);
  expect(await left({ women: { x: ['y'] }, men: { y: ['x'] } })).toEqual(['y']);
});

it('keeps the order of keys, 007, and names that JavaScript treats specially', async () => {
  const { data, json } = await read({
    'm.yaml': 'a:\n  007: &l [no]\n  __proto__: *l\n  7:\nb:\n  no: [[7, 007], __proto__]\n',
  });
  expect(data.left.names).toEqual(['007', '__proto__', '7']);
  expect(json.right.preferences).toEqual({ no: [['7', '007'], '__proto__'] });
});

it('accepts exactly the JSON that JSON.parse does', () =>
  fc.assert(
    fc.asyncProperty(
      fc.json({ maxDepth: 3 }),
      fc.nat(),
      fc.constantFrom('', ...'",:[]{}\\0-e. \n'),
      async (json, at, mark) => {
        const text = `{"about":${json.slice(0, at % json.length)}${mark}${json.slice((at % json.length) + 1)},"a":{},"b":{}}`;
        const isValid = await Promise.resolve(text)
          .then(JSON.parse)
          .then(
            () => true,
            () => false,
          );
        const message = await read({ 'm.json': text }).then(
          () => '',
          (error) => error.message,
        );
        expect(message.includes('not valid JSON')).toBe(!isValid);
      },
    ),
    { seed: 1, numRuns: 2000 },
  ));

it('has a JSON Schema that takes our form and refuses its faults', () => {
  const validate = new Ajv().compile(
    JSON.parse(readFileSync(new URL('../market.schema.json', import.meta.url), 'utf8')),
  );
  const withRight = (right) => validate({ ...MARKET, right });
  expect([withRight(MARKET.right), withRight({ preferences: { a: [[1, 'b']] } })]).toEqual([true, true]);
  expect([withRight({}), withRight({ ...MARKET.right, capacities: { a: 1.5 } })]).toEqual([false, false]);
});

describe('text formats', () => {
  const lists = async (text, options) => {
    const { left, right } = (await read({ 'm.txt': text }, options)).json;
    return [left.preferences, right.preferences, right.capacities];
  };

  it('@Partition', async () => {
    expect((await read({ 'm.txt': PARTITION })).json).toEqual(MARKET);
    expect((await lists(PARTITION.replace('Ana, Cy ;', '(Ana, Cy) ;')))[1].Maths).toEqual([['Ana', 'Cy']]);
  });

  it('Glasgow, with capacities or without', async () => {
    expect((await lists(GLASGOW)).slice(1)).toEqual([
      { 1: ['3', '2', '4', '1'], 2: ['1', '3', '2'], 3: ['1', '3'] },
      { 1: 2 },
    ]);
    expect((await lists('2 1\n1: 1\n2: 1\n1: 0: 2: 1 2')).slice(1)).toEqual([{ 1: ['1', '2'] }, { 1: 2 }]);
    const oneToOne = [{ 1: [['1', '2']], 2: ['2', '1'] }, { 1: ['2', '1'], 2: ['1', '2'] }, {}];
    expect(await lists('0\n2\n2\n1 (1 2)\n2 2 1\n1 2 1\n2 1 2\n')).toEqual(oneToOne);
    expect(await lists('2 2\r\n1: (1 2)\r\n2: 2 1\r\n1: 1: 2 1\r\n2: 1: 1 2')).toEqual(oneToOne);
    expect((await lists('2 2\n1 1 2\n2 2 1\n1 2 1\n2 1 1 2\n', { glasgow: 'capacities' }))[2]).toEqual({
      1: 2,
    });
  });
});

describe('a fault names its place, value and remedy', () => {
  it.each([
    [
      'm.json',
      '{"a": {"x": [],\n "x": []}, "b": {}}',
      'm.json, line 2, column 2: "x" is already given at m.json, line 1, column 8',
    ],
    ['m.json', '{"a": {}, "a": {}, "b": {}}', 'the key "a" is already given'],
    ['m.yaml', 'a:\n  x: []\n  x: []\nb: {}', 'line 3, column 3: "x" is already given'],
    [
      'm.json',
      '{"a": {"x": ["Optcs"]}, "b": {"Optics": []}}',
      'column 14: "Optcs" is not a name in "b". Did you mean "Optics"?',
    ],
    ['m.json', '{"a": {"x": "y"}, "b": {"y": []}}', 'found "y": expected a list of names'],
    ['m.json', '{"a": {"x": [null]}, "b": {"y": []}}', 'found null: expected a name'],
    ['m.json', '{"a": {"x": ["07"]}, "b": {"7": [], "007": []}}', '"07" could be "7" or "007"'],
    [
      'm.json',
      '{"left": {"preferences": {}, "capacity": {}}, "right": {"preferences": {}}}',
      '"capacity" is not a field here',
    ],
    ['m.json', '{"a": {}, "b": {"y": []}, "capacities": {"y": 0.5}}', 'the capacity of "y" is "0.5"'],
    ['m.json', '{"a": {"x": []}}', 'needs exactly two maps'],
    ['m.json', '{"a": {"x": [', 'the file ends early'],
    ['m.yaml', 'a: [x\nb: 1', 'not valid YAML'],
    ['m.txt', GLASGOW.replace('4 3', '5 3'), 'the header promises 5 + 3 lines, and 7 follow'],
    [
      'm.txt',
      GLASGOW.replace('2 2 1', '2 (2 1'),
      'line 3, column 7: the line ends: expected a closing bracket',
    ],
    ['m.txt', '2 2\n1 1 2\n2 2 1\n1 2 1\n2 1 1 2\n', '--glasgow capacities'],
    ['m.txt', '1 1\n1: 1\n1: 3: 2: 1', 'the minimum of "1" is 3, and its capacity only 2'],
    ['m.txt', PARTITION.replace('Ana, Bj', 'Ana (1, 2), Bj'), '"Ana" has a lower quota of 1'],
    ['m.txt', PARTITION.replace('Di : Optics ;', 'Di : Optics'), 'expected a semicolon'],
  ])('%#', async (name, text, message) => {
    await expect(read({ [name]: text })).rejects.toThrow(message);
  });

  const laughs = Array.from(
    { length: 12 },
    (_, i) => `k${i + 1}: &k${i + 1} [${Array(9).fill(`*k${i}`)}]`,
  ).join('\n');
  it.each(
    [
      ['m.json', '['.repeat(1e6), 'the nesting'],
      ['m.yaml', '['.repeat(1e6), 'the nesting'],
      ['m.yaml', `a: [${'1,'.repeat(LIMITS.yamlValues)}]`, 'the number of YAML values'],
      ['m.yaml', 'a: &a [*a]', 'the nesting'],
      ['m.yaml', `k0: &k0 [x]\n${laughs}`, 'the number of aliases'],
      ['m.yaml', '#'.repeat(LIMITS.yamlSize + 1), 'the size of the YAML'],
      ['m.csv', new Uint8Array(LIMITS.fileSize + 1), 'the size in bytes'],
    ].map(([name, content, what]) => ({ name, content: () => content, what })),
  )('past the limit on $what in $name', async ({ name, content, what }) => {
    await expect(read({ [name]: content() })).rejects.toMatchObject({
      code: 'RSM_TOO_LARGE',
      message: expect.stringContaining(what),
    });
  });
});

describe('other spellings', () => {
  const leftOf = async (name, text, options = {}) =>
    (await read({ [name]: text }, options)).json.left.preferences;

  it('YAML merge keys, anchors defined again, and a last ---', async () => {
    const text =
      'students:\n  Ana: &l [City]\n  Ben: &m {preferences: *l}\n  Cy: &l [Town]\n  Di: *m\nlabs:\n  City: &s {capacity: 2, preferences: [Ana]}\n  Town: {<<: *s, capacity: 3}\n---\n';
    const { json } = await read({ 'm.yaml': text });
    expect([json.left.preferences.Di, json.right]).toEqual([
      ['City'],
      { preferences: { City: ['Ana'], Town: ['Ana'] }, capacities: { City: 2, Town: 3 } },
    ]);
  });

  it('maps of ranks or scores', async () => {
    const market = (list) => JSON.stringify({ students: { Ana: list }, labs: { X: ['Ana'], Y: ['Ana'] } });
    expect(await leftOf('m.json', market({ ranks: { X: 2, Y: 1 } }))).toEqual({ Ana: ['Y', 'X'] });
    expect(await leftOf('m.json', market({ scores: { X: 2, Y: 1 } }))).toEqual({ Ana: ['X', 'Y'] });
    await expect(leftOf('m.json', market({ X: 2, Y: 1 }))).rejects.toThrow(
      /--left-layout scores.*--left-layout ranks/,
    );
    expect(await leftOf('m.json', market({ X: 1, Y: 1 }), { layout: 'ranks' })).toEqual({
      Ana: [['X', 'Y']],
    });
  });

  it('PrefLib', async () => {
    const text = '# NUMBER VOTERS: 3\n# ALTERNATIVE NAME 1: X\n# ALTERNATIVE NAME 2: Y\n1: 2\n2: {1, 2}\n';
    expect(await leftOf('m.toi', text)).toEqual({ 1: ['Y'], 2: [['X', 'Y']], 3: [['X', 'Y']] });
    expect(await leftOf('m.toi', text.replaceAll(' ', '\u00a0'))).toEqual(await leftOf('m.toi', text));
    await expect(leftOf('m.toi', text.replace('1: 2', '2: 2'))).rejects.toThrow('promises 3 voters');
    await expect(leftOf('m.toi', text.replace('1: 2', '1: 7'))).rejects.toThrow(
      'line 4: there is no alternative 7',
    );
  });

  it('minimums and supervisors, which can be written again', async () => {
    expect((await read({ 'm.txt': PARTITION.replace('(0, 2)', '(1, 2)') })).data.right.minimums).toEqual([
      1, 0, 0,
    ]);
    const { data } = await read({ 'm.txt': '2 2 1\n1 1 2\n2 2\n1 1 1\n2 2 1\n1 2 (2 1)\n' });
    expect(data.supervisors).toMatchObject({ names: ['1'], capacities: [2], supervisorOf: [0, 0] });
    for (const format of ['json', 'yaml'])
      expect(
        (await read({ [`m.${format}`]: (await writeMarket(data, format))[0] })).data.supervisors,
      ).toMatchObject(data.supervisors);
  });
});
