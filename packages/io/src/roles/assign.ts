// Gives every column of an accepted candidate its role.
import { type Candidate, NAMES_A_SIDE } from '../detect/candidate.js';
import type { Column } from '../detect/column.js';
import { seatsIn } from '../detect/recognise/sideways.js';
import type { NameSet } from '../input/name-set.js';
import { isFormMetadata, isRankHeading, isVetoHeading } from '../words/vocabulary.js';
import type { Assignment, Plan } from './plan.js';

/** The plan, and the columns that it leaves unread though no rule says so. `others` are the other side's names. */
export function assignRoles(
  candidate: Candidate,
  others: NameSet,
  isOpen: boolean,
): { plan: Plan; unread: Column[] } {
  const { roster, form, scales, sources } = candidate;
  const { profile, grid, header, firstRow, nameColumn, nameColumns } = roster;
  const { rules } = profile;
  const isTurned = roster.kind === 'sideways';
  const capacityColumn = isTurned ? seatsIn(roster) : profile.capacityColumn;
  const roles = new Map<number, Assignment>();
  const plan = {
    rules,
    grid,
    isTurned,
    header,
    firstRow,
    nameColumn,
    nameColumns,
    capacityColumn,
    form,
    scales,
    sources,
    roles,
  };
  if (isTurned) return { plan, unread: [] };

  const give = (column: number, role: Assignment['role'], reason: string) => {
    if (!roles.has(column)) roles.set(column, { role, reason });
  };
  for (const { column, isRanking } of sources)
    if (isRanking && header >= 0 && rules.given.get(column) === 'choice' && !rules.references.has(column))
      give(column, 'ranking', 'as given, and its cells are in order');
  for (const [column, role] of rules.given) give(column, role, 'as given');
  for (const column of nameColumns)
    give(column, 'name', nameColumns.length > 1 ? 'it is one part of the name' : 'it fits best as the names');
  for (const [column, role] of profile.headed) give(column, role, 'its heading says so');
  const numbers = roleOfNumbers(candidate);
  for (const { column, value, isRanking, reason } of sources) {
    if (value !== column) give(column, isRanking && header >= 0 ? 'ranking' : 'choice', reason);
    if (value !== undefined) give(value, numbers, value === column ? reason : 'it orders the choices');
  }

  const rest = () => profile.columns.filter(({ index }) => !roles.has(index));
  const times = rest().filter(({ holdsTimes }) => holdsTimes);
  const time = times.findLast(({ heading }) => isFormMetadata(heading)) ?? times[0];
  if (time && rules.withRole('time').length === 0) give(time.index, 'time', 'it holds timestamps');
  for (const column of rest())
    if (isVetoHeading(column.label) && !column.holdsCounts && column.mentionsOf(others).share >= NAMES_A_SIDE)
      give(column.index, 'veto', 'its heading speaks of a refusal');

  const unread = rest();
  for (const column of unread) give(column.index, 'skip', whyUnread(column, others, isOpen));
  return { plan, unread };
}

/** Numbers are a `value` where the layout alone says how to read them again. Otherwise a saved round needs their rule. */
function roleOfNumbers({ form, scales, sources, roster }: Candidate): Assignment['role'] {
  const heading = roster.profile.columns[sources[0]?.value ?? -1]?.heading ?? '';
  const isInferred = scales.join() === 'ranks' && heading !== '' && !isRankHeading(heading);
  if (form === 'matrix' || (form === 'pairs' && !isInferred)) return 'value';
  return scales[0] === 'scores' ? 'score' : 'rank';
}

function whyUnread(column: Column, others: NameSet, isOpen: boolean): string {
  if (column.isEmpty) return 'it is empty';
  if (column.mentionsOf(others).share === 0 || column.holdsCounts)
    return isOpen ? 'it is not headed as a choice' : 'it holds no choices';
  return column.saysPast ? 'its heading speaks of the present or the past' : 'it is not one of the choices';
}
