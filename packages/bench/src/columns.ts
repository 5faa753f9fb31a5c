// Formulas and sections as whole commands, against a plain solve of the same pupils and schools.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { seededRandom } from '@rsm/matching';
import type { Outcome } from '@rsm/round';
import { type Benchmarks, type Growth, race, type Ratio } from './measure.js';
import { measured, node, RSM } from './run-node.js';

const [CHOICES, PUPILS_TO_A_SCHOOL] = [12, 50];

const PLAIN = ['pupils.csv', 'schools.csv', '--unranked', 'last'];
const FORMULAS = [
  ...PLAIN,
  ...['--allow', 'Year in Years', '--priority', '[Sibling at] = right.name'],
  ...['--priority', '-distance(left.Lat, left.Lon, right.Lat, right.Lon)'],
];
const SECTIONS = [
  ...['pupils.csv', 'sections.csv', '--column', '{} seats=capacity', '--sections', 'ordered'],
  ...['--priority', 'Group = section', '--priority', 'Mark'],
];

const answer = () => JSON.parse(readFileSync('answer.json', 'utf8')) as Outcome;

/** Writes pupils, of whose choices the first schools get most, and the schools twice: whole, and in three sections. */
function writeCity(pupils: number): void {
  const random = seededRandom(1);
  const schools = pupils / PUPILS_TO_A_SCHOOL;
  const position = () => [(52 + random()).toFixed(5), (13 + random()).toFixed(5)];
  const rows = Array.from({ length: pupils }, (_, pupil) => {
    const choices = new Set<string>();
    while (choices.size < CHOICES) choices.add(`s${Math.floor(schools * random() ** 2)}`);
    const [year, mark] = [7 + Math.floor(4 * random()), (100 * random()).toFixed(1)];
    const group = ['rural', 'bursary'][Math.floor(6 * random())] ?? '';
    return [
      `p${pupil}`,
      year,
      mark,
      group,
      random() < 0.1 ? [...choices][0] : '',
      ...position(),
      ...choices,
    ].join();
  });
  const choices = Array.from({ length: CHOICES }, (_, at) => `Choice ${at + 1}`);
  const table = (file: string, header: string, row: (school: number) => unknown[]) =>
    writeFileSync(
      file,
      [header, ...Array.from({ length: schools }, (_, s) => [`s${s}`, ...row(s)].join())].join('\n'),
    );
  writeFileSync(
    'pupils.csv',
    [`Pupil,Year,Mark,Group,Sibling at,Lat,Lon,${choices.join()}`, ...rows].join('\n'),
  );
  table('schools.csv', 'School,Capacity,Years,Lat,Lon', (s) => [
    50,
    ['7-10', '7-9', '8-10'][s % 3],
    ...position(),
  ]);
  table('sections.csv', 'School,open seats,rural seats,bursary seats', () => [36, 7, 7]);
}

function against(work: string, args: string[], target: number): Ratio {
  writeCity(45_000);
  const skipped = ['Year', 'Mark', 'Group', 'Sibling', 'Lat', 'Lon'].flatMap((start) => [
    '--skip-column',
    start,
  ]);
  const solve = (own: string[]) => () => node('answer.json', RSM, 'solve', ...own, '--json');
  const [baselineTime, time] = race([solve([...PLAIN, ...skipped]), solve(args)], {
    rounds: 7,
    iterations: 1,
    warmup: 0,
  });
  assert.ok(answer().cutoffs!.length > 0 && answer().placed > 40_000);
  return { table: 'speed', work, baseline: 'the same people with a lottery', time, baselineTime, target };
}

function grown(what: string, args: string[], pupils: number): Growth {
  writeCity(pupils);
  const { time, bytes } = measured('solve', ...args, '--json');
  assert.ok(answer().placed > 0.9 * pupils);
  const work = `\`rsm solve\` for ${pupils.toLocaleString('en-US')} pupils with ${what}, whole process`;
  return { table: 'growth', work, entries: 2 * pupils * CHOICES * (args === SECTIONS ? 3 : 1), time, bytes };
}

export const columns: Benchmarks = {
  'columns: formulas': () =>
    against(
      '`rsm solve` for 45,000 pupils and 900 schools, with one `--allow` and two `--priority`',
      FORMULAS,
      1.5,
    ),
  'columns: sections': () =>
    against(
      '`rsm solve` for 45,000 pupils and 900 schools, with three ordered sections and two `--priority`',
      SECTIONS,
      3,
    ),
  'columns: growth with formulas, small': () => grown('one `--allow` and two `--priority`', FORMULAS, 45_000),
  'columns: growth with formulas, large': () =>
    grown('one `--allow` and two `--priority`', FORMULAS, 450_000),
  'columns: growth with sections, small': () => grown('three ordered sections', SECTIONS, 45_000),
  'columns: growth with sections, large': () => grown('three ordered sections', SECTIONS, 450_000),
};
