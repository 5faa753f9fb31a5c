import { CUT_SHORT } from '@rsm/matching/internal';
import { Closing } from './closing.js';
import type { Figures } from './outcome.js';
import { storedResult } from './late/stored.js';
import type { WithClosures } from './rules/allocation.js';
import type { Rules } from './rules/rules.js';
import type { Setup } from './setup.js';
import type { Solved } from './solvers/solver.js';
import { figuresWithLastResorts } from './last-resorts/figures.js';

/** The round's matching under all its rules. */
export async function solveRound(setup: Setup): Promise<Solved & WithClosures> {
  const { rules, inputs, solver } = setup;
  setup.require();
  const stored = storedResult(setup);
  if (stored) return stored;
  const closing = new Closing(setup, solver);
  const solved = await closing.run();
  inputs.note([...solved.messages, ...(solved.figures.cutShort ? [CUT_SHORT] : [])]);
  let { figures } = solved;
  if (solved.closures.length > 0)
    figures = withClosures(
      figures,
      closing.placedAtMost ?? setup.market.left.capacities.reduce((a, b) => a + b, 0),
    );
  figures = figuresWithLastResorts(withPins(figures, rules), solved, rules);
  if (inputs.edition)
    return { ...solved, figures: { ...figures, baselines: { ...figures.baselines, lottery: undefined } } };
  // The solver's own lottery knows nothing of minimums, pins, last resorts, or an earlier matching.
  if (
    figures.baselines.lottery &&
    (rules.minimums.size + rules.pins.length > 0 || rules.lastResorts || rules.near)
  )
    figures = { ...figures, baselines: { ...figures.baselines, lottery: await lotteryOf(setup) } };
  return { ...solved, figures };
}

/** What the same round gives when its ties are broken by lottery. Undefined if the time runs out first. */
async function lotteryOf(setup: Setup): Promise<Figures['baselines']['lottery']> {
  const { solver, errors, inputs } = setup;
  if (inputs.clock.isLongOver) return undefined;
  const drawn = await new Closing(setup, solver.withLottery!()).run();
  if (drawn.figures.cutShort) return undefined;
  const { placed, choices } = setup.full(drawn).placements();
  return { ...solver.audit(drawn.matching, { errors, top: 0 }).breakProbability, placed, choices };
}

/** A solver's proofs suppose the closures, and other closures may do better. */
function withClosures(figures: Figures, placedAtMost: number): Figures {
  const { proven, provenGoals, goals } = figures;
  return {
    ...figures,
    proven: false,
    lowerBound: undefined,
    givenClosures: { proven, provenGoals },
    ...(goals && { provenGoals: [], placedAtMost }),
  };
}

/** A solver counts only the pairs that it chose. */
function withPins(figures: Figures, { pins }: Rules): Figures {
  return figures.baselines.lottery
    ? { ...figures, placedAtMost: figures.placedAtMost! + pins.length }
    : figures;
}
