import type { Inputs } from '../inputs.js';
import type { RulesInForce } from '../outcome.js';
import type { Solver } from '../solvers/solver.js';
import type { Rules } from './rules.js';

export function rulesInForce(
  inputs: Inputs,
  { data, pins, forbidden, whole }: Rules,
  solver: Solver,
): RulesInForce {
  const { round, plans } = inputs;
  const { seats, cutoff, unranked, unlisted, minimums, goals, without, newCapacities, newLists } = round;
  const once = (pairs: Iterable<[string, string]>) => [...pairs].filter(solver.isShownIn(whole));
  const columns = plans.flatMap((plan) => plan.columns).filter(({ role }) => role.startsWith('priority'));
  return {
    ...{ seats, cutoff, unranked, unlisted, goals, without, newCapacities },
    keepsPublished: inputs.changes().length > 0,
    late: inputs.edition ? (round.late ?? 'rematch') : round.late,
    newLists: newLists && Object.keys(newLists),
    minimums: data.right.minimums && (solver.ownsMinimums ? (minimums ?? 'choose') : 'close'),
    priorities: columns.map(({ heading, letter, role }) => ({
      column: heading || letter,
      isHighFirst: role === 'priority-high',
    })),
    limits: data.limits ?? [],
    teams: data.left.teams?.length ?? 0,
    couples: data.left.couples?.length ?? 0,
    pins: once(pins),
    forbidden: once(forbidden.values()),
  };
}
