import type { MarketData } from '@rsm/io';
import { isHard } from '@rsm/matching/internal';
import type { Inputs } from '../inputs.js';
import type { Solver } from './solver.js';
import { StrictSolver } from './strict.js';

/** The solver for a round's kind of market. Only that one is loaded. */
export async function solverFor(data: MarketData, inputs: Inputs): Promise<Solver> {
  const { ties, effort, prove, prefer = 'left' } = inputs.round;
  if (data.supervisors) return new (await import('./projects.js')).ProjectSolver(inputs);
  if (ties === 'keep' && !data.roommates) return new (await import('./tied.js')).TiedSolver(inputs);
  if (prove || (effort !== undefined && !isHard(prefer)))
    inputs.warn('no-effect', `${prove ? 'Asking for a proof' : 'The effort'} has no effect on this round.`);
  return data.roommates
    ? new (await import('./roommates.js')).RoommateSolver(inputs)
    : new StrictSolver(inputs);
}
