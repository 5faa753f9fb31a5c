import type { Outcome } from '@rsm/round';
import { likeliest } from './likeliest.js';
import { type Markup, markup } from './markup.js';
import { comparedChances } from './sentences.js';
import { describeErrors, describeGain, formatChance, formatExpected } from './wording.js';

function table(headings: string[], rows: string[][]): Markup {
  const align = (column: number) => column > 0 && markup` class="number"`;
  return markup`<table><thead><tr>${headings.map((text, column) => markup`<th scope="col"${align(column)}>${text}</th>`)}</tr></thead>
<tbody>${rows.map((row) => markup`<tr>${row.map((cell, column) => markup`<td${align(column)}>${cell}</td>`)}</tr>`)}</tbody></table>`;
}

/** The risks where every list may be wrong at once. */
export function independentSection(outcome: Outcome): Markup {
  const { market, errorModel } = outcome;
  const compared = comparedChances(outcome).map(({ caption, chance }) => [
    caption,
    formatExpected(chance.expectedBlockingPairs!),
    formatChance(chance),
  ]);
  return markup`<h2>The risk</h2>
<p>${describeErrors(market, errorModel)} Two who are apart, and by their true wishes would both rather be together, are a <em>blocking pair</em>.</p>
${table(['Matching', 'Blocking pairs to expect', 'Chance of any'], compared)}
<p>${describeGain(market, outcome)}</p>
${likeliest(outcome).map(({ title, heading, rows }) => markup`<h3>${title}</h3>${table([heading, 'Chance'], rows)}`)}`;
}
