import { close, type Market, Matching } from '@rsm/matching';
import { placementsOf } from '@rsm/matching/internal';
import { NoMatching } from './no-matching.js';
import type { Figures } from './outcome.js';
import type { WithClosures } from './rules/allocation.js';
import { underfilled } from './rules/minimums.js';
import type { Rules } from './rules/rules.js';
import type { Setup } from './setup.js';
import type { Request, Solved } from './solvers/solver.js';

/** Closes the emptiest right agent and solves again, until none holds too few. Light solves lead up to each full one. */
export async function solveRound(setup: Setup): Promise<Solved & WithClosures> {
  const { rules, errors } = setup;
  setup.require();
  const closures: WithClosures['closures'][0][] = [];
  let market = rules.rest;
  let aim: Request['aim'] = rules.minimums.size > 0 ? 'fill' : undefined;
  for (;;) {
    const solved = await solveMarket(setup, market, { errors, near: rules.near, aim });
    const emptiest = underfilled(rules, solved.matching).find(({ isPinned }) => !isPinned);
    if (!emptiest && !aim) return { ...solved, figures: withPins(solved.figures, rules), closures };
    aim = emptiest && 'fill';
    if (!emptiest) continue;
    closures.push({ name: emptiest.name, held: emptiest.held, minimum: emptiest.minimum });
    market = close(market, [emptiest.name]);
  }
}

export async function solveMarket(setup: Setup, market: Market<string>, request: Request): Promise<Solved> {
  const solved = await setup.solver.solve(market, request);
  if ('why' in solved) throw new NoMatching(solved.why, { ...solved.facts, ...setup.facts() });
  if (request.aim !== 'fill') setup.inputs.note(solved.messages);
  return solved;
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
