import { setImmediate as nextTurn } from 'node:timers/promises';
import { type Estimate, type Market, Simulation, type SimulationResult } from '@rsm/matching';
import { captions, counted, formatCount, formatPercent, mention } from '@rsm/report';
import type { Command } from 'commander';
import { givenOrChosen } from '../choose.js';
import { addCommand, MARKET_FILES, type SolveFlags, solveFlags, topOption, wholeFrom } from '../flags.js';
import { Inputs } from '../load.js';
import { showStage } from '../progress.js';
import { columns, EXIT, type Line, printJson, printLines } from '../terminal.js';
import { preface } from '../views.js';

interface Flags extends SolveFlags {
  trials: number;
  atOnce?: number;
  redrawTies?: boolean;
  matching?: string;
  top: number;
}

export function addSimulate(program: Command): void {
  const command = addCommand(
    program,
    'simulate',
    'try several errors at once, or other lotteries, and see what changes',
    'students.csv labs.csv --at-once 3 --trials 2000',
  )
    .argument('<market...>', MARKET_FILES)
    .option('-k, --at-once <k>', 'errors in each trial (default: 1, or 0 with --redraw-ties)', wholeFrom(0))
    .option('--redraw-ties', 'break ties by a new lottery in each trial')
    .option('--trials <n>', 'how many trials', wholeFrom(1), 1000)
    .option('--matching <file>', 'try this matching, not the one that `rsm solve` finds')
    .option('--json', 'print JSON, with every agent')
    .addOption(topOption('how many agents to list', 10));
  solveFlags(command).action(run);
}

async function run(files: string[], flags: Flags): Promise<void> {
  const inputs = await Inputs.load(files, flags);
  const { market, warnings } = inputs;
  const { redrawTies = false, atOnce = redrawTies ? 0 : 1, seed } = flags;
  if (redrawTies && !market.hasTies) inputs.warn(['The lists hold no ties, so --redraw-ties has no effect.']);
  const errors = await inputs.errors();
  const matching = await givenOrChosen(inputs, errors, flags);
  const result = await runTrials(
    new Simulation(matching, { errors, atOnce, redrawTies, seed }),
    flags.trials,
  );
  const interrupted = result.trials < flags.trials;
  if (interrupted) {
    process.exitCode = EXIT.interrupted;
    inputs.warn([`Stopped after ${counted(result.trials, 'trial')} of ${formatCount(flags.trials)}.`]);
  }
  if (flags.json) return printJson({ ...result, atOnce, redrawTies, interrupted, warnings });

  const causes =
    [atOnce > 0 && counted(atOnce, 'error'), redrawTies && 'a new lottery'].filter(Boolean).join(' and ') ||
    'no change';
  const row = (caption: string, { value, low, high }: Estimate) => [
    caption,
    formatPercent(value),
    `(${formatPercent(low)} to ${formatPercent(high)})`,
  ];
  const { staysStable } = result;
  const [robust, leftBest, rightBest] = captions(market);
  printLines([
    ...preface(market, atOnce > 0 ? errors : undefined, matching.market),
    `Trials: ${formatCount(result.trials)}, each with ${causes}.`,
    { heading: 'How often each matching stays stable, with a 95% confidence interval' },
    ...columns(
      [
        row(flags.matching === undefined ? robust : 'Given matching', staysStable.matching),
        row(leftBest, staysStable.leftOptimal),
        row(rightBest, staysStable.rightOptimal),
      ],
      'lrl',
    ),
    redrawTies &&
      market.hasTies &&
      '  This is by the new lottery. A new lottery alone never unsettles a matching by the lists as given, ties and all.',
    ...rerunLines(market, result, flags.top),
  ]);
}

/** Ctrl-C ends the run after the trial in hand. */
async function runTrials(simulation: Simulation<string>, trials: number): Promise<SimulationResult<string>> {
  let isStopped = false;
  const stop = () => (isStopped = true);
  process.once('SIGINT', stop);
  for (let done = 0; done < trials && !isStopped; await nextTurn()) {
    showStage(`Trial ${formatCount(done + 1)} of ${formatCount(trials)}, Ctrl-C stops`);
    for (const until = performance.now() + 50; done < trials && performance.now() < until; done++)
      simulation.run(1);
  }
  process.off('SIGINT', stop);
  return simulation.result();
}

function rerunLines(market: Market, { placed, agents }: SimulationResult, top: number): Line[] {
  const { label } = market.left;
  const own = agents.filter(({ side }) => side === 'left');
  const moved = own.filter(({ changed }) => changed > 0);
  const atRisk = own.filter(({ unplaced }) => unplaced > 0 && unplaced < 1).length;
  const rows = moved
    .sort((a, b) => b.changed - a.changed || b.unplaced - a.unplaced)
    .slice(0, top)
    .map(({ agent, changed, unplaced }) => [
      mention(market, 'left', agent),
      formatPercent(changed),
      formatPercent(unplaced),
    ]);
  const spread =
    placed.min === placed.max
      ? `always ${formatCount(placed.min)}`
      : `${formatCount(Math.round(placed.mean))} on average (${formatCount(placed.low)} to ${formatCount(placed.high)} in 8 trials of 10; extremes ${formatCount(placed.min)} and ${formatCount(placed.max)})`;
  return [
    { heading: `If Gale–Shapley ran again on each trial's lists, with the ${label} proposing` },
    `  Placed: ${spread}, against ${formatCount(placed.given)} now.`,
    `  On average ${own.reduce((sum, { changed }) => sum + changed, 0).toFixed(1)} of the ${formatCount(own.length)} ${label} get another outcome.`,
    `  The same outcome in every trial: ${formatCount(own.length - moved.length)}.`,
    `  Placed in some trials and not in others: ${formatCount(atRisk)}.`,
    rows.length > 0 && { heading: `The ${label} most exposed` },
    ...(rows.length > 0 ? columns([['', 'another outcome', 'unplaced'], ...rows], 'lrr') : []),
  ];
}
