// Names as a user types them in a round's rules: in any case, and perhaps after their side, as in `left:12`.
import { fold } from '@rsm/io/internal-values';

/** This in front of a name says that the agent has withdrawn, and that its row has been deleted. */
export const GONE = 'gone:';

const PREFIX = /^(left|right|supervisors|gone):/;

/** What the spellings of a name share, whatever stands in front. */
export const bareName = (text: string): string => fold(text.replace(PREFIX, ''));

/** A map by name in which a later entry takes the place of an earlier one, however the two are spelt. */
export function lastByName<T>(entries: Iterable<readonly [string, T]>): Record<string, T> {
  const spellings = new Map<string, (readonly [string, T])[]>();
  for (const entry of entries) {
    const [name, side] = [bareName(entry[0]), PREFIX.exec(entry[0])?.[0]];
    const isOther = ([text]: readonly [string, T]) =>
      side !== undefined && side !== (PREFIX.exec(text)?.[0] ?? side);
    spellings.set(name, [...(spellings.get(name) ?? []).filter(isOther), entry]);
  }
  return Object.fromEntries([...spellings.values()].flat());
}

/** The rules of `same`, as folded spelling → the name that it means. */
export function spellingsIn(same: readonly string[] = []): Map<string, string> {
  return new Map(
    same.map((rule) => rule.split(/=(.+)/s)).map(([typed, name = '']) => [fold(typed.trim()), name.trim()]),
  );
}
