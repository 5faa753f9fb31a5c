import { Matching } from '@rsm/matching';
import { messageOf, placementsOf } from '@rsm/matching/internal';
import { Closing } from './closing.js';
import type { Figures } from './outcome.js';
import type { WithClosures } from './rules/allocation.js';
import type { Rules } from './rules/rules.js';
import type { Setup } from './setup.js';
import type { Solved } from './solvers/solver.js';

const CUT_SHORT = messageOf(
  'cut-short',
  undefined,
  'The search was cut short. This is the best matching so far, and another run may give another.',
);

/** The round's matching under all its rules. */
export async function solveRound(setup: Setup): Promise<Solved & WithClosures> {
  const { rules, inputs, solver } = setup;
  setup.require();
  const closing = new Closing(setup, solver);
  const solved = await closing.run();
  inputs.note([...solved.messages, ...(solved.figures.cutShort ? [CUT_SHORT] : [])]);
  return { ...solved, figures: withPins(solved.figures, rules) };
}

/** A solver counts only the pairs that it chose. */
function withPins(figures: Figures, { pins, whole }: Rules): Figures {
  const { placedAtMost, baselines } = figures;
  if (pins.length === 0 || !baselines.lottery) return figures;
  const pinned = placementsOf(Matching.from(whole, pins)).choices;
  const { placed, choices } = baselines.lottery;
  const sums = (pinned.length > choices.length ? pinned : choices).map(
    (_, i) => (pinned[i] ?? 0) + (choices[i] ?? 0),
  );
  return {
    ...figures,
    placedAtMost: placedAtMost! + pins.length,
    baselines: {
      ...baselines,
      lottery: { ...baselines.lottery, placed: placed + pins.length, choices: sums },
    },
  };
}
