import type { MarketData } from '@rsm/io';
import { errorOf, isHard } from '@rsm/matching/internal';
import type { ColumnRules } from '@rsm/columns/internal';
import type { Inputs } from '../inputs.js';
import type { Round } from '../round/round.js';
import { featuresOf } from './abilities.js';
import type { Solver } from './solver.js';
import { StrictSolver } from './strict.js';
import { hasLaterMinimums } from '../round/later-minimums.js';

const hasRules = (data: MarketData) =>
  (data.left.teams ?? data.left.couples ?? data.limits) !== undefined || hasLaterMinimums(data);

/** Whether a round asks for something that only the one model of all rules has. */
function needsOneModel(data: MarketData, round: Round): boolean {
  const { minimums = 'close', goals = [], points, ties } = round;
  const isTiedGoal = (goal: string) =>
    ties === 'keep' && ['placed', 'ranks', 'robust', 'unmoved'].includes(goal);
  const isBeyondSupervisors = featuresOf(round, data).some(
    (feature) => feature === 'prove' || feature === 'leftSeats',
  );
  return (
    hasRules(data) ||
    (minimums !== 'close' && data.right.minimums !== undefined) ||
    !goals.every(isTiedGoal) ||
    points !== undefined ||
    (data.supervisors !== undefined && isBeyondSupervisors)
  );
}

/** The solver for a round's kind of market. Only that one is loaded. */
export async function solverFor(data: MarketData, inputs: Inputs, columns?: ColumnRules): Promise<Solver> {
  const { ties, effort, prove, prefer = 'left' } = inputs.round;
  const minimums = inputs.round.minimums ?? (hasRules(data) ? 'choose' : 'close');
  if (needsOneModel(data, inputs.round)) {
    if (data.roommates)
      throw errorOf(
        'unfit-combination',
        undefined,
        `Roommates cannot have teams, couples, limits, or goals. Remove those.`,
        { code: 'RSM_UNSUPPORTED' },
      );
    return new (await import('./constrained.js')).ConstrainedSolver(inputs, data, minimums, columns);
  }
  if (inputs.round.minimums && !data.right.minimums)
    inputs.warn('no-effect', 'No place has a minimum, so the rule for minimums has no effect.');
  if (data.supervisors) return new (await import('./projects.js')).ProjectSolver(inputs);
  if (ties === 'keep' && !data.roommates) return new (await import('./tied.js')).TiedSolver(inputs);
  if (prove || (effort !== undefined && !isHard(prefer) && !inputs.hasOwnErrors))
    inputs.warn('no-effect', `${prove ? 'Asking for a proof' : 'The effort'} has no effect on this round.`);
  if (columns?.sections.hasSeveral)
    return new (await import('./sections.js')).SectionSolver(inputs, columns.sections);
  return data.roommates
    ? new (await import('./roommates.js')).RoommateSolver(inputs)
    : new StrictSolver(inputs);
}

/** The solver that fills vacancies after a change. The one model states every market of two sides. */
export async function vacancySolverFor(data: MarketData, inputs: Inputs): Promise<Solver> {
  if (data.roommates) return new (await import('./roommates.js')).RoommateSolver(inputs);
  return new (await import('./constrained.js')).ConstrainedSolver(
    inputs,
    data,
    inputs.round.minimums === 'meet' ? 'meet' : 'choose',
  );
}
