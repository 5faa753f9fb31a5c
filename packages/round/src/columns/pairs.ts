// A rule or a file may name a place where a solver needs one of its sections.
import type { ColumnRules } from '@rsm/columns/internal';
import type { PairOptions } from '@rsm/io/internal';
import type { RsmError } from '@rsm/matching';
import { errorOf, quote, type Where } from '@rsm/matching/internal';
import { type Pair, type PairList, partnersByName } from '../pairs.js';
import { groupedBy } from '../grouped.js';

/** What lets a file of pairs name places, and their sections in a further column. */
export function sectionOptions(columns: ColumnRules | undefined): PairOptions {
  const { heading, places = [] } = columns?.sections ?? {};
  return heading === undefined ? {} : { sections: { heading, places } };
}

/** A pair that names a place becomes one for each of its sections. */
export function inEverySection(pairs: PairList, columns: ColumnRules | undefined): PairList {
  if (!columns) return pairs;
  return pairs.flatMap(([left, right]) =>
    columns.sections.titlesOf(right).map((title): Pair => [left, title]),
  );
}

/** A pair that names a place goes to its only section, or to the only one that the formulas allow. */
export function inOneSection(pairs: PairList, columns: ColumnRules | undefined, where: Where): PairList {
  if (!columns?.sections.heading) return pairs;
  const { sections, data } = columns;
  const indexOf = new Map(data.left.names.map((name, l) => [name, l]));
  return pairs.map(([left, right]) => {
    const titles = sections.titlesOf(right);
    const fitting =
      titles.length === 1
        ? titles
        : titles.filter((title) => columns.allows(indexOf.get(left)!, sections.indexOf(title)));
    if (fitting.length !== 1) throw whichSection(right, titles, where, ` for ${quote(left)}`);
    return [left, fitting[0]];
  });
}

export function whichSection(place: string, titles: readonly string[], where: Where, purpose = ''): RsmError {
  return errorOf(
    'which-section',
    where,
    `${quote(place)} has several sections. Say which one is meant${purpose}: ${titles.slice(0, 10).map(quote).join(' or ')}.`,
    { code: 'RSM_AMBIGUOUS', values: [place] },
  );
}

/** Throws if some pairs put two who are kept apart together, or someone in two sections of one place. */
export function requireOwnLimits(pairs: PairList, columns: ColumnRules | undefined, where: Where): void {
  if (!columns) return;
  const [partners, { names }] = [partnersByName(pairs), columns.data.left];
  const refusal = (text: string) => errorOf('contradiction', where, text);
  for (const [one, other] of columns.apart.map((pair) => pair.map((l) => names[l]))) {
    const shared = partners.get(one)?.find((title) => partners.get(other)?.includes(title));
    if (shared !== undefined)
      throw refusal(
        `${quote(one)} and ${quote(other)} would both be at ${quote(shared)}, but are kept apart. Move one, or remove that rule.`,
      );
  }
  for (const [name, titles] of columns.sections.hasSeveral ? partners : []) {
    const twice = groupedBy([...new Set(titles)], (title) => columns.sections.partsOf(title).place).find(
      ({ length }) => length > 1,
    );
    if (twice)
      throw refusal(
        `${quote(name)} would be at ${twice.map(quote).join(' and ')}, but nobody gets two sections of one place. Remove one.`,
      );
  }
}
