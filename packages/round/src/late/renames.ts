// Correcting a name in a table must not look like one agent leaving and another arriving.
import { fold, nearest } from '@rsm/io/internal-values';
import type { PairList } from '../pairs.js';
import type { OwnLists } from '../rules/listed.js';
import type { Round } from '../round/round.js';
import { bareName } from '../round/typed-names.js';

/** A name as it was → the name as the files now have it. */
export type Renames = Record<'left' | 'right', Map<string, string>>;

const digitsOf = (name: string) => name.replace(/\D/g, '');

/**
 * Pairs names that have left the files with names that are new in them. A rule of `same` decides first. A place has been renamed
 * if most of those whom it held now list one new place. Otherwise the two names must be spelt nearly alike, with the same digits,
 * and a person must still list the place that they held. Whoever has withdrawn has no successor.
 */
export function renamesIn(
  lists: OwnLists,
  known: Record<'left' | 'right', ReadonlySet<string>>,
  held: PairList,
  { same = [], without = [] }: Round,
): Renames {
  const stated = new Map(
    same.map(
      (rule) =>
        rule
          .split(/\s*=\s*(.+)/s)
          .slice(0, 2)
          .map((name) => fold(name.trim())) as [string, string],
    ),
  );
  const withdrawn = new Set(without.map(bareName));
  const renames: Renames = { left: new Map(), right: new Map() };
  for (const side of ['right', 'left'] as const) {
    const gone = [...known[side]].filter(
      (name) => lists.indexOf(side, name) < 0 && !withdrawn.has(bareName(name)),
    );
    const fresh = new Set(
      gone.length > 0 ? lists.data[side].names.filter((name) => !known[side].has(name)) : [],
    );
    for (const name of fresh.size > 0 ? gone : []) {
      const partners = held
        .filter((pair) => pair[side === 'left' ? 0 : 1] === name)
        .map((pair) => pair[side === 'left' ? 1 : 0]);
      const stillChoose = (other: string) =>
        partners.filter((partner) => {
          const [l, r] = side === 'left' ? [other, renames.right.get(partner) ?? partner] : [partner, other];
          return lists.indexOf('left', l) >= 0 && lists.hasPair(l, r);
        }).length;
      const nearestOf = (some: string[]) => {
        const alike = some.filter((other) => digitsOf(other) === digitsOf(name));
        return alike[nearest(fold(name), alike.map(fold))];
      };
      const chosen = [...fresh].filter(
        (other) => partners.length === 0 || 2 * stillChoose(other) > partners.length,
      );
      const found =
        [...fresh].find((other) => fold(other) === (stated.get(fold(name)) ?? fold(name))) ??
        nearestOf(chosen) ??
        (side === 'right' && partners.length > 0 && chosen.length === 1 ? chosen[0] : undefined) ??
        (side === 'right' ? nearestOf([...fresh]) : undefined);
      if (found === undefined) continue;
      renames[side].set(name, found);
      fresh.delete(found);
    }
  }
  return renames;
}
