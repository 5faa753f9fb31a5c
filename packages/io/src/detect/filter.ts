// The user's rules and layouts, as a filter on candidates.
import type { Layout } from '../input/options.js';
import { type Candidate, SUPPORT } from './candidate.js';

export function isAllowed(candidate: Candidate, layout: Layout | undefined): boolean {
  const { rules } = candidate.roster.profile;
  const readsColumn = (given: number) => candidate.sources.some(({ column }) => column === given);
  const isTurned = candidate.roster.kind === 'sideways';
  if (rules.hasSections && (isTurned || candidate.form === 'pairs')) return false;
  if (!isTurned && !rules.withRole('choice', 'ranking').every(readsColumn)) return false;
  // Rules that give ranks, scores or patterns say more than a layout does.
  const isDescribed = candidate.support === SUPPORT.given && candidate.form !== 'lists';
  return layout === undefined || isDescribed || hasLayout(candidate, layout);
}

export function hasLayout({ form, roster }: Candidate, layout: Layout): boolean {
  switch (layout) {
    case 'lists':
      return roster.kind !== 'sideways' && (form === 'lists' || form === 'ticks' || form === 'beside');
    case 'columns':
      return roster.kind === 'sideways' && form === 'lists';
    case 'pairs':
      return form === 'pairs';
    default:
      return form === 'matrix' || form === 'grid' || form === 'beside';
  }
}
