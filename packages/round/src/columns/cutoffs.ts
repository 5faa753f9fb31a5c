// A priority's values: for the last one admitted to each full right agent, and for someone who was not admitted.
import type { Matching } from '@rsm/matching';
import { tiesOf } from '@rsm/matching/internal';
import { keyOf } from '../pairs.js';
import type { Rules } from '../rules/rules.js';
import { withParts } from './by-place.js';
import type { Cutoff, PriorityValue } from './facts.js';

/** The columns that give a priority, in their order. */
export const priorityColumns = ({ read }: Pick<Rules, 'read'>) =>
  read.left.columns?.filter(({ isHighFirst }) => isHighFirst !== undefined) ?? [];

/** A pair's value under each priority: the columns first, as they were written, and then the formulas. */
export function prioritiesOf(rules: Rules, left: string, right: string): PriorityValue[] {
  const [l, r] = [rules.lists.indexOf('left', left), rules.lists.indexOf('right', right)];
  return [
    ...priorityColumns(rules).map(({ heading, cells }) => ({
      priority: heading,
      value: String(Number(cells[l])) === cells[l] ? Number(cells[l]) : cells[l] || null,
    })),
    ...(rules.columns?.priorities ?? []).map(({ formula, value }) => ({
      priority: formula.text,
      value: formula.isTruth ? value(l, r) === 1 : value(l, r),
    })),
  ];
}

/** Undefined where no priority orders a place. With supervisors, it orders those. */
export function cutoffsIn(matching: Matching<string>, rules: Rules): Cutoff[] | undefined {
  const { data, lists, columns, pins } = rules;
  if (data.supervisors || priorityColumns(rules).length + (columns?.priorities.length ?? 0) === 0)
    return undefined;
  const { left, right } = matching.market;
  const pinned = new Set(pins.map(keyOf));
  /** Right agent → the position of the last one whom it admitted in its own order, and not by a pin. */
  const lastAt = new Int32Array(right.size).fill(-1);
  matching.agents.right.forEach((r, pair) => {
    if (pinned.size === 0 || !pinned.has(keyOf([left.nameOf(matching.agents.left[pair]), right.nameOf(r)])))
      lastAt[r] = Math.max(lastAt[r], matching.positions.right[pair]);
  });
  const filled = matching.partnerCounts('right');
  return [...lastAt.keys()].flatMap((r) => {
    if (lastAt[r] < 0 || filled[r] < right.capacities[r]) return [];
    const [name, last] = [right.nameOf(r), left.nameOf(right.list(r)[lastAt[r]])];
    const l = lists.indexOf('left', last);
    const tie = tiesOf(data.completion!.given, lists.indexOf('right', name)).find((own) => own.includes(l));
    // No priority decided if the place's own list did, or if it had a seat for someone who did not ask.
    if (tie?.length === 1 || !rules.isListed(last, name)) return [];
    return withParts(rules, { name, values: prioritiesOf(rules, last, name) });
  });
}
