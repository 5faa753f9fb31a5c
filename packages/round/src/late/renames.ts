// Correcting a name in a table must not look like one agent leaving and another arriving.
import { fold, nearest } from '@rsm/io/internal-values';
import type { Pair, PairList } from '../pairs.js';
import type { OwnLists } from '../rules/listed.js';
import type { Round } from '../round/round.js';
import { bareName, spellingsIn } from '../round/typed-names.js';

/** A name as it was → the name as the files now have it. */
export type Renames = Record<'left' | 'right', Map<string, string>>;

/** So many names do not change by correction. */
const MAX_COMPARISONS = 1_000_000;

/** A name without its case and its accents. */
const plainly = (name: string) =>
  fold(name)
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '');

const digitsOf = (name: string) => name.replace(/\D/g, '');

/**
 * Pairs names that have left the files with names that are new in them. A rule of `same` decides first. A place has been renamed
 * if most of those whom it held now list one new place. Otherwise the two names must be spelt nearly alike, with the same digits,
 * and a person must still list the place that they held. A newcomer must not be taken for someone who has withdrawn, so those
 * pairs are only `doubtful`, as are other likely ones.
 */
export function renamesIn(
  lists: OwnLists,
  known: Record<'left' | 'right', ReadonlySet<string>>,
  held: PairList,
  { same, without = [] }: Round,
): Renames & { doubtful: Pair[] } {
  const [stated, withdrawn] = [spellingsIn(same), new Set(without.map(bareName))];
  const found = { left: new Map<string, string>(), right: new Map<string, string>(), doubtful: [] as Pair[] };
  for (const side of lists.data.roommates ? (['left'] as const) : (['right', 'left'] as const)) {
    const gone = [...known[side]].filter((name) => lists.indexOf(side, name) < 0);
    const fresh = new Set(
      gone.length > 0 ? lists.data[side].names.filter((name) => !known[side].has(name)) : [],
    );
    for (const name of fresh.size > 0 && gone.length * fresh.size <= MAX_COMPARISONS ? gone : []) {
      const partners = held
        .filter((pair) => pair[side === 'left' ? 0 : 1] === name)
        .map((pair) => pair[side === 'left' ? 1 : 0]);
      const stillChoose = (other: string) =>
        partners.filter((partner) => {
          const [l, r] = side === 'left' ? [other, found.right.get(partner) ?? partner] : [partner, other];
          return lists.indexOf('left', l) >= 0 && lists.hasPair(l, r);
        }).length;
      const chosen = [...fresh].filter(
        (other) => partners.length === 0 || 2 * stillChoose(other) > partners.length,
      );
      const alike = nearestOf(name, [...fresh]);
      const isOnlyChosen = side === 'right' && partners.length > 0 && chosen.length === 1;
      const likely =
        nearestOf(name, chosen) ?? (isOnlyChosen ? chosen[0] : side === 'right' ? alike : undefined);
      const certain = [...fresh].find((other) => plainly(other) === plainly(stated.get(fold(name)) ?? name));
      const hasWithdrawn = withdrawn.has(bareName(name));
      const successor = certain ?? (hasWithdrawn ? undefined : likely);
      const possible =
        likely ??
        alike ??
        (!hasWithdrawn && gone.length === 1 && fresh.size === 1 ? [...fresh][0] : undefined);
      if (successor !== undefined) {
        found[side].set(name, successor);
        fresh.delete(successor);
      } else if (possible !== undefined) found.doubtful.push([name, possible]);
    }
  }
  return found;
}

function nearestOf(name: string, others: readonly string[]): string | undefined {
  const alike = others.filter((other) => digitsOf(other) === digitsOf(name));
  return alike[nearest(fold(name), alike.map(fold))];
}
