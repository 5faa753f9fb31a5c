import type { Outcome } from '@rsm/round';
import { termsOf, titledPairs } from '@rsm/stable/internal';
import { type Markup, markup } from './markup.js';
import { oneOf } from './own-words.js';
import { formatCount } from './wording.js';

/** Past this many rows a browser is slow to sort, so the rest are left to a spreadsheet. */
const MAX_ROWS = 10_000;

export function matchingTable(outcome: Outcome): Markup {
  const { market, matching, pairChoices, unmatched, offList = [] } = outcome;
  const off = new Set(offList.map(String));
  const rows = [
    ...titledPairs(outcome).map((pair, i) => [
      ...pair,
      off.has(String(matching[i])) ? 'not listed' : pairChoices[i][0],
      pairChoices[i][1],
    ]),
    ...unmatched.left.map((name) => [name, undefined, '', '']),
    ...unmatched.right.map((name) => [undefined, name, '', '']),
  ];
  const { partners } = termsOf(market);
  const [left, right] = [oneOf(market.left), partners === 'left' ? 'Partner' : oneOf(market.right)];
  const headings = [left, right, `${left}’s choice`, `${right}’s choice`];
  const align = (column: number) => column > 1 && markup` class="number"`;
  const cell = (value: string | number | undefined, column: number) =>
    markup`<td${align(column)}>${value ?? markup`<em>none</em>`}</td>`;
  return markup`${rows.length > MAX_ROWS && markup`<p class="note">These are the first ${formatCount(MAX_ROWS)} of ${formatCount(rows.length)} rows. A CSV or xlsx file of the matching has them all.</p>`}
<p class="screen"><input type="search" id="search" placeholder="Search for a name" aria-label="Search the matching"><select id="scope" aria-label="Where to search"><option value="">Anywhere</option><option value="0">${left}</option><option value="1">${right}</option></select> <span id="shown" class="note" role="status"></span></p>
<div class="rows${rows.length > 60 && ' long'}"><table id="matching"><thead><tr>${headings.map((heading, column) => markup`<th scope="col"${align(column)}><button class="screen">${heading}</button><span class="print">${heading}</span></th>`)}</tr></thead>
<tbody>${rows.slice(0, MAX_ROWS).map((row) => markup`<tr>${row.map(cell)}</tr>\n`)}</tbody></table></div>`;
}
