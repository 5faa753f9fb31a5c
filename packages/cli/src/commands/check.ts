import {
  counted,
  describeBlock,
  describeMarket,
  describePlacement,
  formatCount,
  formatPercent,
} from '@rsm/report';
import { mentionOwner, preferenceSentences, ruleSentences } from '@rsm/report/internal';
import { compareRisks } from '@rsm/round/internal';
import type { Command } from 'commander';
import { addCommand, MARKET_FILES, type RoundFlags, searchFlags, topOption } from '../flags.js';
import { start } from '../load.js';
import { columns, EXIT, printJson, printLines } from '../terminal.js';
import { chanceLines, entryLines, preface, tallyLines } from '../views.js';

interface Flags extends RoundFlags {
  matching: string;
  top: number;
}

const STABLE = { weak: 'weakly stable', strong: 'strongly stable', super: 'super-stable' };

export function addCheck(program: Command): void {
  const command = addCommand(
    program,
    'check',
    'is a matching from any tool stable, and what would break it?',
    'students.csv labs.csv --matching matching.csv',
  )
    .argument('<market...>', MARKET_FILES)
    .requiredOption(
      '--matching <file>',
      'the matching: JSON pairs, a result of `rsm solve`, or a table of two columns',
    )
    .option('--json', 'print JSON')
    .addOption(topOption('how many entries, agents or blocking pairs to describe', 10));
  searchFlags(command).action(act);
}

async function act(files: string[], flags: Flags): Promise<void> {
  const { job, run } = await start(files, flags);
  const verdict = await run.check(flags.matching, flags);
  await job.write();
  if (!verdict.stable) process.exitCode = EXIT.failedCheck;
  if (flags.json) return printJson(verdict);
  const { market } = verdict;
  if (verdict.complainers?.length)
    return printLines([
      `Market: ${describeMarket(market)}`,
      { heading: `The matching is not stable. ${describePlacement(verdict)}` },
      ...ruleSentences(verdict, flags.top).map((sentence) => `  ${sentence}`),
    ]);
  if (!verdict.stable) {
    const unlisted = verdict.blockingPairs.length - verdict.reasons.length;
    return printLines([
      `Market: ${describeMarket(market)}`,
      {
        heading: `The matching is ${verdict.stability ? `only ${STABLE[verdict.stability]}` : 'not stable'}: it has ${counted(verdict.blockingPairs.length, 'blocking pair')}.`,
      },
      ...verdict.reasons.map((reason) => `  ${describeBlock(market, reason)}`),
      unlisted > 0 && `  … and ${formatCount(unlisted)} more. Use --top all to see them.`,
    ]);
  }

  const { riskByAgent, otherAgents, bestPossible } = verdict;
  const chances = [
    { caption: 'This matching', chance: verdict.breakProbability },
    { caption: verdict.proven === false ? 'Best found' : 'Best possible', chance: bestPossible },
  ];
  printLines([
    ...preface(verdict),
    {
      heading: `The matching is ${verdict.stability ? STABLE[verdict.stability] : 'stable'}. ${describePlacement(verdict)}`,
    },
    ...tallyLines(verdict),
    ...(verdict.errorModel.kind === 'none' ? [] : chanceLines(chances)),
    verdict.rotations === 0 &&
      `  ${market.hasTies ? 'With ties broken this way, it' : 'It'} is the only stable matching.`,
    compareRisks(bestPossible, verdict.breakProbability) < 0 &&
      `  \`rsm solve${verdict.stability ? ' --goals robust' : ''}\` finds a safer matching.`,
    ...(verdict.rotations === 0 ? [] : preferenceSentences(verdict).map((sentence) => `  ${sentence}`)),
    ...entryLines(verdict, flags.top),
    riskByAgent.length > 0 && { heading: 'Whose lists carry the risk' },
    ...columns(
      [
        ...riskByAgent.map(({ side, agent, entries, probability }) => [
          mentionOwner(market, side, agent),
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
