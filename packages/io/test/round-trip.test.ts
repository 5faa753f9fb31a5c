import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  findAgent,
  MARKET_FORMATS,
  MATCHING_FORMATS,
  readErrors,
  readMarket,
  readMatching,
  writeMarket,
  writeMatching,
} from '@rsm/io';
import { createMarket, galeShapley, marketFromIndices } from '@rsm/stable';
import { asJson, file, GLASGOW, LEFT, MARKET, PARTITION, RANKS, read, RIGHT } from './samples.js';
import { sweep } from '../../stable/test/sweep.js';

const AWKWARD = [
  '=1+1',
  "'=x",
  '-',
  '+1',
  '@a',
  'NA',
  '0',
  '1',
  '2',
  '007',
  '7',
  '1.0',
  'a',
  'A',
  'a,b',
  'a;b',
  'a"b',
  'a\nb',
  'é',
  '名',
  '__proto__',
  'null',
  '~',
  'a: b',
  '#a',
  '\x1b[0m',
  '_x0041_',
  '<b>&',
  'Name',
  'Rank',
  'Capacity',
  'Choice 1',
  'left',
  'a [b]',
  'preferences',
];
const names = fc.uniqueArray(fc.oneof(fc.constantFrom(...AWKWARD), fc.stringMatching(/^[A-Za-z]{1,14}$/)), {
  minLength: 1,
  maxLength: 6,
});

/** Market data with awkward names, and perhaps ties, one-sided entries, empty lists and capacities. */
const markets = fc.tuple(names, names, fc.boolean()).chain(([left, right, hasTies]) => {
  const side = (own, other) => {
    const each = (item) => fc.array(item, { minLength: own.length, maxLength: own.length });
    return fc
      .tuple(each(fc.shuffledSubarray([...other.keys()])), each(fc.constantFrom(1, 1, 1, 0, 2)), fc.nat())
      .map(([lists, capacities, bits]) => {
        const entries = lists.flat();
        let [end, tier] = [0, 0];
        const tiers = entries.map((_, e) => (tier += hasTies ? (bits >> e) & 1 : 1));
        return {
          names: own,
          capacities,
          preferences: { start: [0, ...lists.map((list) => (end += list.length))], entries, tiers },
        };
      });
  };
  return fc.record({ left: side(left, right), right: side(right, left) });
});

it.each(MARKET_FORMATS)('reads back a market written as %s', (format) =>
  fc.assert(
    fc.asyncProperty(markets, async (data) => {
      const files = (await writeMarket(data, format)).map((bytes, i) => file(`${i}.${format}`, bytes));
      const back = (await readMarket(files)).data;
      expect([back.left.names, back.right.names, asJson(back)]).toEqual([
        data.left.names,
        data.right.names,
        asJson(data),
      ]);
    }),
    { seed: 1, numRuns: format === 'xlsx' ? sweep(30, 150) : sweep(200, 1000) },
  ),
);

it.each(MATCHING_FORMATS)('reads back a matching written as %s', (format) =>
  fc.assert(
    fc.asyncProperty(markets, async (data) => {
      const matching = galeShapley(marketFromIndices(data, { unranked: 'last' }));
      const bytes = await writeMatching(matching, format);
      expect((await readMatching(file(`m.${format}`, bytes), matching.market)).matching.pairs()).toEqual(
        matching.pairs(),
      );
      if (format === 'csv') expect(new TextDecoder().decode(bytes)).not.toMatch(/(^|,)"?[=+@-]/m);
    }),
    { seed: 1, numRuns: format === 'xlsx' ? sweep(20, 100) : sweep(200, 1000) },
  ),
);

it('meets damaged files with its own errors', async () => {
  const { data } = await read({ 'l.csv': LEFT, 'r.csv': RIGHT });
  const market = marketFromIndices(data);
  const whole = (name, content) => [file(name, content), (source) => readMarket([source])];
  const left = (content) => [file('l.csv', content), (source) => readMarket([source, file('r.csv', RIGHT)])];
  const samples = [
    ...(await Promise.all(
      ['json', 'yaml', 'xlsx'].map(async (format) =>
        whole(`m.${format}`, (await writeMarket(data, format))[0]),
      ),
    )),
    whole('m.txt', GLASGOW),
    whole('m.txt', PARTITION),
    left(LEFT),
    left(RANKS.replace('1,2', '1.1,2')),
    left('Name,Choice,Rank\n"Ana",Optics,1\nBjörn,Café,1\nCy,Maths,1\nDi,,\n'),
    [
      file('seats.csv', 'Lab,Seats\nOptics,2\n'),
      (capacities) => readMarket([file('l.csv', LEFT), file('r.csv', RIGHT)], { capacities }),
    ],
    [
      file(
        'e.json',
        '[{"agent":"Ana","move":"Café","above":"Optics","weight":1},{"left":{"Di":["Optics"]},"weight":2}]',
      ),
      (source) => readErrors(source, market),
    ],
    [file('e.csv', 'agent,move,above,weight\nAna,Café,Optics,1'), (source) => readErrors(source, market)],
    [file('m.json', '{"matching":[["Ana","Café"]]}'), (source) => readMatching(source, market)],
    [file('m.csv', 'a,b\nAna,Café'), (source) => readMatching(source, market)],
  ];
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from('",;:[]{}()\n\t *&-01')));
  const edits = fc.array(
    fc.tuple(fc.noBias(fc.nat()), fc.constantFrom(0, 1, 1, 5, 30, 1e6), fc.array(byte, { maxLength: 2 })),
    { minLength: 1, maxLength: 4 },
  );
  await fc.assert(
    fc.asyncProperty(fc.nat(samples.length - 1), edits, async (which, changes) => {
      const [{ name, bytes }, reader] = samples[which];
      const damaged = changes.reduce(
        (all, [at, cut, added]) => all.toSpliced(at % (all.length + 1), cut, ...added),
        [...bytes],
      );
      await reader({ name, bytes: Uint8Array.from(damaged) }).catch((error) =>
        expect(error.code ?? error.stack).toMatch(/^RSM_/),
      );
    }),
    { seed: 1, numRuns: sweep(1000, 6000) },
  );
});

describe('other files', () => {
  const market = createMarket(MARKET);

  it.each([
    ['m.json', '[["Ana","Café"],["cy","Optics"],["Di",null]]'],
    ['m.json', '{"Optics":["Cy"],"Café":["Ana"],"Maths":[]}'],
    ['m.yaml', 'Ana: Café\nCy: Optics\nDi:\n'],
    ['m.csv', 'Ana,Café\nCy,Optics\nDi,NA'],
    ['m.csv', 'Student,Home lab,Assigned lab\nAna,Optics,Café\nCy,Maths,Optics'],
    ['m.csv', 'Lab,Student 1,Student 2\nCafé,Ana,\nOptics,,Cy'],
    ['m.csv', 'Result\nLab;Student\nCafé;Ana\nOptics;Cy'],
    ['m.csv', ',student,lab\n0,Ana,Café\n1,Cy,Optics\n2,Di,unmatched'],
  ])('hold a matching: %s %j', async (name, text) => {
    expect((await readMatching(file(name, text), market)).matching.pairs()).toEqual([
      ['Ana', 'Café'],
      ['Cy', 'Optics'],
    ]);
  });

  it.each([
    ['Ana,Café\nCyy,Optics', 'm.csv, row 2, column A: "Cyy" is not a name'],
    ['Ana,Café\nCy,Café', /m.csv: .*"Café" is over capacity/s],
    ['Di,Maths', 'not an acceptable pair'],
    ['Student,Old,New\nAna,Optics,Café', 'both "Old" and "New" could hold the pairs'],
    ['x,y\nu,v', '"u" is not a name'],
  ])('hold no valid matching: %j', async (text, message) => {
    await expect(readMatching(file('m.csv', text), market)).rejects.toThrow(message);
  });

  it.each([
    ['e.json', '[{"agent":"ana","move":"CAFÉ","above":"Optics","weight":0.10},{"weight":0.9}]'],
    ['e.csv', 'My errors\nSide;Agent;Move;Above;Below;Weight\nleft;ana;café;Optics;NA;0,10\n;;;;;0,9'],
  ])('hold errors: %s', async (name, text) => {
    expect((await readErrors(file(name, text), market)).errors.entries).toMatchObject([
      { side: 'left', agent: 'Ana', move: 'Café', above: 'Optics', below: undefined, weight: '0.10' },
      { weight: '0.9' },
    ]);
  });

  it.each([
    ['e.csv', 'agent,move,above,weight\nAna,Cafe,Optics,1', 'e.csv, row 2, column B: "Cafe" is not a name'],
    ['e.csv', 'agent,move,above,weight\nAna,Café,Optics,0,5', '"5" has no heading'],
    ['e.csv', 'side,agent,move,above,weight\nTotal,,,,1', 'the side is "Total"'],
    ['e.csv', 'agent;weight\n;1,200', 'thousands separator'],
    ['e.csv', 'a,b\n1,2', 'no row has both the headings'],
    ['e.json', '[{"wieght":1}]', '"wieght" is not a field'],
  ])('hold no sound errors: %s %j', async (name, text, message) => {
    await expect(readErrors(file(name, text), market)).rejects.toThrow(message);
  });

  it.each(['1,2\n3,1', 'Project,Student\n2,1\n1,3', 'No,project_id,student_id\n1,2,1\n2,1,3'])(
    'hold a matching of numbers, the way round that the headings say: %j',
    async (text) => {
      const all = { 1: [1, 2, 3], 2: [1, 2, 3], 3: [1, 2, 3] };
      const numbered = createMarket({ left: { preferences: all }, right: { preferences: all } });
      expect((await readMatching(file('m.csv', text), numbered)).matching.pairs()).toEqual([
        ['1', '2'],
        ['3', '1'],
      ]);
    },
  );

  it('find a typed name', () => {
    expect(findAgent(market, ' café')).toEqual({ side: 'right', name: 'Café' });
    const numbered = createMarket({
      left: { preferences: { '15.0': [] } },
      right: { preferences: { 15: [] } },
    });
    expect(() => findAgent(numbered, '15')).toThrow('--agent-side');
    expect(() => findAgent(market, 'Bjorn')).toThrow('Did you mean "Björn"?');
  });
});
