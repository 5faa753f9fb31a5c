import type { Market } from '@rsm/matching';
import { locate } from '@rsm/matching/internal';

/** One side of a comparison: left agent → its partners, each with its choice if that is known. A last resort is `unlisted`. */
export type Partners = Map<string, NonNullable<Change['to']>>;

/** Where a last resort stands, for telling a gain from a loss. */
const AFTER_EVERY_CHOICE = 2 ** 30;

/** One left agent whose outcome differs. */
export interface Change {
  readonly name: string;
  /** Null where the agent is not in that matching's market. */
  readonly from: { name: string; choice?: number; unlisted?: true }[] | null;
  readonly to: { name: string; choice?: number; unlisted?: true }[] | null;
  /** By its own list. `moved` is neither better nor worse, or not known to be. */
  readonly change: 'gained' | 'lost' | 'moved' | 'joined' | 'withdrew';
}

/** How two matchings differ. */
export interface Difference extends Record<Change['change'] | 'same', number> {
  readonly changes: Change[];
}

export function partnersIn(
  rows: readonly { left: string; right?: string; choice?: number }[],
  judge?: Market<string>,
  isLastResort?: (left: string, right: string) => boolean,
): Partners {
  const partners: Partners = new Map();
  for (const { left, right, choice } of rows) {
    if (!partners.has(left)) partners.set(left, []);
    if (right === undefined) continue;
    if (isLastResort?.(left, right)) {
      partners.get(left)!.push({ name: right, unlisted: true });
      continue;
    }
    const found = judge && locate(judge, [left, right]);
    partners
      .get(left)!
      .push({ name: right, choice: found ? judge.left.choiceAt(found.l, found.position) : choice });
  }
  return partners;
}

/** Whoever one side does not name, even as unplaced, was not there. */
export function compare(before: Partners, after: Partners): Difference {
  const difference = {
    same: 0,
    gained: 0,
    lost: 0,
    moved: 0,
    joined: 0,
    withdrew: 0,
    changes: [] as Change[],
  };
  for (const name of new Set([...before.keys(), ...after.keys()])) {
    const [from, to] = [before, after].map((partners) => partners.get(name) ?? null);
    const [was, is] = [from, to].map((some) => JSON.stringify(some?.map((partner) => partner.name).sort()));
    if (was === is) {
      difference.same++;
      continue;
    }
    const sum = (some: NonNullable<Change['to']>) =>
      some.reduce((total, { choice = NaN, unlisted }) => total + (unlisted ? AFTER_EVERY_CHOICE : choice), 0);
    const gain = from && to ? to.length - from.length || sum(from) - sum(to) : NaN;
    const change = !from ? 'joined' : !to ? 'withdrew' : gain > 0 ? 'gained' : gain < 0 ? 'lost' : 'moved';
    difference[change]++;
    difference.changes.push({ name, from, to, change });
  }
  return difference;
}
