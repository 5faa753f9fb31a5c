import type { SimulationResult } from '@rsm/matching';
import { IndependentTrials, isIndependent, uncertaintyOf } from '@rsm/matching/internal';
import type { RoundFacts } from '../outcome.js';
import type { Run } from '../run.js';

export interface SimulationRequest {
  readonly trials: number;
  readonly atOnce?: number;
  readonly redrawTies?: boolean;
  /** A file of the matching to try, in place of the round's own. */
  readonly matching?: string;
}

export interface Simulated
  extends
    RoundFacts,
    Omit<SimulationResult<string>, 'placed' | 'agents'>,
    Partial<Pick<SimulationResult<string>, 'placed' | 'agents'>> {
  /** Under independent errors there is no such number, and nothing is solved again. */
  readonly atOnce?: number;
  readonly redrawTies: boolean;
  readonly interrupted: boolean;
  /** The right agents that minimums closed. They stay closed in every trial. */
  readonly closed?: string[];
}

/** A stop, or the time limit, ends the run after the trial in hand. */
export async function simulate(run: Run, request: SimulationRequest): Promise<Simulated> {
  const { inputs, errors } = run;
  const { trials, redrawTies = false, atOnce = redrawTies ? 0 : 1 } = request;
  run.require('simulation');
  if (redrawTies) run.require('redrawTies');
  if (redrawTies && !run.market.hasTies)
    inputs.warn('no-effect', 'The lists hold no ties, so other lotteries have no effect.');
  const { matching, tiesRebroken, closures } = await run.subject(request.matching);
  const { seed, ties } = inputs.round;
  if (isIndependent(errors) && request.atOnce !== undefined)
    inputs.warn(
      'no-effect',
      'Under this model any number of errors may happen, so a number of them has no effect.',
    );
  const simulation = isIndependent(errors)
    ? new IndependentTrials(matching, uncertaintyOf(matching.market, errors, ties === 'keep'), seed)
    : run.solver.simulation!(matching, { errors, atOnce, redrawTies, seed });
  inputs.clock.signal();
  let done = 0;
  do {
    inputs.options.onProgress?.(`Trial ${done + 1} of ${trials}`);
    for (const until = performance.now() + 50; done < trials && performance.now() < until; done++)
      simulation.run(1);
    await inputs.clock.pause();
  } while (done < trials && !inputs.clock.isLongOver);
  if (done < trials) inputs.warn('cut-short', `Stopped after ${done} of ${trials} trials.`);
  const result: Partial<SimulationResult<string>> & Pick<SimulationResult, 'trials' | 'staysStable'> =
    simulation.result();
  // Whoever has a pin and nothing more is placed in every trial. One with seats to spare is counted by those alone.
  const { left } = run.market;
  const pinned = new Set(run.rules.pins.map(([name]) => left.indexOf(name)));
  const fixed = [...pinned].filter((l) => left.capacities[l] === 0).length;
  const placed = Object.entries(result.placed ?? {}).map(([figure, count]) => [figure, count + fixed]);
  return {
    ...result,
    ...(result.placed && { placed: Object.fromEntries(placed), atOnce }),
    ...(closures.length > 0 && { closed: closures.map(({ name }) => name) }),
    redrawTies,
    interrupted: done < trials,
    ...run.facts(tiesRebroken),
  };
}
