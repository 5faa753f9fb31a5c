// Seeded tables and rounds with awkward numbers and names. All of it is made up.
import { seededRandom } from '@rsm/stable';
import { disguise } from '../../packages/io/test/disguise.js';
import { range, shuffled } from '../../packages/stable/test/brute.js';

const PEOPLE = [
  ...['Ida Vale', "O'Neil", 'Zoë', 'Ångström', '李雷', 'Иван', 'van der Berg, Jo', 'Ana "Nina" Ruiz', 'İpek'],
  ...['__proto__', 'constructor', '<b>Bo</b>', '=Sum', 'Ali + Eve', 'x: y', '007', '12', '1e3', 'TRUE'],
];
const PLACES = [
  ...[
    'Kelp',
    'Café',
    'Bio; wet',
    'R&D',
    'C++',
    'Room 1.10',
    '9:00',
    '数学',
    'Art (a.m.)',
    'toString',
    '<<',
    '101',
  ],
];

/** The scores of a table, each set awkward in its own way. */
const SCORES = [
  ['1', '2', '3', '4', '5'],
  ['0', '0.5', '1'],
  ['0.1', '0.2', '0.3', '0.30000000000000004', '0.7'],
  ['0.9215686274509801', '0.9215686274509803', '0.25', '0.75'],
  ['1e-20', '3e-20', '2e-7', '1'],
  ['-2.5', '-1', '0', '1.25', '8'],
  ['9007199254740990', '9007199254740991', '1e21', '12345678.875'],
  ['10%', '33.3%', '50%', '100%'],
  ['1,5', '2,25', '3', '4,75'],
  ['1.1', '1.1000000000000003', '2.675', '99.99', '1.10'],
];

export const numberIn = (text) =>
  Number(text.replace(',', '.').replace('%', '')) / (text.endsWith('%') ? 100 : 1);

/** What a round may ask for beyond its tables. Each gives the round's fields, and may add columns or files. */
const RULES = {
  plain: () => ({}),
  lottery: ({ pick }) => ({ ties: pick(['listed', 'separate-lotteries']), seed: pick([1, 7, -3]) }),
  tiesKept: () => ({ ties: 'keep', effort: 0.02 }),
  errors: ({ pick }) => ({
    errors: pick(['upward', 'downward', 'shifts', 'noise']),
    decay: pick([0.1, '1/3']),
  }),
  preference: ({ pick }) => ({ errors: 'none', prefer: pick(['right', 'egalitarian', 'regret', 'equal']) }),
  edits: ({ people, places }) => ({
    without: [`left:${people[0]}`],
    pin: [[people[1], places[0]]],
    forbid: [[people[2], places[1]]],
    newCapacities: { [`right:${places[2]}`]: 4 },
  }),
  near: ({ people, places }) => ({ near: places.map((place, i) => [people[i], place]) }),
  unlisted: () => ({ unlisted: 'last' }),
  minimums: ({ pick, addColumn }) => {
    addColumn('right', 'Minimum', () => pick([0, 2]));
    return { minimums: pick(['close', 'close', 'choose', 'meet']), effort: 0.02 };
  },
  teams: ({ addColumn }) => {
    addColumn('left', 'Team', (person) => (person < 4 ? `T${person % 2}` : ''));
    return { column: ['Team=team'], effort: 0.02 };
  },
  limit: ({ pick, addColumn }) => {
    addColumn('left', 'Degree', () => pick(['law', 'arts', 'maths']));
    return { limit: ['Degree at most 1'], effort: 0.02 };
  },
  priority: ({ pick, addColumn }) => {
    addColumn('left', 'Mark', () => pick(['0.1', '0.30000000000000004', '0.3', '1e-20', '7']));
    return { column: ['Mark=priority-high'] };
  },
  supervisors: ({ people, addColumn, addFile, random }) => {
    addColumn('right', 'Supervisor', (place) => ['Dr Roy', 'Prof. Müller'][place % 2]);
    const header = ['Supervisor', 'Capacity', ...people.map((_, i) => `Choice ${i + 1}`)];
    addFile('staff.csv', [
      header,
      ...['Dr Roy', 'Prof. Müller'].map((name) => [name, 3, ...shuffled(people, random)]),
    ]);
    return { supervisors: 'staff.csv' };
  },
};

/** Each gives a side's table, less its extra columns: the headings, and rows that begin with their agent's index. */
const LAYOUTS = {
  lists: ({ lists }) => ({
    headings: lists[0].map((_, i) => `Choice ${i + 1}`),
    rows: lists.map((list, agent) => [agent, ...list]),
  }),
  ranks: ({ lists, others, pick }) => {
    const [first, tieSize] = [pick([0, 1, 1]), pick([1, 2])];
    const rankOf = (list, name) =>
      list.includes(name) ? first + Math.floor(list.indexOf(name) / tieSize) : '';
    return {
      headings: others,
      rows: lists.map((list, agent) => [agent, ...others.map((name) => rankOf(list, name))]),
      layout: 'ranks',
    };
  },
  scores: ({ lists, others, score }) => ({
    headings: others,
    rows: lists.map((list, agent) => [agent, ...others.map((name) => (list.includes(name) ? score() : ''))]),
    layout: 'scores',
  }),
  pairs: ({ lists, score }) => ({
    headings: ['Choice', 'Score'],
    rows: lists.flatMap((list, agent) => list.map((name) => [agent, name, score()])),
  }),
};

function csvOf(rows, delimiter) {
  const cell = (text) => (/[",;\t]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  return new TextEncoder().encode(rows.map((row) => row.map(String).map(cell).join(delimiter)).join('\n'));
}

/** Two tables in some layouts, with one of the rules. A tenth are left without the flags that say how to read them. */
function twoTables(seed) {
  const random = seededRandom(seed);
  const pick = (items) => items[Math.floor(random() * items.length)];
  const people = shuffled(PEOPLE, random).slice(0, pick([7, 9, 12]));
  const places = shuffled(PLACES, random).slice(0, pick([4, 5]));
  const [delimiter, scale, rule] = [pick([',', ';', '\t']), pick(SCORES), pick(Object.keys(RULES))];
  const [files, scores, extra] = [{}, [], { left: [], right: [] }];
  const names = { left: people, right: places };
  const addColumn = (side, heading, cellOf) =>
    extra[side].push([heading, names[side].map((_, i) => cellOf(i))]);
  const addFile = (name, rows) => (files[name] = csvOf(rows, delimiter));
  const score = () => scores[scores.push(pick(scale)) - 1];
  addColumn('right', 'Capacity', () => pick([2, 2, 3]));
  const fields = RULES[rule]({ people, places, pick, random, addColumn, addFile });

  // The places favour those who like them least, which makes for many stable matchings.
  const wishes = people.map(() => shuffled(places, random).slice(0, 3));
  const opposed = (place) =>
    shuffled(range(people.length), random)
      .sort((a, b) => wishes[b].indexOf(place) - wishes[a].indexOf(place))
      .map((person) => people[person]);
  const lists = { left: wishes, right: places.map(opposed) };
  const layouts = {};
  for (const [side, others] of Object.entries({ left: places, right: people })) {
    const ranksNobody = side === 'right' && rule === 'supervisors';
    const { headings, rows, layout } = ranksNobody
      ? { headings: [], rows: places.map((_, place) => [place]) }
      : LAYOUTS[pick(Object.keys(LAYOUTS))]({ lists: lists[side], others, pick, score });
    layouts[`${side}Layout`] = layout;
    addFile(`${side}.csv`, [
      ['Name', ...extra[side].map(([heading]) => heading), ...headings],
      ...rows.map(([agent, ...cells]) => [
        names[side][agent],
        ...extra[side].map(([, all]) => all[agent]),
        ...cells,
      ]),
    ]);
  }
  const cutoff = scores.length > 0 && random() < 0.4 ? numberIn(scale[0]) : undefined;
  const round = { market: ['left.csv', 'right.csv'], cutoff, ...(random() < 0.9 && layouts), ...fields };
  return { name: `tables ${seed}, ${rule}`, files, round, scores: scores.map(numberIn) };
}

/** One JSON file: a group of roommates, or two sides that give scores. */
function document(seed) {
  const random = seededRandom(seed);
  const [people, places] = [shuffled(PEOPLE, random).slice(0, 8), shuffled(PLACES, random).slice(0, 4)];
  const mapOf = (names, valueOf) => Object.fromEntries(names.map((name) => [name, valueOf(name)]));
  const scale = SCORES[seed % SCORES.length].map(numberIn);
  const scored = (others) => () => mapOf(others, () => scale[Math.floor(random() * scale.length)]);
  const othersOf = (name) => shuffled(people, random).filter((other) => other !== name);
  const [market, fields] =
    seed % 3 === 0
      ? [{ roommates: { preferences: mapOf(people, othersOf) } }, {}]
      : [
          { left: mapOf(people, scored(places)), right: mapOf(places, scored(people)) },
          { layout: 'scores', seats: 2 },
        ];
  const files = { 'market.json': new TextEncoder().encode(JSON.stringify(market)) };
  return { name: `document ${seed}`, files, round: { market: ['market.json'], ...fields }, scores: [] };
}

/** Tables as people lay them out, in several languages. Every other one has the rules that describe it. */
function disguised(seed) {
  const { sources, options, rules } = disguise(seed);
  const files = Object.fromEntries(sources.map(({ name, bytes }) => [name, bytes]));
  const round = { market: Object.keys(files), ...options, ...(seed % 2 === 1 && { column: rules }) };
  return { name: `disguise ${seed}`, files, round, scores: [] };
}

/** Each has its `files`, its `round`, and the `scores` that its tables hold. */
export const CASES = [...range(400).map(twoTables), ...range(60).map(document), ...range(200).map(disguised)];
