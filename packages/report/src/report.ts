import { type Audit, audit, type ErrorModel, type SolveResult } from '@rsm/robust';
import type { Market, Matching, MatchingLattice } from '@rsm/stable';
import { behaviour } from './behaviour.js';
import { barChart, rankChart } from './charts.js';
import { Markup, markup } from './markup.js';
import { matchingTable } from './matching-table.js';
import { structureSection } from './structure-section.js';
import { REPORT_STYLES } from './styles.js';
import {
  captions,
  counted,
  describeEntry,
  describeErrors,
  describeGain,
  describeMarket,
  describeOtherEntries,
  describePlacement,
  describeTies,
  formatPercent,
  mention,
} from './wording.js';

/** A solved market, and what a reader needs to repeat the run. */
export interface ReportInput {
  /** The chosen matching, which must be stable. */
  readonly matching: Matching;
  /** Its figures. */
  readonly result: SolveResult;
  readonly errors: ErrorModel;
  /** The robust matchings, to colour the rotations by. Scenarios have no such lattice. */
  readonly robust?: MatchingLattice;
  /** The default is "Matching report". */
  readonly title?: string;
  /** Warnings beyond those in `result`, such as a reader's. */
  readonly warnings?: readonly string[];
  /** Pairs of a label and text for the last section: the files, the options, the version. */
  readonly provenance?: readonly (readonly [string, string])[];
}

const LISTED_ENTRIES = 10;

/**
 * One HTML file that opens offline and requests nothing. Near-linear in the lists, plus the layout of at
 * most 1,000 rotations and 40 matchings. Graphviz loads only if there are rotations.
 */
export async function renderReport({
  matching,
  result,
  errors,
  robust,
  title = 'Matching report',
  warnings = [],
  provenance = [],
}: ReportInput): Promise<string> {
  const { market } = matching;
  const allWarnings = [...warnings, ...result.warnings];
  const { breakProbability, baselines } = result;
  const chances = [breakProbability, baselines.leftOptimal, baselines.rightOptimal].map(({ value }, i) => ({
    label: captions(market)[i],
    value,
    figure: formatPercent(value),
    strong: i === 0,
  }));
  const hasErrors = errors.kind !== 'none';
  const facts = [
    ...allWarnings.map((warning) => ['Warning', warning]),
    ['Error model', describeErrors(market, errors)],
    ['Exact chance', result.breakProbability.exact ?? 'Not available, because the weights were rounded.'],
    [
      'Ties',
      `${market.tieBreaking.ties}, seed ${market.tieBreaking.seed}${market.hasTies ? '' : ' (the lists hold no ties)'}`,
    ],
    ['Fingerprint', market.fingerprint()],
    ...provenance,
  ];
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>${title}</title><style>${new Markup(REPORT_STYLES)}</style></head>
<body><main><h1>${title}</h1><p class="note">${describeMarket(market)}</p>
<div class="finding"><p>${describePlacement(matching)} ${hasErrors ? `If the lists hold one error, the chance that it breaks this matching is ${formatPercent(breakProbability.value)}.` : 'The matching is stable.'}</p>
<p>${hasErrors ? describeGain(market, result) : 'The lists were taken to be free of errors, so this report does not say how safe the matching is.'}</p>
${market.hasTies && markup`<p>${describeTies(market)}</p>`}
${allWarnings.length > 0 && markup`<p>The last section has ${counted(allWarnings.length, 'warning')}.</p>`}</div>
${
  hasErrors &&
  markup`<h2>The chance of a break</h2>
<p>A matching is <em>stable</em> when no two who are not matched would both rather be together. Two who would are said to <em>block</em> it, and an error <em>breaks</em> the matching if it hides such a pair.</p>
<p>${describeErrors(market, errors)}</p>
${barChart(chances)}`
}
<h2>The ranks each side got</h2><p class="note">Rank 1 is a first choice. Ranks count only those who listed the agent back${market.hasTies && ', after ties are broken'}.</p>
<div class="pair">${rankChart(matching, 'left')}${rankChart(matching, 'right')}</div>
${hasErrors && markup`<h2>Entries to check again</h2>${riskSection(market, audit(matching, { errors, top: LISTED_ENTRIES }))}`}
<h2>The matching</h2>${matchingTable(matching)}
${result.rotations > 0 && (await structureSection(matching, errors, robust))}
<h2>To repeat this run</h2>
<dl>${facts.map(([label, text], i) => markup`${label !== facts[i - 1]?.[0] && markup`<dt>${label}</dt>`}<dd>${text}</dd>`)}</dl>
</main><script>(${new Markup(behaviour.toString())})()</script></body></html>
`.text;
}

function riskSection(
  market: Market,
  { entriesToCheck, otherEntries, riskByAgent, otherAgents }: Audit,
): Markup {
  if (entriesToCheck.length === 0) return markup`<p>None: no error in this model breaks the matching.</p>`;
  const row = (text: string, { value }: { value: number }) =>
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
${entriesToCheck.map((entry) => row(`${describeEntry(market, entry)}.`, entry.probability))}
${otherEntries.count > 0 && row(describeOtherEntries(otherEntries), otherEntries.probability)}</tbody></table>
${riskByAgent.some(({ entries }) => entries > 1) && byList}`;
}
