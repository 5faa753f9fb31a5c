import type { Inputs } from '../inputs.js';
import type { RulesInForce } from '../outcome.js';
import type { Solver } from '../solvers/solver.js';
import type { Rules } from './rules.js';
import { priorityColumns } from '../columns/cutoffs.js';
import { hasFormulas } from '../columns/load.js';

export function rulesInForce(
  inputs: Inputs,
  { data, read, columns, pins, forbidden, whole }: Rules,
  solver: Solver,
): RulesInForce {
  const { round } = inputs;
  const { seats, cutoff, unranked, unlisted, minimums, goals, without, newCapacities, newLists } = round;
  const once = (pairs: Iterable<[string, string]>) => [...pairs].filter(solver.isShownIn(whole));
  const { formulas, makesLists = false, sections } = columns ?? {};
  const otherMinimums = (['left', 'supervisors'] as const).filter((party) =>
    read[party]?.minimums?.some(Boolean),
  );
  return {
    ...{ seats, cutoff, unranked, unlisted, goals, without, newCapacities },
    keepsPublished: inputs.changes().length > 0,
    late: inputs.edition ? (round.late ?? 'rematch') : round.late,
    newLists: newLists && Object.keys(newLists),
    minimums: data.right.minimums && (solver.ownsMinimums ? (minimums ?? 'choose') : 'close'),
    leftSeats: round.leftSeats,
    priorities: priorityColumns({ read }).map(({ heading, isHighFirst }) => ({
      column: heading,
      isHighFirst: isHighFirst!,
    })),
    ...(hasFormulas(formulas) && { formulas: { ...formulas, makesLists } }),
    ...(sections?.hasSeveral && { sections: sections.isOrdered ? 'ordered' : 'tied' }),
    ...(read.left.friends && { friends: true }),
    ...(otherMinimums.length > 0 && { otherMinimums }),
    limits: read.limits ?? [],
    teams: read.left.teams?.length ?? 0,
    couples: data.left.couples?.length ?? 0,
    pins: once(pins),
    forbidden: once(forbidden.values()),
  };
}
