import type { Explained } from '@rsm/round';
import { termsOf } from '@rsm/stable/internal';
import { ruleReason } from './limit-sentences.js';
import { counted, mention } from './wording.js';
import { comparisonInWords } from './column-sentences.js';

/** Why a better choice did not take the agent, as the rest of a sentence that begins with that choice. */
export function reasonFor(refusal: Explained['betterChoices'][0], explained: Explained): string {
  const { market, side, agent: name, tiesRebroken, tieBreaking } = explained;
  const agent = mention(market, side, name);
  const { its } = termsOf(market);
  const isLottery = !tiesRebroken && !explained.rules?.keepsPublished && tieBreaking.ties.includes('lotter');
  const comparison = explained.comparisons?.find((one) => one.name === refusal.name);
  switch (refusal.reason) {
    case 'rule':
      return ruleReason(refusal, explained, side);
    case 'not-listed':
      return `did not list ${agent}.`;
    case 'no-seats':
      return 'has a capacity of 0.';
    case 'supervisor':
      if (side === 'right')
        return `would come, but the supervisor ${refusal.supervisor} is full, and ranks nobody there lower.`;
      return `has room, but its supervisor ${refusal.supervisor} is full, and ranks nobody there below ${agent}.`;
    case 'forbidden':
      return `is forbidden for ${agent}.`;
    case 'closed':
      return 'was closed, for holding too few.';
    case 'withdrawn':
      return 'has withdrawn.';
    case 'pinned':
      return refusal.isOwnPin
        ? `was out of reach, since a pin holds ${agent} elsewhere.`
        : `was out of reach for ${agent}, because of a pin.`;
    case 'published':
      return `would take ${agent} if the round were solved afresh, but the places that have been given stand.`;
    case 'blocking':
      if (explained.rules?.otherMinimums)
        return `would take ${agent}, who has a fair complaint. Minimums can leave such complaints.`;
      return `would take ${agent}: the two block this matching.`;
    case 'tie':
      if (refusal.wasHeld)
        return `is full. It ranks ${agent} level with some whose places there were published, and those stand.`;
      return `ranks ${agent} level with the last one it took, and ${agent} lost the tie${isLottery && refusal.standing > refusal.lastAdmitted ? ' in the lottery' : ''}.`;
    case 'full':
      if (comparison) return `is full. ${comparisonInWords(comparison, agent)}`;
      if (side === 'right' && refusal.seats === 1)
        return `has their choice ${refusal.lastAdmittedChoice}, and ${agent} is their choice ${refusal.standingChoice}.`;
      return `${refusal.seats === 1 ? 'is taken by' : `filled ${its} ${counted(refusal.seats, 'seat')} down to`} ${its} choice ${refusal.lastAdmittedChoice}, and ${agent} is ${its} choice ${refusal.standingChoice}.`;
  }
}
