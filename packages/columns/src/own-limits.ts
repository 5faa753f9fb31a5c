// Two rules become limits of "at most 1", on columns that the user never sees.
import type { MarketData, SideData } from '@rsm/io';
import { opposite, type SideName } from '@rsm/stable';
import { errorOf, hasSeveralSeats, quote } from '@rsm/stable/internal';
import type { Two } from './friends.js';
import type { Sections } from './sections.js';

/** The headings of those columns. */
export const OWN_COLUMNS = { apart: 'people kept apart', sections: 'sections of one place' };

/** Each pair that is kept apart, once, whichever of the two named the other. */
export function pairsApart({ names, apart = new Map(), teams = [] }: SideData): Two[] {
  const pairs = new Map<string, Two>();
  for (const [l, others] of apart)
    for (const other of others) {
      const pair: Two = names[l] < names[other] ? [l, other] : [other, l];
      pairs.set(pair.join(), pair);
    }
  const teamOf = new Map(teams.flatMap((team) => team.members.map((l) => [l, team])));
  for (const [a, b] of pairs.values())
    if (teamOf.has(a) && teamOf.get(a) === teamOf.get(b))
      throw errorOf(
        'contradiction',
        undefined,
        `${quote(names[a])} and ${quote(names[b])} are kept apart, but both are in the team ${quote(teamOf.get(a)!.name)}. Remove one of the two rules.`,
      );
  return [...pairs.values()];
}

/** Two who are kept apart share a value, of which no right agent takes two. */
export function keepingApart(data: MarketData, pairs: readonly Two[]): MarketData {
  if (pairs.length === 0) return data;
  const { names } = data.left;
  const values = names.map((): string[] => []);
  for (const pair of pairs)
    for (const l of pair) values[l].push(JSON.stringify(pair.map((own) => names[own])));
  return withLimit(data, 'right', OWN_COLUMNS.apart, values);
}

/** The sections of a place share a value, of which nobody takes two. Someone with one seat needs no such limit. */
export function withOneSectionEach(data: MarketData, { hasSeveral, placeOf, places }: Sections): MarketData {
  if (!hasSeveral || !hasSeveralSeats(data.left)) return data;
  return withLimit(
    data,
    'left',
    OWN_COLUMNS.sections,
    placeOf.map((place) => [places[place]]),
  );
}

function withLimit(data: MarketData, side: SideName, column: string, values: string[][]): MarketData {
  const counted = data[opposite(side)];
  return {
    ...data,
    [opposite(side)]: {
      ...counted,
      attributes: [...(counted.attributes ?? []), { heading: column, values }],
    },
    limits: [...(data.limits ?? []), { side, column, most: 1 }],
  };
}
