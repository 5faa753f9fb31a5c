import { findAgent } from '@rsm/io';
import {
  explain,
  type Market,
  opposite,
  type Ranked,
  type Refusal,
  RsmError,
  type SideName,
  SIDES,
} from '@rsm/matching';
import { counted, formatCount, mention } from '@rsm/report';
import type { Command } from 'commander';
import { givenOrChosen } from '../choose.js';
import { addCommand, choice, MARKET_FILES, type SolveFlags, solveFlags } from '../flags.js';
import { Inputs } from '../load.js';
import { columns, printJson, printLines, screenful } from '../terminal.js';
import { tieLine } from '../views.js';

interface Flags extends SolveFlags {
  matching?: string;
  agentSide?: SideName;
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
    .option('--json', 'print JSON');
  solveFlags(command).action(run);
}

async function run(words: string[], flags: Flags): Promise<void> {
  if (words.length < 2)
    throw new RsmError("Give the market and then an agent's name: rsm explain market.json Ana");
  const inputs = await Inputs.load(words.slice(0, -1), flags);
  const { market, warnings } = inputs;
  const { side, name } = findAgent(market, words.at(-1)!, flags.agentSide);
  const matching = await givenOrChosen(inputs, await inputs.errors(), flags);
  const explanation = explain(matching, side, name);
  if (flags.json) return printJson({ ...explanation, warnings });

  const { partners, betterChoices, tiedWithPartner, bestStable, worstStable, capacity } = explanation;
  const agent = mention(market, side, name);
  const other = (choice: { name: string | number }) => mention(market, opposite(side), choice.name);
  const listed = (some: Ranked[]) =>
    some.map((partner) => `${other(partner)} (rank ${partner.rank})`).join(', ') || 'nobody';
  const isLottery = matching.market === market && market.tieBreaking.ties !== 'listed';
  // A side that scores everyone has a great many choices who never listed it.
  const unlisted = betterChoices.filter(({ reason }) => reason === 'not-listed').length;
  const shown = unlisted > 5 ? betterChoices.filter(({ reason }) => reason !== 'not-listed') : betterChoices;
  const rows = shown
    .slice(0, 2 * screenful())
    .map((refusal) => [
      'rank' in refusal ? refusal.rank : '–',
      other(refusal),
      reasonFor(refusal, agent, isLottery),
    ]);
  printLines([
    tieLine(market, matching.market),
    { heading: `${agent} is matched with ${listed(partners)}.` },
    ...columns(rows, 'rll'),
    shown.length > rows.length &&
      `  … and ${formatCount(shown.length - rows.length)} more. Use --json to see them all.`,
    unlisted > 5 &&
      `  ${formatCount(unlisted)} other better choices did not list ${agent}. Use --json to see them.`,
    betterChoices.length === 0 &&
      `  ${capacity === 0 ? 'Its capacity is 0.' : partners.length > 0 ? 'It listed nobody better.' : 'It listed nobody.'}`,
    tiedWithPartner.length > 0 &&
      `  ${agent} ranked ${tiedWithPartner
        .slice(0, screenful())
        .map((name) => other({ name }))
        .join(', ')} level with ${other(partners.at(-1)!)}: only tie-breaking sets them apart.`,
    { heading: `Across all stable matchings${tieCaveat(market)}` },
    ...(listed(bestStable) === listed(worstStable)
      ? [
          `  Always: ${bestStable.length > 3 && listed(bestStable) === listed(partners) ? 'these same partners' : listed(bestStable)}`,
        ]
      : [`  Best:  ${listed(bestStable)}`, `  Worst: ${listed(worstStable)}`]),
  ]);
}

const tieCaveat = (market: Market) => (market.hasTies ? ', with ties broken this way' : '');

function reasonFor(refusal: Refusal, agent: string, isLottery: boolean): string {
  switch (refusal.reason) {
    case 'not-listed':
      return `did not list ${agent}.`;
    case 'no-seats':
      return 'has a capacity of 0.';
    case 'blocking':
      return `would take ${agent}: the two block this matching.`;
    case 'tie':
      return `ranks ${agent} level with the last one it took, and ${agent} lost the tie${isLottery ? ' in the lottery' : ''}.`;
    case 'full':
      return `filled its ${refusal.seats === 1 ? 'one seat with' : `${counted(refusal.seats, 'seat')} down to`} its rank ${refusal.lastAdmitted}, and ${agent} is its rank ${refusal.standing}.`;
  }
}
