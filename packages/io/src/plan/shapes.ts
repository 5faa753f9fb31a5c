// What a table's cells alone suggest of where its facts stand, in whatever language it is headed.
import { ordinalIn } from '../words/ordinals.js';
import { isNameHeading, isScoreHeading, suggestsRanks } from '../words/vocabulary.js';
import { groupsIn } from '../words/cells.js';
import { looksLikeTime } from '../words/times.js';
import { grids } from './patterns.js';
import type { TableRules } from '../rules/table-rules.js';
import { isDistinct, type Proposal, Sample, type Sampled, scalesOf } from './sample.js';

/** Shapes are looked for in tables of up to this many columns, and a row for each choice in up to so many. */
const MOST_COLUMNS = { any: 5000, pairs: 40 };

type IsName = ((text: string) => boolean) | undefined;

const filled = ({ cells }: Sampled) => cells.filter(Boolean);
const countsRows = ({ numbers }: Sampled) => numbers!.every((number, row) => number === numbers![0] + row);
const indices = (columns: readonly Sampled[]) => columns.map(({ index }) => index);

/** `isName` knows the texts of the other side's tables, if it has any. */
export function proposalsFor(rules: TableRules, isName: IsName): Proposal[] {
  if (rules.isHeaderless || rules.table.columnCount > MOST_COLUMNS.any) return [];
  const sample = new Sample(rules);
  const mayName = (column: Sampled) => {
    const cells = filled(column);
    if (rules.given.has(column.index) || cells.length === 0)
      return rules.given.get(column.index) === 'choice';
    return isName
      ? 2 * cells.filter(isName).length > cells.length
      : !looksLikeTime(cells[0]) && !cells[0].includes('@');
  };
  const naming = sample.columns.filter(mayName);
  // Rules go by headings, and a first row whose choices come again below is no header.
  const below = new Set(naming.flatMap(({ cells, numbers }) => (numbers ? [] : cells)));
  if (sample.rows.length === 0 || naming.some(({ heading }) => heading !== '' && below.has(heading)))
    return [];
  const all = [
    ...grids(sample, isName),
    ...beside(sample, naming),
    ...rankings(sample, isName),
    ...runs(sample, naming),
    ...pairs(sample, naming, isName),
  ];
  return all.filter((proposal) =>
    rules.withRole('choice', 'ranking').every((column) => proposal.naming.includes(column)),
  );
}

/** Two series that take turns, as in "Lab 1, Rank 1, Lab 2, Rank 2". */
function beside(sample: Sample, naming: readonly Sampled[]): Proposal[] {
  const byStem = new Map<string, Sampled[]>();
  for (const column of sample.columns)
    byStem.set(ordinalIn(column.heading).stem, [
      ...(byStem.get(ordinalIn(column.heading).stem) ?? []),
      column,
    ]);
  const series = [...byStem.values()].filter(({ length }) => length > 1);
  const takeTurns = (a: Sampled[], b: Sampled[]) =>
    a.length === b.length &&
    a.slice(1).every(({ index }, i) => index > b[i].index && a[i].index < b[i + 1].index);
  return series
    .filter((choices) => naming.includes(choices[0]))
    .flatMap((choices) =>
      series
        .filter(
          (values) =>
            values !== choices &&
            takeTurns(choices, values) &&
            values.every(({ numbers }) => numbers) &&
            filled(values[0]).length > 0,
        )
        .flatMap((values) => {
          const [lists, { stem }] = [sample.numbersAcross(values), ordinalIn(values[0].heading)];
          if (!Sample.mostly(lists, isDistinct) && !suggestsRanks(stem) && !isScoreHeading(stem)) return [];
          return scalesOf(lists, stem, values).map((role, _, roles) => ({
            rules: choices.flatMap((choice, i) => [
              sample.rule(choice, 'choice'),
              sample.rule(values[i], role),
            ]),
            naming: indices(choices),
            valued: indices(values),
            isSure: roles.length === 1,
          }));
        }),
    );
}

/** A row for each choice: names repeat, and within one name the choices differ, and so do the numbers. */
function pairs(sample: Sample, naming: readonly Sampled[], isName: IsName): Proposal[] {
  const { columns, rows, rules } = sample;
  if (columns.length > MOST_COLUMNS.pairs) return [];
  const merit = (column: Sampled) =>
    4 * +(isName?.(column.cells[0]) ?? false) +
    2 * +isNameHeading(column.heading) +
    3 * +(!column.numbers && !column.cells[0].includes('@')) -
    8 * +looksLikeTime(column.cells[0]);
  const seen: string[] = [];
  const owners = columns
    .filter(({ index }) => (rules.withRole('name')[0] ?? index) === index)
    .sort((a, b) => merit(b) - merit(a));
  return owners.flatMap((owner) => {
    const groups = [...new Set(owner.cells)].map((name) => rows.filter((row) => owner.cells[row] === name));
    // Of columns that part the rows alike, such as a name and a number, the likeliest will do, or two if another table can tell.
    if (
      owner.cells.includes('') ||
      groups.length < 2 ||
      4 * groups.length > 3 * rows.length ||
      seen.filter((one) => one === groups.join(';')).length > +Boolean(isName)
    )
      return [];
    seen.push(groups.join(';'));
    const differs = ({ cells }: Sampled) =>
      Sample.mostly(groups, (group) => isDistinct(group.map((row) => cells[row]).filter(Boolean)));
    const isTogether = Sample.mostly(groups, (group) => group.at(-1)! - group[0] < group.length);
    const varies = ({ cells }: Sampled) => groups.some((group) => cells[group[0]] !== cells[group.at(-1)!]);
    const isShared = (column: Sampled) =>
      isName !== undefined ||
      (!isDistinct(filled(column)) && new Set(column.cells).size <= 4 * groups.length);
    return naming
      .filter((choice) => choice !== owner && differs(choice) && isShared(choice))
      .flatMap((choice) =>
        columns
          .filter(
            (value) =>
              value !== owner &&
              value !== choice &&
              value.numbers &&
              varies(value) &&
              !countsRows(value) &&
              !rules.given.has(value.index),
          )
          .flatMap((value) => {
            const lists = groups.map((group) =>
              group.map((row) => value.numbers![row]).filter((number) => !Number.isNaN(number)),
            );
            const roles = scalesOf(lists, value.heading, [value]);
            // Rows that lie scattered are one agent's only if their numbers count up.
            if (roles[0] === 'score' && !isTogether && !differs(value)) return [];
            return (roles[0] === 'score' && !differs(value) ? roles.slice(0, 1) : roles).map((role) => ({
              rules: [sample.rule(owner, 'name'), sample.rule(choice, 'choice'), sample.rule(value, role)],
              naming: [choice.index],
              valued: [value.index],
              isSure: roles.length === 1,
            }));
          }),
      );
  });
}

/** A column whose cells list shared names. It is surely in order if two cells disagree on that. */
function rankings(sample: Sample, isName: IsName): Proposal[] {
  return sample.columns.flatMap((column) => {
    const lists = filled(column).map((text) =>
      /[;>|,\n}]/.test(text) && !(column.numbers && !isName) ? groupsIn(text, isName).flat() : [text],
    );
    const isShared = isName
      ? lists.flat().some(isName)
      : 3 * new Set(lists.flat()).size <= 2 * lists.flat().length;
    if (
      2 * lists.filter(({ length }) => length > 1).length <= lists.length ||
      !isShared ||
      new Set(filled(column)).size < 2 ||
      sample.rules.given.has(column.index)
    )
      return [];
    const before = new Set(lists.flatMap((list) => list.slice(1, 10).map((name) => `${list[0]}\n${name}`)));
    const isSure = lists.some((list) => list.slice(1).some((name) => before.has(`${name}\n${list[0]}`)));
    return { rules: [sample.rule(column, 'ranking')], naming: [column.index], valued: [], isSure };
  });
}

/** Neighbouring columns that draw on the same names, with none twice in a row. */
function runs(sample: Sample, naming: readonly Sampled[]): Proposal[] {
  const texts = naming.filter(({ numbers }) => !numbers);
  const found: Sampled[][] = [];
  for (const [at, column] of texts.entries()) {
    const run = found.at(-1) ?? [];
    const known = new Set(run.flatMap(filled));
    const isNew = (row: number) =>
      column.cells[row] === '' || run.every(({ cells }) => cells[row] !== column.cells[row]);
    // In a small table two neighbours may by chance share no name, so the next few count too.
    const isAlike = texts.slice(at, at + 3).some((next) => filled(next).some((text) => known.has(text)));
    if (run.at(-1)?.index === column.index - 1 && isAlike && Sample.mostly(sample.rows, isNew))
      run.push(column);
    else found.push([column]);
  }
  return found
    .filter(({ length }) => length > 1 && length <= 100)
    .map((run) => ({
      rules: run.map((column) => sample.rule(column, 'choice')),
      naming: indices(run),
      valued: [],
      isSure: false,
    }));
}
