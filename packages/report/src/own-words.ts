import type { Basis } from '@rsm/round';

/** The same with everyday words for a side that has no name of its own. */
export function inOwnWords<T extends Pick<Basis, 'market'>>(outcome: T): T {
  const { left, right, supervisors } = outcome.market;
  const named = (side: typeof left, fallback: string) => ({
    ...side,
    name: side.name ?? fallback,
    label: side.name ?? fallback,
  });
  return {
    ...outcome,
    market: {
      ...outcome.market,
      left: named(left, 'applicants'),
      right: named(right, supervisors ? 'projects' : 'options'),
    },
  };
}

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** A side's name for one of its members, as a heading. */
export const oneOf = ({ label }: { label: string }): string =>
  capitalised(label === 'people' ? 'person' : label.replace(/(?<=[^s])s$/, ''));
