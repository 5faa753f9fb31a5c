// The columns that say something of each agent, in whichever table they stand: its own, a joined one, or one of seats.
import { ifSo, placeWords, quote } from '@rsm/stable/internal';
import { means } from '../input/names.js';
import { Tally } from '../input/reading.js';
import type { SideBuilder } from '../input/side-builder.js';
import { remedyFor, ruleFor } from '../rules/remedies.js';
import { groupsIn } from '../words/cells.js';
import { fold, isPadding, parseNumber } from '../words/spelling.js';
import { readingsOf } from '../words/times.js';
import { valuesIn } from '../words/values.js';
import type { AgentRows } from './agent-rows.js';
import { sharing } from './parties.js';

/** So many names that nobody has get a warning each. */
const MOST_UNKNOWN_FRIENDS = 20;

export function readColumns(rows: AgentRows, builder: SideBuilder): void {
  const { counted, named } = rows.rules;
  const cellsOf = (column: number) => rows.cellsOf(column, builder.ids.length);
  for (const column of rows.columnsWith('minimum'))
    rows.forEachCell(column, (agent, text, place) => builder.setMinimum(agent, text, place));
  for (const column of rows.columnsWith('carry'))
    builder.carried.push({ heading: rows.headingOf(column), cells: cellsOf(column) });
  const attributes = rows.columnsWith('attribute').filter((column) => !named.has(column));
  for (const column of new Set([...attributes, ...counted.keys()]))
    builder.attributes.push({
      heading: counted.get(column) ?? rows.headingOf(column),
      values: valuesIn(cellsOf(column)),
    });
  for (const column of rows.columnsWith('team')) {
    const cells = cellsOf(column);
    for (const team of sharing(cells)) if (team.members.length > 1) builder.teams.push(team);
    warnOfFriendsAsTeams(rows, column, cells, builder);
  }
  for (const column of rows.columnsWith('friend')) readNames(rows, column, 'friends', builder);
  for (const column of rows.columnsWith('apart')) readNames(rows, column, 'apart', builder);

  const priorities = rows.columnsWith('priority-high', 'priority-low');
  for (const column of priorities) readPriority(rows, column, builder);
  for (const column of new Set([...priorities, ...named])) {
    const cells = cellsOf(column);
    if (named.has(column)) requireOneValueEach(rows, column, cells, builder);
    if (named.has(column) && isMerged(rows, column, cells, builder) && !priorities.includes(column)) continue;
    builder.columns.push({
      heading: rows.headingOf(column),
      cells,
      placeOf: (agent) => rows.placeOf(agent, column),
      ...(priorities.includes(column) && { isHighFirst: rows.roles.get(column) === 'priority-high' }),
    });
  }
}

/** Where an earlier table has a column of the same heading, this one fills its gaps. The two must not disagree. */
function isMerged(rows: AgentRows, column: number, cells: readonly string[], builder: SideBuilder): boolean {
  const heading = rows.headingOf(column);
  const earlier = builder.columns.find((own) => fold(own.heading) === fold(heading));
  if (!earlier) return false;
  cells.forEach((text, agent) => {
    earlier.cells[agent] ||= text;
    if (text !== '' && fold(text) !== fold(earlier.cells[agent]))
      builder.reading.problem(
        'bad-value',
        rows.placeOf(agent, column),
        `${quote(builder.nameOf(agent))} has ${quote(text)} under ${quote(heading)}, but ${quote(earlier.cells[agent])} in ${placeWords(earlier.placeOf(agent))}. Make them alike, or rename the column that should not count.`,
      );
  });
  return true;
}

function readPriority(rows: AgentRows, column: number, builder: SideBuilder): void {
  const { reading } = builder;
  const sign = rows.roles.get(column) === 'priority-high' ? -1 : 1;
  const keys = new Float64Array(builder.ids.length).fill(Infinity);
  rows.forEachCell(column, (agent, text, place) => {
    const [dayFirst, monthFirst] = readingsOf(rows.rules.table.facts.instants?.get(text) ?? text);
    const value = dayFirst === monthFirst ? dayFirst : parseNumber(text);
    if (!Number.isNaN(value)) keys[agent] = sign * value;
    else if (!isPadding(text))
      reading.problem(
        'bad-number',
        place(),
        `the priority ${quote(text)} is not a number. Give one, or leave the cell empty to come last.`,
      );
  });
  const missing = keys.filter((key) => key === Infinity).length;
  if (missing > 0)
    reading.warn(
      'missing-priority',
      rows.place(rows.header, column),
      ` ${missing} of the rows have no priority, so they come last.`,
    );
  builder.priorities.push(keys);
}

/** A wish for someone unknown is only lost, so it gets a warning. A rule that keeps two apart must not be lost. */
function readNames(rows: AgentRows, column: number, rule: 'friends' | 'apart', builder: SideBuilder): void {
  const { reading } = builder;
  const more = new Tally('unknown-name');
  let unknown = 0;
  const partedAtAnd = (text: string) => {
    const names = text.split(/\s+(?:and|&|\+)\s+/i);
    return !builder.has(text) && names.every((name) => builder.has(name)) ? names : [text];
  };
  rows.forEachCell(column, (agent, text, place) => {
    for (const name of builder.has(text) ? [text] : groupsIn(text, builder.has).flat().flatMap(partedAtAnd)) {
      const id = reading.pool.add(name);
      if (builder.find(id) >= 0) builder.addNamed(rule, agent, builder.find(id));
      else if (isPadding(name) || reading.blanks.has(fold(name))) continue;
      else if (rule === 'apart') builder.reportChoice(id, place());
      else if (++unknown > MOST_UNKNOWN_FRIENDS)
        more.add(() => [place(), `the wish for ${quote(name)} is not heeded either.`]);
      else {
        const near = builder.nearestTo(id);
        reading.warn('unknown-name', place(), `this wish is not heeded, since ${builder.whyUnknown(id)}`, {
          values: [name],
          remedies: near < 0 ? [] : [means(name, builder.nameOf(near))],
        });
      }
    }
  });
  more.report(reading);
}

/** A team may be named after one of its members. A cell that names someone in another team, or in none, names a friend. */
function warnOfFriendsAsTeams(
  rows: AgentRows,
  column: number,
  cells: readonly string[],
  builder: SideBuilder,
): void {
  const { reading } = builder;
  const namesOutsider = (text: string) =>
    /\D/.test(text) &&
    groupsIn(text, builder.has)
      .flat()
      .some((name) => builder.has(name) && fold(cells[builder.find(reading.pool.add(name))]) !== fold(text));
  const agent = cells.findIndex(namesOutsider);
  if (agent < 0) return;
  reading.warn(
    'maybe-friends',
    rows.placeOf(agent, column),
    `${quote(cells[agent])} is somebody's name, but only those with the same cell are a team.`,
    { remedies: [remedyFor(rows, column, 'friend')] },
  );
}

/** In a table with a row for each choice, a column might say something of each pair. */
function requireOneValueEach(
  rows: AgentRows,
  column: number,
  cells: readonly string[],
  builder: SideBuilder,
): void {
  rows.forEachRow((agent, row) => {
    const text = rows.text(row, column);
    if (text === '' || text === cells[agent] || fold(text) === fold(cells[agent])) return;
    builder.reading.fail(
      'bad-value',
      rows.place(row, column),
      `${quote(builder.nameOf(agent))} has both ${quote(text)} and ${quote(cells[agent])} under ${quote(rows.headingOf(column))}, and a formula needs one value for each name. Make them alike.`,
      {
        remedies: [
          ifSo('They are scores of the choices', { change: { column: [ruleFor(rows, column, 'score')] } }),
        ],
      },
    );
  });
}
