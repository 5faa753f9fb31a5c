import type { Basis, Outcome, Placements, UnplacedReason } from '@rsm/round';
import type { Name } from '@rsm/stable';
import { captions, counted, describeTies, formatCount } from './wording.js';

/** What was done with ties, or undefined if there were none. */
export function tieSentence({ market, tieBreaking, tiesRebroken }: Basis): string | undefined {
  if (tiesRebroken)
    return 'The given matching comes from another way of breaking ties, so they were broken in its favour.';
  return describeTies({ hasTies: market.hasTies, tieBreaking });
}

/** How many got their first, second and third choice, and how many a later one. */
export function choiceSentence({ choices }: Placements): string | undefined {
  const later = choices.slice(3).reduce((sum, count) => sum + count, 0);
  const parts = [...choices.slice(0, 3), ...(later ? [later] : [])].map(
    (count, i) => `${['First choice', 'second', 'third', 'later'][i]}: ${formatCount(count)}`,
  );
  return parts.length > 0 ? `${parts.join('; ')}.` : undefined;
}

export function seatSentence({ market, fill, emptySeats }: Basis & Placements): string | undefined {
  if (emptySeats === 0) return undefined;
  const withRoom = fill.filter(({ seats, filled }) => seats !== null && filled < seats).length;
  return `${counted(emptySeats, 'seat stays', 'seats stay')} empty, at ${formatCount(withRoom)} of the ${formatCount(fill.length)} ${market.right.label}.`;
}

export const UNPLACED_BECAUSE: Readonly<Record<UnplacedReason, string>> = {
  'no-seats': 'has a capacity of 0',
  'no-choices': 'listed nobody',
  'not-listed': 'not accepted by any choice',
  tie: 'lost a tie for a last seat',
  full: 'every choice was full',
  blocking: 'a choice would take them',
};

/** The unplaced, by reason. */
export function unplacedByReason({ unplaced }: Placements): [string, Name[]][] {
  return Object.entries(UNPLACED_BECAUSE)
    .map(([key, text]): [string, Name[]] => [
      text,
      unplaced.filter(({ reason }) => reason === key).map(({ name }) => name),
    ])
    .filter(([, names]) => names.length > 0);
}

/** The chance of a break for the matching, and for each that it is compared with. */
export function comparedChances({ market, breakProbability, baselines }: Outcome) {
  return [breakProbability, baselines.leftOptimal, baselines.rightOptimal].map((chance, i) => ({
    caption: captions(market)[i],
    chance,
  }));
}
