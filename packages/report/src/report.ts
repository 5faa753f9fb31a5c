import type { Outcome } from '@rsm/round';
import { SIDES } from '@rsm/stable';
import { inWords, termsOf } from '@rsm/stable/internal';
import { behaviour, folded } from './behaviour.js';
import { choiceChart } from './charts.js';
import { independentSection } from './independent-section.js';
import { riskSentence } from './likeliest.js';
import { Markup, markup } from './markup.js';
import { matchingTable } from './matching-table.js';
import { inOwnWords, oneOf } from './own-words.js';
import { placesSection, unplacedSection } from './places-section.js';
import { changeWords, rulesInWords } from './publication.js';
import { outcomeOf, type ReportInput } from './report-input.js';
import { riskSection } from './risk-section.js';
import { changeRows, preferenceSentences, ruleSentences } from './rule-sentences.js';
import { choiceSentence, errorSentence, gainMessages, seatSentence, tieSentence } from './sentences.js';
import { structureSection } from './structure-section.js';
import { REPORT_STYLES } from './styles.js';
import { counted, describeMarket, describePlacement } from './wording.js';

/** What a report says beside its outcome. */
export type ReportOptions = Pick<ReportInput, 'title' | 'date' | 'provenance'>;

/**
 * One HTML file that opens offline and requests nothing. Near-linear in the lists, plus the layout of at
 * most 1,000 rotations and 40 matchings. Graphviz loads only if there are rotations.
 * @example
 * ```js
 * import { readFile } from 'node:fs/promises';
 * import { renderReport } from '@rsm/report';
 * import { runRound } from '@rsm/round';
 *
 * const outcome = await runRound({ market: ['students.csv', 'labs.csv'] }, readFile);
 * (await renderReport(outcome, { title: 'Placements' })).includes('All 8 students'); // => true
 * ```
 */
export function renderReport(outcome: Outcome, options?: ReportOptions): Promise<string>;
/** The same for a market that was solved without a round. */
export function renderReport(input: ReportInput): Promise<string>;
export async function renderReport(
  input: Outcome | ReportInput,
  options: ReportOptions = {},
): Promise<string> {
  return 'result' in input ? page(inOwnWords(outcomeOf(input)), input) : page(inOwnWords(input), options);
}

/** Every change to a published result, and everyone whose place differs. */
function changesSection({ changes = [], sincePublication, market }: Outcome): Markup | false {
  const rows = sincePublication ? changeRows(sincePublication) : [];
  const headings = [oneOf(market.left), 'As published', 'Now', 'Change'].map(
    (text) => markup`<th scope="col">${text}</th>`,
  );
  return (
    changes.length + rows.length > 0 &&
    markup`<h2>Since it was published</h2><ol>${changes.map((change) => markup`<li>${changeWords(change)}${change.date && ` (${change.date})`}</li>`)}</ol>
${rows.length > 0 && markup`<table><thead><tr>${headings}</tr></thead><tbody>${rows.map((row) => markup`<tr>${row.map((cell) => markup`<td>${cell}</td>`)}</tr>`)}</tbody></table>`}`
  );
}

function stability({ complaints, complainers }: Outcome): Markup {
  if (complainers)
    return markup`A <em>fair complaint</em> is that of someone, or of a team or couple, who would rather be elsewhere and would be taken there within the rules.`;
  return markup`The matching is <em>stable</em>: ${complaints?.length ? 'apart from those, ' : ''}no two who are apart would both rather be together.`;
}

async function page(
  outcome: Outcome,
  { title = 'Matching report', date, provenance = [] }: ReportOptions,
): Promise<string> {
  const { market, errorModel: errors, breakProbability, tieBreaking, structure } = outcome;
  const allWarnings = outcome.messages?.map(inWords) ?? outcome.warnings;
  const hasErrors = errors.kind !== 'none';
  const isIndependent = outcome.expectedBlockingPairs !== undefined;
  const sides = SIDES.filter((side) => termsOf(market).parties.includes(side));
  const rules = rulesInWords(outcome);
  const facts = [
    ...allWarnings.map((warning) => ['Warning', warning]),
    ['Error model', errorSentence(outcome)],
    ...(isIndependent
      ? []
      : [['Exact chance', breakProbability.exact ?? 'Not available, because the weights were rounded.']]),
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
<body><main><h1>${title}</h1><p class="note">${date && `${date}. `}${describeMarket(market)}</p>
<div class="finding"><p>${describePlacement(outcome)}</p>
<p>${choiceSentence(outcome)} ${seatSentence(outcome)}</p>
${ruleSentences(outcome).map((sentence) => markup`<p>${sentence}</p>`)}
${market.hasTies && markup`<p>${tieSentence(outcome)} ${gainMessages(outcome).map(inWords).join(' ')}</p>`}
<p>${stability(outcome)} ${hasErrors ? riskSentence(outcome) : outcome.whyNoRisk ? errorSentence(outcome) : 'The lists were taken to be free of errors, so this report does not say how safe the matching is.'}</p>
${allWarnings.length > 0 && markup`<p>The last section has ${counted(allWarnings.length, 'warning')}.</p>`}</div>
<h2>The choices that they got</h2><p class="note">Choices count as they were given${market.hasTies && ', so tied ones share a number'}.</p>
<div class="pair">${sides.map((side) => choiceChart(outcome, side))}</div>
${changesSection(outcome)}${unplacedSection(outcome)}${placesSection(outcome)}
${hasErrors && (isIndependent ? independentSection(outcome) : riskSection(outcome))}
<h2>The matching</h2>${matchingTable(outcome)}
${rules.length > 0 && markup`<h2>The rules in force</h2><ul>${rules.map((rule) => markup`<li>${rule}</li>`)}</ul>`}
<h2>The method</h2>
<p>The members of a market are its <em>agents</em>. Two who are apart and would both rather be together <em>block</em> a matching, and an error in a list <em>breaks</em> it if the true list makes such a pair. ${preferenceSentences(outcome).join(' ')}</p>
${structure && (await structureSection(market, structure))}
<h3>To repeat this run</h3>
<dl>${facts.map(([label, text], i) => markup`${label !== facts[i - 1]?.[0] && markup`<dt>${label}</dt>`}<dd>${text}</dd>`)}</dl>
</main><script>(${new Markup(behaviour.toString())})(${new Markup(folded.toString())})</script></body></html>
`.text;
}
