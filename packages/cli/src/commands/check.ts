import { check } from '@rsm/matching';
import {
  counted,
  describeBlock,
  describeMarket,
  describePlacement,
  formatCount,
  formatPercent,
  mention,
} from '@rsm/report';
import type { Command } from 'commander';
import { choose } from '../choose.js';
import {
  addCommand,
  errorFlags,
  MARKET_FILES,
  type SolveFlags,
  timeLimitOption,
  topOption,
} from '../flags.js';
import { Inputs } from '../load.js';
import { showStage } from '../progress.js';
import { columns, EXIT, printJson, printLines } from '../terminal.js';
import { chanceLines, entryLines, preface } from '../views.js';

interface Flags extends SolveFlags {
  matching: string;
  top: number;
}

export function addCheck(program: Command): void {
  const command = addCommand(
    program,
    'check',
    'audit a matching from any tool: is it stable, and what would break it?',
    'students.csv labs.csv --matching matching.csv',
  )
    .argument('<market...>', MARKET_FILES)
    .requiredOption(
      '--matching <file>',
      'the matching: JSON pairs, a result of `rsm solve`, or a table of two columns',
    )
    .option('--json', 'print JSON')
    .addOption(topOption('how many entries, agents or blocking pairs to describe', 10))
    .addOption(timeLimitOption());
  errorFlags(command).action(run);
}

async function run(files: string[], flags: Flags): Promise<void> {
  const inputs = await Inputs.load(files, flags);
  const { market, warnings } = inputs;
  const errors = await inputs.errors();
  const matching = await inputs.matching(flags.matching);
  showStage('Auditing');
  const verdict = check(matching, { errors, top: flags.top });
  if (!verdict.stable) {
    process.exitCode = EXIT.failedCheck;
    if (flags.json) return printJson({ ...verdict, warnings });
    const unlisted = verdict.blockingPairs.length - verdict.reasons.length;
    return printLines([
      `Market: ${describeMarket(market)}`,
      {
        heading: `The matching is not stable: it has ${counted(verdict.blockingPairs.length, 'blocking pair')}.`,
      },
      ...verdict.reasons.map((reason) => `  ${describeBlock(market, reason)}`),
      unlisted > 0 && `  … and ${formatCount(unlisted)} more. Use --top all to see them.`,
    ]);
  }

  const judged = verdict.tiesRebroken ? market.favouring(matching) : market;
  const { result } = await choose(inputs, errors, flags, judged);
  const isBetter = result.breakProbability.value < verdict.breakProbability.value;
  const bestPossible = isBetter ? result.breakProbability : verdict.breakProbability;
  if (flags.json)
    return printJson({
      ...verdict,
      bestPossible,
      proven: result.proven,
      lowerBound: result.lowerBound,
      warnings,
    });
  const { riskByAgent, otherAgents } = verdict;
  const chances = [
    { caption: 'This matching', chance: verdict.breakProbability },
    { caption: result.proven === false ? 'Best found' : 'Best possible', chance: bestPossible },
  ];
  printLines([
    ...preface(market, errors, judged),
    { heading: `The matching is stable. ${describePlacement(matching)}` },
    ...(errors.kind === 'none' ? [] : chanceLines(chances)),
    result.rotations === 0 &&
      `  ${market.hasTies ? 'With ties broken this way, it' : 'It'} is the only stable matching.`,
    isBetter && '  `rsm solve` finds a safer matching.',
    ...entryLines(market, verdict),
    riskByAgent.length > 0 && { heading: 'Whose lists carry the risk' },
    ...columns(
      [
        ...riskByAgent.map(({ side, agent, entries, probability }) => [
          mention(market, side, agent),
          formatPercent(probability.value),
          `in ${counted(entries, 'entry', 'entries')}`,
        ]),
        ...(riskByAgent.length > 0 && otherAgents.count > 0
          ? [[counted(otherAgents.count, 'other'), formatPercent(otherAgents.probability.value), '']]
          : []),
      ],
      'lrl',
    ),
  ]);
}
