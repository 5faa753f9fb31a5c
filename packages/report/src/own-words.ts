import type { RoundFacts } from '@rsm/round';
import { termsOf } from '@rsm/stable/internal';

/** The same with everyday words for a side that has no name of its own. */
export function inOwnWords<T extends Pick<RoundFacts, 'market'>>(outcome: T): T {
  const { left, right } = outcome.market;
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
      right: named(right, termsOf(outcome.market).rightName),
    },
  };
}

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** A side's name for one of its members, as a heading. */
export const oneOf = ({ label }: { label: string }): string =>
  capitalised(label === 'people' ? 'person' : label.replace(/(?<=[^s])s$/, ''));
