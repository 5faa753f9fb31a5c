// Accounts for every cell that a plan leaves unread.
//
// A cell *could matter* if it holds names of either side or a small number for each place, or stands under a heading such as
// "Max". If it would fill a *gap*, because no seats are given or a side seems to rank nobody, the user is asked. Otherwise it
// gets a warning. No answer leaves a gap without saying so, and passing over a column is always the last answer.
import type { MessageKind } from '@rsm/stable';
import type { Column } from '../../detect/column.js';
import type { Role } from '../../input/table-plan.js';
import { isMinimumHeading, isRankHeading, suggestsTeam } from '../../words/vocabulary.js';
import { columnsWith } from '../plan.js';
import type { UnreadColumns } from './columns.js';
import { accountForHeadings } from './headings.js';
import { askAboutDirection, askAboutLists, askAboutProjects, namesOwnSide } from './names.js';
import { askAboutSeats, couldBeSeats } from './seats.js';

/** Asks or warns about each column that could matter, once. Returns whether a question stops the reading. */
export function accountForColumns(unread: UnreadColumns): boolean {
  askAboutProjects(unread);
  askAboutSeats(unread);
  askAboutLists(unread);
  askAboutDirection(unread);
  accountForHeadings(unread);
  for (const column of unread.remaining) warnIfItMatters(column, unread);
  return columnsWith(unread.plan, 'unknown').length > 0;
}

function warnIfItMatters(column: Column, unread: UnreadColumns): void {
  const { plan, candidate, context } = unread;
  const warn = (kind: MessageKind, what: string, ...roles: Role[]) =>
    unread.warn(kind, [column], `${unread.titleOf(column)} ${what}.`, unread.answers(column, ...roles));
  const isLeft = plan.rules.side === 'left';
  const mayHoldTeams = isLeft && column.repeats && suggestsTeam(column.label);
  if (!column.holdsCounts && column.mentionsOf(context.others).share > 0) {
    const roles: Role[] = plan.form === 'lists' ? ['choice', 'veto'] : ['veto'];
    warn('unread-names', 'holds names but was not read', ...roles);
  } else if (!column.isNumeric && namesOwnSide(column, candidate.roster)) {
    const roles: Role[] = !isLeft ? [] : column.saysVeto ? ['apart', 'friend'] : ['friend', 'apart'];
    warn(
      'unread-names',
      'holds names from this table, but was not read',
      ...roles,
      ...(mayHoldTeams ? ['team' as const] : []),
    );
  } else if (mayHoldTeams)
    warn('maybe-teams', 'may hold teams, but was not read, so its members may be parted', 'team', 'couple');
  else if (column.holdsCounts && isMinimumHeading(column.heading))
    warn('unread-column', 'may hold minimums, but was not read', 'minimum');
  else if (couldBeSeats(column, plan)) warn('unread-column', 'holds numbers but was not read', 'capacity');
  else if (column.isNumeric && plan.scales.length > 0 && isRankHeading(column.heading))
    warn('unread-column', 'may hold ranks, but was not read');
}
