import { opposite, type Place, SIDES } from '@rsm/stable';
import { quote } from '@rsm/stable/internal';
import type { LimitData, StatedLimit } from '../input/market-data.js';
import type { Reading } from '../input/reading.js';
import type { Sides } from '../input/side-builder.js';
import { open } from '../input/source.js';
import { Names, nearest } from '../names/names.js';
import { fold, isPadding } from '../names/spelling.js';
import { isSupervisorHeading } from '../names/vocabulary.js';
import { firstWideRow } from '../plan/header.js';
import type { Ruled } from '../plan/ruled.js';
import { tableOf } from '../tables/open.js';
import type { ReadOptions } from './options.js';

/** A limit as it was written. Its `subject` is `[AGENT: ]COLUMN[=VALUE]`, and only the headings can say where to cut that. */
export type WrittenLimit = Omit<StatedLimit, 'column'> & { readonly subject: string };

const RELATION = /^(.+?)\s+(at most|at least|exactly)\s*(\d{0,9})$/is;

const boundsOf = (relation: string, count: number) => ({
  ...(fold(relation) !== 'at most' && { least: count }),
  ...(fold(relation) !== 'at least' && { most: count }),
});

/** The limits that the options give, in words and as a table. */
export async function writtenLimits(
  reading: Reading,
  { limit = [], limits }: ReadOptions,
): Promise<WrittenLimit[]> {
  const written = limit.map((text): WrittenLimit => {
    const [, subject, relation, count] = RELATION.exec(text.trim()) ?? [];
    const place = { field: `The limit ${quote(text)}` };
    if (!count)
      reading.fail(
        'bad-limit',
        place,
        'expected [AGENT: ]COLUMN[=VALUE], then "at most", "at least" or "exactly", then a whole number.',
      );
    return { subject, place, ...boundsOf(relation, Number(count)) };
  });
  if (!limits) return written;
  const table = await tableOf(open(limits, reading), reading);
  for (let column = 1; column < Math.max(2, table.columnCount); column++) {
    const [, subject, relation, count] = RELATION.exec(table.text(0, column)) ?? [];
    if (count !== '')
      reading.fail(
        'bad-limit',
        table.place(0, column),
        `the heading is ${quote(table.text(0, column))}. After the column of names, each needs one such as "Degree=law at most" or "Skill at least", with the numbers below it.`,
      );
    for (let row = 1; row < table.rowCount; row++) {
      const [text, place] = [table.text(row, column), table.place(row, column)];
      if (/^\d{1,9}([.,]0)?$/.test(text))
        written.push({ subject, place, agent: table.text(row, 0), ...boundsOf(relation, parseInt(text)) });
      else if (!isPadding(text))
        reading.problem(
          'bad-number',
          place,
          `the limit is ${quote(text)}. Give a whole number, or leave the cell empty for none.`,
        );
    }
  }
  reading.notes.push(`${table.name}: limits, agent by agent.`);
  return written;
}

/** The ways to cut a subject, those with the longest column first. */
function cutsOf({ subject, ...rest }: WrittenLimit): StatedLimit[] {
  const at = (mark: RegExp) => [...subject.matchAll(mark)].map(({ index }) => index);
  return [-1, ...(rest.agent === undefined ? at(/:/g) : [])].flatMap((colon) =>
    [
      subject.length,
      ...at(/=/g)
        .filter((equals) => equals > colon)
        .reverse(),
    ].map((equals) => ({
      ...rest,
      ...(colon >= 0 && { agent: subject.slice(0, colon).trim() }),
      column: subject.slice(colon + 1, equals).trim(),
      ...(equals < subject.length && { value: subject.slice(equals + 1).trim() }),
    })),
  );
}

/** Marks the columns that limits count. One that has no role gets `attribute`, which keeps it out of the choices. */
export function markCounted(tables: readonly Ruled[], limits: readonly WrittenLimit[]): void {
  const wanted = new Set(limits.flatMap(cutsOf).map(({ column }) => fold(column)));
  const isWanted = (text: string) => wanted.has(fold(text));
  for (const ruled of limits.length > 0 ? tables : []) {
    const { table, header } = ruled;
    const row = header >= 0 ? header : firstWideRow(table);
    table.rowTexts(row).forEach((heading, column) => {
      if (!isWanted(heading)) return;
      ruled.counted.set(column, heading);
      ruled.header = row;
      if (column > 0 && !isSupervisorHeading(heading) && (ruled.given.get(column) ?? 'skip') === 'skip')
        ruled.set(column, 'attribute');
    });
  }
}

/** Finds each limit's side, and spells its agent, column and value as the market does. */
export function resolveLimits(sides: Sides, written: readonly WrittenLimit[]): LimitData[] {
  const { reading } = sides.left;
  const columns = SIDES.flatMap((owner) =>
    sides[owner].attributes.map(({ heading, values }) => ({
      heading,
      side: opposite(owner),
      values: Names.from(reading, `the column ${quote(heading)}`, [...new Set(values.flat())]),
    })),
  );
  const fitting = ({ column, side }: StatedLimit) =>
    columns.filter((one) => fold(one.heading) === fold(column) && one.side === (side ?? one.side));
  const spelt = (names: Names, text: string | undefined, place: Place) => {
    if (text === undefined) return undefined;
    const id = reading.pool.add(text);
    if (names.find(id) < 0) names.reportUnknown(id, place);
    return names.find(id) < 0 ? text : names.nameOf(names.find(id));
  };
  const stated = written.map(
    (limit) => cutsOf(limit).find((cut) => fitting(cut).length > 0) ?? cutsOf(limit).at(-1)!,
  );
  const limits = [...(sides.limits ?? []), ...stated].map((limit): LimitData => {
    const { agent, place, least, most } = limit;
    const found = fitting(limit).filter(
      (one, _, all) => all.length === 1 || agent === undefined || sides[one.side].has(agent),
    );
    if (found.length === 0)
      return reading.fail('unknown-column', place, noSuchColumn(reading, limit.column, columns));
    if (found.length > 1)
      return reading.fail(
        'bad-limit',
        place,
        `more than one column is headed ${quote(limit.column)}. Give them different headings.`,
      );
    const [{ side, heading, values }] = found;
    return {
      side,
      agent: spelt(sides[side], agent, place),
      column: heading,
      value: spelt(values, limit.value, place),
      least,
      most,
    };
  });
  reading.throwProblems();
  return limits;
}

function noSuchColumn(reading: Reading, column: string, attributes: readonly { heading: string }[]): string {
  const headings = [...attributes, ...[...reading.plans.values()].flatMap(({ columns }) => columns)].map(
    ({ heading }) => heading,
  );
  const near = headings[nearest(fold(column), headings.map(fold))];
  return `neither side has a column ${quote(column)}. ${near ? `Did you mean ${quote(near)}?` : 'Give the heading of a column in one of the tables.'}`;
}
