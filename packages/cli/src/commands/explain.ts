import { formatCount, mention, renderAppeal } from '@rsm/report';
import { reasonFor, tieSentence } from '@rsm/report/internal';
import type { Explained } from '@rsm/round';
import { opposite, type Ranked, RsmError, type SideName, SIDES, today } from '@rsm/round/internal';
import type { Command } from 'commander';
import { formatOf } from '../files.js';
import { addCommand, choice, MARKET_FILES, type RoundFlags, solveFlags } from '../flags.js';
import { start } from '../load.js';
import { columns, printJson, printLines, screenful } from '../terminal.js';

interface Flags extends RoundFlags {
  matching?: string;
  agentSide?: SideName;
  out?: string;
}

export function addExplain(program: Command): void {
  const command = addCommand(
    program,
    'explain',
    'say why an agent did not get a better choice',
    'students.csv labs.csv Ana',
  )
    .usage('[options] <market...> <agent>')
    .argument('<market...>', `${MARKET_FILES}; then the agent's name`)
    .option('--matching <file>', 'explain this matching, not the one that `rsm solve` finds')
    .addOption(choice('--agent-side <side>', "the agent's side, if both have the name", SIDES))
    .option('--out <file>', 'write a sheet for an appeal, as .html')
    .option('--json', 'print JSON');
  solveFlags(command).action(act);
}

async function act(words: string[], flags: Flags): Promise<void> {
  if (words.length < 2)
    throw new RsmError("Give the market and then an agent's name: rsm explain market.json Ana");
  if (flags.out !== undefined) formatOf(flags.out, ['html', 'htm']);
  const { job, run } = await start(words.slice(0, -1), flags);
  const explanation = await run.explain(words.at(-1)!, { side: flags.agentSide, matching: flags.matching });
  await job.write(flags.out === undefined ? [] : [[flags.out, renderAppeal(explanation, { date: today() })]]);
  if (flags.json) return printJson(explanation);

  const { market, side, agent: name } = explanation;
  const { partners, betterChoices, tiedWithPartner, bestStable, worstStable } = explanation;
  const agent = mention(market, side, name);
  const other = (choice: { name: string | number }) => mention(market, opposite(side), choice.name);
  const listed = (some: Ranked[]) =>
    some
      .map(
        (partner) =>
          `${other(partner)} (${explanation.offList?.includes(String(partner.name)) ? 'not on the list' : `choice ${partner.choice}`})`,
      )
      .join(', ') || 'nobody';
  // A side that scores everyone has a great many choices who never listed it.
  const unlisted = betterChoices.filter(({ reason }) => reason === 'not-listed').length;
  const shown = unlisted > 5 ? betterChoices.filter(({ reason }) => reason !== 'not-listed') : betterChoices;
  const rows = shown
    .slice(0, 2 * screenful())
    .map((refusal) => [refusal.choice, other(refusal), reasonFor(refusal, explanation)]);
  const rangeLines = (best: Ranked[], worst: Ranked[]) => [
    { heading: `Across all stable matchings${market.hasTies ? ', with ties broken this way' : ''}` },
    ...(listed(best) === listed(worst)
      ? [
          `  Always: ${best.length > 3 && listed(best) === listed(partners) ? 'these same partners' : listed(best)}`,
        ]
      : [`  Best:  ${listed(best)}`, `  Worst: ${listed(worst)}`]),
  ];
  printLines([
    tieSentence(explanation),
    { heading: `${agent} is matched with ${listed(partners)}.` },
    ...columns(rows, 'rll'),
    shown.length > rows.length &&
      `  … and ${formatCount(shown.length - rows.length)} more. Use --json to see them all.`,
    unlisted > 5 &&
      `  ${formatCount(unlisted)} other better choices did not list ${agent}. Use --json to see them.`,
    betterChoices.length === 0 && `  ${whyNoBetterChoice(explanation)}`,
    tiedWithPartner.length > 0 &&
      `  ${agent} ranked ${tiedWithPartner
        .slice(0, screenful())
        .map((name) => other({ name }))
        .join(', ')} level with ${other(partners.at(-1)!)}: only tie-breaking sets them apart.`,
    ...(bestStable && worstStable ? rangeLines(bestStable, worstStable) : []),
  ]);
}

function whyNoBetterChoice({ isClosed, capacity, partners, rules }: Explained): string {
  if (isClosed) return 'It was closed for holding too few.';
  if (capacity === 0) return 'Its capacity is 0.';
  if (partners.length > 0) return 'It lacks no better choice.';
  const { makesLists, allow } = rules?.formulas ?? {};
  return makesLists && allow
    ? `It has no list, or no pair with it meets ${allow.join(' and ')}.`
    : 'Nobody is on its list.';
}
