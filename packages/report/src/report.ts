import type { Outcome } from '@rsm/round';
import { behaviour } from './behaviour.js';
import { barChart, choiceChart } from './charts.js';
import { Markup, markup } from './markup.js';
import { matchingTable } from './matching-table.js';
import { outcomeOf, type ReportInput } from './report-input.js';
import {
  choiceSentence,
  comparedChances,
  gainSentences,
  riskiest,
  seatSentence,
  tieSentence,
} from './sentences.js';
import { structureSection } from './structure-section.js';
import { REPORT_STYLES } from './styles.js';
import {
  counted,
  describeErrors,
  describeGain,
  describeMarket,
  describePlacement,
  formatPercent,
  mention,
} from './wording.js';

/** What a report says beside its outcome. */
export type ReportOptions = Pick<ReportInput, 'title' | 'provenance'>;

/**
 * One HTML file that opens offline and requests nothing. Near-linear in the lists, plus the layout of at
 * most 1,000 rotations and 40 matchings. Graphviz loads only if there are rotations.
 */
export function renderReport(outcome: Outcome, options?: ReportOptions): Promise<string>;
/** The same for a market that was solved without a round. */
export function renderReport(input: ReportInput): Promise<string>;
export async function renderReport(
  input: Outcome | ReportInput,
  options: ReportOptions = {},
): Promise<string> {
  return 'result' in input ? page(outcomeOf(input), input) : page(input, options);
}

async function page(
  outcome: Outcome,
  { title = 'Matching report', provenance = [] }: ReportOptions,
): Promise<string> {
  const {
    market,
    errorModel: errors,
    warnings: allWarnings,
    breakProbability,
    tieBreaking,
    structure,
  } = outcome;
  const chances = comparedChances(outcome).map(({ caption, chance: { value } }, i) => ({
    label: caption,
    value,
    figure: formatPercent(value),
    strong: i === 0,
  }));
  const hasErrors = errors.kind !== 'none';
  const facts = [
    ...allWarnings.map((warning) => ['Warning', warning]),
    ['Error model', describeErrors(market, errors)],
    ['Exact chance', breakProbability.exact ?? 'Not available, because the weights were rounded.'],
    [
      'Ties',
      `${tieBreaking.ties}, seed ${tieBreaking.seed}${market.hasTies ? '' : ' (the lists hold no ties)'}`,
    ],
    ...(outcome.fingerprint ? [['Fingerprint', outcome.fingerprint]] : []),
    ...outcome.notes.map((note) => ['Input', note]),
    ...provenance,
  ];
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>${title}</title><style>${new Markup(REPORT_STYLES)}</style></head>
<body><main><h1>${title}</h1><p class="note">${describeMarket(market)}</p>
<div class="finding"><p>${describePlacement(outcome)} ${hasErrors ? `If the lists hold one error, the chance that it breaks this matching is ${formatPercent(breakProbability.value)}.` : 'The matching is stable.'}</p>
<p>${choiceSentence(outcome)} ${seatSentence(outcome)}</p>
<p>${hasErrors ? describeGain(market, outcome) : 'The lists were taken to be free of errors, so this report does not say how safe the matching is.'}</p>
${market.hasTies && markup`<p>${tieSentence(outcome)} ${gainSentences(outcome).join(' ')}</p>`}
${allWarnings.length > 0 && markup`<p>The last section has ${counted(allWarnings.length, 'warning')}.</p>`}</div>
${
  hasErrors &&
  markup`<h2>The chance of a break</h2>
<p>A matching is <em>stable</em> when no two who are not matched would both rather be together. Two who would are said to <em>block</em> it, and an error <em>breaks</em> the matching if it hides such a pair.</p>
<p>${describeErrors(market, errors)}</p>
${barChart(chances)}`
}
<h2>The choices each side got</h2><p class="note">Choices count as they were given${market.hasTies && ', so tied options share a number'}.</p>
<div class="pair">${choiceChart(outcome, 'left')}${choiceChart(outcome, 'right')}</div>
${hasErrors && markup`<h2>Entries to check again</h2>${riskSection(outcome)}`}
<h2>The matching</h2>${matchingTable(outcome)}
${structure && (await structureSection(market, structure))}
<h2>To repeat this run</h2>
<dl>${facts.map(([label, text], i) => markup`${label !== facts[i - 1]?.[0] && markup`<dt>${label}</dt>`}<dd>${text}</dd>`)}</dl>
</main><script>(${new Markup(behaviour.toString())})()</script></body></html>
`.text;
}

function riskSection(outcome: Outcome): Markup {
  const { market, entriesToCheck, riskByAgent, otherAgents } = outcome;
  const { entries: slips, rest } = riskiest(outcome);
  if (entriesToCheck.length === 0) return markup`<p>None: no error in this model breaks the matching.</p>`;
  const row = ({ text, chance: value }: { text: string; chance: number }) =>
    markup`<tr><td>${text}</td><td class="number">${formatPercent(value)}</td></tr>`;
  const lists = riskByAgent.map(({ side, agent, entries, probability: { value } }) => ({
    label: `${mention(market, side, agent)} (${counted(entries, 'entry', 'entries')})`,
    value,
    figure: formatPercent(value),
    strong: true,
  }));
  const byList = markup`<h3>The lists that carry most risk</h3>${barChart(lists)}
${otherAgents.count > 0 && markup`<p class="note">The remaining ${formatPercent(otherAgents.probability.value)} lies in ${counted(otherAgents.count, 'other list')}.</p>`}`;
  return markup`<p>These slips would do most harm, so they are worth confirming before the result is published. The chances add up to the chance of a break.</p>
<table><thead><tr><th scope="col">What could be wrong</th><th scope="col" class="number">Chance</th></tr></thead><tbody>
${[...slips, ...rest].map(row)}</tbody></table>
${riskByAgent.some(({ entries }) => entries > 1) && byList}`;
}
