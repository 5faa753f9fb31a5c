import type { Allocation, Figures, Outcome, RoundFacts } from '@rsm/round';
import type { Difference } from '@rsm/round/internal';
import { limitSentences, standingSentences } from './limit-sentences.js';
import { publicationSentences } from './publication.js';
import { counted, formatCount, listed, mention } from './wording.js';
import { columnSentences } from './column-sentences.js';

/** What the limits, the supervisors, the pins, the minimums and an earlier matching did. Lists stop after `most` items. */
export function ruleSentences(known: RoundFacts & Allocation & Partial<Outcome>, most = 20): string[] {
  const { market, supervisors, pinned, complaints, closures, moved } = known;
  const inLine = (items: string[]) => listed(items, most);
  const right = (name: string) => mention(market, 'right', name);
  const full = supervisors?.filter(({ seats, filled }) => filled === seats).length;
  const reopening = closures?.filter(({ wouldReopen }) => wouldReopen) ?? [];
  const causes = [
    pinned && 'a pin',
    known.published && (!pinned || known.rules?.late !== 'rematch') && 'a place that has been given',
  ];
  return [
    ...publicationSentences(known, most),
    ...columnSentences(known, most),
    ...limitSentences(known, most),
    ...standingSentences(known),
    supervisors &&
      `${formatCount(full!)} of the ${counted(supervisors.length, 'supervisor')} ${full === 1 ? 'is' : 'are'} at their limit, and none is over it.`,
    moved !== undefined &&
      !known.published &&
      (moved === 0
        ? 'Every earlier pair whose two are still here is kept.'
        : `${counted(moved, 'earlier pair is', 'earlier pairs are')} lost among those still here.`),
    pinned &&
      `${counted(pinned.length, 'pair is', 'pairs are')} pinned, and the risks below are those of the rest.`,
    complaints?.length &&
      `Because of ${causes.filter(Boolean).join(' or ')}, these have a fair complaint, since both would rather be together: ${inLine(complaints.map(([l, r]) => `${mention(market, 'left', l)} and ${right(r)}`))}.`,
    closures?.length &&
      known.published &&
      `Closed for holding too few: ${inLine(closures.map(({ name, minimum }) => `${right(name)} (it needs ${minimum})`))}. A closed place stays closed until a change pins someone there, or gives it seats.`,
    closures?.length &&
      !known.published &&
      `Closed for holding too few, in this order: ${inLine(closures.map(({ name, held, minimum }) => `${right(name)} (${held} of ${minimum})`))}. Closing the emptiest first is a heuristic, and another order may do better. All that is said of risk, and of other stable matchings, supposes these closures.`,
    closures?.length &&
      (reopening.length === 0
        ? 'For none of them would enough people rather be there.'
        : `Enough people would rather reopen: ${inLine(reopening.map(({ name, wanting }) => `${right(name)} (${wanting})`))}.`),
  ].filter((sentence) => typeof sentence === 'string');
}

/** The repair cost, and whether a preference that takes a search is proven. */
export function preferenceSentences({
  market,
  prefer,
  proven,
  givenClosures,
  repairCost,
  repairPair,
}: RoundFacts & Partial<Figures>): string[] {
  const aim =
    prefer === 'fault-tolerant'
      ? 'the least repair cost'
      : prefer === 'equal' && "the least difference between the sides' ranks";
  return [
    repairPair &&
      `Repair cost: to part ${mention(market, 'left', repairPair[0])} from ${mention(market, 'right', repairPair[1])} and stay stable, ${counted(repairCost!, 'other pair')} must go. No pair costs more.`,
    aim &&
      ((givenClosures?.proven ?? proven)
        ? `Among the robust matchings, this one has ${aim}, proven.`
        : `This robust matching is the best found for ${aim}, and not proven best. A greater effort searches longer.`),
  ].filter((sentence) => typeof sentence === 'string');
}

export function changeSentence({ same, gained, lost, moved, joined, withdrew, changes }: Difference): string {
  if (changes.length === 0) return "Nobody's outcome differs.";
  const parts = Object.entries({ gained, lost, 'moved otherwise': moved, joined, withdrew }).filter(
    ([, count]) => count > 0,
  );
  return `${parts.map(([what, count]) => `${formatCount(count)} ${what}`).join(', ')}. For ${formatCount(same)} nothing changed.`;
}

/** A row for each change, losses first: the name, before, after, and the verdict. */
export function changeRows({ changes }: Difference): string[][] {
  const order = ['lost', 'moved', 'gained', 'withdrew', 'joined'];
  const inWords = (partners: Difference['changes'][0]['to']) =>
    partners === null
      ? '–'
      : partners
          .map(({ name, choice, unlisted }) =>
            unlisted ? `${name} (not on their list)` : choice ? `${name} (choice ${choice})` : name,
          )
          .join(', ') || 'unplaced';
  return changes
    .toSorted((a, b) => order.indexOf(a.change) - order.indexOf(b.change))
    .map(({ name, from, to, change }) => [name, inWords(from), inWords(to), change]);
}
