import { opposite, type Place, SIDES } from '@rsm/stable';
import { quote } from '@rsm/stable/internal';
import type { LimitData, StatedLimit } from '../input/market-data.js';
import type { Reading } from '../input/reading.js';
import type { SideBuilder, Sides } from '../input/side-builder.js';
import { Names, nearest } from '../input/names.js';
import { fold } from '../words/spelling.js';

/** A limit as it was written. Its `subject` is `[AGENT: ]COLUMN[=VALUE]`, and only the headings can say where to cut that. */
export type WrittenLimit = Omit<StatedLimit, 'column'> & { readonly subject: string };

export const RELATION = /^(.+?)\s+(at most|at least|exactly)\s*(\d{0,9})$/is;

export const boundsOf = (relation: string, count: number) => ({
  ...(fold(relation) !== 'at most' && { least: count }),
  ...(fold(relation) !== 'at least' && { most: count }),
});

/** Limits of the form `[AGENT: ]COLUMN[=VALUE] at most N`. */
export function limitsInWords(reading: Reading, texts: readonly string[] = []): WrittenLimit[] {
  return texts.map((text): WrittenLimit => {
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
}

/** The ways to cut a subject, those with the longest column first. */
export function cutsOf({ subject, ...rest }: WrittenLimit): StatedLimit[] {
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

/** Finds each limit's side, and spells its agent, column and value as the market does. */
export function resolveLimits(sides: Sides, written: readonly WrittenLimit[]): LimitData[] {
  const { reading } = sides.left;
  const columns = SIDES.flatMap((owner) =>
    [...sides[owner].attributes, ...(sides[owner].sections?.attributes ?? [])].map(({ heading, values }) => ({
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
    if (found.length === 0 && fitting({ ...limit, side: undefined }).length > 0 && limit.side)
      return reading.fail(
        'bad-limit',
        place,
        `${quote(limit.column)} is a column of the ${limit.side} side, so it limits the ${opposite(limit.side)} side. Correct "side".`,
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
      agent: spelt(namesWith(sides[side], agent), agent, place),
      column: heading,
      value: spelt(values, limit.value, place),
      least,
      most,
    };
  });
  reading.throwProblems();
  return limits;
}

/** A limit on a place holds for each of its sections. It may also name one section. */
function namesWith(side: SideBuilder, agent: string | undefined): Names {
  return agent !== undefined && !side.has(agent) && side.sections?.has(agent) ? side.sections : side;
}

function noSuchColumn(reading: Reading, column: string, attributes: readonly { heading: string }[]): string {
  const headings = [...attributes, ...[...reading.plans.values()].flatMap(({ columns }) => columns)].map(
    ({ heading }) => heading,
  );
  const near = headings[nearest(fold(column), headings.map(fold))];
  return `neither side has a column ${quote(column)}. ${near ? `Did you mean ${quote(near)}?` : 'Give the heading of a column in one of the tables.'}`;
}
