// A priority's values: for the last one admitted to each full right agent, and for someone who was not admitted.
import type { Matching } from '@rsm/matching';
import { tiesOf } from '@rsm/matching/internal';
import { keyOf } from '../pairs.js';
import type { Rules } from '../rules/rules.js';
import { withParts } from './by-place.js';
import type { Cutoff, PriorityComparison, PriorityValue } from './facts.js';

/** The columns that give a priority, in their order. */
export const priorityColumns = ({ read }: Pick<Rules, 'read'>) =>
  read.left.columns?.filter(({ isHighFirst }) => isHighFirst !== undefined) ?? [];

/** A pair's value under each priority: the columns first, as they were written, and then the formulas. */
function prioritiesOf(rules: Rules, left: string, right: string): PriorityValue[] {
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

/** Undefined where no priority orders a place. */
export function cutoffsIn(matching: Matching<string>, rules: Rules): Cutoff[] | undefined {
  const admitted = lastAdmitted(matching, rules);
  return (
    admitted &&
    Array.from(admitted, ([name, last]) =>
      withParts(rules, { name, values: prioritiesOf(rules, last, name) }),
    )
  );
}

/** For those of some full right agents where the priorities alone set an applicant below the last one admitted. */
export function comparisonsIn(
  matching: Matching<string>,
  rules: Rules,
  applicant: string,
  choices: readonly string[],
): PriorityComparison[] | undefined {
  const admitted = lastAdmitted(matching, rules);
  return (
    admitted &&
    choices.flatMap((name) => {
      const last = admitted.get(name);
      if (last === undefined || givenTie(rules, last, name)?.[0] !== givenTie(rules, applicant, name)?.[0])
        return [];
      return { name, cutoff: prioritiesOf(rules, last, name), own: prioritiesOf(rules, applicant, name) };
    })
  );
}

/** The tie that holds a left agent in the list that a right agent itself gave, if that has it. */
function givenTie({ data, lists }: Rules, left: string, right: string): number[] | undefined {
  const l = lists.indexOf('left', left);
  return tiesOf(data.completion!.given, lists.indexOf('right', right)).find((tie) => tie.includes(l));
}

/** Full right agent → the last one whom a priority admitted. With supervisors, priorities order those, so there are none. */
function lastAdmitted(matching: Matching<string>, rules: Rules): Map<string, string> | undefined {
  const { data, columns, pins } = rules;
  if (data.supervisors || priorityColumns(rules).length + (columns?.priorities.length ?? 0) === 0)
    return undefined;
  const { left, right } = matching.market;
  const pinned = new Set(pins.map(keyOf));
  const lastAt = new Int32Array(right.size).fill(-1);
  matching.agents.right.forEach((r, pair) => {
    if (pinned.size === 0 || !pinned.has(keyOf([left.nameOf(matching.agents.left[pair]), right.nameOf(r)])))
      lastAt[r] = Math.max(lastAt[r], matching.positions.right[pair]);
  });
  const filled = matching.partnerCounts('right');
  const admitted = new Map<string, string>();
  lastAt.forEach((position, r) => {
    if (position < 0 || filled[r] < right.capacities[r]) return;
    const [name, last] = [right.nameOf(r), left.nameOf(right.list(r)[position])];
    // No priority decided if the place's own list did, or if it had a seat for someone who did not ask.
    if (givenTie(rules, last, name)?.length !== 1 && rules.isListed(last, name)) admitted.set(name, last);
  });
  return admitted;
}
