import { captions, counted, formatCount, formatPercent, mention } from '@rsm/report';
import { type Estimate, simulate, type Simulated, type SimulationRequest } from '@rsm/round/internal';
import type { Command } from 'commander';
import { addCommand, MARKET_FILES, type RoundFlags, solveFlags, topOption, wholeFrom } from '../flags.js';
import { start } from '../load.js';
import { columns, type Line, printJson, printLines } from '../terminal.js';
import { nameList, pinLine, preface } from '../views.js';

interface Flags extends RoundFlags, SimulationRequest {
  top: number;
}

export function addSimulate(program: Command): void {
  const command = addCommand(
    program,
    'simulate',
    'try several errors at once, or other lotteries',
    'students.csv labs.csv --at-once 3 --trials 2000',
  )
    .argument('<market...>', MARKET_FILES)
    .option('-k, --at-once <k>', 'errors in each trial (default: 1, or 0 with --redraw-ties)', wholeFrom(0))
    .option('--redraw-ties', 'break ties by a new lottery in each trial')
    .option('--trials <n>', 'how many trials', wholeFrom(1), 1000)
    .option('--matching <file>', 'try this matching, not the one that `rsm solve` finds')
    .option('--json', 'print JSON, with every agent')
    .addOption(topOption('how many agents to list', 10));
  solveFlags(command).action(act);
}

async function act(files: string[], flags: Flags): Promise<void> {
  const { job, run } = await start(files, flags);
  const result = await simulate(run, flags);
  await job.write();
  if (flags.json) return printJson(result);

  const { market, atOnce, redrawTies } = result;
  const causes =
    [
      atOnce === undefined ? 'every list drawn anew' : atOnce > 0 && counted(atOnce, 'error'),
      redrawTies && 'a new lottery',
    ]
      .filter(Boolean)
      .join(' and ') || 'no change';
  const row = (caption: string, { value, low, high }: Estimate) => [
    caption,
    formatPercent(value),
    `(${formatPercent(low)} to ${formatPercent(high)})`,
  ];
  const { staysStable } = result;
  const isKept = result.tieBreaking.ties === 'keep';
  const [own, leftBest, rightBest] = captions(market);
  printLines([
    ...preface(result, atOnce !== 0),
    pinLine(run),
    result.closed && `Closed for holding too few, and so in every trial: ${nameList(result.closed)}.`,
    `Trials: ${formatCount(result.trials)}, each with ${causes}.`,
    { heading: 'How often each matching stays stable, with a 95% confidence interval' },
    ...columns(
      [
        row(flags.matching === undefined ? own : 'Given matching', staysStable.matching),
        row(leftBest, staysStable.leftOptimal),
        row(rightBest, staysStable.rightOptimal),
      ],
      'lrl',
    ),
    redrawTies &&
      market.hasTies &&
      '  This is by the new lottery. A new lottery alone never unsettles a matching by the lists as given, ties and all.',
    ...(isKept
      ? ['  The Gale–Shapley matchings come from the lottery. All are judged by the tied lists.']
      : rerunLines(result, flags.top)),
  ]);
}

function rerunLines({ market, placed, agents }: Simulated, top: number): Line[] {
  if (!placed || !agents) return [];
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
